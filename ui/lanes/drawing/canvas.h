/* What a lane draws on. The origin is the top left of the plot, to which drawing is clipped; left
 * of it lies a gutter for the title and the scale. Drawing must take a time that depends on the
 * canvas's size alone, however many samples it shows. */
#pragma once

#include "ui/lanes/drawing/axis.h"
#include "ui/lanes/drawing/palette.h"
#include "ui/lanes/drawing/scale.h"

#define VM_GUTTER_PX 82

typedef struct {
    cairo_t *cr;
    PangoLayout *layout;
    GHashTable *captions; /* layouts, kept from one drawing to the next */
    VmPalette palette;
    VmView *view;
    gpointer memory; /* the lane's */
    int variant;
    const VmSnapshot *state;
    VmAxis axis;
    const VmScale *levels; /* of a lane that surveys */
    double height;
    int scale;           /* device pixels to one of ours */
    double titles_end_y; /* how much of the gutter the titles have taken */
} VmCanvas;

/* A stretch as it shows. Where many share a pixel, one stands for them. */
typedef struct {
    double left;
    double right;
    VmLabel label;
    VmState state;
} VmPatch;

/* The analysis frames in view and one beyond each end, thinned where they are too dense. */
typedef struct {
    gint64 first;
    gint64 last;
    gint64 step;
    double spacing_px; /* of neighbouring frames, before thinning */
} VmFrames;

/* An image to be set pixel by pixel, which is far quicker than thousands of small shapes. */
typedef struct {
    cairo_surface_t *image;
    guint32 *at; /* [row × stride + column], as vm_pack() gives them; clear at first */
    gssize stride;
    int width;
    int height;
} VmPixels;

VmPixels vm_pixels_new(int width, int height);
VmPixels vm_pixels_of(cairo_surface_t *image);
/* Sets as much of the rectangle as lies within the image. */
void vm_pixels_fill(VmPixels pixels, int left, int top, int right, int bottom, guint32 colour);
/* Takes the pixels. */
void vm_canvas_paint(VmCanvas *canvas, VmPixels pixels, double top);

void vm_canvas_set_colour(VmCanvas *canvas, GdkRGBA colour);
void vm_canvas_fill(VmCanvas *canvas, GdkRGBA colour, double x, double y, double width,
                    double height);
/* Strokes the path. */
void vm_canvas_stroke(VmCanvas *canvas, GdkRGBA colour, double width);
/* Adds a rectangle with round corners to the path. */
void vm_canvas_round_rectangle(VmCanvas *canvas, graphene_rect_t box, double radius);

/* Lays out `text` for vm_canvas_show_text(), and returns its width. */
double vm_canvas_set_text(VmCanvas *canvas, const char *text, PangoWeight weight);
void vm_canvas_show_text(VmCanvas *canvas, GdkRGBA colour, double left, double middle_y);
/* The same for a text that comes up again and again. Shaping it takes longer than drawing it, and
 * is done once. */
double vm_canvas_measure_phrase(VmCanvas *canvas, const char *text, PangoWeight weight);
void vm_canvas_show_phrase(VmCanvas *canvas, const char *text, PangoWeight weight, GdkRGBA colour,
                           double left, double middle_y);

/* Writes a title in the gutter, beneath any that is there. */
void vm_canvas_title(VmCanvas *canvas, const char *title, GdkRGBA colour);
/* Writes small print in the gutter, centred on `y`. Returns whether there was room. */
gboolean vm_canvas_caption(VmCanvas *canvas, double y, const char *text);
/* Rules a line across the plot, with a caption. Returns whether that had room. */
gboolean vm_canvas_grid_line(VmCanvas *canvas, double y, const char *text);
/* Rules round frequencies, from 0 Hz at `bottom_y` to `top_hz` at the top. At least one is
 * named, however low the lane. */
void vm_canvas_frequency_grid(VmCanvas *canvas, double top_hz, double bottom_y);

static inline double vm_canvas_level_y(const VmCanvas *canvas, double level)
{
    return vm_scale_y(canvas->levels, canvas->height, level);
}

VmFrames vm_canvas_list_frames(VmCanvas *canvas, double min_spacing_px);
/* The labels in view from left to right, as an array of VmPatch. */
GArray *vm_canvas_list_patches(VmCanvas *canvas);
/* Marks the open doubts with bars from `top` down. */
void vm_canvas_mark_doubts(VmCanvas *canvas, double top);

/* The least of 1, 2 or 5 times a power of ten that is at least `value`. */
double vm_round_step(double value);
/* The decimals that it takes to write multiples of such a step. */
int vm_count_decimals(double step);
