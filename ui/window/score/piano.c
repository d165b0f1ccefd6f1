#include "ui/window/score/piano.h"

#include "core/settings/note.h"

#include <math.h>

/* The keycodes of X11 and Wayland, by row and by place in it. Q, A, Z and 1 are the first of theirs
 * on an American keyboard. */
#define DIGIT_ROW(place) (9 + (place))
#define TOP_ROW(place) (23 + (place))
#define HOME_ROW(place) (37 + (place))
#define BOTTOM_ROW(place) (51 + (place))
#define OCTAVE 12
#define LOWEST_C 24
#define HIGHEST_C 84
#define QUARTER 4

const VmPianoKey vm_piano_keys[] = {
    {HOME_ROW(1), VM_KEY_NOTE, 0},
    {TOP_ROW(2), VM_KEY_NOTE, 1},
    {HOME_ROW(2), VM_KEY_NOTE, 2},
    {TOP_ROW(3), VM_KEY_NOTE, 3},
    {HOME_ROW(3), VM_KEY_NOTE, 4},
    {HOME_ROW(4), VM_KEY_NOTE, 5},
    {TOP_ROW(5), VM_KEY_NOTE, 6},
    {HOME_ROW(5), VM_KEY_NOTE, 7},
    {TOP_ROW(6), VM_KEY_NOTE, 8},
    {HOME_ROW(6), VM_KEY_NOTE, 9},
    {TOP_ROW(7), VM_KEY_NOTE, 10},
    {HOME_ROW(7), VM_KEY_NOTE, 11},
    {HOME_ROW(8), VM_KEY_NOTE, 12},
    {TOP_ROW(9), VM_KEY_NOTE, 13},
    {HOME_ROW(9), VM_KEY_NOTE, 14},
    {TOP_ROW(10), VM_KEY_NOTE, 15},
    {HOME_ROW(10), VM_KEY_NOTE, 16},
    {BOTTOM_ROW(1), VM_KEY_OCTAVE, -1},
    {BOTTOM_ROW(2), VM_KEY_OCTAVE, +1},
    {DIGIT_ROW(1), VM_KEY_LENGTH, 1},
    {DIGIT_ROW(2), VM_KEY_LENGTH, 2},
    {DIGIT_ROW(4), VM_KEY_LENGTH, 4},
    {DIGIT_ROW(8), VM_KEY_LENGTH, 8},
    {DIGIT_ROW(6), VM_KEY_LENGTH, 16},
    {BOTTOM_ROW(9), VM_KEY_DOT, 0},
    {DIGIT_ROW(3), VM_KEY_TRIPLET, 0},
    {DIGIT_ROW(10), VM_KEY_REST, 0},
    {DIGIT_ROW(11), VM_KEY_TIE, 0},
    {0, VM_KEY_NOTE, 0},
};

const VmPianoKey *vm_piano_find_key(guint keycode)
{
    for (const VmPianoKey *key = vm_piano_keys; key->keycode != 0; key++) {
        if (key->keycode == keycode)
            return key;
    }
    return NULL;
}

VmPiano vm_piano_for_voice(double pitch_hz)
{
    int lowest = OCTAVE * (int)lround(vm_hz_to_note(pitch_hz) / OCTAVE);

    return (VmPiano){.lowest_note = CLAMP(lowest, LOWEST_C, HIGHEST_C), .division = QUARTER};
}

void vm_piano_adjust(VmPiano *piano, const VmPianoKey *key)
{
    if (key->role == VM_KEY_OCTAVE)
        piano->lowest_note = CLAMP(piano->lowest_note + key->value * OCTAVE, LOWEST_C, HIGHEST_C);
    else if (key->role == VM_KEY_LENGTH)
        *piano = (VmPiano){.lowest_note = piano->lowest_note, .division = key->value};
    else if (key->role == VM_KEY_DOT)
        piano->is_dotted = !piano->is_dotted;
    else if (key->role == VM_KEY_TRIPLET)
        piano->is_triplet = !piano->is_triplet;
}

double vm_piano_get_length(const VmPiano *piano)
{
    return (double)QUARTER / piano->division * (piano->is_dotted ? 1.5 : 1) *
           (piano->is_triplet ? 2.0 / 3 : 1);
}
