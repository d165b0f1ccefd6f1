/* Other programs' tables and subtitles, in a project at 16 kHz. */
#include "tests/support/conditions.h"
#include "tests/support/imports.h"
#include "tests/support/programs.h"

#include <string.h>

#define RATE_HZ 16000
#define WORDS "a: 0.2-0.5 one; 0.8-1.2 two; "
#define ONE "a: 0.5-1 one; "
#define NOTES "100..179=220.1 200..299=246.9 "

typedef struct {
    const char *title;
    const char *content;
    const char *expected; /* as for test_assert_import(), or part of the error */
    double duration_s;    /* of the recording; 0 is 2 */
    const char *name;     /* NULL is a.txt */
    const char *columns;
    const char *unit;
} Case;

static const Case readable[] = {
    {"timit", "0 16000 a\n16000 112000 b\n", "a: 0-1 a; 1-7 b; ", 8, .name = "a.phn"},
    {"timit-begun", "0 16000 a\n16000 48000 b\n", "a: 0-1 a; 1-3 b; ", 60, .name = "a.WRD"},
    {"samples", "0 3200 S\n3200 31200 V\n", "S0-3200 V3200-31200 ", .name = "a.lab"},
    {"htk-score", "0 5000000 sil -3150.25\n5000000 12000000 V -812.5\n12000000 20000000 U -99.1\n",
     "S0-8000 V8000-19200 U19200-32000 ", .name = "a.lab"},
    {"htk-levels", "#!MLF!#\n2000000 5000000 one -3.5 ONE\n8000000 12000000 two -1\n", WORDS,
     .name = "a.rec"},
    {"htk-begun", "0 3000000 V\n", "V0-4800 ", .duration_s = 200},
    {"score-in-seconds", "0.2 0.5 one -3.5\n0.8 1.2 two -1\n", WORDS, .name = "a.lab"},
    {"numbers-as-texts", "0.2\t0.5\t1\n0.8\t1.2\t2.5\n", "a: 0.2-0.5 1; 0.8-1.2 2.5; ",
     .duration_s = 2},
    {"whole-seconds", "0 1 a\n1 3 b\n", "a: 0-1 a; 1-2 b; ! 1 entry reaches outside",
     .duration_s = 2},
    {"ms-by-fit", "200 500 one\n800 1200 two\n", WORDS, .duration_s = 2},
    {"whisper", "start\tend\ttext\n0\t480\tone\n480\t960\ttwo\n", "a: 0-0.48 one; 0.48-0.96 two; ",
     .name = "a.tsv"},
    {"whisper-quotes",
     "start\tend\ttext\n0\t4000\t\"Go,\" I said, \"now\n4000\t9000\t\"or\n9000\t9900\tnot\"\n",
     "a: 0-4 \"Go,\" I said, \"now; 4-9 \"or; 9-9.9 not\"; ", .duration_s = 60},
    {"elan", "Begin Time - msec\tEnd Time - msec\twords\n200\t500\tone\n500\t900\ttwo\n",
     "words: 0.2-0.5 one; 0.5-0.9 two; ", .duration_s = 2},
    {"elan-tiers",
     "\"#file:///a.wav -- offset: 0\"\n\nBegin Time - hh:mm:ss.ms\tBegin Time - ss.msec\t"
     "End Time - hh:mm:ss.ms\tEnd Time - ss.msec\ttext\tgloss\tFile\n"
     "00:00:00.200\t0.2\t00:00:00.500\t0.5\tun\t\ta.eaf\n00:00:00.800\t0.8\t00:00:01.200\t1."
     "2\t\t2\ta.eaf\n",
     "text: 0.2-0.5 un; gloss: 0.8-1.2 2; ", .duration_s = 2},
    {"elan-bare",
     "w\t\t00:00:00.200\t0.2\t00:00:00.500\t0.5\t00:00:00.300\t0.3\tone two\n"
     "p\tAnn\t00:00:00.200\t0.2\t00:00:01.200\t1.2\t00:00:01.000\t1.0\tx\n",
     "w: 0.2-0.5 one two; p: 0.2-1.2 x; ", .duration_s = 2},
    {"elan-bare-ms", "a\t\t200\t500\t300\tone\na\t\t800\t1200\t400\ttwo\n", WORDS, .duration_s = 2},
    {"elan-pal", "Begin Time - PAL\tEnd Time - PAL\ta\n00:00:00:05\t00:00:01:00\tx\n",
     "a: 0.2-1 x; ", .duration_s = 2},
    {"praat-table", "tmin\ttier\ttext\ttmax\n0.2\tw\tone\t0.5\n0.2\tp\tx\t0.3\n",
     "w: 0.2-0.5 one; p: 0.2-0.3 x; ", .duration_s = 2},
    {"ctm", "utt 1 0.2 0.3 one 0.9\nutt 1 0.8 0.4 two 1\n", WORDS, .name = "a.ctm"},
    {"regions", "TIME,VALUE,DURATION,LABEL\n0.2,1,0.3,one\n0.8,2,0.4,two\n", WORDS,
     .duration_s = 2},
    {"regions-bare", "0.2,0,0.3,one\n0.8,0,0.4,two\n", WORDS, .duration_s = 2},
    {"instants", "0.5,New Point\n1.25,b\n", "a: 0.5-0.5 New Point; 1.25-1.25 b; ", .duration_s = 2},
    {"instants-named", "TIME,LABEL\n0.5,one\n", "a: 0.5-0.5 one; ", .duration_s = 2},
    {"beats", "0.500\n1.250\n", "a: 0.5-0.5 ; 1.25-1.25 ; ", .duration_s = 2},
    {"onsets-of-classes", "0\tS\n0.5\tV\n", "S0-8000 V8000-32000 ", .duration_s = 2},
    {"tony", "0.5,220.1,0.4,0.8,\n1.0,246.9,0.5,0.7,\n", NOTES, .duration_s = 2},
    {"tony-long", "0.5,220.1,0.4\n1.0,246.9,0.5\n", NOTES, .duration_s = 600},
    {"notes", "TIME,VALUE,DURATION,LEVEL,LABEL\n0.5,220.1,0.4,0.8,la\n1.0,246.9,0.5,0.7,\n",
     NOTES "a: 0.5-0.9 la; ", .duration_s = 2},
    {"notes-midi", "onset,offset,midi_note\n0.5,1,57\n", "100..199=220 ", .duration_s = 2},
    {"numbered", "0,0.2,0.5,one\n1,0.8,1.2,two\n2,1.2,1.3,x\n", WORDS "1.2-1.3 x; ",
     .duration_s = 2},
    {"pandas", ",start_ms,end_ms,word\n0,200,500,one\n1,800,1200,two\n", WORDS, .duration_s = 900},
    {"spaced-duration", "start duration text\n0.5 0.5 one\n", ONE, .duration_s = 2},
    {"strange-names", "start,until,what\n0.5,1,one\n", ONE, .duration_s = 2},
    {"reaper", "#,Name,Start,End,Length\nR1,one,0.500,1.000,0.500\n", ONE, .duration_s = 2},
    {"reaper-marker", "#,Name,Start,End,Length,Color\nM1,go,1:01.500,,,FF0000\n",
     "a: 61.5-61.5 go; ", .duration_s = 70},
    {"clock", "Name,Start,End\none,0:00.500,0:01.000\n", ONE, .duration_s = 2},
    {"audition",
     "Name\tStart\tDuration\tTime "
     "Format\tType\tDescription\n#1\t0:00.500\t0:00.500\tdecimal\tCue\t\n",
     "a: 0.5-1 #1; ", .duration_s = 2},
    {"value", "TIME,VALUE,LABEL\n0.500,200,\n0.505,201,\n0.510,202,\n", "100=200 101=201 102=202 ",
     .duration_s = 2},
    {"midi", "time,f0 (midi)\n0.50,55\n0.51,55\n", "100..102=196 ", .duration_s = 2},
    {"semitones", "Time_s   F0_semitones_re_1_Hz\n0.50   91.7\n0.51   91.7\n", "100..102=199.7 ",
     .duration_s = 2},
    {"below-reference", "time,f0 [st re 100 Hz]\n0.5,0\n0.505,-12\n", "100=100 101=50 ",
     .duration_s = 2},
    {"low-voice", "time,pitch\n0.5,88\n0.505,88\n", "100..101=88 ", .duration_s = 2},
    {"hop-23ms", "time,f0\n0.50000,200\n0.52322,200\n0.54644,200\n0.56966,200\n0.59288,200\n",
     "98..120=200 ", .duration_s = 2},
    {"hop-rounded", "time,f0\n0.50,200\n0.52,200\n0.55,200\n0.57,200\n0.59,200\n", "98..120=200 ",
     .duration_s = 2},
    {"hop-250ms", "time,f0\n0.5,200\n0.75,200\n1,200\n", "76..224=200 ", .duration_s = 2},
    {"hop-with-gaps", "0.5,200\n0.55,200\n0.6,200\n1,220\n1.05,220\n", "96..124=200 196..214=220 ",
     .duration_s = 2},
    {"by-periods", "time,f0\n0.5,200\n0.5041,200\n0.5102,200\n0.522,200\n", "100..104=200 ",
     .duration_s = 2},
    {"minus-one", "time,f0\n0.50,-1\n0.51,200\n", "102=200 ", .duration_s = 2},
    {"hash-header", "# time,f0\n0.50,200\n0.51,200\n", "100..102=200 ", .duration_s = 2},
    {"typed-header", "time,f0\n0.50 200\n0.51 200\n", "100..102=200 ", .duration_s = 2},
    {"units-apart", "Time (ms) F0 (Hz)\n500 200\n510 200\n", "100..102=200 ", .duration_s = 2},
    {"numpy", "4.9e-01 nan\n5.0e-01 2.0e+02\n5.1e-01 2.0e+02\n", "100..102=200 ", .duration_s = 2},
    {"crepe", "0.50,200,0.9\n0.51,200,0.8\n", "100..102=200 ", .duration_s = 2},
    {"track-in-ms", "500,200\n510,200\n520,200\n", "100..104=200 ", .duration_s = 2},
    {"held-until-end", "time,f0,end\n0.5,200,0.6\n1.3,220,1.35\n", "100..119=200 260..269=220 ",
     .duration_s = 2},
    {"quoted-lines", "0.5\t1\t\"a\nb\"\n", "a: 0.5-1 a\nb; ", .duration_s = 2},
    {"lesser-names", "time,f0,out,name\n0.5,200,3,s\n0.505,200,4,s\n", "100..101=200 ",
     .duration_s = 2},
    {"value-beside-classes", "time,label,value\n0.5,V,100\n", "V7960-8040 ", .duration_s = 2},
    {"longer-recording", "0 60 a\n60 300 b\n", "a: 0-60 a; ! 1 entry reaches outside",
     .duration_s = 60},
    {"given-frames", "frame,f0\n50,55\n51,55\n", "100..102=196 ", .unit = "160/16000,MIDI"},
    {"given-columns", "one two;x;0,5;0,5\n", "a: 0.5-1 one two; ",
     .columns = "text,-,start,duration"},
    {"given-over-header", "start (ms),end,label\n0.5,0.5,one\n", ONE,
     .columns = "start,duration,label", .unit = "s"},
    {"srt", "1\n00:00:00,500 --> 00:00:01,000\none\n", ONE, .name = "a.srt"},
    {"srt-marked",
     "1\r\n00:00:00,200 --> 00:00:00,500 X1:4\r\n{\\an8}<i>a</i> <unk>\r\n12\r\n\r\n\r\n"
     "2\r\n00:00:00.800-->00:00:01.200\r\nb --> c\r\n3\r\n0:00:01,2 --> 0:00:01,5\r\n",
     "a: 0.2-0.5 a <unk>\n12; 0.8-1.2 b --> c; 1.2-1.5 ; ", .name = "a.srt"},
    {"vtt",
     "WEBVTT - a\nKind: captions\n\nSTYLE\n::cue {}\n\nfirst\n00:00.200 --> 00:00.500 line:0\n"
     "<v Ann>o<00:00.300><c.x>n</c>&#101;</v>\n\nNOTE 1\n2\n\n00:00:00.800 --> "
     "00:00:01.200\n&lt;i&gt; &amp;\n",
     "a: 0.2-0.5 one; 0.8-1.2 <i> &; ", .name = "a.vtt"},
    {"whisper-printed", "[00:00.200 --> 00:00.500]  one\n[00:00.800 --> 00:01.200]  two\n", WORDS,
     .duration_s = 2},
    {"controls", "0.1\t0.2\t\033[31m\302\233red\n", "a: 0.1-0.2 \033[31m\302\233red; ",
     .duration_s = 2},
};

