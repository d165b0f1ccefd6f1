<CsoundSynthesizer>
; Plays a file from `voicemark-cli export --format csound` or `csound-poles`. Give Csound the
; recording's sample rate:
;
;     csound speak.csd --omacro:FILE=poem.lpc -r 48000 --ksmps=1 -o poem.wav
;
; --omacro:TRANSPOSE=7 moves the pitch by semitones, and --omacro:STRETCH=2 doubles the length.
<CsOptions>
--nodisplays --wave --format=float
</CsOptions>
<CsInstruments>
nchnls = 1
0dbfs = 32768 ; the scale of the file's levels

#ifndef TRANSPOSE
#define TRANSPOSE #0#
#end
#ifndef STRETCH
#define STRETCH #1#
#end

giSine ftgen 0, 0, 65536, 10, 1

; The file's third line has its frame rate, sample rate and duration.
opcode ReadHeader, ii, S
    Sfile xin
    iRead = 0
    while iRead < 3 do
        Sline, iNumber readfi Sfile
        iRead += 1
    od
    Sline strsub Sline, strindex(Sline, " ") + 1, strlen(Sline) - 1
    iSpace strindex Sline, " "
    xout strtod(strsub(Sline, 0, iSpace)), strtod(strsub(Sline, iSpace + 1))
endop

instr 1
    iRate, iDuration ReadHeader "$FILE"
    if iRate != sr then
        prints "The file is for another sample rate: run Csound with -r %d --ksmps=1\n", iRate
        exitnow 1
    endif
    p3 = iDuration * $STRETCH

    kTime line 0, p3, iDuration
    kResidual, kLevel, kError, kPitch lpread kTime, "$FILE"

    ; The error is 0 where the label is V and 1 elsewhere, and the pitch is 0 elsewhere. lpread mixes
    ; neighbouring frames, so at a boundary the pitch comes scaled by the share that is voiced.
    kVoiced limit 1 - kError, 0, 1
    kHz init 100
    if kVoiced > 0.01 then
        kHz = kPitch / kVoiced * semitone($TRANSPOSE)
    endif

    ; Both sources have a power of 1.
    kHarmonics = max(int(sr / 2 / kHz), 1)
    aPulses buzz sqrt(2 * kHarmonics), kHz, kHarmonics, giSine
    aNoise rand sqrt(3), 0.5, 1
    aVoice lpreson kResidual * (sqrt(kVoiced) * aPulses + sqrt(1 - kVoiced) * aNoise)
    out aVoice
endin
</CsInstruments>
<CsScore>
i 1 0 1
</CsScore>
</CsoundSynthesizer>
