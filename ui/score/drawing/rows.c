#include "ui/score/drawing/rows.h"

#include "core/composition/score/grid.h"
#include "ui/score/drawing/ticks.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define WHITE_KEYS 0xAB5U
#define EVERY_NOTE 0xFFFU
#define KEY_PX 36
#define BLACK_KEY_PX 22
#define NAME_GAP_PX 7
#define MIN_NAMED_ROW_PX 11
#define MIN_RULED_ROW_PX 7
#define SHADE_ALPHA 0.045
#define ROOT_ALPHA 0.09
#define OWN_ROW_ALPHA 0.03
#define EDGE_ALPHA 0.14

static const GdkRGBA ivory = {0.97F, 0.97F, 0.96F, 1};
static const GdkRGBA ebony = {0.22F, 0.22F, 0.24F, 1};

static gboolean is_white(int note)
{
    return (WHITE_KEYS >> note % 12 & 1) != 0;
}

static void fill_row(VmStage *stage, GdkRGBA colour, int note, double left, double width)
{
    double top = round(vm_stage_y(stage, note + 0.5));

    vm_canvas_fill(&stage->canvas, colour, left, top, width,
                   round(vm_stage_y(stage, note - 0.5)) - top);
}

/* With every note in the scale, the black keys' rows are the darker, to find one's way by. */
static void draw_row(VmStage *stage, int note)
{
    const VmGrid *grid = &stage->score->grid;
    const VmPalette *palette = &stage->canvas.palette;
    gboolean has_scale = grid->scale != EVERY_NOTE;
    gboolean is_light = has_scale ? vm_grid_has_note(grid, note) : is_white(note);
    gboolean is_below_light = has_scale ? vm_grid_has_note(grid, note - 1) : is_white(note - 1);
    GdkRGBA light = palette->background;
    GdkRGBA dark = vm_flatten(light, vm_fade(palette->ink, SHADE_ALPHA));

    /* In the dark style it is ink that lightens. */
    if (palette->ink.red > palette->background.red) {
        light = dark;
        dark = palette->background;
    }
    if (has_scale && note % 12 == grid->scale_root)
        light = vm_flatten(light, vm_fade(palette->accent, ROOT_ALPHA));
    fill_row(stage, is_light ? light : dark, note, 0, stage->width);
    if (is_light == is_below_light && vm_stage_row_px(stage) >= MIN_RULED_ROW_PX)
        vm_canvas_fill(&stage->canvas, vm_fade(palette->ink, VM_ALPHA_GRID), 0,
                       round(vm_stage_y(stage, note - 0.5)) - 1, stage->width, 1);
}

void vm_rows_draw(VmStage *stage)
{
    static const double alphas[] = {
        [VM_TICK_FINE] = 0.04, [VM_TICK_BEAT] = 0.09, [VM_TICK_NAMED] = 0.22};
    VmCanvas *canvas = &stage->canvas;
    GdkRGBA ink = canvas->palette.ink;
    double own_top = vm_stage_own_top(stage);
    g_autoptr(GArray) ticks = vm_ticks_list(stage);

    for (int note = (int)floor(stage->notes.start); note <= (int)ceil(stage->notes.end); note++)
        draw_row(stage, note);
    vm_canvas_fill(canvas, vm_flatten(canvas->palette.background, vm_fade(ink, OWN_ROW_ALPHA)), 0,
                   own_top, stage->width, VM_OWN_ROW_PX);
    vm_canvas_fill(canvas, vm_fade(ink, EDGE_ALPHA), 0, own_top, stage->width, 1);
    for (guint i = 0; i < ticks->len; i++) {
        VmTick tick = g_array_index(ticks, VmTick, i);

        vm_canvas_fill(canvas, vm_fade(ink, alphas[tick.rank]), tick.x, 0, 1, stage->height);
    }
}

static void draw_key(VmStage *stage, int note)
{
    VmCanvas *canvas = &stage->canvas;
    GdkRGBA gap = vm_fade(ebony, VM_ALPHA_TICK);

    if (!is_white(note)) {
        vm_canvas_fill(canvas, gap, -KEY_PX, floor(vm_stage_y(stage, note)), KEY_PX, 1);
        fill_row(stage, ebony, note, -KEY_PX, BLACK_KEY_PX);
    } else if (is_white(note - 1)) {
        vm_canvas_fill(canvas, gap, -KEY_PX, round(vm_stage_y(stage, note - 0.5)) - 1, KEY_PX, 1);
    }
}

/* The notes of the scale where there is room, else its root. */
static void name_key(VmStage *stage, int note)
{
    const VmGrid *grid = &stage->score->grid;
    gboolean has_scale = grid->scale != EVERY_NOTE;
    gboolean is_root = note % 12 == (has_scale ? grid->scale_root : 0);
    gboolean belongs = has_scale ? vm_grid_has_note(grid, note) : is_white(note);
    double y = vm_stage_y(stage, note);

    if (!(is_root || (belongs && vm_stage_row_px(stage) >= MIN_NAMED_ROW_PX)) ||
        y < MIN_NAMED_ROW_PX / 2.0 || y > vm_stage_own_top(stage) - MIN_NAMED_ROW_PX / 2.0)
        return;

    g_autofree char *name = vm_format_note(vm_note_to_hz(note));
    double width =
        vm_canvas_set_text(&stage->canvas, name, is_root ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);

    vm_canvas_show_text(&stage->canvas,
                        vm_fade(stage->canvas.palette.ink, is_root ? 1 : VM_ALPHA_CAPTION),
                        -KEY_PX - NAME_GAP_PX - width, y);
}

void vm_rows_draw_keys(VmStage *stage)
{
    VmCanvas *canvas = &stage->canvas;
    GdkRGBA edge = vm_fade(canvas->palette.ink, EDGE_ALPHA);
    gboolean is_dark = canvas->palette.ink.red > canvas->palette.background.red;
    double own_top = vm_stage_own_top(stage);

    cairo_reset_clip(canvas->cr);
    vm_canvas_fill(canvas, edge, -VM_GUTTER_PX, own_top, VM_GUTTER_PX, 1);
    vm_canvas_caption(canvas, own_top + VM_OWN_ROW_PX / 2.0, _("own pitch"));

    cairo_rectangle(canvas->cr, -VM_GUTTER_PX, 0, VM_GUTTER_PX, own_top);
    cairo_clip(canvas->cr);
    vm_canvas_fill(canvas, vm_fade(ivory, is_dark ? VM_ALPHA_CAPTION : 1), -KEY_PX, 0, KEY_PX,
                   own_top);
    vm_canvas_fill(canvas, edge, -KEY_PX - 1, 0, 1, own_top);
    for (int note = (int)floor(stage->notes.start); note <= (int)ceil(stage->notes.end); note++) {
        draw_key(stage, note);
        name_key(stage, note);
    }
}
