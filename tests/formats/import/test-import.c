/* The readers, on a two-second project of automatic silence at 100 Hz. The locale writes
 * decimal commas, which messages follow and files must not. */
#include "tests/support/conditions.h"
#include "tests/support/imports.h"
#include "tests/support/programs.h"

#include <string.h>
#include <unistd.h>

#define RATE_HZ 10000
#define CLASSES "S0-3000 V3000-12500 U12500-15000 "
#define WORDS "words: 0.3-1.25 café “é”; 1.25-1.5 a, b; "
#define PRAAT "File type = \"ooTextFile\"\nObject class = "
#define GRID PRAAT "\"TextGrid\"\n\n0 2 <exists> "
#define BELL "bell: 0.5-0.5 ding; "

typedef struct {
    const char *name;
    const char *content;
    const char *expected; /* as for test_assert_import(), or part of the error */
    const char *tier;
} Case;

static const char long_grid[] =
    PRAAT "\"TextGrid\"\n\nxmin = -0\nxmax = 2\ntiers? <exists>\nsize = 3\nitem []:\n"
          "  item [1]:\n    class = \"IntervalTier\"\n    name = \"words\"\n    xmin = 0\n"
          "    xmax = 2\n    intervals: size = 2\n"
          "    intervals [1]:\n      xmin = 3e-1\n      xmax = 1.25\n      text = \"café “é”\"\n"
          "    intervals [2]:\n      xmin=1,25\n      xmax = 1.5\n      text = \"a, b\"\n"
          "  item[2]:\n    class = \"IntervalTier\"\n    name = \"voicing\"\n    xmin = 0\n"
          "    xmax = 2\n    intervals: size = 4\n"
          "    intervals [ 1 ]:\n      xmin = 0\n      xmax = .3\n      text = \"Silence\"\n"
          "    intervals [2]:\n      xmin = 0.3\n      xmax = 1.25\n      text = \"v \"\n"
          "    intervals [3]:\n      xmin = 1.25\n      xmax = 1.5\n      text = \"UV\"\n"
          "    intervals [4]:\n      xmin = 1.5\n      xmax = 2\n      text = \"\"\n"
          "  item [3]:\n    class = \"TextTier\"\n    name = \"bell\"\n    xmin = 0\n    xmax = 2\n"
          "    points: size = 1\n    points [1]:\n      number = 0.5\n      mark = \"ding\"\n";

