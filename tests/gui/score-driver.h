/* What the tests of the score's keys ask of the window. */
#pragma once

#include "tests/gui/driver.h"

static inline VmScoreView *gui_score_view(Gui *gui)
{
    return vm_score_view_of(gui->view);
}

static inline VmScore *gui_score(Gui *gui)
{
    return vm_score_view_get_score(gui_score_view(gui));
}

static inline const VmClip *gui_clip(Gui *gui, guint index)
{
    g_assert_cmpuint(index, <, gui_score(gui)->clips->len);
    return vm_score_get_clip(gui_score(gui), index);
}

static inline double gui_beat_s(Gui *gui, const VmClip *clip)
{
    return vm_score_find_beat_s(vm_window_get_targets(gui->window)->score, clip);
}

/* The clips of a part as "note@beat", with beats in seconds: "C3@2 own@2.5". */
static inline void gui_assert_part(Gui *gui, int part, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < gui_score(gui)->clips->len; i++) {
        const VmClip *clip = gui_clip(gui, i);
        g_autofree char *note =
            clip->note == VM_OWN_PITCH ? g_strdup("own") : vm_note_to_name(clip->note);
        g_autofree char *beat = vm_number_to_string(round(gui_beat_s(gui, clip) * 1000) / 1000);

        if (clip->part == part)
            g_string_append_printf(text, "%s%s@%s", text->len > 0 ? " " : "", note, beat);
    }
    g_assert_cmpstr(text->str, ==, expected);
}
