/* The words of the card, and the grounds for a label. */
#include "core/review/grounds.h"
#include "core/review/question.h"

#define N_SAMPLES 300

/* Three equal stretches, such as "VUS". */
static VmLabels *labels_new(const char *letters, VmState state)
{
    VmLabels *labels = vm_labels_new(N_SAMPLES);
    for (gint64 i = 0; i < 3; i++)
        for (VmLabel label = 0; label < VM_N_LABELS; label++)
            if (vm_label_letter(label) == letters[i])
                vm_labels_set(&labels, (VmStretch){{100 * i, 100 * i + 100}, label, state});
    return labels;
}

static void test_questions(void)
{
    static const struct {
        const char *labels;
        VmLabel other;
        float ratio;
        const char *words;
    } cases[] = {
        {"VUU", VM_LABEL_VOICED, 1, "Does the voice go on here?|Keep unvoiced|Make voiced"},
        {"SSV", VM_LABEL_VOICED, 1, "Has the voice begun here?|Keep silent|Make voiced"},
        {"VUV", VM_LABEL_VOICED, 1, "Does the voice carry through?|Keep unvoiced|Make voiced"},
        {"VVS", VM_LABEL_SILENT, 1, "Has the voice stopped here?|Keep voiced|Make silent"},
        {"UVV", VM_LABEL_UNVOICED, 1, "Does the voice begin later?|Keep voiced|Make unvoiced"},
        {"VSV", VM_LABEL_UNVOICED, 1, "Is a sound lost here?|Keep silent|Make unvoiced"},
        {"VVV", VM_LABEL_VOICED, 2,
         "Is the pitch an octave higher?|Keep the pitch|Raise an octave"},
        {"VVV", VM_LABEL_VOICED, 0.7F, "Is the pitch lower here?|Keep the pitch|Lower the pitch"},
        {"UUU", VM_LABEL_VOICED, 2, "Is there voice here?|Keep unvoiced|Make voiced"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(VmLabels) labels = labels_new(cases[i].labels, VM_STATE_AUTOMATIC);
        const VmDoubt doubt = {{100, 200}, .label = cases[i].other, .pitch_ratio = cases[i].ratio};
        const VmQuestion question = vm_question_for(&doubt, labels);
        g_autofree char *words = g_strjoin("|", question.text, question.keep, question.other, NULL);
        g_assert_cmpstr(words, ==, cases[i].words);
    }
}

static void test_chances(void)
{
    static const struct {
        double likelihood;
        const char *words;
    } cases[] = {
        {0, "1 chance in 100"},   {0.05, "1 chance in 20"}, {0.27, "1 chance in 4"},
        {0.33, "1 chance in 3"},  {0.45, "1 chance in 2"},  {0.55, "1 chance in 2"},
        {0.76, "3 chances in 4"}, {1, "9 chances in 10"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *words = vm_describe_chance(cases[i].likelihood);
        g_assert_cmpstr(words, ==, cases[i].words);
    }
}

static void test_grounds(void)
{
    static const struct {
        const char *standing;
        const char *analysed;
        VmState state;
        float posteriors[VM_N_LABELS];
        VmGrounds grounds;
    } cases[] = {
        {"VVV", "VVV", VM_STATE_AUTOMATIC, {0.6F, 0.3F, 0.1F}, VM_GROUNDS_LIKELIEST},
        {"SSS", "SSS", VM_STATE_EDITED, {0.1F, 0.3F, 0.6F}, VM_GROUNDS_LIKELIEST},
        {"UUU", "UUU", VM_STATE_AUTOMATIC, {0.45F, 0.35F, 0.2F}, VM_GROUNDS_UNDER_HALF},
        {"UUU", "VVV", VM_STATE_EDITED, {0.95F, 0.05F, 0}, VM_GROUNDS_EDITED},
        {"UUU", "VVV", VM_STATE_CHECKED, {0.95F, 0.05F, 0}, VM_GROUNDS_CHECKED},
        {"UUU", "VVV", VM_STATE_AUTOMATIC, {0.95F, 0.05F, 0}, VM_GROUNDS_EARLIER},
        {"UUU", "UUU", VM_STATE_AUTOMATIC, {0.95F, 0.05F, 0}, VM_GROUNDS_NEIGHBOURS},
    };
    g_autoptr(VmPitchTrack) pitch = vm_pitch_track_new(1);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(VmLabels) labels = labels_new(cases[i].standing, cases[i].state);
        g_autoptr(VmLabels) analysed = labels_new(cases[i].analysed, VM_STATE_AUTOMATIC);
        float posteriors[1][VM_N_LABELS];
        memcpy(posteriors, cases[i].posteriors, sizeof posteriors);
        const VmAnalysis analysis = {.labels = analysed, .pitch = pitch, .posteriors = posteriors};
        g_assert_cmpint(vm_explain_label(labels, &analysis, N_SAMPLES, 96000).grounds, ==,
                        cases[i].grounds);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/question/questions", test_questions);
    g_test_add_func("/question/chances", test_chances);
    g_test_add_func("/question/grounds", test_grounds);
    return g_test_run();
}
