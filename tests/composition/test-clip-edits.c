/* The edits of clips, on a phrase whose vowels are known. */
#include "core/composition/score/edits.h"
#include "tests/support/voices.h"

#define RATE_HZ 16000
#define C_MAJOR 0xAB5
#define CLOSE_S 0.001

typedef struct {
    TestVoice *phrase;
    VmVoice voice;
    VmScoreEdit edit;
} Bench;

static void set_up(Bench *bench, gconstpointer unused)
{
    bench->phrase = test_voice_new_phrase(RATE_HZ);
    bench->voice = test_voice_borrow(bench->phrase);
    bench->edit = (VmScoreEdit){.score = vm_score_new(),
                                .ids = g_array_new(FALSE, FALSE, sizeof(guint)),
                                .voices = {.own = &bench->voice}};
    vm_score_add_part(bench->edit.score);
}

static void tear_down(Bench *bench, gconstpointer unused)
{
    g_assert_true(vm_score_check(bench->edit.score, NULL));
    vm_score_unref(bench->edit.score);
    g_array_unref(bench->edit.ids);
    test_voice_free(bench->phrase);
}

/* Hiss and a vowel, as in "sea". */
static guint add(Bench *bench, double at_s, double duration_s, double note)
{
    const VmClip clip = {at_s, duration_s, 0.9, 1.4, note, .take = VM_THIS_PROJECT};
    const guint id = vm_score_add_clip(bench->edit.score, clip);
    vm_score_sort(bench->edit.score);
    return id;
}

static VmScoreEdit *pick(Bench *bench, guint first, guint last)
{
    g_array_set_size(bench->edit.ids, 0);
    for (guint id = first; id <= last; id++)
        g_array_append_val(bench->edit.ids, id);
    return &bench->edit;
}

static VmClip *get(Bench *bench, guint id)
{
    for (guint i = 0; i < bench->edit.score->clips->len; i++)
        if (vm_score_get_clip(bench->edit.score, i)->id == id)
            return vm_score_get_clip(bench->edit.score, i);
    g_assert_not_reached();
}

static double beat_s(Bench *bench, guint id)
{
    return vm_clip_find_beat_s(&bench->edit.voices, get(bench, id));
}

static void test_grid(void)
{
    const VmGrid grid = {120, 4, 2, 2, C_MAJOR}; /* D major */
    g_assert_cmpfloat(vm_grid_snap_time_s(&grid, 0.37), ==, 0.25);
    g_assert_cmpfloat(vm_grid_step_time_s(&grid, 0.37, 1), ==, 0.5);
    g_assert_cmpfloat(vm_grid_step_time_s(&grid, 0.37, -1), ==, 0.25);
    g_assert_cmpfloat(vm_grid_step_time_s(&grid, 0.4999, 1), ==, 0.75);
    g_assert_cmpfloat(vm_grid_snap_note(&grid, 60.2), ==, 61);
    g_assert_cmpfloat(vm_grid_step_note(&grid, 62.3, 2), ==, 66);
    g_assert_cmpfloat(vm_grid_step_note(&grid, 62, -7), ==, 50);
}

static void test_move_stops_at_the_start(Bench *bench, gconstpointer unused)
{
    add(bench, 1, 0.5, 60);
    add(bench, 2, 0.5, 62);
    vm_clips_move(pick(bench, 1, 2), -5);
    g_assert_cmpfloat(get(bench, 1)->at_s, ==, 0);
    g_assert_cmpfloat(get(bench, 2)->at_s, ==, 1);
}

static void test_nothing_is_hidden(Bench *bench, gconstpointer unused)
{
    add(bench, 1, 1, 60);
    add(bench, 2, 1, 62);
    add(bench, 3, 1, 64);
    vm_clips_move(pick(bench, 2, 3), -0.2);
    g_assert_false(bench->edit.has_changed_part);
    g_assert_cmpint(get(bench, 2)->part, ==, 0);

    vm_clips_move(&bench->edit, -0.7);
    g_assert_true(bench->edit.has_changed_part);
    g_assert_cmpint(get(bench, 1)->part, ==, 0);
    g_assert_cmpint(get(bench, 2)->part, ==, 1);
    g_assert_cmpint(get(bench, 3)->part, ==, 1);
}

static void test_a_muted_part_is_no_refuge(Bench *bench, gconstpointer unused)
{
    const int muted = vm_score_add_part(bench->edit.score);
    vm_score_get_part(bench->edit.score, muted)->is_muted = TRUE;
    add(bench, 1, 1, 60);
    vm_clips_add_interval(pick(bench, 1, 1), 3);
    g_assert_true(vm_score_part_is_heard(bench->edit.score, get(bench, 2)->part));
    g_assert_cmpint(get(bench, 2)->part, !=, 0);
}

