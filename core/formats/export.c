#include "core/formats/export.h"

#include "core/base/error.h"
#include "core/formats/exporters.h"
#include "core/formats/path.h"

#include <glib/gi18n.h>

typedef struct {
    VmExportFormat format; /* first, so that a pointer to it points to the row */
    gboolean (*write)(const VmExport *export, GError **error);
} Exporter;

static const Exporter exporters[] = {
    {{"csv", N_("Labels and pitch every 5 ms (CSV)"), ".csv"}, vm_export_csv},
    {{"periods", N_("Filter and gain of each period (CSV)"), ".csv"}, vm_export_periods},
    {{"textgrid", N_("Labels (Praat TextGrid)"), ".TextGrid"}, vm_export_textgrid},
};

gsize vm_export_count_formats(void)
{
    return G_N_ELEMENTS(exporters);
}

const VmExportFormat *vm_export_get_format(gsize index)
{
    g_assert(index < G_N_ELEMENTS(exporters));
    return &exporters[index].format;
}

const VmExportFormat *vm_export_find_format(const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(exporters); i++) {
        if (g_ascii_strcasecmp(name, exporters[i].format.name) == 0)
            return &exporters[i].format;
        g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", exporters[i].format.name);
    }
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("--format must be one of %s"), known->str);
    return NULL;
}

gboolean vm_export(const VmExportSource *source, const VmExportFormat *format, const char *path,
                   GPtrArray *notices, const VmJob *job, GError **error)
{
    g_autoptr(VmOutput) out = vm_output_open(path, error);
    if (!out)
        return FALSE;
    const VmExport export = {source, out, notices, job};
    if (((const Exporter *)format)->write(&export, error) &&
        vm_job_step(job, _("Exporting"), 1, error))
        return vm_output_commit(out, error);
    vm_path_prefix_error(error, path);
    return FALSE;
}
