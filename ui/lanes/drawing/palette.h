/* The colours of the lanes, which the style sheets define for light and dark. */
#pragma once

#include "core/analysis/tracks/labels.h"

#include <gtk/gtk.h>

typedef struct {
    GdkRGBA background;
    GdkRGBA ink;
    GdkRGBA accent;
    GdkRGBA playhead;
    GdkRGBA original;
    GdkRGBA replica;
    GdkRGBA result;
    GdkRGBA pitch;
    GdkRGBA formant;
    GdkRGBA doubt;
    GdkRGBA spectrum_low;
    GdkRGBA spectrum_middle;
    GdkRGBA spectrum_high;
    GdkRGBA labels[VM_N_LABELS];
    GdkRGBA tints[VM_N_LABELS]; /* to lie behind other things */
    GdkRGBA label_ink;          /* for text on a label's full colour */
} VmPalette;

/* The opacities of ink. */
#define VM_ALPHA_GRID 0.08
#define VM_ALPHA_TICK 0.3
#define VM_ALPHA_CAPTION 0.62

VmPalette vm_palette_for_widget(GtkWidget *widget);

static inline GdkRGBA vm_fade(GdkRGBA colour, double alpha)
{
    colour.alpha *= (float)alpha;
    return colour;
}

/* The opaque colour that `over` gives when it lies on `under`. */
static inline GdkRGBA vm_flatten(GdkRGBA under, GdkRGBA over)
{
    return (GdkRGBA){under.red + over.alpha * (over.red - under.red),
                     under.green + over.alpha * (over.green - under.green),
                     under.blue + over.alpha * (over.blue - under.blue), 1};
}

/* As cairo keeps a pixel. */
static inline guint32 vm_pack(GdkRGBA colour)
{
    float alpha = 255 * colour.alpha;

    return (guint32)alpha << 24 | (guint32)(alpha * colour.red) << 16 |
           (guint32)(alpha * colour.green) << 8 | (guint32)(alpha * colour.blue);
}
