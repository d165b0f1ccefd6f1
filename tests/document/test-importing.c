/* What an import does to a document, and that what is exported comes back. */
#include "core/document/document.h"
#include "tests/support/documents.h"
#include "tests/support/programs.h"
#include "tests/support/signals.h"

#define RATE_HZ 22050

static void import(VmDocument *document, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(VmImport) read =
        vm_import_read(path, NULL, vm_document_get_state(document)->project, NULL, &error);
    g_assert_no_error(error);
    vm_document_import(document, read);
}

static const char *export(VmDocument *document, TestFolder *folder, const char *format)
{
    g_assert_true(vm_snapshot_export(vm_document_get_state(document),
                                     vm_export_find_format(format, NULL), test_path(folder, format),
                                     NULL, NULL, NULL));
    return test_read(folder, format);
}

static VmStretch stretch_at(const VmProject *project, double time_s)
{
    const gsize index = vm_labels_find(project->labels, (gint64)(time_s * RATE_HZ));
    return vm_labels_get_stretches(project->labels)[index];
}

static void test_one_step_of_undo(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    const VmProject *project = vm_document_get_state(document)->project;
    const char *before = export(document, folder, "csv");
    import(document, test_write(folder, "both.TextGrid",
                                "\"ooTextFile\" \"TextGrid\" 0 2 <exists> 2 "
                                "\"IntervalTier\" \"c\" 0 2 2 0.4 0.5 \"U\" 0.5 0.6 \"V\" "
                                "\"IntervalTier\" \"words\" 0 2 1 0.3 0.8 \"ah\""));
    g_assert_cmpint(stretch_at(project, 0.45).label, ==, VM_LABEL_UNVOICED);
    g_assert_cmpint(stretch_at(project, 0.45).state, ==, VM_STATE_EDITED);
    g_assert_cmpint(stretch_at(project, 0.55).state, ==, VM_STATE_CHECKED);
    g_assert_cmpint(stretch_at(project, 0.65).state, ==, VM_STATE_AUTOMATIC);
    g_assert_cmpuint(project->tiers->len, ==, 1);

    /* The same again is no step at all. */
    import(document, test_path(folder, "both.TextGrid"));
    vm_document_undo(document);
    g_assert_false(vm_document_is_modified(document));
    g_assert_cmpuint(project->tiers->len, ==, 0);
    g_assert_cmpstr(export(document, folder, "csv"), ==, before);

    vm_document_redo(document);
    vm_document_remove_tiers(document);
    g_assert_cmpuint(project->tiers->len, ==, 0);
    vm_document_undo(document);
    g_assert_cmpuint(project->tiers->len, ==, 1);
}

static void correct(VmDocument *document)
{
    vm_document_set_label(document, (VmSpan){9001, 11003}, VM_LABEL_UNVOICED);
    vm_document_set_label(document, (VmSpan){19000, 20500}, VM_LABEL_VOICED);
    vm_document_scale_pitch(document, (VmSpan){25000, 28000}, 1.5);
}

static void test_exports_come_back(void)
{
    static const char *const label_formats[] = {"textgrid", "audacity", "lab"};
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmDocument) corrected = test_document_new_phrase(RATE_HZ, "");
    correct(corrected);
    const char *pitch = export(corrected, folder, "pitchtier");
    for (gsize i = 0; i < G_N_ELEMENTS(label_formats); i++) {
        g_autoptr(VmDocument) fresh = test_document_new_phrase(RATE_HZ, "");
        const char *labels = export(corrected, folder, label_formats[i]);
        import(fresh, test_path(folder, "pitchtier"));
        import(fresh, test_path(folder, label_formats[i]));
        g_assert_cmpstr(export(fresh, folder, label_formats[i]), ==, labels);
        g_assert_cmpstr(export(fresh, folder, "pitchtier"), ==, pitch);
    }

    g_autoptr(VmDocument) fresh = test_document_new_phrase(RATE_HZ, "");
    const char *table = export(corrected, folder, "csv");
    import(fresh, test_path(folder, "csv"));
    g_assert_cmpstr(export(fresh, folder, "csv"), ==, table);
}

