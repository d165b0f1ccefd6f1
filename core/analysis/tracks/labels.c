#include "core/analysis/tracks/labels.h"

#include <string.h>

struct VmLabels {
    gatomicrefcount references;
    GArray *stretches;
    gint64 n_samples;
    gint64 n_reviewed;
};

char vm_label_letter(VmLabel label)
{
    return "VUS"[label];
}

const char *vm_state_name(VmState state)
{
    static const char *const names[VM_N_STATES] = {"automatic", "checked", "edited"};
    return names[state];
}

VmLabels *vm_labels_new(gint64 n_samples)
{
    g_assert(n_samples > 0);
    VmLabels *labels = g_new0(VmLabels, 1);
    g_atomic_ref_count_init(&labels->references);
    labels->stretches = g_array_new(FALSE, FALSE, sizeof(VmStretch));
    labels->n_samples = n_samples;
    const VmStretch all = {{0, n_samples}, VM_LABEL_SILENT, VM_STATE_AUTOMATIC};
    g_array_append_val(labels->stretches, all);
    return labels;
}

VmLabels *vm_labels_ref(VmLabels *labels)
{
    g_atomic_ref_count_inc(&labels->references);
    return labels;
}

void vm_labels_unref(VmLabels *labels)
{
    if (!g_atomic_ref_count_dec(&labels->references))
        return;
    g_array_unref(labels->stretches);
    g_free(labels);
}

static VmLabels *make_writable(VmLabels *labels)
{
    if (g_atomic_ref_count_compare(&labels->references, 1))
        return labels;
    VmLabels *copy = g_new0(VmLabels, 1);
    g_atomic_ref_count_init(&copy->references);
    copy->stretches = g_array_copy(labels->stretches);
    copy->n_samples = labels->n_samples;
    copy->n_reviewed = labels->n_reviewed;
    vm_labels_unref(labels);
    return copy;
}

static gint64 count_reviewed(const VmStretch *stretches, gsize n)
{
    gint64 total = 0;
    for (gsize i = 0; i < n; i++)
        if (stretches[i].state != VM_STATE_AUTOMATIC)
            total += vm_span_length(stretches[i].span);
    return total;
}

/* Appends to list[n] unless the stretch is empty or continues the last; returns the new n. */
static gsize append_merged(VmStretch *list, gsize n, VmStretch stretch)
{
    if (vm_span_is_empty(stretch.span))
        return n;
    if (n > 0 && list[n - 1].label == stretch.label && list[n - 1].state == stretch.state) {
        list[n - 1].span.end = stretch.span.end;
        return n;
    }
    list[n] = stretch;
    return n + 1;
}

void vm_labels_set(VmLabels **labels, VmStretch stretch)
{
    stretch.span = vm_span_intersect(stretch.span, (VmSpan){0, (*labels)->n_samples});
    if (vm_span_is_empty(stretch.span))
        return;
    VmLabels *self = *labels = make_writable(*labels);

    /* Taking in the sample on either side lets the new stretch merge with its neighbours. */
    const VmStretch *old = vm_labels_get_stretches(self);
    const gsize first = vm_labels_find(self, stretch.span.start - 1);
    const gsize last = vm_labels_find(self, stretch.span.end);
    VmStretch before = old[first];
    VmStretch after = old[last];
    before.span.end = stretch.span.start;
    after.span.start = stretch.span.end;

    VmStretch fresh[3];
    gsize n = append_merged(fresh, 0, before);
    n = append_merged(fresh, n, stretch);
    n = append_merged(fresh, n, after);
    self->n_reviewed += count_reviewed(fresh, n) - count_reviewed(old + first, last - first + 1);
    const gsize n_old = last - first + 1;
    if (n_old > n)
        g_array_remove_range(self->stretches, first, n_old - n);
    else
        g_array_insert_vals(self->stretches, first, fresh, n - n_old);
    memcpy(&g_array_index(self->stretches, VmStretch, first), fresh, n * sizeof *fresh);
}

gsize vm_labels_get_n_stretches(const VmLabels *labels)
{
    return labels->stretches->len;
}

const VmStretch *vm_labels_get_stretches(const VmLabels *labels)
{
    return &g_array_index(labels->stretches, VmStretch, 0);
}

void vm_labels_copy_span(const VmLabels *labels, VmSpan span, GArray *stretches)
{
    for (gsize i = vm_labels_find(labels, span.start); i < labels->stretches->len; i++) {
        VmStretch part = vm_labels_get_stretches(labels)[i];
        part.span = vm_span_intersect(part.span, span);
        if (vm_span_is_empty(part.span))
            break;
        g_array_append_val(stretches, part);
    }
}

gint64 vm_labels_get_n_reviewed(const VmLabels *labels)
{
    return labels->n_reviewed;
}

gsize vm_labels_find(const VmLabels *labels, gint64 sample)
{
    const VmStretch *stretches = vm_labels_get_stretches(labels);
    gsize low = 0;
    gsize high = labels->stretches->len - 1;
    while (low < high) {
        const gsize middle = (low + high) / 2;
        if (stretches[middle].span.end <= sample)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

VmLabel vm_labels_at(const VmLabels *labels, gint64 sample)
{
    return vm_labels_get_stretches(labels)[vm_labels_find(labels, sample)].label;
}

VmSpan vm_labels_segment_at(const VmLabels *labels, gint64 sample)
{
    const VmStretch *stretches = vm_labels_get_stretches(labels);
    gsize first = vm_labels_find(labels, sample);
    gsize last = first;
    while (first > 0 && stretches[first - 1].label == stretches[last].label)
        first--;
    while (last + 1 < labels->stretches->len && stretches[last + 1].label == stretches[first].label)
        last++;
    return (VmSpan){stretches[first].span.start, stretches[last].span.end};
}
