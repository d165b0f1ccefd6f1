/* Files as other programs write them: whole, joined, cut and unfinished. */
#include "core/formats/sound/sound-file.h"
#include "tests/support/programs.h"
#include "tests/support/signals.h"
#include "tests/support/whole.h"

#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

#define RATE_HZ 16000
#define PHRASE_S TEST_PHRASE_END_S
/* What an encoder may add to each file. */
#define PADDING_S 0.13
#define CUT "cut off"
#define UNFINISHED "header was never finished"
#define NEW_RATE "sample rate changes midway"

/* The commands that a recipe may use. It makes the file x, from a.wav. */
static const char tools[] =
    "save() { ffmpeg -nostdin -v error -i a.wav \"$@\"; }\n"
    "film() { save -f lavfi -i testsrc=s=32x32:r=25:d=3 \"$@\"; }\n"
    "cut() { head -c $(($(wc -c <$1) * 4 / 5 + 1)) $1; }\n"
    "put() { printf \"$2\" | dd of=x bs=1 seek=$1 conv=notrunc status=none; }\n"
    "wipe() { dd if=/dev/zero of=x bs=1 seek=$(($(wc -c <x) / 3)) count=400 conv=notrunc; }\n"
    "art() { ffmpeg -nostdin -v error -f lavfi -i 'nullsrc=s=64x64,geq=random(1)*255' "
    "-frames:v 1 a.png; save -i a.png -map 0 -map 1 -c:v copy \"$@\"; }\n"
    "id3v1() { printf 'TAG%125s' title; }\n";

typedef struct {
    const char *name;
    const char *recipe;
    double n_phrases;   /* how long it must be; below zero, the least share of one that is left */
    const char *notice; /* part of the only one; with no phrases, of the error */
} Case;

