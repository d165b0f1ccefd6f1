#include "core/synthesis/settings.h"

#include "core/base/error.h"
#include "core/dsp/lpc.h"
#include "core/synthesis/setting-kinds.h"

#include <glib/gi18n.h>

typedef struct {
    VmSettingInfo info;
    const VmSettingKind *kind;
    gsize offset;
} Setting;

#define FIELD(kind, name) &vm_kind_##kind, G_STRUCT_OFFSET(VmSettings, name)
/* The first choice is the default, and they stand in the order of their enum. */
#define CHOICE(name, help, scope, first, ...)                                                      \
    {                                                                                              \
        name, NULL, (const char *const[]){first, __VA_ARGS__, NULL}, help, VM_SCOPE_##scope,       \
            first, 0, 0                                                                            \
    }
#define VALUE(name, placeholder, help, scope, initial, min, max)                                   \
    {                                                                                              \
        name, placeholder, NULL, help, VM_SCOPE_##scope, initial, min, max                         \
    }

/* clang-format off */
static const Setting table[] = {
    {VALUE("channel", "N",
           N_("The channel to read, from 1; 'mix' mixes down, unless the channels cancel"),
           RECORDING, "mix", 1, 64),
     FIELD(count, channel)},

    {VALUE("pitch-range", "LO:HI", N_("Bounds on the voice's pitch, in Hz"),
           ANALYSIS, "auto", VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ),
     FIELD(range, analysis)},
    {CHOICE("classifier", N_("What decides the labels"), ANALYSIS, "learned", "gaussian"),
     FIELD(choice, analysis.classifier)},
    {VALUE("lean-voiced", "X", N_("Leans doubtful labels towards voiced, or below 0 away from it"),
           ANALYSIS, "0", -1, 1),
     FIELD(number, analysis.lean_voiced)},
    {VALUE("lean-silent", "X", N_("Leans doubtful labels towards silent, or below 0 away from it"),
           ANALYSIS, "0", -1, 1),
     FIELD(number, analysis.lean_silent)},

    {CHOICE("preset", N_("The method of resynthesis"), VOICE, "natural", "classic"),
     FIELD(choice, preset)},
    {CHOICE("model", N_("The kind of filter"), VOICE, "lpc", "warped", "kautz"),
     FIELD(choice, model)},
    {VALUE("order", "N", N_("The filter's order; 'auto' follows the rate and the voice"),
           VOICE, "auto", 2, VM_MAX_ORDER),
     FIELD(count, order)},
    {CHOICE("excitation", N_("What drives the filter; 'auto' follows the preset"),
            VOICE, "auto", "pulse", "mixed", "residual"),
     FIELD(choice, excitation)},
    {CHOICE("interpolation", N_("What moves in a straight line from one filter to the next"),
            VOICE, "reflection", "lar", "lsp", "poles"),
     FIELD(choice, interpolation)},
    {CHOICE("amplitude", N_("How the level is set; 'auto' follows the preset"),
            VOICE, "auto", "open-loop", "match"),
     FIELD(choice, amplitude)},

    {VALUE("transpose", "C", N_("Semitones up or down"), COMPOSITION, "0", -48, 48),
     FIELD(curve, curves[VM_CURVE_TRANSPOSE])},
};
/* clang-format on */

gsize vm_settings_count(void)
{
    return G_N_ELEMENTS(table);
}

const VmSettingInfo *vm_settings_get_info(gsize index)
{
    return &table[index].info;
}

static const Setting *find_setting(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
        if (g_str_equal(name, table[i].info.name))
            return &table[i];
    return NULL;
}

const VmSettingInfo *vm_settings_find(const char *name)
{
    const Setting *setting = find_setting(name);
    return setting ? &setting->info : NULL;
}

VmSettings *vm_settings_new(void)
{
    VmSettings *settings = g_new0(VmSettings, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
        vm_settings_set(settings, table[i].info.name, table[i].info.initial, NULL);
    return settings;
}

VmSettings *vm_settings_copy(const VmSettings *settings)
{
    VmSettings *copy = g_memdup2(settings, sizeof *settings);
    for (int i = 0; i < VM_N_CURVES; i++)
        if (copy->curves[i])
            vm_curve_ref(copy->curves[i]);
    return copy;
}

void vm_settings_free(VmSettings *settings)
{
    for (int i = 0; i < VM_N_CURVES; i++)
        g_clear_pointer(&settings->curves[i], vm_curve_unref);
    g_free(settings);
}

gboolean vm_settings_set(VmSettings *settings, const char *name, const char *value, GError **error)
{
    const Setting *setting = find_setting(name);
    if (!setting) {
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("there is no setting '%.60s'"), name);
        return FALSE;
    }
    return setting->kind->parse(&setting->info, value, G_STRUCT_MEMBER_P(settings, setting->offset),
                                error);
}

gboolean vm_settings_set_all(VmSettings *settings, const char *const *pairs, GError **error)
{
    for (; pairs && *pairs; pairs += 2)
        if (!vm_settings_set(settings, pairs[0], pairs[1], error))
            return FALSE;
    return vm_settings_check(settings, error);
}

gboolean vm_settings_allow(const VmSettings *settings, const char *name, const char *value,
                           GError **error)
{
    g_autoptr(VmSettings) trial = vm_settings_copy(settings);
    return vm_settings_set_all(trial, (const char *[]){name, value, NULL}, error);
}

char *vm_settings_dup_value(const VmSettings *settings, const char *name)
{
    const Setting *setting = find_setting(name);
    g_assert(setting);
    return setting->kind->print(&setting->info, (const char *)settings + setting->offset);
}

VmScope vm_settings_compare(const VmSettings *a, const VmSettings *b)
{
    VmScope scopes = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++) {
        g_autofree char *a_value = vm_settings_dup_value(a, table[i].info.name);
        g_autofree char *b_value = vm_settings_dup_value(b, table[i].info.name);
        if (!g_str_equal(a_value, b_value))
            scopes |= table[i].info.scope;
    }
    return scopes;
}
