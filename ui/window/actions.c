#include "ui/window/actions.h"

#include "ui/commands/composing.h"
#include "ui/commands/editing.h"
#include "ui/commands/navigation.h"
#include "ui/commands/reviewing.h"
#include "ui/commands/score/history.h"
#include "ui/commands/score/playing.h"
#include "ui/commands/score/selecting.h"
#include "ui/dialogs/manual.h"
#include "ui/dialogs/preferences.h"
#include "ui/state/units.h"
#include "ui/window/work/channel.h"
#include "ui/window/work/compose.h"
#include "ui/window/work/formant-keys.h"

#include <glib/gi18n.h>

#define FIFTH 1.5

static void ask_open(const VmTargets *targets)
{
    vm_opener_ask(targets->opener);
}

static void save(const VmTargets *targets)
{
    vm_saver_save(targets->saver);
}

static void save_as(const VmTargets *targets)
{
    vm_saver_save_as(targets->saver);
}

static void ask_export(const VmTargets *targets)
{
    vm_exporter_ask(targets->exporter);
}

static void ask_import(const VmTargets *targets)
{
    vm_importer_ask(targets->importer);
}

static void ask_channel(const VmTargets *targets)
{
    vm_ask_channel(targets->place, targets->opener);
}

static void ask_analyse(const VmTargets *targets)
{
    vm_analyser_ask(targets->analyser);
}

static void ask_source(const VmTargets *targets)
{
    vm_compose_ask_source(targets->place);
}

static void show_preferences(const VmTargets *targets)
{
    vm_preferences_show(targets->place->window, targets->place->settings,
                        vm_transport_get_player(targets->place->transport));
}

static void show_manual(const VmTargets *targets)
{
    vm_manual_show(targets->place->window);
}

static void remove_text(const VmTargets *targets)
{
    vm_document_remove_tiers(vm_view_get_document(targets->place->view));
}

static void scale_pitch(const VmTargets *targets, double ratio)
{
    if (!vm_editing_scale_pitch(targets->place->view, ratio))
        vm_toasts_tell(targets->place->toasts,
                       _("That would take the pitch outside %.0f to %.0f Hz"),
                       (double)VM_PITCH_MIN_HZ, (double)VM_PITCH_MAX_HZ);
}

static void shift_by_octave(const VmTargets *targets, int direction)
{
    scale_pitch(targets, exp2(direction));
}

static void shift_by_fifth(const VmTargets *targets, int direction)
{
    scale_pitch(targets, pow(FIFTH, direction));
}

/* Zoomed out, one key settles more than can have been looked at. */
static void keep(const VmTargets *targets)
{
    VmView *view = targets->place->view;
    double rate_hz = vm_view_get_state(view)->sound->rate_hz;
    g_autofree char *duration =
        vm_format_duration((double)vm_span_length(vm_view_get_visible(view)) / rate_hz);

    if (!vm_reviewing_is_close_enough(view) && vm_reviewing_find_current(view) < 0)
        vm_toasts_tell(targets->place->toasts,
                       _("Marked all %s in view as checked; Ctrl+Z takes that back"), duration);
    vm_reviewing_keep(view);
}

static void hear_other(const VmTargets *targets)
{
    vm_reviewing_hear_other(targets->place->view, targets->place->transport);
}

static void uncheck(const VmTargets *targets)
{
    if (vm_editing_uncheck(targets->place->view))
        vm_toasts_tell(targets->place->toasts,
                       _("Edited labels stay; Shift+Backspace restores the automatic ones"));
}

static void step_history(const VmTargets *targets, int direction)
{
    vm_history_step(targets->score, direction);
}

static void show_score(VmView *view, int shown)
{
    vm_score_view_set_shown(vm_score_view_of(view), shown);
}

static void show_formants(const VmTargets *targets)
{
    show_score(targets->place->view, FALSE);
    vm_timeline_show_formants(targets->timeline);
    vm_targets_focus_lanes(targets);
}

static void choose_formant(const VmTargets *targets, int direction)
{
    vm_formant_keys_choose(targets->place, direction);
}

static void shift_formant(const VmTargets *targets, int direction)
{
    vm_formant_keys_step(targets->place, VM_FORMANT_SHIFT, direction);
}

static void widen_formant(const VmTargets *targets, int direction)
{
    vm_formant_keys_step(targets->place, VM_FORMANT_WIDTH, direction);
}

