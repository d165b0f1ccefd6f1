/* Each export of a phrase with known labels, under a locale that writes decimal commas. */
#include "core/formats/export/export.h"
#include "tests/support/conditions.h"
#include "tests/support/programs.h"
#include "tests/support/voices.h"

#define RATE_HZ 16000

typedef struct {
    TestFolder *folder;
    TestVoice *voice;
    VmProject project;
    VmAnalysis analysis;
} Rig;

static void set_up(Rig *rig, gconstpointer data)
{
    rig->folder = test_folder_new();
    TestVoice *voice = rig->voice = test_voice_new_phrase(RATE_HZ);
    test_voice_set(voice, "preset classic order 12");
    vm_labels_set(&voice->labels, (VmStretch){test_span(voice->sound, 1.2, 1.3), VM_LABEL_VOICED,
                                              VM_STATE_CHECKED});
    vm_labels_set(&voice->labels, (VmStretch){test_span(voice->sound, 1.6, 1.8), VM_LABEL_UNVOICED,
                                              VM_STATE_EDITED});
    vm_pitch_track_set(&voice->pitch, 340, 212.5, VM_STATE_EDITED);
    rig->project = (VmProject){
        .rate_hz = RATE_HZ,
        .n_samples = voice->sound->n_samples,
        .settings = voice->settings,
        .labels = voice->labels,
        .pitch = voice->pitch,
        .tiers = vm_tiers_new(),
        .score = vm_score_new(),
    };
    rig->analysis.posteriors =
        g_malloc0_n(voice->pitch->n_frames, sizeof *rig->analysis.posteriors);
    rig->analysis.two_poles = g_new0(VmTwoPole, voice->pitch->n_frames);
    rig->analysis.two_poles[250] =
        (VmTwoPole){{0, 5000}, {120.5F, 900}, 31.25F, 0.0625F, -1, VM_PROTOTYPE_SPLIT};
    rig->analysis.posteriors[250][VM_LABEL_VOICED] = 0.75F;
    rig->analysis.posteriors[250][VM_LABEL_SILENT] = 0.25F;
}

static void tear_down(Rig *rig, gconstpointer data)
{
    g_free(rig->analysis.posteriors);
    g_free(rig->analysis.two_poles);
    g_ptr_array_unref(rig->project.tiers);
    vm_score_unref(rig->project.score);
    test_voice_free(rig->voice);
    test_folder_free(rig->folder);
}

static gboolean export(Rig *rig, const VmExportFormat *format, const VmJob *job)
{
    const VmExportSource source = {.project = &rig->project,
                                   .voice = test_voice_borrow(rig->voice),
                                   .analysis = &rig->analysis};
    return vm_export(&source, format, test_path(rig->folder, "out"), NULL, job, NULL);
}

static GStrv export_lines(Rig *rig, const char *format)
{
    g_assert_true(export(rig, vm_export_find_format(format, NULL), NULL));
    g_autofree char *text = g_strdup(test_read(rig->folder, "out"));
    return g_strsplit(g_strchomp(text), "\n", -1);
}

static void test_csv(Rig *rig, gconstpointer data)
{
    g_auto(GStrv) lines = export_lines(rig, "csv");
    char **rows = lines + 1;
    g_assert_cmpuint(g_strv_length(rows), ==, 360);
    test_assert_contains(lines[0], "time,label,f0,f0_track,label_state,f0_state,p_voiced,");
    test_assert_contains(rows[59], "0.295,S,0.00,");
    test_assert_contains(rows[60], "0.300,V,");
    test_assert_contains(rows[250], "1.250,V,150.00,150.00,checked,automatic,0.7500,0.0000,0.2500");
    test_assert_contains(lines[0],
                         ",p_silent,pole1_hz,pole2_hz,half_bandwidth1_hz,half_bandwidth2_hz,"
                         "dynamic_range_db,slope,normalized_error,prototype");
    test_assert_contains(rows[250], ",0.2500,0.0,5000.0,120.5,900.0,31.25,-1,0.062500,split");
    test_assert_contains(rows[340], "1.700,U,0.00,212.50,edited,edited,");
}

