/* A change to a project, as data. Applying one turns it into its own inverse, so the same object
 * serves for undo and then for redo. */
#pragma once

#include "core/document/snapshot.h"
#include "core/review/review.h"

typedef struct {
    const char *name;     /* static, for people to read */
    GArray *stretches;    /* of VmStretch, in order and apart */
    GArray *points;       /* of VmPitchPoint, in order */
    VmSettings *settings; /* NULL leaves them */
    GPtrArray *tiers;     /* likewise */
    VmScore *score;       /* likewise */
    VmAnalysis *analysis; /* NULL leaves it, and the review queue that goes with it */
    VmReview *review;
} VmEdit;

/* What edits change. */
typedef struct {
    VmSnapshot *state;
    VmReview **review; /* needed only for an edit that has an analysis */
} VmEditable;

/* What applying an edit really changed. */
typedef struct {
    VmSpan labelled;   /* samples whose label or its state changed */
    VmSpan relabelled; /* samples whose label changed */
    VmSpan pitched;    /* frames whose pitch or its state changed */
    VmSpan repitched;  /* frames whose pitch changed, or became or ceased to be edited */
    VmScope scopes;
    gboolean retiered;
    gboolean rescored;
    gboolean reanalysed;
} VmEffect;

VmEdit *vm_edit_new(const char *name);
void vm_edit_free(VmEdit *edit);

void vm_edit_add_stretch(VmEdit *edit, VmStretch stretch);
/* Marks as checked what is automatic within `span`. */
void vm_edit_add_checks(VmEdit *edit, const VmLabels *labels, VmSpan span);
void vm_edit_add_pitch(VmEdit *edit, gint64 frame, double hz, VmState state);

/* Applies the edit and inverts it. What it changed is added to `effect`; returns whether it
 * changed anything. */
gboolean vm_edit_apply(VmEdit *edit, VmEditable target, VmEffect *effect);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmEdit, vm_edit_free)
