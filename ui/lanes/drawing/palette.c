#include "ui/lanes/drawing/palette.h"

static GdkRGBA look_up(GtkWidget *widget, const char *name)
{
    GdkRGBA colour = {.alpha = 1};

    gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &colour);
    return colour;
}

VmPalette vm_palette_for_widget(GtkWidget *widget)
{
    return (VmPalette){
        .background = look_up(widget, "view_bg_color"),
        .ink = look_up(widget, "view_fg_color"),
        .accent = look_up(widget, "accent_color"),
        .playhead = look_up(widget, "playhead_color"),
        .original = look_up(widget, "original_color"),
        .replica = look_up(widget, "replica_color"),
        .result = look_up(widget, "result_color"),
        .pitch = look_up(widget, "pitch_color"),
        .formant = look_up(widget, "formant_color"),
        .doubt = look_up(widget, "doubt_color"),
        .spectrum_low = look_up(widget, "spectrum_low_color"),
        .spectrum_middle = look_up(widget, "spectrum_middle_color"),
        .spectrum_high = look_up(widget, "spectrum_high_color"),
        .labels[VM_LABEL_VOICED] = look_up(widget, "voiced_color"),
        .labels[VM_LABEL_UNVOICED] = look_up(widget, "unvoiced_color"),
        .labels[VM_LABEL_SILENT] = look_up(widget, "silent_color"),
        .tints[VM_LABEL_VOICED] = look_up(widget, "voiced_tint_color"),
        .tints[VM_LABEL_UNVOICED] = look_up(widget, "unvoiced_tint_color"),
        .label_ink = look_up(widget, "label_fg_color"),
    };
}
