#include "core/formats/import/importers.h"

#include "core/formats/text/cells.h"

#include <glib/gi18n.h>

/* Beyond the track's limits by more than this factor, a pitch is a mistake. */
#define PITCH_LEEWAY 2
/* Times that were rounded may overshoot the recording by this much without a notice. */
#define SLACK_S 0.001

gboolean vm_import_refuse(GError **error, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (line > 0)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("line %d: %s"), line, cause);
    else
        g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT, cause);
    return FALSE;
}

gboolean vm_import_refuse_found(GError **error, int line, const char *expected, const char *found)
{
    g_autofree char *shown = vm_dup_excerpt(found);
    return vm_import_refuse(error, line, _("expected %s, but found “%s”"), expected, shown);
}

static int earliest_first(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void vm_import_sort(GArray *array)
{
    g_array_sort(array, earliest_first);
}

gboolean vm_import_is_outside(const VmImporter *in, double time_s)
{
    return time_s < -SLACK_S || time_s > vm_project_duration_s(in->project) + SLACK_S;
}

static char *fold(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *folded = g_utf8_casefold(g_strstrip(valid), -1);
    return g_utf8_normalize(folded, -1, G_NORMALIZE_DEFAULT);
}

gboolean vm_import_wants(const VmImporter *in, const char *name)
{
    if (!in->tier_name)
        return TRUE;
    g_autofree char *wanted = fold(in->tier_name);
    g_autofree char *given = fold(name);
    return g_str_equal(wanted, given);
}

gboolean vm_import_refuse_tier_name(const VmImporter *in, const char *names, GError **error)
{
    g_autofree char *wanted = g_utf8_make_valid(in->tier_name, -1);
    return vm_import_refuse(error, 0, _("there is no tier “%s”, only %s"), wanted, names);
}

gboolean vm_import_find_class(const char *text, VmLabel *label)
{
    static const char *const names[VM_N_LABELS][5] = {
        [VM_LABEL_VOICED] = {"v", "voiced"},
        [VM_LABEL_UNVOICED] = {"u", "uv", "unvoiced"},
        [VM_LABEL_SILENT] = {"s", "sil", "silence", "silent"},
    };
    g_autoptr(GString) word = g_string_new(text);
    vm_trim(word);
    g_string_ascii_down(word);
    for (*label = 0; *label < VM_N_LABELS; (*label)++)
        if (g_strv_contains(names[*label], word->str))
            return TRUE;
    return FALSE;
}

gboolean vm_import_check_pitch(VmImporter *in, double hz, int line, GError **error)
{
    if (hz < VM_PITCH_MIN_HZ / PITCH_LEEWAY || hz > VM_PITCH_MAX_HZ * PITCH_LEEWAY)
        return vm_import_refuse(error, line, _("a pitch of %g Hz is far outside %g to %g Hz"), hz,
                                VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ);
    in->n_bounded += hz < VM_PITCH_MIN_HZ || hz > VM_PITCH_MAX_HZ;
    return TRUE;
}
