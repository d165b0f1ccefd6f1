/* From a file's tiers, whatever its format, to labels and text tiers. */
#include "core/formats/files/path.h"
#include "core/formats/import/importers.h"
#include "core/formats/text/cells.h"

#include <glib/gi18n.h>

/* Where classes overlap by no more than this, the later one wins. */
#define MAX_OVERLAP_S (1.0 / VM_FRAMES_PER_S)
#define MAX_NAMES_LISTED 12

VmFileTier *vm_import_add_tier(VmImporter *in, const char *name, gboolean is_points)
{
    VmFileTier *tier = g_new(VmFileTier, 1);
    *tier = (VmFileTier){g_string_chunk_insert(in->strings, name), is_points,
                         g_array_new(FALSE, FALSE, sizeof(VmEntry))};
    g_ptr_array_add(in->file_tiers, tier);
    return tier;
}

char *vm_import_dup_stem(const VmImporter *in)
{
    g_autofree char *stem = vm_path_dup_stem(in->path);
    return vm_path_dup_display(stem);
}

void vm_file_tier_free(VmFileTier *tier)
{
    g_array_unref(tier->entries);
    g_free(tier);
}

gboolean vm_import_add_entry(VmImporter *in, VmFileTier *tier, VmEntry entry, GError **error)
{
    if (++in->n_entries > VM_MAX_TEXTS)
        return vm_import_refuse(error, 0, _("it has more than the limit of %d labels"),
                                VM_MAX_TEXTS);
    entry.text = g_string_chunk_insert(in->strings, entry.text);
    g_array_append_val(tier->entries, entry);
    return TRUE;
}

static const VmEntry *entry_at(const VmFileTier *tier, guint index)
{
    return &g_array_index(tier->entries, VmEntry, index);
}

gboolean vm_import_check_order(const VmEntry *entry, GError **error)
{
    return entry->end_s >= entry->start_s ||
           vm_import_refuse(error, entry->line, _("a label ends at %g s, before it starts at %g s"),
                            entry->end_s, entry->start_s);
}

static gboolean put_in_order(VmFileTier *tier, GError **error)
{
    for (guint i = 0; i < tier->entries->len; i++)
        if (!vm_import_check_order(entry_at(tier, i), error))
            return FALSE;
    vm_import_sort(tier->entries);
    return TRUE;
}

