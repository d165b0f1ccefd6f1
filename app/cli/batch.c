#include "app/cli/batch.h"

#include "core/base/error.h"
#include "core/formats/files/path.h"
#include "core/formats/project/project-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    const VmCall *call;
    const VmCommand *command;
    const char *suffix;
    GHashTable *needed;  /* the real paths of all that the inputs read */
    GHashTable *written; /* from the path of each output to its input */
} Batch;

/* Returns the project, if it is one. */
static VmProject *add_file(GHashTable *needed, const char *input)
{
    g_hash_table_add(needed, vm_path_resolve(input));
    VmProject *project = vm_project_file_is(input) ? vm_project_file_read(input, NULL) : NULL;
    if (project)
        g_hash_table_add(needed, vm_path_resolve(project->recording_path));
    if (project && project->settings->source)
        g_hash_table_add(needed, vm_path_resolve(project->settings->source));
    return project;
}

static void add_needs(GHashTable *needed, const char *input)
{
    g_autoptr(VmProject) project = add_file(needed, input);
    for (int i = 0; project && i < (int)project->score->takes->len; i++) {
        VmProject *take = add_file(needed, vm_score_get_take(project->score, i)->path);
        g_clear_pointer(&take, vm_project_free);
    }
}

static char *name_output(const Batch *batch, const char *input)
{
    g_autofree char *stem = vm_path_dup_stem(input);
    g_autofree char *name = g_strconcat(stem, batch->suffix, NULL);
    return g_build_filename(batch->call->out_dir, name, NULL);
}

static gboolean check_output(const Batch *batch, const char *input, const char *output,
                             GError **error)
{
    g_autofree char *real = vm_path_resolve(output);
    const char *earlier = g_hash_table_lookup(batch->written, output);
    if (earlier)
        g_set_error(error, VM_ERROR, VM_ERROR_FAILED, _("its output %s is that of %s too"), output,
                    earlier);
    else if (g_hash_table_contains(batch->needed, real))
        g_set_error(error, VM_ERROR, VM_ERROR_FAILED,
                    _("its output %s is an input or a recording; choose another --out-dir"),
                    output);
    else
        return TRUE;
    vm_path_prefix_error(error, input);
    return FALSE;
}

static char *name_input(const char *message, const char *input)
{
    g_autofree char *name = vm_path_dup_display(input);
    return g_str_has_prefix(message, name) ? g_strdup(message)
                                           : g_strconcat(name, ": ", message, NULL);
}

static gboolean run_one(const Batch *batch, guint index, guint n_inputs, GError **error)
{
    char *input = batch->call->arguments[index];
    g_autofree char *output = name_output(batch, input);
    VmCall call = *batch->call;
    call.arguments = (char *[]){input, NULL};
    call.output = output;
    call.job = vm_job_part(&batch->call->job, (double)index / n_inputs, (index + 1.0) / n_inputs);
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    call.notices = notices;
    if (!check_output(batch, input, output, error) || !batch->command->run(&call, error))
        return FALSE;
    for (guint i = 0; i < notices->len; i++)
        g_ptr_array_add(batch->call->notices, name_input(notices->pdata[i], input));
    g_hash_table_insert(batch->written, g_steal_pointer(&output), input);
    return TRUE;
}

gboolean vm_batch_run(const VmCall *call, const VmCommand *command, GError **error)
{
    const guint n_inputs = g_strv_length(call->arguments);
    g_autoptr(GHashTable) needed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) written = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const Batch batch = {call, command, command->get_suffix(call, error), needed, written};
    if (!batch.suffix)
        return FALSE;
    if (g_mkdir_with_parents(call->out_dir, 0777) != 0)
        return vm_refuse_file(error, call->out_dir, g_strerror(errno));
    for (guint i = 0; i < n_inputs; i++)
        add_needs(needed, call->arguments[i]);

    guint n_misused = 0;
    for (guint i = 0; i < n_inputs && !g_cancellable_is_cancelled(call->job.cancellable); i++) {
        g_autoptr(GError) failure = NULL;
        if (run_one(&batch, i, n_inputs, &failure))
            continue;
        n_misused += g_error_matches(failure, VM_ERROR, VM_ERROR_USAGE);
        g_ptr_array_add(call->failures, name_input(failure->message, call->arguments[i]));
    }
    if (call->failures->len > 0)
        g_set_error(error, VM_ERROR, n_misused == n_inputs ? VM_ERROR_USAGE : VM_ERROR_FAILED,
                    _("%u of %u inputs failed"), call->failures->len, n_inputs);
    return call->failures->len == 0;
}
