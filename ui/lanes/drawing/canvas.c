#include "ui/lanes/drawing/canvas.h"

#include "ui/state/units.h"

#include <glib/gi18n.h>

#define GUTTER_PADDING_PX 8
#define LINE_PX 16
/* Figures have no descenders, so a scale can be set closer than lines of text. */
#define FIGURE_PX 13
#define TITLE_TOP_PX 5
#define MAX_KEPT_CAPTIONS 128
#define DOUBT_PX 4
/* More marks than this are square, which is much quicker. */
#define MAX_ROUND_DOUBTS 60

void vm_canvas_set_colour(VmCanvas *canvas, GdkRGBA colour)
{
    gdk_cairo_set_source_rgba(canvas->cr, &colour);
}

void vm_canvas_fill(VmCanvas *canvas, GdkRGBA colour, double x, double y, double width,
                    double height)
{
    vm_canvas_set_colour(canvas, colour);
    cairo_rectangle(canvas->cr, x, y, width, height);
    cairo_fill(canvas->cr);
}

void vm_canvas_stroke(VmCanvas *canvas, GdkRGBA colour, double width)
{
    vm_canvas_set_colour(canvas, colour);
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_line_width(canvas->cr, width);
    cairo_stroke(canvas->cr);
}

VmPixels vm_pixels_of(cairo_surface_t *image)
{
    return (VmPixels){image, (guint32 *)cairo_image_surface_get_data(image),
                      cairo_image_surface_get_stride(image) / (gssize)sizeof(guint32),
                      cairo_image_surface_get_width(image), cairo_image_surface_get_height(image)};
}

VmPixels vm_pixels_new(int width, int height)
{
    VmPixels pixels = vm_pixels_of(
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, MAX(width, 1), MAX(height, 1)));

    pixels.width = width;
    pixels.height = height;
    return pixels;
}

void vm_pixels_fill(VmPixels pixels, int left, int top, int right, int bottom, guint32 colour)
{
    left = MAX(left, 0);
    right = MIN(right, pixels.width);
    for (int row = MAX(top, 0); row < MIN(bottom, pixels.height); row++) {
        for (int x = left; x < right; x++)
            pixels.at[row * pixels.stride + x] = colour;
    }
}

void vm_canvas_paint(VmCanvas *canvas, VmPixels pixels, double top)
{
    cairo_surface_mark_dirty(pixels.image);
    cairo_set_source_surface(canvas->cr, pixels.image, 0, top);
    cairo_pattern_set_filter(cairo_get_source(canvas->cr), CAIRO_FILTER_NEAREST);
    cairo_paint(canvas->cr);
    cairo_surface_destroy(pixels.image);
}

void vm_canvas_round_rectangle(VmCanvas *canvas, graphene_rect_t box, double radius)
{
    double left = box.origin.x + radius;
    double right = box.origin.x + box.size.width - radius;
    double top = box.origin.y + radius;
    double bottom = box.origin.y + box.size.height - radius;

    cairo_new_sub_path(canvas->cr);
    cairo_arc(canvas->cr, right, top, radius, -G_PI_2, 0);
    cairo_arc(canvas->cr, right, bottom, radius, 0, G_PI_2);
    cairo_arc(canvas->cr, left, bottom, radius, G_PI_2, G_PI);
    cairo_arc(canvas->cr, left, top, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(canvas->cr);
}

double vm_canvas_set_text(VmCanvas *canvas, const char *text, PangoWeight weight)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    int width = 0;

    pango_attr_list_insert(attributes, pango_attr_weight_new(weight));
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(canvas->layout, attributes);
    pango_layout_set_text(canvas->layout, text, -1);
    pango_layout_get_pixel_size(canvas->layout, &width, NULL);
    return width;
}

void vm_canvas_show_text(VmCanvas *canvas, GdkRGBA colour, double left, double middle_y)
{
    int height = 0;

    pango_layout_get_pixel_size(canvas->layout, NULL, &height);
    vm_canvas_set_colour(canvas, colour);
    cairo_move_to(canvas->cr, round(left), round(middle_y - height / 2.0));
    pango_cairo_show_layout(canvas->cr, canvas->layout);
    cairo_new_path(canvas->cr);
}

