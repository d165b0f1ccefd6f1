# Resynthesises a voice from three of Voicemark's exports: praat-lpc, pointprocess and textgrid.
#
#     praat --run speak.praat "$PWD/poem.LPC" "$PWD/poem.PointProcess" "$PWD/poem.TextGrid" "$PWD/poem.wav"
#
# In place of the PointProcess it takes a PitchTier, which you may have edited.
form Speak
    sentence Filters poem.LPC
    sentence Pitch poem.PointProcess
    sentence Labels poem.TextGrid
    sentence Output poem.wav
endform

filters = Read from file: filters$
samplePeriod = Get sampling interval
labels = Read from file: labels$
Read from file: pitch$
if startsWith (selected$ (), "PitchTier")
    To PointProcess
endif
pulses = selected ()

# Both sources have a power of 1. Pulses stay only where the label is V, and the noise is the same on
# every run.
random_initializeWithSeedUnsafelyButPredictably (1)
selectObject: labels
nSegments = Get number of intervals: 1
for segment to nSegments
    selectObject: labels
    label$ [segment] = Get label of interval: 1, segment
    start [segment] = Get start time of interval: 1, segment
    end [segment] = Get end time of interval: 1, segment
endfor
selectObject: pulses
source = To Sound (pulse train): round (1 / samplePeriod), 1, 0.05, 30
for segment to nSegments
    if label$ [segment] = "V"
        selectObject: pulses
        period = Get mean period: start [segment], end [segment], 0.0005, 0.03, 10
        period = if period = undefined then 0.01 else period fi
        selectObject: source
        Formula (part): start [segment], end [segment], 1, 1, ~ self * sqrt (period / samplePeriod)
    else
        Formula (part): start [segment], end [segment], 1, 1, ~ randomGauss (0, 1)
    endif
endfor
random_initializeSafelyAndUnpredictably ()

plusObject: filters
Filter: "yes"
peak = Get absolute extremum: 0, 0, "none"
if peak > 0.99
    Scale peak: 0.99
endif
Save as 32-bit WAV file: output$
