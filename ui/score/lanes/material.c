/* The recording with its syllables, from which clips are made. */
#include "core/composition/score/syllables.h"
#include "ui/lanes/drawing/hash.h"
#include "ui/lanes/sound/trace.h"
#include "ui/score/drawing/clips.h"
#include "ui/score/drawing/signs.h"
#include "ui/score/drawing/ticks.h"
#include "ui/score/drawing/words.h"
#include "ui/score/lanes/strips.h"
#include "ui/score/tools/tools.h"

#include <glib/gi18n.h>

#define WORD_ROW_PX 19
#define MARGIN_PX 2
#define RADIUS_PX 4
#define MIN_ROUND_PX 10
#define MIN_WORD_PX 18
#define MIN_SYLLABLE_PX 3
#define NAME_GAP_PX 4
#define HANDLE_PX 3
#define NEXT_MARK_PX 4
#define SYLLABLE_ALPHA 0.06
#define SELECTED_ALPHA 0.2
#define STRETCH_ALPHA 0.6
#define WAVE_ALPHA 0.75
#define HEADROOM 1.05
#define MIN_FULL_SCALE 1e-6

static void draw_times(VmStage *stage)
{
    VmCanvas *canvas = &stage->canvas;
    g_autoptr(GArray) ticks = vm_ticks_list_seconds(stage);

    for (guint i = 0; i < ticks->len; i++) {
        VmTick tick = g_array_index(ticks, VmTick, i);

        if (tick.rank != VM_TICK_NAMED || tick.x < 0)
            continue;

        g_autofree char *time = vm_ticks_name_second(stage, tick.time_s);
        g_autofree char *name = g_strdup_printf(_("%s s"), time);

        vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_TICK), tick.x, NAME_GAP_PX, 1,
                       VM_STRETCH_ROW_PX - 2 * NAME_GAP_PX);
        if (tick.x + NAME_GAP_PX + vm_canvas_set_text(canvas, name, PANGO_WEIGHT_NORMAL) <=
            stage->width)
            vm_canvas_show_text(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_CAPTION),
                                tick.x + NAME_GAP_PX, VM_STRETCH_ROW_PX / 2.0);
    }
}

static void write_between(VmStage *stage, const char *text, double alpha, double left, double right)
{
    left = fmax(left, 0);
    right = fmin(right, stage->width);
    vm_canvas_show_text(&stage->canvas, vm_fade(stage->canvas.palette.ink, alpha),
                        (left + right - vm_stage_fit_text(stage, text, right - left - 2)) / 2,
                        stage->height - MARGIN_PX - WORD_ROW_PX / 2.0);
}

/* Each lies where it was said, under however many syllables. */
static void draw_words(VmStage *stage, const VmTier *tier)
{
    guint i = vm_tier_find(tier, vm_stage_time_s(stage, 0));

    while (i < tier->texts->len) {
        const VmText *text = vm_tier_get(tier, i);
        double left = fmax(vm_stage_pixel(stage, text->start_s), 0);
        double right = fmin(vm_stage_pixel(stage, text->end_s), stage->width);
        g_autofree char *word =
            right - left >= MIN_WORD_PX
                ? vm_words_between(stage->canvas.state->project->tiers, text->start_s, text->end_s)
                : NULL;

        if (left >= stage->width)
            break;
        if (word != NULL)
            write_between(stage, word, 1, left, right);
        i = MAX(i + 1, vm_tier_find(tier, vm_stage_time_s(stage, left + MIN_WORD_PX)));
    }
}

static void number_syllable(VmStage *stage, guint index, double left, double right)
{
    double room = fmin(right, stage->width) - fmax(left, 0);
    g_autofree char *number = room >= MIN_WORD_PX ? g_strdup_printf("%u", index + 1) : NULL;

    if (number != NULL &&
        vm_canvas_set_text(&stage->canvas, number, PANGO_WEIGHT_NORMAL) + 2 * MARGIN_PX <= room)
        write_between(stage, number, VM_ALPHA_CAPTION, left, right);
}

