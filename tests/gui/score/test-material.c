/* The pointer among the recording's syllables. */
#include "tests/gui/score/pointing.h"
#include "ui/score/drawing/words.h"
#include "ui/score/lanes/strips.h"

#define SYLLABLES_Y 50
#define STRETCH_Y (VM_STRETCH_ROW_PX / 2.0)

static GArray *get_syllables(Gui *gui)
{
    return vm_score_view_peek_syllables(gui_score_view(gui));
}

static void drag_along(Gui *gui, double from_s, double to_s, double y)
{
    point_in(gui, "score-material", from_s, y);
    press_button(gui);
    point_in(gui, "score-material", to_s, y);
    gui_end_drag(gui);
}

static void test_dragging_up(Gui *gui, gconstpointer unused)
{
    show_score(gui);
    g_assert_cmpuint(get_syllables(gui)->len, ==, 2);

    /* Brought back down, it leaves nothing. */
    point_in(gui, "score-material", 1.25, SYLLABLES_Y);
    press_button(gui);
    point_in_roll(gui, 2.05, E3);
    gui_assert_part(gui, 0, "E3@2");
    point_in(gui, "score-material", 1.25, SYLLABLES_Y);
    gui_end_drag(gui);
    g_assert_null(undo_name(gui));
    g_assert_false(gui_is_modified(gui));

    point_in(gui, "score-material", 1.3, SYLLABLES_Y);
    press_button(gui);
    point_in_roll(gui, 2.95, G3);
    gui_end_drag(gui);
    gui_assert_part(gui, 0, "G3@3");
    g_assert_cmpfloat(gui_clip(gui, 0)->from_s, ==,
                      vm_syllables_get(get_syllables(gui), 1)->start_s);
    g_assert_cmpuint(count_selected(gui), ==, 1);
}

static void test_phrase_at_its_own_pitch(Gui *gui, gconstpointer unused)
{
    show_score(gui);
    gui_xdotool("keydown shift");
    point_in(gui, "score-material", 1.25, SYLLABLES_Y);
    click(gui);
    gui_xdotool("keyup shift");
    point_in(gui, "score-material", 0.5, SYLLABLES_Y);
    press_button(gui);
    point_in_roll(gui, 2, VM_OWN_PITCH);
    gui_end_drag(gui);
    gui_assert_part(gui, 0, "own@2");
    g_assert_cmpfloat_with_epsilon(gui_clip(gui, 0)->duration_s,
                                   TEST_PHRASE_PAUSE_S - TEST_PHRASE_VOWEL_1_S, 0.05);
}

static void test_reshaping_syllables(Gui *gui, gconstpointer unused)
{
    show_score(gui);
    drag_along(gui, vm_syllables_get(get_syllables(gui), 0)->end_s, 0.6, SYLLABLES_Y);
    g_assert_nonnull(gui_score(gui)->syllables);
    g_assert_cmpfloat_with_epsilon(vm_syllables_get(get_syllables(gui), 0)->end_s, 0.6, 0.005);
    g_assert_cmpfloat_with_epsilon(vm_syllables_get(get_syllables(gui), 1)->start_s, 0.6, 0.005);

    point_in(gui, "score-material", 1.2, SYLLABLES_Y);
    gui_xdotool("click --repeat 2 --delay 30 1");
    gui_wait_until(get_syllables(gui)->len == 3);
    g_assert_cmpfloat_with_epsilon(vm_syllables_get(get_syllables(gui), 2)->start_s, 1.2, 0.005);

    point_in(gui, "score-material", 0.6, SYLLABLES_Y);
    gui_xdotool("click --repeat 2 --delay 30 1");
    gui_wait_until(get_syllables(gui)->len == 2);
    g_assert_cmpfloat_with_epsilon(vm_syllables_get(get_syllables(gui), 0)->end_s, 1.2, 0.005);

    gui_press("ctrl+z ctrl+z ctrl+z");
    gui_wait_until(undo_name(gui) == NULL);
    g_assert_null(gui_score(gui)->syllables);
}

static void test_stretch_of_a_clip(Gui *gui, gconstpointer unused)
{
    show_two_notes(gui);
    point_in_roll(gui, 2.25, E3);
    click(gui);
    drag_along(gui, TEST_PHRASE_HISS_S, 0.92, STRETCH_Y);
    g_assert_cmpfloat_with_epsilon(gui_clip(gui, 1)->from_s, 0.92, 0.005);
    g_assert_cmpfloat(gui_clip(gui, 1)->to_s, ==, TEST_PHRASE_PAUSE_S);
    gui_assert_part(gui, 0, "C3@1 E3@2");

    drag_along(gui, 1.2, 1.1, STRETCH_Y);
    g_assert_cmpfloat_with_epsilon(gui_clip(gui, 1)->from_s, 0.82, 0.01);
    g_assert_cmpfloat_with_epsilon(gui_clip(gui, 1)->to_s, TEST_PHRASE_PAUSE_S - 0.1, 0.01);
}

static void test_syllables_follow_a_correction(Gui *gui, gconstpointer unused)
{
    show_score(gui);
    vm_document_set_label(vm_view_get_document(gui->view),
                          (VmSpan){gui_sample(TEST_PHRASE_HISS_S), gui_sample(TEST_PHRASE_END_S)},
                          VM_LABEL_SILENT);
    gui_wait_until(get_syllables(gui)->len == 1);
}

static void assert_words(const GPtrArray *tiers, double from_s, double to_s, const char *expected)
{
    g_autofree char *words = vm_words_between(tiers, from_s, to_s);

    g_assert_cmpstr(words, ==, expected);
}

static void test_words(void)
{
    g_autoptr(GPtrArray) tiers = vm_tiers_new();
    VmTier *phones = vm_tier_new("Phones", FALSE);
    VmTier *words = vm_tier_new("Words", FALSE);

    vm_tier_append(phones, 0, 2, "x");
    vm_tier_append(words, 0, 0.2, "a");
    vm_tier_append(words, 0.2, 1, "slow\nriver");
    g_ptr_array_add(tiers, phones);
    g_ptr_array_add(tiers, words);
    assert_words(tiers, 0, 0.23, "a");
    assert_words(tiers, 1, 0, "a slow river");
    assert_words(tiers, 0.18, 0.5, "slow river-");
    assert_words(tiers, 0.6, 1, "-slow river");
    assert_words(tiers, 0.5, 0.5, "slow river");
    assert_words(tiers, 1.2, 1.5, NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/material/dragging-up", test_dragging_up);
    gui_add_test("/material/phrase-at-its-own-pitch", test_phrase_at_its_own_pitch);
    gui_add_test("/material/reshaping-syllables", test_reshaping_syllables);
    gui_add_test("/material/stretch-of-a-clip", test_stretch_of_a_clip);
    gui_add_test("/material/syllables-follow-a-correction", test_syllables_follow_a_correction);
    g_test_add_func("/material/words", test_words);
    return gui_run_tests();
}
