/* Renders the long score to a file, and then moves clips as the editor does while they are being
 * played. */
#include "core/document/document.h"
#include "tests/bench/long-score.h"
#include "tests/bench/timings.h"

#include <glib/gstdio.h>
#include <time.h>

#define N_MOVES 60
#define MOVE_S 0.125
/* What must be ready for a change to be heard: beyond all that the device holds already. */
#define HEARD_S 0.08

static gboolean time_export(VmDocument *document, const char *name, const char *path,
                            GError **error)
{
    const VmSnapshot *state = vm_document_get_state(document);
    const gint64 start_us = g_get_monotonic_time();
    const clock_t start_clock = clock();
    if (!vm_snapshot_export_sound(state, NULL, path, NULL, NULL, error))
        return FALSE;
    const double taken_s = (double)(g_get_monotonic_time() - start_us) / G_USEC_PER_SEC;
    const double worked_s = (double)(clock() - start_clock) / CLOCKS_PER_SEC;
    const double length_s = (double)vm_snapshot_count_result_samples(state) / state->sound->rate_hz;
    g_autofree char *speed = g_strconcat(name, "_x_real_time", NULL);
    g_autofree char *core_speed = g_strconcat(name, "_x_for_a_core", NULL);
    timings_print_figure(speed, length_s / taken_s);
    timings_print_figure(core_speed, length_s / worked_s);
    return g_remove(path) == 0;
}

static void await_fresh(const VmLiveScore *live, VmSpan span)
{
    while (!vm_live_score_is_fresh(live, span))
        g_main_context_iteration(NULL, TRUE);
}

/* The playhead is in the middle of the clip, so that the very next samples change. With `drags`,
 * the threads are still busy with the move before. */
static void move_clips(VmDocument *document, gboolean drags, GArray *calls, GArray *waits)
{
    const VmSnapshot *state = vm_document_get_state(document);
    const double rate_hz = state->sound->rate_hz;
    VmLiveScore *live = vm_document_get_live_score(document);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < N_MOVES; i++) {
        const gint64 start_us = g_get_monotonic_time();
        g_autoptr(VmScore) score = vm_score_copy(state->project->score);
        VmClip *clip =
            vm_score_get_clip(score, g_rand_int_range(random, 0, (int)score->clips->len));
        const gint64 position = llround((clip->at_s + clip->duration_s / 2) * rate_hz);
        clip->at_s += MOVE_S;
        vm_live_score_hear(live, (VmSpan){0, G_MAXINT32}, position);
        vm_document_set_score(document, score, "Move", NULL);
        timings_add_since(calls, start_us);
        await_fresh(live, (VmSpan){position, position + llround(HEARD_S * rate_hz)});
        timings_add_since(waits, start_us);
        await_fresh(live, (VmSpan){drags ? position : 0,
                                   drags ? position + llround(MOVE_S * rate_hz) : G_MAXINT32});
    }
}

static void time_moves(VmDocument *document)
{
    g_autoptr(GArray) calls = timings_new();
    g_autoptr(GArray) waits = timings_new();
    g_autoptr(GArray) busy_waits = timings_new();
    vm_document_prepare_waves(document);
    vm_live_score_show(vm_document_get_live_score(document), (VmSpan){0, G_MAXINT32});
    await_fresh(vm_document_get_live_score(document), (VmSpan){0, G_MAXINT32});
    move_clips(document, FALSE, calls, waits);
    move_clips(document, TRUE, calls, busy_waits);
    timings_print(calls, "move");
    timings_print(waits, "move_heard");
    timings_print(busy_waits, "move_heard_busy");
}

static gboolean run(const char *path, const char *out, GError **error)
{
    g_autoptr(VmDocument) document = vm_document_open(path, NULL, NULL, NULL, error);
    if (!document ||
        !vm_document_set_settings(document, (const char *[]){"transpose", "5", NULL}, error) ||
        !time_export(document, "transposed", out, error))
        return FALSE;
    vm_document_undo(document);
    g_autoptr(VmScore) score = long_score_new(vm_document_get_state(document));
    if (!vm_document_set_score(document, score, "Score", error) ||
        !time_export(document, "score", out, error))
        return FALSE;
    time_moves(document);
    timings_print_peak("peak_mb");
    return TRUE;
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    if (argc == 3 && run(argv[2], argv[1], &error))
        return 0;
    g_printerr("%s\n", error ? error->message : "Usage: bench-score SCRATCH.wav SPEECH");
    return 1;
}
