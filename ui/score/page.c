#include "ui/score/page.h"

struct _VmScorePage {
    AdwBin parent_instance;

    VmScoreView *view;
};

G_DEFINE_FINAL_TYPE(VmScorePage, vm_score_page, ADW_TYPE_BIN)

static void vm_score_page_class_init(VmScorePageClass *klass)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "score");
}

static void vm_score_page_init(VmScorePage *self)
{
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
}

void vm_score_page_follow(VmScorePage *self, VmScoreView *view)
{
    self->view = view;
}
