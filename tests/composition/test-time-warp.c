#include "core/composition/timing.h"
#include "tests/support/voices.h"

#define RATE_HZ 16000
#define FRAME_SAMPLES (RATE_HZ / VM_FRAMES_PER_S)
#define ROUNDING 1e-6

/* The hiss keeps its length, and each other frame is stretched as the curve says at its middle. */
static void test_ramps_are_summed(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    test_voice_set(voice, "stretch 0.1=0.25,0.9=6,1.2=0.5 keep-consonants on");
    double position = 0;
    for (gint64 origin = 0; origin < voice->sound->n_samples; origin += FRAME_SAMPLES) {
        const gint64 middle = origin + FRAME_SAMPLES / 2;
        const double stretch =
            vm_labels_at(voice->labels, middle) == VM_LABEL_UNVOICED
                ? 1
                : vm_settings_curve_at(voice->settings, VM_CURVE_STRETCH, (double)middle / RATE_HZ);
        for (int i = 0; i < FRAME_SAMPLES; i++) {
            const double sample = (double)(origin + i);
            g_assert_cmpfloat_with_epsilon(vm_treatment_to_result(voice->treatment, sample),
                                           position, ROUNDING);
            g_assert_cmpfloat_with_epsilon(vm_treatment_to_origin(voice->treatment, position),
                                           sample, ROUNDING);
            position += stretch;
        }
    }
}

static void test_cycles_are_counted_only_for_marks(void)
{
    g_autoptr(TestVoice) voice = test_voice_new_phrase(RATE_HZ);
    test_voice_set(voice, "stretch 2 transpose 0=0,1=5");
    const VmVoice borrowed = test_voice_borrow(voice);
    g_assert_cmpuint(voice->treatment->warp.corners->len, ==, 3);
    g_assert_cmpint(vm_treatment_count_samples(voice->treatment, voice->sound), ==,
                    2 * voice->sound->n_samples);
    g_assert_false(vm_treatment_has_marks(voice->treatment));
    vm_treatment_supersede(voice->treatment);
    g_assert_false(vm_treatment_prepare_marks(voice->treatment, &borrowed));
    g_array_unref(vm_treatment_list_marks(voice->treatment, &borrowed, (VmSpan){0, RATE_HZ}, 1));
    g_assert_true(vm_treatment_has_marks(voice->treatment));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/time-warp/ramps-are-summed", test_ramps_are_summed);
    g_test_add_func("/time-warp/cycles-are-counted-only-for-marks",
                    test_cycles_are_counted_only_for_marks);
    return g_test_run();
}
