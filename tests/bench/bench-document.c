/* Opens a recording as the editor does, with its review queue and drafts, and edits it at random.
 * Settings may come before the file, each a name and a value. */
#include "core/base/memory.h"
#include "core/document/drafter.h"
#include "tests/bench/timings.h"

#define N_EDITS 400
#define N_COMPOSED_EDITS 100
#define SEMITONE 1.0595
#define WINDOW_S 0.15
#define MIN_EDIT_S 0.02
#define MAX_EDIT_S 0.1
#define PAUSE_US 4000
#define N_COLUMNS 400
#define COLUMN_SAMPLES 1536

typedef struct {
    gint64 start_us;
    gint64 last_us;
    gint64 longest_gap_us;
} Progress;

static double seconds_since(gint64 start_us)
{
    return (double)(g_get_monotonic_time() - start_us) / G_USEC_PER_SEC;
}

/* A job can be cancelled wherever it reports, so the longest gap bounds the wait for either. */
static void on_progress(const char *stage, double fraction, gpointer data)
{
    Progress *progress = data;
    const gint64 now_us = g_get_monotonic_time();
    progress->longest_gap_us = MAX(progress->longest_gap_us, now_us - progress->last_us);
    progress->last_us = now_us;
}

static VmDocument *open_document(const char *path, const char *const *settings, GError **error)
{
    Progress progress = {.start_us = g_get_monotonic_time()};
    progress.last_us = progress.start_us;
    const VmJob job = {.progress = on_progress, .progress_data = &progress};
    g_autoptr(VmDocument) document =
        vm_document_open(path, &(VmOpenOptions){.overrides = settings}, NULL, &job, error);
    if (!document || !vm_document_prepare_review(document, &job, error))
        return NULL;
    vm_document_prepare_waves(document);
    vm_document_set_focus(document,
                          (VmSpan){0, vm_document_get_state(document)->sound->rate_hz / 5});
    vm_job_step(&job, "", 1, NULL);
    timings_print_figure("ready_s", seconds_since(progress.start_us));
    timings_print_figure("progress_gap_s", (double)progress.longest_gap_us / G_USEC_PER_SEC);

    while (vm_document_get_rendered_share(document) < 1)
        g_main_context_iteration(NULL, TRUE);
    timings_print_figure("rendered_s", seconds_since(progress.start_us));
    return g_steal_pointer(&document);
}

/* As a spectrogram of all of the result does, until it has every column. */
static void look_from_afar(VmDocument *document)
{
    VmWave *wave = vm_document_get_wave(document, VM_SIGNAL_RESULT);
    const gint64 start_us = g_get_monotonic_time();
    float samples[COLUMN_SAMPLES];
    for (gboolean has_all = FALSE; !has_all;) {
        has_all = TRUE;
        for (int i = 0; i < N_COLUMNS; i++) {
            const gint64 start = vm_wave_get_n_samples(wave) * i / N_COLUMNS;
            has_all &= vm_wave_read(wave, (VmSpan){start, start + COLUMN_SAMPLES}, samples);
        }
        g_main_context_iteration(NULL, !has_all);
    }
    timings_print_figure("from_afar_s", seconds_since(start_us));
}

static void idle(void)
{
    g_usleep(PAUSE_US);
    while (g_main_context_iteration(NULL, FALSE)) {
    }
}

static void on_draft_status(const GError *error, gpointer data)
{
    if (error)
        g_printerr("%s\n", error->message);
}

/* Most edits are undone, so that the recording keeps most of its own labels. */
static void edit_at_random(VmDocument *document)
{
    const VmSnapshot *state = vm_document_get_state(document);
    const double rate_hz = state->sound->rate_hz;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GArray) edits = timings_new();
    g_autoptr(GArray) undos = timings_new();
    VmDrafter *drafter = vm_drafter_new(document, NULL, on_draft_status, NULL);
    for (int i = 0; i < N_EDITS; i++) {
        const gint64 start = (gint64)(g_rand_double(random) * (double)state->sound->n_samples);
        const double length_s = g_rand_double_range(random, MIN_EDIT_S, MAX_EDIT_S);
        const VmLabel old = vm_labels_at(state->project->labels, start);
        const VmLabel label = (old + g_rand_int_range(random, 1, VM_N_LABELS)) % VM_N_LABELS;
        vm_document_set_focus(document, (VmSpan){start, start + (gint64)(WINDOW_S * rate_hz)});

        gint64 start_us = g_get_monotonic_time();
        vm_document_set_label(document, (VmSpan){start, start + (gint64)(length_s * rate_hz)},
                              label);
        timings_add_since(edits, start_us);
        idle();
        if (i % 8 == 0)
            continue;
        start_us = g_get_monotonic_time();
        vm_document_undo(document);
        timings_add_since(undos, start_us);
        idle();
    }
    vm_drafter_free(drafter, FALSE);
    timings_print(edits, "edit");
    timings_print(undos, "undo");
}

static void compose(VmDocument *document, const char *const *pairs)
{
    g_autoptr(GError) error = NULL;
    if (!vm_document_set_settings(document, pairs, &error))
        g_error("%s", error->message);
}

/* Under a composition that depends on all of the pitch and the labels, while threads render it. */
static void edit_composed(VmDocument *document)
{
    const VmSound *sound = vm_document_get_state(document)->sound;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GArray) pitches = timings_new();
    g_autoptr(GArray) labels = timings_new();
    g_autoptr(GArray) settings = timings_new();
    compose(document,
            (const char *[]){"stretch", "1.2", "keep-consonants", "on", "intonation", "1.5", NULL});
    for (int i = 0; i < N_COMPOSED_EDITS; i++) {
        const gint64 start = (gint64)(g_rand_double(random) * (double)sound->n_samples);
        const VmSpan span = {start, start + (gint64)(MAX_EDIT_S * sound->rate_hz)};
        vm_document_set_focus(document, span);

        gint64 start_us = g_get_monotonic_time();
        vm_document_scale_pitch(document, span, SEMITONE);
        timings_add_since(pitches, start_us);
        idle();
        start_us = g_get_monotonic_time();
        vm_document_set_label(document, span, VM_LABEL_UNVOICED);
        timings_add_since(labels, start_us);
        idle();
        start_us = g_get_monotonic_time();
        compose(document, (const char *[]){"transpose", i % 2 ? "3" : "5", NULL});
        timings_add_since(settings, start_us);
        idle();
        vm_document_undo(document);
        vm_document_undo(document);
    }
    timings_print(pitches, "composed_pitch");
    timings_print(labels, "composed_label");
    timings_print(settings, "composed_setting");
}

/* The first analysis is kept for undo, so both are held. */
static void analyse_again(VmDocument *document)
{
    VmReanalysis *again =
        vm_reanalyse(vm_document_get_state(document), (const char *[]){NULL}, NULL, NULL);
    vm_document_adopt_analysis(document, again);
    timings_print_peak("analysed_again_peak_mb");
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(VmDocument) document = NULL;
    vm_keep_freed_memory();
    if (argc % 2 == 0) {
        const char *path = g_steal_pointer(&argv[argc - 1]);
        document = open_document(path, (const char *const *)argv + 1, &error);
    }
    if (!document) {
        g_printerr("%s\n",
                   error ? error->message : "Usage: bench-document [SETTING VALUE]... FILE");
        return 1;
    }
    look_from_afar(document);
    edit_at_random(document);
    edit_composed(document);
    timings_print_peak("peak_mb");
    analyse_again(document);
    return 0;
}
