/* MIDI files, written out here byte by byte, sung on the two vowels of the test phrase. */
#include "core/base/error.h"
#include "core/composition/score/clip-timing.h"
#include "core/formats/export/export.h"
#include "core/formats/import/import.h"
#include "tests/support/files.h"
#include "tests/support/voices.h"

#define RATE_HZ 16000
/* Type 1, and 100 ticks to a quarter note: at first, a tick is 5 ms. */
#define USUAL "0001 0064"

typedef struct {
    TestFolder *folder;
    TestVoice *own;
    VmVoice voice;
    VmProject project;
    GPtrArray *notices;
} Rig;

typedef struct {
    const char *name;
    const char *header; /* its type and division */
    const char *tracks; /* with a bar between them; their end marks are left out */
    /* Each note as PART:BEAT-END=NOTE/SYLLABLE, in ms; or "!" and the error. */
    const char *expected;
    const char *notice;
} Case;

static const Case cases[] = {
    {"running-status", "0000 0064", "00903c7f 643c00 003e7f 643e00 00407f 64804000 00ff2f00",
     "Track 1:0-500=60/1 Track 1:500-1000=62/2 Track 1:1000-1500=64/1 ", NULL},
    {"tempo", USUAL, "64ff51030f4240 | 00ff0302e961 00903c7f 81483c00 323e7f 323e00",
     "éa:0-1500=60/1 éa:2000-2500=62/2 ", "changes of tempo"},
    {"status-across-meta", USUAL, "00903c7f 00ff010161 643c00", "Track 1:0-500=60/1 ", NULL},
    {"other-events", USUAL, "00f0037e00f7 00f701f8 00c005 00d040 00a03c10 00903c7f 643c00",
     "Track 1:0-500=60/1 ", NULL},
    {"frames", "0001 e728", "00ff51030f4240 64903c7f 83743c00", "Track 1:100-600=60/1 ", NULL},
    {"channels", "0000 0064", "00913c7f 00903e7f 0099247f 64813c00 00803e00",
     "Channel 1:0-500=62/1 Channel 2:0-500=60/1 ", "drums"},
    {"chords", USUAL, "0090307f 643000 003c7f 02407f 623c00 004000",
     "Track 1:0-500=48/1 Track 1:510-1000=64/2 Track 1 (2):500-1000=60/2 ", NULL},
    {"legato", USUAL, "00903c7f 643e7f 0a3c00 5a3e00", "Track 1:0-500=60/1 Track 1:500-1000=62/2 ",
     NULL},
    {"overlap", USUAL, "00903c7f 643e7f 643c00 643e00",
     "Track 1:0-1000=60/1 Track 1 (2):500-1500=62/2 ", NULL},
    {"struck-again", USUAL, "00903c7f 643c7f 003c00 643c00",
     "Track 1:0-500=60/1 Track 1:500-1000=60/2 ", NULL},
    {"unended", USUAL, "00903c7f 643e7f 32ff2f00", "Track 1:0-500=60/1 Track 1:500-750=62/2 ",
     "2 notes are never ended"},
    {"all-notes-off", USUAL, "00903c7f 64b07b00 64ff2f00", "Track 1:0-500=60/1 ", NULL},
    {"bend", USUAL, "00903c7f 00e00050 64803c00", "Track 1:0-500=60.5/1 ", NULL},
    {"bend-range", USUAL, "00b06500 006400 00060c 006301 000640 00e00020 | 00903c7f 643c00",
     "Track 2:0-500=54/1 ", NULL},
    {"bend-of-one-track", USUAL, "00e00060 00903c7f 643c00 | 00903c7f 643c00",
     "Track 1:0-500=61/1 Track 2:0-500=60/1 ", NULL},
    {"key-switch", USUAL, "0090017f 003c7f 640100 003c00", "Track 1:0-500=60/1 ", "outside E0"},
    {"no-length", USUAL, "00903e7f 003e00 003c7f 643c00", "Track 1:0-500=60/1 ", "shorter than"},
    {"only-drums", USUAL, "0099247f 642400", "!its only notes are drums", NULL},
    {"no-notes", USUAL, "00ff2f00", "!it has no notes", NULL},
    {"type-2", "0002 0064", "00ff2f00 | 00ff2f00", "!of type 2", NULL},
    {"no-division", "0001 0000", "00ff2f00", "!header is damaged", NULL},
    {"no-status", USUAL, "00ff2f00 | 003c7f", "!track 2 of the MIDI file is damaged", NULL},
    {"too-long", USUAL, "00903c7f e080003c00", "!may last 7200 s at most", NULL},
};

