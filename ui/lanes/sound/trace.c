#include "ui/lanes/sound/trace.h"

/* Each column of pixels is the mean of this many slices, which smooths steep lines. */
#define SLICES 4
#define PEN_RADIUS_PX 0.65
/* With more samples than this to a slice, the wave's peaks stand in for its samples. */
#define MAX_SAMPLES_PER_SLICE 8
#define ROUGHNESS 0.125
#define DOT_RADIUS_PX 2.5
#define MIN_DOT_SPACING_PX 10

typedef struct {
    double *edges;   /* [n_columns + 1]: where in the wave each column begins */
    VmPeaks *slices; /* [n_columns × SLICES]: the values that the wave passes through in each */
    int n_columns;
    int n_rows;
    double rows_per_unit;
    double pen_radius; /* device pixels */
} Trace;

static void slice_peaks(Trace *trace, const VmWave *wave)
{
    for (int column = 0; column < trace->n_columns; column++) {
        VmSpan span = {(gint64)trace->edges[column], (gint64)trace->edges[column + 1] + 1};
        VmPeaks peaks = vm_wave_get_rough_peaks(wave, span, ROUGHNESS);

        for (int i = 0; i < SLICES; i++)
            trace->slices[column * SLICES + i] = peaks;
    }
}

static float interpolate(const float *samples, double position)
{
    gint64 before = (gint64)position;
    float share = (float)(position - (double)before);

    return samples[before] + share * (samples[before + 1] - samples[before]);
}

static void slice_samples(Trace *trace, VmWave *wave)
{
    const double *edges = trace->edges;
    VmSpan span = {(gint64)edges[0] - 1, (gint64)edges[trace->n_columns] + 3};
    g_autofree float *samples = g_new(float, vm_span_length(span));

    if (!vm_wave_read(wave, span, samples)) {
        slice_peaks(trace, wave); /* Until its samples are back. */
        return;
    }
    for (int i = 0; i < trace->n_columns * SLICES; i++) {
        int column = i / SLICES;
        double step = (edges[column + 1] - edges[column]) / SLICES;
        double from = edges[column] - (double)span.start + (i % SLICES) * step;
        float first = interpolate(samples, from);
        float last = interpolate(samples, from + step);
        VmPeaks peaks = {MIN(first, last), MAX(first, last)};

        for (gint64 n = (gint64)from + 1; (double)n < from + step; n++)
            peaks = (VmPeaks){MIN(peaks.low, samples[n]), MAX(peaks.high, samples[n])};
        trace->slices[i] = peaks;
    }
}

/* The rows, with fractions, that a round pen covers in one slice as it follows the wave.
 * pen[reach + 1] is its half height at each distance in slices. */
static VmPeaks cover_slice(const Trace *trace, int slice, const float *pen, int reach)
{
    float middle = (float)trace->n_rows / 2;
    float rows_per_unit = (float)trace->rows_per_unit;
    float bottom = (float)trace->n_rows;
    VmPeaks rows = {bottom, 0};

    for (int i = MAX(slice - reach, 0); i <= MIN(slice + reach, trace->n_columns * SLICES - 1);
         i++) {
        float half_height = pen[ABS(i - slice)];

        rows.low = MIN(rows.low, middle - trace->slices[i].high * rows_per_unit - half_height);
        rows.high = MAX(rows.high, middle - trace->slices[i].low * rows_per_unit + half_height);
    }
    return (VmPeaks){MAX(rows.low, 0), MIN(rows.high, bottom)};
}

/* Records in `steps` that the coverage changes by `change` from row `y` on. */
static void add_edge(float *steps, float y, float change)
{
    int row = (int)y;
    float late = y - (float)row;

    steps[row] += change * (1 - late);
    steps[row + 1] += change * late;
}

