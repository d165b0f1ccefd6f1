#include "tests/support/hearing.h"

#define EDGE_S 0.03

VmAnalysis *test_analyse(const VmSound *sound, VmAnalysisOptions options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(VmSpeech) speech = vm_speech_new(sound, NULL, &error);
    g_assert_no_error(error);
    VmAnalysis *analysis = vm_analyse(sound, speech, &options, NULL, NULL, &error);
    g_assert_no_error(error);
    return analysis;
}

double test_label_share(const VmAnalysis *analysis, VmSpan span, VmLabel label)
{
    const VmStretch *stretches = vm_labels_get_stretches(analysis->labels);
    gint64 n = 0;
    for (gsize i = 0; i < vm_labels_get_n_stretches(analysis->labels); i++)
        if (stretches[i].label == label)
            n += vm_span_length(vm_span_intersect(stretches[i].span, span));
    return (double)n / (double)vm_span_length(span);
}

void test_assert_part(const VmAnalysis *analysis, const VmSound *sound, TestPart part)
{
    const VmSpan span = test_span(sound, part.start_s + EDGE_S, part.end_s - EDGE_S);
    const double share = test_label_share(analysis, span, part.label);
    if (share < 1)
        g_test_fail_printf("at %d Hz, only %.0f %% of %.2f to %.2f s is %c", sound->rate_hz,
                           100 * share, part.start_s, part.end_s, vm_label_letter(part.label));
}

void test_assert_phrase(const VmAnalysis *analysis, const VmSound *sound, double start_s)
{
    static const TestPart parts[] = {
        {0, TEST_PHRASE_VOWEL_1_S, VM_LABEL_SILENT},
        {TEST_PHRASE_VOWEL_1_S, TEST_PHRASE_HISS_S, VM_LABEL_VOICED},
        {TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S, VM_LABEL_UNVOICED},
        {TEST_PHRASE_VOWEL_2_S, TEST_PHRASE_PAUSE_S, VM_LABEL_VOICED},
        {TEST_PHRASE_PAUSE_S, TEST_PHRASE_END_S, VM_LABEL_SILENT},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        test_assert_part(
            analysis, sound,
            (TestPart){start_s + parts[i].start_s, start_s + parts[i].end_s, parts[i].label});
}