static void test_pitch(Bench *bench, gconstpointer unused)
{
    add(bench, 0, 1, 64.2);
    add(bench, 1, 1, VM_OWN_PITCH); /* 150 Hz, which is 50.4 */
    bench->edit.score->grid.scale = C_MAJOR;
    vm_clips_transpose(pick(bench, 1, 2), 1);
    g_assert_cmpfloat(get(bench, 1)->note, ==, 65.2);
    g_assert_cmpfloat(get(bench, 2)->note, ==, 51);
    vm_clips_transpose(&bench->edit, 48);
    g_assert_cmpfloat(get(bench, 2)->note, ==, 51);
    vm_clips_step(&bench->edit, 1);
    g_assert_cmpfloat(get(bench, 1)->note, ==, 67);
    g_assert_cmpfloat(get(bench, 2)->note, ==, 52);
    vm_clips_set_note(&bench->edit, VM_OWN_PITCH);
    vm_clips_snap_notes(&bench->edit);
    g_assert_cmpfloat(get(bench, 1)->note, ==, 50);
}

static void test_intervals_follow_the_scale(Bench *bench, gconstpointer unused)
{
    add(bench, 1, 1, 62);
    vm_clips_add_interval(pick(bench, 1, 1), 3);
    g_assert_cmpfloat(get(bench, 2)->note, ==, 66);
    bench->edit.score->grid.scale = C_MAJOR;
    vm_clips_add_interval(pick(bench, 1, 1), 3);
    vm_clips_add_interval(pick(bench, 1, 1), -8);
    g_assert_cmpfloat(get(bench, 3)->note, ==, 65);
    g_assert_cmpfloat(get(bench, 4)->note, ==, 50);
    g_assert_cmpuint(bench->edit.score->parts->len, ==, 4);
}

static void test_snapped_beats_still_touch(Bench *bench, gconstpointer unused)
{
    add(bench, 0.33, 0.61, 60);
    add(bench, 0.94, 0.6, 62);
    vm_clips_snap_beats(pick(bench, 1, 2));
    g_assert_cmpfloat_with_epsilon(beat_s(bench, 1), 0.5, CLOSE_S);
    g_assert_cmpfloat_with_epsilon(beat_s(bench, 2), 1, CLOSE_S);
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(get(bench, 1)), get(bench, 2)->at_s, CLOSE_S);
}

static void test_resize(Bench *bench, gconstpointer unused)
{
    add(bench, 1, 1, 60);
    get(bench, 1)->bend = vm_curve_parse("0=0,1=2", NULL);
    vm_clips_resize(pick(bench, 1, 1), -0.5, 0.5);
    g_assert_cmpfloat(get(bench, 1)->at_s, ==, 0.5);
    g_assert_cmpfloat(get(bench, 1)->duration_s, ==, 2);
    g_assert_cmpfloat(vm_curve_at(get(bench, 1)->bend, 1), ==, 1);
    vm_clips_resize(&bench->edit, 9, 0);
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(get(bench, 1)), 2.5, 1e-9);
    g_assert_cmpfloat(get(bench, 1)->duration_s, >, 0.01);
}

static void test_split(Bench *bench, gconstpointer unused)
{
    add(bench, 1, 2, 60);
    get(bench, 1)->bend = vm_curve_parse("0=0,2=2", NULL);
    const double origin_s = vm_clip_find_origin_s(&bench->edit.voices, get(bench, 1), 1.5);
    const double old_beat_s = beat_s(bench, 1);
    vm_clips_split(pick(bench, 1, 1), 1.5);

    /* An even share would be 1.025 s, but the hiss keeps its length. */
    g_assert_cmpfloat(origin_s, >, 1.05);
    g_assert_cmpfloat(get(bench, 1)->to_s, ==, origin_s);
    g_assert_cmpfloat(get(bench, 2)->from_s, ==, origin_s);
    g_assert_cmpfloat_with_epsilon(beat_s(bench, 1), old_beat_s, 0.01);
    g_assert_cmpfloat(vm_clip_end_s(get(bench, 1)), ==, get(bench, 2)->at_s);
    g_assert_cmpfloat(vm_curve_at(get(bench, 2)->bend, 0.5), ==, 1);
    g_assert_cmpuint(g_array_index(bench->edit.ids, guint, 0), ==, 2);
}

