/* The values of a Praat file, one after another, from its text forms or its binary one.
 *
 * After the first failure every read gives zero or empty text, and `error` says what went wrong. */
#pragma once

#include "core/formats/text/cells.h"

typedef struct {
    VmCursor cursor;    /* in a text file */
    const guint8 *next; /* in a binary one; else NULL */
    const guint8 *end;
    int line; /* of the last value; 0 in a binary file */
    GString *value;
    GError *error;
} VmPraatReader;

void vm_praat_reader_clear(VmPraatReader *reader);

/* `what` says what is expected, for the error: "a start time". */
double vm_praat_read_number(VmPraatReader *reader, const char *what);
int vm_praat_read_count(VmPraatReader *reader, const char *what);
/* Whether what follows exists. */
gboolean vm_praat_read_flag(VmPraatReader *reader);
/* These two are borrowed until the next read. A class comes without its version. */
const char *vm_praat_read_text(VmPraatReader *reader, const char *what);
const char *vm_praat_read_class(VmPraatReader *reader);

gboolean vm_praat_has_more(VmPraatReader *reader);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(VmPraatReader, vm_praat_reader_clear)