/* An arrowhead on the syllable that the next note will take. */
static void mark_next(VmStage *stage, double middle_x)
{
    cairo_t *cr = stage->canvas.cr;

    cairo_move_to(cr, middle_x - NEXT_MARK_PX - 1, VM_STRETCH_ROW_PX + 2 * NEXT_MARK_PX);
    cairo_line_to(cr, middle_x + NEXT_MARK_PX + 1, VM_STRETCH_ROW_PX + 2 * NEXT_MARK_PX);
    cairo_line_to(cr, middle_x, VM_STRETCH_ROW_PX + NEXT_MARK_PX - 2);
    vm_canvas_set_colour(&stage->canvas, stage->canvas.palette.accent);
    cairo_fill(cr);
}

static void draw_box(VmStage *stage, double left, double right, gboolean is_selected)
{
    VmCanvas *canvas = &stage->canvas;
    GdkRGBA fill = is_selected ? vm_fade(canvas->palette.accent, SELECTED_ALPHA)
                               : vm_fade(canvas->palette.ink, SYLLABLE_ALPHA);
    double height = stage->height - VM_STRETCH_ROW_PX - MARGIN_PX;

    if (right - left < MIN_ROUND_PX) {
        vm_canvas_fill(canvas, is_selected ? canvas->palette.accent : fill, left, VM_STRETCH_ROW_PX,
                       fmax(right - left - 1, 1), height);
        return;
    }
    vm_canvas_round_rectangle(canvas,
                              GRAPHENE_RECT_INIT((float)left + 1.5F, VM_STRETCH_ROW_PX + 0.5F,
                                                 (float)(right - left - 3), (float)height - 1),
                              RADIUS_PX);
    vm_canvas_set_colour(canvas, fill);
    cairo_fill_preserve(canvas->cr);
    vm_canvas_stroke(canvas, is_selected ? canvas->palette.accent : fill, 1);
}

static void draw_syllables(VmStage *stage, const GArray *syllables, gboolean has_words)
{
    guint first = vm_score_view_get_syllable(stage->view) % syllables->len;
    guint end = first + vm_score_view_count_syllables(stage->view);
    double free_x = -G_MAXDOUBLE;

    for (guint i = vm_syllables_search(syllables, vm_stage_time_s(stage, 0)); i < syllables->len;
         i++) {
        const VmSyllable *syllable = vm_syllables_get(syllables, i);
        double left = vm_stage_pixel(stage, syllable->start_s);
        double right = vm_stage_pixel(stage, syllable->end_s);

        if (left > stage->width)
            break;
        if (left < free_x && i != first)
            continue;
        draw_box(stage, left, right, i >= first && i < end);
        if (!has_words)
            number_syllable(stage, i, left, right);
        if (i == first)
            mark_next(stage, (left + right) / 2);
        free_x = left + MIN_SYLLABLE_PX;
    }
}

static void draw_wave(VmStage *stage)
{
    VmCanvas canvas = stage->canvas;
    VmWave *wave = vm_document_get_wave(vm_view_get_document(canvas.view), VM_SIGNAL_ORIGINAL);
    double peak = vm_trace_find_peak(wave, vm_sound_span(canvas.state->sound));

    canvas.height -= VM_STRETCH_ROW_PX + WORD_ROW_PX + MARGIN_PX;
    cairo_save(canvas.cr);
    cairo_translate(canvas.cr, 0, VM_STRETCH_ROW_PX + MARGIN_PX);
    vm_trace_draw(&canvas, wave, &vm_replica_treatment, HEADROOM * fmax(peak, MIN_FULL_SCALE),
                  vm_fade(canvas.palette.original, WAVE_ALPHA));
    cairo_restore(canvas.cr);
}

static void draw_stretch(VmStage *stage, const VmClip *clip)
{
    VmCanvas *canvas = &stage->canvas;
    GdkRGBA colour = vm_part_colour(stage->widget, clip->part);
    double left = vm_stage_pixel(stage, fmin(clip->from_s, clip->to_s));
    double right = vm_stage_pixel(stage, fmax(clip->from_s, clip->to_s));
    double height = VM_STRETCH_ROW_PX - 2 * MARGIN_PX;

    vm_canvas_fill(canvas, colour, left, MARGIN_PX + 1, right - left, height - 2);
    for (int i = 0; i < 2; i++) {
        double x = i == 0 ? left : right;

        vm_canvas_fill(canvas, vm_fade(colour, STRETCH_ALPHA), x, VM_STRETCH_ROW_PX - MARGIN_PX, 1,
                       stage->height);
        vm_canvas_fill(canvas, canvas->palette.ink, x - 1, MARGIN_PX, HANDLE_PX, height);
    }
    if (clip->to_s < clip->from_s && right - left > 2 * VM_SIGN_PX)
        vm_sign_draw(canvas, VM_SIGN_REVERSED, canvas->palette.ink, (left + right - VM_SIGN_PX) / 2,
                     VM_STRETCH_ROW_PX / 2.0);
}