static void test_a_table_changes_only_what_was_changed(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    const VmSnapshot *state = vm_document_get_state(document);
    correct(document);
    const guint64 revision = state->revision;
    export(document, folder, "csv");
    import(document, test_path(folder, "csv"));
    g_assert_cmpuint(state->revision, ==, revision);

    test_run_shell(folder, "sed -E 's/^(0.6[0-4][05]),V/\\1,s/; s/,/;/g; s/\\./,/g; s/$/\\r/' csv |"
                           "iconv -t UTF-16 >saved");
    import(document, test_path(folder, "saved"));
    const VmStretch changed = stretch_at(state->project, 0.62);
    g_assert_cmpint(changed.label, ==, VM_LABEL_SILENT);
    g_assert_cmpfloat_with_epsilon((double)changed.span.start / RATE_HZ, 0.5975, 1e-4);
    g_assert_cmpfloat_with_epsilon((double)changed.span.end / RATE_HZ, 0.6475, 1e-4);
    g_assert_cmpint(stretch_at(state->project, 0.45).span.end, ==, 11003);
}

static void test_text_stays_text(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    import(document, test_write(folder, "a & \"b\".txt",
                                "1e-5\t0.5\t=1+1 <b>\"ə\"</b> %s \\ \x1F\n0.75\t0.75\t𝄞\n"));
    const char *path = test_path(folder, "p.vmark");
    g_assert_true(vm_snapshot_save(vm_document_get_state(document), path, NULL));
    g_autoptr(VmDocument) reopened = vm_document_open(path, NULL, NULL, NULL, NULL);
    g_assert_true(vm_tiers_equal(vm_document_get_state(document)->project->tiers,
                                 vm_document_get_state(reopened)->project->tiers));

    export(reopened, folder, "textgrid");
    g_assert_cmpstr(test_run_praat(folder, "Read from file: \"textgrid\"\n"
                                           "name$ = Get tier name: 2\n"
                                           "n = Get number of intervals: 2\n"
                                           "text$ = Get label of interval: 2, 2\n"
                                           "mark$ = Get label of point: 3, 1\n"
                                           "time = Get time of point: 3, 1\n"
                                           "writeInfo: name$, n, text$, mark$, time\n"),
                    ==, "a & \"b\"3=1+1 <b>\"ə\"</b> %s \\ \x1F𝄞0.75");
}

static void test_an_old_table_spares_later_corrections(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    const VmSnapshot *state = vm_document_get_state(document);
    export(document, folder, "csv");
    correct(document);
    const guint64 revision = state->revision;
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(VmImport) old =
        vm_import_read(test_path(folder, "csv"), NULL, state->project, notices, NULL);
    vm_document_import(document, old);
    g_assert_cmpuint(state->revision, ==, revision);
    g_assert_cmpuint(notices->len, ==, 1);
    test_assert_contains(notices->pdata[0], "corrections made since");

    for (int hz = 200; hz <= 300; hz += 100) {
        test_run_shell(folder, "sed -E 's/^1.200,V,[0-9.]+/1.200,V,%d/' csv >sheet", hz);
        import(document, test_path(folder, "sheet"));
        g_assert_cmpfloat(state->project->pitch->hz[240], ==, hz);
    }

    test_run_shell(folder, "cut -d , -f 1-3 csv >stateless");
    import(document, test_path(folder, "stateless"));
    g_assert_cmpint(stretch_at(state->project, 0.45).label, ==, VM_LABEL_VOICED);
}

static void test_milliseconds(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    const VmProject *project = vm_document_get_state(document)->project;
    import(document, test_write(folder, "a.csv", "Start (ms);End [MS];label\n400;600;S\n"));
    g_assert_cmpint(stretch_at(project, 0.5).label, ==, VM_LABEL_SILENT);
    g_assert_cmpint(stretch_at(project, 0.5).span.end, ==, 13230);
    import(document, test_write(folder, "b.csv", "time (ms),f0\n1200,200\n1205,200\n"));
    g_assert_cmpfloat(project->pitch->hz[241], ==, 200);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/importing/one-step-of-undo", test_one_step_of_undo);
    g_test_add_func("/importing/exports-come-back", test_exports_come_back);
    g_test_add_func("/importing/table-changes-little", test_a_table_changes_only_what_was_changed);
    g_test_add_func("/importing/text-stays-text", test_text_stays_text);
    g_test_add_func("/importing/an-old-table", test_an_old_table_spares_later_corrections);
    g_test_add_func("/importing/milliseconds", test_milliseconds);
    return g_test_run();
}
