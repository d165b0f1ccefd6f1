#include "ui/lanes/drawing/pen.h"

/* In a layer's own pixels. Those whose middles lie `reach` or more from the line stay clear. */
typedef struct {
    VmPixels pixels;
    guint32 colour;
    guint32 edge_colour;
    float core_reach;
    float reach;
} Nib;

/* Two channels at a time. `share` is out of 256. */
static guint32 dim(guint32 pixel, guint32 share)
{
    return ((pixel & 0x00FF00FF) * share >> 8 & 0x00FF00FF) |
           ((pixel >> 8 & 0x00FF00FF) * share & 0xFF00FF00);
}

static void lay_over(guint32 *pixel, guint32 colour, float cover)
{
    if (cover <= 0)
        return;
    colour = dim(colour, (guint32)(256 * MIN(cover, 1)));
    *pixel = colour + dim(*pixel, 256 - (colour >> 24));
}

static float find_square_distance(const graphene_point_t *segment, float x, float y)
{
    float run = segment[1].x - segment[0].x;
    float rise = segment[1].y - segment[0].y;

    x -= segment[0].x;
    y -= segment[0].y;

    float along = (x * run + y * rise) / (run * run + rise * rise + FLT_MIN);

    along = CLAMP(along, 0, 1);
    x -= along * run;
    y -= along * rise;
    return x * x + y * y;
}

/* The heights that the segment passes through between two values of x. */
static void include_heights(const graphene_point_t *segment, float left, float right, float *top,
                            float *bottom)
{
    float run = segment[1].x - segment[0].x;
    float rise = segment[1].y - segment[0].y;
    float from = segment[0].y + (left > segment[0].x ? rise * (left - segment[0].x) / run : 0);
    float to = segment[1].y - (right < segment[1].x ? rise * (segment[1].x - right) / run : 0);

    *top = MIN(*top, MIN(from, to));
    *bottom = MAX(*bottom, MAX(from, to));
}

/* points[n_segments + 1] are the segments within reach of the column. */
static void draw_column(const Nib *nib, int column, const graphene_point_t *points, int n_segments)
{
    float x = (float)column + 0.5F;
    float top = G_MAXFLOAT;
    float bottom = -G_MAXFLOAT;

    for (int i = 0; i < n_segments; i++)
        include_heights(points + i, x - nib->reach, x + nib->reach, &top, &bottom);
    top = CLAMP(top - nib->reach + 0.5F, 0, (float)nib->pixels.height);
    bottom = CLAMP(bottom + nib->reach + 0.5F, 0, (float)nib->pixels.height);
    for (int row = (int)top; row < (int)bottom; row++) {
        guint32 *pixel = &nib->pixels.at[row * nib->pixels.stride + column];
        float least = G_MAXFLOAT;

        for (int i = 0; i < n_segments; i++) {
            float square = find_square_distance(points + i, x, (float)row + 0.5F);

            least = MIN(least, square);
        }

        float distance = sqrtf(least);

        if (nib->edge_colour != 0)
            lay_over(pixel, nib->edge_colour, nib->reach - distance);
        lay_over(pixel, nib->colour, nib->core_reach - distance);
    }
}

/* It moves points[n_points] into the layer's pixels. */
static void draw(VmCanvas *canvas, const VmPen *pen, graphene_point_t *points, int n_points)
{
    float scale = (float)canvas->scale;
    float gutter = VM_GUTTER_PX * scale;
    Nib nib = {vm_pixels_of(cairo_get_target(canvas->cr)), vm_pack(pen->colour),
               vm_pack(pen->edge_colour), (float)pen->width / 2 * scale + 0.5F,
               (float)(pen->width / 2 + pen->edge_width) * scale + 0.5F};
    int first = 0;
    int last = 1;

    for (int i = 0; i < n_points; i++)
        points[i] = (graphene_point_t){points[i].x * scale + gutter, points[i].y * scale};

    float width = (float)nib.pixels.width;
    int start = (int)CLAMP(points[0].x - nib.reach + 0.5F, gutter, width);
    int end = (int)CLAMP(points[n_points - 1].x + nib.reach + 0.5F, gutter, width);

    cairo_surface_flush(nib.pixels.image);
    for (int column = start; column < end; column++) {
        float x = (float)column + 0.5F;

        while (last < n_points - 1 && points[last].x < x + nib.reach)
            last++;
        while (first < last && points[first + 1].x <= x - nib.reach)
            first++;
        if (points[first].x < x + nib.reach)
            draw_column(&nib, column, points + first, last - first);
    }
    cairo_surface_mark_dirty(nib.pixels.image);
}

void vm_pen_dot(VmCanvas *canvas, GdkRGBA colour, double x, double y, double radius)
{
    graphene_point_t ends[] = {{(float)x, (float)y}, {(float)x, (float)y}};

    draw(canvas, &(VmPen){.colour = colour, .width = 2 * radius}, ends, G_N_ELEMENTS(ends));
}

GArray *vm_line_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(graphene_point_t));
}

void vm_line_to(GArray *line, double x, double y)
{
    graphene_point_t point = {(float)x, (float)y};

    g_array_append_val(line, point);
}

void vm_pen_stroke(VmCanvas *canvas, const VmPen *pen, GArray *line)
{
    if (line->len > 1)
        draw(canvas, pen, (graphene_point_t *)line->data, (int)line->len);
    g_array_set_size(line, 0);
}