static void draw(VmStage *stage)
{
    VmCanvas *canvas = &stage->canvas;
    const GArray *syllables = vm_score_view_peek_syllables(stage->view);
    const VmClip *clip = vm_find_shown_clip(stage->view);
    const VmTier *tier = vm_words_choose_tier(canvas->state->project->tiers);
    const char *caption = syllables == NULL ? _("finding…") : _("no syllables");

    vm_canvas_title(canvas, _("Material"), canvas->palette.original);
    vm_canvas_caption(canvas, stage->height - MARGIN_PX - WORD_ROW_PX / 2.0,
                      syllables != NULL && syllables->len > 0 ? _("syllables") : caption);
    draw_times(stage);
    if (syllables != NULL && syllables->len > 0)
        draw_syllables(stage, syllables, tier != NULL);
    if (tier != NULL)
        draw_words(stage, tier);
    draw_wave(stage);
    if (clip != NULL)
        draw_stretch(stage, clip);
}

static int find_syllable(const VmGrip *grip)
{
    const GArray *syllables = vm_score_view_peek_syllables(grip->stage.view);

    return syllables != NULL ? vm_syllables_find_at(syllables, vm_grip_time_s(grip)) : -1;
}

static const VmScoreTool *pick_tool(const VmGrip *grip)
{
    const VmClip *clip = vm_find_shown_clip(grip->stage.view);
    double time_s = vm_grip_time_s(grip);

    if (grip->y < VM_STRETCH_ROW_PX)
        return clip != NULL &&
                       ((time_s < clip->from_s) != (time_s < clip->to_s) ||
                        vm_grip_reaches(grip, clip->from_s) || vm_grip_reaches(grip, clip->to_s))
                   ? &vm_stretch_tool
                   : NULL;
    if (vm_find_syllable_edge(grip) >= 0)
        return &vm_syllable_edge_tool;
    return find_syllable(grip) >= 0 ? &vm_syllable_tool : NULL;
}

static void double_click(VmGrip *grip)
{
    if (grip->y >= VM_STRETCH_ROW_PX)
        vm_split_or_merge_at_pointer(grip);
}

static char *describe(const VmGrip *grip)
{
    const VmScoreTool *tool = pick_tool(grip);

    if (tool == &vm_stretch_tool)
        return g_strdup(_("What the selected clip plays. Drag it, or one of its ends."));
    if (tool == &vm_syllable_edge_tool)
        return g_strdup(_("Drag to move this edge. Double-click between two to merge them."));
    if (tool == &vm_syllable_tool)
        return g_strdup(_("Drag up to make a clip. Double-click to split."));
    return NULL;
}

static const char *aim(const VmGrip *grip)
{
    int index = find_syllable(grip);
    guint first = vm_score_view_get_syllable(grip->stage.view);

    if (index >= 0 && (guint)index - first >= vm_score_view_count_syllables(grip->stage.view))
        vm_score_view_select_syllables(grip->stage.view, (guint)index, 1);
    return "syllables";
}

static guint64 hash(const VmStage *stage)
{
    const GArray *own = stage->score->syllables;
    const VmClip *clip = vm_find_shown_clip(stage->view);
    guint64 sum = 0;

    for (guint i = 0; own != NULL && i < own->len; i++)
        sum = vm_hash_add(vm_hash_add(sum, vm_syllables_get(own, i)->start_s),
                          vm_syllables_get(own, i)->end_s);
    if (clip != NULL)
        sum = vm_hash_add_all(sum, (double[]){clip->from_s, clip->to_s, clip->part}, 3);
    return sum;
}

const VmStripKind vm_material_strip = {
    .name = "score-material",
    .label = N_("The recording and its syllables"),
    .height = 88,
    .is_material = TRUE,
    .redraw_on = VM_SCORE_MATERIAL | VM_SCORE_SYLLABLES,
    .hash = hash,
    .draw = draw,
    .pick_tool = pick_tool,
    .double_click = double_click,
    .describe = describe,
    .aim = aim,
};
