#include "core/formats/sound/decoders/ffmpeg-log.h"

#include <string.h>

#define S_PER_MINUTE 60

static const char *find_after(const char *line, const char *key)
{
    const char *found = strstr(line, key);
    return found ? found + strlen(key) : NULL;
}

/* Returns whether a frame's value differs from that of the first. */
static gboolean follow(const char *line, const char *key, int *first)
{
    const char *text = find_after(line, key);
    if (!text)
        return FALSE;
    const gint64 value = g_ascii_strtoll(text, NULL, 10);
    if (*first == 0)
        *first = (int)CLAMP(value, 0, G_MAXINT);
    return value != *first;
}

static double parse_clock_s(const char *text)
{
    char *end = NULL;
    double total = g_ascii_strtod(text, &end);
    while (*end == ':')
        total = total * S_PER_MINUTE + g_ascii_strtod(end + 1, &end);
    return total;
}

static void read_info(VmFfmpegLog *log, const char *text)
{
    if (g_str_has_prefix(text, "Input #0"))
        log->is_open = TRUE;
    else if (g_str_has_prefix(text, "Stream mapping:"))
        log->is_decoding = TRUE;
    else if (g_str_has_prefix(text, "  Duration: "))
        log->duration_s = parse_clock_s(find_after(text, ": "));
    else if (!log->is_decoding && g_str_has_prefix(text + strspn(text, " "), "Stream #0:"))
        log->n_tracks += strstr(text, ": Audio: ") != NULL;
}

/* Until the sound is decoded, a complaint may be about the pictures. */
static gboolean is_about_sound(const VmFfmpegLog *log, const char *line)
{
    if (strstr(line, "monotonic")) /* times, which are not used */
        return FALSE;
    return log->is_decoding || (line[0] == '[' && g_str_has_prefix(line + 1, log->demuxer));
}

void vm_ffmpeg_log_read(VmFfmpegLog *log, const char *line)
{
    if (g_str_has_prefix(line, "[Parsed_ashowinfo")) {
        log->rate_changes |= follow(line, " rate:", &log->rate_hz);
        log->channels_change |= follow(line, " channels:", &log->n_channels);
    } else if (g_str_has_prefix(line, "[info] ")) {
        read_info(log, find_after(line, " "));
    } else if (strstr(line, "[error] ") || strstr(line, "[fatal] ")) {
        log->has_complained = TRUE;
        log->found_damage |= is_about_sound(log, line);
    } else if (strstr(line, "[warning] Packet corrupt")) {
        log->has_short_packet = TRUE;
    }
}