static void show_menu(const VmTargets *targets)
{
    if (vm_score_view_is_shown(targets->score->view))
        vm_score_page_show_menu(targets->score_page);
    else
        vm_timeline_show_menu(targets->timeline);
}

static void play_signal(const VmTargets *targets, int signal)
{
    if (vm_score_view_is_shown(targets->score->view))
        vm_score_play_signal(targets->score, signal);
    else
        vm_transport_play(targets->place->transport, signal);
}

/* Ends one thing, the most fleeting first. */
static void stop(const VmTargets *targets)
{
    gboolean has_document = vm_view_get_document(targets->place->view) != NULL;

    if (vm_opener_is_busy(targets->opener))
        vm_opener_cancel(targets->opener);
    else if (vm_view_is_dragging(targets->place->view))
        vm_view_set_dragging(targets->place->view, FALSE);
    else if (vm_transport_is_playing(targets->place->transport))
        vm_transport_stop(targets->place->transport);
    else if (has_document && !gtk_widget_is_focus(vm_targets_get_lanes(targets)))
        vm_targets_focus_lanes(targets);
    else if (vm_score_view_has_mode(targets->score->view, VM_SCORE_MODE_ENTRY))
        vm_score_view_set_mode(targets->score->view, VM_SCORE_MODE_ENTRY, FALSE);
    else if (vm_score_view_is_shown(targets->score->view))
        vm_score_select_none(targets->score, 0);
    else if (has_document)
        vm_view_set_cursor(targets->place->view, vm_view_get_cursor(targets->place->view));
}

