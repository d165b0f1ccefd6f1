/* The small signs that say what is unusual about a clip. They are drawn, as fonts may lack them. */
#pragma once

#include "ui/score/drawing/stage.h"

#define VM_SIGN_PX 8

typedef enum {
    VM_SIGN_MISSING,
    VM_SIGN_TAKE,
    VM_SIGN_REVERSED,
    VM_SIGN_HELD,
    VM_N_SIGNS,
} VmSign;

/* A bit for each VmSign. */
guint vm_signs_of(const VmClip *clip, gboolean is_missing);
void vm_sign_draw(VmCanvas *canvas, VmSign sign, GdkRGBA ink, double left, double middle_y);
