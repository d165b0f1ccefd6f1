#include "core/voice/pulse-shape.h"

#include "core/voice/envelope.h"
#include "core/voice/method.h"

#define N_PROBES 96
/* Harmonics that agree less than this among themselves keep nearly the glottal pulse's phase. */
#define PRIOR_SHARE 0.1F

G_STATIC_ASSERT(VM_N_PULSE_PHASES <= VM_N_STEADIED);

typedef struct {
    const VmFilter *filter;
    const VmVoice *voice;
    int n_probes;
    gint64 samples[N_PROBES];
    float complex found[N_PROBES][VM_N_PULSE_PHASES];
} Survey;

/* Finds the harmonics of one period, less the phases that synthesis would give them. */
static void probe(gsize index, gpointer data)
{
    Survey *survey = data;
    const gint64 sample = survey->samples[index];
    const VmFilter *filter = survey->filter;
    g_autoptr(GArray) list = vm_marks_list(survey->voice->marks, (VmSpan){sample, sample}, 1);
    const double *marks = &g_array_index(list, double, 0);
    g_autofree float *coefficients = g_new0(float, filter->order);
    VmFrame frame = {.start = marks[0],
                     .length = marks[1] - marks[0],
                     .label = VM_LABEL_VOICED,
                     .filter = coefficients};
    const double centre = vm_frame_centre(&frame);
    VmFftCache ffts = {0};
    g_autofree VmHarmonics *harmonics =
        vm_harmonics_measure(survey->voice->sound, centre, frame.length, &ffts);
    vm_fft_cache_clear(&ffts);
    float correction[VM_N_BANDS];
    vm_envelope_fit(filter, harmonics, &frame, correction);

    for (int h = 1; h <= VM_N_PULSE_PHASES && h < harmonics->n; h++) {
        const double frequency = h / frame.length;
        const double phase = filter->model->find_phase(filter, coefficients, frequency) +
                             2 * G_PI * frequency * (centre - frame.start);
        const float complex given =
            filter->polarity * vm_multiply(vm_glottal_turn((float)h), cexpf(I * (float)phase));
        const float complex value = harmonics->values[h];
        survey->found[index][h - 1] = vm_multiply(value, conjf(given)) + PRIOR_SHARE * cabsf(value);
    }
}

/* At even steps through all that is voiced. */
static void place_probes(Survey *survey)
{
    const VmStretch *stretches = vm_labels_get_stretches(survey->voice->labels);
    const gsize n_stretches = vm_labels_get_n_stretches(survey->voice->labels);
    gint64 n_voiced = 0;
    for (gsize i = 0; i < n_stretches; i++)
        if (stretches[i].label == VM_LABEL_VOICED)
            n_voiced += vm_span_length(stretches[i].span);

    const gint64 step = n_voiced / N_PROBES + 1;
    gint64 offset = step / 2;
    for (gsize i = 0; i < n_stretches; i++) {
        if (stretches[i].label != VM_LABEL_VOICED)
            continue;
        for (; offset < vm_span_length(stretches[i].span); offset += step)
            survey->samples[survey->n_probes++] = stretches[i].span.start + offset;
        offset -= vm_span_length(stretches[i].span);
    }
}

VmPulsePhases vm_find_pulse_phases(const VmVoice *voice)
{
    g_autoptr(VmSettings) defaults = vm_settings_new();
    VmVoice plain = *voice;
    plain.settings = defaults;
    const VmMethod method = vm_method_make(&plain, (VmNeeds){0});
    Survey survey = {.filter = &method.filter, .voice = &plain};
    place_probes(&survey);
    vm_job_run_parallel(NULL, NULL, survey.n_probes, probe, &survey, NULL);

    VmPulsePhases phases = {0};
    for (int i = 0; i < VM_N_PULSE_PHASES; i++) {
        float complex sum = 0;
        for (int k = 0; k < survey.n_probes; k++)
            sum += survey.found[k][i];
        if (vm_power(sum) > 0)
            phases.degrees[i] = (int)lround(cargf(sum) * 180 / G_PI);
    }
    return phases;
}

void vm_pulse_phases_fill(const VmPulsePhases *phases, float *radians)
{
    for (int i = 0; i < VM_N_PULSE_PHASES; i++)
        radians[i] = (float)(phases->degrees[i] * G_PI / 180);
}