static const Case cases[] = {
    {"whole/aac", "save -f ipod x", 1, NULL},
    {"whole/alac", "save -c:a alac -f ipod x", 1, NULL},
    {"whole/fragmented", "save -movflags frag_keyframe+empty_moov -f mp4 x", 1, NULL},
    {"whole/adts", "save -f adts x", 1, NULL},
    {"whole/webm", "save -f webm x", 1, NULL},
    {"whole/live-webm", "save -f webm - >x", 1, NULL},
    {"whole/mp4", "film -c:v mpeg4 -f mp4 x", 1, NULL},
    {"whole/mov", "film -c:v mpeg4 -f mov x", 1, NULL},
    {"whole/mkv", "film -c:v mpeg4 -f matroska x", 1, NULL},
    {"whole/avi", "film -f avi x", 1, NULL},
    {"whole/ts", "film -f mpegts x", 1, NULL},
    {"whole/wma", "save -f asf x", 1, NULL},
    {"whole/mp2", "save -f mp2 x", 1, NULL},
    {"whole/vbr", "save -q:a 4 -write_xing 0 -f mp3 x", 1, NULL},
    {"whole/vbr-tagged", "save -q:a 4 -write_xing 0 -f mp3 x; id3v1 >>x", 1, NULL},
    {"whole/mp3-art", "art -f mp3 x", 1, NULL},
    {"whole/mp3-after-junk", "save b.mp3; (head -c 999 /dev/zero; cat b.mp3) >x", 1, NULL},
    {"whole/piped-wav", "save -f wav - >x", 1, NULL},
    {"whole/piped-g722", "save -c:a g722 -f wav - >x", 1, NULL},
    {"whole/piped-caf", "save -f caf - >x", 1, NULL},
    {"whole/piped-flac", "save -f flac - >x; id3v1 >>x", 1, NULL},
    {"whole/wav-tagged", "save -f wav x; id3v1 >>x", 1, NULL},
    {"whole/wav-padded", "save -f wav x; head -c 9999 /dev/zero >>x", 1, NULL},
    {"whole/wav-chunk", "save -f wav x; printf 'note\\0\\x20\\0\\0%8192s' . >>x", 1, NULL},
    {"whole/ogg-tagged", "save -f ogg x; id3v1 >>x", 1, NULL},
    {"whole/two-tracks", "save -map 0 -map 0 -f matroska x", 1, "2 sound tracks"},

    {"joined/mp3", "art b.mp3; cat b.mp3 b.mp3 b.mp3 >x", 3, NULL},
    {"joined/mp3-mixed", "save b.mp3 -write_xing 0 c.mp3; cat c.mp3 b.mp3 c.mp3 >x", 3, NULL},
    {"joined/ogg", "save b.ogg b.opus b.spx; cat b.ogg b.opus b.spx >x", 3, NULL},
    {"joined/wav", "cat a.wav a.wav >x", 2, NULL},
    {"joined/flac", "save b.flac; cat b.flac b.flac >x", 2, NULL},
    {"joined/m4a", "save b.m4a; cat b.m4a b.m4a >x", 2, NULL},
    {"joined/webm", "save b.webm; save -f webm - >c; cat b.webm c c >x", 3, NULL},
    {"joined/aac", "save -write_id3v2 1 b.aac; cat b.aac b.aac >x; id3v1 >>x", 2, NULL},
    {"joined/wma", "save b.wma; cat b.wma b.wma >x", 2, NULL},
    {"joined/mp3-rate", "save b.mp3 -ar 44100 c.mp3; cat b.mp3 c.mp3 >x", 2, NEW_RATE},
    {"joined/ogg-rate", "save b.ogg -ar 44100 c.ogg; cat c.ogg b.ogg >x", 2, NEW_RATE},
    {"joined/aac-rate", "save b.aac -ar 44100 c.aac; cat b.aac c.aac >x", 2, NEW_RATE},
    {"joined/mkv-rate",
     "save b.mp2 -ar 32000 c.mp2; cat b.mp2 c.mp2 | ffmpeg -f mp3 -i - -c copy -f matroska x", 2,
     NEW_RATE},
    {"joined/channels", "save b.mp3 -ac 2 c.mp3; cat b.mp3 c.mp3 >x", 2, "channels changes"},
    {"joined/left-out", "save -ar 4000 b.wav; cat a.wav b.wav a.wav >x", 2, "one was left out"},

    {"unfinished/wav", "save -bitexact -f wav x; put 40 '\\0\\1\\0\\0'", 1, UNFINISHED},
    {"unfinished/rf64", "save -rf64 always -f wav x; put 28 '\\0\\0\\0\\0'", 1, UNFINISHED},
    {"unfinished/aiff", "save -f aiff - >x", 1, UNFINISHED},
    {"unfinished/au", "save -f au x; put 8 '\\0\\0\\0\\0'", 1, UNFINISHED},
    {"unfinished/g722",
     "save -c:a g722 -f wav x; put $(($(grep -abom1 data x | sed 's/:.*//;q') + 4)) '\\0\\1'", 1,
     UNFINISHED},

    {"cut/mp3-art", "art b.mp3; head -c -500 b.mp3 >x", -0.7, CUT},
    {"cut/mp3-art-at-a-frame", "art -b:a 32k b.mp3; head -c -720 b.mp3 >x", -0.7, CUT},
    {"cut/vbr", "save -q:a 4 -write_xing 0 b.mp3; cut b.mp3 >x", -0.5, CUT},
    {"cut/m4a", "save -movflags +faststart b.m4a; cut b.m4a >x", -0.5, CUT},
    {"cut/webm", "save b.webm; cut b.webm >x", -0.5, CUT},
    {"cut/live-webm", "save -f webm - >b; cut b >x", -0.5, CUT},
    {"cut/adts", "save b.aac; cut b.aac >x", -0.5, CUT},
    {"cut/caf", "save b.caf; cut b.caf >x", -0.7, CUT},
    {"cut/speex", "save b.spx; cut b.spx >x", -0.5, CUT},
    {"cut/ogg-at-a-page",
     "save b.ogg; head -c $(grep -abo OggS b.ogg | sed -n '$s/:.*//p') b.ogg >x", -0.5,
     "no end mark"},
    {"damaged/mp3", "save -b:a 64k -f mp3 x; wipe", -0.9, "missing anywhere"},
    {"damaged/flac", "save -ar 96000 -f flac x; wipe", -0.8, "missing anywhere"},
    {"damaged/ogg", "save -page_duration 100000 -q:a 9 -f ogg x; wipe", -0.8, "missing anywhere"},

    {"refused/no-index", "save b.m4a; cut b.m4a >x", 0, "cut off or unfinished"},
    {"refused/only-art", "art b.mp3; head -c 999 b.mp3 >x", 0, "cut off before its sound"},
    {"refused/silent-film", "film -an -c:v mpeg4 -f mp4 x", 0, "has no sound track"},
    {"refused/encoding", "save -f wav x; put 20 '\\x34\\x77'", 0, "WAV file is damaged, or its"},
    {"refused/concat", "printf 'ffconcat version 1.0\\nfile a.wav\\n' >x", 0, "not a sound file"},
    {"refused/playlist",
     "save b.aac; printf '#EXTM3U\\n#EXT-X-TARGETDURATION:2\\n#EXTINF:2,\\n%s\\n#EXT-X-ENDLIST\\n' "
     "$PWD/b.aac >x",
     0, "not a sound file"},
    {"refused/disguised-list", "printf '\\0\\0\\0\\10ftypffconcat version 1.0\\nfile a.wav\\n' >x",
     0, "no sound can be read"},
};

