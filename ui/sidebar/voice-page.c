#include "ui/sidebar/voice-page.h"

#include "ui/sidebar/setting-rows.h"

#include <glib/gi18n.h>

static const VmChoice presets[] = {
    {"natural", N_("Natural"), N_("As close to the original as parameters allow")},
    {"classic", N_("Classic"), N_("Plain linear prediction, with its buzz")},
    {NULL, NULL, NULL},
};

static const VmChoice models[] = {
    {"lpc", N_("Linear"), N_("Linear prediction: equal detail at all frequencies")},
    {"warped", N_("Warped"), N_("Most detail in the low frequencies, as in hearing")},
    {"kautz", N_("Kautz"), N_("Keeps each period’s shape in time")},
    {NULL, NULL, NULL},
};

static const VmChoice interpolations[] = {
    {"auto", N_("Automatic"), N_("Follow the preset")},
    {"reflection", N_("Reflection"), N_("Glide by reflection coefficients")},
    {"lar", N_("Log Area"), N_("Glide by log area ratios")},
    {"lsp", N_("Line Spectra"), N_("Glide by line spectral pairs")},
    {"poles", N_("Poles"), N_("Glide by moving each pole to its nearest successor")},
    {NULL, NULL, NULL},
};

static const VmChoice excitations[] = {
    {"auto", N_("Automatic"), N_("Follow the preset")},
    {"pulse", N_("Pulse"), N_("Pulses where voiced, noise where unvoiced")},
    {"mixed", N_("Mixed"), N_("Pulses and noise by band, for breathy voice")},
    {"residual", N_("Residual"), N_("The original’s own periods; this hides wrong labels")},
    {"split", N_("Split"), N_("The original’s own low harmonics; this can hide mistakes")},
    {"codebook", N_("Codebook"), N_("A few of this voice’s own periods; this can hide mistakes")},
    {"multipulse", N_("Multipulse"), N_("Several fitted pulses a period; this can hide mistakes")},
    {NULL, NULL, NULL},
};

static const VmChoice amplitudes[] = {
    {"auto", N_("Automatic"), N_("Follow the preset")},
    {"open-loop", N_("Open Loop"), N_("The excitation has the residual’s power")},
    {"match", N_("Matched"), N_("A second pass matches the original’s energy")},
    {NULL, NULL, NULL},
};

GtkWidget *vm_voice_page_new(VmView *view)
{
    GtkWidget *page = vm_setting_page_new();
    AdwPreferencesGroup *group = vm_setting_page_add_group(page, NULL);

    adw_preferences_group_add(group, vm_choice_row_new(view, _("Preset"), "preset", presets));

    group = vm_setting_page_add_group(page, _("Filter"));
    adw_preferences_group_add(group, vm_choice_row_new(view, _("Model"), "model", models));
    adw_preferences_group_add(group, vm_order_row_new(view));
    adw_preferences_group_add(
        group, vm_choice_row_new(view, _("Interpolation"), "interpolation", interpolations));

    group = vm_setting_page_add_group(page, _("Drive"));
    adw_preferences_group_add(group,
                              vm_choice_row_new(view, _("Excitation"), "excitation", excitations));
    adw_preferences_group_add(group,
                              vm_choice_row_new(view, _("Amplitude"), "amplitude", amplitudes));
    return page;
}