/* Each is refused, or read with a notice, and the first advice then gives what is expected. */
static const Case advised[] = {
    {"regions", "0.2\t1\t0.3\tone\n0.8\t2\t0.4\ttwo\n", WORDS, .duration_s = 2},
    {"duration", "0.2 0.3 one\n0.8 0.4 two\n", WORDS, .duration_s = 2},
    {"named-notes", "0.5,220.1,0.4,la\n", "100..179=220.1 a: 0.5-0.9 la; ", .duration_s = 2},
    {"notes-as-text", "0.5 0.9 220.1\n1 1.5 246.9\n", NOTES, .duration_s = 2},
    {"mean-pitch", "start,end,label,f0\n0.5,1,one,200\n", "100..199=200 " ONE, .duration_s = 2},
    {"ms-or-samples", "0 16000 a\n16000 48000 b\n", "a: 0-16 a; 16-48 b; ", .duration_s = 60},
    {"ms-with-fractions", "200.0 500.0 one\n800.0 1200.5 two\n", "a: 0.2-0.5 one; 0.8-1.2005 two; ",
     .duration_s = 2},
    {"hz-or-midi", "time,pitch\n0.5,55\n0.51,55\n", "100..102=196 ", .duration_s = 2},
    {"semitones", "time,f0 (semitones)\n0.5,91.7\n", "100=199.7 ", .duration_s = 2},
    {"sample-frames", "FRAME,VALUE,LABEL\n8000,200,\n8160,200,\n", "100..102=200 ",
     .duration_s = 2},
    {"timecode", "Name,Start,End\none,0:00:00:12,0:00:01:00\n", ONE, .duration_s = 2},
    {"formant", "Time_s F1_Hz F2_Hz\n0.5 700 1200\n", "100=700 ", .duration_s = 2},
    {"strange-header", "x,y\n0.5,200\n0.51,200\n", "100..102=200 ! what stands above line 2",
     .duration_s = 2},
    {"two-labels", "start,end,label,text\n0.5,1,one,x\n", ONE, .duration_s = 2},
    {"offset", "offset,duration,text\n0.5,0.5,one\n", ONE, .duration_s = 2},
    {"far-apart", "time,label\n0,S\n0.5,V\n1,U\n", "S0-8000 V8000-16000 U16000-32000 ",
     .duration_s = 2},
    {"whole-points", "1 one\n", "a: 1-1 one; ", .duration_s = 2},
};

