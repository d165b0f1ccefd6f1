/* Scores on a test voice, rendered without a document. */
#pragma once

#include "core/synthesis/score/mix.h"
#include "tests/support/voices.h"

/* With the parts "0", "1" and "2". */
VmScore *test_score_new(const VmClip *clips, gsize n_clips);
/* A clip of this project. */
#define TEST_CLIP(at, duration, from, to, ...)                                                     \
    {                                                                                              \
        (at), (duration), (from), (to), .take = VM_THIS_PROJECT, __VA_ARGS__                       \
    }

VmArrangement *test_arrange(const TestVoice *voice, VmScore *score);
/* The channels lie one after the other. */
VmSound *test_mix(const VmArrangement *arrangement, int part);
VmSound *test_render_clips(const TestVoice *voice, const VmClip *clips, gsize n_clips);
