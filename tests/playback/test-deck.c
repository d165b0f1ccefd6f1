/* Cues played through a deck with no device, so that every sample can be checked. */
#include "core/playback/cue.h"
#include "tests/playback/tone.h"

#include <math.h>

#define RATE_HZ 48000
#define FRAMES_PER_MS (RATE_HZ / 1000)
#define LEAD_IN_MS 50
#define TICK_MS 20
/* A fade makes the tone a little steeper; a click would make it many times so. */
#define CLICK_RATIO 1.5

typedef struct {
    Tone tone;
    VmCue cue;
    VmDeck *deck;
    VmSound *heard;
} Rig;

static void set_source(Rig *rig, Tone *tone)
{
    g_clear_pointer(&rig->cue.source, vm_shared_source_unref);
    rig->cue.source = tone ? vm_source_share(tone_source(tone)) : NULL;
}

static void start_cue(Rig *rig, double start_s, double end_s, gboolean loop)
{
    set_source(rig, &rig->tone);
    rig->cue.id++;
    rig->cue.span =
        (VmSpan){llround(start_s * rig->tone.rate_hz), llround(end_s * rig->tone.rate_hz)};
    rig->cue.from = rig->cue.span.start;
    vm_cue_set_loop(&rig->cue, loop, 0);
}

static void play_unfed(Rig *rig, int ms)
{
    vm_deck_play(rig->deck, rig->heard->samples + rig->heard->n_samples, ms * FRAMES_PER_MS, 1);
    rig->heard->n_samples += ms * FRAMES_PER_MS;
}

static void play(Rig *rig, int ms)
{
    for (; ms > 0; ms -= TICK_MS) {
        const VmPlace place = vm_deck_get_place(rig->deck);
        g_assert_true(vm_cue_render(&rig->cue, RATE_HZ, place.cue == rig->cue.id ? place.frame : 0,
                                    vm_deck_get_reel_frames(rig->deck),
                                    vm_deck_get_blank(rig->deck), NULL));
        vm_deck_load(rig->deck);
        play_unfed(rig, MIN(ms, TICK_MS));
    }
}

static void set_up(Rig *rig, gconstpointer source_hz)
{
    rig->tone = (Tone){.rate_hz = GPOINTER_TO_INT(source_hz), .hz = 200, .amplitude = 0.5F};
    rig->deck = vm_deck_new(RATE_HZ, 0);
    rig->heard = vm_sound_new(2 * RATE_HZ, RATE_HZ);
    rig->heard->n_samples = 0;
    play_unfed(rig, LEAD_IN_MS);
    rig->heard->n_samples = 0;
}

static void tear_down(Rig *rig, gconstpointer data)
{
    set_source(rig, NULL);
    g_assert_cmpint(rig->tone.n_users, ==, 0);
    vm_deck_free(rig->deck);
    vm_sound_unref(rig->heard);
}

/* Between two times, the output is the tone as it runs on from the output's start. */
static void assert_tone(const Rig *rig, int from_ms, int to_ms, double amplitude)
{
    for (int i = from_ms * FRAMES_PER_MS; i < to_ms * FRAMES_PER_MS; i++)
        g_assert_cmpfloat_with_epsilon(
            rig->heard->samples[i], amplitude * cos(2 * G_PI * rig->tone.hz * i / RATE_HZ), 1e-3);
}

static void assert_no_click(const Rig *rig)
{
    g_assert_cmpfloat(find_steepest_step(rig->heard), <,
                      CLICK_RATIO * tone_get_steepest_step(&rig->tone, RATE_HZ));
}

static void test_whole(Rig *rig, gconstpointer data)
{
    start_cue(rig, 0, 0.15, FALSE);
    play(rig, 300);
    assert_tone(rig, 2, 148, 0.5);
    assert_tone(rig, 151, 300, 0);
    assert_no_click(rig);
}

static void test_loop(Rig *rig, gconstpointer data)
{
    start_cue(rig, 0, 0.15, TRUE);
    play(rig, 340);
    const gint64 time = llround(0.34 * rig->tone.rate_hz);
    g_assert_cmpint(vm_cue_get_position(&rig->cue, time), ==, llround(0.04 * rig->tone.rate_hz));
    vm_cue_set_loop(&rig->cue, FALSE, time);
    play(rig, 300);
    for (int pass = 0; pass < 3; pass++)
        assert_tone(rig, 150 * pass + 2, 150 * pass + 148, 0.5);
    assert_tone(rig, 451, 640, 0);
    assert_no_click(rig);
}

static void test_loop_from_the_middle(Rig *rig, gconstpointer data)
{
    start_cue(rig, 1, 1.1, TRUE);
    rig->cue.from = rig->cue.span.end - 10;
    g_assert_cmpint(vm_cue_get_position(&rig->cue, 9), ==, rig->cue.span.end - 1);
    g_assert_cmpint(vm_cue_get_position(&rig->cue, 10), ==, rig->cue.span.start);
    vm_cue_set_loop(&rig->cue, FALSE, 0);
    g_assert_cmpint(rig->cue.end_time, ==, 10);
}

