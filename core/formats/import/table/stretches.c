/* Tables whose rows are stretches or points: labels, texts, markers and notes. */
#include "core/formats/import/table/table.h"

#include <glib/gi18n.h>
#include <string.h>

#define DIGITS "0123456789"

/* HTK may put a score after the label, and further labels after that. */
static gboolean has_htk_score(const VmTable *table, guint row, int place)
{
    return vm_unit_is(&vm_table_get_column(table, vm_table_get_lead(table))->unit, "htk") &&
           vm_sheet_has_time(table->sheet, &table->rows[row], place + 1);
}

const char *vm_table_get_label(const VmTable *table, guint row, int place)
{
    const VmRow *own = &table->rows[row];
    const char *cell = vm_table_get_cell(table, row, place);
    VmLabel label;
    if (!table->label_runs_on || has_htk_score(table, row, place))
        return cell;
    /* Audacity's quotes are part of the text, unless a spreadsheet put them there. */
    const gboolean keeps_quotes =
        !table->header_line && *own->raw != '"' && !strpbrk(cell, "\t\n") &&
        (vm_row_is_spaced(own) || *own->separators == '\t') && !vm_import_find_class(cell, &label);
    return own->n_cells > place + 1 || keeps_quotes ? vm_sheet_get_rest(table->sheet, own, place)
                                                    : cell;
}

static gboolean has_decimal_commas(const VmTable *table, guint row)
{
    const int place = table->places[VM_ROLE_LABEL];
    const char *text = vm_table_get_cell(table, row, place);
    return table->label_runs_on && *table->rows[row].separators == ',' &&
           table->rows[row].n_cells > place + 1 && *text && !text[strspn(text, DIGITS)] &&
           vm_is_whole(vm_table_get_number(table, row, vm_table_get_lead(table)));
}

/* A marker has no end, but a label of V, U or S must have one. */
static gboolean may_lack_end(const VmTable *table, guint row)
{
    const int place = table->places[VM_ROLE_LABEL];
    VmLabel label;
    return place >= 0 && !vm_import_find_class(vm_table_get_cell(table, row, place), &label) &&
           (table->in->request->columns ||
            vm_table_get_column(table, place)->rank == VM_NAME_LIKELY);
}

/* `entry` comes as the row before. */
static gboolean read_times(const VmTable *table, guint row, VmEntry *entry, GError **error)
{
    const int lead = vm_table_get_lead(table);
    const int end = table->places[VM_ROLE_END];
    const int duration = table->places[VM_ROLE_DURATION];
    const double reached_s = entry->end_s;
    double length_s = 0;
    entry->line = table->rows[row].line;
    if (has_decimal_commas(table, row))
        return vm_import_refuse(error, entry->line,
                                _("commas may be both decimal marks and separators here; save the "
                                  "file with tabs or semicolons"));
    if (!vm_table_read_time(table, row, lead, &entry->start_s, error))
        return FALSE;
    entry->end_s = entry->start_s;
    if (lead != end && *vm_table_get_cell(table, row, end))
        return vm_table_read_time(table, row, end, &entry->end_s, error);
    if (!*vm_table_get_cell(table, row, duration)) {
        if (lead == end)
            entry->start_s = row > 0 ? reached_s : MIN(entry->end_s, 0);
        return lead == end || !vm_table_has_ends(table) || may_lack_end(table, row) ||
               vm_table_read_time(table, row, end >= 0 ? end : duration, &length_s, error);
    }
    if (!vm_table_read_time(table, row, duration, &length_s, error))
        return FALSE;
    /* To a nanosecond, or the sum might overlap the next start. */
    if (lead == end)
        entry->start_s = rint((entry->end_s - length_s) * 1e9) / 1e9;
    else if (length_s != 0)
        entry->end_s = rint((entry->start_s + length_s) * 1e9) / 1e9;
    return (isfinite(entry->start_s) && isfinite(entry->end_s)) ||
           vm_table_refuse_time(table, &table->rows[row], duration, VM_ROLE_DURATION, error);
}

/* Where only starts are given, each of V, U and S lasts until the next. */
static void extend_classes(const VmTable *table, VmFileTier *tier)
{
    VmEntry *entries = (VmEntry *)(gpointer)tier->entries->data;
    const guint n = tier->entries->len;
    VmLabel label;
    for (guint i = 0; i < n; i++)
        if (!vm_import_find_class(entries[i].text, &label))
            return;
    vm_import_sort(tier->entries);
    for (guint i = 0; i < n; i++)
        entries[i].end_s = i + 1 < n
                               ? entries[i + 1].start_s
                               : MAX(entries[i].start_s, vm_project_duration_s(table->in->project));
}

