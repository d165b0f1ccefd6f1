#include "core/formats/import/praat-reader.h"

#include "core/formats/import/importers.h"

#include <glib/gi18n.h>
#include <string.h>

#define WIDE_TEXT_MARK 0xFFFF

void vm_praat_reader_clear(VmPraatReader *reader)
{
    g_string_free(reader->value, TRUE);
    g_clear_error(&reader->error);
}

static void fail_at_end(VmPraatReader *reader, const char *what)
{
    if (!reader->error)
        vm_import_refuse(&reader->error, reader->line, _("the file ends where %s should follow"),
                         what);
}

static void fail(VmPraatReader *reader, const char *what)
{
    if (!reader->error && reader->next)
        vm_import_refuse(&reader->error, 0, _("the file is damaged where %s should be"), what);
    else if (!reader->error)
        vm_import_refuse_found(&reader->error, reader->line, what, reader->value->str);
}

/* Big-endian. */
static guint64 read_bytes(VmPraatReader *reader, int n, const char *what)
{
    if (reader->end - reader->next < n)
        fail_at_end(reader, what);
    guint64 value = 0;
    for (int i = 0; i < n && !reader->error; i++)
        value = value << 8 | *reader->next++;
    return value;
}

static gunichar read_wide_character(VmPraatReader *reader, const char *what)
{
    const gunichar first = (gunichar)read_bytes(reader, 2, what);
    if (first < 0xD800 || first > 0xDBFF)
        return first;
    return 0x10000 + ((first & 0x3FF) << 10) + (read_bytes(reader, 2, what) & 0x3FF);
}

static void read_binary_text(VmPraatReader *reader, int n_length_bytes, const char *what)
{
    guint64 length = read_bytes(reader, n_length_bytes, what);
    const gboolean is_wide = length == WIDE_TEXT_MARK;
    length = is_wide ? read_bytes(reader, 2, what) : length;
    g_string_truncate(reader->value, 0);
    for (guint64 i = 0; i < length && !reader->error; i++) {
        const gunichar c =
            is_wide ? read_wide_character(reader, what) : (gunichar)read_bytes(reader, 1, what);
        if (c != 0 && g_unichar_validate(c))
            g_string_append_unichar(reader->value, c);
        else
            fail(reader, what);
    }
}

static const char *find_word_end(const char *c)
{
    while (*c && *c != '=' && !g_unichar_isspace(g_utf8_get_char(c)))
        c = g_utf8_next_char(c);
    return c;
}

static gboolean begins_value(const char *c)
{
    return g_ascii_isdigit(*c) || strchr("\"<+-.", *c) || g_str_has_prefix(c, "−");
}

/* The long form is the short one with names among its values. Whatever follows = is a value. */
static void skip_to_value(VmCursor *cursor)
{
    for (gboolean is_due = FALSE; *cursor->at;) {
        const char *c = cursor->at;
        if (*c == '=' || g_unichar_isspace(g_utf8_get_char(c))) {
            is_due |= *c == '=';
            cursor->line += *c == '\n';
            cursor->at = g_utf8_next_char(c);
        } else if (is_due || begins_value(c)) {
            return;
        } else if (*c == '!' || *c == '#') {
            cursor->at = c + strcspn(c, "\n");
        } else {
            cursor->at = *c == '[' ? c + strcspn(c, "]\n") : find_word_end(c);
        }
    }
}

/* Reads the next value of a text file, which must be in quotes or must not. */
static void read_value(VmPraatReader *reader, gboolean quoted, const char *what)
{
    VmCursor *cursor = &reader->cursor;
    g_string_truncate(reader->value, 0);
    if (!vm_praat_has_more(reader)) {
        fail_at_end(reader, what);
        return;
    }
    reader->line = cursor->line;
    const char *start = cursor->at;
    if (*start != '"') {
        cursor->at = find_word_end(start);
        g_string_append_len(reader->value, start, cursor->at - start);
    } else if (!vm_cursor_read_quoted(cursor, reader->value)) {
        vm_import_refuse(&reader->error, reader->line, _("a quote is never closed"));
    } else if (find_word_end(cursor->at) != cursor->at) {
        vm_import_refuse(&reader->error, cursor->line, _("a quote within a text must be doubled"));
    }
    if (quoted != (*start == '"'))
        fail(reader, what);
}

gboolean vm_praat_has_more(VmPraatReader *reader)
{
    if (reader->error)
        return FALSE;
    if (reader->next)
        return reader->next < reader->end;
    skip_to_value(&reader->cursor);
    return *reader->cursor.at != '\0';
}

double vm_praat_read_number(VmPraatReader *reader, const char *what)
{
    double number = NAN;
    if (reader->next) {
        const guint64 bits = read_bytes(reader, sizeof bits, what);
        memcpy(&number, &bits, sizeof number);
    } else {
        read_value(reader, FALSE, what);
        number = vm_parse_number(reader->value->str, &number) ? number : NAN;
    }
    if (!isfinite(number))
        fail(reader, what);
    return reader->error ? 0 : number + 0.0;
}

int vm_praat_read_count(VmPraatReader *reader, const char *what)
{
    const double count = reader->next ? (double)read_bytes(reader, sizeof(gint32), what)
                                      : vm_praat_read_number(reader, what);
    if (count < 0 || count > G_MAXINT || count != floor(count))
        fail(reader, what);
    return reader->error ? 0 : (int)count;
}

gboolean vm_praat_read_flag(VmPraatReader *reader)
{
    const char *what = "<exists>";
    if (reader->next)
        return read_bytes(reader, 1, what) != 0;
    read_value(reader, FALSE, what);
    const gboolean exists = g_ascii_strcasecmp(reader->value->str, what) == 0;
    if (!exists && g_ascii_strcasecmp(reader->value->str, "<absent>") != 0)
        fail(reader, what);
    return exists;
}

static char *read_string(VmPraatReader *reader, int n_length_bytes, const char *what)
{
    if (reader->next)
        read_binary_text(reader, n_length_bytes, what);
    else
        read_value(reader, TRUE, what);
    if (reader->error)
        g_string_truncate(reader->value, 0);
    return reader->value->str;
}

const char *vm_praat_read_text(VmPraatReader *reader, const char *what)
{
    return read_string(reader, 2, what);
}

const char *vm_praat_read_class(VmPraatReader *reader)
{
    const char *class = read_string(reader, 1, _("a class in quotes"));
    return g_string_truncate(reader->value, strcspn(class, " "))->str;
}
