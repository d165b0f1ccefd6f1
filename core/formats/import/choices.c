#include "core/formats/import/choices.h"

#include "core/base/error.h"
#include "core/formats/text/cells.h"

#include <glib/gi18n.h>
#include <string.h>

#define MIDI_ZERO_HZ 8.175798915643707
#define LEAST_PER_S 1e-3
#define MOST_PER_S 1e9

static const struct {
    const char *name;
    const char *title;
    const char *synonyms;
} roles[VM_N_ROLES] = {
    [VM_ROLE_SKIP] = {"skip", N_("Skip"), "  - _ ignore value "},
    [VM_ROLE_START] = {"start", N_("Start"), " begin onset "},
    [VM_ROLE_END] = {"end", N_("End"), " stop offset "},
    [VM_ROLE_DURATION] = {"duration", N_("Duration"), " dur length "},
    [VM_ROLE_TIME] = {"time", N_("Time"), ""},
    [VM_ROLE_LABEL] = {"label", N_("Label"), " text name "},
    [VM_ROLE_TIER] = {"tier", N_("Tier"), ""},
    [VM_ROLE_F0] = {"f0", N_("Pitch"), " pitch frequency hz "},
    [VM_ROLE_F0_TRACK] = {"f0_track", N_("Pitch Track"), ""},
    [VM_ROLE_LABEL_STATE] = {"label_state", N_("Label State"), ""},
    [VM_ROLE_F0_STATE] = {"f0_state", N_("Pitch State"), ""},
};

static double from_hz(double value, double reference_hz)
{
    return value * reference_hz;
}

static double from_semitones(double value, double reference_hz)
{
    return reference_hz * exp2(value / 12);
}

static double from_log(double value, double reference_hz)
{
    return pow(10, value);
}

/* This and the next are the scales as Praat's manual defines them. */
static double from_mel(double value, double reference_hz)
{
    return 550 * expm1(value / 550);
}

static double from_erb(double value, double reference_hz)
{
    const double ratio = exp((value - 43) / 11.17);
    return (14680 * ratio - 312) / (1 - ratio);
}

const VmUnit vm_units[] = {
    {"s", N_("seconds"), " s sec secs second seconds ss ", .per_s = 1},
    {"ms", N_("milliseconds"), " ms msec msecs millis millisecond milliseconds ", .per_s = 1e3},
    {"samples", N_("samples"), " sample samples ", .per_s = VM_PER_S_OF_RECORDING},
    {"timit", N_("samples at 16 kHz"), "", .per_s = 16000},
    {"htk", N_("HTK's 100 ns"), " htk 100ns ", .per_s = 1e7},
    {"us", N_("microseconds"), " us µs μs usec microseconds ", .per_s = 1e6},
    {"cs", N_("centiseconds"), " cs centiseconds ", .per_s = 100},
    {"min", N_("minutes"), " min mins minutes ", .per_s = 1.0 / 60},
    {"24fps", N_("frames at 24 a second"), " 24fps ", .per_s = 24},
    {"25fps", N_("frames at 25 a second"), " 25fps pal ", .per_s = 25},
    {"30fps", N_("frames at 30 a second"), " 30fps ", .per_s = 30},
    {"hz", N_("Hz"), " hz hertz ", 0, from_hz, 1},
    {"khz", N_("kHz"), " khz ", 0, from_hz, 1000},
    {"midi", N_("MIDI notes"), " midi ", 0, from_semitones, MIDI_ZERO_HZ},
    {"st1", N_("semitones above 1 Hz"), "", 0, from_semitones, 1},
    {"st100", N_("semitones above 100 Hz"), "", 0, from_semitones, 100},
    {"st200", N_("semitones above 200 Hz"), "", 0, from_semitones, 200},
    {"st440", N_("semitones above 440 Hz"), "", 0, from_semitones, 440},
    {"mel", N_("mel"), " mel mels ", 0, from_mel, 0},
    {"erb", N_("ERB"), " erb ", 0, from_erb, 0},
    {"loghz", N_("log₁₀ Hz"), " loghz loghertz log10 ", 0, from_log, 0},
    {0},
};

const char *vm_role_get_name(VmRole role)
{
    return roles[role].name;
}

const char *vm_role_get_title(VmRole role)
{
    return _(roles[role].title);
}

