#include "core/base/error.h"
#include "core/formats/sound/sound-file.h"
#include "tests/support/conditions.h"
#include "tests/support/programs.h"
#include "tests/support/signals.h"
#include "tests/support/whole.h"

#include <math.h>

#define TONE_HZ 500

typedef struct {
    const char *name;
    double peak; /* of a tone that was 2 */
    double tolerance;
} Case;

static const Case cases[] = {
    {"a.wav", 2, 1e-5},  {"a.caf", 2, 1e-5},    {"a.w64", 2, 1e-5},     {"a.FLAC", 1, 1e-5},
    {"a.aiff", 1, 1e-5}, {"a.ogg", 0.89, 0.05}, {"a.opus", 0.89, 0.05}, {"a.mp3", 0.89, 0.05},
};

static VmSound *make_tone(int rate_hz, double amplitude)
{
    VmSound *sound = vm_sound_new(rate_hz, rate_hz);
    for (int i = 0; i < rate_hz; i++)
        sound->samples[i] = (float)(amplitude * sin(2 * G_PI * TONE_HZ * i / rate_hz));
    return sound;
}

static void test_never_clipped(gconstpointer data)
{
    const Case *c = data;
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    const char *path = test_path(folder, c->name);
    g_autoptr(VmSound) soft = make_tone(48000, 0.5);
    g_assert_true(test_write_whole(soft, path, notices, NULL));
    g_assert_cmpuint(notices->len, ==, 0);

    g_autoptr(VmSound) loud = make_tone(48000, 2);
    g_assert_true(test_write_whole(loud, path, notices, NULL));
    g_autoptr(VmSound) back = vm_sound_file_read(path, 0, notices, NULL, NULL);
    g_assert_cmpuint(notices->len, ==, c->peak < 2);
    if (c->peak == 1)
        test_assert_contains(notices->pdata[0], "scaled down by 6.02 dB");
    g_assert_cmpint(back->n_samples, ==, loud->n_samples);
    g_assert_cmpfloat_with_epsilon(test_amplitude_at(back, vm_sound_span(back), TONE_HZ), c->peak,
                                   c->tolerance);
}

static void test_full_disk(gconstpointer data)
{
    const Case *c = data;
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmSound) sound = test_phrase_new(48000);
    g_autoptr(GError) error = NULL;
    const char *path = test_write(folder, c->name, "old");
    test_set_disk_full(TRUE);
    const gboolean written = test_write_whole(sound, path, NULL, &error);
    test_set_disk_full(FALSE);
    g_assert_false(written);
    test_assert_contains(error->message, "cannot write: File too large");
    g_assert_cmpstr(test_read(folder, c->name), ==, "old");
    g_assert_cmpstr(test_list(folder), ==, c->name);
}

static void test_sox_reads_wav(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmSound) sound = make_tone(44100, 0.5);
    g_assert_true(test_write_whole(sound, test_path(folder, "a.wav"), NULL, NULL));
    g_assert_cmpstr(test_run_shell(folder, "sox a.wav b.caf 2>&1"), ==, "");
    g_autoptr(VmSound) back = vm_sound_file_read(test_path(folder, "b.caf"), 0, NULL, NULL, NULL);
    g_assert_cmpint(back->rate_hz, ==, sound->rate_hz);
    g_assert_cmpint(back->n_samples, ==, sound->n_samples);
    for (gint64 i = 0; i < back->n_samples; i++)
        g_assert_cmpfloat_with_epsilon(back->samples[i], sound->samples[i], 1e-6);
}

static void test_refusals(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmSound) sound = make_tone(20000, 0.5);
    g_autoptr(GError) error = NULL;
    g_assert_false(test_write_whole(sound, test_path(folder, "a.txt"), NULL, &error));
    g_assert_error(error, VM_ERROR, VM_ERROR_USAGE);
    test_assert_contains(error->message, "must end in one of .wav, .flac");
    g_clear_error(&error);
    g_assert_false(test_write_whole(sound, test_path(folder, "a.mp3"), NULL, &error));
    test_assert_contains(error->message, ".mp3 cannot hold sound at 20000 Hz");
    g_assert_cmpstr(test_list(folder), ==, "");
}

static void test_checksum(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmSound) sound = test_phrase_new(16000);
    g_autofree char *before = vm_sound_dup_checksum(sound);
    g_assert_true(test_write_whole(sound, test_path(folder, "a.wav"), NULL, NULL));
    g_autoptr(VmSound) back = vm_sound_file_read(test_path(folder, "a.wav"), 0, NULL, NULL, NULL);
    g_autofree char *after = vm_sound_dup_checksum(back);
    g_assert_cmpstr(after, ==, before);

    back->samples[back->n_samples - 1] = nextafterf(back->samples[back->n_samples - 1], 1);
    g_autofree char *changed = vm_sound_dup_checksum(back);
    g_assert_cmpstr(changed, !=, before);

    /* Saved projects depend on the algorithm: this is XXH3's value for no bytes. */
    g_autoptr(VmSound) empty = vm_sound_new(0, 16000);
    g_autofree char *known = vm_sound_dup_checksum(empty);
    g_assert_cmpstr(known, ==, "xxh128:99aa06d3014798d86001c324468d497f");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autofree char *clipping = g_strconcat("/sound-write/never-clipped/", c->name, NULL);
        g_autofree char *full = g_strconcat("/sound-write/full-disk/", c->name, NULL);
        g_test_add_data_func(clipping, c, test_never_clipped);
        g_test_add_data_func(full, c, test_full_disk);
    }
    g_test_add_func("/sound-write/sox-reads-wav", test_sox_reads_wav);
    g_test_add_func("/sound-write/refusals", test_refusals);
    g_test_add_func("/sound-write/checksum", test_checksum);
    return g_test_run();
}
