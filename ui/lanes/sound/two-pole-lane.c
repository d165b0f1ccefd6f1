/* The two-pole model: each pole's frequency and bandwidth, over a strip that names the prototype.
 */
#include "ui/lanes/sound/sound-lanes.h"

#include <glib/gi18n.h>

#define TOP_HZ (VM_TWO_POLE_RATE_HZ / 2.0)
#define STRIP_PX 17
#define MARGIN_PX 4
#define MIN_SPACING_PX 3
#define MIN_RULED_PX 6
#define POLE_PX 2
#define BAND_ALPHA 0.1
#define RANGE_TOP_DB 80
#define RANGE_LINE_PX 1.5

static const char *const prototype_titles[VM_N_PROTOTYPES] = {
    [VM_PROTOTYPE_RESONANT] = N_("resonant"),
    [VM_PROTOTYPE_LOW] = N_("low"),
    [VM_PROTOTYPE_SPLIT] = N_("split"),
    [VM_PROTOTYPE_HIGH] = N_("high"),
};

static double get_plot_height(VmCanvas *canvas)
{
    return canvas->height - STRIP_PX - MARGIN_PX;
}

static double hz_to_y(VmCanvas *canvas, double hz)
{
    return round(fmax(get_plot_height(canvas) * (1 - fmax(hz, 0) / TOP_HZ), MARGIN_PX));
}

/* The left edge of a frame. */
static double frame_to_x(VmCanvas *canvas, const VmFrames *frames, gint64 frame)
{
    double sample = ((double)frame - (double)frames->step / 2) * canvas->state->sound->rate_hz /
                    VM_FRAMES_PER_S;

    return vm_axis_pixel(&canvas->axis, llround(sample));
}

static void draw_poles(VmCanvas *canvas, const VmFrames *frames)
{
    GdkRGBA ink = canvas->palette.original;

    for (gint64 frame = frames->first; frame <= frames->last; frame += frames->step) {
        const VmTwoPole *model = &canvas->state->analysis->two_poles[frame];
        double left = frame_to_x(canvas, frames, frame);
        double width = frame_to_x(canvas, frames, frame + frames->step) - left;

        for (int i = 0; i < (model->hz[0] == model->hz[1] ? 1 : 2); i++) {
            double top = hz_to_y(canvas, model->hz[i] + model->half_bandwidth_hz[i]);
            double bottom = hz_to_y(canvas, model->hz[i] - model->half_bandwidth_hz[i]);

            vm_canvas_fill(canvas, vm_fade(ink, BAND_ALPHA), left, top, width, bottom - top);
            vm_canvas_fill(canvas, ink, left, hz_to_y(canvas, model->hz[i]) - POLE_PX / 2.0, width,
                           POLE_PX);
        }
    }
}

static void draw_run(VmCanvas *canvas, VmPrototype prototype, double left, double right)
{
    GdkRGBA ink = canvas->palette.ink;
    double top = canvas->height - STRIP_PX;
    double room = fmin(right, canvas->axis.width) - fmax(left, 0);

    vm_canvas_fill(canvas, vm_fade(ink, VM_ALPHA_GRID * (0.5 + 0.6 * prototype)), left, top,
                   right - left, STRIP_PX);
    if (room < 4 * MIN_RULED_PX)
        return;

    double width = vm_canvas_set_text(canvas, _(prototype_titles[prototype]), PANGO_WEIGHT_NORMAL);

    if (width + MARGIN_PX <= room)
        vm_canvas_show_text(canvas, ink, fmax(left, 0) + (room - width) / 2, top + STRIP_PX / 2.0);
}

static void draw_prototypes(VmCanvas *canvas, const VmFrames *frames)
{
    const VmTwoPole *models = canvas->state->analysis->two_poles;
    gint64 first = frames->first;

    for (gint64 frame = first + frames->step; first <= frames->last; frame += frames->step) {
        if (frame <= frames->last && models[frame].prototype == models[first].prototype)
            continue;

        double right = frame_to_x(canvas, frames, frame);

        draw_run(canvas, models[first].prototype, frame_to_x(canvas, frames, first), right);
        if (frame <= frames->last && frames->spacing_px >= MIN_RULED_PX)
            vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_TICK), right, 0, 1,
                           canvas->height);
        first = frame;
    }
}

static void draw_range(VmCanvas *canvas, const VmFrames *frames)
{
    for (gint64 frame = frames->first; frame <= frames->last; frame += frames->step) {
        double range_db = canvas->state->analysis->two_poles[frame].range_db;
        gint64 sample = vm_frame_to_sample(frame, canvas->state->sound->rate_hz);

        cairo_line_to(canvas->cr, vm_axis_x(&canvas->axis, (double)sample),
                      hz_to_y(canvas, TOP_HZ * range_db / RANGE_TOP_DB));
    }
    vm_canvas_stroke(canvas, canvas->palette.pitch, RANGE_LINE_PX);
}

static void draw(VmCanvas *canvas)
{
    VmFrames frames = vm_canvas_list_frames(canvas, MIN_SPACING_PX);

    vm_canvas_title(canvas, _("Two poles"), canvas->palette.original);
    vm_canvas_title(canvas, _("Range"), canvas->palette.pitch);
    vm_canvas_frequency_grid(canvas, TOP_HZ, get_plot_height(canvas));
    vm_canvas_caption(canvas, canvas->height - STRIP_PX / 2.0, _("prototype"));
    draw_poles(canvas, &frames);
    draw_range(canvas, &frames);
    draw_prototypes(canvas, &frames);
}

const VmLaneKind vm_two_pole_lane = {
    .name = N_("Two-pole model"),
    .css_class = "two-pole",
    .min_height = 76,
    .weight = 2,
    .ignores_edits = TRUE,
    .draw = draw,
};
