#include "core/review/question.h"

#include <glib/gi18n.h>

/* No doubt is shown as a certainty, either way. */
#define MAX_CHANCES_FOR 10
#define MAX_CHANCES_AGAINST 100

static VmQuestion ask_of_pitch(float ratio)
{
    const char *keep = _("Keep the pitch");
    if (ratio == 2)
        return (VmQuestion){_("Is the pitch an octave higher?"), keep, _("Raise an octave"),
                            _("if an octave higher")};
    if (ratio == 0.5F)
        return (VmQuestion){_("Is the pitch an octave lower?"), keep, _("Lower an octave"),
                            _("if an octave lower")};
    if (ratio > 1)
        return (VmQuestion){_("Is the pitch higher here?"), keep, _("Raise the pitch"),
                            _("if higher")};
    return (VmQuestion){_("Is the pitch lower here?"), keep, _("Lower the pitch"), _("if lower")};
}

/* "Yes" is always the other answer. */
static const char *ask_of_label(const VmDoubt *doubt, const VmLabels *labels, VmLabel standing)
{
    /* By whether there is voice just before the doubt, and just after it. */
    static const char *const voicing[2][2] = {
        {N_("Is there voice here?"), N_("Has the voice begun here?")},
        {N_("Does the voice go on here?"), N_("Does the voice carry through?")},
    };
    static const char *const unvoicing[2][2] = {
        {N_("Is this without voice?"), N_("Does the voice begin later?")},
        {N_("Has the voice stopped here?"), N_("Does the voice break off here?")},
    };
    const gboolean before = vm_labels_at(labels, doubt->span.start - 1) == VM_LABEL_VOICED;
    const gboolean after = vm_labels_at(labels, doubt->span.end) == VM_LABEL_VOICED;
    if (doubt->label == VM_LABEL_VOICED)
        return _(voicing[before][after]);
    if (standing == VM_LABEL_VOICED)
        return _(unvoicing[before][after]);
    return doubt->label == VM_LABEL_SILENT ? _("Is this only a pause?")
                                           : _("Is a sound lost here?");
}

VmQuestion vm_question_for(const VmDoubt *doubt, const VmLabels *labels)
{
    static const struct {
        const char *keep;
        const char *make;
        const char *caption;
    } words[VM_N_LABELS] = {
        [VM_LABEL_VOICED] = {N_("Keep voiced"), N_("Make voiced"), N_("if voiced")},
        [VM_LABEL_UNVOICED] = {N_("Keep unvoiced"), N_("Make unvoiced"), N_("if unvoiced")},
        [VM_LABEL_SILENT] = {N_("Keep silent"), N_("Make silent"), N_("if silent")},
    };
    const VmLabel standing = vm_labels_at(labels, (doubt->span.start + doubt->span.end) / 2);
    if (doubt->pitch_ratio != 1 && standing == doubt->label)
        return ask_of_pitch(doubt->pitch_ratio);
    return (VmQuestion){ask_of_label(doubt, labels, standing), _(words[standing].keep),
                        _(words[doubt->label].make), _(words[doubt->label].caption)};
}

/* The n for which 1 / n is nearest to `share`, from 2 to `most`. */
static int count_chances(double share, int most)
{
    const int n = (int)(1 / fmax(share, 1.0 / most));
    return n < most && share < (1.0 / n + 1.0 / (n + 1)) / 2 ? n + 1 : MAX(n, 2);
}

char *vm_describe_chance(double likelihood)
{
    const gboolean is_likely = likelihood > 0.5;
    const int n_all = is_likely ? count_chances(1 - likelihood, MAX_CHANCES_FOR)
                                : count_chances(likelihood, MAX_CHANCES_AGAINST);
    const int n_for = is_likely ? n_all - 1 : 1;
    return g_strdup_printf(ngettext("%d chance in %d", "%d chances in %d", n_for), n_for, n_all);
}
