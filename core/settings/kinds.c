#include "core/settings/kinds.h"

#include "core/base/error.h"
#include "core/settings/melody.h"

#include <glib/gi18n.h>

#define MAX_SHOWN_CHARS 60

static gboolean refuse(GError **error, const VmSettingInfo *info, const char *text,
                       const char *format, ...) G_GNUC_PRINTF(4, 5);

/* `format` says what was expected instead. */
static gboolean refuse(GError **error, const VmSettingInfo *info, const char *text,
                       const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *expected = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *valid = g_strdelimit(g_utf8_make_valid(text, -1), "\n\r", ' ');
    g_autofree char *shown =
        g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), MAX_SHOWN_CHARS));
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("--%s takes %s, not '%s'"), info->name, expected,
                shown);
    return FALSE;
}

static gboolean default_is_word(const VmSettingInfo *info)
{
    return g_ascii_isalpha(*info->initial);
}

static gboolean is_default(const VmSettingInfo *info, const char *text)
{
    return g_str_equal(text, info->initial);
}

/* The limits, and the word that may stand instead, to follow "a number". */
static char *describe_limits(const VmSettingInfo *info)
{
    g_autofree char *min = vm_number_to_string(info->min);
    g_autofree char *max = vm_number_to_string(info->max);
    if (default_is_word(info))
        return g_strdup_printf(_("from %s to %s, or '%s'"), min, max, info->initial);
    return g_strdup_printf(_("from %s to %s"), min, max);
}

static gboolean is_within(const VmSettingInfo *info, double value)
{
    return value >= info->min && value <= info->max;
}

/* Reads a number within the limits, and moves `text` past it. */
static gboolean scan_number(const VmSettingInfo *info, const char **text, double *value)
{
    char *end = NULL;
    *value = g_ascii_strtod(*text, &end);
    const gboolean found = end != *text;
    *text = end;
    return found && is_within(info, *value);
}

static gboolean parse_choice(const VmSettingInfo *info, const char *text, void *field,
                             GError **error)
{
    for (int i = 0; info->choices[i]; i++) {
        if (g_str_equal(text, info->choices[i])) {
            *(int *)field = i;
            return TRUE;
        }
    }
    g_autofree char *choices = g_strjoinv(", ", (char **)info->choices);
    return refuse(error, info, text, _("one of %s"), choices);
}

static char *print_choice(const VmSettingInfo *info, const void *field)
{
    return g_strdup(info->choices[*(const int *)field]);
}

static gboolean parse_count(const VmSettingInfo *info, const char *text, void *field,
                            GError **error)
{
    gint64 value = 0;
    if (!is_default(info, text) &&
        !g_ascii_string_to_signed(text, 10, (gint64)info->min, (gint64)info->max, &value, NULL)) {
        g_autofree char *limits = describe_limits(info);
        return refuse(error, info, text, _("a whole number %s"), limits);
    }
    *(int *)field = (int)value;
    return TRUE;
}

static char *print_count(const VmSettingInfo *info, const void *field)
{
    const int value = *(const int *)field;
    return value ? g_strdup_printf("%d", value) : g_strdup(info->initial);
}

static gboolean parse_number(const VmSettingInfo *info, const char *text, void *field,
                             GError **error)
{
    double value = 0;
    const char *rest = text;
    if (!(default_is_word(info) && is_default(info, text)) &&
        !(scan_number(info, &rest, &value) && !*rest)) {
        g_autofree char *limits = describe_limits(info);
        return refuse(error, info, text, _("a number %s"), limits);
    }
    *(double *)field = value;
    return TRUE;
}

static char *print_number(const VmSettingInfo *info, const void *field)
{
    const double value = *(const double *)field;
    return value == 0 && default_is_word(info) ? g_strdup(info->initial)
                                               : vm_number_to_string(value);
}

static gboolean read_range(const VmSettingInfo *info, const char *text, double *low, double *high)
{
    g_auto(GStrv) ends = g_strsplit(text, ":", 2);
    return g_strv_length(ends) == 2 && vm_pitch_parse(ends[0], low) &&
           vm_pitch_parse(ends[1], high) && is_within(info, *low) && is_within(info, *high) &&
           *low < *high;
}

static gboolean parse_range(const VmSettingInfo *info, const char *text, void *field,
                            GError **error)
{
    double low = 0;
    double high = 0;
    if (!is_default(info, text) && !read_range(info, text, &low, &high)) {
        g_autofree char *limits = describe_limits(info);
        return refuse(error, info, text, _("LO:HI, rising, as notes such as A2:C5 or in Hz %s"),
                      limits);
    }
    VmAnalysisOptions *options = field;
    options->pitch_low_hz = low;
    options->pitch_high_hz = high;
    return TRUE;
}

static char *print_range(const VmSettingInfo *info, const void *field)
{
    const VmAnalysisOptions *options = field;
    if (options->pitch_high_hz == 0)
        return g_strdup(info->initial);
    g_autofree char *low = vm_number_to_string(options->pitch_low_hz);
    g_autofree char *high = vm_number_to_string(options->pitch_high_hz);
    return g_strconcat(low, ":", high, NULL);
}

