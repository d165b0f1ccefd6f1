#include "ui/lanes/drawing/note-grid.h"

#include "ui/state/units.h"

#define MIN_SPACING_PX 15
#define MIN_CENTS_SPACING_PX 22
#define MIN_SHADED_PX 5
#define SHADE_ALPHA 0.055

/* Which notes of the octave, from C, have lines. */
static const struct {
    const char *notes;
    int least_gap;
} grids[] = {
    {"xxxxxxxxxxxx", 1}, {"x.x.x..x.x..", 2},  {"x...x....x..", 3},
    {"....x....x..", 5}, {".........x..", 12},
};

static VmSpan list_notes(VmCanvas *canvas)
{
    return (VmSpan){
        MAX((int)floor(vm_scale_level(canvas->levels, canvas->height, canvas->height)), 0),
        (int)ceil(vm_scale_level(canvas->levels, canvas->height, 0)) + 1};
}

static void draw_cents(VmCanvas *canvas, double note, double semitone_px)
{
    int step = (int)vm_round_step(100 * MIN_CENTS_SPACING_PX / semitone_px);

    for (int cents = step; cents < 100; cents += step) {
        g_autofree char *text = vm_format_note(vm_note_to_hz(note + cents / 100.0));

        vm_canvas_grid_line(canvas, vm_canvas_level_y(canvas, note + cents / 100.0), text);
    }
}

void vm_note_grid_draw(VmCanvas *canvas)
{
    double semitone_px = vm_scale_get_step_px(canvas->levels, canvas->height);
    VmSpan notes = list_notes(canvas);
    gsize grid = 0;

    while (grid + 1 < G_N_ELEMENTS(grids) && grids[grid].least_gap * semitone_px < MIN_SPACING_PX)
        grid++;

    /* Octaves too are thinned, in a lane that is very low. */
    gint64 n_octaves = (gint64)ceil(MIN_SPACING_PX / (12 * semitone_px));

    for (gint64 note = notes.start; note < notes.end; note++) {
        if (grids[grid].notes[note % 12] != 'x' || note / 12 % n_octaves != 0)
            continue;

        g_autofree char *text = vm_format_pitch(vm_note_to_hz((double)note));
        double y = vm_canvas_level_y(canvas, (double)note);

        vm_canvas_grid_line(canvas, y, text);
        if (semitone_px >= 2 * MIN_CENTS_SPACING_PX) {
            /* Ruled twice, a note stands out from the cents. */
            vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, 2 * VM_ALPHA_GRID), 0, floor(y),
                           canvas->axis.width, 1);
            draw_cents(canvas, (double)note, semitone_px);
        }
    }
}

void vm_note_grid_shade(VmCanvas *canvas)
{
    static const char black_keys[] = ".x.x..x.x.x.";
    VmSpan notes = list_notes(canvas);

    if (vm_scale_get_step_px(canvas->levels, canvas->height) < MIN_SHADED_PX)
        return;

    for (gint64 note = notes.start; note < notes.end; note++) {
        double top = round(vm_canvas_level_y(canvas, (double)note + 0.5));
        double bottom = round(vm_canvas_level_y(canvas, (double)note - 0.5));

        if (black_keys[note % 12] == 'x')
            vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, SHADE_ALPHA), 0, top,
                           canvas->axis.width, bottom - top);
    }
}
