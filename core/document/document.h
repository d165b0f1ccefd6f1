/* An open recording with its labels, pitch and settings, their history, and the replica that
 * follows them. The editor and the command line both work through it. It may be opened on any
 * thread, and then belongs to the main one. Positions are samples of the recording.
 *
 * Signals:
 *   changed (guint changes)   after each edit, undo, redo and save; a mask of VmChange
 *   rendered ()               more of the replica, the result, the score, the differences or the
 *                             formants is ready
 */
#pragma once

#include "core/document/composition.h"
#include "core/document/edit-pitch.h"
#include "core/document/export-sound.h"
#include "core/document/formant-cache.h"
#include "core/document/open.h"
#include "core/document/other-answer.h"
#include "core/document/reanalysis.h"
#include "core/document/waves.h"
#include "core/formats/import/import.h"

typedef enum {
    VM_CHANGE_LABELS = 1 << 0,
    VM_CHANGE_PITCH = 1 << 1, /* and with it the marks */
    VM_CHANGE_SETTINGS = 1 << 2,
    VM_CHANGE_SAVED = 1 << 3,
    VM_CHANGE_ANALYSIS = 1 << 4, /* and with it the review queue, whose ranks start anew */
    VM_CHANGE_RESULT = 1 << 5,   /* the result is another wave, of another length */
    VM_CHANGE_TIERS = 1 << 6,
    VM_CHANGE_QUEUE = 1 << 7, /* the minor doubts were shown or hidden */
    VM_CHANGE_SCORE = 1 << 8,
} VmChange;

#define VM_TYPE_DOCUMENT (vm_document_get_type())
G_DECLARE_FINAL_TYPE(VmDocument, vm_document, VM, DOCUMENT, GObject)

/* Opens a project, or a sound file, which it analyses. `options` may be NULL. */
VmDocument *vm_document_open(const char *path, const VmOpenOptions *options, GPtrArray *notices,
                             const VmJob *job, GError **error);

/* The present state, borrowed until the next change; copy it to keep it or to hand it to a
 * thread. */
const VmSnapshot *vm_document_get_state(VmDocument *self);

/* Saving is vm_snapshot_save(), on any thread, and then this with the same snapshot. */
void vm_document_mark_saved(VmDocument *self, const VmSnapshot *saved, const char *path);
/* Makes it unsaved work on the project at `path`, as that was at `stamp`; or with NULL, on none. */
void vm_document_mark_restored(VmDocument *self, const char *path, const char *stamp);
/* Whether edits were made since it was opened or saved. Undoing back to there clears it. */
gboolean vm_document_is_modified(VmDocument *self);

/* Edits. Each is one step of undo, and none if it changes nothing. */

void vm_document_set_label(VmDocument *self, VmSpan span, VmLabel label);
/* Moves the boundary between two segments from sample `from` towards `to`, as far as the end of
 * the segment that it eats into. Returns where it went. */
gint64 vm_document_move_boundary(VmDocument *self, gint64 from, gint64 to);
/* Approves what is still automatic within `span`. */
void vm_document_check(VmDocument *self, VmSpan span);
/* These two are described in edit-labels.h. Both reopen the doubts that they make automatic. */
void vm_document_uncheck(VmDocument *self, VmSpan span);
void vm_document_restore_labels(VmDocument *self, VmSpan span);
/* Gives a doubt its other answer, and approves the rest of `seen`, which holds it. */
void vm_document_take_other_answer(VmDocument *self, const VmDoubt *doubt, VmSpan seen);

/* These five are described in edit-pitch.h. */
void vm_document_scale_pitch(VmDocument *self, VmSpan span, double ratio);
void vm_document_interpolate_pitch(VmDocument *self, VmSpan span);
void vm_document_draw_pitch(VmDocument *self, const VmStrokePoint *stroke, gsize n_points);
void vm_document_choose_candidate(VmDocument *self, VmStrokePoint point, VmSpan bounds);
void vm_document_restore_pitch(VmDocument *self, VmSpan span);

