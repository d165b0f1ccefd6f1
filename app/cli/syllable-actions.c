#include "app/cli/syllable-actions.h"

#include "app/cli/stretch.h"
#include "core/formats/project/tier-syllables.h"

#include <glib/gi18n.h>

/* The list has times to the millisecond. */
#define SHOWN_ERROR_S 0.00051

typedef struct {
    const VmSyllableRequest *request;
    const VmProject *project;
    VmVoice voice;
    GArray **syllables;
} Change;

struct VmSyllableAction {
    const char *name;
    const char *values[VM_MAX_SYLLABLE_WORDS];
    gboolean starts_afresh; /* and so needs none of the present syllables */
    gboolean (*apply)(const Change *change, GError **error);
};

static gboolean check_inside(const Change *change, VmSyllable *syllable, GError **error)
{
    const double duration_s = vm_project_duration_s(change->project);
    *syllable =
        (VmSyllable){change->request->times_s[0], MIN(change->request->times_s[1], duration_s)};
    if (syllable->end_s - syllable->start_s >= VM_MIN_SYLLABLE_S)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("a syllable needs at least %g s of the recording, which lasts %.3f s"),
                VM_MIN_SYLLABLE_S, duration_s);
    return FALSE;
}

/* An edge that is given back as it was shown has not been moved. */
static double keep_if_close(double wanted_s, double present_s)
{
    return fabs(wanted_s - present_s) < SHOWN_ERROR_S ? present_s : wanted_s;
}

static gboolean apply_move(const Change *change, GError **error)
{
    const guint index = change->request->indices[0];
    const VmSyllable *own = vm_syllables_get(*change->syllables, index);
    VmSyllable wanted;
    if (!check_inside(change, &wanted, error))
        return FALSE;
    wanted = (VmSyllable){keep_if_close(wanted.start_s, own->start_s),
                          keep_if_close(wanted.end_s, own->end_s)};
    /* The end goes first where it would be in the way of the start. */
    if (wanted.end_s > own->end_s)
        vm_syllables_move_end(*change->syllables, index, wanted.end_s);
    vm_syllables_move_start(*change->syllables, index, wanted.start_s);
    vm_syllables_move_end(*change->syllables, index, wanted.end_s);
    if (own->start_s == wanted.start_s && own->end_s == wanted.end_s)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("syllable %u would leave no room for its neighbour; merge or remove that first"),
                index + 1);
    return FALSE;
}

static gboolean apply_split(const Change *change, GError **error)
{
    if (vm_syllables_split(*change->syllables, change->request->times_s[0]))
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("no syllable has at least %g s on each side of %g s"), VM_MIN_SYLLABLE_S,
                change->request->times_s[0]);
    return FALSE;
}

static gboolean apply_merge(const Change *change, GError **error)
{
    if (vm_syllables_merge(*change->syllables, change->request->indices[0],
                           change->request->indices[1]))
        return TRUE;
    g_set_error_literal(error, VM_ERROR, VM_ERROR_USAGE, _("it takes two syllables to merge"));
    return FALSE;
}

static gboolean apply_add(const Change *change, GError **error)
{
    VmSyllable syllable;
    if (!check_inside(change, &syllable, error))
        return FALSE;
    vm_syllables_insert(*change->syllables, syllable);
    return TRUE;
}

static gboolean apply_remove(const Change *change, GError **error)
{
    const guint *indices = change->request->indices;
    g_array_remove_range(*change->syllables, indices[0], indices[1] - indices[0] + 1);
    return TRUE;
}

static gboolean apply_tier(const Change *change, GError **error)
{
    *change->syllables = vm_tier_find_syllables(change->project->tiers, change->request->tier,
                                                &change->voice, error);
    return *change->syllables != NULL;
}

static gboolean apply_words(const Change *change, GError **error)
{
    if (!apply_tier(change, error))
        return FALSE;
    vm_syllables_divide(*change->syllables, &change->voice);
    return TRUE;
}

static gboolean apply_reset(const Change *change, GError **error)
{
    return TRUE;
}

static const VmSyllableAction actions[] = {
    {"move", {"NUMBER", "START", "END"}, FALSE, apply_move},
    {"split", {"TIME"}, FALSE, apply_split},
    {"merge", {"FIRST", "LAST"}, FALSE, apply_merge},
    {"add", {"START", "END"}, FALSE, apply_add},
    {"remove", {"FIRST", "LAST"}, FALSE, apply_remove},
    {"tier", {"NAME"}, TRUE, apply_tier},
    {"words", {"NAME"}, TRUE, apply_words},
    {"reset", {NULL}, TRUE, apply_reset},
};

static const VmSyllableAction *find_action(const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        if (g_str_equal(name, actions[i].name))
            return &actions[i];
        g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", actions[i].name);
    }
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE,
                _("'%s' is not a change to syllables; give one of %s"), name, known->str);
    return NULL;
}

static gboolean parse_value(VmSyllableRequest *request, const char *what, const char *word,
                            GError **error)
{
    if (g_str_equal(what, "NAME")) {
        request->tier = word;
        return TRUE;
    }
    if (g_strv_contains((const char *const[]){"START", "END", "TIME", NULL}, what))
        return vm_time_parse(word, what, &request->times_s[request->n_times++], error);
    guint64 number;
    if (!g_ascii_string_to_unsigned(word, 10, 1, G_MAXUINT, &number, NULL)) {
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE,
                    _("%s takes a syllable's number from 1, not '%s'"), what, word);
        return FALSE;
    }
    request->indices[request->n_indices++] = (guint)number - 1;
    return TRUE;
}

static gboolean check_order(const VmSyllableRequest *request, GError **error)
{
    const char *cause = NULL;
    if (request->n_times == 2 && request->times_s[0] >= request->times_s[1])
        cause = _("END must be later than START");
    if (request->n_indices == 2 && request->indices[0] > request->indices[1])
        cause = _("LAST must not come before FIRST");
    if (cause)
        g_set_error_literal(error, VM_ERROR, VM_ERROR_USAGE, cause);
    return !cause;
}

gboolean vm_syllable_request_parse(VmSyllableRequest *request, char *const *words, GError **error)
{
    *request = (VmSyllableRequest){.action = find_action(words[0], error)};
    if (!request->action)
        return FALSE;
    GStrv values = (GStrv)request->action->values;
    if (g_strv_length((GStrv)words + 1) != g_strv_length(values)) {
        g_autofree char *synopsis = g_strjoinv(" ", values);
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("'%s' takes %s"), words[0],
                    *synopsis ? synopsis : _("nothing more"));
        return FALSE;
    }
    for (guint i = 0; values[i]; i++)
        if (!parse_value(request, values[i], words[i + 1], error))
            return FALSE;
    return check_order(request, error);
}

gboolean vm_syllable_request_apply(const VmSyllableRequest *request, const VmSnapshot *state,
                                   VmScore *score, GError **error)
{
    const Change change = {request, state->project, vm_snapshot_get_voice(state),
                           &score->syllables};
    g_clear_pointer(&score->syllables, g_array_unref);
    if (request->action->starts_afresh)
        return request->action->apply(&change, error);
    score->syllables = vm_syllables_dup(state->project->score, &change.voice);
    for (guint i = 0; i < request->n_indices; i++)
        if (request->indices[i] >= score->syllables->len) {
            g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                        _("there is no syllable %u; the project has %u"), request->indices[i] + 1,
                        score->syllables->len);
            return FALSE;
        }
    return request->action->apply(&change, error);
}
