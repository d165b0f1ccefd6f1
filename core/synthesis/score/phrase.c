#include "core/synthesis/score/phrase.h"

#include "core/composition/score/phrase-periods.h"
#include "core/composition/score/pulses.h"
#include "core/composition/source-cycles.h"
#include "core/synthesis/excitations/generators.h"
#include "core/synthesis/formants/move.h"
#include "core/synthesis/match.h"
#include "core/synthesis/partials.h"
#include "core/synthesis/passes.h"
#include "core/voice/estimate.h"

/* The recording's partials bring its own unsteadiness along. That suits speech at about its own
 * pace, and a sung note that is only retuned. Any other clip is steadier without them. */
#define MAX_SPOKEN_STRETCH 4.0
#define MAX_SUNG_STRETCH 1.02
/* The partials are gone this long before a join begins. */
#define JOIN_CLEARANCE_S 0.008
#define LONGEST_PERIOD_S 0.05

typedef struct {
    const VmPlacement *placement; /* any of the phrase */
    VmRoute route;
} Phrase;

static gboolean suits_partials(const VmPlacement *placement)
{
    const VmClip *clip = placement->clip;
    const double pace = (clip->to_s - clip->from_s) / clip->duration_s;
    const double limit = clip->note == VM_OWN_PITCH ? MAX_SPOKEN_STRETCH : MAX_SUNG_STRETCH;
    return pace >= 1 / limit && pace <= limit;
}

/* How far from the join at the start of `later` the partials of either clip end. */
static gint64 find_clearance(const VmPlacement *later)
{
    if (later->runs_on && suits_partials(later - 1) && suits_partials(later))
        return VM_ENDLESS.start;
    return (gint64)(later->half_join + JOIN_CLEARANCE_S * later->voice->sound->rate_hz);
}

/* Line spectrum pairs are slow, and gain nothing between periods that are nearly alike. Unless they
 * are asked for, they are kept for the joins. */
static VmEngine make_engine(const VmPlacement *placement)
{
    VmEngine engine = vm_engine_make(placement->voice, vm_placement_get_treatment(placement));
    VmFilter *filter = &engine.method.filter;
    if (placement->voice->settings->interpolation == VM_INTERPOLATION_AUTO &&
        filter->interpolation == VM_INTERPOLATION_LSP)
        filter->interpolation = VM_INTERPOLATION_LAR;
    return engine;
}

static VmLeg make_leg(const VmPlacement *placement)
{
    VmLeg leg = {.engine = make_engine(placement), .span = placement->span, .trusted = VM_ENDLESS};
    if (!suits_partials(placement))
        leg.engine.partials_hz = 0;
    if (vm_placement_get_before(placement)) {
        leg.trusted.start = leg.span.start + find_clearance(placement);
        leg.leaps = !placement->runs_on;
        leg.half_join = vm_phrase_blends_into(placement) ? placement->half_join : 0;
    }
    if (vm_placement_get_after(placement))
        leg.trusted.end = leg.span.end - find_clearance(placement + 1);
    return leg;
}

static void read_source(gconstpointer data, VmSpan span, float *out)
{
    const VmPlacement *placement = ((const Phrase *)data)->placement;
    const VmSource *source = placement->unplaced->source;
    const gint64 shift = placement->shift;
    g_autoptr(GArray) marks = vm_pulses_list(placement, span, 1);
    for (VmSpan part = {0, span.start}; part.end < span.end;) {
        placement = vm_placement_seek(placement, (double)part.end);
        part = (VmSpan){part.end, vm_placement_get_after(placement)
                                      ? MIN(placement->span.end, span.end)
                                      : span.end};
        float *samples = out + (part.start - span.start);
        if (placement->clip->note == VM_OWN_PITCH)
            vm_source_read(source, (VmSpan){part.start - shift, part.end - shift}, samples);
        else
            vm_source_read_retuned(source, marks, shift, part, samples);
    }
}

