/* A spreadsheet of labels, whose header names a start, an end or a duration, and a label. */
#include "core/formats/import/importers.h"
#include "core/formats/import/table.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    START,
    END,
    DURATION,
    LABEL,
};

static const VmColumnNames names = {
    [START] = " start start_time start_s begin begin_time onset onset_s tmin xmin ",
    [END] = " end end_time end_s stop offset offset_s tmax xmax ",
    [DURATION] = " duration duration_s dur length ",
    [LABEL] = " label text class annotation ",
};

/* Blanks between the cells are left to import-labels.c, for which a text may hold them too. */
static gboolean accepts(const VmTable *table)
{
    const char *row = table->cursor.at + strspn(table->cursor.at, "\n");
    return *table->separator != ' ' && memchr(row, *table->separator, strcspn(row, "\n")) &&
           table->places[START] >= 0 && table->places[LABEL] >= 0 &&
           (table->places[END] >= 0 || table->places[DURATION] >= 0);
}

gboolean vm_import_is_table(const VmImporter *in)
{
    VmTable table;
    return vm_table_find(&table, in->text, names, accepts);
}

typedef struct {
    VmImporter *in;
    VmTable table;
} Reading;

static gboolean read_row(int line, GString *const *cells, gpointer data, GError **error)
{
    const Reading *reading = data;
    VmImporter *in = reading->in;
    VmEntry entry = {.text = cells[LABEL]->str, .line = line};
    const gboolean has_end = cells[END]->len > 0;
    const char *second = cells[has_end ? END : DURATION]->str;
    if (g_str_equal(cells[START]->str, "\\")) /* Audacity's frequencies */
        return TRUE;
    if (!vm_table_parse_time(&reading->table, START, cells[START]->str, &entry.start_s))
        return vm_import_refuse_found(error, line, _("a start time"), cells[START]->str);
    if (!vm_table_parse_time(&reading->table, has_end ? END : DURATION, second, &entry.end_s))
        return vm_import_refuse_found(error, line, _("an end time or a duration"), second);
    /* To a nanosecond, or the sum might overlap the next start. */
    if (!has_end)
        entry.end_s = rint((entry.start_s + entry.end_s) * 1e9) / 1e9;
    return vm_import_add_entry(in, in->file_tiers->pdata[0], entry, error);
}

gboolean vm_import_table(VmImporter *in, GError **error)
{
    Reading reading = {.in = in};
    vm_table_find(&reading.table, in->text, names, accepts);
    VmFileTier *tier = vm_import_add_file_tier(in);
    return vm_table_read_rows(&reading.table, read_row, &reading, error) &&
           vm_import_convert_units(in, tier, error) && vm_import_place_tiers(in, error);
}
