/* Times of one repeated operation. A benchmark prints lines of `name value` for run.py to read. */
#pragma once

#include <glib.h>

/* An array of double. */
GArray *timings_new(void);
void timings_add(GArray *timings, gint64 duration_us);
/* Adds the time since `start_us`, from g_get_monotonic_time(). */
void timings_add_since(GArray *timings, gint64 start_us);
/* In milliseconds. It sorts them. */
double timings_get_median(GArray *timings);
/* Prints NAME_median_ms and NAME_p95_ms. */
void timings_print(GArray *timings, const char *name);

void timings_print_figure(const char *name, double value);
/* The most memory that this process has held. */
void timings_print_peak(const char *name);
