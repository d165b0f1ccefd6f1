/* Files with a label on each line: Audacity's, and the .lab files of WaveSurfer, HTK and ESPS. */
#include "core/formats/files/path.h"
#include "core/formats/import/importers.h"
#include "core/formats/text/cells.h"

#include <glib/gi18n.h>
#include <string.h>

#define BLANKS "; "
#define COMMA ","

typedef struct {
    VmFileTier *tier;
    GString *line;
    GString *cells[2];
    GString *text;
    gboolean has_esps_mark; /* a line of # alone, above the labels */
    int title_line;         /* the first that is not a label, above those that are */
    int footer_line;        /* the first below them */
    GError *footer_error;   /* what is wrong with it, should more labels follow */
} Reading;

/* Reads the first two cells into `times`. Returns a bit for each that is a number. */
static int read_times(Reading *reading, VmCursor *cursor, const char *separators, double *times)
{
    int found = 0;
    *cursor = (VmCursor){reading->line->str, 0};
    for (int i = 0; i < 2; i++)
        if (vm_cursor_read_cell(cursor, separators, reading->cells[i]) &&
            vm_parse_number(reading->cells[i]->str, &times[i]))
            found |= 1 << i;
    return found;
}

/* The rest of the line. Quotes are part of it, unless a spreadsheet put them there. */
static void read_text(Reading *reading, VmCursor cursor, char separator)
{
    GString *text = reading->text;
    VmLabel label;
    VmCursor beyond = cursor;
    const gboolean is_quoted = vm_cursor_read_cell(&beyond, (char[]){separator, '\0'}, text) &&
                               beyond.at[strspn(beyond.at, ",; \t")] == '\0';
    if (is_quoted &&
        (separator || *reading->line->str == '"' || vm_import_find_class(text->str, &label)))
        return;
    g_string_assign(text, cursor.at);
    vm_trim(text);
}

/* A line that is not a label may be a title or a remark, unless it looks like a label gone wrong.
 */
static gboolean pass_over(Reading *reading, int line, GError **error)
{
    double times[2] = {0};
    VmCursor cursor;
    const char *separators = strpbrk(reading->line->str, " \t;") ? BLANKS : COMMA;
    const int found = read_times(reading, &cursor, separators, times);
    const char *wrong = reading->cells[found & 1]->str;
    const char *expected = found & 1 ? _("an end time") : _("a start time");
    const gboolean has_labels = reading->tier->entries->len > 0;
    if (found == 1 ? has_labels || !vm_is_whole(times[0]) || times[0] == 0
                   : found == 2 && *cursor.at && (has_labels || !vm_is_whole(times[1])))
        return vm_import_refuse_found(error, line, expected, wrong);
    if (!has_labels && g_ascii_strncasecmp(reading->cells[1]->str, "dur", strlen("dur")) == 0)
        return vm_import_refuse(error, line,
                                _("for a duration, save with tabs or semicolons under the header "
                                  "start, duration, label"));

    if (!has_labels && !reading->title_line)
        reading->title_line = line;
    if (has_labels && !reading->footer_line) {
        reading->footer_line = line;
        vm_import_refuse_found(&reading->footer_error, line, expected, wrong);
    }
    return TRUE;
}

static gboolean read_line(VmImporter *in, Reading *reading, int line, GError **error)
{
    const char *content = reading->line->str;
    reading->has_esps_mark |= g_str_equal(content, "#") && reading->tier->entries->len == 0;
    /* A backslash begins the frequencies of Audacity's label above. */
    if (!content[strspn(content, ",;\" \t")] || vm_is_comment(content) ||
        content[*content == '"'] == '\\')
        return TRUE;

    double times[2];
    VmCursor cursor;
    char separator = '\0';
    if (read_times(reading, &cursor, BLANKS, times) == 3)
        separator = cursor.at[-1] == ';' ? ';' : '\0';
    else if (read_times(reading, &cursor, COMMA, times) == 3)
        separator = ',';
    else
        return pass_over(reading, line, error);

    if (reading->footer_error) {
        g_propagate_error(error, g_steal_pointer(&reading->footer_error));
        return FALSE;
    }
    const gsize n_digits = strspn(cursor.at, "0123456789");
    if (separator == ',' && n_digits > 0 && cursor.at[n_digits] == ',' && vm_is_whole(times[0]))
        return vm_import_refuse(error, line,
                                _("commas may be both decimal marks and separators here; save the "
                                  "file with tabs or semicolons"));
    read_text(reading, cursor, separator);
    return vm_import_add_entry(in, reading->tier,
                               (VmEntry){times[0], times[1], reading->text->str, line}, error);
}