static double find_whitening(gconstpointer data, double position)
{
    const VmPlacement *placement = vm_placement_seek(((const Phrase *)data)->placement, position);
    return vm_curves_at(placement->unplaced->curves, VM_CURVE_WHITEN,
                        vm_placement_get_origin(placement, position) /
                            placement->voice->sound->rate_hz);
}

/* It is the same for the whole phrase, whichever clips are in the span. */
static void excite(const VmArrangement *arrangement, const Phrase *phrase, const VmFrames *frames,
                   VmSpan span, float *out)
{
    VmEngine engine = phrase->route.legs->engine;
    const VmTreatment *treatment = engine.treatment;
    if (treatment->source) {
        const VmFeed feed = {read_source, find_whitening, phrase, engine.method.filter.rate_hz};
        vm_excite_fed(&feed, treatment->unvoiced, frames, span, out);
        return;
    }
    const VmExciteFunc func = vm_excitation_choose_func(
        engine.excitation, &engine.method, vm_arrangement_has_curve(arrangement, VM_CURVE_WHISPER));
    func(&engine.method, treatment, frames, span, out);
}

void vm_phrase_render(const VmArrangement *arrangement, const VmPlacement *placement, VmSpan span,
                      float *out)
{
    const VmEngine engine = make_engine(placement);
    const VmPasses passes =
        vm_passes_plan(&engine, vm_arrangement_moves_formants(arrangement), span);
    /* A clip that the span only joins is needed too. */
    const VmPlacement *first = vm_placement_seek(placement, (double)passes.filtered.start);
    const VmPlacement *last = vm_placement_seek(placement, (double)passes.filtered.end);
    first -= vm_placement_get_before(first) != NULL;
    last += vm_placement_get_after(last) != NULL;
    const int n_legs = (int)(last - first) + 1;
    g_autofree VmLeg *legs = g_new(VmLeg, n_legs);
    for (int i = 0; i < n_legs; i++) {
        legs[i] = make_leg(first + i);
        legs[i].engine.method.filter.polarity = vm_arrangement_get_polarity(arrangement);
    }
    const Phrase phrase = {placement, {legs, n_legs}};

    g_autoptr(VmFrames) frames =
        vm_phrase_periods(&legs->engine.method, placement, passes.framed, VM_CONTEXT_PERIODS);
    g_autofree float *excitation = g_new0(float, vm_span_length(passes.excited));
    excite(arrangement, &phrase, frames, passes.excited, excitation);
    gboolean has_partials = FALSE;
    for (int i = 0; i < n_legs; i++)
        has_partials |= legs[i].engine.partials_hz > 0;
    g_autoptr(GArray) marks = has_partials ? vm_pulses_list(placement, passes.matched, 1) : NULL;
    vm_passes_run(&passes, phrase.route, frames, marks, excitation, out);
}

gint64 vm_phrase_find_margin(const VmPlacement *placement)
{
    const VmEngine engine = make_engine(placement);
    const VmBlocks blocks = engine.method.filter.blocks;
    return vm_match_reach(&engine, (VmSpan){0, 0}).end + blocks.run_up + blocks.length +
           blocks.ahead +
           (gint64)(VM_CONTEXT_PERIODS * LONGEST_PERIOD_S * engine.method.filter.rate_hz);
}

VmSpan vm_phrase_find_origins(const VmPlacement *placement, gboolean moves_formants, VmSpan changed)
{
    const VmEngine engine = make_engine(placement);
    const gint64 carry = (gint64)(VM_VOICING_CARRY_S * engine.method.filter.rate_hz) + 1;
    const VmSpan tracked =
        moves_formants ? vm_move_formants_origins(placement->voice, changed) : changed;
    return vm_span_join(
        tracked, vm_span_widen(vm_partials_reach(&engine.method, vm_span_widen(changed, carry)),
                               (gint64)engine.method.window + 2 * carry));
}
