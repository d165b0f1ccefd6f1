/* `csound-poles`: lpanal's frames with a radius and an angle for each pole.
 *
 * Csound sorts the poles by the size of their angles. It then mixes two frames, or two files, place
 * by place, multiplies the poles out in that order, and calls the nth pair the nth formant. Adding
 * whole turns to an angle changes no pole, but lets us choose its place: the formants come first,
 * and a real pole never meets a complex one. */
#include "core/base/error.h"
#include "core/formats/export/lpanal.h"
#include "core/formats/export/poles/places.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAGIC 2399
#define VALUES_PER_POLE 2
#define POLE_DIGITS 10
/* lpinterp needs equal orders, so only the rate has a say. */
#define HZ_PER_POLE 1000
#define EXTRA_ORDER 16
#define TURN_BITS 6
#define FRAMES_PER_TASK 100
#define FRAMES_PER_BATCH (16 * FRAMES_PER_TASK)

G_STATIC_ASSERT(VM_PLACES_MAX_ORDER / 2 <= 1 << TURN_BITS);

typedef struct {
    VmFilterFrame filter;
    double a[VM_PLACES_MAX_ORDER + 1];
    gboolean factored;
    VmPlaces places;
} Frame;

typedef struct {
    const VmExport *export;
    VmFrameGrid grid;
    VmPlaces last;
    gint64 n_written;
    int n_waiting;
    Frame waiting[FRAMES_PER_BATCH];
} Writer;

static int choose_order(const VmExport *export)
{
    const VmVoice *voice = &export->source->voice;
    const VmSettings *settings = voice->settings;
    const int asked =
        settings->model == VM_MODEL_LPC ? vm_settings_get_order(settings, settings->window_ms) : 0;
    const int wanted = asked ? asked : voice->sound->rate_hz / HZ_PER_POLE + EXTRA_ORDER;
    const int order = CLAMP(wanted + wanted % 2, VM_PLACES_MIN_ORDER, VM_PLACES_MAX_ORDER);
    if (asked && order != asked)
        vm_notice(
            export->notices,
            _("A pole file takes an even order from %d to %d, so the filters of order %d were "
              "fitted again at %d"),
            VM_PLACES_MIN_ORDER, VM_PLACES_MAX_ORDER, asked, order);
    return order;
}

/* The frame of the pitch track that is nearest to a waiting one. */
static gint64 find_track_frame(const Writer *writer, int index)
{
    return llround((double)(writer->n_written + index) * VM_FRAMES_PER_S /
                   writer->grid.frames_per_s);
}

/* Giving the filter our formants has changed it a little. Pulses at the frame's pitch are to come
 * out as loud as before. */
static void keep_level(Frame *frame, int rate_hz)
{
    const double spacing = 2 * G_PI * frame->filter.pitch_hz / rate_hz;
    double before = 0;
    double after = 0;
    for (int harmonic = 1; harmonic * spacing < G_PI; harmonic++) {
        const double complex z = cexp(I * (harmonic * spacing));
        double complex sum = 0;
        for (int m = 0; m <= frame->filter.order; m++)
            sum = sum * z + frame->a[m];
        before += 1 / creal(sum * conj(sum));
        after += vm_places_get_power(&frame->places, harmonic * spacing);
    }
    if (after > 0)
        frame->filter.gain *= sqrt(before / after);
}

static void factor_part(gsize index, gpointer data)
{
    Writer *writer = data;
    const VmVoice *voice = &writer->export->source->voice;
    const int start = (int)index * FRAMES_PER_TASK;
    const int end = MIN(start + FRAMES_PER_TASK, writer->n_waiting);
    const VmSpan track = {find_track_frame(writer, start), find_track_frame(writer, end - 1) + 1};
    g_autofree VmFormants *formants = g_new(VmFormants, track.end - track.start);
    vm_formants_find(voice, track, formants);
    for (int i = start; i < end; i++) {
        Frame *frame = &writer->waiting[i];
        frame->factored = vm_places_find(&frame->places, frame->a, writer->grid.order,
                                         &formants[find_track_frame(writer, i) - track.start],
                                         voice->sound->rate_hz);
        if (frame->places.has_formants && frame->filter.pitch_hz > 0)
            keep_level(frame, voice->sound->rate_hz);
    }
}

/* Multiplied out by rising frequency, more than about 50 poles would lose all their digits. With
 * their indices' bits reversed, those so far are always spread round the circle. */
static int count_turns(int pair)
{
    int turns = 0;
    for (int bit = 0; pair >= VM_N_FORMANTS && bit < TURN_BITS; bit++)
        turns |= (pair >> bit & 1) << (TURN_BITS - 1 - bit);
    return turns;
}

static void write_pole(VmOutput *out, double radius, double angle)
{
    vm_output_real_line(out, radius, POLE_DIGITS);
    vm_output_real_line(out, angle, VM_FILTER_DIGITS);
}

static void write_places(VmOutput *out, const VmPlaces *places)
{
    for (int i = 0; i < places->n_pairs; i++) {
        const double angle = carg(places->pairs[i]) + 2 * G_PI * count_turns(i);
        write_pole(out, cabs(places->pairs[i]), -angle);
        write_pole(out, cabs(places->pairs[i]), angle);
    }
    for (int i = 0; i < VM_PLACES_N_REALS; i++)
        write_pole(out, places->reals[i], 2 * G_PI * ((1 << TURN_BITS) + i));
}

/* A filter that could not be factored is replaced by the one before. */
static void write_frame(Writer *writer, Frame *frame)
{
    if (frame->factored) {
        vm_places_follow(&frame->places, &writer->last,
                         writer->export->source->voice.sound->rate_hz);
        writer->last = frame->places;
    }
    vm_csound_write_leading(writer->export->out, &frame->filter);
    write_places(writer->export->out, &writer->last);
}

/* The fitting reports the progress, and the next step of the job reports a cancelling. */
static void write_waiting(Writer *writer)
{
    const VmJob *job = writer->export->job;
    const VmJob quiet = {.cancellable = job ? job->cancellable : NULL};
    const gsize n_tasks = (writer->n_waiting + FRAMES_PER_TASK - 1) / FRAMES_PER_TASK;
    if (vm_job_run_parallel(&quiet, _("Finding formants"), n_tasks, factor_part, writer, NULL))
        for (int i = 0; i < writer->n_waiting; i++)
            write_frame(writer, &writer->waiting[i]);
    writer->n_written += writer->n_waiting;
    writer->n_waiting = 0;
}

static void take_frame(const VmFilterFrame *filter, gpointer data)
{
    Writer *writer = data;
    Frame *frame = &writer->waiting[writer->n_waiting++];
    memcpy(frame->a, filter->a, (filter->order + 1) * sizeof *frame->a);
    frame->filter = *filter;
    frame->filter.a = frame->a;
    if (writer->n_waiting == FRAMES_PER_BATCH ||
        writer->n_written + writer->n_waiting == writer->grid.n_frames)
        write_waiting(writer);
}

gboolean vm_export_csound_poles(const VmExport *export, GError **error)
{
    g_autofree Writer *writer = g_new0(Writer, 1);
    writer->export = export;
    if (!vm_csound_make_grid(export, &writer->grid, error))
        return FALSE;
    const int order = writer->grid.order = choose_order(export);
    vm_places_start(&writer->last, order, export->source->voice.sound->rate_hz);
    vm_csound_write_header(export, writer->grid, MAGIC, order + VM_PLACES_N_REALS, VALUES_PER_POLE);
    return vm_export_frames(export, writer->grid, take_frame, writer, error);
}
