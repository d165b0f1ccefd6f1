/* What a header's name says of its column's role and unit. */
#include "core/formats/import/table/table.h"

#include <string.h>

#define MAX_NAME_BYTES 200

/* In lower case, with nothing between their words. */
static const struct {
    VmRole role;
    VmNameRank rank;
    const char *names;
} known[] = {
    {VM_ROLE_START, VM_NAME_SURE, " start starttime begin begintime onset tmin xmin "},
    {VM_ROLE_START, VM_NAME_LIKELY,
     " onsettime timestart tstart from in position anfang beginn début inicio "},
    {VM_ROLE_END, VM_NAME_SURE, " end endtime stop offset tmax xmax "},
    {VM_ROLE_END, VM_NAME_LIKELY, " offsettime stoptime timeend tend to out finish ende fin "},
    {VM_ROLE_DURATION, VM_NAME_SURE, " duration dur length "},
    {VM_ROLE_DURATION, VM_NAME_LIKELY, " len deltatime dauer durée duración durata "},
    {VM_ROLE_TIME, VM_NAME_SURE, " time "},
    {VM_ROLE_TIME, VM_NAME_LIKELY,
     " times t timestamp timecode frametime location zeit temps tiempo "},
    {VM_ROLE_LABEL, VM_NAME_SURE, " label text class annotation "},
    {VM_ROLE_LABEL, VM_NAME_LIKELY, " name marker markername title "},
    {VM_ROLE_TIER, VM_NAME_SURE, " tier tiername "},
    {VM_ROLE_F0, VM_NAME_SURE, " f0 frequency pitch "},
    {VM_ROLE_F0, VM_NAME_LIKELY, " freq fo frequencies fundamental fundamentalfrequency "},
    {VM_ROLE_F0, VM_NAME_POSSIBLE, " value note midinote midipitch notenumber "},
    {VM_ROLE_F0_TRACK, VM_NAME_SURE, " f0track "},
    {VM_ROLE_LABEL_STATE, VM_NAME_SURE, " labelstate "},
    {VM_ROLE_F0_STATE, VM_NAME_SURE, " f0state "},
    {VM_ROLE_SKIP, VM_NAME_OF_NO_USE,
     " file filename filepath participant annotator color colour id index view channel type "
     "timeformat level confidence score "},
};

static const char semitone_words[] = " st semitone semitones ";
static const char vague_time_words[] = " frame frames beat beats bar bars ticks smpte ntsc ";
static const char vague_pitch_words[] = " cent cents bark octave octaves log ln log2 ";
static const char fillers[] = " in re hh mm number ";

/* The words of a name: runs of letters and digits, which end at the hump of "startMs" too. */
static GPtrArray *split_words(const char *text, gsize length)
{
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    const char *start = text;
    for (const char *c = text;; c = g_utf8_next_char(c)) {
        const gboolean is_over = c >= text + length;
        const gboolean is_gap = is_over || !g_unichar_isalnum(g_utf8_get_char(c));
        const gboolean is_hump = c > start + 3 && g_ascii_islower(c[-1]) && g_ascii_isupper(*c);
        if ((is_gap || is_hump) && c > start)
            g_ptr_array_add(words, g_utf8_strdown(start, c - start));
        if (is_over)
            return words;
        start = is_gap ? g_utf8_next_char(c) : is_hump ? c : start;
    }
}

static VmUnit find_semitones(char *const *words, guint n)
{
    for (guint i = 0; i < n; i++) {
        const double reference_hz = g_ascii_isdigit(*words[i]) ? g_ascii_strtod(words[i], NULL) : 0;
        for (const VmUnit *unit = vm_units; unit->name; unit++)
            if (g_str_has_prefix(unit->name, "st") && unit->reference_hz == reference_hz)
                return *unit;
    }
    return (VmUnit){0};
}

/* Takes a unit of the column's kind from the words. Returns whether they say nothing else. */
static gboolean read_unit(VmColumn *column, char *const *words, guint n)
{
    const gboolean is_pitch = vm_role_is_pitch(column->role);
    gboolean is_all = TRUE;
    if (!is_pitch && !vm_role_is_time(column->role))
        return n == 0;
    for (guint i = 0; i < n; i++) {
        const VmUnit *unit = vm_units;
        while (unit->name && !(vm_is_among(words[i], unit->words) && is_pitch == !!unit->to_hz))
            unit++;
        if (is_pitch && vm_is_among(words[i], semitone_words)) {
            column->unit = find_semitones(words + i, n - i);
            column->has_vague_unit = !vm_unit_is_known(&column->unit);
            return is_all;
        }
        if (vm_is_among(words[i], is_pitch ? vague_pitch_words : vague_time_words)) {
            column->has_vague_unit = !vm_unit_is_known(&column->unit);
            return is_all;
        }
        /* The first, as "ss.msec" is seconds. */
        if (unit->name && !vm_unit_is_known(&column->unit))
            column->unit = *unit;
        is_all &= unit->name || vm_is_among(words[i], fillers);
    }
    return is_all;
}

/* Whether the first `n` words are a known name, and the others its unit. */
static gboolean read_name(VmColumn *column, const GPtrArray *words, guint n)
{
    char *const *all = (char *const *)words->pdata;
    g_autoptr(GString) name = g_string_new(NULL);
    for (guint i = 0; i < n; i++)
        g_string_append(name, all[i]);
    for (gsize i = 0; i < G_N_ELEMENTS(known); i++) {
        VmColumn found = {column->name, known[i].role, known[i].rank, {0}, FALSE};
        if (!vm_is_among(name->str, known[i].names) || !read_unit(&found, all + n, words->len - n))
            continue;
        if (g_str_has_prefix(name->str, "midi"))
            found.unit = vm_unit_get("midi");
        /* Beside "f0", "f0_midi" is the lesser. */
        if (n < words->len && !vm_unit_is(&found.unit, "s") && !vm_unit_is(&found.unit, "hz"))
            found.rank = MAX(found.rank, VM_NAME_LIKELY);
        *column = found;
        return TRUE;
    }
    return FALSE;
}

/* A name such as "ms" or "Hz". */
static void read_bare_unit(VmColumn *column, const GPtrArray *words)
{
    static const VmRole roles[] = {VM_ROLE_TIME, VM_ROLE_F0};
    for (gsize i = 0; i < G_N_ELEMENTS(roles) && words->len == 1; i++) {
        VmColumn found = {column->name, roles[i], VM_NAME_POSSIBLE, {0}, FALSE};
        read_unit(&found, (char *const *)words->pdata, 1);
        if (found.has_vague_unit || vm_unit_is_known(&found.unit))
            *column = found;
    }
}

VmColumn vm_column_from_name(const char *name)
{
    VmColumn column = {.name = name, .rank = VM_NAME_UNKNOWN};
    if (strlen(name) > MAX_NAME_BYTES)
        return column;
    const char *dash = strstr(name, " - ");
    const gsize length = MIN(strcspn(name, "(["), dash ? (gsize)(dash - name) : G_MAXSIZE);
    g_autoptr(GPtrArray) words = split_words(name, length);
    g_autoptr(GPtrArray) remark = split_words(name + length, strlen(name + length));
    guint n = words->len;
    while (n > 0 && !read_name(&column, words, n))
        n--;
    if (n == 0)
        read_bare_unit(&column, words);
    if (words->len == 0)
        column.rank = VM_NAME_OF_NO_USE;
    read_unit(&column, (char *const *)remark->pdata, remark->len);
    return column;
}