static const Case readable[] = {
    {"long.TextGrid", long_grid, CLASSES WORDS BELL, NULL},
    {"one-tier.TextGrid", long_grid, WORDS, "Words"},
    {"short.TextGrid",
     "A title\n" GRID "2 \"IntervalTier\" \"a\" 0 2 1 0 1 \"say \"\"hi\"\"\n2 != <\"\n"
     "\"TextTier\" \"a\" 0 2 0",
     "a: 0-1 say \"hi\"\n2 != <; a: ", NULL},
    {"chronological.txt",
     "\"Praat chronological TextGrid text file\"\n0 2 ! Time domain.\n2 ! 3 tiers\n"
     "\"IntervalTier\" \"c\" 0 2\n\"TextTier\" \"bell\" 0 2\n! c:\n1 0 0.3\n\"S\"\n2 0.5 \"ding\"",
     "S0-3000 " BELL, NULL},
    {"phones.TextGrid", GRID "1 \"IntervalTier\" \"p\" 0 2 3 0 1 \"S\" 1 1.5 \"V\" 1.5 2 \"t\"",
     "p: 0-1 S; 1-1.5 V; 1.5-2 t; ! “t” at 1,5 s is not V, U or S", NULL},
    {"two-class-tiers.TextGrid",
     GRID "2 \"IntervalTier\" \"a\" 0 2 1 0 1 \"V\" \"IntervalTier\" \"b\" 0 2 1 0 1 \"U\"",
     "V0-10000 b: 0-1 U; ! an earlier tier sets the labels", NULL},
    {"audacity.txt", "0.000000\t0.300000\tS\n\\\t100\t200\n0.3\t1.25\tV\n1.25\t1.5\tU\n", CLASSES,
     NULL},
    {"commas.txt", "0\t0,3\tsilence\r0,3\t1,25\tVOICED\r\r1,25\t1,5\tUnvoiced", CLASSES, NULL},
    {"spaces.lab", "  1.25   1.5 u \n0 0.3 s\n# a remark\n0.3 1.25\tv\n", CLASSES, NULL},
    {"footer.lab", "0\t0.3\tsil\n0.3\t1.25 \tv\n1.25\t1.5\tuv\nF0mean\t122\nF0std\t18",
     CLASSES "! what follows from line 4 on", NULL},
    {"sheet.csv", "Take 3;;\nStart;End;Label\n;;\n0;0,3;S\n0,3;1,25;\"V\";\n1,25;1,5;U\n", CLASSES,
     NULL},
    {"title.lab", "Take 3\nby Ann\n0 0.3 S\n", "S0-3000 ! what stands above line 3", NULL},
    {"columns.csv",
     "n,Label,Duration,Start Time (s),comment\n1,S,0.3,0,\n2,v,0.95,0.3,creaky\n3,U,.25,1.25,\n",
     CLASSES, NULL},
    {"listing.txt", "Time_s   F0_Hz\n0.100   200\n0.110   220\n0.120   --undefined--\n",
     "20=200 21=210 22=220 ", NULL},
    {"words.csv", "\"0,3\",\"1,25\",café “é”\n1.25,1.5,\"a, b\"\n", WORDS, NULL},
    {"words.txt", "0.3\t1.25\tcafé “é”\r\n1.25\t1.5\ta, b\r\n", WORDS, NULL},
    {"htk.lab", "0 3000000 sil -12.5\n3000000 12500000 v\n12500000 15000000 uv\n", CLASSES, NULL},
    {"esps.lab", "signal a\nnfields 1\n#\n  0.3 121 sil\n  1.25 -1 V\n  1.5 121 U\n", CLASSES,
     NULL},
    {"x.txt", "0\t1\t\"quoted\"\n0.5\t1.5\n1\t1\tpoint\n1\t2\tlast\n",
     "x: 0-1 \"quoted\"; 1-2 last; x (2): 0.5-1.5 ; x (3): 1-1 point; ", NULL},
    {"outside.lab", "-1 0.3 S\n1.5 2.5 V\n3 4 U\n",
     "S0-3000 V15000-20000 ! 3 entries reach outside the recording's 2,000 s", NULL},
    {"line.PitchTier", PRAAT "\"PitchTier\"\n0.09 0.12 2\n0.1 200\n0.11 220\n",
     "18..20=200 21=210 22..24=220 ", NULL},
    {"sheet.PitchTier", "\"ooTextFile\"\n\"PitchTier\"\n0 0.005 1\n0\t35,5\n",
     "0..1=35.5 ! 1 pitch was brought within 40 to 1500 Hz", NULL},
    {"own.csv", "time,label,f0,f0_track\n0.000,S,0.00,90\n0.005,V,120.50,90\n0.010,V,0,95\n",
     "S0-25 V25-125 0=90 1=120.5 2=95 ", NULL},
    {"saved.csv",
     "sep=;\nMy poem;;\n\nNote; F0 (Hz) ;\"TIME\";Label\n\"a\nb\";95;0,01;v\n;;;\n;90;0;s;;\n"
     ";120,5;5E-03;Voiced\n",
     "S0-25 V25-125 0=90 1=120.5 2=95 ", NULL},
    {"tabs.csv", "time\tlabel\tf0\n1\tV\t\n1.5\t\t200\n",
     "V9975-10025 300=200 ! each sets only its own 5 ms", NULL},
    {"pitch-only.csv", "time,label,f0\n0.1,V,200\n0.11,V,220\n", "20=200 21=210 22=220 ", "f0"},
};

