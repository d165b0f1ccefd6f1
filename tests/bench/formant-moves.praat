# Lists the time and the first three formants, every 10 ms, wherever Praat finds a pitch.
form Formants
    sentence Sound
    real Ceiling
endform
sound = Read from file: sound$
pitch = To Pitch: 0.01, 60, 600
selectObject: sound
formant = To Formant (burg): 0.01, 5, ceiling, 0.025, 50
n = Get number of frames
for i to n
    selectObject: formant
    time = Get time from frame number: i
    f1 = Get value at time: 1, time, "hertz", "linear"
    f2 = Get value at time: 2, time, "hertz", "linear"
    f3 = Get value at time: 3, time, "hertz", "linear"
    selectObject: pitch
    hz = Get value at time: time, "Hertz", "nearest"
    appendInfoLine: time, " ", hz, " ", f1, " ", f2, " ", f3
endfor
