/* The piano roll. */
#include "ui/lanes/drawing/hash.h"
#include "ui/lanes/lane/tool.h"
#include "ui/score/drawing/rows.h"
#include "ui/score/drawing/ticks.h"
#include "ui/score/drawing/words.h"
#include "ui/score/lanes/strips.h"
#include "ui/score/tools/tools.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

/* The ends of a block never take more than this share of it, so that it can be picked up. */
#define END_SHARE 0.25
#define MIN_RESIZED_PX 8

static const VmScoreTool *pick_tool(const VmGrip *grip)
{
    const VmClip *clip = vm_blocks_find(&grip->stage, grip->x, grip->y);

    if (clip == NULL)
        return &vm_band_tool;

    double left = vm_stage_pixel(&grip->stage, clip->at_s);
    double right = vm_stage_pixel(&grip->stage, vm_clip_end_s(clip));
    double reach = fmin(VM_GRAB_PX, END_SHARE * (right - left));

    if (right - left < MIN_RESIZED_PX)
        return &vm_move_tool;
    if (grip->x >= right - reach)
        return &vm_end_tool;
    return grip->x < left + reach ? &vm_start_tool : &vm_move_tool;
}

static void double_click(VmGrip *grip)
{
    if (vm_blocks_find(&grip->stage, grip->x, grip->y) == NULL)
        vm_place_at_pointer(grip);
}

static void describe_origin(GString *text, const VmStage *stage, guint index)
{
    const VmClip *clip = vm_score_get_clip(stage->score, index);
    g_autofree char *from = vm_format_time(clip->from_s, 3);
    g_autofree char *to = vm_format_time(clip->to_s, 3);

    if (clip->from_s == clip->to_s)
        g_string_append_printf(text, _("Holds the moment at %s s"), from);
    else if (clip->from_s > clip->to_s)
        g_string_append_printf(text, _("Plays %s to %s s, backwards"), from, to);
    else
        g_string_append_printf(text, _("Plays %s to %s s"), from, to);
    if (clip->take == VM_THIS_PROJECT)
        return;

    g_autofree char *take =
        g_filename_display_basename(vm_score_get_take(stage->score, clip->take)->path);

    g_string_append_c(text, '\n');
    if (vm_arrangement_get_voice(stage->canvas.state->arrangement, index) == NULL)
        g_string_append_printf(text, _("Silent, as the take %s is missing"), take);
    else
        g_string_append_printf(text, _("From the take %s"), take);
}

static char *describe(const VmGrip *grip)
{
    const VmStage *stage = &grip->stage;
    const VmClip *clip = vm_blocks_find(stage, grip->x, grip->y);

    if (clip == NULL && grip->y >= vm_stage_own_top(stage))
        return g_strdup(_("Clips in this row keep the pitch that they were recorded with"));
    if (clip == NULL)
        return NULL;

    guint index = (guint)(clip - vm_score_get_clip(stage->score, 0));
    double lead_s = vm_arrangement_find_lead_s(stage->canvas.state->arrangement, index);
    g_autofree char *note = clip->note == VM_OWN_PITCH ? g_strdup(_("Own pitch"))
                                                       : vm_format_note(vm_note_to_hz(clip->note));
    g_autofree char *words = vm_words_of_clip(stage->canvas.view, clip);
    g_autofree char *beat = vm_ticks_describe(stage->view, clip->at_s + lead_s);
    g_autofree char *length = vm_format_duration(clip->duration_s - lead_s);
    GString *text = g_string_new(NULL);

    if (words != NULL)
        g_string_append_printf(text, "%s · ", words);
    g_string_append_printf(text, "%s · %s\n%s · %s\n", note,
                           vm_score_get_part(stage->score, clip->part)->name, beat, length);
    describe_origin(text, stage, index);
    return g_string_free(text, FALSE);
}

static const char *aim(const VmGrip *grip)
{
    VmScoreView *view = grip->stage.view;
    const VmClip *clip = vm_blocks_find(&grip->stage, grip->x, grip->y);

    if (clip != NULL && !vm_score_view_is_selected(view, clip->id))
        vm_score_view_select(view, &clip->id, 1);
    vm_score_view_set_cursor_s(view, vm_grip_snap_s(grip, vm_grip_time_s(grip)));
    return clip != NULL ? "clips" : "roll";
}

static guint64 hash(const VmStage *stage)
{
    return vm_hash_grid(&stage->score->grid);
}

const VmStripKind vm_roll_strip = {
    .name = "score-roll",
    .label = N_("Piano roll of the score’s clips"),
    .height = VM_OWN_ROW_PX + 40,
    .is_roll = TRUE,
    .redraw_on = VM_SCORE_NOTES,
    .hash = hash,
    .draw = vm_rows_draw_keys,
    .pick_tool = pick_tool,
    .double_click = double_click,
    .describe = describe,
    .aim = aim,
};
