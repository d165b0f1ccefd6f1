#include "tests/bench/long-score.h"

#include "core/composition/score/syllables.h"

#define SCORE_S 300.0
#define N_PARTS 8
#define CLIPS_IN_PART 250
#define CLIP_S (SCORE_S / CLIPS_IN_PART)
#define LOWEST_NOTE 45

VmScore *long_score_new(const VmSnapshot *state)
{
    const VmVoice voice = vm_snapshot_get_voice(state);
    g_autoptr(GArray) syllables = vm_syllables_dup(state->project->score, &voice);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    VmScore *score = vm_score_new();
    for (int part = 0; part < N_PARTS; part++) {
        g_autofree char *name = g_strdup_printf("%d", part + 1);
        vm_score_ensure_part(score, name);
        for (int i = 0; i < CLIPS_IN_PART; i++) {
            const VmSyllable syllable =
                g_array_index(syllables, VmSyllable, (i + 3 * part) % syllables->len);
            vm_score_add_clip(score,
                              (VmClip){
                                  .at_s = CLIP_S * (i + (double)part / N_PARTS),
                                  .duration_s = CLIP_S,
                                  .from_s = syllable.start_s,
                                  .to_s = syllable.end_s,
                                  .note = LOWEST_NOTE + 2 * part + g_rand_int_range(random, 0, 8),
                                  .pan = 2.0 * part / (N_PARTS - 1) - 1,
                                  .part = part,
                                  .take = VM_THIS_PROJECT,
                              });
        }
    }
    return score;
}
