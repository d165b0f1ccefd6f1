/* When a window had its input and painted its frames, by the clock and by its thread's own time. */
#pragma once

#include "tests/bench/timings.h"
#include "tests/gui/driver.h"

/* Long enough for the frame clock to be idle, as it is when a person presses a key. */
#define PAUSE_US 40000

typedef struct {
    gint64 real_us;
    gint64 cpu_us; /* it leaves out the X server, other threads, and waiting for a busy machine */
} Moment;

typedef struct {
    Moment key;
    graphene_point_t pointer;
    Moment motion;
    Moment moved; /* when the first frame after the motion was painted */
    Moment begun;
    Moment painted;
} Stopwatch;

typedef struct {
    GArray *real;
    GArray *cpu;
} Laps;

Moment stopwatch_now(void);
void stopwatch_attach(Stopwatch *watch, GtkWidget *window);
/* Each runs the main loop meanwhile. */
void stopwatch_rest(gint64 duration_us);
void stopwatch_await_paint(const Stopwatch *watch, Moment since);

Laps laps_new(void);
void laps_add(Laps laps, Moment from, Moment to);
void laps_free(Laps laps);
/* Prints them as NAME and NAME_cpu, if there are any, and frees them. */
void laps_finish(Laps laps, const char *name);
