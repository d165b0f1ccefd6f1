<CsoundSynthesizer>
; Whistles one formant of a file from `voicemark-cli export --format csound-poles`, and prints its
; frequency and bandwidth ten times a second. Give Csound the recording's sample rate:
;
;     csound formant.csd --omacro:FILE=poem-poles.lpc -r 48000 --ksmps=8 -o whistle.wav
;
; It follows the second formant. --omacro:FORMANT=1 chooses another, from 1 to 4.
<CsOptions>
--nodisplays --wave --format=float
</CsOptions>
<CsInstruments>
nchnls = 1
0dbfs = 32768 ; the scale of the file's levels

#ifndef FORMANT
#define FORMANT #2#
#end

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
        prints "The file is for another sample rate: run Csound with -r %d --ksmps=8\n", iRate
        exitnow 1
    endif
    p3 = iDuration

    kTime line 0, p3, iDuration
    kResidual, kLevel, kError, kPitch lpread kTime, "$FILE"
    ; If you add an lpreson, put it after lpform: it overwrites the poles.
    kHz, kBandwidth lpform $FORMANT

    ; There are formants only where the label is V, and there the error is 0.
    kVoiced limit 1 - kError, 0, 1
    kDue metro 10
    if kDue == 1 && kVoiced > 0.99 then
        printf "%.3f s: %.1f Hz, %.1f Hz wide\n", kTime, kTime, kHz, kBandwidth
    endif
    out poscil(a(sqrt(2) * kLevel * kVoiced), kHz)
endin
</CsInstruments>
<CsScore>
i 1 0 1
</CsScore>
</CsoundSynthesizer>
