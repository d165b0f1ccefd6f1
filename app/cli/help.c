#include "app/cli/help.h"

#include "app/cli/options.h"

#include <glib/gi18n.h>

#define PAGE_WIDTH 80
#define TERM_WIDTH 26
#define SUMMARY_INDENT 6

/* Fills lines from `indent` on, the first of which has reached `column` already. */
static void add_wrapped(GString *text, const char *prose, int column, int indent)
{
    g_auto(GStrv) words = g_strsplit(prose, " ", -1);
    for (char **word = words; *word; word++) {
        const int width = (int)g_utf8_strlen(*word, -1);
        if (column >= indent && column > 0 && (word == words || column + 1 + width > PAGE_WIDTH)) {
            g_string_append_c(text, '\n');
            column = 0;
        }
        const int gap = MAX(indent - column, column > 0);
        g_string_append_printf(text, "%*s%s", gap, "", *word);
        column += gap + width;
    }
    g_string_append_c(text, '\n');
}

static void add_paragraph(GString *text, const char *prose)
{
    g_string_append_c(text, '\n');
    add_wrapped(text, prose, 0, 0);
}

static void add_term(GString *text, const char *term, const char *meaning)
{
    g_string_append_printf(text, "  %s", term);
    add_wrapped(text, meaning, 2 + (int)g_utf8_strlen(term, -1), TERM_WIDTH);
}

static void add_options(GString *text, const VmCommand *command)
{
    g_string_append_printf(text, "\n%s\n", _("Options:"));
    for (const VmOption *option = vm_options; option->name; option++) {
        if (!vm_command_takes(command, option))
            continue;
        g_autoptr(GString) term = g_string_new(NULL);
        if (option->letter)
            g_string_append_printf(term, "-%c, ", option->letter);
        g_string_append_printf(term, "--%s", option->name);
        if (option->placeholder)
            g_string_append_printf(term, " %s", option->placeholder);
        add_term(text, term->str, _(option->help));
    }
}

static void add_formats(GString *text)
{
    g_string_append_printf(text, "\n%s\n", _("Formats:"));
    for (gsize i = 0; i < vm_export_count_formats(); i++)
        add_term(text, vm_export_get_format(i)->name, _(vm_export_get_format(i)->title));
}

static void add_settings(GString *text)
{
    g_autoptr(VmSettings) defaults = vm_settings_new();
    g_string_append_printf(text, "\n%s\n", _("Settings:"));
    for (gsize i = 0; i < vm_settings_count(); i++) {
        const VmSettingInfo *info = vm_settings_get_info(i);
        g_autofree char *values =
            info->choices ? g_strjoinv("|", (char **)info->choices) : g_strdup(info->placeholder);
        g_autofree char *term = info->is_switch
                                    ? g_strdup_printf("--%s, --no-%s", info->name, info->name)
                                    : g_strdup_printf("--%s %s", info->name, values);
        g_autofree char *initial = vm_settings_dup_value(defaults, info->name);
        g_autofree char *meaning = g_strdup_printf(_("%s (default: %s)"), _(info->help), initial);
        add_term(text, term, meaning);
    }
    add_paragraph(text,
                  _("C is a number, or a curve over the recording's time such as 0=0,1.5=7,3=7."));
}

void vm_help_overview(GString *text, const VmCommand *const *commands)
{
    g_string_append_printf(text, _("Usage: %s COMMAND ...\n"), VM_CLI_NAME);
    add_paragraph(text, _("Labels a recorded voice as voiced (V), unvoiced (U) or silent (S), and "
                          "resynthesises it. INPUT is a sound file, which is analysed on the "
                          "spot, or a project."));
    g_string_append_printf(text, "\n%s\n", _("Commands:"));
    for (; *commands; commands++) {
        g_string_append_printf(text, "  %s %s\n", (*commands)->name, (*commands)->synopsis);
        add_wrapped(text, _((*commands)->summary), 0, SUMMARY_INDENT);
    }
    g_string_append_printf(text, "\n%s\n", _("Options:"));
    add_term(text, "-h, --help", _("Show this help, or after a command, its own"));
    add_term(text, "--version", _("Show the version"));
    add_formats(text);
    add_settings(text);
    add_paragraph(text, _("The exit status is 0 on success, 1 on bad input or a failure, and 2 on "
                          "bad usage."));
}

void vm_help_command(GString *text, const VmCommand *command)
{
    g_string_append_printf(text, _("Usage: %s %s %s\n"), VM_CLI_NAME, command->name,
                           command->synopsis);
    g_autofree char *prose = g_strdup_printf("%s. %s", _(command->summary), _(command->details));
    add_paragraph(text, prose);
    add_options(text, command);
    if (command->takes & VM_TAKES_FORMAT)
        add_formats(text);
    if (command->takes & VM_TAKES_SETTINGS)
        add_settings(text);
}
