#include "ui/window/roomy-button.h"

/* On both sides of the label together. */
#define ROOM_PX 16

static void measure(GtkWidget *button, GtkOrientation orientation, int for_size, int *least,
                    int *natural, int *least_baseline, int *natural_baseline)
{
    gtk_widget_measure(gtk_button_get_child(GTK_BUTTON(button)), orientation, for_size, least,
                       natural, least_baseline, natural_baseline);
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        *natural += ROOM_PX;
}

static void allocate(GtkWidget *button, int width, int height, int baseline)
{
    gtk_widget_allocate(gtk_button_get_child(GTK_BUTTON(button)), width, height, baseline, NULL);
}

void vm_button_make_roomy(GtkButton *button)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(button),
                                  gtk_custom_layout_new(NULL, measure, allocate));
}
