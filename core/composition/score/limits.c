#include "core/base/error.h"
#include "core/composition/score/score.h"

#include <glib/gi18n.h>

/* No recording is longer: 500 million samples at 8 kHz. */
#define MAX_RECORDING_S 62500.0

static gboolean check_range(const char *column, double value, double min, double max,
                            GError **error)
{
    if (value >= min && value <= max)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("'%s' is %g, but must be from %g to %g"), column,
                value, min, max);
    return FALSE;
}

static gboolean check_bend(const VmCurve *bend, GError **error)
{
    for (gsize i = 0; bend && i < bend->n_points; i++)
        if (!check_range("bend", bend->points[i].value, -VM_MAX_BEND, VM_MAX_BEND, error))
            return FALSE;
    return TRUE;
}

static gboolean check_end(const VmClip *clip, GError **error)
{
    if (vm_clip_end_s(clip) <= VM_MAX_SCORE_S)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("a clip ends at %g s, but a score may last %g s at most"), vm_clip_end_s(clip),
                VM_MAX_SCORE_S);
    return FALSE;
}

gboolean vm_clip_check(const VmClip *clip, GError **error)
{
    return check_range("at", clip->at_s, 0, VM_MAX_SCORE_S, error) &&
           check_range("duration", clip->duration_s, VM_MIN_CLIP_S, VM_MAX_SCORE_S, error) &&
           check_end(clip, error) && check_range("from", clip->from_s, 0, MAX_RECORDING_S, error) &&
           check_range("to", clip->to_s, 0, MAX_RECORDING_S, error) &&
           (clip->note == VM_OWN_PITCH ||
            check_range("note", clip->note, VM_MIN_NOTE, VM_MAX_NOTE, error)) &&
           check_range("gain", clip->gain_db, VM_MIN_CLIP_GAIN_DB, VM_MAX_CLIP_GAIN_DB, error) &&
           check_range("pan", clip->pan, -1, 1, error) && check_bend(clip->bend, error);
}

static gboolean check_count(const GArray *array, guint max, const char *things, GError **error)
{
    if (array->len <= max)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("a score may have %u %s at most"), max, things);
    return FALSE;
}

gboolean vm_score_check(const VmScore *score, GError **error)
{
    gboolean is_sound = check_count(score->clips, VM_MAX_CLIPS, _("clips"), error) &&
                        check_count(score->parts, VM_MAX_PARTS, _("parts"), error) &&
                        check_count(score->takes, VM_MAX_TAKES, _("takes"), error);
    for (guint i = 0; is_sound && i < score->clips->len; i++)
        is_sound = vm_clip_check(vm_score_get_clip(score, i), error);
    return is_sound;
}
