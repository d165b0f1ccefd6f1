#include "ui/score/bar/choices.h"

#include <glib/gi18n.h>

#define QUARTERS 4

static const int offered_steps[] = {1, 2, 4, 8, 3, 6};

static const char *const roots[] = {"C",  "C♯", "D",  "E♭", "E",  "F",
                                    "F♯", "G",  "A♭", "A",  "B♭", "B"};

static const struct {
    const char *name;
    int notes; /* as VmGrid.scale */
} scales[] = {
    {N_("Chromatic"), 0xFFF},        {N_("Major"), 0xAB5},      {N_("Minor"), 0x5AD},
    {N_("Harmonic Minor"), 0x9AD},   {N_("Dorian"), 0x6AD},     {N_("Phrygian"), 0x5AB},
    {N_("Lydian"), 0xAD5},           {N_("Mixolydian"), 0x6B5}, {N_("Major Pentatonic"), 0x295},
    {N_("Minor Pentatonic"), 0x4A9}, {N_("Blues"), 0x4E9},      {N_("Whole Tone"), 0x555},
    {N_("Octatonic"), 0xB6D},
};

static void append(GMenu *menu, const char *label, const char *action, int value)
{
    g_autofree char *detailed = g_strdup_printf("grid.%s(%d)", action, value);

    g_menu_append(menu, label, detailed);
}

static char *name_steps(int steps)
{
    return steps % 3 == 0 ? g_strdup_printf(_("1/%d Triplets"), QUARTERS * steps * 2 / 3)
                          : g_strdup_printf("1/%d", QUARTERS * steps);
}

void vm_choices_list_steps(GMenu *menu)
{
    for (gsize i = 0; i < G_N_ELEMENTS(offered_steps); i++) {
        g_autofree char *name = name_steps(offered_steps[i]);

        append(menu, name, "steps", offered_steps[i]);
    }
}

void vm_choices_list_scales(GMenu *menu)
{
    for (gsize i = 0; i < G_N_ELEMENTS(scales); i++)
        append(menu, _(scales[i].name), "scale", scales[i].notes);
}

void vm_choices_list_roots(GMenu *menu)
{
    for (gsize i = 0; i < G_N_ELEMENTS(roots); i++)
        append(menu, roots[i], "root", (int)i);
}

char *vm_choices_name_steps(const VmGrid *grid)
{
    return name_steps(grid->steps_per_beat);
}

char *vm_choices_name_scale(const VmGrid *grid)
{
    const char *name = _("Own Scale");

    if (grid->scale == VM_DEFAULT_GRID.scale)
        return g_strdup(_(scales[0].name));
    for (gsize i = 0; i < G_N_ELEMENTS(scales); i++) {
        if (grid->scale == (guint)scales[i].notes)
            name = _(scales[i].name);
    }
    return g_strdup_printf("%s %s", roots[grid->scale_root], name);
}