static const Case refused[] = {
    {"prose.txt", "Dear all,\nno labels here.\n", "no line has a start, an end and a label", NULL},
    {"typo.lab", "0 0.3 S\nO.3 1 V\n1 2 U\n", "line 2: expected a start time, but found “O.3”",
     NULL},
    {"error-cell.txt", "#REF!\t0.3\tS\n0.3\t1\tV\n", "line 1: expected a start time", NULL},
    {"remark.lab", "0 0.3 S\nsecond take\n1 2 U\n", "line 2: expected a start time", NULL},
    {"backwards.lab", "0 0.3 S\n1 0.5 V\n", "line 2: a label ends at 0,5, before it starts", NULL},
    {"overlap.lab", "0 1 V\n0.5 2 U\n", "line 2: U begins at 0,5 s, but V goes on until 1 s", NULL},
    {"commas.txt", "0,5,1,25,V\n", "line 1: commas may be both", NULL},
    {"mixed.txt", "0 1 café\n1 2 caf\xE9\n", "line 2: a character is in an unknown encoding", NULL},
    {"no-tier.TextGrid", long_grid, "no tier “phones”, only “words”, “voicing”, “bell”", "phones"},
    {"cut.TextGrid", GRID "1 \"IntervalTier\" \"a\" 0 2 2\n0 1 \"x\"\n", "line 5: the file ends",
     NULL},
    {"more.TextGrid", GRID "1 \"TextTier\" \"a\" 0 2 0\n1 \"x\"\n", "line 5: the file goes on",
     NULL},
    {"quote.TextGrid", GRID "1 \"TextTier\" \"a\" 0 2 1\n1 \"x\n", "line 5: a quote is never",
     NULL},
    {"count.TextGrid", GRID "2000000000", "over the limit of 1000", NULL},
    {"pulses.txt", PRAAT "\"PointProcess\"\n0 1 0", "this is a Praat PointProcess", NULL},
    {"far.PitchTier", PRAAT "\"PitchTier\"\n0 1 1\n0.5 1e9", "line 4: a pitch of 1e+09 Hz", NULL},
    {"cut-binary.TextGrid", "ooBinaryFile\x08TextGrid\x01", "ends where a start time", NULL},
    {"label.csv", "time,label\n0,V\n0.005,X\n", "line 3: expected V, U or S, but found “X”", NULL},
    {"cells.csv", "time,label,f0\n0,005,V\n", "line 2: expected a pitch", NULL},
    {"wide.csv", "time,f0\n0,120,5\n", "line 2: the row has more cells", NULL},
    {"rounded.csv", "time,f0\n0.01,120\n0.01,125\n", "line 3: line 2 has the same time", NULL},
    {"periods.csv", "time,length,label,pitch\n0,0.01,V,100\n", "a table of periods", NULL},
    {"a.vmark", "{}", "this is a project", NULL},
};

static VmImport *read_file(const char *path, const char *tier, GPtrArray *notices, GError **error)
{
    return test_import_read(path, &(VmImportRequest){.tier = tier}, RATE_HZ, 2, notices, error);
}

static void assert_import(const char *path, const char *tier, const char *expected)
{
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(VmImport) import = read_file(path, tier, notices, &error);
    g_assert_no_error(error);
    test_assert_import(import, notices, expected);
}

static void test_readable(gconstpointer data)
{
    const Case *c = data;
    g_autoptr(TestFolder) folder = test_folder_new();
    assert_import(test_write(folder, c->name, c->content), c->tier, c->expected);
}

static void test_refused(gconstpointer data)
{
    const Case *c = data;
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(GError) error = NULL;
    g_assert_null(read_file(test_write(folder, c->name, c->content), c->tier, NULL, &error));
    test_assert_contains(error->message, c->name);
    test_assert_contains(error->message, c->expected);
}

