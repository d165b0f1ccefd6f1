#include "core/formats/export/export.h"

#include "core/base/error.h"
#include "core/composition/treatment.h"
#include "core/formats/export/exporters.h"
#include "core/formats/files/path.h"

#include <glib/gi18n.h>

typedef struct {
    VmExportFormat format; /* first, so that a pointer to it points to the row */
    gboolean (*write)(const VmExport *export, GError **error);
} Exporter;

static const Exporter exporters[] = {
    {{"csv", N_("Labels and pitch every 5 ms (CSV)"), ".csv", NULL}, vm_export_csv},
    {{"periods", N_("Filter and gain of each period (CSV)"), "-periods.csv", NULL},
     vm_export_periods},
    {{"formants", N_("Formants every 5 ms (CSV)"), "-formants.csv", NULL}, vm_export_formants},
    {{"textgrid", N_("Labels (Praat TextGrid)"), ".TextGrid", NULL}, vm_export_textgrid},
    {{"pitchtier", N_("Pitch (Praat PitchTier)"), ".PitchTier", NULL}, vm_export_pitchtier},
    {{"pointprocess", N_("Pulses (Praat PointProcess)"), ".PointProcess", NULL},
     vm_export_pointprocess},
    {{"praat-lpc", N_("Filters (Praat LPC)"), ".LPC", NULL}, vm_export_praat_lpc},
    {{"praat-formant", N_("Formants (Praat Formant)"), ".Formant", NULL}, vm_export_praat_formant},
    {{"audacity", N_("Labels (Audacity)"), ".txt", NULL}, vm_export_audacity},
    {{"lab", N_("Labels (WaveSurfer)"), ".lab", NULL}, vm_export_lab},
    {{"csound", N_("Filters, pitch and voicing (Csound)"), ".lpc", NULL}, vm_export_csound},
    {{"csound-poles", N_("Poles, for morphing and formants (Csound)"), "-poles.lpc", NULL},
     vm_export_csound_poles},
    {{"rtcmix", N_("Filters, pitch and voicing (RTcmix)"), "-rtcmix.lpc", NULL}, vm_export_rtcmix},
    {{"sptk", N_("Filters and pitch, as two files (SPTK)"), "-sptk.lpc", ".pitch"}, vm_export_sptk},
    {{"score", N_("Clips of the score (CSV)"), "-score.csv", NULL}, vm_export_score},
    {{"midi", N_("Notes (MIDI)"), ".mid", NULL}, vm_export_midi},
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

gboolean vm_export_format_is_of_score(const VmExportFormat *format)
{
    const Exporter *exporter = (const Exporter *)format;
    return exporter->write == vm_export_score || exporter->write == vm_export_midi;
}

gboolean vm_export_format_needs_analysis(const VmExportFormat *format)
{
    return ((const Exporter *)format)->write == vm_export_csv;
}

gboolean vm_export_format_needs_marks(const VmExportFormat *format)
{
    const Exporter *exporter = (const Exporter *)format;
    return exporter->write != vm_export_textgrid && exporter->write != vm_export_pitchtier &&
           exporter->write != vm_export_audacity && exporter->write != vm_export_lab;
}

gboolean vm_export_is_to_device(const char *path)
{
    return g_str_has_prefix(path, "/dev/") && !g_str_has_prefix(path, "/dev/shm/");
}

static VmOutput *open_companion(const VmExportFormat *format, const char *path, GError **error)
{
    if (vm_export_is_to_device(path)) {
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE,
                    _("--format %s writes two files, so -o must name a file"), format->name);
        return NULL;
    }
    g_autofree char *name = g_strconcat(path, format->companion, NULL);
    return vm_output_open(name, error);
}

gboolean vm_export_omits_composition(const VmSettings *settings)
{
    VmSettings rest = *settings;
    rest.window_ms = 0;
    rest.pauses = VM_PAUSES_SILENT;
    return vm_settings_compose(&rest);
}

static gboolean commit(const VmExport *export, GError **error)
{
    if (export->companion &&
        !(vm_output_sync(export->out, error) && vm_output_commit(export->companion, error)))
        return FALSE;
    return vm_output_commit(export->out, error);
}

gboolean vm_export(const VmExportSource *source, const VmExportFormat *format, const char *path,
                   GPtrArray *notices, const VmJob *job, GError **error)
{
    g_autoptr(VmOutput) out = vm_output_open(path, error);
    g_autoptr(VmOutput) companion =
        out && format->companion ? open_companion(format, path, error) : NULL;
    if (!out || (format->companion && !companion))
        return FALSE;
    const VmExport export = {source, path, out, companion, notices, job};
    if (!((const Exporter *)format)->write(&export, error) ||
        !vm_job_step(job, _("Exporting"), 1, error)) {
        vm_path_prefix_error(error, path);
        return FALSE;
    }
    return commit(&export, error);
}