static void test_reverse(Bench *bench, gconstpointer unused)
{
    add(bench, 1, 1, 60);
    add(bench, 2.5, 0.5, 62);
    get(bench, 1)->bend = vm_curve_parse("0=0,1=2", NULL);
    g_autoptr(VmScore) before = vm_score_copy(bench->edit.score);
    vm_clips_reverse(pick(bench, 1, 2));
    g_assert_cmpfloat(get(bench, 2)->at_s, ==, 1);
    g_assert_cmpfloat(get(bench, 1)->at_s, ==, 2);
    g_assert_cmpfloat(get(bench, 1)->from_s, ==, 1.4);
    g_assert_cmpfloat(vm_curve_at(get(bench, 1)->bend, 0), ==, 2);
    vm_clips_reverse(&bench->edit);
    g_assert_true(vm_score_equal(before, bench->edit.score));
}

static void test_hold(Bench *bench, gconstpointer unused)
{
    add(bench, 0, 1, 60);
    add(bench, 1, 1, 62);
    const double old_beat_s = beat_s(bench, 2);
    vm_clips_hold(pick(bench, 2, 2));
    g_assert_cmpfloat(get(bench, 2)->from_s, ==, get(bench, 2)->to_s);
    g_assert_cmpfloat_with_epsilon(get(bench, 2)->from_s, 1.2, 0.15);
    g_assert_cmpfloat_with_epsilon(beat_s(bench, 2), old_beat_s, CLOSE_S);
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(get(bench, 1)), get(bench, 2)->at_s, CLOSE_S);
}

static void test_repeat_keeps_time(Bench *bench, gconstpointer unused)
{
    add(bench, 0.9, 1.1, 60);
    vm_clips_repeat(pick(bench, 1, 1), TRUE);
    g_assert_cmpfloat_with_epsilon(beat_s(bench, 2) - beat_s(bench, 1), 1, CLOSE_S);
    g_assert_cmpint(get(bench, 2)->part, ==, 0);
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(get(bench, 1)), get(bench, 2)->at_s, CLOSE_S);
}

static void test_paste_and_delete(Bench *bench, gconstpointer unused)
{
    add(bench, 1, 1, 60);
    add(bench, 2, 1, 62);
    get(bench, 1)->bend = vm_curve_new_constant(1);
    g_autoptr(VmScore) copied = vm_clips_copy(pick(bench, 1, 2));
    vm_clips_delete(&bench->edit);
    g_assert_false(vm_score_has_clips(bench->edit.score));
    vm_clips_paste(&bench->edit, copied, 5, 0);
    g_assert_cmpfloat_with_epsilon(beat_s(bench, 3), 5, CLOSE_S);
    g_assert_cmpfloat(vm_curve_at(get(bench, 3)->bend, 0), ==, 1);

    /* Its consonants need room ahead of the beat. */
    vm_clips_paste(&bench->edit, copied, 0, 0);
    g_assert_cmpfloat_with_epsilon(beat_s(bench, 5), 0.25, CLOSE_S);
}

static void test_remove_part(Bench *bench, gconstpointer unused)
{
    add(bench, 1, 1, 60);
    vm_clips_add_interval(pick(bench, 1, 1), 5);
    vm_score_remove_part(bench->edit.score, 0);
    g_assert_cmpuint(bench->edit.score->clips->len, ==, 1);
    g_assert_cmpint(get(bench, 2)->part, ==, 0);
    g_assert_cmpstr(vm_score_get_part(bench->edit.score, 0)->name, ==, "Part 2");
    g_assert_cmpint(vm_score_add_part(bench->edit.score), ==, 1);
}

static void add_test(const char *path, void (*test)(Bench *, gconstpointer))
{
    g_test_add(path, Bench, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/clip-edits/grid", test_grid);
    add_test("/clip-edits/move-stops-at-the-start", test_move_stops_at_the_start);
    add_test("/clip-edits/nothing-is-hidden", test_nothing_is_hidden);
    add_test("/clip-edits/a-muted-part-is-no-refuge", test_a_muted_part_is_no_refuge);
    add_test("/clip-edits/pitch", test_pitch);
    add_test("/clip-edits/intervals-follow-the-scale", test_intervals_follow_the_scale);
    add_test("/clip-edits/snapped-beats-still-touch", test_snapped_beats_still_touch);
    add_test("/clip-edits/resize", test_resize);
    add_test("/clip-edits/split", test_split);
    add_test("/clip-edits/reverse", test_reverse);
    add_test("/clip-edits/hold", test_hold);
    add_test("/clip-edits/repeat-keeps-time", test_repeat_keeps_time);
    add_test("/clip-edits/paste-and-delete", test_paste_and_delete);
    add_test("/clip-edits/remove-part", test_remove_part);
    return g_test_run();
}
