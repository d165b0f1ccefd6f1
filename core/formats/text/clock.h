/* Times as people and programs write them. */
#pragma once

#include <glib.h>

typedef enum {
    VM_TIME_NONE,
    VM_TIME_NUMBER,   /* in a unit that the text does not tell */
    VM_TIME_CLOCK,    /* 1:02.5 or 00:01:02,500 */
    VM_TIME_TIMECODE, /* 00:01:02:12, which ends in frames */
} VmTimeForm;

typedef struct {
    VmTimeForm form;
    double value; /* seconds, unless it is a plain number */
    double n_frames;
} VmTime;

VmTime vm_parse_time(const char *text);
