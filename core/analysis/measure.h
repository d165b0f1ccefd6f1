/* The one pass over the speech, which measures every frame. */
#pragma once

#include "core/analysis/frames/speech.h"
#include "core/analysis/pitch/candidates.h"

/* Called from any thread with the proposals for each piece of the recording. */
typedef void (*VmProposalsFunc)(const VmProposals *proposals, VmSpan frames, gpointer data);

typedef struct {
    const VmSpeech *speech;
    double low_hz; /* the bounds of the candidates */
    double high_hz;
    gint64 n_frames;
    VmFrame *frames;      /* [n_frames], filled in but for their traits */
    VmTwoPole *two_poles; /* [n_frames], filled in */
    VmProposalsFunc propose;
    gpointer propose_data;
} VmMeasuring;

/* Fails only by being cancelled. */
gboolean vm_measure(const VmMeasuring *measuring, const VmJob *job, GError **error);
