/* The columns of the `score` table, in the order in which they are exported. */
#pragma once

typedef enum {
    VM_SCORE_AT,
    VM_SCORE_DURATION,
    VM_SCORE_FROM,
    VM_SCORE_TO, /* the last that is needed */
    VM_SCORE_NOTE,
    VM_SCORE_GAIN,
    VM_SCORE_PAN,
    VM_SCORE_PART,
    VM_SCORE_TAKE,
    VM_SCORE_BEND,
    VM_N_SCORE_COLUMNS,
} VmScoreColumn;

static const char *const vm_score_columns[VM_N_SCORE_COLUMNS] = {
    "at", "duration", "from", "to", "note", "gain", "pan", "part", "take", "bend",
};
