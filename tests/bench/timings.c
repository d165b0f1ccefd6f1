#include "tests/bench/timings.h"

#include <sys/resource.h>

#ifdef __APPLE__
#define MAXRSS_UNIT_BYTES 1
#else
#define MAXRSS_UNIT_BYTES 1024
#endif

GArray *timings_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(double));
}

void timings_add(GArray *timings, gint64 duration_us)
{
    const double ms = (double)duration_us / 1000;
    g_array_append_val(timings, ms);
}

void timings_add_since(GArray *timings, gint64 start_us)
{
    timings_add(timings, g_get_monotonic_time() - start_us);
}

static int compare_times(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double timings_get_median(GArray *timings)
{
    g_array_sort(timings, compare_times);
    return g_array_index(timings, double, timings->len / 2);
}

void timings_print(GArray *timings, const char *name)
{
    g_autofree char *median = g_strconcat(name, "_median_ms", NULL);
    g_autofree char *p95 = g_strconcat(name, "_p95_ms", NULL);
    timings_print_figure(median, timings_get_median(timings));
    timings_print_figure(p95, g_array_index(timings, double, timings->len * 95 / 100));
}

void timings_print_figure(const char *name, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_print("%s %s\n", name, g_ascii_formatd(text, sizeof text, "%.4f", value));
}

void timings_print_peak(const char *name)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    timings_print_figure(name, (double)usage.ru_maxrss * MAXRSS_UNIT_BYTES / 1e6);
}
