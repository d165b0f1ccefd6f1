#include "core/synthesis/estimate.h"

#include "core/synthesis/envelope.h"

/* Noise has no period to keep to, so it is taken in short frames, and a burst stays sharp. */
#define MAX_NOISE_FRAME_S 0.004
#define NOISE_STEPS 2.0
#define NOISE_HALF_WINDOW_S 0.006

void vm_append_slots(GArray *slots, const VmRecipe *recipe, VmSlot period, gboolean divisible)
{
    int n_parts = 1;
    if (divisible && recipe->corrects && recipe->filter.model->fit_spectrum &&
        period.label == VM_LABEL_UNVOICED)
        n_parts = (int)ceil(period.length / (MAX_NOISE_FRAME_S * recipe->filter.rate_hz));
    for (int i = 0; i < n_parts; i++) {
        const VmSlot part = {period.start + period.length * i / n_parts, period.length / n_parts,
                             period.label};
        g_array_append_val(slots, part);
    }
}

/* Pulses that are labelled U must lose their pitch, which only frames of one period ensure. */
static gboolean has_pulses(const VmVoice *voice, double position)
{
    return vm_marks_is_locked(voice->marks, llround(position));
}

static VmFrames *lay_out(const VmRecipe *recipe, const GArray *marks)
{
    const VmVoice *voice = recipe->voice;
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(VmSlot));
    for (guint i = 1; i + 2 < marks->len; i++) {
        const double start = g_array_index(marks, double, i);
        const double length = g_array_index(marks, double, i + 1) - start;
        const double middle = start + length / 2;
        const VmSlot period = {start, length, vm_labels_at(voice->labels, llround(middle))};
        vm_append_slots(slots, recipe, period, !has_pulses(voice, middle));
    }
    return vm_frames_new(slots, recipe->filter.model->count_coefficients(recipe->filter.order));
}

/* The harmonics of each period, taken as voiced, and measured when first wanted. */
typedef struct {
    const VmSound *sound;
    const GArray *marks;
    VmHarmonics **measured;
    VmFftCache ffts;
} Periods;

static const VmHarmonics *harmonics_of(Periods *periods, guint index)
{
    if (!periods->measured[index]) {
        const double *marks = &g_array_index(periods->marks, double, index);
        const VmFrame frame = {
            .start = marks[0], .length = marks[1] - marks[0], .label = VM_LABEL_VOICED};
        periods->measured[index] = vm_harmonics_measure(periods->sound, vm_frame_centre(&frame),
                                                        frame.length, 1, &periods->ffts);
    }
    return periods->measured[index];
}

static void colour_frame(const VmRecipe *recipe, Periods *periods, guint index, VmFrame *frame)
{
    if (frame->label == VM_LABEL_VOICED) {
        vm_envelope_fit(recipe, harmonics_of(periods, index - 1), harmonics_of(periods, index),
                        harmonics_of(periods, index + 1), frame);
        return;
    }
    const gboolean pulsed = has_pulses(recipe->voice, vm_frame_middle(frame));
    const double half_window =
        pulsed ? frame->length : NOISE_HALF_WINDOW_S * recipe->filter.rate_hz;
    g_autofree VmHarmonics *own = vm_harmonics_measure(
        periods->sound, vm_frame_centre(frame), half_window, pulsed ? 1 : (int)NOISE_STEPS, &periods->ffts);
    vm_envelope_fit(recipe, NULL, own, NULL, frame);
}

VmFrames *vm_estimate(const VmRecipe *recipe, VmSpan span, int n_extra, gboolean with_silent)
{
    const VmSound *sound = recipe->voice->sound;
    const VmFilter *filter = &recipe->filter;
    g_autoptr(GArray) marks = vm_marks_list(recipe->voice->marks, span, n_extra + 2);
    VmFrames *frames = lay_out(recipe, marks);

    Periods periods = {sound, marks, g_new0(VmHarmonics *, marks->len), {{0}}};
    guint index = 0;
    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        while (g_array_index(marks, double, index + 1) < vm_frame_middle(frame))
            index++;
        if (frame->label == VM_LABEL_SILENT && !with_silent)
            continue;
        if (!recipe->corrects || !filter->model->fit_spectrum)
            filter->model->fit_period(filter, sound, frame);
        if (vm_recipe_is_coloured(recipe))
            colour_frame(recipe, &periods, index, frame);
    }
    for (guint i = 0; i < marks->len; i++)
        g_free(periods.measured[i]);
    g_free(periods.measured);
    vm_fft_cache_clear(&periods.ffts);
    return frames;
}
