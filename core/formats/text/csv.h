/* The cells of a CSV row after its first. Each function writes a comma and then its cell. */
#pragma once

#include "core/analysis/tracks/labels.h"
#include "core/formats/files/output.h"

void vm_csv_add_number(VmOutput *out, double value, int n_decimals);
void vm_csv_add_label(VmOutput *out, VmLabel label);
/* In quotes where it needs them. */
void vm_csv_add_text(VmOutput *out, const char *text);

/* For a user's text. What a spreadsheet would run as a formula gets an apostrophe before it. */
void vm_csv_add_guarded(VmOutput *out, const char *text);
/* The text that such a cell stands for. It points into `cell`. */
const char *vm_csv_unguard(const char *cell);
