/* Dots, and lines that run from left to right, set straight into a layer's pixels. For a contour of
 * hundreds of points, cairo takes several times as long. Both keep within the plot, and take no
 * notice of the canvas's clip or transformation. */
#pragma once

#include "ui/lanes/drawing/canvas.h"

typedef struct {
    GdkRGBA colour;
    double width;
    GdkRGBA edge_colour;
    double edge_width; /* on either side; may be 0 */
} VmPen;

void vm_pen_dot(VmCanvas *canvas, GdkRGBA colour, double x, double y, double radius);

/* An empty line: an array of graphene_point_t. */
GArray *vm_line_new(void);
/* `x` must not be less than the last one. */
void vm_line_to(GArray *line, double x, double y);
/* Draws the line with round ends and corners, and empties it. A single point leaves no mark. */
void vm_pen_stroke(VmCanvas *canvas, const VmPen *pen, GArray *line);
