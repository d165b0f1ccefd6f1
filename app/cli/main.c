#include "app/cli/batch.h"
#include "app/cli/console.h"
#include "app/cli/help.h"
#include "app/cli/options.h"
#include "app/language.h"
#include "core/base/memory.h"
#include "core/base/shortage.h"
#include "core/formats/files/output.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#define EXIT_USAGE 2

static const VmCommand *const commands[] = {
    &vm_command_analyze,
    &vm_command_label,
    &vm_command_uncheck,
    &vm_command_set,
    &vm_command_import,
    &vm_command_syllables,
    &vm_command_render,
    &vm_command_export,
    &vm_command_review,
    &vm_command_info,
    NULL,
};

static const VmCommand *find_command(const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const VmCommand *const *command = commands; *command; command++) {
        if (g_strcmp0(name, (*command)->name) == 0)
            return *command;
        g_string_append_printf(known, "%s%s", known->len > 0 ? ", " : "", (*command)->name);
    }
    if (name)
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("'%s' is not a command; give one of %s"),
                    name, known->str);
    else
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("give one of the commands %s, or --help"),
                    known->str);
    return NULL;
}

static gboolean run_command(const VmCommand *command, char **words, VmCall *call, GError **error)
{
    if (!vm_call_parse(call, command, words, error))
        return FALSE;
    if (call->help) {
        vm_help_command(call->printed, command);
        return TRUE;
    }
    g_autoptr(VmConsole) console = vm_console_new();
    call->job = vm_console_get_job(console);
    return call->out_dir ? vm_batch_run(call, command, error) : command->run(call, error);
}

static gboolean asks_for_help(const char *word)
{
    return word && g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, word);
}

/* `words` follow the program's name. */
static gboolean run(char **words, VmCall *call, GError **error)
{
    if (g_strcmp0(words[0], "--version") == 0) {
        g_string_append(call->printed, VM_CLI_NAME " " VM_VERSION "\n");
        return TRUE;
    }
    if (asks_for_help(words[0])) {
        const VmCommand *topic = find_command(words[1], NULL);
        if (topic)
            vm_help_command(call->printed, topic);
        else
            vm_help_overview(call->printed, commands);
        return TRUE;
    }
    const VmCommand *command = find_command(words[0], error);
    return command && run_command(command, words, call, error);
}

static gboolean print(const GString *text, GError **error)
{
    if (text->len == 0 || (fputs(text->str, stdout) >= 0 && fflush(stdout) == 0))
        return TRUE;
    return vm_refuse_file(error, _("standard output"), g_strerror(errno));
}

static void say_all(const GPtrArray *lines)
{
    for (guint i = 0; i < lines->len; i++)
        vm_console_say(lines->pdata[i]);
}

int main(int argc, char **argv)
{
    vm_keep_freed_memory();
    vm_set_up_language();
    vm_shortage_watch(VM_CLI_NAME, _("there is not enough memory"), vm_output_remove_unfinished);
    /* Numbers keep their point in every locale, in messages as on the command line. */
    (void)setlocale(LC_NUMERIC, "C");

    g_autoptr(GString) printed = g_string_new(NULL);
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) failures = g_ptr_array_new_with_free_func(g_free);
    g_auto(VmCall) call = {.notices = notices, .failures = failures, .printed = printed};
    g_autoptr(GError) error = NULL;
    if (run(argv + MIN(argc, 1), &call, &error))
        print(printed, &error);
    if (!error || call.out_dir)
        say_all(notices);
    say_all(failures);
    if (!error)
        return EXIT_SUCCESS;
    vm_console_say(error->message);
    return g_error_matches(error, VM_ERROR, VM_ERROR_USAGE) ? EXIT_USAGE : EXIT_FAILURE;
}