static void set_up(Rig *rig, gconstpointer data)
{
    rig->folder = test_folder_new();
    rig->own = test_voice_new_phrase(RATE_HZ);
    rig->voice = test_voice_borrow(rig->own);
    rig->notices = g_ptr_array_new_with_free_func(g_free);
    rig->project = (VmProject){.rate_hz = RATE_HZ,
                               .n_samples = rig->own->sound->n_samples,
                               .tiers = vm_tiers_new(),
                               .score = vm_score_new()};
}

static void tear_down(Rig *rig, gconstpointer data)
{
    g_ptr_array_unref(rig->project.tiers);
    vm_score_unref(rig->project.score);
    g_ptr_array_unref(rig->notices);
    test_voice_free(rig->own);
    test_folder_free(rig->folder);
}

static GString *append_hex(GString *bytes, const char *hex)
{
    for (; *(hex += strspn(hex, " ")); hex += 2)
        g_string_append_c(bytes,
                          (char)(g_ascii_xdigit_value(hex[0]) << 4 | g_ascii_xdigit_value(hex[1])));
    return bytes;
}

static GString *make_file(const char *header, const char *tracks)
{
    g_auto(GStrv) list = g_strsplit(tracks, "|", -1);
    g_autofree char *head =
        g_strdup_printf("00000006 %.4s %04x %s", header, g_strv_length(list), header + 4);
    GString *file = append_hex(g_string_new("MThd"), head);
    for (char **track = list; *track; track++) {
        g_autoptr(GString) bytes = append_hex(g_string_new(NULL), *track);
        g_autofree char *length = g_strdup_printf("%08x", (guint)bytes->len);
        append_hex(g_string_append(file, "MTrk"), length);
        g_string_append_len(file, bytes->str, (gssize)bytes->len);
    }
    return file;
}

static VmImport *read_file(Rig *rig, const char *tier, GError **error)
{
    return vm_import_read(test_path(rig->folder, "a.mid"),
                          &(VmImportRequest){.tier = tier, .voice = &rig->voice}, &rig->project,
                          rig->notices, error);
}

