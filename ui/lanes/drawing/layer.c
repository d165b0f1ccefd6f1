#include "ui/lanes/drawing/layer.h"

#include <string.h>

#define SLAT_PX 128

typedef struct {
    GdkRectangle box;       /* in device pixels, without the clear rows above and below */
    cairo_surface_t *image; /* NULL if it is all clear */
    GskRenderNode *node;
    gboolean is_odd; /* whether it has changed an odd number of times */
} Slat;

static void clear_slat(gpointer data)
{
    Slat *slat = data;

    g_clear_pointer(&slat->node, gsk_render_node_unref);
    g_clear_pointer(&slat->image, cairo_surface_destroy);
}

static const guint32 *get_row(VmPixels whole, GdkRectangle box, int row)
{
    return whole.at + (box.y + row) * whole.stride + box.x;
}

static gboolean is_clear(const guint32 *row, int width)
{
    return row[0] == 0 && memcmp(row, row + 1, (width - 1) * sizeof *row) == 0;
}

/* By whole pixels of ours, which are `scale` rows each. */
static GdkRectangle trim(VmPixels whole, GdkRectangle box, int scale)
{
    int top = 0;
    int bottom = box.height;

    while (top < bottom && is_clear(get_row(whole, box, top), box.width))
        top++;
    if (top == bottom)
        return (GdkRectangle){0};
    while (is_clear(get_row(whole, box, bottom - 1), box.width))
        bottom--;
    top -= top % scale;
    return (GdkRectangle){box.x, top, box.width, (bottom - top + scale - 1) / scale * scale};
}

static gboolean shows(const Slat *slat, VmPixels whole, GdkRectangle box)
{
    if (slat->node == NULL || !gdk_rectangle_equal(&slat->box, &box))
        return FALSE;
    if (slat->image == NULL)
        return TRUE;

    VmPixels kept = vm_pixels_of(slat->image);

    for (int row = 0; row < box.height; row++) {
        if (memcmp(kept.at + row * kept.stride, get_row(whole, box, row),
                   box.width * sizeof *kept.at) != 0)
            return FALSE;
    }
    return TRUE;
}

static cairo_surface_t *copy_out(VmPixels whole, GdkRectangle box, int scale)
{
    VmPixels pixels = vm_pixels_new(box.width, box.height);

    for (int row = 0; row < box.height; row++)
        memcpy(pixels.at + row * pixels.stride, get_row(whole, box, row),
               box.width * sizeof *pixels.at);
    cairo_surface_mark_dirty(pixels.image);
    cairo_surface_set_device_scale(pixels.image, scale, scale);
    return pixels.image;
}

static graphene_rect_t place(GdkRectangle box, int scale)
{
    float size = 1 / (float)scale;

    return GRAPHENE_RECT_INIT(roundf((float)box.x * size) - VM_GUTTER_PX,
                              roundf((float)box.y * size), roundf((float)box.width * size),
                              roundf((float)box.height * size));
}

/* Not as a texture, which GTK 4.8's cairo renderer converts pixel by pixel in every frame. */
static GskRenderNode *show_image(cairo_surface_t *image, graphene_rect_t bounds)
{
    static const cairo_user_data_key_t key;
    GskRenderNode *node = gsk_cairo_node_new(&bounds);
    cairo_t *cr = gsk_cairo_node_get_draw_context(node);

    /* Were the image to go before the node, cairo would make a copy of it. */
    cairo_surface_set_user_data(cairo_get_target(cr), &key, cairo_surface_reference(image),
                                (cairo_destroy_func_t)cairo_surface_destroy);
    cairo_set_source_surface(cr, image, bounds.origin.x, bounds.origin.y);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_paint(cr);
    cairo_destroy(cr);
    return node;
}

/* Past some thirty changed rectangles, GTK gives up and repaints everything. So behind the image
 * lies a clear pane of the whole height, in another clear colour each time: with those, neighbours
 * that change make one rectangle. */
static void update_slat(Slat *slat, VmPixels whole, GdkRectangle pane, int scale)
{
    GdkRectangle box = trim(whole, pane, scale);

    if (shows(slat, whole, box))
        return;

    graphene_rect_t bounds = place(pane, scale);
    GdkRGBA clear = {.red = slat->is_odd ? 1 : 0};
    g_autoptr(GskRenderNode) back = gsk_color_node_new(&clear, &bounds);
    cairo_surface_t *image = box.height > 0 ? copy_out(whole, box, scale) : NULL;
    g_autoptr(GskRenderNode) front = image != NULL ? show_image(image, place(box, scale)) : NULL;
    GskRenderNode *node =
        gsk_container_node_new((GskRenderNode *[]){back, front}, front != NULL ? 2 : 1);

    clear_slat(slat);
    *slat = (Slat){box, image, node, !slat->is_odd};
}

void vm_layer_begin(VmLayer *layer, VmCanvas *canvas, GtkWidget *widget, double width)
{
    int scale = canvas->scale;
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, ((int)width + VM_GUTTER_PX) * scale, (int)canvas->height * scale);

    if (layer->slats == NULL) {
        layer->slats = g_array_new(FALSE, TRUE, sizeof(Slat));
        g_array_set_clear_func(layer->slats, clear_slat);
        layer->captions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    }
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_surface_set_device_offset(image, VM_GUTTER_PX * scale, 0);
    canvas->captions = layer->captions;
    canvas->layout = gtk_widget_create_pango_layout(widget, NULL);
    canvas->cr = cairo_create(image);
    cairo_surface_destroy(image);
    cairo_rectangle(canvas->cr, 0, 0, width, canvas->height);
    cairo_clip(canvas->cr);
}

void vm_layer_end(VmLayer *layer, VmCanvas *canvas)
{
    cairo_surface_flush(cairo_get_target(canvas->cr));

    VmPixels whole = vm_pixels_of(cairo_get_target(canvas->cr));
    int width = SLAT_PX * canvas->scale;
    int n_slats = (whole.width + width - 1) / width;
    g_autofree GskRenderNode **nodes = g_new(GskRenderNode *, n_slats);

    g_array_set_size(layer->slats, n_slats);
    for (int i = 0; i < n_slats; i++) {
        Slat *slat = &g_array_index(layer->slats, Slat, i);
        GdkRectangle box = {i * width, 0, MIN(width, whole.width - i * width), whole.height};

        update_slat(slat, whole, box, canvas->scale);
        nodes[i] = slat->node;
    }
    vm_layer_invalidate(layer);
    layer->node = gsk_container_node_new(nodes, n_slats);
    g_clear_pointer(&canvas->cr, cairo_destroy);
    g_clear_object(&canvas->layout);
}

void vm_layer_invalidate(VmLayer *layer)
{
    g_clear_pointer(&layer->node, gsk_render_node_unref);
}

void vm_layer_clear(VmLayer *layer)
{
    vm_layer_invalidate(layer);
    g_clear_pointer(&layer->slats, g_array_unref);
    g_clear_pointer(&layer->captions, g_hash_table_unref);
}