static void test_periods(Rig *rig, gconstpointer data)
{
    g_auto(GStrv) lines = export_lines(rig, "periods");
    g_assert_cmpstr(lines[0], ==,
                    "time,length,label,pitch,gain,k1,k2,k3,k4,k5,k6,k7,k8,k9,k10,k11,k12");
    double end_s = 0;
    int n_in_vowel = 0;
    for (char **row = lines + 1; *row; row++) {
        g_auto(GStrv) cells = g_strsplit(*row, ",", -1);
        g_assert_cmpuint(g_strv_length(cells), ==, 5 + 12);
        const double time_s = g_ascii_strtod(cells[0], NULL);
        if (row > lines + 1)
            g_assert_cmpfloat_with_epsilon(time_s, end_s, 2e-7);
        end_s = time_s + g_ascii_strtod(cells[1], NULL);
        for (char **k = cells + 5; *k; k++)
            g_assert_cmpfloat(fabs(g_ascii_strtod(*k, NULL)), <, 1);
        if (time_s > 0.82 && time_s < 0.98)
            test_assert_contains(*row, ",U,0.00,");
        if (time_s < 1.1 || time_s >= 1.4)
            continue;
        n_in_vowel++;
        g_assert_cmpstr(cells[2], ==, "V");
        g_assert_cmpfloat_with_epsilon(g_ascii_strtod(cells[3], NULL), 150, 2);
        g_assert_cmpfloat(g_ascii_strtod(cells[4], NULL), >, 0);
        g_assert_cmpfloat(g_ascii_strtod(cells[5], NULL), <, -0.8); /* low frequencies are strong */
    }
    g_assert_cmpint(ABS(n_in_vowel - 45), <=, 1);
    g_assert_cmpfloat(end_s, >=, TEST_PHRASE_END_S - 1e-6);
}

static void test_textgrid_in_praat(Rig *rig, gconstpointer data)
{
    g_assert_true(export(rig, vm_export_find_format("textgrid", NULL), NULL));
    const char *listed = test_run_praat(rig->folder, "Read from file: \"out\"\n"
                                                     "name$ = Get tier name: 1\n"
                                                     "n = Get number of intervals: 1\n"
                                                     "writeInfo: name$\n"
                                                     "for i to n\n"
                                                     "  label$ = Get label of interval: 1, i\n"
                                                     "  time = Get end time of interval: 1, i\n"
                                                     "  appendInfo: \" \", label$, time\n"
                                                     "endfor\n");
    g_assert_cmpstr(listed, ==, "VUS S0.3 V0.8 U1 V1.5 S1.6 U1.8");
}

static void test_label_lines(Rig *rig, gconstpointer data)
{
    g_auto(GStrv) audacity = export_lines(rig, "audacity");
    g_auto(GStrv) lab = export_lines(rig, "lab");
    g_assert_cmpuint(g_strv_length(audacity), ==, 6);
    g_assert_cmpstr(audacity[1], ==, "0.3000000\t0.8000000\tV");
    g_assert_cmpstr(lab[5], ==, "1.6000000 1.8000000 U");
}

static void test_cancel_keeps_the_old_file(Rig *rig, gconstpointer data)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    test_write(rig->folder, "out", "old");
    for (gsize i = 0; i < vm_export_count_formats(); i++) {
        g_assert_false(export(rig, vm_export_get_format(i), &(VmJob){.cancellable = cancellable}));
        g_assert_cmpstr(test_read(rig->folder, "out"), ==, "old");
        g_assert_cmpstr(test_list(rig->folder), ==, "out");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(TestFolder) locales = test_folder_new();
    test_use_decimal_comma(locales);
    g_test_add("/export/csv", Rig, NULL, set_up, test_csv, tear_down);
    g_test_add("/export/periods", Rig, NULL, set_up, test_periods, tear_down);
    g_test_add("/export/textgrid-in-praat", Rig, NULL, set_up, test_textgrid_in_praat, tear_down);
    g_test_add("/export/label-lines", Rig, NULL, set_up, test_label_lines, tear_down);
    g_test_add("/export/cancel", Rig, NULL, set_up, test_cancel_keeps_the_old_file, tear_down);
    return g_test_run();
}
