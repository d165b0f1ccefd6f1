/* Draws a waveform. Cairo takes tens of milliseconds to stroke a noisy one, so the trace is
 * rasterised here, a column at a time, at much the same cost for any sound and any zoom. */
#pragma once

#include "ui/lanes/drawing/canvas.h"

/* `full_scale` is the amplitude at the top of the canvas. The wave is the result of `treatment`,
 * and each part is drawn at the place in the recording that it came from. */
void vm_trace_draw(VmCanvas *canvas, VmWave *wave, const VmTreatment *treatment, double full_scale,
                   GdkRGBA colour);

/* The largest magnitude within `span`. */
double vm_trace_find_peak(const VmWave *wave, VmSpan span);
