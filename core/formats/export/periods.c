/* `periods`: a CSV row for each period, with its gain and reflection coefficients. */
#include "core/formats/export/exporters.h"
#include "core/formats/text/csv.h"
#include "core/synthesis/parameters.h"

#define TIME_DECIMALS 7 /* a fiftieth of a sample at the highest rate */
#define PITCH_DECIMALS 2
#define GAIN_DIGITS 7
#define REFLECTION_DECIMALS 8 /* no float below 1 rounds to 1 */

typedef struct {
    VmOutput *out;
    double rate_hz;
    int order;
} Table;

static gboolean write_row(const VmPeriod *period, gpointer data, GError **error)
{
    const Table *table = data;
    VmOutput *out = table->out;
    vm_output_fixed(out, period->start / table->rate_hz, TIME_DECIMALS);
    vm_csv_add_number(out, period->length / table->rate_hz, TIME_DECIMALS);
    vm_csv_add_label(out, period->label);
    vm_csv_add_number(out, period->label == VM_LABEL_VOICED ? table->rate_hz / period->length : 0,
                      PITCH_DECIMALS);
    vm_output_text(out, ",");
    vm_output_real(out, period->gain, GAIN_DIGITS);
    for (int i = 0; i < table->order; i++)
        vm_csv_add_number(out, period->reflection[i], REFLECTION_DECIMALS);
    vm_output_text(out, "\n");
    return TRUE;
}

gboolean vm_export_periods(const VmExport *export, GError **error)
{
    const VmVoice *voice = &export->source->voice;
    Table table = {export->out, voice->sound->rate_hz, vm_voice_get_all_pole_order(voice)};
    vm_output_text(table.out, "time,length,label,pitch,gain");
    for (int i = 1; i <= table.order; i++)
        vm_output_printf(table.out, ",k%d", i);
    vm_output_text(table.out, "\n");
    return vm_voice_foreach_period(voice, table.order, write_row, &table, export->job, error);
}
