#include "ui/score/drawing/stage.h"

#include "ui/lanes/drawing/hash.h"

VmStage vm_stage_measure(GtkWidget *widget, VmScoreView *view, VmInterval times)
{
    const VmSnapshot *state = vm_view_get_state(vm_score_view_get_view(view));
    double width = MAX(gtk_widget_get_width(widget) - VM_GUTTER_PX, 1);
    double height = gtk_widget_get_height(widget);
    /* Rounded, or the last bits of it would change with every scroll. */
    double px_per_s = (float)(width / vm_interval_length(times));
    double origin_px = round(times.start * px_per_s);
    double samples_per_px = state->sound->rate_hz / px_per_s;

    return (VmStage){
        .canvas = {.view = vm_score_view_get_view(view),
                   .state = state,
                   .axis = {{origin_px * samples_per_px, width * samples_per_px}, width},
                   .height = height,
                   .scale = gtk_widget_get_scale_factor(widget)},
        .widget = widget,
        .view = view,
        .score = state->project->score,
        .width = width,
        .height = height,
        .px_per_s = px_per_s,
        .origin_px = origin_px,
        .notes = vm_score_view_get_notes(view),
    };
}

double vm_stage_fit_text(VmStage *stage, const char *text, double room)
{
    PangoLayout *layout = stage->canvas.layout;

    pango_layout_set_auto_dir(layout, FALSE);

    double width = vm_canvas_set_text(&stage->canvas, text, PANGO_WEIGHT_NORMAL);
    int n_bytes = 0;

    if (width <= room)
        return width;
    pango_layout_xy_to_index(layout, (int)room * PANGO_SCALE, 0, &n_bytes, NULL);

    g_autofree char *start = g_strndup(text, n_bytes);

    return vm_canvas_set_text(&stage->canvas, start, PANGO_WEIGHT_NORMAL);
}

guint64 vm_hash_grid(const VmGrid *grid)
{
    const double values[] = {grid->tempo_bpm, grid->beats_per_bar, grid->steps_per_beat,
                             grid->scale_root, grid->scale};

    return vm_hash_add_all(0, values, G_N_ELEMENTS(values));
}
