/* Typing and playing a tune. The phrase has two syllables, and its voice suits the octave of C3. */
#include "tests/gui/score-driver.h"

#define MOST_KEYS_FOR_TUNE 24
#define MOST_KEYS_FOR_CHORD 14

static struct {
    GQueue messages; /* of VmMidiMessage */
    gboolean has_device;
    int n_open;
} mock;

static gpointer mock_open(GPtrArray *names)
{
    if (!mock.has_device)
        return NULL;
    g_ptr_array_add(names, g_strdup("Practice <Keys>"));
    mock.n_open++;
    return &mock;
}

static gboolean mock_read(gpointer inputs, VmMidiMessage *message)
{
    g_autofree VmMidiMessage *next = g_queue_pop_head(&mock.messages);

    if (next != NULL)
        *message = *next;
    return next != NULL;
}

static void mock_close(gpointer inputs)
{
    mock.n_open--;
}

static void send_midi(guint8 status, guint8 first, guint8 second)
{
    VmMidiMessage message = {status, {first, second}};

    g_queue_push_tail(&mock.messages, g_memdup2(&message, sizeof message));
}

static void plug_in(Gui *gui, gboolean has_device)
{
    static const VmMidiDriver driver = {mock_open, mock_read, mock_close};

    mock.has_device = has_device;
    vm_note_entry_set_midi_driver(vm_window_get_targets(gui->window)->note_entry, &driver);
}

/* Returns how many keys went down, modifiers among them. */
static guint press_counting(const char *keys)
{
    g_auto(GStrv) each = g_strsplit_set(keys, " +", -1);

    gui_press(keys);
    return g_strv_length(each);
}

static gboolean is_entering(Gui *gui)
{
    return gtk_widget_get_visible(gui_child(gui, "entry_bar"));
}

static void test_tune_and_chord(Gui *gui, gconstpointer unused)
{
    plug_in(gui, FALSE);
    g_assert_cmpuint(press_counting("ctrl+2 n a a g g h h 2 g f Escape"), <=, MOST_KEYS_FOR_TUNE);
    gui_assert_part(gui, 0, "C3@2 C3@2.5 G3@3 G3@3.5 A3@4 A3@4.5 G3@5 F3@6");
    g_assert_false(is_entering(gui));
    for (guint i = 0; i < 8; i++) {
        g_assert_cmpint(gui_clip(gui, i)->to_s > TEST_PHRASE_VOWEL_2_S, ==, i % 2);
        if (i > 0)
            g_assert_cmpfloat_with_epsilon(vm_clip_end_s(gui_clip(gui, i - 1)),
                                           gui_clip(gui, i)->at_s, VM_TOUCH_S);
    }

    g_assert_cmpuint(press_counting("3 5"), <=, MOST_KEYS_FOR_CHORD);
    gui_assert_part(gui, 1, "A3@6");
    gui_assert_part(gui, 2, "C4@6");
    g_assert_cmpuint(gui_score(gui)->clips->len, ==, 10);

    gui_press("Home space");
    g_assert_true(vm_transport_plays_score(gui->transport));
}

static void test_lengths(Gui *gui, gconstpointer unused)
{
    plug_in(gui, FALSE);
    gui_press("ctrl+2 n period a 8 w 0 x s minus z z 4 3 d d d 4 k");
    gui_assert_part(gui, 0, "C3@2 C#3@2.75 D4@3.25 E2@3.75 E2@4.083 E2@4.417 C3@4.75");
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(gui_clip(gui, 1)), 3, 1e-6);
    g_assert_cmpfloat(vm_clip_end_s(gui_clip(gui, 2)), >, 3.6);
}

static void test_taking_back(Gui *gui, gconstpointer unused)
{
    plug_in(gui, FALSE);
    gui_press("ctrl+2 n a s shift+g shift+j 0");
    gui_assert_part(gui, 1, "G3@2.5");
    gui_assert_part(gui, 2, "B3@2.5");
    gui_press("BackSpace");
    g_assert_cmpuint(gui_score(gui)->clips->len, ==, 4);
    gui_press("BackSpace");
    g_assert_cmpuint(gui_score(gui)->clips->len, ==, 1);
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(gui_clip(gui, 0)), 2.5, 1e-4);
    g_assert_true(vm_score_view_is_selected(vm_score_view_of(gui->view), gui_clip(gui, 0)->id));

    gui_press("d ctrl+z f");
    gui_assert_part(gui, 0, "C3@2 F3@2.5");
    g_assert_cmpfloat(gui_clip(gui, 1)->to_s, >, TEST_PHRASE_VOWEL_2_S);
}

static void test_typing_over_a_tune(Gui *gui, gconstpointer unused)
{
    plug_in(gui, FALSE);
    gui_press("ctrl+2 n a s Prior g h BackSpace minus");
    gui_assert_part(gui, 0, "C3@2 D3@2.5");
    gui_assert_part(gui, 1, "G3@2");
}

