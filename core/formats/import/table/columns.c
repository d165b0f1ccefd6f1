/* The roles of columns that have a header. */
#include "core/formats/import/table/table.h"

#include <glib/gi18n.h>
#include <string.h>

void vm_table_index_columns(VmTable *table)
{
    for (VmRole role = 0; role < VM_N_ROLES; role++)
        table->places[role] = -1;
    for (int place = (int)table->columns->len - 1; place >= 0; place--)
        table->places[vm_table_get_column(table, place)->role] = place;
}

void vm_table_set_roles(VmTable *table, const VmRole *roles, guint n)
{
    while (table->columns->len < n)
        g_array_append_vals(table->columns, &(VmColumn){.name = "", .rank = VM_NAME_UNKNOWN}, 1);
    for (guint place = 0; place < table->columns->len; place++)
        vm_table_get_column(table, (int)place)->role = place < n ? roles[place] : VM_ROLE_SKIP;
    vm_table_index_columns(table);
}

char *vm_table_dup_columns(const VmTable *table, int place, VmRole role)
{
    const int n = MAX((int)table->columns->len, place + 1);
    g_autofree VmRole *roles = g_new0(VmRole, n);
    for (int i = 0; i < (int)table->columns->len; i++) {
        const VmRole own = vm_table_get_column(table, i)->role;
        roles[i] = place >= 0 && own == role ? VM_ROLE_SKIP : own;
    }
    if (place >= 0)
        roles[place] = role;
    return vm_roles_to_string(roles, (guint)n);
}

static void set_role(VmTable *table, int place, VmRole role)
{
    if (place >= 0)
        vm_table_get_column(table, place)->role = role;
    vm_table_index_columns(table);
}

static gboolean is_named(const VmTable *table, int place, const char *name)
{
    return place >= 0 && place < (int)table->columns->len &&
           g_ascii_strcasecmp(vm_table_get_column(table, place)->name, name) == 0;
}

static gboolean is_unknown(const VmTable *table, int place)
{
    return place < (int)table->columns->len &&
           vm_table_get_column(table, place)->rank == VM_NAME_UNKNOWN &&
           vm_table_get_column(table, place)->role == VM_ROLE_SKIP;
}

/* A "value" or a "note" may be anything. */
static void check_possible_names(VmTable *table)
{
    vm_table_index_columns(table);
    const gboolean has_ends = vm_table_has_ends(table);
    for (int place = 0; place < (int)table->columns->len; place++) {
        VmColumn *column = vm_table_get_column(table, place);
        if (column->rank == VM_NAME_SURE || column->rank > VM_NAME_POSSIBLE ||
            column->role == VM_ROLE_LABEL)
            continue;
        const VmSurvey survey = vm_table_survey(table, place);
        const gboolean is_doubtful = column->role == VM_ROLE_F0 && !column->has_vague_unit &&
                                     column->rank == VM_NAME_POSSIBLE &&
                                     !vm_unit_is_known(&column->unit);
        const gboolean is_pitch =
            has_ends ? vm_survey_is_pitch(&survey) : vm_survey_is_mostly_pitch(&survey);
        if (survey.n_texts > survey.n_numbers || (is_doubtful && !is_pitch))
            *column = (VmColumn){.name = column->name, .rank = VM_NAME_UNKNOWN};
    }
}

static int get_doubt(const VmColumn *column)
{
    return 2 * (int)column->rank + column->has_vague_unit;
}

/* Keeps the surest column of the role. Returns another that is as sure, or −1. ELAN gives each
 * time in several units, and then any will do. */
static int keep_surest(VmTable *table, VmRole role)
{
    VmColumn *best = NULL;
    int rival = -1;
    for (int place = 0; place < (int)table->columns->len; place++) {
        VmColumn *column = vm_table_get_column(table, place);
        if (column->role != role)
            continue;
        if (!best || get_doubt(column) < get_doubt(best)) {
            if (best)
                best->role = VM_ROLE_SKIP;
            best = column;
            rival = -1;
            continue;
        }
        if (get_doubt(column) == get_doubt(best) && column->unit.name == best->unit.name &&
            !strstr(column->name, " - "))
            rival = place;
        column->role = VM_ROLE_SKIP;
    }
    vm_table_index_columns(table);
    return rival;
}

