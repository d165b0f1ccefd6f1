#include "core/document/waves.h"

#include "core/base/memory.h"
#include "core/base/stereo.h"
#include "core/composition/timing.h"
#include "core/synthesis/render.h"

#include <glib/gi18n.h>

/* At 48 kHz these are nearly twelve minutes, and two. The lesser is room for the columns of a
 * spectrogram from afar, for a wide window's samples, and for what is about to be played. */
#define MOST_HELD_SAMPLES (32L << 20)
#define MOST_HELD_SAMPLES_IF_LONGER (6L << 20)

struct VmWaves {
    const VmSnapshot *state;
    gint64 n_most;
    VmRenderedFunc rendered;
    gpointer rendered_data;
    VmWave *original;
    VmLiveRender *replica;
    VmLiveRender *result; /* NULL while it is the replica */
    VmLiveScore *score;
    VmDifferenceTrack *differences;
    gboolean started;
    VmSpan focus;
};

static const VmSpan everything = {0, G_MAXINT64};

/* A result of the same length is kept, so that the old one plays on until the new one arrives. */
static gboolean fit_result(VmWaves *waves)
{
    const VmTreatment *treatment = waves->state->treatment;
    const gint64 n_wanted =
        treatment->is_neutral ? 0 : vm_treatment_count_samples(treatment, waves->state->sound);
    const gint64 n_held =
        waves->result ? vm_wave_get_n_samples(vm_live_render_get_wave(waves->result)) : 0;
    if (n_wanted == n_held)
        return FALSE;
    g_clear_pointer(&waves->result, vm_live_render_free);
    if (n_wanted > 0)
        waves->result = vm_live_render_new(waves->state, TRUE, waves->n_most, waves->rendered,
                                           waves->rendered_data);
    return TRUE;
}

gint64 vm_waves_choose_most_held(const VmSound *recording)
{
    return recording->n_samples <= MOST_HELD_SAMPLES ? MOST_HELD_SAMPLES
                                                     : MOST_HELD_SAMPLES_IF_LONGER;
}

VmWaves *vm_waves_new(const VmSnapshot *state, gint64 n_most, VmRenderedFunc rendered,
                      gpointer data)
{
    VmWaves *waves = g_new0(VmWaves, 1);
    waves->state = state;
    waves->n_most = n_most;
    waves->rendered = rendered;
    waves->rendered_data = data;
    waves->original = vm_wave_new(state->sound);
    waves->replica = vm_live_render_new(state, FALSE, n_most, rendered, data);
    waves->differences = vm_difference_track_new(state->sound, waves->replica, rendered, data);
    waves->score = vm_live_score_new(state, n_most, rendered, data);
    fit_result(waves);
    return waves;
}

void vm_waves_free(VmWaves *waves)
{
    g_clear_pointer(&waves->result, vm_live_render_free);
    vm_live_score_free(waves->score);
    vm_difference_track_free(waves->differences);
    vm_live_render_free(waves->replica);
    vm_wave_unref(waves->original);
    g_free(waves);
}

static gsize count_bytes(gint64 n_samples, int n_channels, gint64 n_most)
{
    return vm_pages_count_bytes(n_samples, n_channels, n_most) +
           vm_wave_count_peak_bytes(n_samples);
}

static gint64 count_most_result_samples(const VmSound *sound, const VmSettings *settings)
{
    if (!vm_settings_compose(settings))
        return 0;
    return (gint64)(vm_timing_longest_s(settings, vm_sound_duration_s(sound)) * sound->rate_hz);
}

static gsize count_score_bytes(const VmScore *score, int rate_hz, gint64 n_most)
{
    const gint64 n_samples = llround(vm_score_find_end_s(score) * rate_hz);
    return count_bytes(n_samples, vm_score_is_stereo(score) ? VM_STEREO : 1, n_most);
}

gboolean vm_waves_check_room(const VmSnapshot *state, GError **error)
{
    const gint64 n_samples = state->sound->n_samples;
    const gint64 n_result = state->treatment->is_neutral
                                ? 0
                                : vm_treatment_count_samples(state->treatment, state->sound);
    const gint64 n_most = vm_waves_choose_most_held(state->sound);
    return vm_memory_check(
        vm_wave_count_peak_bytes(n_samples) + count_bytes(n_samples, 1, n_most) +
            count_bytes(n_result, 1, n_most) +
            count_score_bytes(state->project->score, state->sound->rate_hz, n_most),
        _("to edit the recording"), error);
}

