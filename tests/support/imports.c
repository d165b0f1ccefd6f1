#include "tests/support/imports.h"

#include "tests/support/files.h"

#include <string.h>

VmImport *test_import_read(const char *path, const VmImportRequest *request, int rate_hz,
                           double duration_s, GPtrArray *notices, GError **error)
{
    const gint64 n_samples = llround(duration_s * rate_hz);
    g_autoptr(VmProject) project = g_new(VmProject, 1);
    *project = (VmProject){
        .rate_hz = rate_hz,
        .n_samples = n_samples,
        .labels = vm_labels_new(n_samples),
        .pitch = vm_pitch_track_new(vm_count_frames(n_samples, rate_hz)),
        .tiers = vm_tiers_new(),
        .score = vm_score_new(),
    };
    return vm_import_read(path, request, project, notices, error);
}

static void add_number(GString *text, const char *before, double value, const char *after)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(text, "%s%s%s", before,
                           g_ascii_formatd(digits, sizeof digits, "%g", value), after);
}

static char *describe(const VmImport *import)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < import->stretches->len; i++) {
        const VmStretch *stretch = &g_array_index(import->stretches, VmStretch, i);
        g_string_append_printf(text, "%c%d-%d ", vm_label_letter(stretch->label),
                               (int)stretch->span.start, (int)stretch->span.end);
    }
    for (guint i = 0; i < import->points->len; i++) {
        const VmPitchPoint *point = &g_array_index(import->points, VmPitchPoint, i);
        const guint first = i;
        while (i + 1 < import->points->len && point[i + 1 - first].hz == point->hz &&
               point[i + 1 - first].frame == point->frame + i + 1 - first)
            i++;
        add_number(text, "", (double)point->frame, i > first ? ".." : "=");
        if (i > first)
            add_number(text, "", (double)point[i - first].frame, "=");
        add_number(text, "", rint(10.0 * point->hz) / 10, " ");
    }
    for (guint t = 0; t < import->tiers->len; t++) {
        const VmTier *tier = import->tiers->pdata[t];
        g_string_append_printf(text, "%s: ", tier->name);
        for (guint i = 0; i < tier->texts->len; i++) {
            add_number(text, "", vm_tier_get(tier, i)->start_s, "");
            add_number(text, "-", vm_tier_get(tier, i)->end_s, " ");
            g_string_append_printf(text, "%s; ", vm_tier_get(tier, i)->text);
        }
    }
    return g_string_free(text, FALSE);
}

void test_assert_import(const VmImport *import, const GPtrArray *notices, const char *expected)
{
    g_autofree char *found = describe(import);
    const char *notice = strstr(expected, "! ");
    g_autofree char *content = g_strndup(expected, notice ? (gsize)(notice - expected) : 4096);
    g_assert_cmpstr(found, ==, content);
    g_assert_cmpuint(notices->len, ==, notice != NULL);
    if (notice)
        test_assert_contains(notices->pdata[0], notice + 2);
}
