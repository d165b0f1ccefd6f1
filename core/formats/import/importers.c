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

static char *dup_flags(const char *flag, const char *const *choices)
{
    GString *flags = g_string_new(NULL);
    for (const char *const *choice = choices; *choice; choice++)
        g_string_append_printf(flags, "%s%s %s", choice > choices ? _(" or ") : "", flag, *choice);
    return g_string_free(flags, FALSE);
}

char *vm_import_dup_advice(VmImporter *in, const char *const *choices)
{
    VmPreview *preview = in->request->preview;
    for (const char *const *choice = choices; preview && *choice; choice++)
        g_ptr_array_add(preview->offers, g_strdup(*choice));
    g_autofree char *flags = dup_flags("--columns", choices);
    return preview ? g_strdup(_("choose what the columns hold"))
                   : g_strdup_printf(_("give %s"), flags);
}

static gboolean advise(GError **error, const char *advice)
{
    if (error && *error) {
        g_autofree char *cause = (*error)->message;
        (*error)->message = g_strdup_printf("%s; %s", cause, advice);
    }
    return FALSE;
}

gboolean vm_import_advise_columns(VmImporter *in, GError **error, const char *const *choices)
{
    g_autofree char *advice = vm_import_dup_advice(in, choices);
    return advise(error, advice);
}

gboolean vm_import_advise_unit(VmImporter *in, GError **error, const char *const *choices)
{
    g_autofree char *flags = dup_flags("--unit", choices);
    g_autofree char *advice = g_strdup_printf(_("give %s"), flags);
    return advise(error, in->request->preview ? _("choose the unit") : advice);
}

void vm_import_note_unused_pitch(VmImporter *in, int place, const char *columns)
{
    g_autofree char *advice = vm_import_dup_advice(in, (const char *[]){columns, NULL});
    vm_notice(in->notices, _("column %d was not taken as pitch; if the rows are notes, %s"),
              place + 1, advice);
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
    if (!in->request->tier)
        return TRUE;
    g_autofree char *wanted = fold(in->request->tier);
    g_autofree char *given = fold(name);
    return g_str_equal(wanted, given);
}

gboolean vm_import_refuse_tier_name(const VmImporter *in, const char *names, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(in->request->tier, -1);
    g_autofree char *wanted = vm_dup_excerpt(valid);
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

gboolean vm_import_could_be_pitch(double hz)
{
    return hz >= VM_PITCH_MIN_HZ / PITCH_LEEWAY && hz <= VM_PITCH_MAX_HZ * PITCH_LEEWAY;
}

gboolean vm_import_check_pitch(VmImporter *in, double hz, int line, GError **error)
{
    if (!vm_import_could_be_pitch(hz))
        return vm_import_refuse(error, line, _("a pitch of %g Hz is far outside %g to %g Hz"), hz,
                                VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ);
    in->n_bounded += hz < VM_PITCH_MIN_HZ || hz > VM_PITCH_MAX_HZ;
    return TRUE;
}
