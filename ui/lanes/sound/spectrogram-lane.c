/* Spectrograms of the original, the replica and the result, on one scale of colour. */
#include "core/dsp/spectrum.h"
#include "ui/lanes/drawing/hash.h"
#include "ui/lanes/formants/tracks.h"
#include "ui/lanes/sound/sound-lanes.h"
#include "ui/lanes/sound/spectra.h"

#include <glib/gi18n.h>
#include <xxhash.h>

/* A tall lane has more rows: as many as the longest frame can tell apart. */
#define MIN_ROWS 128
#define MAX_ROWS 256
#define MAX_COLUMNS 400
#define SPARE_COLUMNS 3
#define N_SHADES 256
/* Close up, short frames show each pulse; from afar, long ones show the harmonics. */
#define MIN_FRAME_S 0.006
#define MAX_FRAME_S 0.032
#define MAX_FRAME_SAMPLES 2048
#define HOPS_PER_FRAME 6
/* The level, from 0 to 1, at which the shade is the pure middle colour. */
#define MIDDLE_LEVEL 0.65

typedef struct {
    double hop; /* samples; column i lies at i × hop, so that scrolling does not shimmer */
    gint64 first;
    int n_columns;
    int n_rows;
    int frame_samples;
} Columns;

/* A column's shades from the bottom up, and a hash of all that they follow from. */
typedef struct {
    guint64 hash;
    guint8 shades[MAX_ROWS];
} Column;

/* An edit or a scroll leaves most columns as they were. Column i is kept at i modulo their number.
 */
typedef struct {
    VmFormantHandle handle; /* first, where the tracks look for it */
    Column kept[MAX_COLUMNS + SPARE_COLUMNS];
} Memory;

static guint32 pack(GdkRGBA from, GdkRGBA to, double share, double alpha)
{
    return vm_pack(vm_fade(vm_flatten(from, vm_fade(to, share)), alpha));
}

/* From clear, through colour, to ink: shades[N_SHADES], as cairo's pixels. */
static void make_shades(const VmPalette *palette, guint32 *shades)
{
    for (int i = 0; i < N_SHADES; i++) {
        double level = (double)i / (N_SHADES - 1);

        if (level < MIDDLE_LEVEL)
            shades[i] = pack(palette->spectrum_low, palette->spectrum_middle, level / MIDDLE_LEVEL,
                             pow(level / MIDDLE_LEVEL, 1.5));
        else
            shades[i] = pack(palette->spectrum_middle, palette->spectrum_high,
                             (level - MIDDLE_LEVEL) / (1 - MIDDLE_LEVEL), 1);
    }
}

static Columns plan_columns(VmCanvas *canvas)
{
    VmRange range = canvas->axis.range;
    double rate_hz = canvas->state->sound->rate_hz;
    double hop = fmax(range.length / fmin(MAX_COLUMNS, canvas->axis.width), 1);
    double frame = CLAMP(HOPS_PER_FRAME * hop, MIN_FRAME_S * rate_hz, MAX_FRAME_S * rate_hz);

    return (Columns){hop, (gint64)(range.start / hop), (int)(range.length / hop) + SPARE_COLUMNS,
                     canvas->height > MAX_ROWS ? MAX_ROWS : MIN_ROWS,
                     (int)fmin(frame, MAX_FRAME_SAMPLES)};
}

static Column *find_column(VmCanvas *canvas, gint64 index)
{
    Memory *memory = canvas->memory;

    return &memory->kept[(guint64)index % G_N_ELEMENTS(memory->kept)];
}

/* Brings the kept columns up to date. */
static void measure_columns(VmCanvas *canvas, VmSignal signal, Columns columns)
{
    VmWave *wave = vm_document_get_wave(vm_view_get_document(canvas->view), signal);
    const VmTreatment *treatment =
        signal == VM_SIGNAL_RESULT ? canvas->state->treatment : &vm_replica_treatment;
    VmSpectrumScale scale = vm_spectrum_scale_for(canvas);
    double band_share = scale.top_hz / (canvas->state->sound->rate_hz / 2.0);
    g_autoptr(VmSpectrum) spectrum =
        vm_spectrum_new(columns.frame_samples, (int)(columns.n_rows / 2.0 / band_share));
    double bins_per_row = band_share * (vm_spectrum_get_n_bins(spectrum) - 1) / columns.n_rows;
    const double setting[] = {columns.frame_samples, columns.n_rows, band_share, scale.top_power};
    guint64 seed = vm_hash_add_all(0, setting, G_N_ELEMENTS(setting));
    g_autofree float *samples = g_new(float, columns.frame_samples);
    float levels[MAX_ROWS];

    for (gint64 index = columns.first; index < columns.first + columns.n_columns; index++) {
        Column *column = find_column(canvas, index);
        gint64 start = llround(vm_treatment_to_result(treatment, (double)index * columns.hop)) -
                       columns.frame_samples / 2;

        vm_wave_read_near(wave, (VmSpan){start, start + columns.frame_samples}, (gint64)columns.hop,
                          samples);

        guint64 hash = XXH3_64bits_withSeed(samples, columns.frame_samples * sizeof *samples, seed);

        if (hash == column->hash)
            continue;
        column->hash = hash;
        vm_spectrum_scale_levels(&scale, vm_spectrum_measure(spectrum, samples), bins_per_row,
                                 columns.n_rows, levels);
        for (int row = 0; row < columns.n_rows; row++)
            column->shades[row] = (guint8)(levels[row] * (N_SHADES - 1));
    }
}

