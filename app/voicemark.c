/* The editor. */
#include "ui/application.h"

#include "app/language.h"
#include "core/base/printable.h"
#include "core/base/shortage.h"
#include "core/formats/files/output.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#define EXIT_USAGE 2
/* For the draft that is due half a second after an edit. */
#define DRAFT_PATIENCE_US (2 * G_TIME_SPAN_SECOND)

/* The address may be left over from a session that has ended, so it is tried. */
static gboolean has_session_bus(void)
{
    g_autofree char *address = g_dbus_address_get_for_bus_sync(G_BUS_TYPE_SESSION, NULL, NULL);

    if (address == NULL || g_str_has_prefix(address, "autolaunch:"))
        return FALSE;

    g_autoptr(GDBusConnection) bus = g_bus_get_sync(G_BUS_TYPE_SESSION, NULL, NULL);

    return bus != NULL;
}

/* If it is a worker that has run out of memory, the main loop can still bring the draft up to date.
 */
static void leave_work_safe(void)
{
    if (!g_main_context_is_owner(g_main_context_default()))
        g_usleep(DRAFT_PATIENCE_US);
    vm_output_remove_unfinished();
}

/* So that the editor runs from its build folder, without being installed. */
static void use_built_schema(const char *program)
{
    g_autofree char *found = g_find_program_in_path(program);
    g_autofree char *path = found != NULL ? realpath(found, NULL) : NULL;

    if (path == NULL)
        return;

    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *data = g_build_filename(folder, "..", "data", NULL);
    g_autofree char *compiled = g_build_filename(data, "gschemas.compiled", NULL);

    if (g_file_test(compiled, G_FILE_TEST_IS_REGULAR))
        g_setenv("GSETTINGS_SCHEMA_DIR", data, TRUE);
}

static int run_editor(const char *program, const char *input)
{
    use_built_schema(program);
    vm_shortage_watch("voicemark",
                      _("there is not enough memory; the next start offers any unsaved work back"),
                      leave_work_safe);
    /* Outside a desktop session dconf would forget every preference, and GTK would complain. */
    if (!has_session_bus()) {
        g_setenv("GSETTINGS_BACKEND", "keyfile", FALSE);
        g_setenv("GTK_A11Y", "none", FALSE);
    }
    if (!gtk_init_check()) {
        g_printerr("voicemark: %s\n", _("cannot open a display; voicemark-cli works without one"));
        return EXIT_FAILURE;
    }

    g_autoptr(VmApplication) application = vm_application_new();
    const char *arguments[] = {program, "--", input, NULL};

    return g_application_run(G_APPLICATION(application), input != NULL ? 3 : 1, (char **)arguments);
}

int main(int argc, char **argv)
{
    gboolean wants_version = FALSE;
    g_auto(GStrv) inputs = NULL;
    const GOptionEntry options[] = {
        {"version", 0, 0, G_OPTION_ARG_NONE, &wants_version, N_("Show the version"), NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &inputs, NULL, N_("[INPUT]")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autoptr(GError) error = NULL;

    vm_set_up_language();
    g_set_application_name(_("Voicemark"));
    g_option_context_set_summary(context,
                                 _("Opens INPUT, a sound file or a project, for editing."));
    g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);

    if (!g_option_context_parse(context, &argc, &argv, &error)) {
        g_autofree char *cause = vm_dup_printable(error->message, -1, "");

        g_printerr("voicemark: %s\n", cause);
        return EXIT_USAGE;
    }
    if (wants_version) {
        g_print("voicemark %s\n", VM_VERSION);
        return EXIT_SUCCESS;
    }
    if (inputs != NULL && g_strv_length(inputs) > 1) {
        g_printerr("voicemark: %s\n", _("give one file at most"));
        return EXIT_USAGE;
    }
    return run_editor(argv[0], inputs != NULL ? inputs[0] : NULL);
}