/* ESPS has an end and a colour where the others have a start and an end. */
static gboolean is_esps(const Reading *reading, const VmEntry *entries, guint n)
{
    gboolean are_joined = n > 1;
    for (guint i = 0; i < n; i++) {
        if (!vm_is_whole(entries[i].end_s))
            return FALSE;
        are_joined &= i == 0 || entries[i].start_s == entries[i - 1].end_s;
    }
    return reading->has_esps_mark && !are_joined;
}

/* Pitches in the second column would be ends that overlap all that follows. */
static gboolean is_pitch_listing(const VmEntry *entries, guint n)
{
    double number = 0;
    for (guint i = 0; i < n; i++)
        if ((entries[i].end_s != 0 && entries[i].end_s < VM_PITCH_MIN_HZ) ||
            (i > 0 && entries[i].start_s - entries[i - 1].start_s > 1) ||
            (*entries[i].text && !vm_parse_number(entries[i].text, &number)))
            return FALSE;
    return n > 1;
}

static gboolean finish(VmImporter *in, Reading *reading, GError **error)
{
    VmEntry *entries = &g_array_index(reading->tier->entries, VmEntry, 0);
    const guint n = reading->tier->entries->len;
    const gboolean esps = is_esps(reading, entries, n);
    for (guint i = 0; esps && i < n; i++) {
        entries[i].end_s = entries[i].start_s;
        entries[i].start_s = i > 0 ? entries[i - 1].end_s : MIN(entries[i].end_s, 0);
    }
    if (!esps && is_pitch_listing(entries, n))
        return vm_import_refuse(
            error, entries[0].line,
            _("these look like times and pitches; put the header time,f0 above them"));
    if (!esps && !vm_import_convert_units(in, reading->tier, error))
        return FALSE;

    if (reading->title_line && !esps)
        vm_notice(in->notices, _("what stands above line %d is not labels, and was passed over"),
                  entries[0].line);
    if (reading->footer_line)
        vm_notice(in->notices, _("what follows from line %d on is not labels, and was passed over"),
                  reading->footer_line);
    return vm_import_place_tiers(in, error);
}

static gboolean read_lines(VmImporter *in, Reading *reading, GError **error)
{
    VmCursor cursor = {in->text, 1};
    do {
        g_string_truncate(reading->line, 0);
        g_string_append_len(reading->line, cursor.at, (gssize)strcspn(cursor.at, "\n"));
        vm_trim(reading->line);
        if (!read_line(in, reading, cursor.line, error))
            return FALSE;
    } while (vm_cursor_next_line(&cursor));
    if (reading->tier->entries->len == 0)
        return vm_import_refuse(error, 0,
                                _("no line has a start, an end and a label, and it is not a "
                                  "TextGrid, a PitchTier or a table with a time column"));
    return finish(in, reading, error);
}

gboolean vm_import_label_lines(VmImporter *in, GError **error)
{
    if (vm_path_has_suffix(in->path, ".PitchTier") || vm_path_has_suffix(in->path, ".TextGrid"))
        return vm_import_refuse(error, 1, _("Praat's header, “ooTextFile”, is missing"));
    if (g_str_has_prefix(in->text, "EST_File Track"))
        return vm_import_refuse(error, 1, _("this is a track of the Speech Tools, not labels"));

    g_autoptr(GString) line = g_string_new(NULL);
    g_autoptr(GString) start = g_string_new(NULL);
    g_autoptr(GString) end = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    Reading reading = {vm_import_add_file_tier(in), line, {start, end}, .text = text};
    const gboolean succeeded = read_lines(in, &reading, error);
    g_clear_error(&reading.footer_error);
    return succeeded;
}
