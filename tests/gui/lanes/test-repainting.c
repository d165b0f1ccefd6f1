/* The window repaints only what has changed, and must still show what a whole repaint would. */
#include "tests/gui/driver.h"
#include "ui/lanes/drawing/layer.h"

#define WIDTH_PX 600
#define HEIGHT_PX 40

static void draw_dot(Gui *gui, VmLayer *layer, int scale, GdkRGBA colour, int x, int y)
{
    VmCanvas canvas = {.height = HEIGHT_PX, .scale = scale};

    vm_layer_begin(layer, &canvas, GTK_WIDGET(gui->window), WIDTH_PX);
    vm_canvas_fill(&canvas, (GdkRGBA){0, 1, 0, 1}, 0, 0, 1, 1);
    vm_canvas_fill(&canvas, colour, x, y, 1, 1);
    vm_layer_end(layer, &canvas);
}

/* Asserts that it shows the corner's dot and that one, and nothing else. */
static void assert_dot(const VmLayer *layer, int scale, GdkRGBA colour, int x, int y)
{
    VmPixels pixels = vm_pixels_new(WIDTH_PX * scale, HEIGHT_PX * scale);

    cairo_surface_set_device_scale(pixels.image, scale, scale);

    cairo_t *cr = cairo_create(pixels.image);

    gsk_render_node_draw(layer->node, cr);
    cairo_destroy(cr);
    cairo_surface_flush(pixels.image);
    for (int row = 0; row < pixels.height; row++) {
        for (int column = 0; column < pixels.width; column++) {
            guint32 rest = row < scale && column < scale ? 0xFF00FF00 : 0;

            g_assert_cmphex(pixels.at[row * pixels.stride + column], ==,
                            row / scale == y && column / scale == x ? vm_pack(colour) : rest);
        }
    }
    cairo_surface_destroy(pixels.image);
}

static int count_new_slats(GskRenderNode *old, GskRenderNode *new)
{
    int n_new = 0;

    for (guint i = 0; i < gsk_container_node_get_n_children(new); i++)
        n_new += gsk_container_node_get_child(old, i) != gsk_container_node_get_child(new, i);
    return n_new;
}

static void test_only_changed_slats_are_new(Gui *gui, gconstpointer unused)
{
    static const struct {
        GdkRGBA colour;
        int x;
        int y;
        int n_new;
    } steps[] = {
        {{1, 0, 0, 1}, 300, 7, 0},
        {{0, 0, 1, 1}, 300, 7, 1},
        {{0, 0, 1, 1}, 300, HEIGHT_PX - 1, 1},
        {{0, 0, 1, 1}, WIDTH_PX - 1, 0, 2},
    };

    for (int scale = 1; scale <= 3; scale++) {
        VmLayer layer = {0};

        draw_dot(gui, &layer, scale, steps[0].colour, steps[0].x, steps[0].y);
        for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
            g_autoptr(GskRenderNode) old = gsk_render_node_ref(layer.node);

            draw_dot(gui, &layer, scale, steps[i].colour, steps[i].x, steps[i].y);
            g_assert_cmpint(count_new_slats(old, layer.node), ==, steps[i].n_new);
            assert_dot(&layer, scale, steps[i].colour, steps[i].x, steps[i].y);
        }
        vm_layer_clear(&layer);
    }
}

static GBytes *draw_spectrogram(Gui *gui, gpointer memory)
{
    VmLayer layer = {0};
    VmCanvas canvas = {.palette = vm_palette_for_widget(GTK_WIDGET(gui->window)),
                       .view = gui->view,
                       .memory = memory,
                       .state = vm_view_get_state(gui->view),
                       .axis = {vm_view_get_range(gui->view), WIDTH_PX},
                       .height = HEIGHT_PX,
                       .scale = 1};

    vm_layer_begin(&layer, &canvas, GTK_WIDGET(gui->window), WIDTH_PX);
    vm_replica_spectrogram_lane.draw(&canvas);
    cairo_surface_flush(cairo_get_target(canvas.cr));

    VmPixels pixels = vm_pixels_of(cairo_get_target(canvas.cr));
    GBytes *bytes = g_bytes_new(pixels.at, pixels.stride * pixels.height * sizeof *pixels.at);

    vm_layer_end(&layer, &canvas);
    vm_layer_clear(&layer);
    return bytes;
}

static void test_kept_columns_are_up_to_date(Gui *gui, gconstpointer unused)
{
    static const char *const keys[] = {"minus minus", "u", "Next", "ctrl+z", "plus"};
    gsize size = vm_replica_spectrogram_lane.memory_size;
    g_autofree gpointer kept = g_malloc0(size);
    g_autoptr(GBytes) last = draw_spectrogram(gui, kept);

    gui_show(gui, 0.4);
    gui_click(gui, &vm_original_lane, 0.45);

    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        gui_press(keys[i]);
        gui_wait_until(vm_document_get_rendered_share(vm_view_get_document(gui->view)) == 1);

        g_autofree gpointer fresh = g_malloc0(size);
        g_autoptr(GBytes) wanted = draw_spectrogram(gui, fresh);

        g_assert_false(g_bytes_equal(wanted, last));
        g_bytes_unref(last);
        last = draw_spectrogram(gui, kept);
        g_assert_true(g_bytes_equal(wanted, last));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/repainting/only-changed-slats-are-new", test_only_changed_slats_are_new);
    gui_add_test("/repainting/kept-columns-are-up-to-date", test_kept_columns_are_up_to_date);
    return gui_run_tests();
}
