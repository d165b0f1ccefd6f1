#include "app/cli/options.h"

#include <glib/gi18n.h>

#define FIELD(name) G_STRUCT_OFFSET(VmCall, name)

const VmOption vm_options[] = {
    {"output", "FILE", N_("The file to write"), FIELD(output), VM_TAKES_OUTPUT, 'o'},
    {"out-dir", "DIR", N_("In place of -o: take many inputs, and write a file here for each"),
     FIELD(out_dir), VM_TAKES_MANY, 0},
    {"format", "FORMAT", N_("One of the formats below"), FIELD(format), VM_TAKES_FORMAT, 0},
    {"force", NULL, N_("Let the output replace another project or recording"), FIELD(force),
     VM_TAKES_OUTPUT, 0},
    {"recording", "FILE", N_("Where the project's recording is now"), FIELD(recording),
     VM_TAKES_SETTINGS, 0},
    {"accept-changed", NULL, N_("Keep the project's corrections though its recording has changed"),
     FIELD(accept_changed), VM_TAKES_SETTINGS, 0},
    {"tier", "NAME",
     N_("Take only the tiers of this name; for MIDI, the text tier whose intervals are sung"),
     FIELD(tier), VM_TAKES_TIER, 0},
    {"columns", "LIST",
     N_("What a table's columns hold, such as start,skip,duration,label: start, end, duration, "
        "time, label, tier, f0 or skip"),
     FIELD(columns), VM_TAKES_TIER, 0},
    {"unit", "UNIT",
     N_("The unit of a table's times (s, ms, samples, htk, 25fps, or a frame's length such as "
        "512/22050), of its pitch (hz, midi, st1, st100), or of both, as in ms,midi"),
     FIELD(unit), VM_TAKES_TIER, 0},
    {"range", "START:END", N_("Write only these seconds of the result; either may be left out"),
     FIELD(range), VM_TAKES_EXCERPT, 0},
    {"part", "NAME", N_("Write only this part of the score, even if it is muted"), FIELD(part),
     VM_TAKES_EXCERPT, 0},
    {"all", NULL, N_("Go on through the minor doubts too"), FIELD(all), VM_TAKES_ALL, 0},
    {"json", NULL, N_("Print JSON"), FIELD(json), VM_TAKES_JSON, 0},
    {"help", NULL, N_("Show this help"), FIELD(help), 0, 'h'},
    {0},
};

gboolean vm_command_takes(const VmCommand *command, const VmOption *option)
{
    return (command->takes & option->taken_with) == option->taken_with;
}

/* Values are read as file names, which GLib passes on as they are in any locale. */
static void add_entry(GOptionContext *context, const char *name, char letter, GOptionArg kind,
                      gpointer field)
{
    const GOptionEntry entries[] = {{name, letter, 0, kind, field, NULL, NULL}, {0}};
    g_option_context_add_main_entries(context, entries, NULL);
}

/* What the words say of one setting. */
typedef struct {
    char *value;
    gboolean on;
    gboolean off;
} Given;

static void add_setting(GOptionContext *context, const VmSettingInfo *info, Given *given)
{
    if (!info->is_switch) {
        add_entry(context, info->name, 0, G_OPTION_ARG_FILENAME, &given->value);
        return;
    }
    g_autofree char *negated = g_strconcat("no-", info->name, NULL);
    add_entry(context, info->name, 0, G_OPTION_ARG_NONE, &given->on);
    add_entry(context, g_intern_string(negated), 0, G_OPTION_ARG_NONE, &given->off);
}

/* Parsing fills given[vm_settings_count()]. */
static GOptionContext *make_context(VmCall *call, const VmCommand *command, Given *given)
{
    GOptionContext *context = g_option_context_new(NULL);
    g_option_context_set_help_enabled(context, FALSE);
    add_entry(context, G_OPTION_REMAINING, 0, G_OPTION_ARG_FILENAME_ARRAY, &call->arguments);
    for (const VmOption *option = vm_options; option->name; option++)
        if (vm_command_takes(command, option))
            add_entry(context, option->name, option->letter,
                      option->placeholder ? G_OPTION_ARG_FILENAME : G_OPTION_ARG_NONE,
                      G_STRUCT_MEMBER_P(call, option->offset));
    if (command->takes & VM_TAKES_SETTINGS)
        for (gsize i = 0; i < vm_settings_count(); i++)
            add_setting(context, vm_settings_get_info(i), &given[i]);
    return context;
}

/* Takes the values. */
static GStrv pair_settings(const Given *given)
{
    GStrv pairs = g_new0(char *, 2 * vm_settings_count() + 1);
    gsize n = 0;
    for (gsize i = 0; i < vm_settings_count(); i++) {
        if (given[i].value || given[i].on || given[i].off) {
            pairs[n++] = g_strdup(vm_settings_get_info(i)->name);
            pairs[n++] = given[i].value ? given[i].value : g_strdup(given[i].off ? "off" : "on");
        }
    }
    return pairs;
}

static gboolean check_settings(const VmCall *call, GError **error)
{
    g_autoptr(VmSettings) trial = vm_settings_new();
    for (char **pair = call->settings; *pair; pair += 2)
        if (!vm_settings_set(trial, pair[0], pair[1], error))
            return FALSE;
    return TRUE;
}

static const char *find_omission(const VmCall *call, const VmCommand *command)
{
    const guint n_arguments = call->arguments ? g_strv_length(call->arguments) : 0;
    if (n_arguments < command->n_arguments)
        return _("too few arguments");
    if (call->out_dir && (call->output || call->recording))
        return _("--out-dir does not go with -o or --recording");
    const char *output = call->out_dir ? call->out_dir : call->output;
    if (n_arguments > command->n_arguments + command->n_optional_arguments && !call->out_dir)
        return command->takes & VM_TAKES_MANY ? _("too many arguments without --out-dir")
                                              : _("too many arguments");
    if ((command->takes & VM_TAKES_OUTPUT) && !(output && *output))
        return _("-o is missing");
    if ((command->takes & VM_TAKES_FORMAT) && !call->format)
        return _("--format is missing");
    return NULL;
}

gboolean vm_call_parse(VmCall *call, const VmCommand *command, char **words, GError **error)
{
    g_autofree Given *given = g_new0(Given, vm_settings_count());
    g_autoptr(GOptionContext) context = make_context(call, command, given);
    g_auto(GStrv) copy = g_strdupv(words);
    g_autoptr(GError) misuse = NULL;
    g_option_context_parse_strv(context, &copy, &misuse);
    call->settings = pair_settings(given);
    if (call->help)
        return TRUE;

    const char *cause = misuse ? misuse->message : find_omission(call, command);
    if (cause) {
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("%s; usage: %s %s %s"), cause, VM_CLI_NAME,
                    command->name, command->synopsis);
        return FALSE;
    }
    if (g_strcmp0(call->output, "-") == 0) {
        g_free(call->output);
        call->output = g_strdup("/dev/stdout");
    }
    return check_settings(call, error);
}

void vm_call_clear(VmCall *call)
{
    g_strfreev(call->arguments);
    g_strfreev(call->settings);
    g_free(call->output);
    g_free(call->out_dir);
    g_free(call->format);
    g_free(call->tier);
    g_free(call->columns);
    g_free(call->unit);
    g_free(call->range);
    g_free(call->part);
    g_free(call->recording);
}
