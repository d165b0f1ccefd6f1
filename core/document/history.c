#include "core/document/history.h"

typedef struct {
    VmEdit *edit;
    guint64 revision; /* of the state that the step leads to */
} Step;

struct VmHistory {
    VmEditable target;
    GArray *steps;
    guint n_done;
    guint64 last_revision;
    gboolean in_gesture;
    Step trial;
};

static void clear_step(gpointer step)
{
    g_clear_pointer(&((Step *)step)->edit, vm_edit_free);
}

VmHistory *vm_history_new(VmEditable target)
{
    VmHistory *history = g_new0(VmHistory, 1);
    history->target = target;
    history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(history->steps, clear_step);
    return history;
}

void vm_history_free(VmHistory *history)
{
    clear_step(&history->trial);
    g_array_unref(history->steps);
    g_free(history);
}

static void keep_trial(VmHistory *history)
{
    if (!history->trial.edit)
        return;
    g_array_set_size(history->steps, history->n_done++);
    g_array_append_val(history->steps, history->trial);
    history->trial.edit = NULL;
}

void vm_history_do(VmHistory *history, VmEdit *edit, VmEffect *effect)
{
    g_assert(!history->trial.edit);
    if (!vm_edit_apply(edit, history->target, effect)) {
        vm_edit_free(edit);
        return;
    }
    history->trial = (Step){edit, ++history->last_revision};
    if (!history->in_gesture)
        keep_trial(history);
}

static Step *step_at(const VmHistory *history, guint index)
{
    return &g_array_index(history->steps, Step, index);
}

void vm_history_undo(VmHistory *history, VmEffect *effect)
{
    keep_trial(history);
    if (history->n_done > 0)
        vm_edit_apply(step_at(history, --history->n_done)->edit, history->target, effect);
}

void vm_history_redo(VmHistory *history, VmEffect *effect)
{
    keep_trial(history);
    if (history->n_done < history->steps->len)
        vm_edit_apply(step_at(history, history->n_done++)->edit, history->target, effect);
}

void vm_history_begin_gesture(VmHistory *history)
{
    keep_trial(history);
    history->in_gesture = TRUE;
}

void vm_history_rewind(VmHistory *history, VmEffect *effect)
{
    if (history->trial.edit)
        vm_edit_apply(history->trial.edit, history->target, effect);
    clear_step(&history->trial);
}

void vm_history_end_gesture(VmHistory *history)
{
    keep_trial(history);
    history->in_gesture = FALSE;
}

/* The step that led to the present state. */
static const Step *latest_step(const VmHistory *history)
{
    if (history->trial.edit)
        return &history->trial;
    return history->n_done > 0 ? step_at(history, history->n_done - 1) : NULL;
}

const char *vm_history_get_undo_name(const VmHistory *history)
{
    const Step *step = latest_step(history);
    return step ? step->edit->name : NULL;
}

const char *vm_history_get_redo_name(const VmHistory *history)
{
    if (history->trial.edit || history->n_done == history->steps->len)
        return NULL;
    return step_at(history, history->n_done)->edit->name;
}

guint64 vm_history_get_revision(const VmHistory *history)
{
    const Step *step = latest_step(history);
    return step ? step->revision : 0;
}
