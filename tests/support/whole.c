#include "tests/support/whole.h"

#include "core/analysis/frames/frame.h"
#include "core/formats/sound/sound-file.h"
#include "core/synthesis/render.h"

#define BLOCK_SAMPLES 16384

typedef struct {
    const VmVoice *voice;
    const VmTreatment *treatment;
    VmSound *sound;
    gint64 piece_length;
} Work;

static void render_piece(gsize index, gpointer data)
{
    const Work *work = data;
    const gint64 start = (gint64)index * work->piece_length;
    const VmSpan span = {start, MIN(start + work->piece_length, work->sound->n_samples)};
    vm_render_span(work->voice, work->treatment, span, work->sound->samples + start);
}

VmSound *test_render_whole(const VmVoice *voice, const VmTreatment *treatment)
{
    const gint64 n_samples = vm_treatment_count_samples(treatment, voice->sound);
    Work work = {voice, treatment, vm_sound_new(n_samples, voice->sound->rate_hz),
                 vm_render_find_piece_length(voice, treatment)};
    vm_job_run_parallel(NULL, NULL, vm_count_pieces(n_samples, work.piece_length), render_piece,
                        &work, NULL);
    return work.sound;
}

static gboolean read_sound(gpointer sound, VmSpan span, float *out, const VmJob *job,
                           GError **error)
{
    vm_sound_read(sound, span, out);
    return TRUE;
}

gboolean test_write_whole(const VmSound *sound, const char *path, GPtrArray *notices,
                          GError **error)
{
    const VmSoundStream stream = {sound->n_samples, 1,          sound->rate_hz,
                                  BLOCK_SAMPLES,    read_sound, (gpointer)sound};
    return vm_sound_file_write_stream(&stream, path, notices, NULL, error);
}