static const Case refused[] = {
    {"c1", "0.1\t0.2\ta\n\302\23331m\t0.3\tb\n0.4\t0.5\tc\n", "found “?31m”", .duration_s = 2},
    {"bars", "#,Name,Start,End\nR1,a,1.1.00,2.1.00\n", "line 2: “1.1.00” looks like bars",
     .duration_s = 2},
    {"thousands", "start (ms)\tend\tlabel\n1,250\t1,500\ta\n200\t500\tb\n",
     "line 2: expected a number with no mark", .duration_s = 2},
    {"thousands-unsaid", "200\t500\ta\n1,250\t1,500\tb\n", "line 2: expected a number with no mark",
     .duration_s = 2},
    {"astray", "0.5,200\n0.51,5\n0.52,200\n", "line 2: a pitch of 5 Hz", .duration_s = 2},
    {"slip-above", "O.5,200\n0.51,200\n0.52,200\n", "line 1: expected a time", .duration_s = 2},
    {"other-values", "TIME,VALUE,LABEL\n0.5,0.1,\n0.51,0.2,\n", "“VALUE” is not known",
     .duration_s = 2},
    {"no-times", "0\n0\n120.5\n121.5\n", "pitches but no times", .duration_s = 2},
    {"no-end", "start,end,label\n0.5,,V\n", "line 2: expected an end time", .duration_s = 2},
    {"json", "{\n\"start\": 0.5,\n\"end\": 1.5\n}\n", "this is JSON", .duration_s = 2},
    {"xml", "<?xml version=\"1.0\"?>\n", "this is XML", .duration_s = 2},
    {"srt-arrow", "1\n0:00,1 --> 0:00,2\na\n\n2\n0:00,3 -> 0:00,4\nb\n",
     "line 6: expected two times", .duration_s = 2},
    {"srt-slip", "1\n0:00,1 --> 0:00,2O0\na\n", "line 2: expected two times", .duration_s = 2},
    {"srt-with-unit", "0:00,1 --> 0:00,2\na\n", "not a table", .unit = "ms"},
    {"vtt-empty", "WEBVTT\n", "no cues", .duration_s = 2},
    {"too-few-columns", "0.5 1\n", "no column 3 to be the duration",
     .columns = "start,skip,duration"},
};

