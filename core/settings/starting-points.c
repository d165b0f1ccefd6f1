#include "core/settings/starting-points.h"

#include "core/dsp/lpc.h"

#include <glib/gi18n.h>

/* A filter holds a pitch once it spans a period, and holds it well at two. */
#define OCEAN_ORDER_PERIODS 2

#define MAX_OWN 2

typedef struct {
    const char *name;
    const char *value;
} Pair;

typedef struct {
    VmStartingPoint point;
    Pair own[MAX_OWN + 1]; /* ends with an empty one */
    const char *source;
    const char *rival; /* a setting beside which it would be refused, or not be heard */
    gboolean holds_pitch;
} Row;

static const Row rows[] = {
    {{"none", N_("Unchanged"), N_("The voice as it is")}, .rival = NULL},
    {{"monotone", N_("Monotone"), N_("All on one note")}, {{"intonation", "0"}}, .rival = "source"},
    {{"whisper", N_("Whisper"), N_("Breath in place of the voice")},
     {{"whisper", "1"}},
     .rival = "source"},
    {{"octave-down", N_("An Octave Down"), N_("Lower, with the same formants and timing")},
     {{"transpose", "-12"}},
     .rival = "source"},
    {{"slower", N_("Four Times Slower"), N_("Slower, at the same pitch")},
     {{"stretch", "4"}},
     .rival = NULL},
    {{"talking-instrument", N_("Talking Instrument"), N_("An instrument speaks the words")},
     .source = VM_BUILTIN_PREFIX "strings",
     .rival = "whisper"},
    {{"singing-ocean", N_("Singing Ocean"), N_("Surf takes on the words and the melody")},
     {{"frames", "60"}, {"unvoiced", "source"}},
     .source = VM_BUILTIN_PREFIX "ocean",
     .rival = "whisper",
     .holds_pitch = TRUE},
};

static const Row *const clearing = &rows[0];
static const Row *const rows_end = rows + G_N_ELEMENTS(rows);

/* What the pauses hold is a choice about the recording, and the rest belong to the score. */
static const char *const never_cleared[] = {"pauses",  "join",         "glide", "even",
                                            "vibrato", "vibrato-rate", NULL};

gsize vm_starting_points_count(void)
{
    return G_N_ELEMENTS(rows);
}

const VmStartingPoint *vm_starting_point_get(gsize index)
{
    return &rows[index].point;
}

/* A source cannot play in one passage alone. */
static const VmPassage *narrow(const Row *row, const VmPassage *passage)
{
    return row->source ? NULL : passage;
}

static gboolean has(const VmSettings *settings, const VmPassage *passage, Pair pair)
{
    g_autofree char *value = vm_passage_dup_value(passage, settings, pair.name);
    return g_strcmp0(value, pair.value) == 0;
}

static gboolean has_file(const VmSettings *settings)
{
    return settings->source && !g_str_has_prefix(settings->source, VM_BUILTIN_PREFIX);
}

static gboolean is_met(const Row *row, const VmSettings *settings, const VmPassage *passage)
{
    for (const Pair *pair = row->own; pair->name; pair++)
        if (!has(settings, narrow(row, passage), *pair))
            return FALSE;
    return !row->source || has_file(settings) || g_strcmp0(settings->source, row->source) == 0;
}

static gboolean is_on(const Row *row, const VmSettings *settings, const VmPassage *passage)
{
    /* A file suits any that has a source, and counts for the last, which asks the most. */
    for (const Row *later = row + 1; row->source && later < rows_end; later++)
        if (later->source && is_met(later, settings, NULL))
            return FALSE;
    return row != clearing && is_met(row, settings, passage);
}

gboolean vm_starting_point_is_on(gsize index, const VmSettings *settings, const VmPassage *passage)
{
    return is_on(&rows[index], settings, passage);
}

static void add(GStrvBuilder *pairs, const VmSettings *settings, const VmPassage *passage,
                Pair pair)
{
    g_autofree char *value = vm_passage_dup_change(passage, settings, pair.name, pair.value);
    g_strv_builder_add_many(pairs, pair.name, value, NULL);
}

static Pair default_of(const char *name)
{
    return (Pair){name, vm_settings_find(name)->initial};
}

