/* The combinations of settings that make no sense, each with its reason. */
#include "core/base/error.h"
#include "core/settings/settings.h"

#include <glib/gi18n.h>

#define MAX_WARPED_ORDER 128
#define MAX_KAUTZ_ORDER 64

typedef struct {
    gboolean broken;
    const char *reason;
} Rule;

gboolean vm_settings_check(const VmSettings *settings, GError **error)
{
    const gboolean kautz = settings->model == VM_MODEL_KAUTZ;
    const gboolean shaped = settings->excitation == VM_EXCITATION_CODEBOOK ||
                            settings->excitation == VM_EXCITATION_MULTIPULSE;
    const Rule rules[] = {
        {kautz && settings->excitation == VM_EXCITATION_RESIDUAL,
         _("--model kautz has no --excitation residual: a Kautz filter has no stable inverse")},
        {kautz && shaped, _("--model kautz has no --excitation codebook or multipulse: its filter "
                            "already holds the shape of each period")},
        {shaped && settings->window_ms > 0,
         _("--excitation codebook and multipulse take only --frames period: they are fitted to "
           "each period's own filter")},
        {kautz && settings->interpolation > VM_INTERPOLATION_REFLECTION,
         _("--model kautz takes no --interpolation: each period rings out through its own filter")},
        {kautz && settings->order > MAX_KAUTZ_ORDER,
         _("--model kautz takes an --order up to 64: one period cannot place more poles")},
        {kautz && settings->curves[VM_CURVE_DEPTH],
         _("--model kautz has no --depth: it has no lattice sections to fade")},
        {kautz && settings->curves[VM_CURVE_FORMANT],
         _("--model kautz has no --formant: it holds a waveform, not an envelope")},
        {kautz && settings->window_ms > 0,
         _("--model kautz takes only --frames period: it holds the shape of one period")},
        {settings->excitation == VM_EXCITATION_RESIDUAL && settings->curves[VM_CURVE_WHISPER],
         _("--excitation residual has no --whisper: it has no pulses to turn into noise")},
        {settings->source && settings->curves[VM_CURVE_WHISPER],
         _("--whisper does not go with --source, which has already replaced the pulses")},
        {settings->model == VM_MODEL_WARPED && settings->order > MAX_WARPED_ORDER,
         _("--model warped takes an --order up to 128: that already resolves single harmonics")},
        {settings->model == VM_MODEL_WARPED && settings->window_ms > 0 &&
             settings->window_order > MAX_WARPED_ORDER,
         _("--model warped takes a --frames-order up to 128: that already resolves single "
           "harmonics")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rules); i++) {
        if (rules[i].broken) {
            g_set_error_literal(error, VM_ERROR, VM_ERROR_USAGE, rules[i].reason);
            return FALSE;
        }
    }
    return TRUE;
}
