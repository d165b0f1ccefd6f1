/* What sets one strip of the Score view apart from the others. */
#pragma once

#include "ui/score/tools/grip.h"

typedef struct {
    const char *name;  /* the widget's */
    const char *label; /* for screen readers; not yet translated */
    int height;
    gboolean is_roll;     /* it takes the spare height, and shows the clips */
    gboolean is_material; /* its time is the recording's */
    guint redraw_on;      /* a mask of VmScoreChange */
    gboolean shows_rendering;

    /* Of what the drawing shows of the score, so that most edits leave it alone. */
    guint64 (*hash)(const VmStage *stage);
    void (*draw)(VmStage *stage);
    /* The pointer, which is within the plot. All but the first may be NULL. */
    const VmScoreTool *(*pick_tool)(const VmGrip *grip);
    void (*double_click)(VmGrip *grip);
    char *(*describe)(const VmGrip *grip);
    /* Selects what a context menu there is about, and returns the menu's id. */
    const char *(*aim)(const VmGrip *grip);
} VmStripKind;