typedef struct {
    const char *name;
    gint64 n_samples;
    int rate_hz;
    const char *notice;
} Input;

/* Where a file does not say how much its encoder added, that is kept. */
static const Input inputs[] = {
    {"vbr-no-xing.mp3", 33408, 16000, NULL},
    {"chained.ogg", 32000, 16000, NULL},
    {"joined.mp3", 32000, 16000, NULL},
    {"size-stale.wav", 32000, 16000, UNFINISHED},
    {"size-zero.wav", 32000, 16000, UNFINISHED},
    {"memo.m4a", 8000, 16000, NULL},
    {"m4a-named.mp3", 8000, 16000, NULL},
    {"browser.webm", 24000, 48000, NULL},
    {"flac-in.oga", 8000, 16000, NULL},
    {"speex.spx", 8000, 16000, NULL},
    {"g722.wav", 8000, 16000, NULL},
    {"alac.caf", 8000, 16000, NULL},
    {"id3v1-tag.flac", 8000, 16000, NULL},
    {"mp3-in.wav", 9216, 16000, NULL},
};
/* Versions of FFmpeg differ on keeping the padding of AAC's last frame. */
#define AAC_PADDING 192

static const char *get_input(const char *name)
{
    return g_test_get_filename(G_TEST_DIST, "formats/sound/inputs", name, NULL);
}

static VmSound *read_with_notice(const char *path, const char *notice)
{
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    VmSound *sound = vm_sound_file_read(path, 0, notices, NULL, &error);
    g_assert_no_error(error);
    if (notices->len > (notice != NULL))
        g_assert_cmpstr(notices->pdata[notices->len - 1], ==, NULL);
    g_assert_cmpuint(notices->len, ==, notice != NULL);
    if (notice)
        test_assert_contains(notices->pdata[0], notice);
    return sound;
}

static void assert_refused(const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(vm_sound_file_read(path, 0, NULL, NULL, &error));
    g_assert_nonnull(error);
    test_assert_contains(error->message, cause);
}

static TestFolder *make(const char *recipe)
{
    TestFolder *folder = test_folder_new();
    g_autoptr(VmSound) phrase = test_phrase_new(RATE_HZ);
    g_assert_true(test_write_whole(phrase, test_path(folder, "a.wav"), NULL, NULL));
    test_run_shell(folder, "%s%s", tools, recipe);
    return folder;
}

static void test_case(gconstpointer data)
{
    const Case *c = data;
    g_autoptr(TestFolder) folder = make(c->recipe);
    if (c->n_phrases == 0) {
        assert_refused(test_path(folder, "x"), c->notice);
        return;
    }
    g_autoptr(VmSound) sound = read_with_notice(test_path(folder, "x"), c->notice);
    const double duration_s = vm_sound_duration_s(sound);
    if (c->n_phrases < 0) {
        g_assert_cmpfloat(duration_s, >, -c->n_phrases * PHRASE_S);
        g_assert_cmpfloat(duration_s, <=, PHRASE_S + PADDING_S);
        return;
    }
    g_assert_cmpfloat_with_epsilon(duration_s / c->n_phrases, PHRASE_S, PADDING_S);

    /* The last vowel is in its place, at its pitch and level. */
    g_autoptr(VmSound) phrase = test_phrase_new(RATE_HZ);
    const double from_s = TEST_PHRASE_VOWEL_2_S + PADDING_S;
    const double to_s = TEST_PHRASE_PAUSE_S - PADDING_S;
    const double shift_s = duration_s - PHRASE_S;
    const VmSpan vowel = test_span(sound, shift_s + from_s, shift_s + to_s);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sound, vowel, 100, 200), 150, 2);
    const double gain = test_rms(sound, vowel) / test_rms(phrase, test_span(phrase, from_s, to_s));
    g_assert_cmpfloat(fabs(test_db(gain)), <, 4);
}

static void test_input(gconstpointer data)
{
    const Input *input = data;
    g_autoptr(VmSound) sound = read_with_notice(get_input(input->name), input->notice);
    g_assert_cmpint(sound->rate_hz, ==, input->rate_hz);
    g_assert_cmpint(sound->n_samples, >=, input->n_samples);
    g_assert_cmpint(sound->n_samples, <=,
                    input->n_samples + (strstr(input->name, "m4a") ? AAC_PADDING : 0));
}

