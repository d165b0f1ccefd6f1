/* A clip in its part: when it sounds, what it touches, and what it plays and sings then.
 *
 * Positions are samples of the part's own time, which is the result's plus a shift. The shift keeps
 * them positive, and gives each part its own noise. */
#pragma once

#include "core/composition/score/score.h"
#include "core/composition/treatment.h"

typedef struct VmClipLayout VmClipLayout;

/* Those of a part lie in an array, in order and apart. A *phrase* is a run of them that touch. */
typedef struct {
    const VmClip *clip;
    const VmVoice *voice;
    const VmTreatment *unplaced;
    gint64 shift;
    VmSpan span;
    VmSpan phrase;
    /* These three are of the join at its start, and zero if it has none. */
    gboolean runs_on;  /* whether it goes on from where the clip before stopped in the recording */
    double half_join;  /* for the filter and the level, in samples */
    double half_glide; /* for the pitch */
    VmClipLayout *layout; /* private; made by whichever thread first needs it */
} VmPlacement;

void vm_placement_clear(VmPlacement *placement);

/* Its neighbours in the phrase, or NULL. */
static inline const VmPlacement *vm_placement_get_before(const VmPlacement *placement)
{
    return placement->span.start > placement->phrase.start ? placement - 1 : NULL;
}

static inline const VmPlacement *vm_placement_get_after(const VmPlacement *placement)
{
    return placement->span.end < placement->phrase.end ? placement + 1 : NULL;
}

/* The one of its phrase that holds `position`, or is nearest to it. */
const VmPlacement *vm_placement_seek(const VmPlacement *placement, double position);

const VmTreatment *vm_placement_get_treatment(const VmPlacement *placement);
double vm_placement_get_lead_s(const VmPlacement *placement);
/* The clip's own, and what evens it with other notes. */
double vm_placement_get_gain_db(const VmPlacement *placement);
/* The sample of the recording. In these three, `position` is held to the placement. */
double vm_placement_get_origin(const VmPlacement *placement, double position);
VmLabel vm_placement_get_label(const VmPlacement *placement, double position);
/* With the bend, the vibrato and the glides to its neighbours. */
double vm_placement_find_pitch_hz(const VmPlacement *placement, double position);

/* How far a position has gone towards a neighbour: at most a half, on the join itself. */
typedef struct {
    const VmPlacement *other; /* NULL outside the joins */
    double edge;              /* the other's position that is nearest to the join */
    double share;
} VmJoining;

/* `half_before` and `half_after` are the half widths to use for its two joins. */
VmJoining vm_placement_find_joining(const VmPlacement *placement, double position,
                                    double half_before, double half_after);
