/* SubRip and WebVTT: cues of a timing line and its text, with blank lines between them. */
#include "core/formats/import/importers.h"
#include "core/formats/text/cells.h"
#include "core/formats/text/clock.h"

#include <glib/gi18n.h>
#include <string.h>

#define ARROW "-->"
#define DIGITS "0123456789"
#define CLOCK_CHARACTERS DIGITS ":.,"
#define MAX_TITLE_LINES 30

typedef struct {
    VmImporter *in;
    VmFileTier *tier;
    gboolean is_vtt;
    GRegex *markup;
    VmEntry cue; /* at line 0 before the first */
    GString *text;
    gboolean is_after_blank;
    gboolean is_in_note;
    int stray_line; /* the first that belongs to no cue */
} Reading;

static const char *skip_blanks(const char *text)
{
    while (*text != '\n' && g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    return text;
}

/* Moves past a clock time and the blanks around it. */
static gboolean read_clock(const char **at, double *time_s)
{
    const char *start = skip_blanks(*at);
    g_autofree char *word = g_strndup(start, strspn(start, CLOCK_CHARACTERS));
    const VmTime time = vm_parse_time(word);
    *at = skip_blanks(start + strlen(word));
    *time_s = time.value;
    return time.form == VM_TIME_CLOCK;
}

/* Whisper prints its cues as "[start --> end] text". */
static gboolean is_timing(const char *line)
{
    double time_s = 0;
    line += *line == '[';
    return read_clock(&line, &time_s) && g_str_has_prefix(line, ARROW);
}

static gboolean is_vtt(const char *text)
{
    return g_ascii_strncasecmp(text + strspn(text, " \t\n"), "WEBVTT", strlen("WEBVTT")) == 0;
}

gboolean vm_import_is_subtitles(const VmImporter *in)
{
    VmCursor cursor = {in->text, 1};
    while (!is_timing(cursor.at))
        if (cursor.line >= MAX_TITLE_LINES || !vm_cursor_next_line(&cursor))
            return is_vtt(in->text);
    return TRUE;
}

static gboolean replace_markup(const GMatchInfo *match, GString *text, gpointer unused)
{
    static const char *const entities[][2] = {
        {"&amp;", "&"},  {"&lt;", "<"},        {"&gt;", ">"},       {"&quot;", "\""},
        {"&apos;", "'"}, {"&nbsp;", "\u00A0"}, {"&lrm;", "\u200E"}, {"&rlm;", "\u200F"},
    };
    g_autofree char *found = g_match_info_fetch(match, 0);
    if (*found != '&')
        return FALSE;
    const gboolean is_hex = g_ascii_tolower(found[2]) == 'x';
    const gunichar code =
        found[1] == '#' ? (gunichar)g_ascii_strtoull(found + 2 + is_hex, NULL, is_hex ? 16 : 10)
                        : 0;
    const char *meaning = found;
    for (gsize i = 0; i < G_N_ELEMENTS(entities); i++)
        meaning = g_str_equal(found, entities[i][0]) ? entities[i][1] : meaning;
    if (code > 0 && g_unichar_validate(code))
        g_string_append_unichar(text, code);
    else
        g_string_append(text, meaning);
    return FALSE;
}

/* Only the formats' own tags are taken out, as "<unk>" may be a word. */
static GRegex *make_markup(gboolean for_vtt)
{
    return g_regex_new(for_vtt ? "</?(?:[ibucv]|ruby|rt|lang|font)(?:[ .][^<>]*)?>|<[0-9:.]+>|"
                                 "&(?:[a-z]{2,4}|#x?[0-9a-f]{1,7});"
                               : "</?(?:[ibus]|font)(?: [^<>]*)?>|\\{\\\\[^{}]*\\}",
                       G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
}

static gboolean end_cue(Reading *reading, GError **error)
{
    if (reading->cue.line == 0)
        return TRUE;
    g_autofree char *plain = g_regex_replace_eval(reading->markup, reading->text->str, -1, 0, 0,
                                                  replace_markup, NULL, NULL);
    if (plain)
        vm_trim(g_string_assign(reading->text, plain));
    reading->cue.text = reading->text->str;
    return vm_import_add_entry(reading->in, reading->tier, reading->cue, error);
}

static gboolean begin_cue(Reading *reading, const char *content, int line, GError **error)
{
    const char *at = content + (*content == '[');
    if (!end_cue(reading, error))
        return FALSE;
    reading->cue.line = line;
    reading->is_in_note = FALSE;
    gboolean is_whole = read_clock(&at, &reading->cue.start_s) && g_str_has_prefix(at, ARROW);
    at += is_whole ? strlen(ARROW) : 0;
    is_whole = is_whole && read_clock(&at, &reading->cue.end_s);
    /* Settings may follow, but only after a blank. */
    if (!is_whole || (*at && *at != ']' && strchr(CLOCK_CHARACTERS, at[-1])))
        return vm_import_refuse_found(error, line, _("two times with --> between them"), content);
    g_string_assign(reading->text, *at == ']' ? at + 1 : "");
    return TRUE;
}

/* Also a timing line that has a slip in it. */
static gboolean is_meant_as_timing(const char *line)
{
    double time_s = 0;
    const char *at = line;
    const char *arrow = strstr(line, ARROW);
    if (is_timing(line) || (arrow && memchr(line, ':', arrow - line) &&
                            g_ascii_isdigit(*skip_blanks(arrow + strlen(ARROW)))))
        return TRUE;
    const gboolean has_clock = read_clock(&at, &time_s);
    return has_clock && at[strspn(at, "-–— ")] == '>';
}

/* A cue's number or name stands on the line above its timing. */
static gboolean names_a_cue(const Reading *reading, const char *content, VmCursor cursor)
{
    const gboolean is_number = !content[strspn(content, DIGITS)];
    const gboolean may_be_text = reading->cue.line > 0 && !reading->is_after_blank;
    while (vm_cursor_next_line(&cursor) && is_number && !may_be_text &&
           *skip_blanks(cursor.at) == '\n')
        continue;
    return is_timing(cursor.at) && (is_number || !may_be_text);
}

static gboolean begins_note(const char *content)
{
    g_autofree char *word = g_ascii_strdown(content, (gssize)strcspn(content, " \t"));
    return vm_is_among(word, " webvtt note style region ");
}

static gboolean read_line(Reading *reading, const char *content, VmCursor cursor, GError **error)
{
    if (is_meant_as_timing(content))
        return begin_cue(reading, content, cursor.line, error);
    if (reading->is_after_blank)
        reading->is_in_note = reading->is_vtt && begins_note(content);
    if (reading->is_in_note || names_a_cue(reading, content, cursor))
        return TRUE;
    if (reading->cue.line > 0 && (!reading->is_after_blank || reading->text->len == 0)) {
        g_string_append_printf(reading->text, "%s%s", reading->text->len > 0 ? "\n" : "", content);
        return TRUE;
    }
    reading->is_in_note = TRUE;
    reading->stray_line = reading->stray_line ? reading->stray_line : cursor.line;
    return TRUE;
}

gboolean vm_import_subtitles(VmImporter *in, GError **error)
{
    g_autoptr(GRegex) markup = make_markup(is_vtt(in->text));
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) line = g_string_new(NULL);
    g_autofree char *name = vm_import_dup_stem(in);
    Reading reading = {in,
                       vm_import_add_tier(in, name, FALSE),
                       is_vtt(in->text),
                       markup,
                       .text = text,
                       .is_after_blank = TRUE};
    VmCursor cursor = {in->text, 1};
    do {
        g_string_truncate(line, 0);
        vm_trim(g_string_append_len(line, cursor.at, (gssize)strcspn(cursor.at, "\n")));
        if (line->len > 0 && !read_line(&reading, line->str, cursor, error))
            return FALSE;
        reading.is_after_blank = line->len == 0;
    } while (vm_cursor_next_line(&cursor));
    if (reading.cue.line == 0)
        return vm_import_refuse(error, 0, _("it has no cues"));
    if (reading.stray_line)
        vm_notice(in->notices, _("line %d belongs to no cue, and was passed over"),
                  reading.stray_line);
    return end_cue(&reading, error) && vm_import_place_tiers(in, error);
}