static const Case fruitless[] = {
    {"outside", "5.5 6.5 a\n", "nothing, as all of it lies outside the recording's 2,000 s",
     .duration_s = 2},
    {"unvoiced", "time,f0\n0.5,0\n0.51,-1\n", "nothing, as no row has a pitch or a label",
     .duration_s = 2},
    {"no-points", "\"ooTextFile\" \"PitchTier\" 0 1 0", "nothing, as it has no points",
     .duration_s = 2},
};

static VmImport *read_case(const Case *c, VmPreview *preview, GPtrArray *notices, GError **error)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    return test_import_read(
        test_write(folder, c->name ? c->name : "a.txt", c->content),
        &(VmImportRequest){.columns = c->columns, .unit = c->unit, .preview = preview}, RATE_HZ,
        c->duration_s > 0 ? c->duration_s : 2, notices, error);
}

static void test_readable(gconstpointer data)
{
    const Case *c = data;
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(VmImport) import = read_case(c, NULL, notices, &error);
    g_assert_no_error(error);
    test_assert_import(import, notices, c->expected);
}

static void test_advised(gconstpointer data)
{
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(VmImport) import = read_case(data, NULL, notices, &error);
    g_assert_true(!import || notices->len == 1);
    const char *message = import ? notices->pdata[0] : error->message;
    test_assert_contains(message, " give --");

    /* Each piece of advice is a flag and its value, and "or" stands between them. */
    g_auto(GStrv) words = g_strsplit(strstr(message, " give --") + strlen(" give "), " ", -1);
    for (guint i = 0; i < g_strv_length(words); i += 3) {
        Case followed = *(const Case *)data;
        *(g_str_equal(words[i], "--unit") ? &followed.unit : &followed.columns) = words[i + 1];
        if (i == 0)
            test_readable(&followed);
        g_autoptr(GError) again = NULL;
        g_autoptr(VmImport) other = read_case(&followed, NULL, NULL, &again);
        g_assert_true(other || strstr(again->message, "far outside"));
    }
}

