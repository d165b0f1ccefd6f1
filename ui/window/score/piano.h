/* The computer's keys as a piano. They are known by their place, whatever is printed on them. */
#pragma once

#include <glib.h>

typedef enum {
    VM_KEY_NOTE,   /* its value is semitones above the lowest C */
    VM_KEY_OCTAVE, /* −1 or +1 */
    VM_KEY_LENGTH, /* 1 for a whole note, 2 for a half, and so on */
    VM_KEY_DOT,
    VM_KEY_TRIPLET,
    VM_KEY_REST,
    VM_KEY_TIE,
} VmKeyRole;

typedef struct {
    guint keycode;
    VmKeyRole role;
    int value;
} VmPianoKey;

/* What the keys that enter no note have set. */
typedef struct {
    int lowest_note; /* a C */
    int division;    /* as the value of VM_KEY_LENGTH */
    gboolean is_dotted;
    gboolean is_triplet;
} VmPiano;

/* They end with one whose keycode is 0. The notes are in rising order. */
extern const VmPianoKey vm_piano_keys[];

/* NULL if that key has no role. */
const VmPianoKey *vm_piano_find_key(guint keycode);
/* With quarter notes, from the C that is nearest to that pitch. */
VmPiano vm_piano_for_voice(double pitch_hz);
/* Follows a key that sets the octave or the length. */
void vm_piano_adjust(VmPiano *piano, const VmPianoKey *key);
/* In beats, of which a quarter note has one. */
double vm_piano_get_length(const VmPiano *piano);