static void test_switch(Rig *rig, gconstpointer data)
{
    Tone inverse = {.rate_hz = rig->tone.rate_hz, .hz = rig->tone.hz, .amplitude = -0.5F};
    start_cue(rig, 0, 1, FALSE);
    play(rig, 100);
    set_source(rig, &inverse);
    play(rig, 100);
    set_source(rig, NULL);
    assert_tone(rig, 2, 100, 0.5);
    assert_tone(rig, 108, 200, -0.5);
    assert_no_click(rig);
}

static void test_edit(Rig *rig, gconstpointer data)
{
    start_cue(rig, 0, 0.15, TRUE);
    play(rig, 200);
    rig->tone.amplitude = -0.5F;
    play(rig, 90);
    assert_tone(rig, 208, 290, -0.5);
    assert_no_click(rig);
}

static void test_restart_and_stop(Rig *rig, gconstpointer data)
{
    start_cue(rig, 0, 1, FALSE);
    play(rig, 100);
    start_cue(rig, 0.0025, 1, FALSE); /* half a cycle on */
    play(rig, 100);
    set_source(rig, NULL);
    play(rig, 100);
    assert_tone(rig, 108, 200, -0.5);
    assert_tone(rig, 208, 300, 0);
    assert_no_click(rig);
}

static void test_late_feeder(Rig *rig, gconstpointer data)
{
    start_cue(rig, 0, 1, FALSE);
    play(rig, 20);
    play_unfed(rig, 380);
    g_assert_cmpint(vm_deck_get_place(rig->deck).frame, ==, 250 * FRAMES_PER_MS);
    play(rig, 100);
    assert_tone(rig, 2, 250, 0.5);
    assert_tone(rig, 408, 500, 0.5);
}

static void test_one_sample(Rig *rig, gconstpointer data)
{
    start_cue(rig, 0, 1.0 / RATE_HZ, FALSE);
    play(rig, 20);
    g_assert_cmpfloat(rig->heard->samples[0], ==, 0.5);
    g_assert_cmpint(find_sounding(rig->heard).end, ==, 1);
}

static void test_end_moves(Rig *rig, gconstpointer data)
{
    start_cue(rig, 0, 0.1, TRUE);
    play(rig, 240);
    const gint64 time = llround(0.24 * rig->tone.rate_hz);
    g_assert_false(vm_cue_move_end(&rig->cue, llround(0.03 * rig->tone.rate_hz), time));
    g_assert_true(vm_cue_move_end(&rig->cue, llround(0.17 * rig->tone.rate_hz), time));
    g_assert_cmpint(vm_cue_get_position(&rig->cue, time), ==, llround(0.04 * rig->tone.rate_hz));
    play(rig, 300);
    assert_tone(rig, 202, 368, 0.5);
    g_assert_cmpfloat(fabsf(rig->heard->samples[370 * FRAMES_PER_MS]), <, 0.01);
    assert_tone(rig, 372, 538, 0.5);
    assert_no_click(rig);
}

static void read_sides(gpointer data, VmSpan span, float *out)
{
    for (gint64 i = 0; i < vm_span_length(span); i++) {
        out[i] = 0.5F;
        out[vm_span_length(span) + i] = -0.1F;
    }
}

static void test_stereo(Rig *rig, gconstpointer data)
{
    float frames[TICK_MS * FRAMES_PER_MS][VM_STEREO];
    start_cue(rig, 0, 0.03, TRUE);
    play(rig, 5);
    vm_deck_play(rig->deck, (float *)frames, G_N_ELEMENTS(frames), VM_STEREO);
    g_assert_cmpfloat_with_epsilon(frames[0][0], 0.5, 1e-3);
    g_assert_cmpfloat(frames[0][1], ==, frames[0][0]);

    set_source(rig, NULL);
    rig->cue.source = vm_source_share(
        (VmPlayerSource){.read = read_sides, .rate_hz = rig->tone.rate_hz, .is_stereo = TRUE});
    play(rig, 20);
    g_assert_cmpfloat_with_epsilon(rig->heard->samples[rig->heard->n_samples - 1], 0.2, 1e-3);
    vm_deck_play(rig->deck, (float *)frames, 1, VM_STEREO);
    g_assert_cmpfloat_with_epsilon(frames[0][0], 0.5, 1e-3);
    g_assert_cmpfloat_with_epsilon(frames[0][1], -0.1, 1e-3);
}

static void add(const char *name, int source_hz, void (*test)(Rig *, gconstpointer))
{
    g_autofree char *path = g_strdup_printf("/deck/%s/%d", name, source_hz);
    g_test_add(path, Rig, GINT_TO_POINTER(source_hz), set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    const int rates_hz[] = {8000, 22050, 44101, 48000, 192000};
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++)
        add("whole", rates_hz[i], test_whole);
    add("loop", 44100, test_loop);
    add("loop-from-the-middle", 44100, test_loop_from_the_middle);
    add("end-moves", 44100, test_end_moves);
    add("stereo", 44100, test_stereo);
    add("switch", 44100, test_switch);
    add("edit", 16000, test_edit);
    add("restart-and-stop", 16000, test_restart_and_stop);
    add("late-feeder", 44100, test_late_feeder);
    add("one-sample", RATE_HZ, test_one_sample);
    return g_test_run();
}