static gboolean refuse_word(const char *flag, const char *word, const char *known, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(word, -1);
    g_autofree char *shown = vm_dup_excerpt(valid);
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("%s: “%s” is not one of %s"), flag, shown,
                known);
    return FALSE;
}

static gboolean find_role(const char *word, VmRole *role, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (*role = 0; *role < VM_N_ROLES; (*role)++) {
        if (g_str_equal(word, roles[*role].name) || vm_is_among(word, roles[*role].synonyms))
            return TRUE;
        g_string_append_printf(known, "%s%s", *role > 0 ? ", " : "", roles[*role].name);
    }
    return refuse_word("--columns", word, known->str, error);
}

static const char *find_fault(const int *counts)
{
    const int n_starts = counts[VM_ROLE_START] + counts[VM_ROLE_TIME];
    for (VmRole role = VM_ROLE_START; role < VM_N_ROLES; role++)
        if (counts[role] > 1 && role != VM_ROLE_LABEL)
            return _("of the columns, only label and skip may come twice");
    if (n_starts > 1)
        return _("the columns can have a start or a time, but not both");
    if (n_starts + counts[VM_ROLE_END] == 0)
        return _("the columns need a start, an end or a time");
    return NULL;
}

GArray *vm_roles_parse(const char *text, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_auto(GStrv) words = g_strsplit(lower, ",", -1);
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(VmRole));
    int counts[VM_N_ROLES] = {0};
    for (char **word = words; *word; word++) {
        VmRole role;
        if (!find_role(g_strstrip(*word), &role, error))
            return NULL;
        g_array_append_val(list, role);
        counts[role]++;
    }
    const char *fault = find_fault(counts);
    if (fault)
        g_set_error_literal(error, VM_ERROR, VM_ERROR_USAGE, fault);
    return fault ? NULL : g_steal_pointer(&list);
}

char *vm_roles_to_string(const VmRole *list, guint n)
{
    GString *text = g_string_new(NULL);
    while (n > 1 && list[n - 1] == VM_ROLE_SKIP)
        n--;
    for (guint i = 0; i < n; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "," : "", roles[list[i]].name);
    return g_string_free(text, FALSE);
}

VmUnit vm_unit_get(const char *name)
{
    const VmUnit *unit = vm_units;
    while (unit->name && !vm_unit_is(unit, name))
        unit++;
    g_assert(unit->name);
    return *unit;
}

/* A frame's length, as 0.01, 10ms or 512/22050, or its rate, as 29.97fps. */
static double parse_per_s(const char *word)
{
    char *rest = NULL;
    const double number = g_ascii_strtod(word, &rest);
    double rate = 0;
    if (!(number > 0))
        return 0;
    if (*rest == '/')
        return vm_parse_number(rest + 1, &rate) ? rate / number : 0;
    if (g_str_equal(rest, "fps"))
        return number;
    if (g_str_equal(rest, "ms"))
        return 1000 / number;
    return !*rest || g_str_equal(rest, "s") ? 1 / number : 0;
}

static gboolean find_unit(const char *word, VmUnit *found, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const VmUnit *unit = vm_units; unit->name; unit++) {
        *found = *unit;
        if (vm_unit_is(unit, word) || vm_is_among(word, unit->words))
            return TRUE;
        g_string_append_printf(known, "%s, ", unit->name);
    }
    *found = (VmUnit){.per_s = parse_per_s(word)};
    g_string_append(known, _("or a frame's length such as 10ms or 512/22050"));
    return (found->per_s >= LEAST_PER_S && found->per_s <= MOST_PER_S) ||
           refuse_word("--unit", word, known->str, error);
}

gboolean vm_units_parse(const char *text, VmUnit *time, VmUnit *pitch, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_auto(GStrv) words = g_strsplit(lower, ",", -1);
    int counts[2] = {0};
    for (char **word = words; *word; word++) {
        VmUnit unit;
        if (!find_unit(g_strstrip(*word), &unit, error))
            return FALSE;
        *(unit.to_hz ? pitch : time) = unit;
        if (++counts[unit.to_hz != NULL] > 1) {
            g_set_error_literal(error, VM_ERROR, VM_ERROR_USAGE,
                                _("--unit takes one unit of time and one of pitch at most"));
            return FALSE;
        }
    }
    return TRUE;
}
