#include "core/settings/curve.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

VmCurve *vm_curve_new(const VmBreakpoint *points, gsize n_points)
{
    g_assert(n_points > 0);
    VmCurve *curve = g_atomic_rc_box_alloc0(sizeof *curve + n_points * sizeof *points);
    curve->n_points = n_points;
    memcpy(curve->points, points, n_points * sizeof *points);
    return curve;
}

VmCurve *vm_curve_new_constant(double value)
{
    VmCurve *curve = vm_curve_new(&(VmBreakpoint){0, value}, 1);
    curve->is_constant = TRUE;
    return curve;
}

VmCurve *vm_curve_ref(VmCurve *curve)
{
    return g_atomic_rc_box_acquire(curve);
}

void vm_curve_unref(VmCurve *curve)
{
    g_atomic_rc_box_release(curve);
}

/* Reads a finite number and the spaces around it, and moves `text` past them. */
static gboolean scan_number(const char **text, double *value)
{
    char *end = NULL;
    *value = g_ascii_strtod(*text, &end);
    const gboolean found = end != *text && isfinite(*value);
    while (g_ascii_isspace(*end))
        end++;
    *text = end;
    return found;
}

/* What is wrong with the breakpoint at the start of `text`, or NULL once it is appended. */
static const char *scan_breakpoint(const char **text, GArray *points)
{
    VmBreakpoint point;
    if (!scan_number(text, &point.time_s) || *(*text)++ != '=' ||
        !scan_number(text, &point.value) || (**text && **text != ','))
        return _("is not TIME=VALUE");
    if (point.time_s < 0)
        return _("has a time before 0");
    if (points->len && point.time_s <= g_array_index(points, VmBreakpoint, points->len - 1).time_s)
        return _("is not later than the one before it");
    if (points->len == VM_MAX_BREAKPOINTS)
        return _("is more than a curve can hold");
    g_array_append_val(points, point);
    return NULL;
}

VmCurve *vm_curve_parse(const char *text, GError **error)
{
    const char *rest = text;
    double value = 0;
    if (scan_number(&rest, &value) && !*rest)
        return vm_curve_new_constant(value);

    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    rest = text;
    do {
        const char *fault = scan_breakpoint(&rest, points);
        if (fault) {
            g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("breakpoint %u %s"), points->len + 1,
                        fault);
            return NULL;
        }
    } while (*rest++);
    return vm_curve_new(&g_array_index(points, VmBreakpoint, 0), points->len);
}

char *vm_number_to_string(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.15g", value);
    if (g_ascii_strtod(text, NULL) != value)
        g_ascii_dtostr(text, sizeof text, value);
    return g_strdup(text);
}

char *vm_curve_to_string(const VmCurve *curve)
{
    if (curve->is_constant)
        return vm_number_to_string(curve->points[0].value);
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < curve->n_points; i++) {
        g_autofree char *time = vm_number_to_string(curve->points[i].time_s);
        g_autofree char *value = vm_number_to_string(curve->points[i].value);
        g_string_append_printf(text, "%s%s=%s", i ? "," : "", time, value);
    }
    return g_string_free(text, FALSE);
}

double vm_curve_at(const VmCurve *curve, double time_s)
{
    const VmBreakpoint *low = curve->points;
    const VmBreakpoint *high = curve->points + curve->n_points - 1;
    if (time_s <= low->time_s)
        return low->value;
    if (time_s >= high->time_s)
        return high->value;
    while (high - low > 1) {
        const VmBreakpoint *middle = low + (high - low) / 2;
        if (middle->time_s <= time_s)
            low = middle;
        else
            high = middle;
    }
    const double along = (time_s - low->time_s) / (high->time_s - low->time_s);
    return low->value + along * (high->value - low->value);
}

gboolean vm_curve_is(const VmCurve *curve, double value)
{
    for (gsize i = 0; i < curve->n_points; i++)
        if (curve->points[i].value != value)
            return FALSE;
    return TRUE;
}
