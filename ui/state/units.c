#include "ui/state/units.h"

#include <glib/gi18n.h>
#include <math.h>

char *vm_format_time(double time_s, int n_decimals)
{
    double precision = pow(10, n_decimals);
    double rounded_s = round(time_s * precision) / precision;
    int minutes = (int)(rounded_s / 60);

    if (minutes == 0)
        return g_strdup_printf("%.*f", n_decimals, rounded_s);
    return g_strdup_printf("%d:%0*.*f", minutes, n_decimals > 0 ? n_decimals + 3 : 2, n_decimals,
                           rounded_s - 60 * minutes);
}

char *vm_format_duration(double duration_s)
{
    if (duration_s < 0.9995)
        return g_strdup_printf(_("%.3g ms"), duration_s * 1000);
    if (duration_s < 120)
        return g_strdup_printf(_("%.3g s"), duration_s);
    return g_strdup_printf(_("%.3g min"), duration_s / 60);
}

char *vm_format_note(double pitch_hz)
{
    static const char *const names[12] = {"C",  "C♯", "D",  "D♯", "E",  "F",
                                          "F♯", "G",  "G♯", "A",  "A♯", "B"};
    long all_cents = MAX(lround(100 * vm_hz_to_note(pitch_hz)), 0);
    long note = (all_cents + 49) / 100;
    long cents = all_cents - 100 * note;

    if (cents == 0)
        return g_strdup_printf("%s%ld", names[note % 12], note / 12 - 1);
    return g_strdup_printf("%s%ld %s%ld¢", names[note % 12], note / 12 - 1, cents < 0 ? "−" : "+",
                           ABS(cents));
}

char *vm_format_stretch(double start_s, double end_s)
{
    g_autofree char *start = vm_format_time(start_s, 2);
    g_autofree char *end = vm_format_time(end_s, 2);

    return g_strdup_printf(_("%s to %s s"), start, end);
}

char *vm_format_pitch(double pitch_hz)
{
    g_autofree char *note = vm_format_note(pitch_hz);

    return g_strdup_printf("%s  %.0f", note, pitch_hz);
}

char *vm_format_reading(double pitch_hz)
{
    g_autofree char *note = vm_format_note(pitch_hz);

    return g_strdup_printf(_("%s · %.1f Hz"), note, pitch_hz);
}

char *vm_describe_bad_pitch(const char *text)
{
    return g_strdup_printf(_("“%s” is neither a number of Hz nor a note such as A3"), text);
}

const char *vm_label_title(VmLabel label)
{
    static const char *const titles[VM_N_LABELS] = {
        [VM_LABEL_VOICED] = N_("Voiced"),
        [VM_LABEL_UNVOICED] = N_("Unvoiced"),
        [VM_LABEL_SILENT] = N_("Silent"),
    };

    return _(titles[label]);
}

char *vm_format_folder(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    const char *home = g_get_home_dir();
    gsize n_home = strlen(home);

    /* GTK 4.8 warns of a label that may be cut and is narrower than its ellipsis. */
    if (g_str_equal(folder, home))
        return g_strdup(_("Home"));
    if (g_str_equal(folder, "/"))
        return g_strdup(_("File System"));
    if (!g_str_has_prefix(folder, home) || (folder[n_home] != '/' && folder[n_home] != '\0'))
        return g_filename_display_name(folder);

    g_autofree char *rest = g_filename_display_name(folder + n_home);

    return g_strconcat("~", rest, NULL);
}

double vm_doubt_opacity(const VmDoubt *doubt)
{
    return fmin(0.25 + 1.5 * doubt->likelihood, 1);
}
