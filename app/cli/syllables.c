#include "app/cli/syllable-actions.h"
#include "core/composition/score/vowels.h"
#include "core/formats/files/path.h"

#include <glib/gi18n.h>

static void list(const VmCall *call, const VmSnapshot *state)
{
    const VmVoice voice = vm_snapshot_get_voice(state);
    const int rate_hz = voice.sound->rate_hz;
    g_autoptr(GArray) syllables = vm_syllables_dup(state->project->score, &voice);
    g_string_append(call->printed, "number,start,end,vowel_start\n");
    for (guint i = 0; i < syllables->len; i++) {
        const VmSyllable syllable = *vm_syllables_get(syllables, i);
        g_autoptr(GArray) vowels = vm_vowels_find(&voice, vm_syllable_to_span(syllable, rate_hz));
        g_string_append_printf(call->printed, "%u,%.3f,%.3f,", i + 1, syllable.start_s,
                               syllable.end_s);
        if (vowels->len > 0)
            g_string_append_printf(call->printed, "%.3f",
                                   (double)g_array_index(vowels, VmVowel, 0).span.start / rate_hz);
        g_string_append_c(call->printed, '\n');
    }
}

static gboolean change(const VmCall *call, const VmSyllableRequest *request, VmDocument *document,
                       GError **error)
{
    const VmSnapshot *state = vm_document_get_state(document);
    g_autoptr(VmScore) score = vm_score_copy(state->project->score);
    if (!vm_syllable_request_apply(request, state, score, error)) {
        vm_path_prefix_error(error, call->arguments[0]);
        return FALSE;
    }
    return vm_document_set_score(document, score, N_("Change Syllables"), error) &&
           vm_call_save_project(call, document, error);
}

static gboolean run(const VmCall *call, GError **error)
{
    const gboolean changes = call->arguments[1] != NULL;
    VmSyllableRequest request;
    if (changes && !vm_syllable_request_parse(&request, call->arguments + 1, error))
        return FALSE;
    g_autoptr(VmDocument) document = changes ? vm_call_open_project(call, error)
                                             : vm_call_open(call, VM_OPEN_TO_AMEND, 1, error);
    if (!document || (changes && !change(call, &request, document, error)))
        return FALSE;
    list(call, vm_document_get_state(document));
    return TRUE;
}

const VmCommand vm_command_syllables = {
    .name = "syllables",
    .synopsis = "INPUT [CHANGE]",
    .summary = N_("List the syllables that a tune's notes take, or change them"),
    .details =
        N_("It prints each one's number, start and end, and where its vowel starts, as CSV. To a "
           "project, CHANGE may be: 'move NUMBER START END'; 'split TIME'; 'merge FIRST LAST'; "
           "'add START END'; 'remove FIRST LAST'; 'tier NAME', for one syllable from each text of "
           "a tier; 'words NAME', which also divides each text into its syllables; or 'reset', to "
           "find them from the recording again. Times are seconds. Clips stay as they are."),
    .n_arguments = 1,
    .n_optional_arguments = VM_MAX_SYLLABLE_WORDS,
    .run = run,
};
