#include "core/settings/note.h"

#include <math.h>
#include <string.h>

#define A4_HZ 440.0
#define A4_NOTE 69

double vm_hz_to_note(double pitch_hz)
{
    return A4_NOTE + 12 * log2(pitch_hz / A4_HZ);
}

double vm_note_to_hz(double note)
{
    return A4_HZ * exp2((note - A4_NOTE) / 12);
}

static gboolean skip(const char **text, const char *ascii, const char *sign)
{
    const char *found = g_str_has_prefix(*text, ascii)  ? ascii
                        : g_str_has_prefix(*text, sign) ? sign
                                                        : "";
    *text += strlen(found);
    return *found != '\0';
}

/* Reads all of a text such as "-14c", " +3.5¢" or "". */
static gboolean parse_cents(const char *text, double *cents)
{
    *cents = 0;
    if (*text == '\0')
        return TRUE;
    text += strspn(text, " ");
    const gboolean is_below = skip(&text, "-", "−");
    if (!is_below && *text++ != '+')
        return FALSE;
    char *end = NULL;
    const double size = g_ascii_strtod(text, &end);
    if (!g_ascii_isdigit(*text) || end != text + strspn(text, "0123456789.") || size >= 100)
        return FALSE;
    text = end + strspn(end, " ");
    skip(&text, "c", "¢");
    *cents = is_below ? -size : size;
    return *text == '\0';
}

gboolean vm_note_parse_name(const char *text, double *note)
{
    static const char letters[] = "c d ef g a b";
    const char *letter = g_ascii_isalpha(*text) ? strchr(letters, g_ascii_tolower(*text)) : NULL;
    if (!letter)
        return FALSE;
    text++;
    const int accidental = skip(&text, "#", "♯") ? 1 : -skip(&text, "b", "♭");
    double cents = 0;
    if (!g_ascii_isdigit(*text) || !parse_cents(text + 1, &cents))
        return FALSE;
    *note =
        12 * (g_ascii_digit_value(*text) + 1) + (int)(letter - letters) + accidental + cents / 100;
    return TRUE;
}

char *vm_note_to_name(double note)
{
    static const char *const names[12] = {"C",  "C#", "D",  "D#", "E",  "F",
                                          "F#", "G",  "G#", "A",  "A#", "B"};
    const long hundredths = lround(10000 * note);
    const long whole = (hundredths + 4999) / 10000;
    const long rest = hundredths - 10000 * whole;
    char cents[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(cents, sizeof cents, "%+.4g", (double)rest / 100);
    return g_strdup_printf("%s%ld%s%s", names[whole % 12], whole / 12 - 1, rest ? cents : "",
                           rest ? "c" : "");
}
