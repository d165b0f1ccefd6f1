/* Projects as the first release saved them, with every feature. Each later release must open them
 * whole, so neither the files in version-1/ nor the values here may change. */
#include "tests/support/files.h"
#include "tests/support/releases.h"
#include "tests/support/signals.h"
#include "tests/support/whole.h"

static VmDocument *open_project(const char *name)
{
    return test_release_open(test_release_path(1, name));
}

static void test_settings(void)
{
    g_autoptr(VmDocument) poem = open_project("poem.vmark");
    const VmSnapshot *state = vm_document_get_state(poem);
    test_assert_settings(
        state->project,
        "channel 2 pitch-range 70:400 classifier gaussian lean-voiced 0.25 "
        "lean-silent -0.5 preset classic model warped order 14 excitation mixed "
        "interpolation lsp amplitude match transpose 0=0,0.25=7 pitch 0.1=110,0.4=220 "
        "intonation 0.5 stretch 2 time-map 0.2=0.3 keep-consonants on gain 0=-6,0.5=0 "
        "formant -2 depth 0=2,0.3=14 frames 40 frames-order 30 whiten 4 unvoiced source");
    g_assert_true(g_str_has_suffix(state->project->settings->source, "/version-1/drone.flac"));
    g_assert_nonnull(state->source);

    const VmVoice voice = vm_snapshot_get_voice(state);
    g_autoptr(VmSound) result = test_render_whole(&voice, state->treatment);
    g_assert_cmpfloat(vm_sound_duration_s(result), >, 0.75);
    g_assert_cmpfloat(test_rms(result, vm_sound_span(result)), >, 0.01);

    g_autoptr(VmDocument) breath = open_project("breath.vmark");
    test_assert_settings(
        vm_document_get_state(breath)->project,
        "channel mix classifier learned preset natural model kautz whisper 0=0,0.5=1");
}

static void test_tracks(void)
{
    g_autoptr(VmDocument) poem = open_project("poem.vmark");
    const VmProject *project = vm_document_get_state(poem)->project;
    test_assert_labels(project, "Sa500 Ua780 Va1200 Vc1600 Va2400 Ue2800 Va3220 Ua3380 Sa4000 ");

    const VmPitchTrack *pitch = project->pitch;
    g_assert_cmpfloat(project->typical_pitch_hz, ==, 120);
    g_assert_cmpint(project->pulse_phases.degrees[0], ==, 40);
    g_assert_cmpint(project->pulse_phases.degrees[4], ==, -180);
    g_assert_cmpint(pitch->n_frames, ==, 100);
    g_assert_cmpfloat(pitch->hz[0], ==, 118.67F);
    g_assert_cmpfloat(pitch->hz[40], ==, 241.25F);
    g_assert_cmpfloat(pitch->hz[80], ==, 122.46F);
    g_assert_cmpint(pitch->states[39], ==, VM_STATE_AUTOMATIC);
    g_assert_cmpint(pitch->states[40], ==, VM_STATE_EDITED);
    g_assert_cmpint(pitch->states[50], ==, VM_STATE_CHECKED);
}

static void test_tiers(void)
{
    g_autoptr(GPtrArray) expected = vm_tiers_new();
    g_ptr_array_add(expected, vm_tier_new("wörter", FALSE));
    g_ptr_array_add(expected, vm_tier_new("cues", TRUE));
    vm_tier_append(expected->pdata[0], 0.1, 0.25, "ðə \"first\"\nline");
    vm_tier_append(expected->pdata[0], 0.25, 0.4, "");
    vm_tier_append(expected->pdata[1], 0.125, 0.125, "<go>");
    g_autoptr(VmDocument) poem = open_project("poem.vmark");
    g_assert_true(vm_tiers_equal(vm_document_get_state(poem)->project->tiers, expected));
}

/* The high order of fixed frames now has a setting of its own. */
static void test_high_order(void)
{
    g_autoptr(VmDocument) chord = open_project("chord.vmark");
    const VmSnapshot *state = vm_document_get_state(chord);
    test_assert_settings(state->project,
                         "frames 40 source builtin:ocean excitation residual interpolation lar");
    g_assert_cmpint(vm_settings_get_order(state->project->settings, 40), ==, 200);
    g_assert_nonnull(state->source);
}

/* Another computer may round an Ogg differently, which earns a notice. */
static void test_lossy_recording(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(VmDocument) curves =
        vm_document_open(test_release_path(1, "curves.vmark"), NULL, NULL, NULL, &error);
    g_assert_no_error(error);
    const VmProject *project = vm_document_get_state(curves)->project;
    test_assert_settings(project, "model lpc excitation pulse interpolation poles "
                                  "amplitude open-loop intonation 0=0,0.5=2 stretch 0=1,0.4=3 "
                                  "formant 0=-2,0.5=3 pitch 220 source builtin:strings "
                                  "whiten 0=0,0.5=8");
    test_assert_labels(project, "Sa740 Ua900 Va1300 Ua1600 Se2000 Ua3260 Sa4000 ");
    test_assert_saved_whole(curves);
}

static gboolean copy_to(TestFolder *folder, const char *name, const char *new_name)
{
    g_autoptr(GFile) from = g_file_new_for_path(test_release_path(1, name));
    g_autoptr(GFile) to = g_file_new_for_path(test_path(folder, new_name));
    return g_file_copy(from, to, G_FILE_COPY_NONE, NULL, NULL, NULL, NULL);
}

static void test_escaped_path(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_assert_true(copy_to(folder, "latin-1.vmark", "a.vmark"));
    if (!copy_to(folder, "takes/poème & co.flac", "po\xe8me.flac")) {
        g_test_skip("this file system takes only names in UTF-8");
        return;
    }
    g_autoptr(VmDocument) document = test_release_open(test_path(folder, "a.vmark"));
    test_assert_labels(vm_document_get_state(document)->project,
                       "Sa740 Ua860 Va1600 Ue2000 Ua2380 Va2620 Ua3260 Sa4000 ");
    test_assert_saved_whole(document);
}

/* What version 1 could not say must leave its sound as it was. */
static void test_saving(void)
{
    static const char *const names[] = {"poem.vmark", "breath.vmark", "chord.vmark"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(VmDocument) document = open_project(names[i]);
        const VmProject *project = vm_document_get_state(document)->project;
        test_assert_settings(project, "learn off pauses silent f1 0 b1 1");
        g_assert_false(vm_score_has_clips(project->score));
        test_assert_saved_whole(document);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/version-1/settings", test_settings);
    g_test_add_func("/version-1/tracks", test_tracks);
    g_test_add_func("/version-1/tiers", test_tiers);
    g_test_add_func("/version-1/high-order", test_high_order);
    g_test_add_func("/version-1/lossy-recording", test_lossy_recording);
    g_test_add_func("/version-1/escaped-path", test_escaped_path);
    g_test_add_func("/version-1/saving", test_saving);
    return g_test_run();
}
