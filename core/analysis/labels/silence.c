/* Anywhere, sound must stand well clear of the noise floor and not be very faint beside the voice.
 * Next to the voice, where consonants are, one band that is a little above its floor is enough. */
#include "core/analysis/labels/silence.h"

#define CLEAR_OF_FLOOR_DB 9.0F
#define FAINTEST_DB (-43.0F)
/* For a while after the voice, what is faint is mostly the room's echo. */
#define ECHO_FRAMES 160
#define FAINTEST_ECHO_DB (-40.0F)

/* Narrow bands vary more by chance, and the lowest also by rumble that nobody hears. */
static const float band_margins_db[VM_N_BANDS] = {14, 10, 9, 8, 7, 7, 7, 7};
#define FAINTEST_BAND_DB (-55.0F)
/* A band this far under the whole of the noise is masked by it. */
#define MASKED_DB (-6.0F)

/* "Next to the voice" is all of a short gap, the moment before the voice starts, and for the bands
 * of fricatives a while after it stops, when the lower ones hold only the room's echo. */
#define LONGEST_GAP_FRAMES 70
#define BEFORE_VOICE_FRAMES 24
#define AFTER_VOICE_FRAMES 36
#define FIRST_FRICATIVE_BAND 5

/* A gap this short keeps even the noise, as a hole in it would be heard. */
#define LONGEST_CLOSURE_FRAMES 40

/* The voice's level is its peak within this reach of a gap, on the softer side. */
#define VOICE_REACH_FRAMES 300
#define HELD_ABOVE_LOUD_DB 8.0F
/* Whatever the floor, nothing this near the loud level is silence: a whisper need never pause. */
#define ALWAYS_HEARD_DB (-10.0F)

#define DB_PER_LOG_ODDS 1.5F
#define SUREST 8.0F

typedef struct {
    const VmContext *context;
    const VmNoiseFloor *floor;
    float band_margins[VM_N_BANDS];
} Listener;

/* Frames that are all voiced, or a gap between such. */
typedef struct {
    VmSpan frames;
    gboolean is_voiced;
    gboolean is_first;
    gboolean is_last;
    float voice_db;
} Run;

static float power_ratio(float db)
{
    return expf((float)(G_LN10 / 10) * db);
}

static float peak_db(const VmContext *context, VmSpan span)
{
    if (span.end <= 0 || span.start >= context->n_frames)
        return INFINITY;
    float peak = -INFINITY;
    for (gint64 i = MAX(span.start, 0); i < MIN(span.end, context->n_frames); i++)
        peak = MAX(peak, context->level_db[i]);
    return peak;
}

static gboolean is_within_speech(const Run *run, gint64 longest_gap)
{
    return run->is_voiced ||
           (!run->is_first && !run->is_last && vm_span_length(run->frames) <= longest_gap);
}

/* The lowest band in which a frame counts as next to the voice. */
static int first_near_band(const Run *run, gint64 i)
{
    if (is_within_speech(run, LONGEST_GAP_FRAMES) ||
        (!run->is_last && run->frames.end - i <= BEFORE_VOICE_FRAMES))
        return 0;
    const gboolean follows_voice = !run->is_first && i - run->frames.start < AFTER_VOICE_FRAMES;
    return follows_voice ? FIRST_FRICATIVE_BAND : VM_N_BANDS;
}

static void smooth_powers(const VmContext *context, gint64 i, float *power)
{
    const float *before = context->frames[MAX(i - 1, 0)].shape.band_power;
    const float *here = context->frames[i].shape.band_power;
    const float *after = context->frames[MIN(i + 1, context->n_frames - 1)].shape.band_power;
    for (int band = 0; band < VM_N_BANDS; band++)
        power[band] = (before[band] + here[band] + after[band]) / 3;
}

static float weigh_frame(const Listener *listener, const Run *run, gint64 i)
{
    float power[VM_N_BANDS];
    smooth_powers(listener->context, i, power);
    const float total = vm_sum(power, VM_N_BANDS);
    if (total < VM_NO_POWER)
        return -SUREST;

    const float *floor = vm_noise_floor_at(listener->floor, i);
    const float noise = vm_sum(floor + 1, VM_N_BANDS - 1);
    const float loud_db = listener->context->loud_db[i];
    const float voice = power_ratio(MIN(run->voice_db, loud_db + HELD_ABOVE_LOUD_DB));
    const gboolean may_be_echo = !is_within_speech(run, LONGEST_GAP_FRAMES) && !run->is_first &&
                                 i - run->frames.start < ECHO_FRAMES;
    float excess = total / (voice * power_ratio(may_be_echo ? FAINTEST_ECHO_DB : FAINTEST_DB));
    if (!is_within_speech(run, LONGEST_CLOSURE_FRAMES))
        excess = MIN(excess,
                     vm_sum(power + 1, VM_N_BANDS - 1) / (noise * power_ratio(CLEAR_OF_FLOOR_DB)));
    excess = MAX(excess, total / power_ratio(loud_db + ALWAYS_HEARD_DB));
    const float least = MAX(noise * power_ratio(MASKED_DB), voice * power_ratio(FAINTEST_BAND_DB));
    for (int band = first_near_band(run, i); band < VM_N_BANDS; band++)
        excess = MAX(excess, power[band] / MAX(floor[band] * listener->band_margins[band], least));
    const float log_odds = vm_power_db(excess) / DB_PER_LOG_ODDS;
    return CLAMP(log_odds, -SUREST, SUREST);
}

void vm_silence_weigh(const VmContext *context, const guint8 *voiced, float *log_odds)
{
    const gint64 n = context->n_frames;
    g_autoptr(VmNoiseFloor) floor = vm_noise_floor_new_from_pauses(context->frames, n, voiced);
    Listener listener = {.context = context, .floor = floor};
    for (int band = 0; band < VM_N_BANDS; band++)
        listener.band_margins[band] = power_ratio(band_margins_db[band]);

    for (gint64 start = 0, end = 0; start < n; start = end) {
        end = vm_run_end(voiced, start, n);
        const float before_db = peak_db(context, (VmSpan){start - VOICE_REACH_FRAMES, start});
        const float after_db = peak_db(context, (VmSpan){end, end + VOICE_REACH_FRAMES});
        const Run run = {
            {start, end}, voiced[start], start == 0, end == n, MIN(before_db, after_db)};
        for (gint64 i = start; i < end; i++)
            log_odds[i] = weigh_frame(&listener, &run, i);
    }
}
