/* The user's language, for both programs. */
#pragma once

#include <glib/gi18n.h>
#include <locale.h>

static inline void vm_set_up_language(void)
{
    (void)setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, VM_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
