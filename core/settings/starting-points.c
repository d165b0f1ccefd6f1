#include "core/settings/starting-points.h"

#include "core/dsp/lpc.h"

#include <glib/gi18n.h>

/* A filter holds a pitch once it spans a period, and holds it well at two. */
#define OCEAN_ORDER_PERIODS 2

typedef struct {
    VmStartingPoint point;
    const char *settings;
    const char *source;
    gboolean holds_pitch;
} Row;

static const Row rows[] = {
    {{"none", N_("Unchanged"), N_("The voice as it is")}, "", NULL, FALSE},
    {{"monotone", N_("Monotone"), N_("All on one note")}, "intonation 0", NULL, FALSE},
    {{"whisper", N_("Whisper"), N_("Breath in place of the voice")}, "whisper 1", NULL, FALSE},
    {{"octave-down", N_("An Octave Down"), N_("Lower, with the same formants and timing")},
     "transpose -12",
     NULL,
     FALSE},
    {{"slower", N_("Four Times Slower"), N_("Slower, at the same pitch")},
     "stretch 4",
     NULL,
     FALSE},
    {{"talking-instrument", N_("Talking Instrument"), N_("An instrument speaks the words")},
     "",
     VM_BUILTIN_PREFIX "strings",
     FALSE},
    {{"singing-ocean", N_("Singing Ocean"), N_("Surf takes on the words and the melody")},
     "model lpc frames 60 unvoiced source",
     VM_BUILTIN_PREFIX "ocean",
     TRUE},
};

gsize vm_starting_points_count(void)
{
    return G_N_ELEMENTS(rows);
}

const VmStartingPoint *vm_starting_point_get(gsize index)
{
    return &rows[index].point;
}

GStrv vm_starting_point_dup_settings(gsize index, const VmSettings *settings, double period_samples)
{
    const Row *row = &rows[index];
    g_autoptr(GStrvBuilder) pairs = g_strv_builder_new();
    for (gsize i = 0; i < vm_settings_count(); i++) {
        const VmSettingInfo *info = vm_settings_get_info(i);
        /* What the pauses hold is a choice about the recording, and suits any starting point. */
        if (info->scope == VM_SCOPE_COMPOSITION && !g_str_equal(info->name, "pauses"))
            g_strv_builder_add_many(pairs, info->name, info->initial, NULL);
    }

    g_auto(GStrv) own = g_strsplit(row->settings, " ", -1);
    g_strv_builder_addv(pairs, (const char **)own);
    if (row->source) {
        const gboolean chosen =
            settings->source && !g_str_has_prefix(settings->source, VM_BUILTIN_PREFIX);
        g_strv_builder_add_many(pairs, "source", chosen ? settings->source : row->source, NULL);
    }
    if (row->holds_pitch) {
        const double order = OCEAN_ORDER_PERIODS * period_samples;
        g_autofree char *text = g_strdup_printf("%d", MIN((int)order, VM_MAX_ORDER));
        g_strv_builder_add_many(pairs, "frames-order", text, NULL);
    }
    return g_strv_builder_end(pairs);
}
