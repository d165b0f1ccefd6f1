form Print the first four formants of every frame
    sentence Sound
    positive Ceiling
endform
Read from file: sound$
To Formant (burg): 0.005, 5, ceiling, 0.025, 50
frames = Get number of frames
for frame to frames
    time = Get time from frame number: frame
    line$ = string$(time)
    for formant to 4
        hz = Get value at time: formant, time, "hertz", "linear"
        line$ = line$ + " " + string$(hz)
    endfor
    appendInfoLine: line$
endfor
