#include "app/cli/command.h"
#include "core/formats/files/path.h"

#include <glib/gi18n.h>

/* Bad usage is told before any work is spent. */
static gboolean check_choices(const VmCall *call, GError **error)
{
    g_autoptr(GArray) roles = call->columns ? vm_roles_parse(call->columns, error) : NULL;
    if (call->columns && !roles)
        return FALSE;
    return !call->unit || vm_units_parse(call->unit, &(VmUnit){0}, &(VmUnit){0}, error);
}

static void report(const VmCall *call, const VmImport *import, gboolean has_changed)
{
    g_autofree char *name = vm_path_dup_display(call->arguments[1]);
    g_string_append_printf(call->printed, _("%s: took %s"), name, import->summary);
    if (import->reading)
        g_string_append_printf(call->printed, " (%s)", import->reading);
    if (!has_changed && !vm_import_is_empty(import))
        g_string_append(call->printed, _("; the project had all that already"));
    g_string_append_c(call->printed, '\n');
}

/* What opening the project said of its score's takes does not hold once that score is replaced. */
static void withdraw_take_notices(const VmSnapshot *state, GPtrArray *notices)
{
    g_autoptr(GPtrArray) outdated = g_ptr_array_new_with_free_func(g_free);
    vm_takes_report(state->takes, state->project->score, outdated);
    for (guint i = 0, index; i < outdated->len; i++)
        if (g_ptr_array_find_with_equal_func(notices, outdated->pdata[i], g_str_equal, &index))
            g_ptr_array_remove_index(notices, index);
}

static gboolean open_takes(const VmCall *call, VmDocument *document, const VmScore *score,
                           GError **error)
{
    withdraw_take_notices(vm_document_get_state(document), call->notices);
    const VmJob after = vm_job_part(&call->job, 1, 1);
    g_autoptr(GPtrArray) takes = vm_snapshot_open_takes(vm_document_get_state(document), score,
                                                        call->notices, &after, error);
    if (takes)
        vm_document_offer_takes(document, takes);
    return takes != NULL;
}

static gboolean run(const VmCall *call, GError **error)
{
    if (!check_choices(call, error))
        return FALSE;
    g_autoptr(VmDocument) document = vm_call_open_project(call, error);
    if (!document)
        return FALSE;
    const VmSnapshot *state = vm_document_get_state(document);
    const guint64 revision = state->revision;
    const VmVoice voice = vm_snapshot_get_voice(state);
    const VmImportRequest request = {
        .tier = call->tier,
        .columns = call->columns,
        .unit = call->unit,
        .voice = &voice,
        .project_path = state->project_path,
    };
    g_autoptr(VmImport) import =
        vm_import_read(call->arguments[1], &request, state->project, call->notices, error);
    if (!import || (import->score && !open_takes(call, document, import->score, error)))
        return FALSE;
    vm_document_import(document, import);
    report(call, import, state->revision != revision);
    return vm_call_save_project(call, document, error);
}

const VmCommand vm_command_import = {
    .name = "import",
    .synopsis = "PROJECT.vmark FILE [--tier NAME] [--columns LIST] [--unit UNIT]",
    .summary = N_("Take labels, pitch, text, a tune or a score from a file"),
    .details = N_("FILE is a Praat TextGrid or PitchTier, SRT or WebVTT subtitles, or a table: "
                  "Audacity labels, a .lab file, markers, notes, a pitch track or an exported csv. "
                  "A tier of V, U and S sets the labels; any other is kept as text. A MIDI file is "
                  "sung on the recording's syllables, or on the intervals of the project's text "
                  "tier NAME. It replaces the score, and so does a table with the columns at, "
                  "duration, from and to. It prints what it took."),
    .n_arguments = 2,
    .takes = VM_TAKES_TIER,
    .run = run,
};
