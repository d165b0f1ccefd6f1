#include "ui/state/syllable-search.h"

#include "core/base/shortage.h"
#include "core/composition/score/syllables.h"

struct VmSyllableSearch {
    VmSnapshot *state;
    GMutex lock;   /* held by whichever thread is finding them */
    GArray *found; /* NULL until then */
    VmSearchDoneFunc done;
    gpointer data;
};

static void clear(gpointer data)
{
    VmSyllableSearch *search = data;

    vm_snapshot_free(search->state);
    g_mutex_clear(&search->lock);
    g_clear_pointer(&search->found, g_array_unref);
}

GArray *vm_syllable_search_wait(VmSyllableSearch *search)
{
    VmVoice voice = vm_snapshot_get_voice(search->state);

    g_mutex_lock(&search->lock);
    if (search->found == NULL)
        search->found = vm_syllables_find(&voice, vm_sound_span(search->state->sound));
    g_mutex_unlock(&search->lock);
    return search->found;
}

static void run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    vm_shortage_watch_thread();
    vm_syllable_search_wait(data);
    g_task_return_boolean(task, TRUE);
}

static void finished_cb(GObject *source, GAsyncResult *result, gpointer data)
{
    VmSyllableSearch *search = data;

    if (search->done != NULL)
        search->done(search->data);
    g_rc_box_release_full(search, clear);
}

VmSyllableSearch *vm_syllable_search_start(const VmSnapshot *state, VmSearchDoneFunc done,
                                           gpointer data)
{
    VmSyllableSearch *search = g_rc_box_new0(VmSyllableSearch);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, finished_cb, g_rc_box_acquire(search));

    search->state = vm_snapshot_copy(state);
    search->done = done;
    search->data = data;
    g_mutex_init(&search->lock);
    g_task_set_task_data(task, search, NULL);
    g_task_run_in_thread(task, run_in_thread);
    return search;
}

void vm_syllable_search_abandon(VmSyllableSearch *search)
{
    search->done = NULL;
    g_rc_box_release_full(search, clear);
}
