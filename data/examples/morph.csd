<CsoundSynthesizer>
; Turns one voice into another. Both files come from `voicemark-cli export --format csound-poles`,
; of recordings at one sample rate. Give Csound that rate:
;
;     csound morph.csd --omacro:FIRST=anna-poles.lpc --omacro:SECOND=ben-poles.lpc -r 48000 --ksmps=8 -o morph.wav
;
; The mix goes from 0, the first voice, to 1, the second, which is fitted to the first one's length.
; --omacro:FROM=0.5 --omacro:TO=0.5 stays halfway.
<CsOptions>
--nodisplays --wave --format=float
</CsOptions>
<CsInstruments>
nchnls = 1
0dbfs = 32768 ; the scale of the files' levels

#ifndef FROM
#define FROM #0#
#end
#ifndef TO
#define TO #1#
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

; The error is 0 where the label is V and 1 elsewhere, and the pitch is 0 elsewhere. Gives the share
; that is voiced, and the last pitch that there was.
opcode Voicing, kk, kk
    kError, kPitch xin
    kVoiced limit 1 - kError, 0, 1
    kHz init 100
    if kVoiced > 0.01 then
        kHz = kPitch / kVoiced
    endif
    xout kVoiced, kHz
endop

; Smoothed twice: balance would ripple at the pitch of a low voice, and roughen it.
opcode Power, a, a
    aSound xin
    xout tone(tone(aSound * aSound, 15), 15) + 1e-9
endop

instr 1
    iRate1, iDuration1 ReadHeader "$FIRST"
    iRate2, iDuration2 ReadHeader "$SECOND"
    if iRate1 != iRate2 then
        prints "The files are for different sample rates, %d and %d: convert one recording\n", iRate1, iRate2
        exitnow 1
    elseif iRate1 != sr then
        prints "The files are for another sample rate: run Csound with -r %d --ksmps=8\n", iRate1
        exitnow 1
    endif
    p3 = iDuration1
    kAlong line 0, p3, 1
    kMix limit $FROM + kAlong * ($TO - $FROM), 0, 1

    lpslot 0
    kResidual1, kLevel1, kError1, kPitch1 lpread kAlong * iDuration1, "$FIRST"
    lpslot 1
    kResidual2, kLevel2, kError2, kPitch2 lpread kAlong * iDuration2, "$SECOND"

    ; Where one voice pauses, the other is heard alone.
    kWeight1 = (1 - kMix) * limit(kLevel1, 0, 1)
    kWeight2 = kMix * limit(kLevel2, 0, 1)
    kShare init $FROM
    if kWeight1 + kWeight2 > 0 then
        kShare = kWeight2 / (kWeight1 + kWeight2)
    endif
    lpslot 2
    lpinterp 0, 1, kShare

    ; lpinterp mixes only the filters. A voice has a say in the pitch as far as it is voiced.
    kVoiced1, kHz1 Voicing kError1, kPitch1
    kVoiced2, kHz2 Voicing kError2, kPitch2
    kVoiced = (1 - kShare) * kVoiced1 + kShare * kVoiced2
    kHz = kHz1 * (kHz2 / kHz1) ^ (kShare * kVoiced2 / max(kVoiced, 1e-9))

    ; Both sources have a power of 1.
    kHarmonics = max(int(sr / 2 / kHz), 1)
    aPulses buzz sqrt(2 * kHarmonics), kHz, kHarmonics, giSine
    aNoise rand sqrt(3), 0.5, 1
    aSource = sqrt(kVoiced) * aPulses + sqrt(1 - kVoiced) * aNoise

    ; Neither file knows the gain of a filter between theirs. It is guessed, and then corrected.
    kLevel = (1 - kMix) * kLevel1 + kMix * kLevel2
    kScale1 = (kResidual1 + 1e-9) / (kLevel1 + 1e-9)
    kScale2 = (kResidual2 + 1e-9) / (kLevel2 + 1e-9)
    aVoice lpreson kLevel * kScale1 * (kScale2 / kScale1) ^ kShare * aSource
    out aVoice * sqrt(Power(a(kLevel)) / Power(aVoice))
endin
</CsInstruments>
<CsScore>
i 1 0 1
</CsScore>
</CsoundSynthesizer>
