/* Scores to work on, and the pointer in the strips of the Score view. */
#pragma once

#include "core/composition/score/syllables.h"
#include "core/composition/score/tune.h"
#include "tests/gui/score-driver.h"
#include "ui/score/strip/strip.h"

#define C3 48
#define D3 50
#define E3 52
#define F3 53
#define G3 55

static inline GtkWidget *find_strip(Gui *gui, const char *name)
{
    GtkWidget *strip = gui_await_widget(GTK_WIDGET(gui->window), name);

    gui_wait_until(gtk_widget_get_width(strip) > 0);
    return strip;
}

static inline void point_in(Gui *gui, const char *name, double time_s, double y)
{
    GtkWidget *strip = find_strip(gui, name);
    VmStage stage = vm_strip_measure(VM_STRIP(strip));

    gui_point_within(strip, VM_GUTTER_PX + vm_stage_x(&stage, time_s), y);
}

/* `note` may be VM_OWN_PITCH. */
static inline void point_in_roll(Gui *gui, double time_s, double note)
{
    VmStage stage = vm_strip_measure(VM_STRIP(find_strip(gui, "score-roll")));

    point_in(gui, "score-roll", time_s,
             note == VM_OWN_PITCH ? stage.height - VM_OWN_ROW_PX / 2.0 : vm_stage_y(&stage, note));
}

static inline void press_button(Gui *gui)
{
    gui_xdotool("mousedown 1");
    gui_wait_until(vm_view_is_dragging(gui->view));
}

static inline void click(Gui *gui)
{
    press_button(gui);
    gui_end_drag(gui);
}

static inline void drag_in_roll(Gui *gui, double from_s, double from_note, double to_s,
                                double to_note)
{
    point_in_roll(gui, from_s, from_note);
    press_button(gui);
    point_in_roll(gui, (from_s + to_s) / 2, to_note);
    point_in_roll(gui, to_s, to_note);
    gui_end_drag(gui);
}

static inline void show_score(Gui *gui)
{
    gui_press("ctrl+2");
    find_strip(gui, "score-roll");
    gui_wait_until(vm_score_view_peek_syllables(gui_score_view(gui)) != NULL);
    vm_score_view_set_times(gui_score_view(gui), (VmInterval){0, 6});
    vm_score_view_set_notes(gui_score_view(gui), (VmInterval){42, 62});
}

/* C3 at 1 s and E3 at 2 s, each half a second long. The second has a hiss ahead of its beat. */
static inline void show_two_notes(Gui *gui)
{
    const VmVoice voice = vm_snapshot_get_voice(vm_view_get_state(gui->view));
    g_autoptr(VmScore) score = vm_score_new();
    const int part = vm_score_add_part(score);

    vm_tune_add_note(score, &voice, (VmSyllable){TEST_PHRASE_VOWEL_1_S, TEST_PHRASE_HISS_S},
                     &(VmTuneNote){1, 0.5, C3, .part = part});
    vm_tune_add_note(score, &voice, (VmSyllable){TEST_PHRASE_HISS_S, TEST_PHRASE_PAUSE_S},
                     &(VmTuneNote){2, 0.5, E3, .part = part});
    g_assert_true(vm_document_set_score(vm_view_get_document(gui->view), score, "Start", NULL));
    show_score(gui);
    g_assert_cmpfloat(gui_clip(gui, 1)->at_s, <, 1.9);
}

static inline const char *undo_name(Gui *gui)
{
    return vm_document_get_undo_name(vm_view_get_document(gui->view));
}

static inline guint count_selected(Gui *gui)
{
    return vm_score_view_get_selection(gui_score_view(gui))->len;
}
