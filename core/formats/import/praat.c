/* Praat's TextGrid, in the long, short, chronological and binary forms, and its PitchTier. */
#include "core/formats/import/importers.h"
#include "core/formats/import/praat-reader.h"

#include <glib/gi18n.h>
#include <string.h>

#define BINARY_MARK "ooBinaryFile"
#define TEXT_MARK "\"ooTextFile"
#define CHRONOLOGICAL_MARK "\"Praat chronological TextGrid text file\""
#define SNIFFED_BYTES 1024

gboolean vm_import_is_praat_binary(const VmImporter *in)
{
    return g_str_has_prefix(in->bytes, BINARY_MARK);
}

/* A title may stand above it. */
static const char *find_mark(const char *text, const char *mark)
{
    g_autofree char *head = g_strndup(text, SNIFFED_BYTES);
    const char *found = strcasestr(head, mark);
    return found ? text + (found - head) : NULL;
}

static const char *find_start(const char *text)
{
    const char *plain = find_mark(text, TEXT_MARK);
    const char *chronological = find_mark(text, CHRONOLOGICAL_MARK);
    return !plain || (chronological && chronological < plain) ? chronological : plain;
}

gboolean vm_import_is_praat(const VmImporter *in)
{
    return !in->text || find_start(in->text);
}

static gboolean is_named(const char *class, const char *name)
{
    return g_ascii_strcasecmp(class, name) == 0;
}

static void skip_domain(VmPraatReader *reader)
{
    vm_praat_read_number(reader, _("a start time"));
    vm_praat_read_number(reader, _("an end time"));
}

static int read_n_tiers(VmPraatReader *reader)
{
    const int n_tiers = vm_praat_read_count(reader, _("the number of tiers"));
    if (n_tiers <= VM_MAX_FILE_TIERS)
        return n_tiers;
    return vm_import_refuse(&reader->error, reader->line, _("%d tiers are over the limit of %d"),
                            n_tiers, VM_MAX_FILE_TIERS);
}

static VmFileTier *read_tier_head(VmImporter *in, VmPraatReader *reader)
{
    const char *class = vm_praat_read_class(reader);
    const gboolean is_points = is_named(class, "TextTier");
    if (!reader->error && !is_points && !is_named(class, "IntervalTier"))
        vm_import_refuse_found(&reader->error, reader->line, _("IntervalTier or TextTier"), class);
    VmFileTier *tier =
        vm_import_add_tier(in, vm_praat_read_text(reader, _("a name in quotes")), is_points);
    skip_domain(reader);
    return tier;
}

static void read_entry(VmImporter *in, VmPraatReader *reader, VmFileTier *tier)
{
    VmEntry entry = {.start_s = vm_praat_read_number(reader, _("a time"))};
    entry.line = reader->line;
    entry.end_s = tier->is_points ? entry.start_s : vm_praat_read_number(reader, _("an end time"));
    entry.text = vm_praat_read_text(reader, _("a text in quotes"));
    if (!reader->error)
        vm_import_add_entry(in, tier, entry, &reader->error);
}

static void read_textgrid(VmImporter *in, VmPraatReader *reader)
{
    skip_domain(reader);
    const int n_tiers = vm_praat_read_flag(reader) ? read_n_tiers(reader) : 0;
    for (int t = 0; t < n_tiers && !reader->error; t++) {
        VmFileTier *tier = read_tier_head(in, reader);
        const int n = vm_praat_read_count(reader, _("the number of labels"));
        for (int i = 0; i < n && !reader->error; i++)
            read_entry(in, reader, tier);
    }
}

static void read_chronological(VmImporter *in, VmPraatReader *reader)
{
    skip_domain(reader);
    const int n_tiers = read_n_tiers(reader);
    for (int t = 0; t < n_tiers && !reader->error; t++)
        read_tier_head(in, reader);
    while (vm_praat_has_more(reader)) {
        const int number = vm_praat_read_count(reader, _("a tier's number"));
        if (number >= 1 && number <= n_tiers)
            read_entry(in, reader, in->file_tiers->pdata[number - 1]);
        else if (!reader->error)
            vm_import_refuse(&reader->error, reader->line, _("there is no tier %d"), number);
    }
}

static void read_pitchtier(VmImporter *in, VmPraatReader *reader)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(VmPitchEntry));
    double start_s = vm_praat_read_number(reader, _("a start time"));
    double end_s = vm_praat_read_number(reader, _("an end time"));
    const int n = vm_praat_read_count(reader, _("the number of points"));
    for (int i = 0; i < n && !reader->error; i++) {
        VmPitchEntry entry = {vm_praat_read_number(reader, _("a time")), 0, VM_STATE_CHECKED};
        entry.hz = vm_praat_read_number(reader, _("a pitch"));
        start_s = MIN(start_s, entry.time_s);
        end_s = MAX(end_s, entry.time_s);
        in->n_cut += vm_import_is_outside(in, entry.time_s);
        if (entry.hz != 0 && vm_import_check_pitch(in, entry.hz, reader->line, &reader->error))
            g_array_append_val(entries, entry);
    }
    in->why_nothing =
        entries->len > 0 ? _("it agrees with the pitch track") : _("it has no points");
    if (entries->len > 0)
        vm_import_place_contour(in, entries, start_s, end_s);
}

static void refuse_class(VmPraatReader *reader, const char *class)
{
    g_autofree char *name = vm_dup_excerpt(class);
    vm_import_refuse(&reader->error, 0,
                     is_named(class, "Pitch")
                         ? _("this is a Praat %s; in Praat, convert it with Down to PitchTier")
                         : _("this is a Praat %s; only a TextGrid or a PitchTier can be imported"),
                     name);
}

/* Returns whether it is a TextGrid. */
static gboolean read_object(VmImporter *in, VmPraatReader *reader)
{
    if (in->text && is_named(vm_praat_read_class(reader), "Praat")) {
        read_chronological(in, reader);
        return TRUE;
    }
    const char *class = vm_praat_read_class(reader);
    const gboolean is_textgrid = is_named(class, "TextGrid");
    if (is_textgrid)
        read_textgrid(in, reader);
    else if (is_named(class, "PitchTier"))
        read_pitchtier(in, reader);
    else if (!reader->error)
        refuse_class(reader, class);
    if (vm_praat_has_more(reader))
        vm_import_refuse(&reader->error, reader->cursor.line,
                         _("the file goes on beyond the size that it gives"));
    return is_textgrid;
}

gboolean vm_import_praat(VmImporter *in, GError **error)
{
    g_auto(VmPraatReader) reader = {.value = g_string_new(NULL)};
    if (in->text) {
        reader.cursor = (VmCursor){find_start(in->text), 1};
        for (const char *c = in->text; c < reader.cursor.at; c++)
            reader.cursor.line += *c == '\n';
    } else {
        reader.next = (const guint8 *)in->bytes + strlen(BINARY_MARK);
        reader.end = (const guint8 *)in->bytes + in->length;
    }
    const gboolean is_textgrid = read_object(in, &reader);
    if (reader.error) {
        g_propagate_error(error, g_steal_pointer(&reader.error));
        return FALSE;
    }
    if (is_textgrid)
        return vm_import_place_tiers(in, error);
    return vm_import_wants(in, "f0") || vm_import_refuse_tier_name(in, "“f0”", error);
}
