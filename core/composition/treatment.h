/* A composition laid out in time: where each moment of the recording goes, the pulses of the
 * result, and the curves that shape it. Shared by reference and never changed. The replica is the
 * treatment that changes nothing. */
#pragma once

#include "core/composition/source.h"
#include "core/composition/time-warp.h"
#include "core/voice/voice.h"

/* The limits of a result's pitch. The upper one is a share of the sample rate. */
#define VM_MIN_RESULT_HZ 20.0
#define VM_MAX_RESULT_SHARE 0.25

/* The pitch at a sample of the result. */
typedef double (*VmPitchFunc)(gconstpointer data, double position);

typedef struct {
    gboolean is_neutral; /* whether its result is the replica */
    VmCurve *curves[VM_N_CURVES];
    double window_ms;
    VmSource *source; /* NULL where the voice keeps its own excitation */
    VmUnvoiced unvoiced;
    gboolean keeps_pauses;
    double centre_hz;
    /* The rest is private. */
    VmTimeWarp warp; /* with no corners if nothing moves */
    GArray *cycles;  /* NULL until marks are first listed */
    GMutex counting;
    int is_superseded;
    VmPitchFunc find_pitch_hz; /* NULL unless it is a clip's */
    gconstpointer pitch_data;
} VmTreatment;

/* For borrowing only. */
extern const VmTreatment vm_replica_treatment;

/* Whether the settings ask for a result that differs from the replica. */
gboolean vm_settings_compose(const VmSettings *settings);

/* Fails with VM_ERROR_USAGE if the result could be longer than a sound may be. */
gboolean vm_treatment_check_length(const VmSettings *settings, const VmSound *sound,
                                   GError **error);

/* Of the voice's settings. `source` may be NULL. */
VmTreatment *vm_treatment_new(const VmVoice *voice, VmSource *source);
/* The same curves with no timing: what shapes a voice before a clip places it. */
VmTreatment *vm_treatment_new_unplaced(const VmVoice *voice, VmSource *source);
/* A clip's: `unplaced` with a timing, an array of VmMoment that begins at `start`, and a pitch. It
 * lists no marks. Only if the timing goes forwards may it be asked about a given origin. */
VmTreatment *vm_treatment_new_placed(const VmTreatment *unplaced, const GArray *timing,
                                     double start, VmPitchFunc find_pitch_hz, gconstpointer data);
VmTreatment *vm_treatment_ref(VmTreatment *treatment);
void vm_treatment_unref(VmTreatment *treatment);

/* Whether pitch or timing changes. If not, the result keeps the replica's period marks. */
gboolean vm_treatment_moves(const VmTreatment *treatment);
/* Whether one that moves is still that of `voice`, of which only labels have changed. */
gboolean vm_treatment_outlasts_relabelling(const VmTreatment *treatment, const VmVoice *voice);
/* The length of its result. */
gint64 vm_treatment_count_samples(const VmTreatment *treatment, const VmSound *recording);

/* The pitch that the curves alone ask for at a sample of the recording, in any treatment but the
 * replica's. */
double vm_treatment_find_curved_hz(const VmTreatment *treatment, const VmVoice *voice,
                                   double origin);

/* The result's pitch over the track's pitch there, for any treatment. */
double vm_treatment_get_pitch_ratio(const VmTreatment *treatment, const VmVoice *voice,
                                    double origin);

/* Between samples of the recording and of the result, also beyond their ends. */
double vm_treatment_to_result(const VmTreatment *treatment, double origin);
double vm_treatment_to_origin(const VmTreatment *treatment, double position);

/* Whether marks can be listed at once. If not, the first thread to list them counts the cycles of
 * the whole result, and nothing has been rendered in this treatment yet. */
gboolean vm_treatment_has_marks(const VmTreatment *treatment);
/* Counts them now. It gives up, and returns FALSE, once the treatment is superseded; else a run of
 * edits would leave threads counting for results that nobody wants. Listing them never gives up. */
gboolean vm_treatment_prepare_marks(VmTreatment *treatment, const VmVoice *voice);
void vm_treatment_supersede(VmTreatment *treatment);
/* As vm_marks_list(), for the result of `voice`, whose pitch is the one that it was made for. */
GArray *vm_treatment_list_marks(const VmTreatment *treatment, const VmVoice *voice, VmSpan span,
                                int n_extra);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmTreatment, vm_treatment_unref)
