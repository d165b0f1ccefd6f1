# Praat's nearest equivalent to `voicemark-cli render`: analyse, resynthesise, save.
form Overlap-add
    sentence Input
    sentence Output
endform
Read from file: input$
To Manipulation: 0.005, 50, 600
Get resynthesis (overlap-add)
Save as 32-bit WAV file: output$
