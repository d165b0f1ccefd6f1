#include "tests/support/pieces.h"

#include <string.h>

#define RATE_HZ 8000
#define N_CLIPS 40

static const char *const treatments[] = {
    "",
    "join 400 glide 900 vibrato 0=10,1=50 vibrato-rate 0=3,1=7 pauses keep",
    "preset classic join 0 formant 2",
    "join 100 f1 0=-4,2=4 b1 0.1 f3 2",
    "model kautz gain 0=0,1=-9",
    "source note",
    "frames 30"};

/* Of every kind: held, reversed, squeezed, at its own pace, tiny, touching, overlapping, apart. */
static VmClip choose_clip(GRand *random, const VmClip *before)
{
    VmClip clip = {.take = VM_THIS_PROJECT, .at_s = before ? vm_clip_end_s(before) : 0};
    if (g_rand_int_range(random, 0, 6) == 0)
        clip.at_s += g_rand_double_range(random, before ? -before->duration_s / 2 : 0, 0.2);
    clip.duration_s =
        g_rand_int_range(random, 0, 6) ? g_rand_double_range(random, 0.05, 0.9) : 0.002;
    clip.from_s = before && g_rand_boolean(random) ? MIN(before->to_s, 1.8)
                                                   : g_rand_double_range(random, 0, 1.8);
    const double ends_s[] = {clip.from_s, clip.from_s + clip.duration_s,
                             g_rand_double_range(random, 0, 2)};
    clip.to_s = ends_s[g_rand_int_range(random, 0, 3)];
    clip.note =
        g_rand_boolean(random) ? g_rand_double_range(random, VM_MIN_NOTE, 80) : VM_OWN_PITCH;
    clip.gain_db = g_rand_double_range(random, -10, 0);
    clip.pan = g_rand_double_range(random, -1, 1);
    return clip;
}

static VmScore *choose_score(GRand *random)
{
    VmClip clips[N_CLIPS];
    for (int i = 0; i < N_CLIPS; i++) {
        clips[i] = choose_clip(random, i > 0 && i != N_CLIPS - 4 ? &clips[i - 1] : NULL);
        clips[i].part = i >= N_CLIPS - 4;
    }
    return test_score_new(clips, N_CLIPS);
}

static TestVoice *voice_new(const char *settings)
{
    TestVoice *voice = test_voice_new_phrase(RATE_HZ);
    if (g_str_has_prefix(settings, "source")) {
        g_autoptr(VmSound) note = test_vowel_new(RATE_HZ, 1, TEST_VOWEL_A, 190);
        voice->source = vm_source_new(note, RATE_HZ, NULL, NULL);
    }
    test_voice_set(voice, settings);
    return voice;
}

static void test_spans_are_parts_of_the_whole(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (gsize i = 0; i < G_N_ELEMENTS(treatments); i++) {
        g_autoptr(TestVoice) voice = voice_new(treatments[i]);
        g_autoptr(VmScore) score = choose_score(random);
        g_autoptr(VmArrangement) arrangement = test_arrange(voice, score);
        g_autoptr(VmSound) whole = test_mix(arrangement, VM_HEARD_PARTS);
        const gint64 n_samples = whole->n_samples / 2;
        for (VmSpan span = {0, 0}; span.end < n_samples;) {
            span = (VmSpan){span.end, span.end + g_rand_int_range(random, 1, RATE_HZ / 2)};
            span.end = MIN(span.end, n_samples);
            const gint64 n = vm_span_length(span);
            g_autofree float *part = g_new(float, 2 * n);
            vm_mix_render_span(arrangement, VM_HEARD_PARTS, span, part);
            for (gint64 k = 0; k < n; k++) {
                g_assert_cmpfloat(fabsf(part[k]), <, 3);
                g_assert_cmpfloat(part[k], ==, whole->samples[span.start + k]);
                g_assert_cmpfloat(part[n + k], ==, whole->samples[n_samples + span.start + k]);
            }
        }
    }
}

/* Returns how many samples were called stale. */
static gint64 assert_only_stale_differs(const VmArrangement *before, const VmArrangement *after,
                                        VmSpan changed)
{
    g_autoptr(GArray) stale = vm_mix_find_stale(before, after, changed);
    const VmSpan all = {
        0, MAX(vm_arrangement_count_samples(before), vm_arrangement_count_samples(after))};
    g_autofree float *old = g_new(float, 2 * all.end);
    g_autofree float *new = g_new(float, 2 * all.end);
    vm_mix_render_span(before, VM_HEARD_PARTS, all, old);
    vm_mix_render_span(after, VM_HEARD_PARTS, all, new);
    gint64 n_stale = 0;
    for (guint i = 0; i < stale->len; i++) {
        const VmSpan span = g_array_index(stale, VmSpan, i);
        memcpy(old + span.start, new + span.start, vm_span_length(span) * sizeof *old);
        n_stale += vm_span_length(span);
    }
    for (gint64 k = 0; k < all.end; k++)
        g_assert_cmpfloat(old[k], ==, new[k]);
    return n_stale;
}

static void test_an_edit_changes_only_what_is_stale(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int round = 0; round < 32; round++) {
        g_autoptr(TestVoice) voice = voice_new(treatments[round / 4 % 4]);
        g_autoptr(VmScore) score = choose_score(random);
        g_autoptr(VmArrangement) before = test_arrange(voice, score);
        g_autoptr(VmScore) edited = vm_score_copy(score);
        const guint index = g_rand_int_range(random, 0, N_CLIPS);
        VmSpan changed = {0, 0};
        if (round % 4 == 0) {
            g_array_remove_index(edited->clips, index);
        } else if (round % 4 == 1) {
            vm_score_get_clip(edited, index)->at_s += g_rand_double_range(random, 0, 0.3);
        } else if (round % 4 == 2) {
            vm_score_get_clip(edited, index)->note = 61;
        } else {
            changed = test_span(voice->sound, 0.31, 0.35);
            test_voice_label(voice, 0.31, 0.35, VM_LABEL_UNVOICED);
        }
        vm_score_sort(edited);
        g_autoptr(VmArrangement) after = test_arrange(voice, edited);
        assert_only_stale_differs(before, after, changed);
    }
}

static void test_an_edit_in_a_long_phrase_stays_near(void)
{
    g_autoptr(TestVoice) voice = voice_new("");
    VmClip clips[N_CLIPS];
    for (int i = 0; i < N_CLIPS; i++)
        clips[i] = (VmClip)TEST_CLIP(i, 1, 0.4, 0.7, .note = 50 + i % 7, .pan = 0.1);
    g_autoptr(VmScore) score = test_score_new(clips, N_CLIPS);
    clips[10].note += 1;
    g_autoptr(VmScore) edited = test_score_new(clips, N_CLIPS);
    g_autoptr(VmArrangement) before = test_arrange(voice, score);
    g_autoptr(VmArrangement) after = test_arrange(voice, edited);
    g_assert_cmpint(assert_only_stale_differs(before, after, (VmSpan){0}), <, 13L * RATE_HZ);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/score-locality/spans", test_spans_are_parts_of_the_whole);
    g_test_add_func("/score-locality/stale", test_an_edit_changes_only_what_is_stale);
    g_test_add_func("/score-locality/near", test_an_edit_in_a_long_phrase_stays_near);
    return g_test_run();
}