/* `import` is from vm_import_read(), for this recording. */
void vm_document_import(VmDocument *self, const VmImport *import);
void vm_document_remove_tiers(VmDocument *self);
/* Takes the result of vm_reanalyse(), and changes only what is neither checked nor edited. */
void vm_document_adopt_analysis(VmDocument *self, VmReanalysis *reanalysis);
/* Sets settings of VM_SCOPE_VOICE and VM_SCOPE_COMPOSITION, given as for vm_settings_set_all(). A
 * new source is read there and then, unless it was offered first. */
gboolean vm_document_set_settings(VmDocument *self, const char *const *pairs, GError **error);
/* Takes a source from vm_source_open(), to be used whenever the settings name it. */
void vm_document_offer_source(VmDocument *self, const char *name, VmSource *source);

/* Replaces the score with a changed vm_score_copy() of it, which this sorts and shares. `name` is
 * static, for the Undo menu. Fails, and changes nothing, beyond the limits of a score. In a
 * gesture, copy the score that it began with. */
gboolean vm_document_set_score(VmDocument *self, VmScore *score, const char *name, GError **error);
/* Fails as that would: also if there is not the memory to play the score. */
gboolean vm_document_check_score(VmDocument *self, const VmScore *score, GError **error);
/* A take that a new score or an import names is read there and then, unless it was offered first.
 * This takes up those from vm_snapshot_open_takes(), in place of any that were read before. */
void vm_document_offer_takes(VmDocument *self, const GPtrArray *takes);

/* Between these calls each edit replaces the one before it, so that a drag describes its whole
 * effect on the state that it began with, and leaves one step of undo. */
void vm_document_begin_gesture(VmDocument *self);
void vm_document_end_gesture(VmDocument *self, gboolean keep);

/* What undo or redo would take back or repeat, for people to read; NULL if there is nothing. */
const char *vm_document_get_undo_name(VmDocument *self);
const char *vm_document_get_redo_name(VmDocument *self);
/* Each returns the samples concerned: an empty span if the step had no one place. */
VmSpan vm_document_undo(VmDocument *self);
VmSpan vm_document_redo(VmDocument *self);

/* Finds the doubts. Call it once, before any edit, on the thread that opens. */
gboolean vm_document_prepare_review(VmDocument *self, const VmJob *job, GError **error);
/* Borrowed until the next change. */
const VmReview *vm_document_get_review(VmDocument *self);
/* As vm_review_show_minor(). It is no edit: it is neither saved nor undone. */
void vm_document_show_minor_doubts(VmDocument *self, gboolean shown);
/* Of the doubt of that rank; borrowed until the next change or the next call. It is rendered here,
 * and kept until two others are asked for or an edit reaches it. */
VmOtherAnswer *vm_document_get_other_answer(VmDocument *self, int rank);
/* Asks for it likewise, but leaves it to a thread. */
void vm_document_prepare_other_answer(VmDocument *self, int rank);

/* Live rendering, for the editor. */

/* Makes the waves. Call it once; it is slow enough to belong on the thread that opens. */
void vm_document_prepare_waves(VmDocument *self);
/* The same, with each rendered wave holding about `n_most` of its samples. */
void vm_document_prepare_waves_within(VmDocument *self, gint64 n_most);
/* Borrowed. The result is in samples of its own: see vm_treatment_to_result() and the state's
 * treatment. */
VmWave *vm_document_get_wave(VmDocument *self, VmSignal signal);
/* Borrowed. It is to be told when the score is shown or played. */
VmLiveScore *vm_document_get_live_score(VmDocument *self);
/* Borrowed. */
VmDifferenceTrack *vm_document_get_differences(VmDocument *self);
/* Borrowed. It costs nothing until it is first asked for. */
VmFormantCache *vm_document_get_formants(VmDocument *self);
/* Says which samples are in view or about to be played, and starts the rendering. About a second
 * at the start of the focus is up to date whenever this call, or an edit, returns; so is all of a
 * small edit. The rest follows in the background, from the focus on, while the main loop runs. */
void vm_document_set_focus(VmDocument *self, VmSpan span);
/* The result is rendered in the background only. This brings the first second of `span`, in the
 * result's samples, up to date before it is played. */
void vm_document_render_result_now(VmDocument *self, VmSpan span);
/* The share of the replica and the result that is up to date: 1 when nothing is left to render. */
double vm_document_get_rendered_share(VmDocument *self);