static int count_label_columns(const VmTable *table)
{
    int n = 0;
    for (int place = 0; place < (int)table->columns->len; place++)
        n += vm_table_get_column(table, place)->role == VM_ROLE_LABEL;
    return n;
}

static VmFileTier *find_tier(VmImporter *in, const char *name, guint first)
{
    for (guint i = first; i < in->file_tiers->len; i++)
        if (g_str_equal(((VmFileTier *)in->file_tiers->pdata[i])->name, name))
            return in->file_tiers->pdata[i];
    return vm_import_add_tier(in, name, FALSE);
}

/* A tier is named by its rows, else by its column if there could be several, else by the file. */
static gboolean add_texts(const VmTable *table, int place, const VmEntry *times, GError **error)
{
    VmImporter *in = table->in;
    const guint first = in->file_tiers->len;
    const char *heading = place >= 0 ? vm_table_get_column(table, place)->name : "";
    const gboolean is_one_of_many = count_label_columns(table) > 1;
    const gboolean skips_blanks = is_one_of_many || vm_table_has(table, VM_ROLE_F0);
    g_autofree char *stem = vm_import_dup_stem(in);
    g_autofree char *numbered = g_strdup_printf("%s %d", stem, place + 1);
    const char *name = *heading && (is_one_of_many || vm_table_is_from_elan(table)) ? heading
                       : is_one_of_many                                             ? numbered
                                                                                    : stem;
    for (guint row = 0; row < table->n_rows; row++) {
        const char *own = vm_table_get_cell(table, row, table->places[VM_ROLE_TIER]);
        VmEntry entry = times[row];
        entry.text = vm_table_get_label(table, row, place);
        if (skips_blanks && !*entry.text)
            continue;
        if (!vm_import_add_entry(in, find_tier(in, *own ? own : name, first), entry, error))
            return FALSE;
        if (in->file_tiers->len > VM_MAX_FILE_TIERS)
            return vm_import_refuse(error, entry.line, _("%d tiers are over the limit of %d"),
                                    (int)in->file_tiers->len, VM_MAX_FILE_TIERS);
    }
    for (guint i = first; !vm_table_has_ends(table) && i < in->file_tiers->len; i++)
        extend_classes(table, in->file_tiers->pdata[i]);
    return TRUE;
}

static gboolean place_notes(const VmTable *table, const VmEntry *times, GError **error)
{
    g_autoptr(GArray) notes = g_array_new(FALSE, FALSE, sizeof(VmNote));
    for (guint row = 0; row < table->n_rows; row++) {
        VmNote note = {times[row].start_s, times[row].end_s, 0};
        if (!vm_import_check_order(&times[row], error) ||
            !vm_table_read_pitch(table, row, table->places[VM_ROLE_F0], &note.hz, error))
            return FALSE;
        if (note.hz > 0)
            g_array_append_val(notes, note);
    }
    vm_import_place_notes(table->in, notes);
    return TRUE;
}

gboolean vm_table_place_stretches(const VmTable *table, GError **error)
{
    VmImporter *in = table->in;
    g_autofree VmEntry *times = g_new0(VmEntry, table->n_rows);
    for (guint row = 0; row < table->n_rows; row++) {
        times[row] = times[row - (row > 0)];
        if (!read_times(table, row, &times[row], error))
            return FALSE;
    }
    for (int place = 0; place < (int)table->columns->len; place++)
        if (vm_table_get_column(table, place)->role == VM_ROLE_LABEL &&
            !add_texts(table, place, times, error))
            return FALSE;
    if (!vm_table_has(table, VM_ROLE_LABEL) && !add_texts(table, -1, times, error))
        return FALSE;
    if (!vm_table_has(table, VM_ROLE_F0))
        return vm_import_place_tiers(in, error);
    if (!vm_import_wants(in, "f0"))
        return in->file_tiers->len > 0 ? vm_import_place_tiers(in, error)
                                       : vm_import_refuse_tier_name(in, "“f0”", error);
    return place_notes(table, times, error) &&
           (in->file_tiers->len == 0 || in->request->tier || vm_import_place_tiers(in, error));
}
