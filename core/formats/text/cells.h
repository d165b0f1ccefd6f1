/* The cells and numbers of text that people and spreadsheets have saved. */
#pragma once

#include <glib.h>
#include <math.h>

/* A place in text from vm_decode_text(). */
typedef struct {
    const char *at;
    int line;
} VmCursor;

static inline gboolean vm_cursor_ends_row(const VmCursor *cursor)
{
    return *cursor->at == '\n' || *cursor->at == '\0';
}

/* Moves to the start of the next line. Returns FALSE if there is none. */
gboolean vm_cursor_next_line(VmCursor *cursor);

/* Reads a cell, without its quotes or the blanks around it, and moves past its separator but not
 * past the row's end. With a space among the `separators`, any run of blanks is one too. Quotes
 * that do not enclose the cell are part of it; returns FALSE if one is never closed. */
gboolean vm_cursor_read_cell(VmCursor *cursor, const char *separators, GString *cell);

/* Reads from an opening quote to just past the closing one. A doubled quote stands for one. */
gboolean vm_cursor_read_quoted(VmCursor *cursor, GString *text);

/* Whether a line begins with #, other than as a spreadsheet's error such as #REF! does. */
gboolean vm_is_comment(const char *line);

/* Whether `word` is in a `list` that has a space round each. */
gboolean vm_is_among(const char *word, const char *list);

/* Takes blanks, no-break spaces among them, off both ends. */
void vm_trim(GString *text);

/* A finite number, with a decimal point or comma and perhaps an exponent. Thousands may be marked
 * only where there is a decimal mark too, as 1,250 is otherwise ambiguous. */
gboolean vm_parse_number(const char *text, double *number);

static inline gboolean vm_is_whole(double number)
{
    return number == floor(number);
}

/* The start of `text` on one line, to be quoted in a message. */
char *vm_dup_excerpt(const char *text);
