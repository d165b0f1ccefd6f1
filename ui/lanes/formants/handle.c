#include "ui/lanes/formants/handle.h"

#include <glib/gi18n.h>

/* In a low lane one pixel is several semitones of F1, so there the formant lags the pointer. */
#define MIN_SEMITONE_PX 4.0
#define DOUBLING_PX 40.0
#define NOTE_MARGIN_PX 3
#define NOTE_PX 18
#define NOTE_PADDING_PX 6
#define PLATE_ALPHA 0.92
#define RING_PX 1.5
/* Of the result, for each step of a drag. */
#define SLICE_S 0.1

void vm_handle_press(VmDrag *drag)
{
    VmFormantHandle *handle = drag->memory;

    handle->is_held = TRUE;
    handle->aspect = drag->modifiers & GDK_CONTROL_MASK ? VM_FORMANT_WIDTH : VM_FORMANT_SHIFT;
    handle->had_lane =
        vm_view_shows_curve(drag->view, vm_formant_curve(handle->grip.formant, handle->aspect));
    handle->press_x = drag->x;
    handle->press_y = drag->y;
    vm_view_set_formant(drag->view, handle->grip.formant);
}

/* The result's threads would never catch up with a drag. So each step renders the next slice of
 * what is both heard and in view, round and round; the threads finish when the pointer rests. */
static void present(VmDrag *drag)
{
    VmFormantHandle *handle = drag->memory;
    const VmSnapshot *state = vm_view_get_state(drag->view);
    VmSpan heard = vm_formant_find_audition(drag->view, &handle->grip);
    VmSpan shown = vm_span_to_result(state->treatment,
                                     vm_span_intersect(heard, vm_view_get_visible(drag->view)));

    if (handle->rendered_to < shown.start || handle->rendered_to >= shown.end)
        handle->rendered_to = shown.start;
    shown.start = handle->rendered_to;
    shown.end = MIN(shown.end, shown.start + llround(SLICE_S * state->sound->rate_hz));
    handle->rendered_to = shown.end;
    vm_document_render_result_now(vm_view_get_document(drag->view), shown);
    gtk_widget_activate_action(drag->lane, "win.try-result", "(xx)", heard.start, heard.end);
}

void vm_handle_move(VmDrag *drag, double distance_px, double semitones)
{
    VmFormantHandle *handle = drag->memory;
    double most = fabs(distance_px) / MIN_SEMITONE_PX;
    double amount = handle->aspect == VM_FORMANT_WIDTH ? distance_px / DOUBLING_PX
                                                       : CLAMP(semitones, -most, most);

    if (handle->base == NULL) {
        handle->base = vm_settings_copy(vm_view_get_state(drag->view)->project->settings);
        vm_document_begin_gesture(vm_view_get_document(drag->view));
    }
    g_clear_error(&drag->refusal);
    if (vm_formant_change(drag->view, handle->base, &handle->grip, handle->aspect, amount,
                          &drag->refusal))
        present(drag);
}

void vm_handle_release(VmDrag *drag, gboolean cancelled)
{
    VmFormantHandle *handle = drag->memory;

    handle->is_held = FALSE;
    if (handle->base == NULL)
        return;

    g_clear_pointer(&handle->base, vm_settings_free);
    vm_document_end_gesture(vm_view_get_document(drag->view), !cancelled);

    VmCurveKind kind = vm_formant_curve(handle->grip.formant, handle->aspect);

    if (!handle->had_lane && vm_curve_get_drawn(vm_view_get_state(drag->view), kind) == NULL)
        vm_view_show_curve(drag->view, kind, FALSE);
    if (!cancelled && drag->refusal == NULL)
        present(drag);
}

char *vm_handle_explain(const VmDrag *drag)
{
    const VmFormantGrip *grip = &((const VmFormantHandle *)drag->memory)->grip;

    return g_strdup_printf(_("F%d is at %.0f Hz in the recording\n%s\nWith Ctrl, drag its width"),
                           grip->formant + 1, grip->hz,
                           grip->is_selection ? _("Drag to move it in the selection")
                                              : _("Drag to move it in this voiced stretch"));
}

void vm_handle_draw_badge(VmCanvas *canvas, int formant, double x, double y)
{
    const VmPalette *palette = &canvas->palette;
    gboolean is_chosen = vm_view_get_formant(canvas->view) == formant;
    const char number[] = {(char)('1' + formant), '\0'};
    double width = vm_canvas_measure_phrase(canvas, number, PANGO_WEIGHT_BOLD);

    x = round(x);
    y = round(CLAMP(y, VM_BADGE_RADIUS_PX, canvas->height - VM_BADGE_RADIUS_PX));
    cairo_new_path(canvas->cr);
    cairo_arc(canvas->cr, x, y, VM_BADGE_RADIUS_PX, 0, 2 * G_PI);
    vm_canvas_set_colour(canvas, is_chosen ? palette->formant : palette->background);
    cairo_fill_preserve(canvas->cr);
    vm_canvas_stroke(canvas, palette->formant, RING_PX);
    vm_canvas_show_phrase(canvas, number, PANGO_WEIGHT_BOLD,
                          is_chosen ? palette->label_ink : palette->ink, x - width / 2, y);
}

void vm_handle_draw_note(VmCanvas *canvas, const char *text, double x, GtkPositionType edge)
{
    double width = vm_canvas_set_text(canvas, text, PANGO_WEIGHT_NORMAL) + 2 * NOTE_PADDING_PX;
    double left = round(fmax(fmin(x, canvas->axis.width - width), 0));
    double top = edge == GTK_POS_TOP ? NOTE_MARGIN_PX : canvas->height - NOTE_PX - NOTE_MARGIN_PX;

    vm_canvas_fill(canvas, vm_fade(canvas->palette.background, PLATE_ALPHA), left, top, width,
                   NOTE_PX);
    vm_canvas_show_text(canvas, canvas->palette.ink, left + NOTE_PADDING_PX, top + NOTE_PX / 2.0);
}

void vm_handle_draw_readout(VmCanvas *canvas, GtkPositionType edge)
{
    const VmFormantHandle *handle = canvas->memory;

    if (!handle->is_held)
        return;

    g_autofree char *text = vm_formant_describe(canvas->view, &handle->grip, handle->aspect);

    vm_handle_draw_note(canvas, text, handle->press_x, edge);
}
