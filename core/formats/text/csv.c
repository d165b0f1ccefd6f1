#include "core/formats/text/csv.h"

#include <string.h>

void vm_csv_add_number(VmOutput *out, double value, int n_decimals)
{
    vm_output_text(out, ",");
    vm_output_fixed(out, value, n_decimals);
}

void vm_csv_add_label(VmOutput *out, VmLabel label)
{
    vm_output_text(out, (char[]){',', vm_label_letter(label), '\0'});
}

void vm_csv_add_text(VmOutput *out, const char *text)
{
    vm_output_text(out, ",");
    (strpbrk(text, ",\"\r\n") ? vm_output_quoted : vm_output_text)(out, text);
}

static gboolean needs_guard(const char *text)
{
    text += strspn(text, "'");
    return *text && strchr("=+-@ \t\r\n", *text);
}

/* Some spreadsheets split at semicolons or tabs too. */
void vm_csv_add_guarded(VmOutput *out, const char *text)
{
    g_autofree char *guarded = g_strconcat(needs_guard(text) ? "'" : "", text, NULL);
    vm_output_text(out, ",");
    (strpbrk(text, ",;\"\t\r\n") ? vm_output_quoted : vm_output_text)(out, guarded);
}

const char *vm_csv_unguard(const char *cell)
{
    return cell + (*cell == '\'' && needs_guard(cell));
}
