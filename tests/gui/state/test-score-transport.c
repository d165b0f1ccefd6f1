/* What the play keys send to the sound card in the Score view, recorded from a private null sink.
 */
#include "tests/gui/driver.h"
#include "tests/support/scores.h"
#include "ui/state/score-view.h"

#define LOW_NOTE 50
#define HIGH_NOTE 57
#define HEARD 0.005

/* The strongest that the note's fundamental is in any tenth of a second. */
static double find_strength(const VmSound *heard, double note)
{
    const gint64 length = heard->rate_hz / 10;
    double best = 0;

    for (gint64 at = 0; at + length <= heard->n_samples; at += length / 2)
        best = fmax(best, test_amplitude_at(heard, (VmSpan){at, at + length},
                                            440 * exp2((note - 69) / 12)));
    return best;
}

static gboolean hears_only(Gui *gui, double note, double other)
{
    g_autoptr(VmSound) heard = test_sound_server_dup_recording(gui->speaker);

    return find_strength(heard, note) > MAX(HEARD, 5 * find_strength(heard, other));
}

/* Listens, while the window goes on working. */
static gboolean goes_on_with(Gui *gui, double note, double other)
{
    gint64 until_us = g_get_monotonic_time() + G_TIME_SPAN_SECOND;

    test_sound_server_record(gui->speaker);
    gui_wait_until(g_get_monotonic_time() > until_us);
    return hears_only(gui, note, other);
}

static VmScoreView *show_two_notes(Gui *gui)
{
    VmDocument *document = vm_view_get_document(gui->view);

    test_document_add_clip(document, test_clip_make(0, 0.5, LOW_NOTE), "a", NULL);
    test_document_add_clip(document, test_clip_make(0.6, 0.5, HIGH_NOTE), "a", NULL);
    gui_press("ctrl+2");
    return vm_score_view_of(gui->view);
}

static void move_clip(Gui *gui, guint index, double at_s, double note)
{
    g_autoptr(VmScore) score = vm_score_copy(vm_view_get_state(gui->view)->project->score);

    vm_score_get_clip(score, index)->at_s = at_s;
    vm_score_get_clip(score, index)->note = note;
    g_assert_true(vm_document_set_score(vm_view_get_document(gui->view), score, "Move", NULL));
}

static void test_from_the_cursor(Gui *gui, gconstpointer unused)
{
    VmScoreView *view = show_two_notes(gui);

    vm_score_view_set_cursor_s(view, 0.55);
    test_sound_server_record(gui->speaker);
    vm_transport_toggle(gui->transport);
    g_assert_true(vm_transport_plays_score(gui->transport));
    gui_wait_until(vm_score_view_get_playhead_s(view) > 0.55);
    gui_wait_until(!vm_transport_is_playing(gui->transport));
    test_sound_server_wait(gui->speaker, 0.5);
    g_assert_true(hears_only(gui, HIGH_NOTE, LOW_NOTE));
    g_assert_cmpfloat(vm_score_view_get_playhead_s(view), <, 0);
}

static void test_edits_in_a_loop(Gui *gui, gconstpointer unused)
{
    VmScoreView *view = show_two_notes(gui);

    vm_score_view_set_range(view, (VmInterval){0, 0.5});
    vm_transport_toggle_loop(gui->transport);
    gui_press("space");
    gui_wait_until(goes_on_with(gui, LOW_NOTE, HIGH_NOTE));
    move_clip(gui, 0, 0, HIGH_NOTE);
    gui_wait_until(goes_on_with(gui, HIGH_NOTE, LOW_NOTE));

    /* The whole score loops, and then grows to take in a note that lay beyond its end. */
    vm_score_view_set_range(view, (VmInterval){0, 0});
    move_clip(gui, 1, 1.5, LOW_NOTE);
    gui_wait_until(vm_score_view_get_playhead_s(view) > 1.5);
    gui_wait_until(vm_score_view_get_playhead_s(view) < 1);

    /* It plays on in the correcting view, until a key there stops it. */
    gui_press("ctrl+1");
    g_assert_true(vm_transport_plays_score(gui->transport));
    gui_press("o");
    g_assert_false(vm_transport_plays_score(gui->transport));
    g_assert_true(vm_transport_is_playing(gui->transport));
    gui_press("space");
    g_assert_false(vm_transport_is_playing(gui->transport));
}

static void test_audition(Gui *gui, gconstpointer unused)
{
    VmScoreView *view = show_two_notes(gui);
    VmPlayer *player = vm_transport_get_player(gui->transport);

    vm_transport_toggle_loop(gui->transport);
    test_sound_server_record(gui->speaker);
    vm_transport_audition_clip(gui->transport,
                               vm_score_get_clip(vm_score_view_get_score(view), 1)->id);
    g_assert_false(vm_transport_is_playing(gui->transport));
    gui_wait_until(!vm_player_is_playing(player));
    test_sound_server_wait(gui->speaker, 0.5);
    g_assert_true(hears_only(gui, HIGH_NOTE, LOW_NOTE));

    /* The phrase's second vowel is close to the low note. */
    test_sound_server_record(gui->speaker);
    vm_transport_audition_stretch(gui->transport, (VmSpan){gui_sample(TEST_PHRASE_VOWEL_2_S),
                                                           gui_sample(TEST_PHRASE_PAUSE_S)});
    gui_wait_until(!vm_player_is_playing(player));
    test_sound_server_wait(gui->speaker, 0.5);
    g_assert_true(hears_only(gui, LOW_NOTE, HIGH_NOTE));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/score-transport/from-the-cursor", test_from_the_cursor);
    gui_add_test("/score-transport/edits-in-a-loop", test_edits_in_a_loop);
    gui_add_test("/score-transport/audition", test_audition);
    return gui_run_tests();
}
