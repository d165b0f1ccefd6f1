/* The recording as analysis hears it: at one rate, without DC offset or rumble. */
#pragma once

#include "core/base/job.h"
#include "core/base/sound.h"

#define VM_SPEECH_RATE_HZ 16000

/* That of a long recording is not held: each pass makes it again, a few minutes at a time. Its
 * samples are the same either way. */
typedef struct {
    const VmSound *recording;
    gint64 n_samples;
    VmSound *whole; /* NULL unless it is held */
} VmSpeech;

/* Enough of the speech for a task: its piece, and a second on either side. */
typedef struct {
    const VmSound *sound;
    gint64 start; /* where in the speech that begins: a whole number of seconds */
} VmSpeechExcerpt;

typedef struct {
    const char *stage;
    gsize n_pieces;
    gint64 piece_length; /* in samples of the speech */
    void (*task)(gsize index, const VmSpeechExcerpt *excerpt, gpointer data);
    gpointer data;
} VmSpeechPass;

/* `recording` is borrowed. */
VmSpeech *vm_speech_new(const VmSound *recording, const VmJob *job, GError **error);
void vm_speech_free(VmSpeech *speech);

/* As vm_job_run_parallel(), with a task for each piece. */
gboolean vm_speech_run(const VmSpeech *speech, const VmSpeechPass *pass, const VmJob *job,
                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSpeech, vm_speech_free)
