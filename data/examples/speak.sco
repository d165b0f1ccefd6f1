// Plays a file from `voicemark-cli export --format rtcmix`, at the recording's level and speed:
//
//     CMIX -f speak.sco --file=poem.lpc --out=poem.wav
//
// --transpose=7 moves the pitch by semitones, and --stretch=2 doubles the length.

semitones = 0
if (?transpose) { semitones = $transpose }
stretch = 1
if (?stretch) { stretch = $stretch }

// LPCPLAY ignores the rates in the header, so they are read here. The header is seven numbers long.
print_on(1)
header = maketable("datafile", "nonorm", 7, $file, "float")
print_on(2)
frame_rate = samptable(header, "nointerp", 4)
rate = samptable(header, "nointerp", 5)

set_option("play = false", "clobber = true")
rtsetparams(rate, 1)
load("LPCPLAY")
rtoutput($out, "wav", "normfloat")

// The very last frame is only there to be moved towards.
last = dataset($file, 0) - 2
duration = stretch * (last + 1) / frame_rate

// The file's levels are for a source with a power of 1. LPCPLAY's buzz has a peak of 1 instead, and
// so a power of 1 / (2 * harmonics). The gain that makes up for that has to follow the pitch.
// Its noise has a power of 1 / 3, and is given a gain of its own.
noise_gain = 20
pitches = lpcgetpitches($file, 0, 0, last, 0.5) // 0 unless the label is V
gains = {}
for (i = 0; i <= last; i += 1) {
    gains[i] = noise_gain
    if (pitches[i] > 0) {
        harmonics = trunc(rate / 2 / (pitches[i] * pow(2, semitones / 12))) - 2
        gains[i] = sqrt(2 * max(harmonics, 1))
    }
}
gains[last + 1] = gains[last]

// The error is 0 where the label is V and 1 elsewhere. LPCPLAY compares its square root with the
// threshold, so this one changes the source half way between two frames.
lpcstuff(sqrt(0.5), sqrt(3) / noise_gain, 0, 0, 0, 0)
control_rate(1000)

// As a transposition, 0.01 is a semitone.
LPCPLAY(0, duration, gains, semitones / 100, 0, last)
