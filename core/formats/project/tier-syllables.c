#include "core/formats/project/tier-syllables.h"

#include "core/base/error.h"
#include "core/composition/score/syllables.h"

#include <glib/gi18n.h>
#include <string.h>

static const VmTier *find_tier(const GPtrArray *tiers, const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (guint i = 0; i < tiers->len; i++) {
        const VmTier *tier = tiers->pdata[i];
        if (g_str_equal(tier->name, name))
            return tier;
        g_string_append_printf(known, "%s'%s'", i > 0 ? ", " : "", tier->name);
    }
    if (tiers->len > 0)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("the project has no tier '%s', only %s"),
                    name, known->str);
    else
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("the project has no tier '%s'; import its text first"), name);
    return NULL;
}

GArray *vm_tier_find_syllables(const GPtrArray *tiers, const char *name, const VmVoice *voice,
                               GError **error)
{
    const VmTier *tier = find_tier(tiers, name, error);
    if (!tier)
        return NULL;
    g_autoptr(GArray) intervals = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    for (guint i = 0; i < tier->texts->len; i++) {
        const VmText *text = vm_tier_get(tier, i);
        const VmSyllable interval = {text->start_s, text->end_s};
        if (text->text[strspn(text->text, " \t\r\n")])
            g_array_append_val(intervals, interval);
    }
    g_autoptr(GArray) syllables = vm_syllables_from_intervals(voice, intervals);
    if (syllables->len > 0)
        return g_steal_pointer(&syllables);
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                tier->is_points ? _("the tier '%s' has points, but syllables need intervals")
                                : _("no text of the tier '%s' lies where the recording is voiced"),
                name);
    return NULL;
}
