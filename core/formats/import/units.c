/* Telling HTK's units of 100 ns from seconds, in files that do not say. */
#include "core/formats/import/importers.h"
#include "core/formats/text/cells.h"

#include <glib/gi18n.h>
#include <string.h>

#define HTK_UNITS_PER_S 1e7
/* No recording lasts this many seconds, and in HTK's units it is 10 ms. */
#define LEAST_HTK_END 1e5
/* Whole numbers up to this are seconds, however short the recording. */
#define SURE_SECONDS 1000

/* HTK may put a score after the label. */
static const char *drop_score(VmImporter *in, const char *text)
{
    const gsize length = strcspn(text, " \t");
    double score = 0;
    if (!vm_parse_number(text + length + strspn(text + length, " \t"), &score))
        return text;
    return g_string_chunk_insert_len(in->strings, text, (gssize)length);
}

gboolean vm_import_convert_units(VmImporter *in, VmFileTier *tier, GError **error)
{
    VmEntry *entries = &g_array_index(tier->entries, VmEntry, 0);
    const guint n = tier->entries->len;
    if (n == 0)
        return TRUE;
    const VmEntry *last = entries;
    for (guint i = 0; i < n; i++) {
        if (!vm_is_whole(entries[i].start_s) || !vm_is_whole(entries[i].end_s))
            return TRUE;
        last = entries[i].end_s > last->end_s ? &entries[i] : last;
    }
    if (last->end_s <= MAX(SURE_SECONDS, 2 * vm_project_duration_s(in->project)))
        return TRUE;
    /* HTK counts whole frames of at least 0.1 ms, and hardly a recording is under 0.1 s. */
    if (last->end_s < LEAST_HTK_END ||
        (last->end_s < 10 * LEAST_HTK_END && fmod(last->end_s, 1000) != 0))
        return vm_import_refuse(error, last->line,
                                _("the time %.0f is neither seconds nor HTK's units of 100 ns; "
                                  "convert the times to seconds"),
                                last->end_s);
    for (guint i = 0; i < n; i++) {
        entries[i].start_s /= HTK_UNITS_PER_S;
        entries[i].end_s /= HTK_UNITS_PER_S;
        entries[i].text = drop_score(in, entries[i].text);
    }
    return TRUE;
}
