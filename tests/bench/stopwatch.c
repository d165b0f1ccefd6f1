#include "tests/bench/stopwatch.h"

#include <time.h>

Moment stopwatch_now(void)
{
    struct timespec used;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (Moment){g_get_monotonic_time(), used.tv_sec * G_USEC_PER_SEC + used.tv_nsec / 1000};
}

static void note_time(Moment *moment)
{
    *moment = stopwatch_now();
}

/* The X server's share of the work counts too. */
static void note_painted(Stopwatch *watch)
{
    gdk_display_sync(gdk_display_get_default());
    note_time(&watch->painted);
    if (watch->moved.real_us < watch->motion.real_us)
        watch->moved = watch->painted;
}

static gboolean note_key(Stopwatch *watch)
{
    note_time(&watch->key);
    return GDK_EVENT_PROPAGATE;
}

/* GTK repeats the last motion after a frame, and that is no move. */
static void note_motion(Stopwatch *watch, double x, double y)
{
    const graphene_point_t pointer = GRAPHENE_POINT_INIT((float)x, (float)y);
    if (!graphene_point_equal(&pointer, &watch->pointer))
        note_time(&watch->motion);
    watch->pointer = pointer;
}

void stopwatch_attach(Stopwatch *watch, GtkWidget *window)
{
    GdkFrameClock *frames = gtk_widget_get_frame_clock(window);
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *motion = gtk_event_controller_motion_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(window, keys);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(note_key), watch);
    gtk_event_controller_set_propagation_phase(motion, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(window, motion);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(note_motion), watch);
    g_signal_connect_swapped(frames, "before-paint", G_CALLBACK(note_time), &watch->begun);
    g_signal_connect_swapped(frames, "after-paint", G_CALLBACK(note_painted), watch);
}

void stopwatch_rest(gint64 duration_us)
{
    for (gint64 end_us = g_get_monotonic_time() + duration_us; g_get_monotonic_time() < end_us;)
        if (!g_main_context_iteration(NULL, FALSE))
            g_usleep(500);
}

void stopwatch_await_paint(const Stopwatch *watch, Moment since)
{
    while (watch->painted.real_us < since.real_us)
        g_main_context_iteration(NULL, TRUE);
}

Laps laps_new(void)
{
    return (Laps){timings_new(), timings_new()};
}

void laps_add(Laps laps, Moment from, Moment to)
{
    timings_add(laps.real, to.real_us - from.real_us);
    timings_add(laps.cpu, to.cpu_us - from.cpu_us);
}

void laps_free(Laps laps)
{
    g_clear_pointer(&laps.real, g_array_unref);
    g_clear_pointer(&laps.cpu, g_array_unref);
}

void laps_finish(Laps laps, const char *name)
{
    g_autofree char *cpu_name = g_strconcat(name, "_cpu", NULL);
    if (laps.real->len > 0) {
        timings_print(laps.real, name);
        timings_print(laps.cpu, cpu_name);
    }
    laps_free(laps);
}
