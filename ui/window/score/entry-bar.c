#include "ui/window/score/entry-bar.h"

#include "core/settings/note.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

/* Bit n is set if the note n semitones above C is a black key. */
#define BLACK_KEYS 0x54A
#define OCTAVE 12

struct _VmEntryBar {
    AdwBin parent_instance;

    GtkGrid *keys;
    GtkBox *lengths;
    GtkBox *others;
    GtkLabel *range;
    GtkLabel *midi;

    GPtrArray *buttons; /* one for each of vm_piano_keys, once it has been shown */
};

G_DEFINE_FINAL_TYPE(VmEntryBar, vm_entry_bar, ADW_TYPE_BIN)

/* Digits are named as such also where they need Shift. */
static char *name_key(GtkWidget *widget, guint keycode)
{
    GdkDisplay *display = gtk_widget_get_display(widget);
    guint plain = 0;
    guint shifted = 0;

    gdk_display_translate_key(display, keycode, 0, 0, &plain, NULL, NULL, NULL);
    gdk_display_translate_key(display, keycode, GDK_SHIFT_MASK, 0, &shifted, NULL, NULL, NULL);
    return gtk_accelerator_get_label(
        g_unichar_isdigit(gdk_keyval_to_unicode(shifted)) ? shifted : plain, 0);
}

static char *describe(const VmPianoKey *key)
{
    static const char *const lengths[] = {N_("Whole"), N_("Half"), N_("Quarter"), N_("Eighth"),
                                          N_("Sixteenth")};

    switch (key->role) {
    case VM_KEY_OCTAVE:
        return g_strdup(key->value < 0 ? _("Lower") : _("Higher"));
    case VM_KEY_LENGTH:
        return g_strdup(_(lengths[g_bit_nth_lsf((gulong)key->value, -1)]));
    case VM_KEY_DOT:
        return g_strdup(_("Dot"));
    case VM_KEY_TRIPLET:
        return g_strdup(_("Triplet"));
    case VM_KEY_REST:
        return g_strdup(_("Rest"));
    default:
        return g_strdup(_("Tie"));
    }
}

static void clicked_cb(GObject *button, VmEntryBar *self)
{
    guint index = 0;

    if (g_ptr_array_find(self->buttons, button, &index))
        g_signal_emit_by_name(self, "struck", &vm_piano_keys[index]);
}

static GtkWidget *make_button(VmEntryBar *self, const VmPianoKey *key)
{
    g_autofree char *name = name_key(GTK_WIDGET(self), key->keycode);
    g_autofree char *job = describe(key);
    g_autofree char *markup =
        key->role == VM_KEY_NOTE
            ? g_markup_escape_text(name, -1)
            : g_markup_printf_escaped("<b>%s</b> <span alpha='75%%'>%s</span>", name, job);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "focusable", FALSE, NULL);

    g_signal_connect(button, "clicked", G_CALLBACK(clicked_cb), self);
    return button;
}

static void add_buttons(VmEntryBar *self)
{
    int column = 0;

    for (const VmPianoKey *key = vm_piano_keys; key->keycode != 0; key++) {
        GtkWidget *button = make_button(self, key);

        g_ptr_array_add(self->buttons, button);
        if (key->role != VM_KEY_NOTE) {
            gtk_widget_add_css_class(button, "flat");
            gtk_box_append(key->role == VM_KEY_LENGTH ? self->lengths : self->others, button);
        } else if (BLACK_KEYS >> key->value % OCTAVE & 1) {
            gtk_widget_add_css_class(button, "black");
            gtk_grid_attach(self->keys, button, column - 1, 0, 2, 1);
        } else {
            gtk_widget_add_css_class(button, "white");
            gtk_grid_attach(self->keys, button, column, 1, 2, 1);
            column += 2;
        }
    }
}

static gboolean is_on(const VmPiano *piano, const VmPianoKey *key)
{
    return (key->role == VM_KEY_LENGTH && key->value == piano->division) ||
           (key->role == VM_KEY_DOT && piano->is_dotted) ||
           (key->role == VM_KEY_TRIPLET && piano->is_triplet);
}

void vm_entry_bar_show(VmEntryBar *self, const VmPiano *piano, const char *midi_names)
{
    if (self->buttons->len == 0)
        add_buttons(self);
    for (guint i = 0; i < self->buttons->len; i++) {
        const VmPianoKey *key = &vm_piano_keys[i];
        g_autofree char *note =
            key->role == VM_KEY_NOTE ? vm_note_to_name(piano->lowest_note + key->value) : NULL;

        gtk_widget_set_tooltip_text(self->buttons->pdata[i], note);
        if (is_on(piano, key))
            gtk_widget_add_css_class(self->buttons->pdata[i], "chosen");
        else
            gtk_widget_remove_css_class(self->buttons->pdata[i], "chosen");
    }
    vm_show_text(self->range, vm_note_to_name(piano->lowest_note));
    vm_show_text(self->midi, *midi_names != '\0' ? g_strdup_printf(_("MIDI: %s"), midi_names)
                                                 : g_strdup(_("No MIDI keyboard")));
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
}

static void vm_entry_bar_finalize(GObject *object)
{
    g_ptr_array_unref(VM_ENTRY_BAR(object)->buttons);
    G_OBJECT_CLASS(vm_entry_bar_parent_class)->finalize(object);
}

static void vm_entry_bar_class_init(VmEntryBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = vm_entry_bar_finalize;
    g_signal_new("struck", VM_TYPE_ENTRY_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    gtk_widget_class_set_css_name(widget_class, "entrybar");
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/entry-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, VmEntryBar, keys);
    gtk_widget_class_bind_template_child(widget_class, VmEntryBar, lengths);
    gtk_widget_class_bind_template_child(widget_class, VmEntryBar, others);
    gtk_widget_class_bind_template_child(widget_class, VmEntryBar, range);
    gtk_widget_class_bind_template_child(widget_class, VmEntryBar, midi);
}

static void vm_entry_bar_init(VmEntryBar *self)
{
    self->buttons = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