static void clear(GStrvBuilder *pairs, const VmSettings *settings, const VmPassage *passage)
{
    for (gsize i = 0; i < vm_settings_count(); i++) {
        const VmSettingInfo *info = vm_settings_get_info(i);
        if (info->scope == VM_SCOPE_COMPOSITION && !g_strv_contains(never_cleared, info->name) &&
            (!passage || vm_passage_can_hold(info->name)))
            add(pairs, settings, passage, default_of(info->name));
    }
}

static void turn_off(GStrvBuilder *pairs, const Row *row, const VmSettings *settings,
                     const VmPassage *passage)
{
    for (const Pair *pair = row->own; pair->name; pair++)
        add(pairs, settings, passage, default_of(pair->name));
    if (row->holds_pitch)
        add(pairs, settings, NULL, default_of("frames-order"));
    /* The user's file stays, unless it is all that there is to turn off. */
    if (row->source && (!has_file(settings) || !row->own->name))
        add(pairs, settings, NULL, default_of("source"));
}

static void turn_on(GStrvBuilder *pairs, const Row *row, const VmSettings *settings,
                    const VmPassage *passage, double period_samples)
{
    const gboolean concerns_source = row->source || g_strcmp0(row->rival, "source") == 0;
    for (const Row *other = rows; concerns_source && other < rows_end; other++)
        if (other->source && is_on(other, settings, NULL))
            turn_off(pairs, other, settings, NULL);
    if (row->rival)
        add(pairs, settings, NULL, default_of(row->rival));
    for (const Pair *pair = row->own; pair->name; pair++)
        add(pairs, settings, passage, *pair);
    if (row->source)
        g_strv_builder_add_many(pairs, "source",
                                has_file(settings) ? settings->source : row->source, NULL);
    if (row->holds_pitch) {
        const double order = OCEAN_ORDER_PERIODS * period_samples;
        g_autofree char *text = g_strdup_printf("%d", MIN((int)order, VM_MAX_ORDER));
        g_strv_builder_add_many(pairs, "model", "lpc", "frames-order", text, NULL);
    }
}

GStrv vm_starting_point_dup_settings(gsize index, const VmSettings *settings,
                                     const VmPassage *passage, double period_samples)
{
    const Row *row = &rows[index];
    g_autoptr(GStrvBuilder) pairs = g_strv_builder_new();
    if (row == clearing)
        clear(pairs, settings, passage);
    else if (is_on(row, settings, passage))
        turn_off(pairs, row, settings, narrow(row, passage));
    else
        turn_on(pairs, row, settings, narrow(row, passage), period_samples);
    return g_strv_builder_end(pairs);
}

/* Whether the setting is no more than a starting point that is on has made it. */
static gboolean is_given(const char *name, const VmSettings *settings, const VmPassage *passage)
{
    for (const Row *row = rows; row < rows_end; row++) {
        gboolean gives = (row->holds_pitch && g_str_equal(name, "frames-order")) ||
                         (row->source && g_str_equal(name, "source") && !has_file(settings));
        for (const Pair *pair = row->own; pair->name; pair++)
            gives = gives || g_str_equal(name, pair->name);
        if (gives && is_on(row, settings, passage))
            return TRUE;
    }
    return FALSE;
}

/* What the pairs make it in the end, or NULL. */
static const char *find_value(const char *const *pairs, const char *name)
{
    const char *value = NULL;
    for (; *pairs; pairs += 2)
        if (g_str_equal(pairs[0], name))
            value = pairs[1];
    return value;
}

GStrv vm_starting_point_dup_losses(gsize index, const VmSettings *settings,
                                   const VmPassage *passage, const char *const *pairs)
{
    const VmPassage *within = narrow(&rows[index], passage);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (gsize i = 0; i < vm_settings_count(); i++) {
        const VmSettingInfo *info = vm_settings_get_info(i);
        const char *value = find_value(pairs, info->name);
        if (!value || info->scope != VM_SCOPE_COMPOSITION)
            continue;
        g_autofree char *present = vm_settings_dup_value(settings, info->name);
        if (!g_str_equal(present, value) && !has(settings, within, default_of(info->name)) &&
            !is_given(info->name, settings, within))
            g_strv_builder_add(names, info->name);
    }
    return g_strv_builder_end(names);
}
