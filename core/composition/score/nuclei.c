#include "core/composition/score/nuclei.h"

/* The least dip that parts two peaks. Long stretches of voice are mostly sung, and their level
 * wavers with no consonant, so they need a deeper one. */
#define DIP_DB 1.2
#define SPOKEN_STRETCH_S 0.8
#define DIP_DB_PER_S 3.0
#define DEEPEST_DIP_DB 5.0
/* A vowel ends where it is this far under its level nearby, so that it may swell slowly, */
#define EDGE_DB 7.0
#define NEARBY_FRAMES 25
/* or this far under its peak, */
#define FURTHEST_DB 15.0
/* or, close to a shallow dip, this share of the way up from it. */
#define EDGE_SHARE 0.6
#define CONSONANT_FRAMES 12

/* Indices of frames. The ends are dips, or the ends of the stretch. */
typedef struct {
    int start;
    int peak;
    int end;
} Hill;

static double at(const VmSonority *sonority, int index)
{
    return sonority->frames[index].sonority_db;
}

static double choose_dip_db(const VmSonority *sonority)
{
    const double length_s = (double)sonority->n_frames / VM_SONORITY_FRAMES_PER_S;
    return CLAMP(DIP_DB + DIP_DB_PER_S * (length_s - SPOKEN_STRETCH_S), DIP_DB, DEEPEST_DIP_DB);
}

static Hill find_hill(const VmSonority *sonority, int start, double dip_db)
{
    Hill hill = {start, start, start};
    for (int i = start + 1; i < sonority->n_frames; i++) {
        const double floor_db = at(sonority, hill.end);
        if (MIN(at(sonority, hill.peak), at(sonority, i)) - floor_db >= dip_db)
            return hill;
        if (at(sonority, i) > at(sonority, hill.peak))
            hill.peak = hill.end = i;
        else if (at(sonority, i) < floor_db)
            hill.end = i;
    }
    hill.end = sonority->n_frames - 1;
    return hill;
}

static double find_threshold_db(const VmSonority *sonority, int peak, int foot, int index)
{
    const int inward = peak > foot ? 1 : -1;
    double nearby_db = at(sonority, index);
    for (int n = 1; n <= MIN(NEARBY_FRAMES, ABS(peak - index)); n++)
        nearby_db = MAX(nearby_db, at(sonority, index + n * inward));
    const double threshold_db = MAX(nearby_db - EDGE_DB, at(sonority, peak) - FURTHEST_DB);
    const gboolean is_dip = foot > 0 && foot < sonority->n_frames - 1;
    if (!is_dip || ABS(index - foot) > CONSONANT_FRAMES)
        return threshold_db;
    return MAX(threshold_db, at(sonority, foot) + EDGE_SHARE * (nearby_db - at(sonority, foot)));
}

/* Between frames, where the sonority crosses the threshold. */
static gint64 find_edge(const VmSonority *sonority, int peak, int foot, int outward)
{
    for (int i = peak; i != foot; i += outward) {
        const double threshold_db = find_threshold_db(sonority, peak, foot, i + outward);
        const double inner_db = at(sonority, i);
        const double outer_db = at(sonority, i + outward);
        if (outer_db >= threshold_db)
            continue;
        const double share =
            inner_db > threshold_db ? (inner_db - threshold_db) / (inner_db - outer_db) : 0;
        return vm_sonority_to_sample(sonority, i + outward * share);
    }
    const gboolean is_end = foot + outward < 0 || foot + outward >= sonority->n_frames;
    return vm_sonority_to_sample(sonority, is_end ? foot + outward : foot);
}

static void append(GArray *nuclei, const VmSonority *sonority, VmSpan span)
{
    const VmSpan frames = vm_sonority_find_frames(sonority, span);
    VmNucleus nucleus = {span, -G_MAXDOUBLE};
    for (int i = (int)frames.start; i < frames.end; i++)
        nucleus.peak_db = MAX(nucleus.peak_db, at(sonority, i));
    g_array_append_val(nuclei, nucleus);
}

void vm_nuclei_append(GArray *nuclei, const VmSonority *sonority, VmSpan voiced)
{
    const guint n_before = nuclei->len;
    const double dip_db = choose_dip_db(sonority);
    Hill hill = {0};
    do {
        hill = find_hill(sonority, hill.end, dip_db);
        const VmSpan whole = {find_edge(sonority, hill.peak, hill.start, -1),
                              find_edge(sonority, hill.peak, hill.end, 1)};
        const VmSpan span = vm_span_intersect(whole, voiced);
        if (!vm_span_is_empty(span))
            append(nuclei, sonority, span);
    } while (hill.end < sonority->n_frames - 1);
    if (nuclei->len == n_before)
        append(nuclei, sonority, voiced);
}

gboolean vm_nuclei_is_masked(const GArray *nuclei, guint index, gint64 reach, double range_db)
{
    const VmNucleus *all = &g_array_index(nuclei, VmNucleus, 0);
    const VmSpan near = vm_span_widen(all[index].span, reach);
    guint i = index;
    while (i > 0 && all[i - 1].span.end > near.start)
        i--;
    for (; i < nuclei->len && all[i].span.start < near.end; i++)
        if (all[i].peak_db > all[index].peak_db + range_db)
            return TRUE;
    return FALSE;
}
