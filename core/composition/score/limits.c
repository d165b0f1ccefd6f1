#include "core/base/error.h"
#include "core/composition/score/score.h"

#include <glib/gi18n.h>
#include <math.h>

/* No recording is longer: 500 million samples at 8 kHz. */
#define MAX_RECORDING_S 62500.0
/* In all clips together, so that the score's files stay within what can be read. */
#define MAX_BEND_POINTS 1000000
#define MAX_TEMPO_BPM 1000
#define MAX_BEATS_PER_BAR 64
#define MAX_STEPS_PER_BEAT 96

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
    for (gsize i = 0; bend && i < bend->n_points; i++) {
        const VmBreakpoint *point = &bend->points[i];
        if (!check_range("bend", point->value, -VM_MAX_BEND, VM_MAX_BEND, error))
            return FALSE;
        if (!isfinite(point->time_s) || (i > 0 && point->time_s < point[-1].time_s))
            return vm_refuse_input(error, _("the times of 'bend' are out of order"));
    }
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

static gboolean check_count(gsize count, guint max, const char *things, GError **error)
{
    if (count <= max)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("a score may have %u %s at most"), max, things);
    return FALSE;
}

static gboolean check_grid(const VmGrid *grid, GError **error)
{
    return check_range("tempo_bpm", grid->tempo_bpm, 1, MAX_TEMPO_BPM, error) &&
           check_range("beats_per_bar", grid->beats_per_bar, 1, MAX_BEATS_PER_BAR, error) &&
           check_range("steps_per_beat", grid->steps_per_beat, 1, MAX_STEPS_PER_BEAT, error) &&
           check_range("scale_root", grid->scale_root, 0, 11, error) &&
           check_range("scale", grid->scale, 1, VM_DEFAULT_GRID.scale, error);
}

static gboolean check_syllables(const GArray *syllables, GError **error)
{
    double reached_s = 0;
    for (guint i = 0; syllables && i < syllables->len; i++) {
        const VmSyllable *syllable = &g_array_index(syllables, VmSyllable, i);
        if (!(syllable->start_s >= reached_s && syllable->end_s > syllable->start_s &&
              syllable->end_s <= MAX_RECORDING_S)) {
            g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                        _("the times of syllable %u are out of order"), i + 1);
            return FALSE;
        }
        reached_s = syllable->end_s;
    }
    return TRUE;
}

gboolean vm_score_check(const VmScore *score, GError **error)
{
    gboolean is_sound = check_count(score->clips->len, VM_MAX_CLIPS, _("clips"), error) &&
                        check_count(score->parts->len, VM_MAX_PARTS, _("parts"), error) &&
                        check_count(score->takes->len, VM_MAX_TAKES, _("takes"), error) &&
                        check_grid(&score->grid, error) && check_syllables(score->syllables, error);
    gsize n_points = 0;
    for (guint i = 0; is_sound && i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        n_points += clip->bend ? clip->bend->n_points : 0;
        is_sound = check_count(n_points, MAX_BEND_POINTS, _("points of bend"), error) &&
                   vm_clip_check(clip, error);
    }
    return is_sound;
}
