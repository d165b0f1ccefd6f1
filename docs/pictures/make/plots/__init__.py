"""The figures of the manual that are drawn, as against photographed from the window."""
