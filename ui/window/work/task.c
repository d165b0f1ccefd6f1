#include "ui/window/work/task.h"

#include "core/base/shortage.h"

#include <stdatomic.h>

#define POLL_MS 60
#define REVEAL_AFTER_US 200000

struct _VmTask {
    AdwBin parent_instance;

    GtkRevealer *revealer;
    GtkLabel *title;
    GtkLabel *stage_label;
    GtkProgressBar *bar;
    GtkWidget *cancel_button;

    const VmWork *work;
    gpointer owner;
    gpointer data;
    GPtrArray *notices;
    GCancellable *cancellable;
    gint64 start_us;
    guint poll_id;

    /* Written by the task's thread. */
    const char *_Atomic stage;
    _Atomic double fraction;
};

G_DEFINE_FINAL_TYPE(VmTask, vm_task, ADW_TYPE_BIN)

static void note_progress(const char *stage, double fraction, gpointer data)
{
    VmTask *self = data;

    self->stage = stage;
    self->fraction = fraction;
}

static void run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    vm_shortage_watch_thread();
    VmTask *self = data;
    VmJob job = {.cancellable = cancellable, .progress = note_progress, .progress_data = self};
    GError *error = NULL;

    if (self->work->run(self->data, self->notices, &job, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static gboolean poll_cb(gpointer data)
{
    VmTask *self = data;
    const char *stage = self->stage;

    if (stage != NULL) {
        gtk_label_set_text(self->stage_label, stage);
        gtk_progress_bar_set_fraction(self->bar, self->fraction);
    } else {
        gtk_progress_bar_pulse(self->bar);
    }
    if (g_get_monotonic_time() - self->start_us >= REVEAL_AFTER_US)
        gtk_revealer_set_reveal_child(self->revealer, TRUE);
    return G_SOURCE_CONTINUE;
}

static void cancel_cb(VmTask *self)
{
    g_cancellable_cancel(self->cancellable);
    gtk_widget_set_sensitive(self->cancel_button, FALSE);
}

static void done_cb(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(VmTask) self = data;
    g_autoptr(GError) error = NULL;

    g_task_propagate_boolean(G_TASK(result), &error);
    g_clear_handle_id(&self->poll_id, g_source_remove);
    if (gtk_widget_get_root(GTK_WIDGET(self)) != NULL) {
        gtk_box_remove(GTK_BOX(gtk_widget_get_parent(GTK_WIDGET(self))), GTK_WIDGET(self));
        self->work->finish(self->owner, self->data, self->notices, error);
    }
    self->work->destroy(self->data);
    g_application_release(g_application_get_default());
}

static void vm_task_finalize(GObject *object)
{
    VmTask *self = VM_TASK(object);

    g_ptr_array_unref(self->notices);
    g_object_unref(self->cancellable);
    G_OBJECT_CLASS(vm_task_parent_class)->finalize(object);
}

static void vm_task_class_init(VmTaskClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = vm_task_finalize;
    gtk_widget_class_set_css_name(widget_class, "task");
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/task.ui");
    gtk_widget_class_bind_template_child(widget_class, VmTask, revealer);
    gtk_widget_class_bind_template_child(widget_class, VmTask, title);
    gtk_widget_class_bind_template_child(widget_class, VmTask, stage_label);
    gtk_widget_class_bind_template_child(widget_class, VmTask, bar);
    gtk_widget_class_bind_template_child(widget_class, VmTask, cancel_button);
    gtk_widget_class_bind_template_callback(widget_class, cancel_cb);
}

static void vm_task_init(VmTask *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->notices = g_ptr_array_new_with_free_func(g_free);
    self->cancellable = g_cancellable_new();
}

void vm_task_start(GtkBox *box, const char *title, const VmWork *work, gpointer owner,
                   gpointer data)
{
    VmTask *self = g_object_ref_sink(g_object_new(VM_TYPE_TASK, NULL));
    /* The widget is not the GTask's source, lest its last reference be dropped on the thread. */
    g_autoptr(GTask) task = g_task_new(NULL, self->cancellable, done_cb, self);

    self->work = work;
    self->owner = owner;
    self->data = data;
    self->start_us = g_get_monotonic_time();
    self->poll_id = g_timeout_add(POLL_MS, poll_cb, self);
    gtk_label_set_text(self->title, title);
    gtk_widget_set_visible(self->cancel_button, work->can_cancel);
    gtk_box_append(box, GTK_WIDGET(self));

    g_application_hold(g_application_get_default());
    g_task_set_check_cancellable(task, FALSE);
    g_task_set_task_data(task, self, NULL);
    g_task_run_in_thread(task, run_in_thread);
}

void vm_task_abandon_all(GtkBox *box)
{
    GtkWidget *child = NULL;

    while ((child = gtk_widget_get_first_child(GTK_WIDGET(box))) != NULL) {
        cancel_cb(VM_TASK(child));
        gtk_box_remove(box, child);
    }
}
