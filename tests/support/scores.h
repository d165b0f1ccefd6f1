/* Scores for documents on test_phrase_new(). */
#pragma once

#include "tests/support/documents.h"

/* A clip of the phrase's first vowel, in the first part. */
VmClip test_clip_make(double at_s, double duration_s, double note);
/* Adds the clip as one edit, in the part of that name, and from that take unless it is NULL. */
void test_document_add_clip(VmDocument *document, VmClip clip, const char *part, const char *take);
/* All that is heard of the score, with one channel after the other. */
VmSound *test_document_render_score(VmDocument *document);
