/* The arguments START and END, which follow the project's name in commands on a stretch, or
 * make up a --range. */
#pragma once

#include "app/cli/command.h"

typedef struct {
    double start_s;
    double end_s;
} VmTimes;

/* `what` names the argument in the error. */
gboolean vm_time_parse(const char *text, const char *what, double *time_s, GError **error);
gboolean vm_times_parse(const VmCall *call, VmTimes *times, GError **error);
/* From the value of --range. With no END, `end_s` is infinite. */
gboolean vm_times_parse_range(const char *text, VmTimes *times, GError **error);
/* The samples between the times. Fails if there are none. */
gboolean vm_times_find_span(const VmCall *call, VmTimes times, const VmSound *sound, VmSpan *span,
                            GError **error);