/* Where sure names make a table of frames, lesser names and empty columns do not change that. */
static void keep_to_frames(VmTable *table)
{
    const int f0 = table->places[VM_ROLE_F0];
    const gboolean has_pitch = f0 >= 0 && vm_table_get_column(table, f0)->rank == VM_NAME_SURE;
    const VmSurvey labels = vm_table_survey(table, table->places[VM_ROLE_LABEL]);
    if (!vm_table_has(table, VM_ROLE_TIME) || vm_table_has(table, VM_ROLE_START))
        return;
    for (int place = 0; place < (int)table->columns->len; place++) {
        const VmColumn *column = vm_table_get_column(table, place);
        const gboolean is_end = column->role == VM_ROLE_END || column->role == VM_ROLE_DURATION;
        if ((has_pitch && column->rank != VM_NAME_SURE &&
             (is_end || column->role == VM_ROLE_LABEL)) ||
            (is_end && vm_table_survey(table, place).n_numbers == 0) ||
            (place == f0 && column->rank == VM_NAME_POSSIBLE && !vm_unit_is_known(&column->unit) &&
             labels.n_classes == table->n_rows))
            set_role(table, place, VM_ROLE_SKIP);
    }
}

static void choose_lead(VmTable *table)
{
    const int start = table->places[VM_ROLE_START];
    const int time = table->places[VM_ROLE_TIME];
    if (start >= 0 && time >= 0)
        set_role(table, vm_table_has_ends(table) ? time : start, VM_ROLE_SKIP);
    if (start < 0 && time < 0 && is_unknown(table, 0) && vm_table_survey(table, 0).n_numbers > 0)
        set_role(table, 0, vm_table_has_ends(table) ? VM_ROLE_START : VM_ROLE_TIME);
}

/* A column after the start, with a name that is new to us, may be the end. */
static void find_end(VmTable *table)
{
    const int start = table->places[VM_ROLE_START];
    if (start < 0 || vm_table_has_ends(table) || !is_unknown(table, start + 1))
        return;
    VmTable timed = *table;
    while (timed.n_rows > 0 &&
           !vm_sheet_has_time(table->sheet, &table->rows[timed.n_rows - 1], start))
        timed.n_rows--;
    if (!vm_table_try_stretches(&timed, start, start + 1, VM_ROLE_END).is_backwards)
        set_role(table, start + 1, VM_ROLE_END);
}

gboolean vm_table_is_from_elan(const VmTable *table)
{
    const char *name = vm_table_get_column(table, vm_table_get_lead(table))->name;
    return g_regex_match_simple(" - (hh|ss|msec|pal|smpte)|^begin.?time\\W+(hh|ss|msec)", name,
                                G_REGEX_CASELESS, 0);
}

static void find_labels(VmTable *table)
{
    const gboolean is_elan = vm_table_is_from_elan(table);
    const int last = (int)table->columns->len - 1;
    if (!is_elan && (vm_table_has(table, VM_ROLE_LABEL) || vm_table_has(table, VM_ROLE_F0) ||
                     vm_table_has(table, VM_ROLE_F0_TRACK)))
        return;
    for (int place = 0; place <= last; place++)
        if (is_unknown(table, place) && (is_elan || vm_table_survey(table, place).n_texts > 0))
            set_role(table, place, VM_ROLE_LABEL);
    if (!vm_table_has(table, VM_ROLE_LABEL) && vm_table_has_ends(table) &&
        vm_table_get_column(table, last)->role == VM_ROLE_SKIP &&
        vm_table_get_column(table, last)->rank > VM_NAME_POSSIBLE)
        set_role(table, last, VM_ROLE_LABEL);
}

/* Beside words or phones a pitch is their mean, and would flatten the contour. Notes have no text,
 * or a level as in Sonic Visualiser. */
