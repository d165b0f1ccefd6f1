#include "ui/commands/score/parts.h"

#include <glib/gi18n.h>

static VmPart *get_current(VmScoreContext *context)
{
    return vm_score_get_part(vm_score_view_get_score(context->view),
                             vm_score_view_get_part(context->view));
}

void vm_parts_step(VmScoreContext *context, int direction)
{
    int n_parts = (int)vm_score_view_get_score(context->view)->parts->len;

    vm_score_view_select(context->view, NULL, 0);
    vm_score_view_set_part(context->view,
                           (vm_score_view_get_part(context->view) + direction + n_parts) % n_parts);
}

void vm_parts_add(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    int part = vm_score_add_part(draft->edit.score);

    if (vm_score_commit(context, draft, _("Add Part")))
        vm_score_view_set_part(context->view, part);
}

void vm_parts_set_muted(VmScoreContext *context, int part, gboolean is_muted)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_score_get_part(draft->edit.score, part)->is_muted = is_muted;
    vm_score_commit(context, draft, is_muted ? _("Mute Part") : _("Unmute Part"));
}

void vm_parts_set_solo(VmScoreContext *context, int part, gboolean is_solo)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_score_get_part(draft->edit.score, part)->is_solo = is_solo;
    vm_score_commit(context, draft, is_solo ? _("Solo Part") : _("End Solo"));
}

void vm_parts_toggle_mute(VmScoreContext *context, int unused)
{
    vm_parts_set_muted(context, vm_score_view_get_part(context->view),
                       !get_current(context)->is_muted);
}

void vm_parts_toggle_solo(VmScoreContext *context, int unused)
{
    vm_parts_set_solo(context, vm_score_view_get_part(context->view),
                      !get_current(context)->is_solo);
}

void vm_parts_remove(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    g_autofree char *name = g_strdup(get_current(context)->name);
    guint n_clips = draft->edit.score->clips->len;

    vm_score_remove_part(draft->edit.score, vm_score_view_get_part(context->view));
    n_clips -= draft->edit.score->clips->len;
    if (vm_score_commit(context, draft, _("Remove Part")) && n_clips > 0)
        vm_score_tell(context,
                      ngettext("Removed “%s” and its %u clip; Ctrl+Z takes that back",
                               "Removed “%s” and its %u clips; Ctrl+Z takes that back", n_clips),
                      name, n_clips);
}

void vm_parts_rename(VmScoreContext *context, int part, const char *name)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    g_autofree char *trimmed = g_strstrip(g_strdelimit(g_strdup(name), "\t\r\n", ' '));
    VmPart *renamed = vm_score_get_part(draft->edit.score, part);
    int namesake = vm_score_find_part(draft->edit.score, trimmed);

    if (*trimmed == '\0') {
        vm_score_tell(context, _("A part needs a name"));
    } else if (namesake >= 0 && namesake != part) {
        vm_score_tell(context, _("Another part is called “%s”"), trimmed);
    } else {
        g_free(renamed->name);
        renamed->name = g_steal_pointer(&trimmed);
        vm_score_commit(context, draft, _("Rename Part"));
    }
}

void vm_parts_receive(VmScoreContext *context, int part)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    VmScore *score = draft->edit.score;

    if (part == (int)score->parts->len)
        vm_score_add_part(score);
    vm_clips_set_part(&draft->edit, part);
    if (draft->edit.has_changed_part)
        vm_score_tell(context, _("“%s” has other clips at that time"),
                      vm_score_get_part(score, part)->name);
    else if (vm_score_commit(context, draft, _("Change Part")))
        vm_score_view_set_part(context->view, part);
}

void vm_parts_pass_on(VmScoreContext *context, int unused)
{
    const VmScore *score = vm_score_view_get_score(context->view);
    int part = vm_score_get_clip(score, (guint)vm_score_view_find_selected(context->view))->part;

    for (part++; part < (int)score->parts->len; part++) {
        g_autoptr(VmScoreDraft) trial = vm_score_draft_new(context);

        vm_clips_set_part(&trial->edit, part);
        if (!trial->edit.has_changed_part)
            break;
    }
    vm_parts_receive(context, part);
}
