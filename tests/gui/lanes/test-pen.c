/* The pen draws what cairo would, to within the smoothing of edges. */
#include "tests/gui/driver.h"
#include "ui/lanes/drawing/layer.h"
#include "ui/lanes/drawing/pen.h"

#define WIDTH_PX 200
#define HEIGHT_PX 60
/* Out of 255. The two smooth a slanting edge differently. */
#define MOST_DIFFERENCE 64

static const GdkRGBA blue = {0, 0, 1, 1};

static void draw_by_pen(VmCanvas *canvas, const graphene_point_t *points, gsize n, double width)
{
    g_autoptr(GArray) line = vm_line_new();

    for (gsize i = 0; i < n; i++)
        vm_line_to(line, points[i].x, points[i].y);
    vm_pen_stroke(canvas, &(VmPen){.colour = blue, .width = width}, line);
    g_assert_cmpuint(line->len, ==, 0);
    vm_pen_dot(canvas, blue, 150.3, 50.6, width + 1);
}

static void draw_by_cairo(VmCanvas *canvas, const graphene_point_t *points, gsize n, double width)
{
    vm_canvas_set_colour(canvas, blue);
    cairo_set_line_width(canvas->cr, width);
    cairo_set_line_cap(canvas->cr, CAIRO_LINE_CAP_ROUND);
    for (gsize i = 1; i < n; i++) {
        cairo_move_to(canvas->cr, points[i - 1].x, points[i - 1].y);
        cairo_line_to(canvas->cr, points[i].x, points[i].y);
    }
    cairo_stroke(canvas->cr);
    cairo_arc(canvas->cr, 150.3, 50.6, width + 1, 0, 2 * G_PI);
    cairo_fill(canvas->cr);
}

static void test_as_cairo(Gui *gui, gconstpointer unused)
{
    /* It comes from the gutter, stands upright, halts, and leaves by the top and the right. */
    static const graphene_point_t points[] = {
        {-40, 10}, {20, 30.5F}, {60, 30.5F}, {60, 8},   {90, 20},  {90, 20},
        {95, 55},  {120, 40},   {140, -300}, {170, 12}, {260, 30},
    };

    for (int scale = 1; scale <= 2; scale++) {
        VmLayer layers[2] = {0};
        VmCanvas ours = {.height = HEIGHT_PX, .scale = scale};
        VmCanvas theirs = ours;
        int n_inked = 0;

        vm_layer_begin(&layers[0], &ours, GTK_WIDGET(gui->window), WIDTH_PX);
        vm_layer_begin(&layers[1], &theirs, GTK_WIDGET(gui->window), WIDTH_PX);
        draw_by_pen(&ours, points, G_N_ELEMENTS(points), 2);
        draw_by_cairo(&theirs, points, G_N_ELEMENTS(points), 2);
        cairo_surface_flush(cairo_get_target(theirs.cr));

        VmPixels drawn = vm_pixels_of(cairo_get_target(ours.cr));
        VmPixels wanted = vm_pixels_of(cairo_get_target(theirs.cr));

        for (gssize i = 0; i < drawn.stride * drawn.height; i++) {
            int alpha = (int)(drawn.at[i] >> 24);

            g_assert_cmpint(ABS(alpha - (int)(wanted.at[i] >> 24)), <=, MOST_DIFFERENCE);
            g_assert_cmphex(drawn.at[i] & 0xFFFFFF, ==, alpha);
            n_inked += alpha == 255;
        }
        g_assert_cmpint(n_inked, >, WIDTH_PX);
        vm_layer_end(&layers[0], &ours);
        vm_layer_end(&layers[1], &theirs);
        vm_layer_clear(&layers[0]);
        vm_layer_clear(&layers[1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/pen/as-cairo", test_as_cairo);
    return gui_run_tests();
}