const VmAction vm_actions[] = {
    {"win.open", "<Control>o", EITHER_VIEW | NOT_DRAGGING, .on_window = ask_open},
    {"win.save", "<Control>s", EITHER_VIEW | CAN_EDIT | NOT_SAVING, .on_window = save},
    {"win.save-as", "<Control><Shift>s", EITHER_VIEW | CAN_EDIT | NOT_SAVING, .on_window = save_as},
    {"win.export", "<Control>e", EITHER_VIEW | CAN_EDIT, .on_window = ask_export},
    {"win.import", "<Control>i", EITHER_VIEW | CAN_EDIT, .on_window = ask_import},
    {"win.channel", "<Control>h", EITHER_VIEW | CAN_EDIT, .on_window = ask_channel},
    {"win.remove-text", "<Control>Delete", CAN_EDIT | HAS_TEXT, .on_window = remove_text},
    {"win.preferences", "<Control>comma", EITHER_VIEW | NOT_DRAGGING,
     .on_window = show_preferences},
    {"win.manual", "F1", EITHER_VIEW | NOT_DRAGGING, .on_window = show_manual},
    {"win.context-menu", "Menu <Shift>F10", EITHER_VIEW | CAN_EDIT, .on_window = show_menu},
    {"window.close", "<Control>q <Control>w", .needs = 0},

    {"win.undo", "<Control>z", EITHER_VIEW | CAN_EDIT | CAN_UNDO, -1,
     .on_window_with = step_history},
    {"win.redo", "<Control><Shift>z <Control>y", EITHER_VIEW | CAN_EDIT | CAN_REDO, +1,
     .on_window_with = step_history},
    {"win.label-voiced", "v", CAN_EDIT, VM_LABEL_VOICED, .on_view_with = vm_editing_label},
    {"win.label-unvoiced", "u", CAN_EDIT, VM_LABEL_UNVOICED, .on_view_with = vm_editing_label},
    {"win.label-silent", "s", CAN_EDIT, VM_LABEL_SILENT, .on_view_with = vm_editing_label},
    {"win.uncheck", "<Shift>Return <Shift>KP_Enter", CAN_EDIT, .on_window = uncheck},
    {"win.restore-labels", "<Shift>BackSpace", CAN_EDIT, .on_view = vm_editing_restore_labels},
    {"win.boundary-earlier", "<Alt>Left", CAN_EDIT, -1, .on_view_with = vm_editing_nudge_boundary},
    {"win.boundary-later", "<Alt>Right", CAN_EDIT, +1, .on_view_with = vm_editing_nudge_boundary},
    {"win.octave-up", "<Control>Up", CAN_EDIT, +1, .on_window_with = shift_by_octave},
    {"win.octave-down", "<Control>Down", CAN_EDIT, -1, .on_window_with = shift_by_octave},
    {"win.fifth-up", "<Control><Shift>Up", CAN_EDIT, +1, .on_window_with = shift_by_fifth},
    {"win.fifth-down", "<Control><Shift>Down", CAN_EDIT, -1, .on_window_with = shift_by_fifth},
    {"win.candidate-above", "<Alt>Up", CAN_EDIT, +1, .on_view_with = vm_editing_step_candidate},
    {"win.candidate-below", "<Alt>Down", CAN_EDIT, -1, .on_view_with = vm_editing_step_candidate},
    {"win.interpolate-pitch", "i", CAN_EDIT, .on_view = vm_editing_interpolate_pitch},
    {"win.restore-pitch", "BackSpace", CAN_EDIT, .on_view = vm_editing_restore_pitch},
    {"win.draw", "d", .needs = 0},

    {"win.next-doubt", "n", CAN_EDIT | HAS_DOUBTS, +1, .on_view_with = vm_reviewing_step},
    {"win.previous-doubt", "<Shift>n", CAN_EDIT | HAS_DOUBTS, -1,
     .on_view_with = vm_reviewing_step},
    {"win.keep", "Return KP_Enter", CAN_EDIT, .on_window = keep},
    {"win.take-other", "a", CAN_EDIT | AT_DOUBT, .on_view = vm_reviewing_take_other},
    {"win.hear-other", "t", HAS_DOCUMENT | AT_DOUBT, .on_window = hear_other},
    {"win.minor-doubts", "m", CAN_EDIT | HAS_MINOR_DOUBTS, .on_view = vm_reviewing_toggle_minor},
    {"win.analyse", "<Control>r", CAN_EDIT | NOT_ANALYSING, .on_window = ask_analyse},
    {"win.play-doubts", "p", .needs = 0},

    {"win.edit-breakpoint", "k", CAN_EDIT | HAS_CURVE, .on_timeline = vm_timeline_edit_breakpoint},
    {"win.delete-breakpoint", "Delete KP_Delete", CAN_EDIT | HAS_CURVE,
     .on_view = vm_composing_delete},
    {"win.previous-breakpoint", "comma", CAN_EDIT | HAS_CURVE, -1,
     .on_view_with = vm_composing_step},
    {"win.next-breakpoint", "period", CAN_EDIT | HAS_CURVE, +1, .on_view_with = vm_composing_step},
    {"win.previous-curve", "<Shift>Up", CAN_EDIT | HAS_CURVE, -1,
     .on_view_with = vm_composing_step_curve},
    {"win.next-curve", "<Shift>Down", CAN_EDIT | HAS_CURVE, +1,
     .on_view_with = vm_composing_step_curve},
    {"win.show-formants", "", EITHER_VIEW | CAN_EDIT, .on_window = show_formants},
    {"win.next-formant", "g", CAN_EDIT, +1, .on_window_with = choose_formant},
    {"win.previous-formant", "<Shift>g", CAN_EDIT, -1, .on_window_with = choose_formant},
    {"win.formant-higher", "h", CAN_EDIT, +1, .on_window_with = shift_formant},
    {"win.formant-lower", "<Shift>h", CAN_EDIT, -1, .on_window_with = shift_formant},
    {"win.formant-wider", "w", CAN_EDIT, +1, .on_window_with = widen_formant},
    {"win.formant-narrower", "<Shift>w", CAN_EDIT, -1, .on_window_with = widen_formant},
    {"win.choose-source", "<Control><Shift>o", CAN_EDIT, .on_window = ask_source},

    {"win.previous-window", "Page_Up KP_Page_Up", CAN_EDIT, -1, .on_view_with = vm_go_window},
    {"win.next-window", "Page_Down KP_Page_Down", CAN_EDIT, +1, .on_view_with = vm_go_window},
    {"win.go-start", "Home KP_Home", CAN_EDIT, -1, .on_view_with = vm_go_end},
    {"win.go-end", "End KP_End", CAN_EDIT, +1, .on_view_with = vm_go_end},
    {"win.previous-period", "Left KP_Left", CAN_EDIT, -1, .on_view_with = vm_go_period},
    {"win.next-period", "Right KP_Right", CAN_EDIT, +1, .on_view_with = vm_go_period},
    {"win.previous-segment", "bracketleft", CAN_EDIT, -1, .on_view_with = vm_go_segment},
    {"win.next-segment", "bracketright", CAN_EDIT, +1, .on_view_with = vm_go_segment},
    {"win.select-earlier", "<Shift>Left", CAN_EDIT, -1, .on_view_with = vm_select_period},
    {"win.select-later", "<Shift>Right", CAN_EDIT, +1, .on_view_with = vm_select_period},
    {"win.select-all", "<Control>a", CAN_EDIT, .on_view = vm_select_all},

    {"win.show-correct", "<Control>1", EITHER_VIEW | HAS_DOCUMENT, FALSE,
     .on_view_with = show_score},
    {"win.show-score", "<Control>2", EITHER_VIEW | HAS_DOCUMENT, TRUE, .on_view_with = show_score},
    {"win.zoom-in", "plus equal KP_Add <Control>plus", HAS_DOCUMENT, -1,
     .on_view_with = vm_zoom_step},
    {"win.zoom-out", "minus KP_Subtract <Control>minus", HAS_DOCUMENT, +1,
     .on_view_with = vm_zoom_step},
    {"win.zoom-window", "0 KP_0 <Control>0", HAS_DOCUMENT, .on_view = vm_zoom_to_window},
    {"win.zoom-fit", "f", HAS_DOCUMENT, .on_view = vm_zoom_to_fit},
    {"win.arrangement::stacked", "1", .needs = 0},
    {"win.arrangement::side-by-side", "2", .needs = 0},
    {"win.arrangement::overlaid", "3", .needs = 0},
    {"win.show-spectrograms", "4", .needs = 0},
    {"win.show-two-pole", "5", .needs = 0},
    {"win.show-spectrum", "6", .needs = 0},
    {"win.show-text", "7", .needs = 0},
    {"win.show-sidebar", "F9", .needs = 0},
    {"win.sidebar-page::review", "<Alt>1", .needs = 0},
    {"win.sidebar-page::voice", "<Alt>2", .needs = 0},
    {"win.sidebar-page::compose", "<Alt>3", .needs = 0},
    {"win.focus-lanes", "", EITHER_VIEW | HAS_DOCUMENT, .on_window = vm_targets_focus_lanes},

    {"win.lane-above", "Up KP_Up", CAN_EDIT | KEYS_IN_LANES, -1,
     .on_timeline_with = vm_timeline_step_lane},
    {"win.lane-below", "Down KP_Down", CAN_EDIT | KEYS_IN_LANES, +1,
     .on_timeline_with = vm_timeline_step_lane},
    {"win.whole-height", "z", CAN_EDIT, .on_timeline = vm_timeline_toggle_whole},
    {"win.fold-lane", "x", CAN_EDIT, .on_timeline = vm_timeline_toggle_fold},
    {"win.reset-lanes", "<Shift>z", CAN_EDIT, .on_timeline = vm_timeline_reset_lanes},
    {"win.scale-in", "<Alt>plus <Alt>equal <Alt>KP_Add", CAN_EDIT, -1,
     .on_timeline_with = vm_timeline_zoom_scale},
    {"win.scale-out", "<Alt>minus <Alt>KP_Subtract", CAN_EDIT, +1,
     .on_timeline_with = vm_timeline_zoom_scale},
    {"win.scale-up", "<Alt>Page_Up", CAN_EDIT, +1, .on_timeline_with = vm_timeline_move_scale},
    {"win.scale-down", "<Alt>Page_Down", CAN_EDIT, -1, .on_timeline_with = vm_timeline_move_scale},
    {"win.scale-fit", "<Alt>0 <Alt>KP_0", CAN_EDIT, .on_timeline = vm_timeline_fit_scale},

    {"win.play-original", "o", EITHER_VIEW | HAS_DOCUMENT, VM_SIGNAL_ORIGINAL,
     .on_window_with = play_signal},
    {"win.play-replica", "r", EITHER_VIEW | HAS_DOCUMENT, VM_SIGNAL_REPLICA,
     .on_window_with = play_signal},
    {"win.play-result", "c", EITHER_VIEW | HAS_DOCUMENT, VM_SIGNAL_RESULT,
     .on_window_with = play_signal},
    {"win.play", "space", EITHER_VIEW | HAS_DOCUMENT, .on_transport = vm_transport_toggle},
    {"win.compare", "b", HAS_DOCUMENT, .on_transport = vm_transport_compare},
    {"win.play-onward", "<Shift>space", EITHER_VIEW | HAS_DOCUMENT,
     .on_transport = vm_transport_play_onward},
    {"win.loop", "l", EITHER_VIEW | HAS_DOCUMENT, .on_transport = vm_transport_toggle_loop},
    {"win.stop", "Escape", EITHER_VIEW, .on_window = stop},
};

const gsize vm_n_actions = G_N_ELEMENTS(vm_actions);
