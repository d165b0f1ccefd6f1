#include "tests/support/documents.h"

#include "tests/support/whole.h"

char *test_document_path(const char *name)
{
    g_assert_cmpint(g_mkdir_with_parents(g_get_user_data_dir(), 0700), ==, 0);
    return g_build_filename(g_get_user_data_dir(), name, NULL);
}

VmDocument *test_document_new(const VmSound *sound, const char *settings)
{
    g_autofree char *path = test_document_path("recording.wav");
    g_auto(GStrv) pairs = g_strsplit(settings, " ", -1);
    g_autoptr(GError) error = NULL;
    test_write_whole(sound, path, NULL, &error);
    g_assert_no_error(error);
    VmDocument *document = vm_document_open(
        path, &(VmOpenOptions){.overrides = (const char *const *)pairs}, NULL, NULL, &error);
    g_assert_no_error(error);
    return document;
}

VmDocument *test_document_new_phrase(int rate_hz, const char *settings)
{
    g_autoptr(VmSound) phrase = test_phrase_new(rate_hz);
    return test_document_new(phrase, settings);
}

void test_document_settle(VmDocument *document)
{
    while (vm_document_get_rendered_share(document) < 1)
        g_main_context_iteration(NULL, TRUE);
}
