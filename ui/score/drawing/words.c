#include "ui/score/drawing/words.h"

#define MAX_BYTES 200
/* A word that goes on for less than this is whole: boundaries never agree exactly. */
#define SLACK_S 0.09

static int rate_tier(const VmTier *tier)
{
    g_autofree char *name = g_ascii_strdown(tier->name, -1);

    if (tier->is_points)
        return 0;
    if (strstr(name, "syll") != NULL)
        return 4;
    if (strstr(name, "word") != NULL || strstr(name, "lyric") != NULL)
        return 3;
    return strstr(name, "phon") == NULL ? 2 : 1;
}

const VmTier *vm_words_choose_tier(const GPtrArray *tiers)
{
    const VmTier *chosen = NULL;
    int best = 0;

    for (guint i = 0; tiers != NULL && i < tiers->len; i++) {
        int rating = rate_tier(tiers->pdata[i]);

        if (rating > best) {
            best = rating;
            chosen = tiers->pdata[i];
        }
    }
    return chosen;
}

static void append_on_one_line(GString *line, const char *text)
{
    for (; *text != '\0' && line->len < MAX_BYTES; text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);

        g_string_append_unichar(line, g_unichar_iscntrl(c) || g_unichar_isspace(c) ? ' ' : c);
    }
}

char *vm_words_between(const GPtrArray *tiers, double from_s, double to_s)
{
    const VmTier *tier = vm_words_choose_tier(tiers);
    double start_s = fmin(from_s, to_s);
    double end_s = fmax(from_s, to_s);
    gboolean is_held = end_s == start_s;

    if (tier == NULL)
        return NULL;

    GString *line = g_string_new(NULL);

    for (guint i = vm_tier_find(tier, start_s); i < tier->texts->len && line->len < MAX_BYTES;
         i++) {
        const VmText *text = vm_tier_get(tier, i);
        double shared_s = fmin(text->end_s, end_s) - fmax(text->start_s, start_s);

        if (text->start_s > end_s)
            break;
        if (*text->text == '\0' ||
            2 * shared_s < fmin(text->end_s - text->start_s, end_s - start_s))
            continue;
        if (line->len > 0)
            g_string_append_c(line, ' ');
        else if (!is_held && text->start_s < start_s - SLACK_S)
            g_string_append_c(line, '-');
        append_on_one_line(line, text->text);
        if (!is_held && text->end_s > end_s + SLACK_S)
            g_string_append_c(line, '-');
    }
    return g_string_free(line, line->len == 0);
}

char *vm_words_of_clip(VmView *view, const VmClip *clip)
{
    const VmSnapshot *state = vm_view_get_state(view);

    return vm_words_between(vm_snapshot_get_tiers(state, clip->take), clip->from_s, clip->to_s);
}
