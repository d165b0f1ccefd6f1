#include "ui/score/drawing/clips.h"

#include "ui/score/drawing/signs.h"
#include "ui/score/drawing/words.h"

/* A block has details only if it is this wide and high, and words only if it is higher still. */
#define MIN_DETAILED_PX 20
#define MIN_DETAILED_HEIGHT_PX 6
#define MIN_WORDED_HEIGHT_PX 11
#define MIN_WORD_PX 14
/* From this close a view on there are fewer clips in it, and narrower ones have details too. */
#define CLOSE_PX_PER_S 80
#define MIN_CLOSE_DETAILED_PX 8
#define MIN_PARTED_PX 4
#define RADIUS_PX 3
#define PADDING_PX 4
#define SELECTION_PX 2
#define LEAD_ALPHA 0.42
#define MUTED_ALPHA 0.28
#define CONTOUR_STEP_PX 3
#define CONTOUR_PX 1.2
#define CONTOUR_ALPHA 0.62
/* What the height of a block at its own pitch stands for. */
#define OWN_SEMITONES 24.0
#define WORD_LINE_PX 13

typedef struct {
    guint index;
    const VmClip *clip;
    VmBlock block;
    GdkRGBA fill;
    GdkRGBA ink;
    gboolean is_selected;
    gboolean is_missing;
} Look;

GdkRGBA vm_part_colour(GtkWidget *widget, int part)
{
    g_autofree char *name = g_strdup_printf("part_%d_color", part % VM_N_PART_COLOURS + 1);
    GdkRGBA colour = {.alpha = 1};

    gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &colour);
    return colour;
}

static const VmArrangement *get_arrangement(const VmStage *stage)
{
    return stage->canvas.state->arrangement;
}

static void outline(VmStage *stage, VmBlock block, double inset)
{
    vm_canvas_round_rectangle(&stage->canvas,
                              GRAPHENE_RECT_INIT((float)(block.left + inset),
                                                 (float)(block.top + inset),
                                                 (float)(block.right - block.left - 2 * inset),
                                                 (float)(block.bottom - block.top - 2 * inset)),
                              RADIUS_PX - inset);
}

/* Its words then lie beneath the contour. */
static gboolean has_two_lines(VmBlock block)
{
    return block.bottom - block.top >= 2 * WORD_LINE_PX + PADDING_PX;
}

static double find_contour_y(const VmStage *stage, const Look *look, double pitch_hz)
{
    if (look->clip->note != VM_OWN_PITCH)
        return vm_stage_y(stage, vm_hz_to_note(pitch_hz));

    double semitones = 12 * log2(pitch_hz / stage->canvas.state->project->typical_pitch_hz);
    double share = CLAMP(0.5 - semitones / OWN_SEMITONES, 0, 1);
    double height = look->block.bottom - look->block.top;

    if (has_two_lines(look->block))
        height -= WORD_LINE_PX;
    return look->block.top + 1 + share * (height - 2);
}

/* Its points lie on a grid of the score's, so that it runs on unbroken from plot to plot. */
static void draw_contour(VmStage *stage, const Look *look)
{
    double left = fmax(look->block.left + 1, -2 * CONTOUR_STEP_PX) + stage->origin_px;
    double right = fmin(look->block.right, stage->width + 2 * CONTOUR_STEP_PX) + stage->origin_px;
    gboolean is_down = FALSE;

    for (gint64 i = (gint64)ceil(left / CONTOUR_STEP_PX); (double)i * CONTOUR_STEP_PX < right;
         i++) {
        double x = (double)i * CONTOUR_STEP_PX - stage->origin_px;
        double pitch_hz = vm_arrangement_find_pitch_hz(get_arrangement(stage), look->index,
                                                       vm_stage_time_s(stage, x));

        if (pitch_hz > 0)
            (is_down ? cairo_line_to : cairo_move_to)(stage->canvas.cr, x,
                                                      find_contour_y(stage, look, pitch_hz));
        is_down = pitch_hz > 0;
    }
    vm_canvas_stroke(&stage->canvas, vm_fade(look->ink, CONTOUR_ALPHA), CONTOUR_PX);
}

/* Each lies on a patch of the block's colour, so that the contour does not strike it out. */
static void draw_caption(VmStage *stage, const Look *look, double beat_x)
{
    VmBlock block = look->block;
    double height = fmin(block.bottom - block.top - 2, WORD_LINE_PX);
    double middle_y = block.bottom - 1 - height / 2;
    double left = beat_x + PADDING_PX;
    guint signs = vm_signs_of(look->clip, look->is_missing);

    if (!has_two_lines(block))
        middle_y = (block.top + block.bottom) / 2;
    for (int sign = 0; sign < VM_N_SIGNS && left + VM_SIGN_PX < block.right; sign++) {
        if (!(signs & 1U << sign))
            continue;
        vm_canvas_fill(&stage->canvas, look->fill, left - PADDING_PX, middle_y - height / 2,
                       VM_SIGN_PX + PADDING_PX + 2, height);
        vm_sign_draw(&stage->canvas, sign, look->ink, left, round(middle_y));
        left += VM_SIGN_PX + PADDING_PX;
    }

    double room = block.right - left - 2;
    g_autofree char *words =
        room >= MIN_WORD_PX ? vm_words_of_clip(stage->canvas.view, look->clip) : NULL;

    if (words == NULL)
        return;

    double width = vm_stage_fit_text(stage, words, room);

    vm_canvas_fill(&stage->canvas, look->fill, left - PADDING_PX, middle_y - height / 2,
                   fmin(width + 2, room) + PADDING_PX, height);
    vm_canvas_show_text(&stage->canvas, look->ink, left, middle_y);
}

