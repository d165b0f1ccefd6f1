#include "core/formats/text/cells.h"

#include "core/formats/files/path.h"

#include <math.h>
#include <string.h>

#define MINUS_SIGN "−"
#define MAX_NUMBER_BYTES 96
#define EXCERPT_CHARACTERS 40

gboolean vm_cursor_next_line(VmCursor *cursor)
{
    cursor->at += strcspn(cursor->at, "\n");
    if (!*cursor->at)
        return FALSE;
    cursor->at++;
    cursor->line++;
    return *cursor->at != '\0';
}

static gboolean is_blank(const char *c)
{
    return *c != '\n' && g_unichar_isspace(g_utf8_get_char(c));
}

static gboolean is_separator(const char *c, const char *separators)
{
    return *c && *c != ' ' && strchr(separators, *c);
}

static void skip_blanks(VmCursor *cursor, const char *separators)
{
    while (is_blank(cursor->at) && !is_separator(cursor->at, separators))
        cursor->at = g_utf8_next_char(cursor->at);
}

gboolean vm_cursor_read_quoted(VmCursor *cursor, GString *text)
{
    VmCursor end = *cursor;
    g_string_truncate(text, 0);
    for (end.at++; *end.at; end.at++) {
        if (*end.at == '"' && *++end.at != '"') {
            *cursor = end;
            return TRUE;
        }
        end.line += *end.at == '\n';
        g_string_append_c(text, *end.at);
    }
    return FALSE;
}

/* Moves past a time and the separator after it. NULL if there is none. */
static const char *skip_time(const char *text, const char *separators)
{
    const char *after = text + strspn(text, *separators == ',' ? "0123456789.:" : "0123456789.:,");
    const gboolean is_separated =
        is_separator(after, separators) || (strchr(separators, ' ') && is_blank(after));
    return g_ascii_isdigit(*text) && is_separated ? g_utf8_next_char(after) : NULL;
}

/* Whether a later line of the text begins as a row does, with two times. */
static gboolean holds_a_row(const char *text, const char *separators)
{
    for (const char *c = strchr(text, '\n'); c; c = strchr(c + 1, '\n')) {
        const char *second = skip_time(c + 1, separators);
        if (second && skip_time(second, separators))
            return TRUE;
    }
    return FALSE;
}

static gboolean ends_cell(const VmCursor *cursor, const char *separators)
{
    return vm_cursor_ends_row(cursor) || is_separator(cursor->at, separators) ||
           (is_blank(cursor->at) && strchr(separators, ' '));
}

gboolean vm_cursor_read_cell(VmCursor *cursor, const char *separators, GString *cell)
{
    skip_blanks(cursor, separators);
    VmCursor end = *cursor;
    const gboolean is_quoted = *cursor->at == '"';
    const gboolean is_closed = is_quoted && vm_cursor_read_quoted(&end, cell);
    if (is_closed && !strchr(separators, ' '))
        skip_blanks(&end, separators);
    /* A transcript that is written without quoting may open a quotation in one row, and close it in
     * another. */
    if (!is_closed || !ends_cell(&end, separators) || holds_a_row(cell->str, separators)) {
        for (end = *cursor; !ends_cell(&end, separators);)
            end.at = g_utf8_next_char(end.at);
        g_string_append_len(g_string_truncate(cell, 0), cursor->at, end.at - cursor->at);
    }
    vm_trim(cell);
    skip_blanks(&end, separators);
    end.at += is_separator(end.at, separators);
    *cursor = end;
    return is_closed || !is_quoted;
}

gboolean vm_is_among(const char *word, const char *list)
{
    const gsize length = strlen(word);
    for (const char *c = strchr(list, ' '); c && c[1]; c = strchr(c + 1, ' '))
        if (strcspn(c + 1, " ") == length && strncmp(c + 1, word, length) == 0)
            return TRUE;
    return FALSE;
}

gboolean vm_is_comment(const char *line)
{
    if (*line != '#')
        return FALSE;
    const gsize n = strspn(line + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return n < 3 || !(line[n + 1] == '!' || line[n + 1] == '?' || line[2] == '/');
}

void vm_trim(GString *text)
{
    const char *end = text->str + text->len;
    while (end > text->str && g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    g_string_truncate(text, end - text->str);

    const char *start = text->str;
    while (g_unichar_isspace(g_utf8_get_char(start)))
        start = g_utf8_next_char(start);
    if (start > text->str)
        g_string_erase(text, 0, start - text->str);
}

/* Whether `c` is a mark between groups of digits, given the last mark in the number. */
static gboolean marks_thousands(const char *text, const char *c, const char *decimal_mark)
{
    return (*c == '.' || *c == ',') && *c != *decimal_mark && c > text && g_ascii_isdigit(c[-1]) &&
           strspn(c + 1, "0123456789") == 3;
}

gboolean vm_parse_number(const char *text, double *number)
{
    char plain[MAX_NUMBER_BYTES + 1];
    char *out = plain;
    if (strlen(text) > MAX_NUMBER_BYTES)
        return FALSE;
    if (g_str_has_prefix(text, MINUS_SIGN)) {
        *out++ = '-';
        text += strlen(MINUS_SIGN);
    }
    const char *decimal_mark = "";
    for (const char *c = text; *c; c++) {
        if (!strchr("0123456789.,+-eE", *c))
            return FALSE;
        decimal_mark = *c == '.' || *c == ',' ? c : decimal_mark;
    }
    if (*decimal_mark == ',' && !g_ascii_isdigit(decimal_mark[1]))
        return FALSE;
    for (const char *c = text; *c; c++)
        if (!marks_thousands(text, c, decimal_mark))
            *out++ = *c == ',' ? '.' : *c;
    *out = '\0';

    char *end = NULL;
    *number = g_ascii_strtod(plain, &end) + 0.0; /* −0 becomes 0 */
    return end > plain && !*end && isfinite(*number);
}

char *vm_dup_excerpt(const char *text)
{
    const char *end = text;
    for (int i = 0; i < EXCERPT_CHARACTERS && *end; i++)
        end = g_utf8_next_char(end);
    g_autofree char *start = g_strdup_printf("%.*s%s", (int)(end - text), text, *end ? "…" : "");
    return vm_path_dup_display(start);
}
