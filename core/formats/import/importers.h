/* The readers behind import.c, and what they share. Their errors and notices name no file. */
#pragma once

#include "core/base/error.h"
#include "core/formats/import/import.h"

#define VM_MAX_FILE_TIERS 1000

/* A label as its file has it. Line 0 is in a file without lines. */
typedef struct {
    double start_s;
    double end_s;
    const char *text; /* in the importer's `strings` */
    int line;
} VmEntry;

typedef struct {
    const char *name; /* likewise */
    gboolean is_points;
    GArray *entries; /* of VmEntry, in any order */
} VmFileTier;

/* One import in progress. */
typedef struct {
    const char *path;
    const char *bytes;
    gsize length;
    const char *text; /* from vm_decode_text(); NULL for a binary file */
    const VmImportRequest *request;
    const VmProject *project;
    GPtrArray *notices;

    GStringChunk *strings;
    GPtrArray *file_tiers; /* for vm_import_place_tiers() */
    int n_entries;
    int n_cut;               /* labels or pitches that lie outside the recording, even in part */
    int n_bounded;           /* pitches that were brought within the track's limits */
    guint n_syllables;       /* that a tune was set on */
    const char *why_nothing; /* to follow "as", should nothing be taken */
    VmImport *result;
} VmImporter;

gboolean vm_import_is_praat_binary(const VmImporter *in);
gboolean vm_import_is_praat(const VmImporter *in);
gboolean vm_import_praat(VmImporter *in, GError **error);
gboolean vm_import_is_midi(const VmImporter *in);
gboolean vm_import_midi(VmImporter *in, GError **error);
gboolean vm_import_is_score(const VmImporter *in);
gboolean vm_import_score(VmImporter *in, GError **error);
gboolean vm_import_is_subtitles(const VmImporter *in);
gboolean vm_import_subtitles(VmImporter *in, GError **error);
gboolean vm_import_table(VmImporter *in, GError **error);

/* Sets the error, and returns FALSE. */
gboolean vm_import_refuse(GError **error, int line, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* The same, saying that `found` stands where `expected` should. */
gboolean vm_import_refuse_found(GError **error, int line, const char *expected, const char *found);
/* Each adds to the error that the user can settle it with one of `choices`, and returns FALSE. */
gboolean vm_import_advise_columns(VmImporter *in, GError **error, const char *const *choices);
gboolean vm_import_advise_unit(VmImporter *in, GError **error, const char *const *choices);
/* The same as text, to end a notice. */
char *vm_import_dup_advice(VmImporter *in, const char *const *choices);
/* Tells that a column was not taken as pitch, and would be with `columns`. */
void vm_import_note_unused_pitch(VmImporter *in, int place, const char *columns);

/* Sorts an array of structures that begin with a time. Those at one time keep their order. */
void vm_import_sort(GArray *array);
gboolean vm_import_is_outside(const VmImporter *in, double time_s);

/* Whether --tier, if it was given, names this. */
gboolean vm_import_wants(const VmImporter *in, const char *name);
/* Fails, saying that the file has only `names`. */
gboolean vm_import_refuse_tier_name(const VmImporter *in, const char *names, GError **error);

/* Whether the text is V, uv, Silence or the like. */
gboolean vm_import_find_class(const char *text, VmLabel *label);
gboolean vm_import_could_be_pitch(double hz);
/* Fails if no voice could have this pitch; counts it if it is only just beyond the limits. */
gboolean vm_import_check_pitch(VmImporter *in, double hz, int line, GError **error);

/* summary.c */

char *vm_import_summarize(const VmImporter *in);

/* tiers.c */

VmFileTier *vm_import_add_tier(VmImporter *in, const char *name, gboolean is_points);
/* The name for a tier that has none: the file's. */
char *vm_import_dup_stem(const VmImporter *in);
/* Fails if it ends before it starts. */
gboolean vm_import_check_order(const VmEntry *entry, GError **error);
/* Copies the entry's text. */
gboolean vm_import_add_entry(VmImporter *in, VmFileTier *tier, VmEntry entry, GError **error);
void vm_file_tier_free(VmFileTier *tier);
/* Turns the tiers that were added into the result's labels and text tiers. */
gboolean vm_import_place_tiers(VmImporter *in, GError **error);

/* pitch.c */

typedef struct {
    double time_s;
    double hz;
    VmState state;
} VmPitchEntry;

typedef struct {
    double start_s;
    double end_s;
    double hz;
} VmNote;

/* Holds each pitch of an array of VmNote until its end, or the next start. */
void vm_import_place_notes(VmImporter *in, GArray *notes);

/* These take an array of VmPitchEntry, and sort it. */

/* Straight lines between the entries, and level beyond them, from `start_s` to `end_s`. */
void vm_import_place_contour(VmImporter *in, GArray *entries, double start_s, double end_s);
/* Entries that were taken every `step_s`. They say nothing of a gap of `gap_s` or more, nor does
 * one of 0 Hz. */
void vm_import_place_samples(VmImporter *in, GArray *entries, double step_s, double gap_s);
