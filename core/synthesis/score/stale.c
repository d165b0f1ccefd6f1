/* What an edit can change in a score's result. */
#include "core/composition/score/pulses.h"
#include "core/synthesis/formants/move.h"
#include "core/synthesis/score/mix.h"
#include "core/synthesis/score/phrase.h"

typedef struct {
    const VmScore *score;
    const VmPlacement *at;
    guint n; /* 0 if the part is not heard */
} Line;

typedef struct {
    GArray *spans;
    VmSpan changed;
    VmSpan origins; /* of `changed`, once they are known */
    gint64 margin;  /* 0 until it is known */
    gboolean moves_formants;
} Search;

static Line find_line(const VmArrangement *arrangement, const char *name)
{
    Line line = {.score = vm_arrangement_get_score(arrangement)};
    const int part = vm_score_find_part(line.score, name);
    if (part >= 0 && vm_score_part_is_heard(line.score, part))
        line.at = vm_arrangement_get_placements(arrangement, part, &line.n);
    return line;
}

static const char *path_of(const VmScore *score, const VmClip *clip)
{
    return clip->take == VM_THIS_PROJECT ? "" : vm_score_get_take(score, clip->take)->path;
}

/* Indexes of parts and takes may differ between the scores. */
static gboolean sounds_alike(const Line *a, const Line *b)
{
    VmClip clip = *b->at->clip;
    clip.part = a->at->clip->part;
    clip.take = a->at->clip->take;
    return vm_clip_equal(a->at->clip, &clip) && a->at->span.end == b->at->span.end &&
           a->at->runs_on == b->at->runs_on && a->at->half_join == b->at->half_join &&
           a->at->half_glide == b->at->half_glide &&
           g_str_equal(path_of(a->score, a->at->clip), path_of(b->score, b->at->clip));
}

static gboolean is_corrected(Search *search, const VmPlacement *placement)
{
    const VmClip *clip = placement->clip;
    if (vm_span_is_empty(search->changed) || clip->take != VM_THIS_PROJECT)
        return FALSE;
    if (vm_span_is_empty(search->origins))
        search->origins =
            vm_phrase_find_origins(placement, search->moves_formants, search->changed);
    const double rate_hz = placement->voice->sound->rate_hz;
    return MAX(clip->from_s, clip->to_s) * rate_hz >= (double)search->origins.start &&
           MIN(clip->from_s, clip->to_s) * rate_hz <= (double)search->origins.end;
}

/* Nothing of a clip is heard outside its phrase. A neighbour that gains or loses it has changed as
 * well, if it follows; if it goes before, it is in the phrase of one score or the other. */
static void add_stale(Search *search, const VmPlacement *placement)
{
    if (search->margin == 0)
        search->margin = vm_phrase_find_margin(placement);
    const VmPlacement *after = vm_placement_get_after(placement);
    const VmSpan joined = {
        placement->span.start - (gint64)MAX(placement->half_join, placement->half_glide) - 1,
        placement->span.end + (after ? (gint64)MAX(after->half_join, after->half_glide) : 0) + 1};
    VmSpan stale = vm_pulses_reach(joined, placement->voice->sound->rate_hz);
    if (search->moves_formants)
        stale = vm_move_formants_reach(placement->voice->sound->rate_hz, stale);
    stale = vm_span_intersect(vm_span_widen(stale, search->margin), placement->phrase);
    stale = (VmSpan){stale.start - placement->shift, stale.end - placement->shift};
    g_array_append_val(search->spans, stale);
}

static void pass_one(Search *search, Line *line, gboolean is_same)
{
    if (!is_same)
        add_stale(search, line->at);
    line->at++;
    line->n--;
}

static void compare_lines(Search *search, Line a, Line b)
{
    while (a.n > 0 || b.n > 0) {
        const gint64 a_start = a.n > 0 ? a.at->span.start : G_MAXINT64;
        const gint64 b_start = b.n > 0 ? b.at->span.start : G_MAXINT64;
        const gboolean is_same = a.n > 0 && b.n > 0 && a_start == b_start && sounds_alike(&a, &b) &&
                                 !is_corrected(search, b.at) &&
                                 !vm_placement_get_before(a.at) == !vm_placement_get_before(b.at);
        if (a.n > 0 && a_start <= b_start)
            pass_one(search, &a, is_same);
        if (b.n > 0 && b_start <= a_start)
            pass_one(search, &b, is_same);
    }
}

static int compare_spans(gconstpointer a, gconstpointer b)
{
    const gint64 difference = ((const VmSpan *)a)->start - ((const VmSpan *)b)->start;
    return (difference > 0) - (difference < 0);
}

static GArray *merge(GArray *spans)
{
    g_array_sort(spans, compare_spans);
    guint n = 0;
    for (guint i = 0; i < spans->len; i++) {
        VmSpan *all = &g_array_index(spans, VmSpan, 0);
        if (n > 0 && all[i].start <= all[n - 1].end)
            all[n - 1] = vm_span_join(all[n - 1], all[i]);
        else
            all[n++] = all[i];
    }
    return g_array_set_size(spans, n);
}

GArray *vm_mix_find_stale(const VmArrangement *before, const VmArrangement *after, VmSpan changed)
{
    Search search = {.spans = g_array_new(FALSE, FALSE, sizeof(VmSpan)), .changed = changed};
    if (vm_arrangement_count_channels(before) != vm_arrangement_count_channels(after) ||
        !vm_arrangement_is_shaped_alike(before, after)) {
        const VmSpan all = {
            0, MAX(vm_arrangement_count_samples(before), vm_arrangement_count_samples(after))};
        return g_array_append_val(search.spans, all);
    }
    search.moves_formants =
        vm_arrangement_moves_formants(before) || vm_arrangement_moves_formants(after);
    const VmScore *old = vm_arrangement_get_score(before);
    const VmScore *new = vm_arrangement_get_score(after);
    for (int part = 0; part < (int)old->parts->len; part++) {
        const char *name = vm_score_get_part(old, part)->name;
        compare_lines(&search, find_line(before, name), find_line(after, name));
    }
    for (int part = 0; part < (int)new->parts->len; part++) {
        const char *name = vm_score_get_part(new, part)->name;
        if (vm_score_find_part(old, name) < 0)
            compare_lines(&search, (Line){0}, find_line(after, name));
    }
    return merge(search.spans);
}