static void test_refused(gconstpointer data)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(read_case(data, NULL, NULL, &error));
    test_assert_contains(error->message, ((const Case *)data)->expected);
}

static void test_fruitless(gconstpointer data)
{
    g_autoptr(VmImport) import = read_case(data, NULL, NULL, NULL);
    g_assert_true(vm_import_is_empty(import));
    g_assert_cmpuint(import->tiers->len, ==, 0);
    g_assert_cmpstr(import->summary, ==, ((const Case *)data)->expected);
}

static void test_preview(void)
{
    const Case c = {.content = "start_ms,x,dur,f0_midi\n500,a,250,57\n"};
    g_autoptr(VmPreview) preview = vm_preview_new();
    g_autoptr(VmImport) import = read_case(&c, preview, NULL, NULL);
    const VmPreviewColumn *columns = &g_array_index(preview->columns, VmPreviewColumn, 0);
    g_assert_cmpstr(import->summary, ==, "pitch for 0,250 s at 220 Hz");
    g_assert_cmpuint(preview->columns->len, ==, 4);
    g_assert_cmpint(columns[1].role, ==, VM_ROLE_SKIP);
    g_assert_cmpstr(columns[2].cells[0], ==, "250");
    g_assert_cmpstr(columns[2].meanings[0], ==, "0,250 s");
    g_assert_cmpstr(columns[3].meanings[0], ==, "220,0 Hz");
}

/* Praat names the unit in its listings, and converts to it. */
static void test_scales_of_praat(void)
{
    static const char *const units[] = {"mel", "ERB", "logHertz", "semitones re 440 Hz"};
    g_autoptr(TestFolder) folder = test_folder_new();
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        g_autofree char *script = g_strdup_printf(
            "Create Sound from formula: \"a\", 1, 0, 1, 44100, \"sin(2*pi*210*x)\"\n"
            "To Pitch: 0, 75, 600\nvalue = Get value at time: 0.5, \"%s\", \"linear\"\n"
            "writeInfoLine: \"Time_s   F0_\", replace$(\"%s\", \" \", \"_\", 0)\n"
            "appendInfoLine: \"0.5   \", value\n",
            units[i], units[i]);
        test_readable(&(Case){.content = test_run_praat(folder, script), .expected = "100=210 "});
    }
}

static void add_cases(const char *group, const Case *cases, gsize n, GTestDataFunc test)
{
    for (gsize i = 0; i < n; i++) {
        g_autofree char *path = g_strconcat(group, cases[i].title, NULL);
        g_test_add_data_func(path, &cases[i], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(TestFolder) locales = test_folder_new();
    test_use_decimal_comma(locales);
    add_cases("/tables/reads/", readable, G_N_ELEMENTS(readable), test_readable);
    add_cases("/tables/advises/", advised, G_N_ELEMENTS(advised), test_advised);
    add_cases("/tables/refuses/", refused, G_N_ELEMENTS(refused), test_refused);
    add_cases("/tables/takes-nothing/", fruitless, G_N_ELEMENTS(fruitless), test_fruitless);
    g_test_add_func("/tables/preview", test_preview);
    g_test_add_func("/tables/scales-of-praat", test_scales_of_praat);
    return g_test_run();
}
