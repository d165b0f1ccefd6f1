/* The label track: every sample of a recording is voiced, unvoiced or silent. */
#pragma once

#include "core/base/span.h"

typedef enum {
    VM_LABEL_VOICED,
    VM_LABEL_UNVOICED,
    VM_LABEL_SILENT,
} VmLabel;
#define VM_N_LABELS 3

/* Who answers for a stretch of a track. */
typedef enum {
    VM_STATE_AUTOMATIC,
    VM_STATE_CHECKED,
    VM_STATE_EDITED,
} VmState;
#define VM_N_STATES 3

/* Samples of one label and one state. A *segment* is a longest run of one label. */
typedef struct {
    VmSpan span;
    VmLabel label;
    VmState state;
} VmStretch;

/* Stretches in order that cover the recording, no two neighbours alike. Shared by reference. */
typedef struct VmLabels VmLabels;

char vm_label_letter(VmLabel label);
/* "automatic", "checked" or "edited", as files spell them. */
const char *vm_state_name(VmState state);

/* n_samples (at least one) of automatic silence. */
VmLabels *vm_labels_new(gint64 n_samples);
VmLabels *vm_labels_ref(VmLabels *labels);
void vm_labels_unref(VmLabels *labels);

/* Overwrites the stretch's span, clipped to the recording; quickest in order of time. If others
 * share `*labels`, it is first replaced by a copy, so what they hold never changes. */
void vm_labels_set(VmLabels **labels, VmStretch stretch);

gsize vm_labels_get_n_stretches(const VmLabels *labels);
const VmStretch *vm_labels_get_stretches(const VmLabels *labels);
/* Appends the stretches within `span`, cut to it, to an array of VmStretch. */
void vm_labels_copy_span(const VmLabels *labels, VmSpan span, GArray *stretches);
/* How many samples are checked or edited. */
gint64 vm_labels_get_n_reviewed(const VmLabels *labels);

/* For these three, a sample outside the recording counts as the nearest one inside. */
gsize vm_labels_find(const VmLabels *labels, gint64 sample);
VmLabel vm_labels_at(const VmLabels *labels, gint64 sample);
VmSpan vm_labels_segment_at(const VmLabels *labels, gint64 sample);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmLabels, vm_labels_unref)
