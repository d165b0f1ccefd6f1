#include "core/composition/treatment.h"

#include "core/base/error.h"
#include "core/composition/formant-curves.h"
#include "core/composition/new-marks.h"
#include "core/composition/timing.h"
#include "core/settings/melody.h"

#include <glib/gi18n.h>

/* The pitch was measured after the vocal tract, which answers a pulse about this much later. */
#define PITCH_LEAD_S 0.0015

const VmTreatment vm_replica_treatment = {.is_neutral = TRUE};

static gboolean changes(const VmSettings *settings, VmCurveKind kind, double neutral)
{
    return settings->curves[kind] && !vm_curve_is(settings->curves[kind], neutral);
}

static gboolean moves(const VmSettings *settings)
{
    return changes(settings, VM_CURVE_TRANSPOSE, 0) || settings->curves[VM_CURVE_PITCH] ||
           changes(settings, VM_CURVE_INTONATION, 1) || changes(settings, VM_CURVE_STRETCH, 1) ||
           settings->curves[VM_CURVE_TIME_MAP];
}

gboolean vm_settings_compose(const VmSettings *settings)
{
    return moves(settings) || changes(settings, VM_CURVE_GAIN, 0) ||
           changes(settings, VM_CURVE_FORMANT, 0) || vm_formant_curves_act(settings->curves) ||
           settings->curves[VM_CURVE_DEPTH] || changes(settings, VM_CURVE_WHISPER, 0) ||
           settings->window_ms > 0 || settings->source || settings->pauses == VM_PAUSES_KEEP;
}

gboolean vm_treatment_check_length(const VmSettings *settings, const VmSound *sound, GError **error)
{
    const double longest_s = vm_timing_longest_s(settings, vm_sound_duration_s(sound));
    if (longest_s * sound->rate_hz <= (double)VM_MAX_SAMPLES + 1)
        return TRUE;
    g_set_error(
        error, VM_ERROR, VM_ERROR_USAGE,
        _("--stretch and --time-map would make %.0f s, over the limit of 500 million samples"),
        longest_s);
    return FALSE;
}

/* What intonation moves about: the voice's median pitch as corrected, or the mean of a melody that
 * leaves nothing spoken. Where intonation changes nothing, any will do. */
static double find_centre_hz(const VmVoice *voice)
{
    const VmCurve *drawn = voice->settings->curves[VM_CURVE_PITCH];
    if (!changes(voice->settings, VM_CURVE_INTONATION, 1))
        return voice->typical_pitch_hz;
    if (!drawn || vm_curve_is_partial(drawn))
        return vm_voice_get_median_pitch_hz(voice);
    double octaves = 0;
    for (gsize i = 0; i < drawn->n_points; i++)
        octaves += log2(drawn->points[i].value) / (double)drawn->n_points;
    return exp2(octaves);
}

static double find_pitch(const VmVoice *voice, double centre_hz, double origin)
{
    const VmSettings *settings = voice->settings;
    const int rate_hz = voice->sound->rate_hz;
    const double time_s = origin / rate_hz;
    const VmCurve *drawn = settings->curves[VM_CURVE_PITCH];
    const gboolean is_partial = drawn && vm_curve_is_partial(drawn);
    const double contour_hz = drawn && !is_partial
                                  ? vm_curve_at(drawn, time_s)
                                  : vm_pitch_track_at(voice->pitch, time_s + PITCH_LEAD_S);
    double octaves =
        log2(contour_hz / centre_hz) * vm_settings_curve_at(settings, VM_CURVE_INTONATION, time_s);
    /* Intonation is then for the speech, and leaves the notes among it in tune. */
    if (is_partial)
        octaves = log2(vm_melody_at(drawn, time_s, centre_hz * exp2(octaves)) / centre_hz);
    octaves += vm_settings_curve_at(settings, VM_CURVE_TRANSPOSE, time_s) / 12;
    const double hz = centre_hz * exp2(octaves);
    return CLAMP(hz / rate_hz, VM_MIN_RESULT_HZ / rate_hz, VM_MAX_RESULT_SHARE);
}

/* Of one that does not move. */
static VmTreatment *copy_treatment(const VmTreatment *original)
{
    VmTreatment *treatment = g_atomic_rc_box_new(VmTreatment);
    *treatment = *original;
    g_mutex_init(&treatment->counting);
    for (int i = 0; i < VM_N_CURVES; i++)
        if (treatment->curves[i])
            vm_curve_ref(treatment->curves[i]);
    if (treatment->source)
        vm_source_ref(treatment->source);
    return treatment;
}

VmTreatment *vm_treatment_new_unplaced(const VmVoice *voice, VmSource *source)
{
    const VmSettings *settings = voice->settings;
    VmTreatment treatment = {
        .window_ms = settings->window_ms,
        .source = source,
        .unvoiced = settings->unvoiced,
        .keeps_pauses = settings->pauses == VM_PAUSES_KEEP,
        .centre_hz = find_centre_hz(voice),
    };
    for (int i = 0; i < VM_N_CURVES; i++)
        treatment.curves[i] = settings->curves[i];
    return copy_treatment(&treatment);
}

