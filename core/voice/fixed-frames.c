#include "core/voice/fixed-frames.h"

#define HOPS_PER_WINDOW 3

/* The last two windows fitted, by the parity of their number. */
typedef struct {
    const VmMethod *method;
    VmFrames *windows;
    gint64 numbers[2];
} Grid;

static const VmFrame *window_at(Grid *grid, gint64 number)
{
    const VmMethod *method = grid->method;
    VmFrame *window = &grid->windows->at[number & 1];
    if (grid->numbers[number & 1] != number) {
        grid->numbers[number & 1] = number;
        window->start = ((double)number / HOPS_PER_WINDOW - 0.5 + VM_PERIOD_LEAD) * method->window;
        method->filter.model->fit_period(&method->filter, method->voice->sound, window);
    }
    return window;
}

void vm_fixed_frames_fit(const VmMethod *method, VmFrames *frames, gboolean with_silent)
{
    const VmSlot slot = {0, method->window, VM_LABEL_VOICED};
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(VmSlot));
    g_array_append_vals(slots, (const VmSlot[]){slot, slot}, 2);
    g_autoptr(VmFrames) windows = vm_frames_new(slots, frames->n_coefficients);
    Grid grid = {method, windows, {G_MININT64, G_MININT64}};

    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        if (frame->label == VM_LABEL_SILENT && !with_silent)
            continue;
        const double place = vm_frame_centre(frame) / method->window * HOPS_PER_WINDOW;
        const float along = (float)(place - floor(place));
        const VmFrame *from = window_at(&grid, (gint64)floor(place));
        const VmFrame *to = window_at(&grid, (gint64)floor(place) + 1);
        frame->level = from->level + along * (to->level - from->level);
        for (int m = 0; m < frames->n_coefficients; m++)
            frame->filter[m] = from->filter[m] + along * (to->filter[m] - from->filter[m]);
    }
}