/* `max_width` is in Pango's units, or -1. */
static PangoLayout *get_caption(VmCanvas *canvas, const char *text, PangoWeight weight,
                                int max_width)
{
    g_autofree char *key = g_strdup_printf("%d %d %s", weight, max_width, text);
    VmCanvas writer = *canvas;

    writer.layout = g_hash_table_lookup(canvas->captions, key);
    if (writer.layout != NULL)
        return writer.layout;
    if (g_hash_table_size(canvas->captions) >= MAX_KEPT_CAPTIONS)
        g_hash_table_remove_all(canvas->captions);
    writer.layout = pango_layout_new(pango_layout_get_context(canvas->layout));
    pango_layout_set_ellipsize(writer.layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_width(writer.layout, max_width);
    vm_canvas_set_text(&writer, text, weight);
    g_hash_table_insert(canvas->captions, g_steal_pointer(&key), writer.layout);
    return writer.layout;
}

double vm_canvas_measure_phrase(VmCanvas *canvas, const char *text, PangoWeight weight)
{
    int width = 0;

    pango_layout_get_pixel_size(get_caption(canvas, text, weight, -1), &width, NULL);
    return width;
}

void vm_canvas_show_phrase(VmCanvas *canvas, const char *text, PangoWeight weight, GdkRGBA colour,
                           double left, double middle_y)
{
    VmCanvas writer = *canvas;

    writer.layout = get_caption(canvas, text, weight, -1);
    vm_canvas_show_text(&writer, colour, left, middle_y);
}

static void write_in_gutter(VmCanvas *canvas, const char *text, PangoWeight weight, GdkRGBA colour,
                            double middle_y)
{
    VmCanvas writer = *canvas;
    int width = 0;

    writer.layout =
        get_caption(canvas, text, weight, (VM_GUTTER_PX - GUTTER_PADDING_PX) * PANGO_SCALE);
    pango_layout_get_pixel_size(writer.layout, &width, NULL);
    cairo_save(canvas->cr);
    cairo_reset_clip(canvas->cr);
    vm_canvas_show_text(&writer, colour, -GUTTER_PADDING_PX - width, middle_y);
    cairo_restore(canvas->cr);
}

void vm_canvas_title(VmCanvas *canvas, const char *title, GdkRGBA colour)
{
    double top = fmax(canvas->titles_end_y, TITLE_TOP_PX);

    write_in_gutter(canvas, title, PANGO_WEIGHT_BOLD, colour, top + LINE_PX / 2.0);
    canvas->titles_end_y = top + LINE_PX;
}

gboolean vm_canvas_caption(VmCanvas *canvas, double y, const char *text)
{
    if (y - FIGURE_PX / 2.0 < canvas->titles_end_y || y + FIGURE_PX / 2.0 > canvas->height)
        return FALSE;
    write_in_gutter(canvas, text, PANGO_WEIGHT_NORMAL,
                    vm_fade(canvas->palette.ink, VM_ALPHA_CAPTION), y);
    return TRUE;
}

gboolean vm_canvas_grid_line(VmCanvas *canvas, double y, const char *text)
{
    vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_GRID), 0, floor(y),
                   canvas->axis.width, 1);
    return vm_canvas_caption(canvas, y, text);
}

void vm_canvas_frequency_grid(VmCanvas *canvas, double top_hz, double bottom_y)
{
    int step_khz = 1;
    gboolean is_named = FALSE;

    while (step_khz * 1000 * bottom_y < FIGURE_PX * top_hz && step_khz * 2000 < top_hz)
        step_khz *= 2;

    /* From the top down, so that the lowest line is named in the plot if none could be beside it.
     */
    for (int khz = ((int)ceil(top_hz / 1000) - 1) / step_khz * step_khz; khz > 0; khz -= step_khz) {
        g_autofree char *text = g_strdup_printf(_("%d kHz"), khz);
        double y = bottom_y * (1 - khz * 1000 / top_hz);

        is_named |= vm_canvas_grid_line(canvas, y, text);
        if (!is_named && khz == step_khz) {
            double width = vm_canvas_set_text(canvas, text, PANGO_WEIGHT_NORMAL);

            vm_canvas_fill(canvas, canvas->palette.background, 0, round(y - FIGURE_PX / 2.0),
                           width + GUTTER_PADDING_PX, FIGURE_PX);
            vm_canvas_show_text(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_CAPTION),
                                GUTTER_PADDING_PX / 2.0, y);
        }
    }
}

