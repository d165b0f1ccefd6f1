#include "ui/score/drawing/signs.h"

#define HALF_PX (VM_SIGN_PX / 2.0)
#define PEN_PX 1.3
#define DOT_PX 1.2

guint vm_signs_of(const VmClip *clip, gboolean is_missing)
{
    guint signs = 0;

    if (clip->take != VM_THIS_PROJECT)
        signs |= 1U << (is_missing ? VM_SIGN_MISSING : VM_SIGN_TAKE);
    if (clip->to_s <= clip->from_s)
        signs |= 1U << (clip->to_s < clip->from_s ? VM_SIGN_REVERSED : VM_SIGN_HELD);
    return signs;
}

/* Each draws about the origin. */

static void draw_cross(cairo_t *cr)
{
    cairo_move_to(cr, 1 - HALF_PX, 1 - HALF_PX);
    cairo_line_to(cr, HALF_PX - 1, HALF_PX - 1);
    cairo_move_to(cr, HALF_PX - 1, 1 - HALF_PX);
    cairo_line_to(cr, 1 - HALF_PX, HALF_PX - 1);
    cairo_stroke(cr);
}

static void draw_reel(cairo_t *cr)
{
    cairo_arc(cr, 0, 0, HALF_PX - PEN_PX / 2, 0, 2 * G_PI);
    cairo_stroke(cr);
    cairo_arc(cr, 0, 0, DOT_PX, 0, 2 * G_PI);
    cairo_fill(cr);
}

static void draw_arrowhead(cairo_t *cr)
{
    cairo_move_to(cr, -HALF_PX, 0);
    cairo_line_to(cr, HALF_PX - 1, -HALF_PX);
    cairo_line_to(cr, HALF_PX - 1, HALF_PX);
    cairo_fill(cr);
}

static void draw_fermata(cairo_t *cr)
{
    cairo_arc(cr, 0, HALF_PX / 2, HALF_PX + PEN_PX / 2, G_PI, 2 * G_PI);
    cairo_stroke(cr);
    cairo_arc(cr, 0, HALF_PX / 2 - DOT_PX / 2, DOT_PX, 0, 2 * G_PI);
    cairo_fill(cr);
}

void vm_sign_draw(VmCanvas *canvas, VmSign sign, GdkRGBA ink, double left, double middle_y)
{
    static void (*const draw[VM_N_SIGNS])(cairo_t * cr) = {
        [VM_SIGN_MISSING] = draw_cross,
        [VM_SIGN_TAKE] = draw_reel,
        [VM_SIGN_REVERSED] = draw_arrowhead,
        [VM_SIGN_HELD] = draw_fermata,
    };

    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, left + HALF_PX, middle_y);
    cairo_set_line_width(canvas->cr, PEN_PX);
    vm_canvas_set_colour(canvas, sign == VM_SIGN_MISSING ? canvas->palette.playhead : ink);
    draw[sign](canvas->cr);
    cairo_restore(canvas->cr);
}
