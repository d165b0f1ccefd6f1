/* A half-open range of samples or frames. */
#pragma once

#include <glib.h>

typedef struct {
    gint64 start;
    gint64 end;
} VmSpan;

static inline gint64 vm_span_length(VmSpan span)
{
    return MAX(span.end - span.start, 0);
}

static inline gboolean vm_span_is_empty(VmSpan span)
{
    return span.end <= span.start;
}

static inline VmSpan vm_span_intersect(VmSpan a, VmSpan b)
{
    return (VmSpan){MAX(a.start, b.start), MIN(a.end, b.end)};
}

/* The shortest span that holds both. */
static inline VmSpan vm_span_join(VmSpan a, VmSpan b)
{
    if (vm_span_is_empty(a))
        return b;
    if (vm_span_is_empty(b))
        return a;
    return (VmSpan){MIN(a.start, b.start), MAX(a.end, b.end)};
}

static inline VmSpan vm_span_widen(VmSpan span, gint64 margin)
{
    return (VmSpan){span.start - margin, span.end + margin};
}
