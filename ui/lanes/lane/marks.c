#include "ui/lanes/lane/marks.h"

#include <glib/gi18n.h>

#define CHOSEN_ALPHA 0.14
#define PLATE_ALPHA 0.85
#define PADDING_PX 3.0F
#define GAP_PX 8.0F
#define ARROW_HALF_PX 3.5

static PangoLayout *lay_out(GtkWidget *lane, const char *text, graphene_size_t *size)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(lane, text);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    int width = 0;
    int height = 0;

    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_get_pixel_size(layout, &width, &height);
    *size = GRAPHENE_SIZE_INIT((float)width, (float)height);
    return layout;
}

/* On a plate, so that it can be read over a drawing. */
static void append_text(GtkSnapshot *snapshot, const VmCanvas *frame, PangoLayout *layout,
                        GdkRGBA colour, graphene_rect_t box)
{
    GdkRGBA plate = vm_fade(frame->palette.background, PLATE_ALPHA);

    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot,
                           &GRAPHENE_POINT_INIT(roundf(box.origin.x), roundf(box.origin.y)));
    gtk_snapshot_append_color(
        snapshot, &plate,
        &GRAPHENE_RECT_INIT(-PADDING_PX, 0, box.size.width + 2 * PADDING_PX, box.size.height));
    gtk_snapshot_append_layout(snapshot, layout, &colour);
    gtk_snapshot_restore(snapshot);
}

static void append_arrow(GtkSnapshot *snapshot, const VmCanvas *frame, gboolean is_folded)
{
    double height = fmin(VM_ARROW_PX + PADDING_PX, frame->height);
    double half = fmin(ARROW_HALF_PX, height / 2);
    GdkRGBA ink = vm_fade(frame->palette.ink, VM_ALPHA_CAPTION);
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(-VM_GUTTER_PX, 0, VM_ARROW_PX, (float)height));

    cairo_translate(cr, -VM_GUTTER_PX + GAP_PX, height / 2);
    cairo_rotate(cr, is_folded ? -G_PI_2 : 0);
    cairo_move_to(cr, -half, -half / 2);
    cairo_line_to(cr, half, -half / 2);
    cairo_line_to(cr, 0, half);
    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_fill(cr);
    cairo_destroy(cr);
}

static void append_name(GtkSnapshot *snapshot, GtkWidget *lane, const VmCanvas *frame,
                        const char *name)
{
    graphene_rect_t box;
    g_autoptr(PangoLayout) layout = lay_out(lane, name, &box.size);
    GdkRGBA ink = vm_fade(frame->palette.ink, VM_ALPHA_CAPTION);

    if (box.size.height > frame->height)
        return;

    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(
        snapshot, &GRAPHENE_POINT_INIT(VM_ARROW_PX - VM_GUTTER_PX,
                                       roundf(((float)frame->height - box.size.height) / 2)));
    gtk_snapshot_append_layout(snapshot, layout, &ink);
    gtk_snapshot_restore(snapshot);
}

/* Says how to get back, in the lower right corner. */
static void append_way_back(GtkSnapshot *snapshot, GtkWidget *lane, const VmCanvas *frame,
                            gboolean is_whole)
{
    gboolean is_zoomed = frame->levels->is_zoomed;

    if (!is_zoomed && !is_whole)
        return;

    g_autofree char *text =
        g_strconcat(is_zoomed ? _("Alt+0 fits the scale") : "", is_zoomed && is_whole ? " · " : "",
                    is_whole ? _("Z shows all lanes") : "", NULL);
    graphene_rect_t box;
    g_autoptr(PangoLayout) layout = lay_out(lane, text, &box.size);

    box.origin = GRAPHENE_POINT_INIT((float)frame->axis.width - box.size.width - GAP_PX,
                                     (float)frame->height - box.size.height - PADDING_PX);
    if (box.origin.x > 0)
        append_text(snapshot, frame, layout, vm_fade(frame->palette.ink, VM_ALPHA_CAPTION), box);
}

void vm_lane_append_state(GtkSnapshot *snapshot, GtkWidget *lane, const VmCanvas *frame,
                          const VmLaneKind *kind, guint marks)
{
    GdkRGBA tint = vm_fade(frame->palette.accent, CHOSEN_ALPHA);

    if (marks & VM_LANE_CHOSEN)
        gtk_snapshot_append_color(
            snapshot, &tint,
            &GRAPHENE_RECT_INIT(-VM_GUTTER_PX, 0, VM_GUTTER_PX, (float)frame->height));
    if (marks & (VM_LANE_FOLDED | VM_LANE_POINTED_AT))
        append_arrow(snapshot, frame, (marks & VM_LANE_FOLDED) != 0);
    if (marks & VM_LANE_FOLDED)
        append_name(snapshot, lane, frame, _(kind->name));
    else
        append_way_back(snapshot, lane, frame, (marks & VM_LANE_WHOLE) != 0);
}

void vm_lane_append_readout(GtkSnapshot *snapshot, GtkWidget *lane, const VmCanvas *frame,
                            const char *text, graphene_point_t point)
{
    graphene_rect_t box;
    g_autoptr(PangoLayout) layout = lay_out(lane, text, &box.size);
    gboolean fits_right = point.x + 2 * GAP_PX + box.size.width <= frame->axis.width;
    gboolean is_high = point.y < box.size.height + 2 * GAP_PX;
    graphene_rect_t dot = GRAPHENE_RECT_INIT(point.x - PADDING_PX, point.y - PADDING_PX,
                                             2 * PADDING_PX + 1, 2 * PADDING_PX + 1);
    GskRoundedRect round;

    box.origin = GRAPHENE_POINT_INIT(
        fits_right ? point.x + GAP_PX : point.x - GAP_PX - box.size.width,
        is_high ? (float)frame->height - box.size.height - PADDING_PX : PADDING_PX);
    if (box.origin.x > 0)
        append_text(snapshot, frame, layout, frame->palette.ink, box);
    if (point.y >= PADDING_PX && point.y + PADDING_PX < frame->height) {
        gtk_snapshot_push_rounded_clip(snapshot,
                                       gsk_rounded_rect_init_from_rect(&round, &dot, PADDING_PX));
        gtk_snapshot_append_color(snapshot, &frame->palette.ink, &dot);
        gtk_snapshot_pop(snapshot);
    }
}