static cairo_surface_t *rasterise(const Trace *trace)
{
    cairo_surface_t *mask =
        cairo_image_surface_create(CAIRO_FORMAT_A8, trace->n_columns, trace->n_rows);
    guint8 *pixels = cairo_image_surface_get_data(mask);
    gsize stride = (gsize)cairo_image_surface_get_stride(mask);
    int reach = (int)(trace->pen_radius * SLICES);
    g_autofree float *pen = g_new0(float, reach + 1);
    g_autofree float *steps = g_new0(float, trace->n_rows + 2);

    for (int i = 0; i <= reach; i++)
        pen[i] = (float)sqrt(pow(trace->pen_radius, 2) - pow((double)i / SLICES, 2));

    for (int column = 0; column < trace->n_columns; column++) {
        int first = trace->n_rows;
        int last = 0;
        float coverage = 0.5F;

        for (int i = 0; i < SLICES; i++) {
            VmPeaks rows = cover_slice(trace, column * SLICES + i, pen, reach);

            add_edge(steps, rows.low, 255.0F / SLICES);
            add_edge(steps, rows.high, -255.0F / SLICES);
            first = MIN(first, (int)rows.low);
            last = MAX(last, (int)rows.high + 1);
        }
        for (int row = first; row <= last; row++) {
            coverage += steps[row];
            steps[row] = 0;
            if (row < trace->n_rows)
                pixels[row * stride + column] = (guint8)coverage;
        }
    }
    cairo_surface_mark_dirty(mask);
    return mask;
}

static void draw_dots(VmCanvas *canvas, VmWave *wave, double full_scale)
{
    VmSpan span =
        vm_span_intersect(vm_axis_span(&canvas->axis), vm_sound_span(canvas->state->sound));
    g_autofree float *samples = g_new(float, vm_span_length(span));

    vm_wave_read(wave, span, samples);
    for (gint64 n = span.start; n < span.end; n++) {
        cairo_new_sub_path(canvas->cr);
        cairo_arc(canvas->cr, vm_axis_x(&canvas->axis, (double)n),
                  canvas->height / 2 * (1 - samples[n - span.start] / full_scale), DOT_RADIUS_PX, 0,
                  2 * G_PI);
    }
    cairo_fill(canvas->cr);
}

void vm_trace_draw(VmCanvas *canvas, VmWave *wave, const VmTreatment *treatment, double full_scale,
                   GdkRGBA colour)
{
    const VmAxis *axis = &canvas->axis;
    int n_columns = (int)axis->width * canvas->scale;
    int n_rows = (int)canvas->height * canvas->scale;
    g_autofree VmPeaks *slices = g_new0(VmPeaks, (gsize)n_columns * SLICES);
    g_autofree double *edges = g_new0(double, n_columns + 1);
    Trace trace = {
        edges, slices, n_columns, n_rows, n_rows / (2 * full_scale), PEN_RADIUS_PX * canvas->scale};

    for (int i = 0; i <= n_columns; i++)
        edges[i] =
            vm_treatment_to_result(treatment, vm_axis_position(axis, (double)i / canvas->scale));
    if (edges[n_columns] - edges[0] > (double)n_columns * SLICES * MAX_SAMPLES_PER_SLICE)
        slice_peaks(&trace, wave);
    else
        slice_samples(&trace, wave);

    cairo_surface_t *mask = rasterise(&trace);

    cairo_surface_set_device_scale(mask, canvas->scale, canvas->scale);
    vm_canvas_set_colour(canvas, colour);
    cairo_mask_surface(canvas->cr, mask, 0, 0);
    cairo_surface_destroy(mask);

    if (!vm_treatment_moves(treatment) && vm_axis_samples_per_px(axis) * MIN_DOT_SPACING_PX <= 1)
        draw_dots(canvas, wave, full_scale);
}

double vm_trace_find_peak(const VmWave *wave, VmSpan span)
{
    VmPeaks peaks = vm_wave_get_peaks(wave, span);

    return fmaxf(-peaks.low, peaks.high);
}
