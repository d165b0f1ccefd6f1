/* Imported words, phones and remarks: a row for each text tier. A click selects one. */
#include "ui/lanes/tracks/track-lanes.h"

#include <glib/gi18n.h>

#define ROW_PX 26
#define PADDING_PX 5
/* A narrower place has no text, and boundaries are never drawn closer than the second. */
#define MIN_TEXT_PX 16
#define MIN_RULED_PX 3
#define FILL_ALPHA 0.07
#define MAX_SHOWN_CHARACTERS 300

static const GPtrArray *get_tiers(VmView *view)
{
    return vm_view_get_state(view)->project->tiers;
}

static int count_rows(VmView *view)
{
    return (int)get_tiers(view)->len;
}

static double get_row_px(const VmCanvas *canvas)
{
    return canvas->height / count_rows(canvas->view);
}

static VmSpan span_of(VmView *view, const VmText *text)
{
    double rate_hz = vm_view_get_state(view)->sound->rate_hz;

    return (VmSpan){llround(text->start_s * rate_hz), llround(text->end_s * rate_hz)};
}

static double time_at(VmView *view, const VmAxis *axis, double x)
{
    return vm_axis_position(axis, x) / vm_view_get_state(view)->sound->rate_hz;
}

static char *make_one_line(const char *text)
{
    GString *line = g_string_new(NULL);

    for (int n = 0; *text != '\0' && n < MAX_SHOWN_CHARACTERS; n++, text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);

        g_string_append_unichar(line, g_unichar_iscntrl(c) || g_unichar_isspace(c) ? ' ' : c);
    }
    return g_string_free(line, FALSE);
}

static void write_between(VmCanvas *canvas, const char *text, double left, double right, double top,
                          gboolean centred)
{
    left = fmax(left, 0);

    double room = fmin(right, canvas->axis.width) - left;

    if (room < MIN_TEXT_PX)
        return;

    g_autofree char *line = make_one_line(text);

    pango_layout_set_ellipsize(canvas->layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_width(canvas->layout, (int)(room - PADDING_PX) * PANGO_SCALE);
    pango_layout_set_auto_dir(canvas->layout, FALSE);

    double width = vm_canvas_set_text(canvas, line, PANGO_WEIGHT_NORMAL);

    vm_canvas_show_text(canvas, canvas->palette.ink,
                        left + (centred ? (room - width) / 2 : PADDING_PX),
                        top + get_row_px(canvas) / 2.0);
    pango_layout_set_width(canvas->layout, -1);
}

/* Returns where it ends. */
static double draw_text(VmCanvas *canvas, const VmTier *tier, guint index, double top)
{
    const VmAxis *axis = &canvas->axis;
    const VmText *text = vm_tier_get(tier, index);
    double left = vm_axis_pixel(axis, span_of(canvas->view, text).start);
    double right = vm_axis_pixel(axis, span_of(canvas->view, text).end);
    GdkRGBA rule = vm_fade(canvas->palette.ink, VM_ALPHA_TICK);

    if (tier->is_points) {
        double next = index + 1 < tier->texts->len
                          ? vm_axis_pixel(axis, span_of(canvas->view, text + 1).start)
                          : axis->width;

        vm_canvas_fill(canvas, canvas->palette.ink, left, top + PADDING_PX, 2,
                       get_row_px(canvas) - 2 * PADDING_PX);
        write_between(canvas, text->text, left, next, top, FALSE);
    } else if (*text->text != '\0') {
        vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, FILL_ALPHA), left, top, right - left,
                       get_row_px(canvas));
        write_between(canvas, text->text, left, right, top, TRUE);
    }
    if (!tier->is_points) {
        vm_canvas_fill(canvas, rule, left, top, 1, get_row_px(canvas));
        if (index + 1 == tier->texts->len || text[1].start_s > text->end_s)
            vm_canvas_fill(canvas, rule, right, top, 1, get_row_px(canvas));
    }
    return fmax(right, left + MIN_RULED_PX);
}

static void draw_tier(VmCanvas *canvas, const VmTier *tier, double top)
{
    g_autofree char *name = make_one_line(tier->name);
    guint next = 0;

    vm_canvas_caption(canvas, top + get_row_px(canvas) / 2.0, name);
    if (top > 0)
        vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_GRID), 0, top,
                       canvas->axis.width, 1);
    for (double x = 0; x < canvas->axis.width;) {
        guint index = vm_tier_find(tier, time_at(canvas->view, &canvas->axis, x - 1));

        index = MAX(index, next);
        if (index >= tier->texts->len)
            break;
        x = draw_text(canvas, tier, index, top);
        next = index + 1;
    }
}

static void draw(VmCanvas *canvas)
{
    const GPtrArray *tiers = get_tiers(canvas->view);

    for (guint i = 0; i < tiers->len; i++)
        draw_tier(canvas, tiers->pdata[i], round(i * get_row_px(canvas)));
}

/* The interval under the pointer, or the point within its reach; else NULL. */
static const VmText *find_text(const VmDrag *drag)
{
    const GPtrArray *tiers = get_tiers(drag->view);

    if (drag->y < 0 || drag->y >= drag->height)
        return NULL;

    const VmTier *tier = tiers->pdata[(int)(drag->y / drag->height * tiers->len)];
    double reach = tier->is_points ? VM_GRAB_PX : 0;
    guint index = vm_tier_find(tier, time_at(drag->view, &drag->axis, drag->x - reach));

    if (index >= tier->texts->len ||
        vm_tier_get(tier, index)->start_s > time_at(drag->view, &drag->axis, drag->x + reach))
        return NULL;
    return vm_tier_get(tier, index);
}

static void select_text(const VmDrag *drag)
{
    const VmText *text = find_text(drag);

    if (text != NULL)
        vm_view_select(drag->view, span_of(drag->view, text), span_of(drag->view, text).start);
}

static void press(VmDrag *drag)
{
    select_text(drag);
}

static const VmTool *pick_tool(const VmDrag *drag)
{
    static const VmTool text_tool = {"pointer", .press = press};

    return find_text(drag) != NULL ? &text_tool : &vm_range_tool;
}

const VmLaneKind vm_text_lane = {
    .name = N_("Imported text"),
    .css_class = "text",
    .min_height = ROW_PX,
    .ignores_edits = TRUE,
    .redraw_on = VM_VIEW_TIERS,
    .count_rows = count_rows,
    .draw = draw,
    .pick_tool = pick_tool,
    .aim = select_text,
};