static void store(Rig *rig, const GString *file, gsize length)
{
    g_assert_true(g_file_set_contents_full(test_path(rig->folder, "a.mid"), file->str,
                                           (gssize)length, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static VmImport *read_tracks(Rig *rig, const char *header, const char *tracks, GError **error)
{
    g_autoptr(GString) file = make_file(header, tracks);
    store(rig, file, file->len);
    return read_file(rig, NULL, error);
}

static double find_beat_s(const Rig *rig, const VmClip *clip)
{
    return clip->at_s + vm_clip_find_lead_s(&rig->voice, clip);
}

/* A note is taken to last through the consonants of one that it touches. */
static double find_end_s(const Rig *rig, const VmScore *score, const VmClip *clip)
{
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *next = vm_score_get_clip(score, i);
        if (next->part == clip->part && fabs(next->at_s - vm_clip_end_s(clip)) < VM_TOUCH_S)
            return MIN(find_beat_s(rig, next), 0.25 * rint(find_beat_s(rig, next) / 0.25));
    }
    return vm_clip_end_s(clip);
}

static char *describe(const Rig *rig, const VmScore *score)
{
    GString *text = g_string_new(NULL);
    for (int part = 0; part < (int)score->parts->len; part++) {
        for (guint i = 0; i < score->clips->len; i++) {
            const VmClip *clip = vm_score_get_clip(score, i);
            if (clip->part == part)
                g_string_append_printf(
                    text, "%s:%.0f-%.0f=%g/%d ", vm_score_get_part(score, part)->name,
                    1000 * find_beat_s(rig, clip), 1000 * find_end_s(rig, score, clip), clip->note,
                    1 + (clip->to_s > TEST_PHRASE_VOWEL_2_S));
        }
    }
    return g_string_free(text, FALSE);
}

static void test_case(Rig *rig, gconstpointer data)
{
    const Case *c = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(VmImport) import = read_tracks(rig, c->header, c->tracks, &error);
    if (*c->expected == '!') {
        g_assert_error(error, VM_ERROR, VM_ERROR_INPUT);
        test_assert_contains(error->message, c->expected + 1);
        return;
    }
    g_assert_no_error(error);
    g_autofree char *found = describe(rig, import->score);
    g_assert_cmpstr(found, ==, c->expected);
    g_assert_cmpuint(rig->notices->len, ==, c->notice != NULL);
    if (c->notice)
        test_assert_contains(rig->notices->pdata[0], c->notice);
}

static void test_expression(Rig *rig, gconstpointer data)
{
    g_autoptr(VmImport) import = read_tracks(
        rig, USUAL, "00ff580406031808 00ff510307a120 | 64903c40 00b00a00 32e00060 32803c00", NULL);
    const VmClip *clip = vm_score_get_clip(import->score, 0);
    g_assert_cmpfloat_with_epsilon(clip->gain_db, -11.9, 0.01);
    g_assert_cmpfloat(clip->pan, ==, -1);
    g_assert_cmpfloat(clip->note, ==, 60);
    g_assert_cmpfloat(vm_curve_at(clip->bend, 0.7 - clip->at_s), ==, 0);
    g_assert_cmpfloat(vm_curve_at(clip->bend, 0.751 - clip->at_s), ==, 1);
    g_assert_cmpfloat(import->score->grid.tempo_bpm, ==, 80);
    g_assert_cmpint(import->score->grid.beats_per_bar, ==, 2);
    g_assert_cmpint(import->score->grid.steps_per_beat, ==, 3);
}

static void test_tier(Rig *rig, gconstpointer data)
{
    g_autoptr(GError) error = NULL;
    vm_import_free(read_tracks(rig, USUAL, "64903c7f 643c00 003e7f 643e00", NULL));
    g_assert_null(read_file(rig, "words", &error));
    test_assert_contains(error->message, "import its text first");
    g_clear_error(&error);

    VmTier *tier = vm_tier_new("words", FALSE);
    g_ptr_array_add(rig->project.tiers, tier);
    vm_tier_append(tier, 0, TEST_PHRASE_VOWEL_2_S, "");
    vm_tier_append(tier, 1.15, 1.35, "see");
    g_assert_null(read_file(rig, "phones", &error));
    test_assert_contains(error->message, "no tier 'phones', only 'words'");
    g_autoptr(VmImport) import = read_file(rig, "words", NULL);
    for (guint i = 0; i < 2; i++) {
        g_assert_cmpfloat(vm_score_get_clip(import->score, i)->from_s, >=, 1.15);
        g_assert_cmpfloat(vm_score_get_clip(import->score, i)->to_s, <=, 1.35);
    }
}

static void test_damage(Rig *rig, gconstpointer data)
{
    g_autoptr(GString) file =
        make_file(USUAL, "00ff580406031808 00ff510307a120 00ff2f00 | 00ff030161 00f001f7 00903c40 "
                         "32e00060 32803c00 00ff2f00");
    for (gsize length = 4; length < file->len; length++) {
        g_autoptr(GError) error = NULL;
        store(rig, file, length);
        g_assert_null(read_file(rig, NULL, &error));
        test_assert_contains(error->message, "cut off");
    }
    for (gsize i = 0; i < file->len; i++) {
        const char kept = file->str[i];
        for (const char *wrong = "\x01\x7f\x80\xf7\xff"; *wrong; wrong++) {
            g_autoptr(GError) error = NULL;
            file->str[i] = *wrong;
            store(rig, file, file->len);
            g_autoptr(VmImport) import = read_file(rig, NULL, &error);
            g_assert_true(import ? vm_score_check(import->score, NULL) : error != NULL);
        }
        file->str[i] = kept;
    }
}

static VmImport *export_and_read(Rig *rig)
{
    const VmExportSource source = {.project = &rig->project, .voice = rig->voice};
    g_assert_true(vm_export(&source, vm_export_find_format("midi", NULL),
                            test_path(rig->folder, "a.mid"), rig->notices, NULL, NULL));
    g_autoptr(GError) error = NULL;
    VmImport *import = read_file(rig, NULL, &error);
    g_assert_no_error(error);
    return import;
}

static double find_pitch(const VmClip *clip, double time_s)
{
    return clip->note + (clip->bend ? vm_curve_at(clip->bend, time_s - clip->at_s) : 0);
}

/* There are more parts than channels, and their names are longer than a byte can count. */
static void test_round_trip(Rig *rig, gconstpointer data)
{
    VmScore *score = rig->project.score;
    g_autoptr(VmCurve) bend = vm_curve_parse("0.3=0,0.6=-7", NULL);
    score->grid.tempo_bpm = 93;
    for (int i = 0; i < 20; i++) {
        g_autofree char *name = g_strdup_printf("é%0200d", i);
        vm_score_add_clip(score, (VmClip){i, 0.8, 0.85, 1.5, 50 + 0.37 * i, i % 2 ? bend : NULL,
                                          -0.5 * i, 1 - 0.1 * i, vm_score_ensure_part(score, name),
                                          VM_THIS_PROJECT, 0});
    }
    g_autoptr(VmImport) import = export_and_read(rig);
    g_assert_cmpuint(rig->notices->len, ==, 0);
    g_assert_cmpfloat(import->score->grid.tempo_bpm, ==, 93);
    g_assert_cmpuint(import->score->clips->len, ==, score->clips->len);
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *sent = vm_score_get_clip(score, i);
        const VmClip *back = vm_score_get_clip(import->score, i);
        g_assert_cmpint(back->part, ==, sent->part);
        g_assert_cmpfloat(find_beat_s(rig, sent), >, sent->at_s + 0.02);
        g_assert_cmpfloat_with_epsilon(find_beat_s(rig, back), find_beat_s(rig, sent), 0.001);
        g_assert_cmpfloat_with_epsilon(vm_clip_end_s(back), vm_clip_end_s(sent), 0.001);
        g_assert_cmpfloat_with_epsilon(back->gain_db, sent->gain_db, 0.15);
        g_assert_cmpfloat_with_epsilon(back->pan, sent->pan, 0.01);
        g_assert_cmpfloat_with_epsilon(find_pitch(back, i + 0.45), find_pitch(sent, i + 0.45),
                                       0.03);
    }
}

static void test_notes_of_the_recording(Rig *rig, gconstpointer data)
{
    g_autoptr(VmImport) import = export_and_read(rig);
    const VmClip *last = vm_score_get_clip(import->score, import->score->clips->len - 1);
    g_assert_cmpuint(import->score->clips->len, >=, 2);
    g_assert_cmpfloat_with_epsilon(find_pitch(last, 1.3), vm_hz_to_note(150), 0.05);
    g_assert_cmpfloat_with_epsilon(find_beat_s(rig, last), TEST_PHRASE_VOWEL_2_S, 0.03);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/midi/", cases[i].name, NULL);
        g_test_add(path, Rig, &cases[i], set_up, test_case, tear_down);
    }
    g_test_add("/midi/expression", Rig, NULL, set_up, test_expression, tear_down);
    g_test_add("/midi/tier", Rig, NULL, set_up, test_tier, tear_down);
    g_test_add("/midi/damage", Rig, NULL, set_up, test_damage, tear_down);
    g_test_add("/midi/round-trip", Rig, NULL, set_up, test_round_trip, tear_down);
    g_test_add("/midi/recording", Rig, NULL, set_up, test_notes_of_the_recording, tear_down);
    return g_test_run();
}