static gboolean is_blank(const char *text)
{
    while (g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    return !*text;
}

/* V, U and S are phones too, so one label that is not a class makes them all text. */
static gboolean holds_classes(VmImporter *in, const VmFileTier *tier)
{
    const VmEntry *stray = NULL;
    int n_strays = 0;
    int n_classes = 0;
    for (guint i = 0; i < tier->entries->len; i++) {
        const VmEntry *entry = entry_at(tier, i);
        VmLabel label;
        if (vm_import_find_class(entry->text, &label))
            n_classes += entry->end_s > entry->start_s;
        else if (!is_blank(entry->text) && n_strays++ == 0)
            stray = entry;
    }
    if (stray && n_classes > n_strays) {
        g_autofree char *text = vm_dup_excerpt(stray->text);
        g_autofree char *name = vm_dup_excerpt(tier->name);
        vm_notice(in->notices, _("“%s” at %g s is not V, U or S, so all of “%s” is kept as text"),
                  text, stray->start_s, name);
    }
    return !stray && n_classes > 0;
}

/* Brings the entry within the recording. Returns FALSE if nothing is left of it. */
static gboolean cut(VmImporter *in, VmEntry *entry)
{
    const double duration_s = vm_project_duration_s(in->project);
    const gboolean is_point = entry->start_s == entry->end_s;
    const gboolean overshoots =
        vm_import_is_outside(in, entry->start_s) || vm_import_is_outside(in, entry->end_s);
    entry->start_s = CLAMP(entry->start_s, 0, duration_s);
    entry->end_s = CLAMP(entry->end_s, 0, duration_s);
    const gboolean is_left = is_point ? !overshoots : entry->end_s > entry->start_s;
    in->n_cut += (overshoots || !is_left) && (is_point || !is_blank(entry->text));
    return is_left;
}

/* Overwrites what `stretch` covers of the last ones, which are in order and apart. */
static void lay_over(GArray *stretches, VmStretch stretch)
{
    while (stretches->len > 0) {
        VmStretch *last = &g_array_index(stretches, VmStretch, stretches->len - 1);
        if (last->span.end > stretch.span.end) /* It lies within a longer one. */
            return;
        last->span.end = MIN(last->span.end, stretch.span.start);
        if (!vm_span_is_empty(last->span))
            break;
        g_array_set_size(stretches, stretches->len - 1);
    }
    if (!vm_span_is_empty(stretch.span))
        g_array_append_val(stretches, stretch);
}

static gboolean place_classes(VmImporter *in, const VmFileTier *tier, GError **error)
{
    const double rate_hz = in->project->rate_hz;
    double reached_s[VM_N_LABELS] = {0};
    for (guint i = 0; i < tier->entries->len; i++) {
        VmEntry entry = *entry_at(tier, i);
        VmLabel label;
        if (!vm_import_find_class(entry.text, &label) || !cut(in, &entry))
            continue;
        for (VmLabel other = 0; other < VM_N_LABELS; other++)
            if (other != label &&
                MIN(reached_s[other], entry.end_s) > entry.start_s + MAX_OVERLAP_S)
                return vm_import_refuse(error, entry.line,
                                        _("%c begins at %g s, but %c goes on until %g s"),
                                        vm_label_letter(label), entry.start_s,
                                        vm_label_letter(other), reached_s[other]);
        reached_s[label] = MAX(reached_s[label], entry.end_s);
        const VmSpan span = {llround(entry.start_s * rate_hz), llround(entry.end_s * rate_hz)};
        lay_over(in->result->stretches, (VmStretch){span, label, VM_STATE_CHECKED});
    }
    return TRUE;
}

/* Labels that overlap, or points among intervals, go to further tiers with a number in the name. */
static gboolean place_texts(VmImporter *in, const VmFileTier *given, GError **error)
{
    GPtrArray *tiers = in->result->tiers;
    const guint first = tiers->len;
    gboolean is_points = given->is_points || given->entries->len > 0;
    for (guint i = 0; i < given->entries->len; i++)
        is_points &= entry_at(given, i)->start_s == entry_at(given, i)->end_s;
    g_ptr_array_add(tiers, vm_tier_new(given->name, is_points));
    for (guint i = 0; i < given->entries->len; i++) {
        VmEntry entry = *entry_at(given, i);
        if (!cut(in, &entry))
            continue;
        guint t = first;
        while (t < tiers->len &&
               !vm_tier_append(tiers->pdata[t], entry.start_s, entry.end_s, entry.text))
            t++;
        if (t < tiers->len)
            continue;
        if (t >= VM_MAX_TIERS)
            return vm_import_refuse(error, entry.line,
                                    _("so many labels overlap that they need over %d tiers"),
                                    VM_MAX_TIERS);
        g_autofree char *name = g_strdup_printf("%s (%u)", given->name, t - first + 1);
        g_ptr_array_add(tiers, vm_tier_new(name, entry.start_s == entry.end_s));
        vm_tier_append(tiers->pdata[t], entry.start_s, entry.end_s, entry.text);
    }
    return TRUE;
}

static gboolean has_exact_name(const VmImporter *in)
{
    for (guint i = 0; in->request->tier && i < in->file_tiers->len; i++)
        if (g_str_equal(((const VmFileTier *)in->file_tiers->pdata[i])->name, in->request->tier))
            return TRUE;
    return FALSE;
}

static gboolean refuse_name(const VmImporter *in, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < MIN(in->file_tiers->len, MAX_NAMES_LISTED); i++) {
        g_autofree char *name = vm_dup_excerpt(((VmFileTier *)in->file_tiers->pdata[i])->name);
        g_string_append_printf(names, "%s“%s”", i > 0 ? ", " : "", name);
    }
    g_string_append(names, in->file_tiers->len > MAX_NAMES_LISTED ? ", …" : "");
    return vm_import_refuse_tier_name(in, names->str, error);
}

gboolean vm_import_place_tiers(VmImporter *in, GError **error)
{
    const gboolean is_exact = has_exact_name(in);
    gboolean has_labels = FALSE;
    int n_taken = 0;
    if (in->file_tiers->len == 0)
        return vm_import_refuse(error, 0, _("it has no tiers"));
    for (guint i = 0; i < in->file_tiers->len; i++) {
        VmFileTier *tier = in->file_tiers->pdata[i];
        if (is_exact ? !g_str_equal(tier->name, in->request->tier)
                     : !vm_import_wants(in, tier->name))
            continue;
        const gboolean has_classes = holds_classes(in, tier);
        if (!put_in_order(tier, error) ||
            !(has_classes && !has_labels ? place_classes : place_texts)(in, tier, error))
            return FALSE;
        g_autofree char *name = vm_dup_excerpt(tier->name);
        if (has_classes && has_labels)
            vm_notice(in->notices, _("an earlier tier sets the labels, so “%s” is kept as text"),
                      name);
        has_labels |= has_classes;
        n_taken++;
    }
    return n_taken > 0 || refuse_name(in, error);
}