static void test_encodings(void)
{
    static const char *const charsets[] = {"UTF-8",    "UTF-16LE", "UTF-16BE",
                                           "UTF-32LE", "UTF-32BE", "WINDOWS-1252"};
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *path = test_path(folder, "a.TextGrid");
    g_autoptr(GString) marked = g_string_new(long_grid);
    g_string_replace(g_string_prepend(marked, "\uFEFF"), "\n", "\r\n", 0);
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(charsets) - 1; i++) {
        gsize length = 0;
        g_autofree char *bytes = g_convert(i % 2 ? marked->str : long_grid, -1, charsets[i / 2],
                                           "UTF-8", NULL, &length, NULL);
        g_assert_true(g_file_set_contents(path, bytes, (gssize)length, NULL));
        assert_import(path, NULL,
                      *charsets[i / 2] == 'U' ? CLASSES WORDS BELL
                                              : CLASSES WORDS BELL "! line 18 is not Unicode");
    }
}

static void test_all_that_praat_saves(void)
{
    static const char *const names[] = {"long", "short", "binary", "chronological"};
    g_autoptr(TestFolder) folder = test_folder_new();
    test_run_praat(folder, "Create TextGrid: 0, 2, \"ipa bell\", \"bell\"\n"
                           "Insert boundary: 1, 0.25\n"
                           "Set interval text: 1, 1, \"ðə 𝄞\" + newline$ + \"\"\"x\"\"\"\n"
                           "Insert point: 2, 0.5, \"ding\"\n"
                           "Save as text file: \"long\"\nSave as short text file: \"short\"\n"
                           "Save as binary file: \"binary\"\n"
                           "Save as chronological text file: \"chronological\"\n"
                           "Create PitchTier: \"p\", 0, 0.005\nAdd point: 0.001, 123.5\n"
                           "Save as binary file: \"pitch\"\n"
                           "Save as PitchTier spreadsheet file: \"sheet\"\n");
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        assert_import(test_path(folder, names[i]), NULL, "ipa: 0-0.25 ðə 𝄞\n\"x\"; 0.25-2 ; " BELL);
    assert_import(test_path(folder, "pitch"), NULL, "0..1=123.5 ");
    assert_import(test_path(folder, "sheet"), NULL, "0..1=123.5 ");
}

static void assert_refused(const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(read_file(path, NULL, NULL, &error));
    test_assert_contains(error->message, cause);
}

static void test_limits(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *huge = test_write(folder, "huge.lab", "0 1 V\n");
    g_assert_cmpint(truncate(huge, (VM_IMPORT_MAX_MB << 20) + 1), ==, 0);
    assert_refused(huge, "over the limit of 64 MB");

    g_autoptr(GString) lines = g_string_new(NULL);
    for (int i = 0; i <= VM_MAX_TEXTS; i++) {
        g_string_append(lines, "0 1 a\n");
        if (i == VM_MAX_TIERS)
            assert_refused(test_write(folder, "deep.lab", lines->str), "need over 64 tiers");
    }
    assert_refused(test_write(folder, "many.lab", lines->str), "the limit of 250000 labels");
}

static void add_cases(const char *group, const Case *cases, gsize n, GTestDataFunc test)
{
    for (gsize i = 0; i < n; i++) {
        g_autofree char *path = g_strconcat(group, cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(TestFolder) locales = test_folder_new();
    test_use_decimal_comma(locales);
    add_cases("/import/reads/", readable, G_N_ELEMENTS(readable), test_readable);
    add_cases("/import/refuses/", refused, G_N_ELEMENTS(refused), test_refused);
    g_test_add_func("/import/encodings", test_encodings);
    g_test_add_func("/import/all-that-praat-saves", test_all_that_praat_saves);
    g_test_add_func("/import/limits", test_limits);
    return g_test_run();
}
