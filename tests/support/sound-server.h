/* A private PulseAudio whose output goes nowhere and can be recorded. */
#pragma once

#include "core/base/sound.h"

#define TEST_SERVER_RATE_HZ 48000
/* A second ALSA device, whose sound is not recorded. */
#define TEST_OTHER_DEVICE "other"

typedef struct TestSoundServer TestSoundServer;

/* Makes the server the only audio device of this process and of those that it starts. It sets
 * environment variables, so call it before starting threads. */
TestSoundServer *test_sound_server_start(void);
void test_sound_server_free(TestSoundServer *server);

/* Forgets what was heard so far, and returns once recording runs. */
void test_sound_server_record(TestSoundServer *server);
/* All that was heard since then. */
VmSound *test_sound_server_dup_recording(TestSoundServer *server);
/* Waits until the recording has grown by that much. */
void test_sound_server_wait(TestSoundServer *server, double duration_s);

/* Faults: the server dies, comes back, or hangs. */
void test_sound_server_kill(TestSoundServer *server);
void test_sound_server_revive(TestSoundServer *server);
void test_sound_server_freeze(TestSoundServer *server, gboolean frozen);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestSoundServer, test_sound_server_free)
