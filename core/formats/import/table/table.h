/* A table on its way from text to an import. Its columns and units are settled here and nowhere
 * else: by the user, else by the header, else by what the rows hold and what fits the recording.
 * Where two readings are both plausible it is refused, with the choices that tell them apart. */
#pragma once

#include "core/formats/import/importers.h"
#include "core/formats/import/table/sheet.h"
#include "core/formats/text/clock.h"

/* How surely a header's name tells its column's role. Of several with one role, the surest wins. */
typedef enum {
    VM_NAME_SURE,
    VM_NAME_LIKELY,
    VM_NAME_POSSIBLE, /* if the cells bear it out */
    VM_NAME_OF_NO_USE,
    VM_NAME_UNKNOWN,
} VmNameRank;

typedef struct {
    const char *name; /* in the importer's strings; empty without a header */
    VmRole role;
    VmNameRank rank;
    VmUnit unit;
    gboolean has_vague_unit; /* the name has one, such as frames or cents, that says too little */
} VmColumn;

typedef struct {
    VmImporter *in;
    VmSheet *sheet;
    GArray *columns;        /* of VmColumn; a row may have more cells */
    int header_line;        /* 0 if there is none */
    gboolean has_esps_mark; /* a line of # alone, above the rows */
    const VmRow *rows;      /* the sheet's, without a title above or remarks below */
    guint n_rows;
    int places[VM_N_ROLES]; /* the first column of each role, or −1 */
    gboolean label_runs_on; /* to the end of its row */
} VmTable;

static inline VmColumn *vm_table_get_column(const VmTable *table, int place)
{
    return &g_array_index(table->columns, VmColumn, place);
}

static inline const char *vm_table_get_cell(const VmTable *table, guint row, int place)
{
    return vm_sheet_get_cell(table->sheet, &table->rows[row], place);
}

static inline gboolean vm_table_has(const VmTable *table, VmRole role)
{
    return table->places[role] >= 0;
}

static inline gboolean vm_table_has_ends(const VmTable *table)
{
    return vm_table_has(table, VM_ROLE_END) || vm_table_has(table, VM_ROLE_DURATION);
}

/* The column that places a row in time. */
static inline int vm_table_get_lead(const VmTable *table)
{
    const int start = MAX(table->places[VM_ROLE_START], table->places[VM_ROLE_TIME]);
    return start >= 0 ? start : table->places[VM_ROLE_END];
}

/* rows.c: from text to rows. */

/* Fills the sheet, and the columns that the header names, if there is one. */
gboolean vm_table_split(VmTable *table, GError **error);
/* Where times begin in the rows of a table without a header, or −1 if it has none. */
int vm_table_find_lead(const VmTable *table);
/* Leaves out the title and the remarks, which have no time at `lead`, with a notice. */
gboolean vm_table_trim(VmTable *table, int lead, GError **error);

/* names.c */

/* What a header's cell, such as "Begin Time - msec", says. The column borrows `name`. */
VmColumn vm_column_from_name(const char *name);

/* survey.c: what the cells of a column are like. */

typedef struct {
    guint n_numbers; /* clock times too */
    guint n_clocks;
    guint n_texts; /* neither numbers, nor words for a missing one */
    guint n_classes;
    guint n_positive;
    guint n_pitches; /* numbers that could be a voice's pitch in Hz */
    gboolean has_fractions;
    gboolean has_negatives;
    gboolean rises; /* from each row to the next */
    double most;
} VmSurvey;

/* What is wrong with taking two columns for stretches of the recording. */
typedef struct {
    gboolean is_backwards;
    gboolean overlaps;
    gboolean is_outside;
} VmFaults;

/* Whether the cell is empty, or says NaN or the like. */
gboolean vm_cell_is_absent(const char *cell);
double vm_table_get_number(const VmTable *table, guint row, int place);
VmSurvey vm_table_survey(const VmTable *table, int place);
gboolean vm_survey_is_pitch(const VmSurvey *survey);
/* A tracker may go astray in some frames. */
gboolean vm_survey_is_mostly_pitch(const VmSurvey *survey);
VmFaults vm_table_try_stretches(const VmTable *table, int start, int other, VmRole role_of_other);
/* Sorts an array of double. 0 if it is empty. */
double vm_median(GArray *numbers);

/* columns.c and guess.c: each gives the columns their roles. */

gboolean vm_table_take_header(VmTable *table, GError **error);
gboolean vm_table_guess_columns(VmTable *table, int lead, GError **error);
/* ELAN names a column after each tier. */
gboolean vm_table_is_from_elan(const VmTable *table);
/* Brings `places` up to date. */
void vm_table_index_columns(VmTable *table);
/* From roles[n]; further columns are skipped. */
void vm_table_set_roles(VmTable *table, const VmRole *roles, guint n);
/* The columns as --columns would have them. With a `place` of 0 or more, it alone has `role`. */
char *vm_table_dup_columns(const VmTable *table, int place, VmRole role);

/* units.c */

/* Gives every column of times or pitches its unit. The user's, if known, overrule the header's. */
gboolean vm_table_settle_units(VmTable *table, VmUnit time, VmUnit pitch, GError **error);
gboolean vm_table_read_time(const VmTable *table, guint row, int place, double *time_s,
                            GError **error);
/* Fails, saying that the cell is not the time that it should be. */
gboolean vm_table_refuse_time(const VmTable *table, const VmRow *row, int place, VmRole role,
                              GError **error);
/* 0 where the row has none. */
gboolean vm_table_read_pitch(const VmTable *table, guint row, int place, double *hz,
                             GError **error);

/* frames.c and stretches.c: each places the rows of a table that is settled. */

gboolean vm_table_place_frames(const VmTable *table, GError **error);
gboolean vm_table_place_stretches(const VmTable *table, GError **error);
/* Lasts until the next call. */
const char *vm_table_get_label(const VmTable *table, guint row, int place);

/* describe.c */

void vm_table_fill_preview(const VmTable *table, VmPreview *preview);
/* Its columns and units, for the summary. */
char *vm_table_describe(const VmTable *table);
