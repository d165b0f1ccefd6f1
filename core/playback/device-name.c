#include "core/playback/device-name.h"

static char *dup_without_card(const char *name)
{
    g_autoptr(GRegex) card = g_regex_new("(?<=hw:)[0-9]+(?=,[0-9]+\\)$)", 0, 0, NULL);
    return g_regex_replace_literal(card, name, -1, 0, "", 0, NULL);
}

int vm_device_name_find(const char *const *names, const char *wanted)
{
    if (!wanted)
        return -1;
    g_autofree char *wanted_rest = dup_without_card(wanted);
    int alike = -1;
    for (int i = 0; names[i]; i++) {
        if (g_str_equal(names[i], wanted))
            return i;
        g_autofree char *rest = dup_without_card(names[i]);
        if (alike < 0 && g_str_equal(rest, wanted_rest))
            alike = i;
    }
    return alike;
}