static void test_channel_of_a_chain(void)
{
    g_autoptr(TestFolder) folder =
        make("save b.flac -af 'pan=stereo|c0=c0|c1=0.25*c0' c.flac; cat b.flac c.flac >x");
    VmSoundFileInfo info;
    g_autoptr(VmSound) sound =
        vm_sound_file_read_with_info(test_path(folder, "x"), 2, &info, NULL, NULL, NULL);
    g_assert_cmpint(info.n_channels, ==, 2);
    g_assert_cmpfloat_with_epsilon(test_rms(sound, test_span(sound, PHRASE_S, 2 * PHRASE_S)) /
                                       test_rms(sound, test_span(sound, 0, PHRASE_S)),
                                   0.25, 0.001);
}

static void test_names_mean_nothing(void)
{
    static const char *const names[] = {"concat:a.wav|a.wav", "-i", "pipe:0", "%d.m3u8", "a\nb"};
    g_autoptr(TestFolder) folder = make("true");
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        test_run_shell(folder, "cp -- '%s' '%s'", get_input("alac.caf"), names[i]);
        g_autofree char *before = g_get_current_dir();
        g_assert_cmpint(chdir(folder->path), ==, 0);
        g_autoptr(VmSound) sound = read_with_notice(names[i], NULL);
        g_assert_cmpint(chdir(before), ==, 0);
        g_assert_cmpint(sound->n_samples, ==, 8000);
    }
}

static void test_headerless(void)
{
    g_autoptr(TestFolder) folder = make("save x.g722; printf '\\377\\371' | cat - x.g722 >y.g722");
    g_autoptr(VmSound) sound = read_with_notice(test_path(folder, "y.g722"), NULL);
    g_assert_cmpfloat_with_epsilon(vm_sound_duration_s(sound), PHRASE_S, 0.001);
}

static void test_no_decoder_speaks(void)
{
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, 0);
        g_test_trap_assert_passed();
        g_test_trap_assert_stderr("");
        g_test_trap_assert_stdout("");
        return;
    }
    g_autoptr(TestFolder) folder =
        make("save -f mp3 x; wipe; save b.webm; cut b.webm >y; save b.mp3; cut b.mp3 >z");
    static const char *const names[] = {"x", "y", "z"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        vm_sound_unref(read_with_notice(test_path(folder, names[i]), CUT));
}

static void test_without_ffmpeg(void)
{
    g_autoptr(TestFolder) folder = make("save b.ogg b.spx; cat b.ogg b.spx >x");
    g_autofree char *before = g_strdup(g_getenv("PATH"));
    g_setenv("PATH", folder->path, TRUE);
    assert_refused(get_input("m4a-named.mp3"),
                   "M4A or QuickTime files needs FFmpeg; install the package “ffmpeg”");
    assert_refused(get_input("speex.spx"),
                   "Ogg file is damaged, or in an encoding that needs FFmpeg");
    vm_sound_unref(read_with_notice(test_path(folder, "x"), "one was left out"));
    vm_sound_unref(read_with_notice(get_input("joined.mp3"), NULL));

    g_assert_cmpint(chmod(test_write(folder, "ffmpeg", "#!/bin/sh\nkill -9 $$\n"), 0700), ==, 0);
    assert_refused(get_input("memo.m4a"), "FFmpeg stopped before it had read");
    g_setenv("PATH", before, TRUE);
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_autoptr(GError) error = NULL;
    g_assert_null(vm_sound_file_read(get_input("memo.m4a"), 0, NULL,
                                     &(VmJob){.cancellable = cancellable}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autofree char *path = g_strconcat("/sound-kinds/", c->name, NULL);
        g_test_add_data_func(path, c, test_case);
    }
    for (const Input *input = inputs; input < inputs + G_N_ELEMENTS(inputs); input++) {
        g_autofree char *path = g_strconcat("/sound-kinds/inputs/", input->name, NULL);
        g_test_add_data_func(path, input, test_input);
    }
    g_test_add_func("/sound-kinds/channel-of-a-chain", test_channel_of_a_chain);
    g_test_add_func("/sound-kinds/names-mean-nothing", test_names_mean_nothing);
    g_test_add_func("/sound-kinds/headerless", test_headerless);
    g_test_add_func("/sound-kinds/no-decoder-speaks", test_no_decoder_speaks);
    g_test_add_func("/sound-kinds/without-ffmpeg", test_without_ffmpeg);
    g_test_add_func("/sound-kinds/cancel", test_cancel);
    return g_test_run();
}