static cairo_surface_t *make_image(VmCanvas *canvas, Columns columns)
{
    VmPixels pixels = vm_pixels_new(columns.n_columns, columns.n_rows);
    guint32 shades[N_SHADES];

    make_shades(&canvas->palette, shades);
    for (int x = 0; x < columns.n_columns; x++) {
        const Column *column = find_column(canvas, columns.first + x);

        for (int row = 0; row < columns.n_rows; row++)
            pixels.at[(columns.n_rows - 1 - row) * pixels.stride + x] = shades[column->shades[row]];
    }
    cairo_surface_mark_dirty(pixels.image);
    return pixels.image;
}

static void draw_spectrogram(VmCanvas *canvas, VmSignal signal)
{
    Columns columns = plan_columns(canvas);

    measure_columns(canvas, signal, columns);

    cairo_surface_t *image = make_image(canvas, columns);

    cairo_save(canvas->cr);
    cairo_translate(canvas->cr,
                    vm_axis_x(&canvas->axis, ((double)columns.first - 0.5) * columns.hop), 0);
    cairo_scale(canvas->cr, columns.hop / vm_axis_samples_per_px(&canvas->axis),
                canvas->height / columns.n_rows);
    cairo_set_source_surface(canvas->cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(canvas->cr), CAIRO_FILTER_BILINEAR);
    cairo_pattern_set_extend(cairo_get_source(canvas->cr), CAIRO_EXTEND_PAD);
    /* Nothing lies beneath it yet, so there is nothing to blend with. */
    cairo_set_operator(canvas->cr, CAIRO_OPERATOR_SOURCE);
    cairo_paint(canvas->cr);
    cairo_restore(canvas->cr);
    cairo_surface_destroy(image);
    vm_canvas_frequency_grid(canvas, vm_spectrum_scale_for(canvas).top_hz, canvas->height);
}

static void draw_original(VmCanvas *canvas)
{
    vm_canvas_title(canvas, _("Original"), canvas->palette.original);
    draw_spectrogram(canvas, VM_SIGNAL_ORIGINAL);
}

static void draw_replica(VmCanvas *canvas)
{
    vm_canvas_title(canvas, _("Replica"), canvas->palette.replica);
    draw_spectrogram(canvas, VM_SIGNAL_REPLICA);
}

static void draw_result(VmCanvas *canvas)
{
    vm_canvas_title(canvas, _("Result"), canvas->palette.result);
    draw_spectrogram(canvas, VM_SIGNAL_RESULT);
}

const VmLaneKind vm_original_spectrogram_lane = {
    .name = N_("Spectrogram of the original"),
    .css_class = "spectrogram",
    .min_height = 64,
    .weight = 3,
    .ignores_edits = TRUE,
    .memory_size = sizeof(Memory),
    .variant = VM_SIGNAL_ORIGINAL,
    .has_formants = TRUE,
    .draw = draw_original,
    .draw_overlay = vm_tracks_draw,
    .pick_tool = vm_tracks_pick_tool,
};

const VmLaneKind vm_replica_spectrogram_lane = {
    .name = N_("Spectrogram of the replica"),
    .css_class = "spectrogram",
    .min_height = 64,
    .weight = 3,
    .redraw_on = VM_VIEW_REPLICA,
    .memory_size = sizeof(Memory),
    .draw = draw_replica,
};

const VmLaneKind vm_result_spectrogram_lane = {
    .name = N_("Spectrogram of the result"),
    .css_class = "spectrogram",
    .min_height = 112,
    .weight = 5,
    .redraw_on = VM_VIEW_REPLICA,
    .memory_size = sizeof(Memory),
    .variant = VM_SIGNAL_RESULT,
    .has_formants = TRUE,
    .draw = draw_result,
    .draw_overlay = vm_tracks_draw,
    .pick_tool = vm_tracks_pick_tool,
};
