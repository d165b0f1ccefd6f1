#include "ui/sidebar/doubt-card.h"

#include "core/review/question.h"
#include "ui/commands/reviewing.h"
#include "ui/sidebar/key-button.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

struct _VmDoubtCard {
    AdwBin parent_instance;

    GtkStack *pages;
    GtkLabel *question;
    GtkInscription *detail;
    VmKeyButton *keep;
    VmKeyButton *other;
    GtkLabel *situation;
    GtkLabel *advice;
};

G_DEFINE_FINAL_TYPE(VmDoubtCard, vm_doubt_card, ADW_TYPE_BIN)

static char *describe_doubt(const VmDoubt *doubt, double rate_hz)
{
    g_autofree char *duration = vm_format_duration((double)vm_span_length(doubt->span) / rate_hz);
    g_autofree char *time = vm_format_time((double)doubt->span.start / rate_hz, 2);
    g_autofree char *chance = vm_describe_chance(doubt->likelihood);

    return g_strdup_printf(_("%s at %s s · %s"), duration, time, chance);
}

static void show_question(VmDoubtCard *self, const VmDoubt *doubt, const VmProject *project)
{
    VmQuestion question = vm_question_for(doubt, project->labels);

    vm_show_text(self->question, g_strdup(question.text));
    vm_inscribe(self->detail, describe_doubt(doubt, project->rate_hz));
    vm_key_button_set_text(self->keep, question.keep);
    vm_key_button_set_text(self->other, question.other);
    if (doubt->is_likelier)
        gtk_widget_add_css_class(GTK_WIDGET(self->other), "suggested-action");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self->other), "suggested-action");
    gtk_stack_set_visible_child_name(self->pages, "question");
}

static void show_idle(VmDoubtCard *self, const char *situation, const char *advice)
{
    vm_show_text(self->situation, g_strdup(situation));
    vm_show_text(self->advice, g_strdup(advice));
    gtk_stack_set_visible_child_name(self->pages, "idle");
}

void vm_doubt_card_update(VmDoubtCard *self, VmView *view)
{
    const VmReview *review = vm_document_get_review(vm_view_get_document(view));
    int rank = vm_reviewing_find_current(view);
    int last = vm_view_get_doubt(view);

    if (rank >= 0)
        show_question(self, vm_review_get_doubt(review, rank), vm_view_get_state(view)->project);
    else if (vm_reviewing_is_finished(view))
        gtk_stack_set_visible_child_name(self->pages, "finished");
    else if (last < 0)
        show_idle(self, _("Ready to review"), _("Each doubt is a question with two answers"));
    else if (vm_view_is_doubt_selected(view) && !vm_review_is_open(review, last) &&
             last < vm_review_get_n_doubts(review))
        show_idle(self, _("This one is settled"), _("Press Enter to go on"));
    else
        show_idle(self, _("No doubt is in view"), _("Press N for the next"));
}

static void vm_doubt_card_class_init(VmDoubtCardClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    g_type_ensure(VM_TYPE_KEY_BUTTON);
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/doubt-card.ui");
    gtk_widget_class_bind_template_child(widget_class, VmDoubtCard, pages);
    gtk_widget_class_bind_template_child(widget_class, VmDoubtCard, question);
    gtk_widget_class_bind_template_child(widget_class, VmDoubtCard, detail);
    gtk_widget_class_bind_template_child(widget_class, VmDoubtCard, keep);
    gtk_widget_class_bind_template_child(widget_class, VmDoubtCard, other);
    gtk_widget_class_bind_template_child(widget_class, VmDoubtCard, situation);
    gtk_widget_class_bind_template_child(widget_class, VmDoubtCard, advice);
}

static void vm_doubt_card_init(VmDoubtCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