/* Adds to a refusal what is wrong with text that was meant as breakpoints. */
static gboolean explain(GError **error, const char *text, const GError *fault)
{
    if (error && fault && strchr(text, '=')) {
        g_autoptr(GError) refusal = g_steal_pointer(error);
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE, "%s: %s", refusal->message, fault->message);
    }
    return FALSE;
}

/* The first value that is beyond the limits, as text; or NULL. */
static char *find_stray_value(const VmSettingInfo *info, const VmCurve *curve)
{
    for (gsize i = 0; i < curve->n_points; i++)
        if (!vm_is_keep(curve->points[i].value) && !is_within(info, curve->points[i].value))
            return vm_number_to_string(curve->points[i].value);
    return NULL;
}

/* `values` says what they may be, for a refusal. */
static gboolean read_curve(const VmSettingInfo *info, const char *text,
                           VmCurve *(*parse)(const char *, GError **), const char *values,
                           VmCurve **field, GError **error)
{
    g_autoptr(VmCurve) curve = NULL;
    if (!is_default(info, text)) {
        g_autoptr(GError) fault = NULL;
        curve = parse(text, &fault);
        if (!curve) {
            refuse(error, info, text, _("one value or TIME=VALUE,… with %s"), values);
            return explain(error, text, fault);
        }
        g_autofree char *stray = find_stray_value(info, curve);
        if (stray)
            return refuse(error, info, stray, "%s", values);
    }
    g_clear_pointer(field, vm_curve_unref);
    *field = g_steal_pointer(&curve);
    return TRUE;
}

static gboolean parse_curve(const VmSettingInfo *info, const char *text, void *field,
                            GError **error)
{
    g_autofree char *limits = describe_limits(info);
    g_autofree char *values = g_strdup_printf(_("values %s"), limits);
    return read_curve(info, text, vm_curve_parse, values, field, error);
}

static gboolean parse_melody(const VmSettingInfo *info, const char *text, void *field,
                             GError **error)
{
    g_autofree char *limits = describe_limits(info);
    g_autofree char *values = g_strdup_printf(_("notes such as A3 or F#4, or Hz %s"), limits);
    return read_curve(info, text, vm_melody_parse, values, field, error);
}

static char *print_curve(const VmSettingInfo *info, const void *field)
{
    const VmCurve *curve = *(VmCurve *const *)field;
    return curve ? vm_curve_to_string(curve) : g_strdup(info->initial);
}

/* The number, from 1, of the first landmark that is out of the stretch's limits, or 0. */
static gsize find_steep_landmark(const VmCurve *map)
{
    VmBreakpoint last = {0, 0};
    for (gsize i = 0; i < map->n_points; i++) {
        const VmBreakpoint point = map->points[i];
        const double factor = (point.value - last.value) / (point.time_s - last.time_s);
        const gboolean within = factor > VM_MIN_STRETCH - 1e-9 && factor < VM_MAX_STRETCH + 1e-9;
        if (point.time_s > 0 ? !within : point.value < 0)
            return i + 1;
        last = point;
    }
    return 0;
}

static gboolean parse_time_map(const VmSettingInfo *info, const char *text, void *field,
                               GError **error)
{
    if (is_default(info, text))
        return parse_curve(info, text, field, error);
    g_autoptr(GError) fault = NULL;
    g_autoptr(VmCurve) map = vm_curve_parse(text, &fault);
    if (!map || map->is_constant) {
        refuse(error, info, text, _("SOURCE=RESULT,… in seconds, or '%s'"), info->initial);
        return explain(error, text, fault);
    }
    const gsize steep = find_steep_landmark(map);
    if (steep) {
        g_autofree char *min = vm_number_to_string(VM_MIN_STRETCH);
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE,
                    _("--%s can stretch time by %s to %d between landmarks, and landmark %u is "
                      "beyond that"),
                    info->name, min, (int)VM_MAX_STRETCH, (guint)steep);
        return FALSE;
    }
    return parse_curve(info, text, field, error);
}

static gboolean parse_path(const VmSettingInfo *info, const char *text, void *field, GError **error)
{
    if (!*text)
        return refuse(error, info, text, _("a file's name, or '%s'"), info->initial);
    char *path = NULL;
    if (g_str_has_prefix(text, VM_BUILTIN_PREFIX))
        path = g_strdup(text);
    else if (!is_default(info, text))
        path = g_canonicalize_filename(text, NULL);
    g_free(*(char **)field);
    *(char **)field = path;
    return TRUE;
}

static char *print_path(const VmSettingInfo *info, const void *field)
{
    const char *path = *(char *const *)field;
    return g_strdup(path ? path : info->initial);
}

const VmSettingKind vm_kind_choice = {parse_choice, print_choice};
const VmSettingKind vm_kind_count = {parse_count, print_count};
const VmSettingKind vm_kind_number = {parse_number, print_number};
const VmSettingKind vm_kind_range = {parse_range, print_range};
const VmSettingKind vm_kind_curve = {parse_curve, print_curve};
const VmSettingKind vm_kind_melody = {parse_melody, print_curve};
const VmSettingKind vm_kind_time_map = {parse_time_map, print_curve};
const VmSettingKind vm_kind_path = {parse_path, print_path};
