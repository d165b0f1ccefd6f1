#include "ui/window/score/piano.h"

#include "core/settings/note.h"

#include <linux/input-event-codes.h>
#include <math.h>

/* X11 and Wayland both give a key this much more than the kernel's number for it. */
#define PLACE(key) ((key) + 8)
#define OCTAVE 12
#define LOWEST_C 24
#define HIGHEST_C 84
#define QUARTER 4
/* Tunes lie mostly above the pitch of speech, which is near the bottom of a voice. */
#define SPEECH_ABOVE_C 2

/* clang-format off */
const VmPianoKey vm_piano_keys[] = {
    {PLACE(KEY_A), VM_KEY_NOTE, 0},  {PLACE(KEY_W), VM_KEY_NOTE, 1},
    {PLACE(KEY_S), VM_KEY_NOTE, 2},  {PLACE(KEY_E), VM_KEY_NOTE, 3},
    {PLACE(KEY_D), VM_KEY_NOTE, 4},
    {PLACE(KEY_F), VM_KEY_NOTE, 5},  {PLACE(KEY_T), VM_KEY_NOTE, 6},
    {PLACE(KEY_G), VM_KEY_NOTE, 7},  {PLACE(KEY_Y), VM_KEY_NOTE, 8},
    {PLACE(KEY_H), VM_KEY_NOTE, 9},  {PLACE(KEY_U), VM_KEY_NOTE, 10},
    {PLACE(KEY_J), VM_KEY_NOTE, 11},
    {PLACE(KEY_K), VM_KEY_NOTE, 12}, {PLACE(KEY_O), VM_KEY_NOTE, 13},
    {PLACE(KEY_L), VM_KEY_NOTE, 14}, {PLACE(KEY_P), VM_KEY_NOTE, 15},
    {PLACE(KEY_SEMICOLON), VM_KEY_NOTE, 16},
    {PLACE(KEY_Z), VM_KEY_OCTAVE, -1}, {PLACE(KEY_X), VM_KEY_OCTAVE, +1},
    {PLACE(KEY_1), VM_KEY_LENGTH, 1},  {PLACE(KEY_2), VM_KEY_LENGTH, 2},
    {PLACE(KEY_4), VM_KEY_LENGTH, 4},  {PLACE(KEY_8), VM_KEY_LENGTH, 8},
    {PLACE(KEY_6), VM_KEY_LENGTH, 16},
    {PLACE(KEY_DOT), VM_KEY_DOT, 0},   {PLACE(KEY_3), VM_KEY_TRIPLET, 0},
    {PLACE(KEY_0), VM_KEY_REST, 0},    {PLACE(KEY_MINUS), VM_KEY_TIE, 0},
    {0, VM_KEY_NOTE, 0},
};
/* clang-format on */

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
    int lowest = OCTAVE * (int)lround((vm_hz_to_note(pitch_hz) - SPEECH_ABOVE_C) / OCTAVE);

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
