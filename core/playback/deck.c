#include "core/playback/deck.h"

#include <math.h>
#include <stdatomic.h>

#define REEL_S 0.25
#define CROSSFADE_S 0.008
/* A stream loses its first milliseconds, so it begins with silence. */
#define LEAD_IN_S 0.05

/* The feeder holds one reel and the callback one; they swap theirs with the spare. */
#define N_REELS 3
#define FRESH 0x100 /* set on the spare's index while it is the newest */
#define FRAME_BITS 48

G_STATIC_ASSERT(ATOMIC_INT_LOCK_FREE == 2 && ATOMIC_LLONG_LOCK_FREE == 2);

typedef struct {
    float samples[VM_STEREO];
} Frame;

struct VmDeck {
    VmReel reels[N_REELS];
    int rate_hz;
    int reel_frames;
    int fade_frames;
    int lead_in_frames;
    float *rise; /* [fade_frames] */

    atomic_int spare;
    atomic_ullong shared_place;
    atomic_llong n_played;
    atomic_llong due_us; /* when the frames last played will have had their time */

    int blank; /* the feeder's */

    /* The callback's. */
    int playing;
    VmPlace place;
    Frame *tail;       /* [fade_frames] how the last reel would have gone on */
    int n_faded;       /* fade_frames once the fade is over */
    gboolean same_cue; /* a new cue is not faded in: it has a shorter fade of its own */
};

VmDeck *vm_deck_new(int rate_hz, int latency_frames)
{
    VmDeck *deck = g_new0(VmDeck, 1);
    deck->rate_hz = rate_hz;
    /* A device's buffer holds its latency and one batch more, and it may fill all that in one go.
     */
    deck->reel_frames = (int)(REEL_S * rate_hz) + 2 * latency_frames;
    deck->lead_in_frames = (int)(LEAD_IN_S * rate_hz);
    deck->n_faded = deck->fade_frames = (int)(CROSSFADE_S * rate_hz);
    deck->tail = g_new0(Frame, deck->fade_frames);
    deck->rise = g_new(float, deck->fade_frames);
    for (int i = 0; i < deck->fade_frames; i++)
        deck->rise[i] = (float)(0.5 - 0.5 * cos(G_PI * (i + 0.5) / deck->fade_frames));
    for (int i = 0; i < N_REELS; i++)
        for (int c = 0; c < VM_STEREO; c++)
            deck->reels[i].samples[c] = g_new0(float, deck->reel_frames);
    deck->blank = 1;
    atomic_init(&deck->spare, 2);
    return deck;
}

void vm_deck_free(VmDeck *deck)
{
    for (int i = 0; i < N_REELS; i++)
        for (int c = 0; c < VM_STEREO; c++)
            g_free(deck->reels[i].samples[c]);
    g_free(deck->rise);
    g_free(deck->tail);
    g_free(deck);
}

int vm_deck_get_reel_frames(const VmDeck *deck)
{
    return deck->reel_frames;
}

VmReel *vm_deck_get_blank(VmDeck *deck)
{
    return &deck->reels[deck->blank];
}

void vm_deck_load(VmDeck *deck)
{
    deck->blank = atomic_exchange(&deck->spare, deck->blank | FRESH) & ~FRESH;
}

static Frame frame_at(const VmReel *reel, gint64 frame)
{
    const gint64 index = frame - reel->start.frame;
    if (index < 0 || index >= reel->n_frames)
        return (Frame){0};
    return (Frame){{reel->samples[0][index], reel->samples[1][index]}};
}

static void change_reel(VmDeck *deck)
{
    for (int i = 0; i < deck->fade_frames; i++)
        deck->tail[i] = frame_at(&deck->reels[deck->playing], deck->place.frame + i);
    deck->playing = atomic_exchange(&deck->spare, deck->playing) & ~FRESH;
    deck->n_faded = 0;

    const VmPlace start = deck->reels[deck->playing].start;
    deck->same_cue = start.cue == deck->place.cue;
    if (!deck->same_cue)
        deck->place = start;
}

static Frame next_frame(VmDeck *deck)
{
    if (deck->n_faded == deck->fade_frames && (atomic_load(&deck->spare) & FRESH))
        change_reel(deck);

    /* Should the feeder fall behind, the place waits for it at the end of the reel. */
    const VmReel *reel = &deck->reels[deck->playing];
    Frame frame = frame_at(reel, deck->place.frame);
    deck->place.frame += deck->place.frame < reel->start.frame + reel->n_frames;
    if (deck->n_faded == deck->fade_frames)
        return frame;

    const float rise = deck->rise[deck->n_faded];
    const Frame tail = deck->tail[deck->n_faded++];
    for (int c = 0; c < VM_STEREO; c++) {
        const float old = tail.samples[c];
        const float sample = frame.samples[c];
        frame.samples[c] = deck->same_cue ? old + rise * (sample - old) : sample + (1 - rise) * old;
    }
    return frame;
}

void vm_deck_play(VmDeck *deck, float *out, gsize n_frames, int n_channels)
{
    gint64 n_played = atomic_load(&deck->n_played);
    for (gsize i = 0; i < n_frames; i++, n_played++) {
        Frame frame = n_played < deck->lead_in_frames ? (Frame){0} : next_frame(deck);
        if (n_channels == 1)
            frame.samples[0] = (frame.samples[0] + frame.samples[1]) / 2;
        for (int c = 0; c < n_channels; c++)
            *out++ = CLAMP(frame.samples[c], -1, 1);
    }
    atomic_store(&deck->due_us,
                 g_get_monotonic_time() + (gint64)n_frames * G_TIME_SPAN_SECOND / deck->rate_hz);
    atomic_store(&deck->shared_place, (guint64)deck->place.cue << FRAME_BITS | deck->place.frame);
    atomic_store(&deck->n_played, n_played);
}

VmPlace vm_deck_get_place(const VmDeck *deck)
{
    const guint64 packed = atomic_load(&deck->shared_place);
    return (VmPlace){packed >> FRAME_BITS, (gint64)(packed & ((1ULL << FRAME_BITS) - 1))};
}

gint64 vm_deck_get_n_played(const VmDeck *deck)
{
    return atomic_load(&deck->n_played);
}

gint64 vm_deck_get_n_early(const VmDeck *deck)
{
    const gint64 wait_us = atomic_load(&deck->due_us) - g_get_monotonic_time();
    return MAX(wait_us, 0) * deck->rate_hz / G_TIME_SPAN_SECOND;
}
