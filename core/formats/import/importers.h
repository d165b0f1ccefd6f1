/* The readers behind import.c, and what they share. Their errors and notices name no file. */
#pragma once

#include "core/base/error.h"
#include "core/formats/import/import.h"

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
    const char *tier_name;
    const VmProject *project;
    GPtrArray *notices;

    GStringChunk *strings;
    GPtrArray *file_tiers; /* for vm_import_place_tiers() */
    int n_entries;
    int n_cut;     /* labels or pitches that lie outside the recording, even in part */
    int n_bounded; /* pitches that were brought within the track's limits */
    VmImport *result;
} VmImporter;

gboolean vm_import_is_praat_binary(const VmImporter *in);
gboolean vm_import_is_praat(const VmImporter *in);
gboolean vm_import_praat(VmImporter *in, GError **error);
gboolean vm_import_is_csv(const VmImporter *in);
gboolean vm_import_csv(VmImporter *in, GError **error);
gboolean vm_import_is_table(const VmImporter *in);
gboolean vm_import_table(VmImporter *in, GError **error);
gboolean vm_import_label_lines(VmImporter *in, GError **error);

/* Sets the error, and returns FALSE. */
gboolean vm_import_refuse(GError **error, int line, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* The same, saying that `found` stands where `expected` should. */
gboolean vm_import_refuse_found(GError **error, int line, const char *expected, const char *found);

/* Sorts an array of structures that begin with a time. Those at one time keep their order. */
void vm_import_sort(GArray *array);
gboolean vm_import_is_outside(const VmImporter *in, double time_s);

/* Whether --tier, if it was given, names this. */
gboolean vm_import_wants(const VmImporter *in, const char *name);
/* Fails, saying that the file has only `names`. */
gboolean vm_import_refuse_tier_name(const VmImporter *in, const char *names, GError **error);

/* Whether the text is V, uv, Silence or the like. */
gboolean vm_import_find_class(const char *text, VmLabel *label);
/* Fails if no voice could have this pitch; counts it if it is only just beyond the limits. */
gboolean vm_import_check_pitch(VmImporter *in, double hz, int line, GError **error);

/* import-tiers.c */

VmFileTier *vm_import_add_tier(VmImporter *in, const char *name, gboolean is_points);
/* The one tier of a file that names none. It takes the file's name. */
VmFileTier *vm_import_add_file_tier(VmImporter *in);
/* Copies the entry's text. */
gboolean vm_import_add_entry(VmImporter *in, VmFileTier *tier, VmEntry entry, GError **error);
void vm_file_tier_free(VmFileTier *tier);
/* Turns the tiers that were added into the result's labels and text tiers. */
gboolean vm_import_place_tiers(VmImporter *in, GError **error);

/* import-units.c */

/* Brings the tier's times to seconds. Fails if their unit cannot be told. */
gboolean vm_import_convert_units(VmImporter *in, VmFileTier *tier, GError **error);

/* import-pitch.c */

typedef struct {
    double time_s;
    double hz;
    VmState state;
} VmPitchEntry;

/* Both take an array of VmPitchEntry, and sort it. */

/* Straight lines between the entries, and level beyond them, from `start_s` to `end_s`. */
void vm_import_place_contour(VmImporter *in, GArray *entries, double start_s, double end_s);
/* Entries that were taken every `step_s`, and say nothing of the time where one is missing. */
void vm_import_place_samples(VmImporter *in, GArray *entries, double step_s);