static void spare_the_contour(VmTable *table)
{
    const int f0 = table->places[VM_ROLE_F0];
    if (f0 < 0 || !vm_table_has_ends(table) || !vm_table_has(table, VM_ROLE_LABEL) ||
        is_named(table, table->places[VM_ROLE_DURATION] + 1, "level"))
        return;
    const VmSurvey labels = vm_table_survey(table, table->places[VM_ROLE_LABEL]);
    if (labels.n_texts + labels.n_numbers == 0)
        return;
    set_role(table, f0, VM_ROLE_SKIP);
    g_autofree char *columns = vm_table_dup_columns(table, f0, VM_ROLE_F0);
    vm_import_note_unused_pitch(table->in, f0, columns);
}

static gboolean refuse_rivals(VmTable *table, VmRole role, int rival, GError **error)
{
    g_autofree char *first = vm_table_dup_columns(table, -1, role);
    g_autofree char *second = vm_table_dup_columns(table, rival, role);
    vm_import_refuse(error, table->header_line, _("column %d means the same as an earlier one"),
                     rival + 1);
    return vm_import_advise_columns(table->in, error, (const char *[]){first, second, NULL});
}

/* A time beside numbers of an unknown kind, such as a formant's. */
static gboolean check_use(VmTable *table, GError **error)
{
    const VmSurvey labels = vm_table_survey(table, table->places[VM_ROLE_LABEL]);
    if (vm_table_has_ends(table) || vm_table_has(table, VM_ROLE_F0) ||
        vm_table_has(table, VM_ROLE_F0_TRACK) || labels.n_texts + labels.n_numbers > 0)
        return TRUE;
    for (int place = 0; place < (int)table->columns->len; place++) {
        if (!is_unknown(table, place))
            continue;
        const VmSurvey survey = vm_table_survey(table, place);
        if (survey.n_numbers == 0)
            continue;
        g_autofree char *name = vm_dup_excerpt(vm_table_get_column(table, place)->name);
        g_autofree char *pitch = vm_table_dup_columns(table, place, VM_ROLE_F0);
        g_autofree char *label = vm_table_dup_columns(table, place, VM_ROLE_LABEL);
        vm_import_refuse(error, table->header_line,
                         _("“%s” is not known as a pitch, an end or a label"), name);
        return vm_import_advise_columns(table->in, error,
                                        (const char *[]){pitch, label, NULL} +
                                            (vm_survey_is_pitch(&survey) ? 0 : 1));
    }
    return TRUE;
}

gboolean vm_table_take_header(VmTable *table, GError **error)
{
    int rivals[VM_N_ROLES] = {0};
    check_possible_names(table);
    for (VmRole role = VM_ROLE_START; role < VM_N_ROLES; role++)
        rivals[role] = keep_surest(table, role);
    choose_lead(table);
    keep_to_frames(table);
    if (is_named(table, table->places[VM_ROLE_TIME], "time") &&
        is_named(table, table->places[VM_ROLE_DURATION], "length") &&
        is_named(table, table->places[VM_ROLE_F0], "pitch"))
        return vm_import_refuse(error, table->header_line,
                                _("a table of periods cannot be imported; export csv instead"));
    if (!vm_table_has(table, VM_ROLE_START) && !vm_table_has(table, VM_ROLE_TIME)) {
        const int end = table->places[VM_ROLE_END];
        g_autofree char *as_end = vm_table_dup_columns(table, -1, VM_ROLE_END);
        g_autofree char *as_start = vm_table_dup_columns(table, end, VM_ROLE_START);
        vm_import_refuse(error, table->header_line, _("no column is named start or time"));
        return end >= 0 &&
               vm_import_advise_columns(table->in, error, (const char *[]){as_start, as_end, NULL});
    }
    for (VmRole role = VM_ROLE_START; role < VM_N_ROLES; role++)
        if (rivals[role] >= 0 && vm_table_has(table, role))
            return refuse_rivals(table, role, rivals[role], error);
    find_end(table);
    find_labels(table);
    spare_the_contour(table);
    return check_use(table, error);
}