/* The level of a sinusoid in the sound, as a share of the whole. */
static double find_share(const VmSound *sound, double frequency_hz)
{
    double re = 0;
    double im = 0;
    double energy = 0;

    for (gint64 i = 0; i < sound->n_samples; i++) {
        double phase = 2 * G_PI * frequency_hz * (double)i / sound->rate_hz;

        re += sound->samples[i] * cos(phase);
        im += sound->samples[i] * sin(phase);
        energy += sound->samples[i] * sound->samples[i];
    }
    g_assert_cmpfloat(energy, >, 0);
    return hypot(re, im) / sqrt(energy * (double)sound->n_samples);
}

static VmSound *hear(Gui *gui, const char *keys)
{
    test_sound_server_record(gui->speaker);
    gui_press(keys);
    gui_wait_until(!vm_player_is_playing(vm_transport_get_player(gui->transport)));
    test_sound_server_wait(gui->speaker, 0.2);
    return test_sound_server_dup_recording(gui->speaker);
}

static void test_notes_are_heard(Gui *gui, gconstpointer unused)
{
    double c_hz = vm_note_to_hz(48);
    double e_hz = vm_note_to_hz(52);

    plug_in(gui, FALSE);
    gui_press("ctrl+2 n 2");

    g_autoptr(VmSound) note = hear(gui, "a");
    g_autoptr(VmSound) chord = hear(gui, "shift+d");
    double absent = find_share(note, e_hz);

    g_assert_cmpfloat(find_share(note, c_hz), >, 5 * absent);
    g_assert_cmpfloat(find_share(chord, c_hz), >, 5 * absent);
    g_assert_cmpfloat(find_share(chord, e_hz), >, 5 * absent);
}

static void test_stray_keys_do_nothing(Gui *gui, gconstpointer unused)
{
    plug_in(gui, FALSE);
    gui_press("ctrl+2 n a");

    g_autoptr(VmScore) before = vm_score_ref(gui_score(gui));

    gui_press("b m q 5 v");
    g_assert_true(gui_score(gui) == before);
    gui_press("Up");
    gui_assert_part(gui, 0, "C#3@2");
}

static void test_midi(Gui *gui, gconstpointer unused)
{
    plug_in(gui, TRUE);
    gui_press("ctrl+2");
    g_assert_cmpint(mock.n_open, ==, 0);
    gui_press("n");
    g_assert_cmpint(mock.n_open, ==, 1);

    send_midi(0xB0, 64, 127);
    send_midi(0x93, 57, 127);
    gui_wait_until(gui_score(gui)->clips->len == 1);
    send_midi(0x93, 57, 0);
    send_midi(0x80, 58, 64);
    send_midi(0x90, 48, 64);
    send_midi(0x90, 55, 64);
    send_midi(0x90, 52, 64);
    gui_wait_until(gui_score(gui)->clips->len > 1);
    gui_assert_part(gui, 0, "A3@2 G3@2.5");
    gui_assert_part(gui, 1, "E3@2.5");
    gui_assert_part(gui, 2, "C3@2.5");
    g_assert_cmpfloat(gui_clip(gui, 0)->gain_db, ==, 0);
    g_assert_cmpfloat_with_epsilon(gui_clip(gui, 1)->gain_db, -11.9, 0.1);

    send_midi(0x90, 2, 64);
    gui_wait_until(gui_toast(gui) != NULL);
    gui_press("ctrl+z");
    g_assert_cmpuint(gui_score(gui)->clips->len, ==, 1);
    gui_press("ctrl+1");
    g_assert_cmpint(mock.n_open, ==, 0);
    g_assert_false(is_entering(gui));
}

static void test_nothing_to_sing(Gui *gui, gconstpointer unused)
{
    plug_in(gui, TRUE);
    gui_press("ctrl+a s ctrl+2 n");
    g_assert_false(is_entering(gui));
    g_assert_cmpint(mock.n_open, ==, 0);
    g_assert_nonnull(gui_toast(gui));
}

static void test_escape_is_not_taken_by_a_toast(Gui *gui, gconstpointer unused)
{
    plug_in(gui, FALSE);
    gui_press("ctrl+2 n a");
    gtk_widget_activate_action(gui_child(gui, "entry_bar"), "win.tell", "s", "A message");
    g_assert_nonnull(gui_toast(gui));
    gui_press("Escape");
    g_assert_false(is_entering(gui));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/note-entry/tune-and-chord", test_tune_and_chord);
    gui_add_test("/note-entry/lengths", test_lengths);
    gui_add_test("/note-entry/taking-back", test_taking_back);
    gui_add_test("/note-entry/typing-over-a-tune", test_typing_over_a_tune);
    gui_add_test("/note-entry/notes-are-heard", test_notes_are_heard);
    gui_add_test("/note-entry/stray-keys-do-nothing", test_stray_keys_do_nothing);
    gui_add_test("/note-entry/midi", test_midi);
    gui_add_test("/note-entry/nothing-to-sing", test_nothing_to_sing);
    gui_add_test("/note-entry/escape-under-a-toast", test_escape_is_not_taken_by_a_toast);
    return gui_run_tests();
}
