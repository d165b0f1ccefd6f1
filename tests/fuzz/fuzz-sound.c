/* Any bytes are either refused in one line, or are a sound of finite samples. They are also tried
 * as FFmpeg's log. That program is left out: it is not our code, and would take all the time. */
#include "core/formats/sound/decoders/ffmpeg-log.h"
#include "core/formats/sound/sound-file.h"
#include "tests/fuzz/input.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *line = g_strndup((const char *)data, size);
    vm_ffmpeg_log_read(&(VmFfmpegLog){.demuxer = "mov"}, line ? line : "");

    if (g_strcmp0(g_getenv("PATH"), "/dev/null") != 0)
        g_setenv("PATH", "/dev/null", TRUE);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(VmSound) sound = vm_sound_file_read(fuzz_store(data, size), 0, notices, NULL, &error);
    if (!sound) {
        fuzz_check_message(error->message);
        return 0;
    }
    g_assert_cmpint(sound->n_samples, >, 0);
    g_assert_true(sound->rate_hz >= VM_MIN_RATE_HZ && sound->rate_hz <= VM_MAX_RATE_HZ);
    for (gint64 i = 0; i < sound->n_samples; i++)
        g_assert_true(isfinite(sound->samples[i]));
    for (guint i = 0; i < notices->len; i++)
        fuzz_check_message(notices->pdata[i]);
    return 0;
}
