/* What an import took, in words; or why it took nothing. */
#include "core/formats/import/importers.h"
#include "core/formats/text/cells.h"

#include <glib/gi18n.h>

static guint count_texts(const VmImport *import)
{
    guint n = 0;
    for (guint i = 0; i < import->tiers->len; i++)
        n += ((const VmTier *)import->tiers->pdata[i])->texts->len;
    return n;
}

gboolean vm_import_is_empty(const VmImport *import)
{
    return import->stretches->len == 0 && import->points->len == 0 && count_texts(import) == 0 &&
           !import->score;
}

static char *describe_labels(const VmImporter *in)
{
    const GArray *stretches = in->result->stretches;
    gint64 n_samples = 0;
    for (guint i = 0; i < stretches->len; i++)
        n_samples += vm_span_length(g_array_index(stretches, VmStretch, i).span);
    return g_strdup_printf(_("labels for %.3f s"), (double)n_samples / in->project->rate_hz);
}

static char *describe_pitch(const GArray *points)
{
    double low_hz = INFINITY;
    double high_hz = 0;
    for (guint i = 0; i < points->len; i++) {
        const double hz = vm_pitch_round(g_array_index(points, VmPitchPoint, i).hz);
        low_hz = MIN(low_hz, rint(hz));
        high_hz = MAX(high_hz, rint(hz));
    }
    const double duration_s = (double)points->len / VM_FRAMES_PER_S;
    if (low_hz == high_hz)
        return g_strdup_printf(_("pitch for %.3f s at %.0f Hz"), duration_s, low_hz);
    return g_strdup_printf(_("pitch for %.3f s at %.0f to %.0f Hz"), duration_s, low_hz, high_hz);
}

static char *describe_texts(const VmImport *import)
{
    const guint n = count_texts(import);
    if (import->tiers->len > 1)
        return g_strdup_printf(ngettext("%u text in %u tiers", "%u texts in %u tiers", n), n,
                               import->tiers->len);
    g_autofree char *name = vm_dup_excerpt(((const VmTier *)import->tiers->pdata[0])->name);
    return g_strdup_printf(ngettext("%u text as “%s”", "%u texts as “%s”", n), n, name);
}

static char *describe_score(const VmImporter *in)
{
    const guint n_clips = in->result->score->clips->len;
    const guint n_parts = in->result->score->parts->len;
    const guint n_old = in->project->score->clips->len;
    GString *text = g_string_new(NULL);
    g_string_printf(text, ngettext("a score of %u clip", "a score of %u clips", n_clips), n_clips);
    if (n_parts > 1)
        g_string_append_printf(text, ngettext(" in %u part", " in %u parts", n_parts), n_parts);
    if (in->n_syllables > 0)
        g_string_append_printf(
            text,
            ngettext(", with %u syllable to sing", ", with %u syllables to sing", in->n_syllables),
            in->n_syllables);
    if (n_old > 0)
        g_string_append_printf(text,
                               ngettext(", in place of the %u clip that the project had",
                                        ", in place of the %u clips that the project had", n_old),
                               n_old);
    return g_string_free(text, FALSE);
}

static char *explain_nothing(const VmImporter *in)
{
    if (in->n_cut > 0)
        return g_strdup_printf(_("nothing, as all of it lies outside the recording's %.3f s"),
                               vm_project_duration_s(in->project));
    return g_strdup_printf(_("nothing, as %s"),
                           in->why_nothing ? in->why_nothing : _("it holds no labels or texts"));
}

char *vm_import_summarize(const VmImporter *in)
{
    const VmImport *import = in->result;
    g_auto(GStrv) parts = g_new0(char *, 4);
    int n = 0;
    if (vm_import_is_empty(import))
        return explain_nothing(in);
    if (import->score)
        return describe_score(in);
    if (import->stretches->len > 0)
        parts[n++] = describe_labels(in);
    if (import->points->len > 0)
        parts[n++] = describe_pitch(import->points);
    if (import->tiers->len > 0)
        parts[n++] = describe_texts(import);
    return g_strjoinv(_(" and "), parts);
}