VmTreatment *vm_treatment_new(const VmVoice *voice, VmSource *source)
{
    if (!vm_settings_compose(voice->settings))
        return copy_treatment(&vm_replica_treatment);
    VmTreatment *treatment = vm_treatment_new_unplaced(voice, source);
    if (moves(voice->settings))
        treatment->warp = vm_timing_lay_out(voice);
    return treatment;
}

VmTreatment *vm_treatment_new_placed(const VmTreatment *unplaced, const GArray *timing,
                                     double start, VmPitchFunc find_pitch_hz, gconstpointer data)
{
    VmTreatment *treatment = copy_treatment(unplaced);
    treatment->find_pitch_hz = find_pitch_hz;
    treatment->pitch_data = data;
    treatment->warp.corners = g_array_sized_new(FALSE, FALSE, sizeof(VmCorner), timing->len);
    for (guint i = 0; i < timing->len; i++) {
        const VmMoment moment = g_array_index(timing, VmMoment, i);
        const VmCorner corner = {.origin = moment.origin, .position = start + moment.position};
        g_array_append_val(treatment->warp.corners, corner);
    }
    return treatment;
}

VmTreatment *vm_treatment_ref(VmTreatment *treatment)
{
    return g_atomic_rc_box_acquire(treatment);
}

static void clear_treatment(gpointer data)
{
    VmTreatment *treatment = data;
    for (int i = 0; i < VM_N_CURVES; i++)
        g_clear_pointer(&treatment->curves[i], vm_curve_unref);
    g_clear_pointer(&treatment->warp.corners, g_array_unref);
    g_clear_pointer(&treatment->cycles, g_array_unref);
    g_mutex_clear(&treatment->counting);
    g_clear_pointer(&treatment->source, vm_source_unref);
}

void vm_treatment_unref(VmTreatment *treatment)
{
    g_atomic_rc_box_release_full(treatment, clear_treatment);
}

gboolean vm_treatment_moves(const VmTreatment *treatment)
{
    return treatment->warp.corners != NULL;
}

gboolean vm_treatment_outlasts_relabelling(const VmTreatment *treatment, const VmVoice *voice)
{
    return !voice->settings->keep_consonants && treatment->centre_hz == find_centre_hz(voice);
}

gint64 vm_treatment_count_samples(const VmTreatment *treatment, const VmSound *recording)
{
    return MAX(llround(vm_treatment_to_result(treatment, (double)recording->n_samples)), 1);
}

double vm_treatment_find_curved_hz(const VmTreatment *treatment, const VmVoice *voice,
                                   double origin)
{
    return find_pitch(voice, treatment->centre_hz, origin) * voice->sound->rate_hz;
}

double vm_treatment_get_pitch_ratio(const VmTreatment *treatment, const VmVoice *voice,
                                    double origin)
{
    if (!vm_treatment_moves(treatment))
        return 1;
    const double pitch_hz =
        treatment->find_pitch_hz
            ? treatment->find_pitch_hz(treatment->pitch_data,
                                       vm_treatment_to_result(treatment, origin))
            : vm_treatment_find_curved_hz(treatment, voice, origin);
    return pitch_hz /
           vm_pitch_track_at(voice->pitch, origin / voice->sound->rate_hz + PITCH_LEAD_S);
}

double vm_treatment_to_result(const VmTreatment *treatment, double origin)
{
    return vm_treatment_moves(treatment) ? vm_time_warp_to_result(&treatment->warp, origin)
                                         : origin;
}

double vm_treatment_to_origin(const VmTreatment *treatment, double position)
{
    return vm_treatment_moves(treatment) ? vm_time_warp_to_origin(&treatment->warp, position)
                                         : position;
}

gboolean vm_treatment_has_marks(const VmTreatment *treatment)
{
    return !vm_treatment_moves(treatment) ||
           g_atomic_pointer_get(&((VmTreatment *)treatment)->cycles) != NULL;
}

void vm_treatment_supersede(VmTreatment *treatment)
{
    g_atomic_int_set(&treatment->is_superseded, TRUE);
}

static gboolean count_cycles(VmTreatment *treatment, const VmVoice *voice, const int *gives_up)
{
    if (vm_treatment_has_marks(treatment))
        return TRUE;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&treatment->counting);
    if (!treatment->cycles)
        g_atomic_pointer_set(&treatment->cycles,
                             vm_new_marks_count_cycles(treatment, voice, gives_up));
    return treatment->cycles != NULL;
}

gboolean vm_treatment_prepare_marks(VmTreatment *treatment, const VmVoice *voice)
{
    return count_cycles(treatment, voice, &treatment->is_superseded);
}

GArray *vm_treatment_list_marks(const VmTreatment *treatment, const VmVoice *voice, VmSpan span,
                                int n_extra)
{
    if (!vm_treatment_moves(treatment))
        return vm_marks_list(voice->marks, span, n_extra);
    count_cycles((VmTreatment *)treatment, voice, NULL);
    return vm_new_marks_list(treatment->cycles, span, n_extra);
}
