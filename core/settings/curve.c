#include "core/settings/curve.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* After the breakpoints comes one gboolean, for vm_curve_is_partial(). */
VmCurve *vm_curve_new(const VmBreakpoint *points, gsize n_points)
{
    g_assert(n_points > 0);
    VmCurve *curve =
        g_atomic_rc_box_alloc0(sizeof *curve + n_points * sizeof *points + sizeof(gboolean));
    curve->n_points = n_points;
    memcpy(curve->points, points, n_points * sizeof *points);
    gboolean *is_partial = (gboolean *)(curve->points + n_points);
    for (gsize i = 0; i < n_points; i++)
        *is_partial |= isnan(points[i].value) != 0;
    return curve;
}

gboolean vm_curve_is_partial(const VmCurve *curve)
{
    return *(const gboolean *)(curve->points + curve->n_points);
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

gboolean vm_number_parse(const char *text, double *value)
{
    return scan_number(&text, value) && !*text;
}

/* Reads up to the next comma, and moves `text` there. */
static gboolean scan_value(const char **text, gboolean (*parse)(const char *, double *),
                           double *value)
{
    const gsize length = strcspn(*text, ",");
    g_autofree char *word = g_strstrip(g_strndup(*text, length));
    *text += length;
    return parse(word, value);
}

/* What is wrong with the breakpoint at the start of `text`, or NULL once it is appended. */
static const char *scan_breakpoint(const char **text,
                                   gboolean (*parse_value)(const char *, double *), GArray *points)
{
    VmBreakpoint point;
    if (!scan_number(text, &point.time_s) || *(*text)++ != '=' ||
        !scan_value(text, parse_value, &point.value))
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
    double value = 0;
    if (vm_number_parse(text, &value))
        return vm_curve_new_constant(value);
    return vm_curve_parse_points(text, vm_number_parse, error);
}

VmCurve *vm_curve_parse_points(const char *text, gboolean (*parse_value)(const char *, double *),
                               GError **error)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    const char *rest = text;
    do {
        const char *fault = scan_breakpoint(&rest, parse_value, points);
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
        g_autofree char *value = isnan(curve->points[i].value)
                                     ? g_strdup(VM_KEEP_WORD)
                                     : vm_number_to_string(curve->points[i].value);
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

gsize vm_curve_count_before(const VmCurve *curve, double time_s)
{
    gsize low = 0;
    gsize high = curve != NULL ? curve->n_points : 0;
    while (low < high) {
        const gsize middle = (low + high) / 2;
        if (curve->points[middle].time_s < time_s)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

gboolean vm_curve_is(const VmCurve *curve, double value)
{
    for (gsize i = 0; i < curve->n_points; i++)
        if (curve->points[i].value != value)
            return FALSE;
    return TRUE;
}
