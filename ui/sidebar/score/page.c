#include "ui/sidebar/score/page.h"

#include "ui/sidebar/score/groups.h"
#include "ui/sidebar/setting-rows.h"

#include <glib/gi18n.h>

GtkWidget *vm_score_sidebar_page_new(VmScoreContext *context)
{
    GtkWidget *page = vm_setting_page_new();

    gtk_widget_add_css_class(page, "score-settings");
    vm_parts_group_fill(vm_setting_page_add_group(page, _("Parts")), context);
    vm_clips_group_fill(vm_setting_page_add_group(page, NULL), context);
    vm_joins_group_fill(vm_setting_page_add_group(page, _("Joins and Notes")), context);
    return page;
}