VmFrames vm_canvas_list_frames(VmCanvas *canvas, double min_spacing_px)
{
    const VmProject *project = canvas->state->project;
    VmSpan visible = vm_view_get_visible(canvas->view);
    double spacing_px =
        (double)project->rate_hz / VM_FRAMES_PER_S / vm_axis_samples_per_px(&canvas->axis);
    gint64 step = (gint64)ceil(min_spacing_px / spacing_px);
    gint64 first = MAX(vm_sample_to_frame(visible.start, project->rate_hz) / step - 1, 0) * step;
    gint64 last = vm_sample_to_frame(visible.end, project->rate_hz) + step;

    return (VmFrames){first, MIN(last, project->pitch->n_frames - 1), step, spacing_px};
}

GArray *vm_canvas_list_patches(VmCanvas *canvas)
{
    const VmAxis *axis = &canvas->axis;
    const VmLabels *labels = canvas->state->project->labels;
    const VmStretch *stretches = vm_labels_get_stretches(labels);
    GArray *patches = g_array_new(FALSE, FALSE, sizeof(VmPatch));
    double end = fmin(axis->width, vm_axis_pixel(axis, canvas->state->sound->n_samples));
    double x = 0;

    while (x < end) {
        gint64 sample = (gint64)floor(vm_axis_position(axis, x + 0.5));
        const VmStretch *stretch = &stretches[vm_labels_find(labels, sample)];
        double left = x == 0 ? fmin(vm_axis_pixel(axis, stretch->span.start), 0) : x;

        x = fmax(vm_axis_pixel(axis, stretch->span.end), x + 1);

        VmPatch patch = {left, x, stretch->label, stretch->state};

        g_array_append_val(patches, patch);
    }
    return patches;
}

void vm_canvas_mark_doubts(VmCanvas *canvas, double top)
{
    const VmReview *review = vm_document_get_review(vm_view_get_document(canvas->view));
    const VmAxis *axis = &canvas->axis;
    double n_in_view =
        vm_review_get_n_open(review) * axis->range.length / (double)canvas->state->sound->n_samples;
    gboolean is_crowded = n_in_view > MAX_ROUND_DOUBTS;
    VmPixels crowd = is_crowded ? vm_pixels_new((int)axis->width, DOUBT_PX) : (VmPixels){0};
    double x = 0;

    while (x < axis->width) {
        VmSpan slot = {vm_axis_sample(axis, x), vm_axis_sample(axis, x + DOUBT_PX) + 1};
        int rank = vm_review_find(review, slot);

        if (rank < 0) {
            x += DOUBT_PX;
            continue;
        }

        const VmDoubt *doubt = vm_review_get_doubt(review, rank);
        GdkRGBA colour = vm_fade(canvas->palette.doubt, vm_doubt_opacity(doubt));
        double left = fmax(vm_axis_pixel(axis, doubt->span.start), x);

        x = fmax(vm_axis_pixel(axis, doubt->span.end), left + DOUBT_PX);
        if (is_crowded) {
            vm_pixels_fill(crowd, (int)left, 0, (int)x, DOUBT_PX, vm_pack(colour));
        } else {
            vm_canvas_round_rectangle(
                canvas, GRAPHENE_RECT_INIT((float)left, (float)top, (float)(x - left), DOUBT_PX),
                DOUBT_PX / 2.0);
            vm_canvas_set_colour(canvas, colour);
            cairo_fill(canvas->cr);
        }
        x++;
    }
    if (is_crowded)
        vm_canvas_paint(canvas, crowd, top);
}

double vm_round_step(double value)
{
    double decade = pow(10, floor(log10(value)));

    if (value <= decade)
        return decade;
    if (value <= 2 * decade)
        return 2 * decade;
    return value <= 5 * decade ? 5 * decade : 10 * decade;
}

int vm_count_decimals(double step)
{
    return MAX((int)ceil(-log10(step) - 1e-9), 0);
}
