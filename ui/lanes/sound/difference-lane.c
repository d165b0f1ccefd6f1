/* A thin strip that swells and deepens where the replica differs from the original. */
#include "ui/lanes/sound/sound-lanes.h"

#include <glib/gi18n.h>

#define MARGIN_PX 2
#define FAINTEST_ALPHA 0.35

static void draw(VmCanvas *canvas)
{
    const VmAxis *axis = &canvas->axis;
    int width = (int)axis->width;
    int height = (int)canvas->height;
    g_autofree float *differences = g_new(float, width);
    VmPixels pixels = vm_pixels_new(width, height);

    vm_difference_track_read(vm_document_get_differences(vm_view_get_document(canvas->view)),
                             axis->range.start, axis->range.length, width, differences);
    for (int x = 0; x < width; x++) {
        GdkRGBA colour =
            vm_fade(canvas->palette.doubt, FAINTEST_ALPHA + (1 - FAINTEST_ALPHA) * differences[x]);
        double top = height / 2.0 - differences[x] * (height / 2.0 - MARGIN_PX);
        int row = (int)ceil(top);

        if (differences[x] == 0)
            continue;
        /* The outermost rows are covered in part. */
        vm_pixels_fill(pixels, x, row - 1, x + 1, height - row + 1,
                       vm_pack(vm_fade(colour, row - top)));
        vm_pixels_fill(pixels, x, row, x + 1, height - row, vm_pack(colour));
    }
    vm_canvas_paint(canvas, pixels, 0);
    vm_canvas_caption(canvas, canvas->height / 2, _("difference"));
}

const VmLaneKind vm_difference_lane = {
    .name = N_("Where the replica differs from the original"),
    .css_class = "difference",
    .min_height = 17,
    .redraw_on = VM_VIEW_REPLICA,
    .draw = draw,
};