gboolean vm_waves_check_room_to_follow(const VmWaves *waves, const VmSettings *settings,
                                       GError **error)
{
    const VmSnapshot *state = waves->state;
    const gint64 n_wanted = count_most_result_samples(state->sound, settings);
    if (n_wanted <= count_most_result_samples(state->sound, state->project->settings))
        return TRUE;
    /* What plays, or is being rendered, may hold on to the old result for a while. */
    return vm_memory_check(count_bytes(n_wanted, 1, waves->n_most), _("for the result"), error);
}

gboolean vm_waves_check_room_for_score(const VmWaves *waves, const VmScore *score, GError **error)
{
    const VmWave *wave = vm_live_score_get_wave(waves->score);
    const gsize n_wanted = count_score_bytes(score, waves->state->sound->rate_hz, waves->n_most);
    const gsize n_held =
        count_bytes(vm_wave_get_n_samples(wave), vm_wave_get_n_channels(wave), waves->n_most);
    return n_wanted <= n_held || vm_memory_check(n_wanted - n_held, _("for the score"), error);
}

static VmLiveRender *result_of(const VmWaves *waves)
{
    return waves->result ? waves->result : waves->replica;
}

VmWave *vm_waves_get(const VmWaves *waves, VmSignal signal)
{
    if (signal == VM_SIGNAL_ORIGINAL)
        return waves->original;
    if (signal == VM_SIGNAL_SCORE)
        return vm_live_score_get_wave(waves->score);
    return vm_live_render_get_wave(signal == VM_SIGNAL_RESULT ? result_of(waves) : waves->replica);
}

VmDifferenceTrack *vm_waves_get_differences(const VmWaves *waves)
{
    return waves->differences;
}

VmLiveScore *vm_waves_get_score(const VmWaves *waves)
{
    return waves->score;
}

double vm_waves_get_share(const VmWaves *waves)
{
    return (vm_live_render_get_share(waves->replica) + vm_live_render_get_share(result_of(waves))) /
           2;
}

static void catch_up(VmWaves *waves)
{
    vm_live_render_now(waves->replica, waves->focus);
    vm_live_render_go_on(waves->replica, waves->focus.start);
    if (waves->result)
        vm_live_render_go_on(
            waves->result,
            (gint64)vm_treatment_to_result(waves->state->treatment, (double)waves->focus.start));
}

void vm_waves_set_focus(VmWaves *waves, VmSpan focus)
{
    waves->started = TRUE;
    waves->focus = focus;
    /* A treatment's marks are left for a thread to lay out. */
    if (waves->result && vm_treatment_has_marks(waves->state->treatment)) {
        const VmTreatment *treatment = waves->state->treatment;
        const VmSpan span = {(gint64)vm_treatment_to_result(treatment, (double)focus.start),
                             (gint64)vm_treatment_to_result(treatment, (double)focus.end) + 1};
        vm_live_render_restore_now(waves->result, span);
    }
    catch_up(waves);
}

void vm_waves_render_result_now(VmWaves *waves, VmSpan span)
{
    vm_live_render_now(result_of(waves), span);
}

gboolean vm_waves_follow(VmWaves *waves, VmSpan changed, VmScope scopes, gboolean renewed)
{
    const VmVoice voice = vm_snapshot_get_voice(waves->state);
    const VmSpan stale = scopes & VM_SCOPE_VOICE
                             ? everything
                             : vm_render_reach(&voice, &vm_replica_treatment, changed);
    vm_live_render_invalidate(waves->replica, stale);

    const gboolean replaced = fit_result(waves);
    if (waves->result && !replaced) {
        vm_live_render_invalidate(waves->result,
                                  renewed || (scopes & VM_SCOPE_VOICE) ||
                                          !vm_treatment_has_marks(waves->state->treatment)
                                      ? everything
                                      : vm_render_reach(&voice, waves->state->treatment, changed));
    }
    if (!waves->started)
        return replaced;
    if (vm_span_length(stale) < voice.sound->rate_hz)
        vm_live_render_now(waves->replica, stale);
    catch_up(waves);
    return replaced;
}