static void draw_in_detail(VmStage *stage, const Look *look)
{
    VmCanvas *canvas = &stage->canvas;
    VmBlock body = look->block;
    double lead_s = vm_arrangement_find_lead_s(get_arrangement(stage), look->index);
    double beat_x = fmin(vm_stage_pixel(stage, look->clip->at_s + lead_s), body.right - RADIUS_PX);

    body.right--;
    outline(stage, body, 0);
    vm_canvas_set_colour(canvas, beat_x > body.left ? vm_flatten(canvas->palette.background,
                                                                 vm_fade(look->fill, LEAD_ALPHA))
                                                    : look->fill);
    cairo_fill(canvas->cr);
    if (beat_x > body.left) {
        cairo_save(canvas->cr);
        cairo_rectangle(canvas->cr, beat_x, body.top, body.right - beat_x, body.bottom - body.top);
        cairo_clip(canvas->cr);
        outline(stage, body, 0);
        vm_canvas_set_colour(canvas, look->fill);
        cairo_fill(canvas->cr);
        cairo_restore(canvas->cr);
    }
    draw_contour(stage, look);
    if (body.bottom - body.top >= MIN_WORDED_HEIGHT_PX)
        draw_caption(stage, look, beat_x);
    if (look->is_missing) {
        outline(stage, body, 0.5);
        vm_canvas_stroke(canvas, canvas->palette.playhead, 1);
    }
    if (look->is_selected) {
        outline(stage, body, 0);
        vm_canvas_stroke(canvas, canvas->palette.ink, SELECTION_PX);
    }
}

static void draw_plainly(VmStage *stage, const Look *look)
{
    VmBlock block = look->block;
    double width = block.right - block.left;
    double height = block.bottom - block.top;

    if (width >= MIN_PARTED_PX)
        width--;
    if (look->is_selected)
        vm_canvas_fill(&stage->canvas, stage->canvas.palette.ink, block.left - 1, block.top - 1,
                       width + 2, height + 2);
    if (!look->is_selected || fmin(width, height) > 2)
        vm_canvas_fill(&stage->canvas, look->fill, block.left + look->is_selected,
                       block.top + look->is_selected, width - 2 * look->is_selected,
                       height - 2 * look->is_selected);
}

static void draw_clip(VmStage *stage, Look *look, GdkRGBA colour)
{
    const VmPalette *palette = &stage->canvas.palette;
    VmBlock block = look->block;
    double least_px = stage->px_per_s >= CLOSE_PX_PER_S ? MIN_CLOSE_DETAILED_PX : MIN_DETAILED_PX;

    look->is_missing = vm_arrangement_get_voice(get_arrangement(stage), look->index) == NULL;
    look->fill = colour;
    look->ink = palette->ink;
    if (look->is_missing || !vm_score_part_is_heard(stage->score, look->clip->part)) {
        look->fill = vm_flatten(palette->background, vm_fade(colour, MUTED_ALPHA));
        look->ink = vm_fade(palette->ink, VM_ALPHA_CAPTION);
    }
    if (block.right - block.left >= least_px && block.bottom - block.top >= MIN_DETAILED_HEIGHT_PX)
        draw_in_detail(stage, look);
    else
        draw_plainly(stage, look);
}

/* Those with notes or those without, the selected last. */
static void draw_rows(VmStage *stage, const VmOwnRow *own_row, const GdkRGBA *colours,
                      gboolean at_own_pitch)
{
    double start_s = vm_stage_time_s(stage, -VM_CLIP_REACH_PX);
    double end_s = vm_stage_time_s(stage, stage->width + VM_CLIP_REACH_PX);

    for (int selected = FALSE; selected <= TRUE; selected++) {
        for (guint i = 0; i < stage->score->clips->len; i++) {
            const VmClip *clip = vm_score_get_clip(stage->score, i);

            if (clip->at_s > end_s)
                break;
            if (vm_clip_end_s(clip) < start_s || (clip->note == VM_OWN_PITCH) != at_own_pitch ||
                vm_score_view_is_selected(stage->view, clip->id) != selected)
                continue;

            Look look = {i, clip, vm_block_of(stage, own_row, clip), .is_selected = selected};

            if (look.block.bottom > 0 && look.block.top < stage->height)
                draw_clip(stage, &look, colours[clip->part % VM_N_PART_COLOURS]);
        }
    }
}

void vm_clips_draw(VmStage *stage, const VmOwnRow *own_row)
{
    cairo_t *cr = stage->canvas.cr;
    GdkRGBA colours[VM_N_PART_COLOURS];

    for (int part = 0; part < VM_N_PART_COLOURS; part++)
        colours[part] = vm_part_colour(stage->widget, part);

    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, stage->width, vm_stage_own_top(stage));
    cairo_clip(cr);
    draw_rows(stage, own_row, colours, FALSE);
    cairo_restore(cr);
    draw_rows(stage, own_row, colours, TRUE);
}
