/* What the cells of a column are like. */
#include "core/formats/import/table/table.h"

/* What rounding in a file can make of stretches that touch. */
#define TOUCH_S 0.002

gboolean vm_cell_is_absent(const char *cell)
{
    static const char *const words[] = {"",  "na", "n/a",  "#n/a", "nan",       "-nan",
                                        "-", "?",  "none", "null", "undefined", "--undefined--"};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        if (g_ascii_strcasecmp(cell, words[i]) == 0)
            return TRUE;
    return FALSE;
}

double vm_table_get_number(const VmTable *table, guint row, int place)
{
    return vm_parse_time(vm_table_get_cell(table, row, place)).value;
}

VmSurvey vm_table_survey(const VmTable *table, int place)
{
    VmSurvey survey = {.rises = TRUE};
    double last = -INFINITY;
    for (guint row = 0; row < table->n_rows; row++) {
        const char *cell = vm_table_get_cell(table, row, place);
        const VmTime time = vm_parse_time(cell);
        VmLabel label;
        if (time.form == VM_TIME_NONE) {
            survey.n_texts += !vm_cell_is_absent(cell);
            survey.n_classes += *cell && vm_import_find_class(cell, &label);
            continue;
        }
        survey.n_numbers++;
        survey.n_clocks += time.form != VM_TIME_NUMBER;
        survey.n_positive += time.value > 0;
        survey.n_pitches += time.form == VM_TIME_NUMBER && vm_import_could_be_pitch(time.value);
        survey.has_fractions |= !vm_is_whole(time.value);
        survey.has_negatives |= time.value < 0;
        survey.rises &= time.value > last;
        survey.most = MAX(survey.most, time.value);
        last = time.value;
    }
    return survey;
}

gboolean vm_survey_is_pitch(const VmSurvey *survey)
{
    return survey->n_texts == 0 && survey->most >= VM_PITCH_MIN_HZ &&
           survey->n_pitches == survey->n_positive;
}

gboolean vm_survey_is_mostly_pitch(const VmSurvey *survey)
{
    return 2 * survey->n_pitches > survey->n_positive + survey->n_texts;
}

VmFaults vm_table_try_stretches(const VmTable *table, int start, int other, VmRole role_of_other)
{
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(VmEntry));
    VmFaults faults = {0};
    gboolean are_seconds = FALSE;
    for (guint row = 0; row < table->n_rows; row++) {
        VmEntry entry = {.start_s = vm_table_get_number(table, row, start),
                         .end_s = vm_table_get_number(table, row, other)};
        are_seconds |= !vm_is_whole(entry.start_s) || !vm_is_whole(entry.end_s);
        entry.end_s += role_of_other == VM_ROLE_DURATION ? entry.start_s : 0;
        faults.is_backwards |= entry.end_s < entry.start_s ||
                               !vm_sheet_has_time(table->sheet, &table->rows[row], other);
        g_array_append_val(stretches, entry);
    }
    vm_import_sort(stretches);
    double reached = -INFINITY;
    for (guint i = 0; i < stretches->len; i++) {
        const VmEntry *entry = &g_array_index(stretches, VmEntry, i);
        faults.overlaps |= entry->start_s < reached - TOUCH_S;
        reached = MAX(reached, entry->end_s);
    }
    faults.is_outside = are_seconds && reached > 2 * vm_project_duration_s(table->in->project);
    return faults;
}

double vm_median(GArray *numbers)
{
    vm_import_sort(numbers);
    return numbers->len > 0 ? g_array_index(numbers, double, (numbers->len - 1) / 2) : 0;
}
