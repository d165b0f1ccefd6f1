#include "core/base/error.h"
#include "tests/support/files.h"
#include "tests/support/imports.h"

#define HEADER "at,duration,from,to,note,gain,pan,part,take,bend\n"
#define PLAIN "Part 1:1+0.5 0.25>0.75; "

typedef struct {
    const char *name;
    const char *text;
    const char *expected; /* the clips; or "!" and the error */
    const char *notice;
} Case;

static const Case cases[] = {
    {"least", "at,duration,from,to\n1,0.5,0.25,0.75", PLAIN, NULL},
    {"any-order", "To\tFROM\tAt (s)\tduration_ms\n0.75\t0.25\t0:01\t500\n", PLAIN, NULL},
    {"spreadsheet", "\xEF\xBB\xBFMy piece;;;\r\nat;duration;from;to\r\n;;;\r\n1;0,5;0,25;0,75\r\n",
     PLAIN, NULL},
    {"typed", "# notes at a duration from x\nat duration from to\n# 0 1 0 1\n1  0.5 0.25 0.75\n",
     PLAIN, NULL},
    {"unknown", "at,duration,from,to,word\n1,0.5,0.25,0.75,oh", PLAIN, "no column “word”"},
    {"all", HEADER "2,1,1,1,Bb2-14c,-6,0.5,b,,\"0=1,1=0\"\n0,1,2,0,57.25,,,'=a,,\n4,1,0,1",
     "=a:0+1 2>0 =57.25; b:2+1 1>1 =45.86 -6dB 0.5 0=1,1=0; b:4+1 0>1; ", NULL},
    {"overlap", "part,at,duration,from,to\n#1,0,1,0,1\n#1,0.5,1,0,1", "#1:0+1 0>1; #1:0.5+1 0>1; ",
     "“#1” overlap, first at 0.500 s"},
    {"missing-take", HEADER "1,0.5,0.25,0.75,,,,,gone.vmark", PLAIN, NULL},
    {"header-only", HEADER, "", NULL},
    {"no-to", "at,duration,from\n1,1,1", "!line 1: there is no column “to”", NULL},
    {"other-unit", "at,duration (beats),from,to\n1,1,1,1", "!no column “duration”", NULL},
    {"twice", "at,duration,from,to,at\n", "!two columns are named “at”", NULL},
    {"empty", HEADER "0,1,0,1\n1,,0,1", "!line 3: column “duration”: expected a time", NULL},
    {"note", HEADER "0,1,0,1,H2", "!line 2: column “note”: expected a note", NULL},
    {"hertz", HEADER "0,1,0,1,220", "!but found “220”", NULL},
    {"gain", HEADER "0,1,0,1,,loud", "!column “gain”: expected a number", NULL},
    {"pan", HEADER "0,1,0,1,,,2", "!line 2: 'pan' is 2", NULL},
    {"negative", HEADER "-1,1,0,1", "!line 2: 'at' is -1", NULL},
    {"bend", HEADER "0,1,0,1,,,,,,up", "!column “bend”: breakpoint 1 is not TIME=VALUE", NULL},
    {"beyond", HEADER "0,1,0,2.5", "!column “to”: 2.5 s is beyond the end of the recording", NULL},
    {"slipped", "at,duration,from,to\n0,5,1,0,1", "!more cells than the header's 4", NULL},
    {"not-a-project", HEADER "0,1,0,1,,,,,a.csv", "!a.csv is not a project", NULL},
};

static char *describe(const VmScore *score)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        g_string_append_printf(text, "%s:%g+%g %g>%g", vm_score_get_part(score, clip->part)->name,
                               clip->at_s, clip->duration_s, clip->from_s, clip->to_s);
        if (clip->note != VM_OWN_PITCH)
            g_string_append_printf(text, " =%g", clip->note);
        if (clip->gain_db != 0 || clip->pan != 0)
            g_string_append_printf(text, " %gdB %g", clip->gain_db, clip->pan);
        g_autofree char *bend = clip->bend ? vm_curve_to_string(clip->bend) : NULL;
        g_string_append_printf(text, "%s%s; ", bend ? " " : "", bend ? bend : "");
    }
    return g_string_free(text, FALSE);
}

static void test_case(gconstpointer data)
{
    const Case *c = data;
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    const VmImportRequest request = {.project_path = test_path(folder, "a.vmark")};
    g_autoptr(VmImport) import =
        test_import_read(test_write(folder, "a.csv", c->text), &request, 8000, 2, notices, &error);
    if (*c->expected == '!') {
        g_assert_error(error, VM_ERROR, VM_ERROR_INPUT);
        test_assert_contains(error->message, c->expected + 1);
        return;
    }
    g_assert_no_error(error);
    g_autofree char *found = describe(import->score);
    g_assert_cmpstr(found, ==, c->expected);
    g_assert_cmpuint(notices->len, ==, c->notice != NULL);
    if (c->notice)
        test_assert_contains(notices->pdata[0], c->notice);
}

static void assert_limit(const char *before_number, int limit, const char *cause)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GString) text = g_string_new(HEADER);
    const VmImportRequest request = {.project_path = test_path(folder, "a.vmark")};
    for (int i = 0; i < limit; i++)
        g_string_append_printf(text, "%s%d\n", before_number, i);
    for (int extra = 0; extra < 2; extra++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(VmImport) import = test_import_read(test_write(folder, "a.csv", text->str),
                                                      &request, 8000, 2, NULL, &error);
        g_assert_cmpint(import == NULL, ==, extra);
        if (extra)
            test_assert_contains(error->message, cause);
        g_string_append_printf(text, "%s%d\n", before_number, limit);
    }
}

static void test_limits(void)
{
    assert_limit("0,1,0,0.", VM_MAX_CLIPS, "line 50002: a score may have 50000 clips at most");
    assert_limit("0,1,0,1,,,,", VM_MAX_PARTS, "64 parts at most");
    assert_limit("0,1,0,1,,,,,", VM_MAX_TAKES, "32 takes at most");
}

static void test_labels_stay_labels(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *path = test_write(folder, "a.csv", "from,to,duration,label\n0,1,1,at\n");
    g_autoptr(VmImport) import = test_import_read(path, NULL, 8000, 2, NULL, NULL);
    g_assert_null(import->score);
    g_assert_cmpuint(import->tiers->len, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/score-table/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/score-table/limits", test_limits);
    g_test_add_func("/score-table/labels-stay-labels", test_labels_stay_labels);
    return g_test_run();
}
