/* Projects as the first release saved them, with every feature. Each later release must open them
 * whole, so neither the files in version-1/ nor the values here may change. */
#include "core/document/document.h"
#include "core/synthesis/render.h"
#include "tests/support/signals.h"

static VmDocument *open_project(const char *name)
{
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    VmDocument *document =
        vm_document_open(g_test_get_filename(G_TEST_DIST, "document/version-1", name, NULL), NULL,
                         notices, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(notices->len, ==, 0);
    g_assert_false(vm_document_is_modified(document));
    return document;
}

static void assert_settings(const VmProject *project, const char *pairs)
{
    g_auto(GStrv) words = g_strsplit(pairs, " ", -1);
    for (char **word = words; *word; word += 2) {
        g_autofree char *value = vm_settings_dup_value(project->settings, word[0]);
        g_assert_cmpstr(value, ==, word[1]);
    }
}

static void test_settings(void)
{
    g_autoptr(VmDocument) poem = open_project("poem.vmark");
    const VmSnapshot *state = vm_document_get_state(poem);
    assert_settings(
        state->project,
        "channel 2 pitch-range 70:400 classifier gaussian lean-voiced 0.25 "
        "lean-silent -0.5 preset classic model warped order 14 excitation mixed "
        "interpolation lsp amplitude match transpose 0=0,0.25=7 pitch 0.1=110,0.4=220 "
        "intonation 0.5 stretch 2 time-map 0.2=0.3 keep-consonants on gain 0=-6,0.5=0 "
        "formant -2 depth 0=2,0.3=14 frames 40 frames-order 30 whiten 4 unvoiced source");
    g_assert_true(g_str_has_suffix(state->project->settings->source, "/version-1/drone.flac"));
    g_assert_nonnull(state->source);

    const VmVoice voice = vm_snapshot_get_voice(state);
    g_autoptr(VmSound) result = vm_render(&voice, state->treatment, NULL, NULL);
    g_assert_cmpfloat(vm_sound_duration_s(result), >, 0.75);
    g_assert_cmpfloat(test_rms(result, vm_sound_span(result)), >, 0.01);

    g_autoptr(VmDocument) breath = open_project("breath.vmark");
    assert_settings(vm_document_get_state(breath)->project,
                    "channel mix classifier learned preset natural model kautz whisper 0=0,0.5=1");
}

static void test_tracks(void)
{
    g_autoptr(VmDocument) poem = open_project("poem.vmark");
    const VmProject *project = vm_document_get_state(poem)->project;
    g_autoptr(GString) labels = g_string_new(NULL);
    for (gsize i = 0; i < vm_labels_get_n_stretches(project->labels); i++) {
        const VmStretch *stretch = &vm_labels_get_stretches(project->labels)[i];
        g_string_append_printf(labels, "%c%c%d ", vm_label_letter(stretch->label),
                               *vm_state_name(stretch->state), (int)stretch->span.end);
    }
    g_assert_cmpstr(labels->str, ==,
                    "Sa500 Ua780 Va1200 Vc1600 Va2400 Ue2800 Va3220 Ua3380 Sa4000 ");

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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/version-1/settings", test_settings);
    g_test_add_func("/version-1/tracks", test_tracks);
    g_test_add_func("/version-1/tiers", test_tiers);
    return g_test_run();
}
