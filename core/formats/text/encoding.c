#include "core/formats/text/encoding.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define SNIFFED_BYTES 512

/* Longest first, as one begins with another. */
static const struct {
    const char *charset;
    const char *mark;
    gsize length;
} marks[] = {
    {"UTF-32LE", "\xFF\xFE\0\0", 4}, {"UTF-32BE", "\0\0\xFE\xFF", 4}, {"UTF-8", "\xEF\xBB\xBF", 3},
    {"UTF-16LE", "\xFF\xFE", 2},     {"UTF-16BE", "\xFE\xFF", 2},
};

/* These files are mostly digits, whose other bytes are zero in the wide encodings. */
static const char *find_wide_charset(const char *bytes, gsize length)
{
    const gsize n = MIN(length, SNIFFED_BYTES) / 4 * 4;
    gsize n_zeros[4] = {0};
    for (gsize i = 0; i < n; i++)
        n_zeros[i % 4] += bytes[i] == 0;
    char pattern[5] = "";
    for (int i = 0; i < 4; i++)
        pattern[i] = 8 * n_zeros[i] > n ? '0' : 'x';
    static const char *const charsets[][2] = {
        {"x0x0", "UTF-16LE"}, {"0x0x", "UTF-16BE"}, {"x000", "UTF-32LE"}, {"000x", "UTF-32BE"}};
    for (gsize i = 0; i < G_N_ELEMENTS(charsets); i++)
        if (g_str_equal(pattern, charsets[i][0]))
            return charsets[i][1];
    return NULL;
}

/* Moves past a byte-order mark. NULL if nothing tells the encoding. */
static const char *find_charset(const char **bytes, gsize *length)
{
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (*length >= marks[i].length && memcmp(*bytes, marks[i].mark, marks[i].length) == 0) {
            *bytes += marks[i].length;
            *length -= marks[i].length;
            return marks[i].charset;
        }
    }
    return find_wide_charset(*bytes, *length);
}

static int line_at(const char *text, const char *place)
{
    int line = 1;
    for (const char *c = text; c < place; c++)
        line += *c == '\n' || (*c == '\r' && c[1] != '\n');
    return line;
}

static gboolean has_multibyte_utf8(const char *text, const char *end)
{
    for (const char *c = text; c < end; c++)
        if ((guchar)*c >= 0xC2 && g_unichar_validate(g_utf8_get_char_validated(c, end - c)))
            return TRUE;
    return FALSE;
}

static char *refuse_line(int line, const char *cause, GError **error)
{
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("line %d: %s"), line, cause);
    return NULL;
}

/* A file that is partly UTF-8 is damaged, and a code page would garble the rest of it. */
static char *decode_bytes(const char *bytes, gsize length, gboolean is_marked, int *guessed_line,
                          GError **error)
{
    const char *bad = NULL;
    if (g_utf8_validate_len(bytes, length, &bad))
        return g_strndup(bytes, length);
    const char *zero = memchr(bytes, 0, length);
    if (zero)
        return refuse_line(line_at(bytes, zero), _("there is a zero byte, so this is not text"),
                           error);
    char *text = is_marked || has_multibyte_utf8(bytes, bytes + length)
                     ? NULL
                     : g_convert(bytes, (gssize)length, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    if (!text)
        return refuse_line(line_at(bytes, bad),
                           _("a character is in an unknown encoding; save the file as UTF-8"),
                           error);
    *guessed_line = line_at(bytes, bad);
    return text;
}

static char *decode_wide(const char *bytes, gsize length, const char *charset, GError **error)
{
    gsize n_written = 0;
    g_autofree char *text =
        g_convert(bytes, (gssize)length, "UTF-8", charset, NULL, &n_written, NULL);
    if (text)
        return decode_bytes(text, n_written, TRUE, NULL, error);
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("the text is %s, but damaged or cut off"),
                charset);
    return NULL;
}

static void unify_line_ends(char *text)
{
    char *out = text;
    for (const char *c = text; *c; c++)
        if (*c != '\r' || c[1] != '\n')
            *out++ = *c == '\r' ? '\n' : *c;
    *out = '\0';
}

char *vm_decode_text(const char *bytes, gsize length, int *guessed_line, GError **error)
{
    *guessed_line = 0;
    const char *charset = find_charset(&bytes, &length);
    char *text = charset && !g_str_equal(charset, "UTF-8")
                     ? decode_wide(bytes, length, charset, error)
                     : decode_bytes(bytes, length, charset != NULL, guessed_line, error);
    if (text)
        unify_line_ends(text);
    return text;
}
