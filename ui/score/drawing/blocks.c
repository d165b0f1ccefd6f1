#include "ui/score/drawing/blocks.h"

#define MIN_BLOCK_PX 2
#define OWN_ROW_PADDING_PX 3
#define MAX_BANDS 8
#define NEAR_PX 3

VmOwnRow vm_own_row_divide(const VmScore *score)
{
    VmOwnRow row = {0};
    gboolean is_there[VM_MAX_PARTS] = {0};
    int n_parts = 0;

    for (guint i = 0; i < score->clips->len; i++)
        is_there[vm_score_get_clip(score, i)->part] |=
            vm_score_get_clip(score, i)->note == VM_OWN_PITCH;
    for (int part = 0; part < VM_MAX_PARTS; part++) {
        if (is_there[part])
            row.bands[part] = (guint8)(n_parts++ % MAX_BANDS);
    }
    row.n_bands = CLAMP(n_parts, 1, MAX_BANDS);
    return row;
}

VmBlock vm_block_of(const VmStage *stage, const VmOwnRow *own_row, const VmClip *clip)
{
    VmBlock block = {vm_stage_pixel(stage, clip->at_s), vm_stage_pixel(stage, vm_clip_end_s(clip)),
                     round(vm_stage_y(stage, clip->note + 0.5)),
                     round(vm_stage_y(stage, clip->note - 0.5))};

    if (clip->note == VM_OWN_PITCH) {
        double band_px = (VM_OWN_ROW_PX - 2.0 * OWN_ROW_PADDING_PX) / own_row->n_bands;
        double top =
            vm_stage_own_top(stage) + OWN_ROW_PADDING_PX + own_row->bands[clip->part] * band_px;

        block.top = round(top);
        block.bottom = round(top + band_px);
    }
    block.right = fmax(block.right, block.left + MIN_BLOCK_PX);
    block.bottom = fmax(block.bottom, block.top + MIN_BLOCK_PX);
    return block;
}

/* What is left of it where the notes' rows end. */
static VmBlock find_shown(const VmStage *stage, const VmOwnRow *own_row, const VmClip *clip)
{
    VmBlock block = vm_block_of(stage, own_row, clip);

    if (clip->note != VM_OWN_PITCH)
        block.bottom = fmin(block.bottom, vm_stage_own_top(stage));
    return block;
}

const VmClip *vm_blocks_find(const VmStage *stage, double x, double y)
{
    VmOwnRow own_row = vm_own_row_divide(stage->score);
    const VmClip *found = NULL;
    double least = NEAR_PX;

    for (guint i = 0; i < stage->score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(stage->score, i);
        VmBlock block = find_shown(stage, &own_row, clip);
        double distance = fmax(fmax(block.left - x, x + 1 - block.right),
                               fmax(block.top - y, y + 1 - block.bottom));

        if (block.bottom <= block.top || distance > NEAR_PX)
            continue;
        /* Among those that are hit, the selected lie on top, and then the later. */
        if (distance <= 0)
            distance = vm_score_view_is_selected(stage->view, clip->id) ? -1 : 0;
        if (distance <= least) {
            least = distance;
            found = clip;
        }
    }
    return found;
}

void vm_blocks_list(const VmStage *stage, VmBlock area, GArray *ids)
{
    VmOwnRow own_row = vm_own_row_divide(stage->score);

    for (guint i = 0; i < stage->score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(stage->score, i);
        VmBlock block = find_shown(stage, &own_row, clip);

        if (block.left < area.right && block.right > area.left &&
            fmax(block.top, area.top) < fmin(block.bottom, area.bottom + 1))
            g_array_append_val(ids, clip->id);
    }
}
