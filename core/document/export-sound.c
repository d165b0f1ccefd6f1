#include "core/document/export-sound.h"

#include "core/base/error.h"
#include "core/formats/files/path.h"
#include "core/formats/sound/sound-file.h"
#include "core/synthesis/render.h"
#include "core/synthesis/score/mix.h"

#include <glib/gi18n.h>

/* A block has this many samples, or more if cores would else stand idle for much of it. */
#define BLOCK_SAMPLES 3000000
#define MIN_PIECES_IN_BLOCK 16
/* Each clip in a piece of a score needs a run-up, so short pieces waste work. */
#define SCORE_PIECE_S 2

typedef struct {
    const VmSnapshot *snapshot;
    int part;
    VmSpan range;
    int n_channels;
    gint64 piece_length;

    VmSpan block; /* of the result; the one in hand */
    float *out;
} Export;

gint64 vm_snapshot_count_result_samples(const VmSnapshot *snapshot)
{
    return snapshot->arrangement ? vm_arrangement_count_samples(snapshot->arrangement)
                                 : vm_treatment_count_samples(snapshot->treatment, snapshot->sound);
}

/* A block ends in half pieces, so that no core waits long for another. */
static gint64 count_whole_pieces(const Export *export)
{
    return MAX(vm_span_length(export->block) / export->piece_length - 1, 0);
}

static gint64 find_piece_offset(const Export *export, gint64 index)
{
    const gint64 n_whole = MIN(index, count_whole_pieces(export));
    return MIN(n_whole * export->piece_length + (index - n_whole) * (export->piece_length / 2),
               vm_span_length(export->block));
}

static void render_piece(gsize index, gpointer data)
{
    const Export *export = data;
    const gint64 offset = find_piece_offset(export, (gint64)index);
    const VmSpan span = {export->block.start + offset,
                         export->block.start + find_piece_offset(export, (gint64)index + 1)};
    float *out = export->out + offset * export->n_channels;
    if (!export->snapshot->arrangement) {
        const VmVoice voice = vm_snapshot_get_voice(export->snapshot);
        vm_render_span(&voice, export->snapshot->treatment, span, out);
        return;
    }
    const gint64 length = vm_span_length(span);
    g_autofree float *channels = g_new(float, length *export->n_channels);
    vm_mix_render_span(export->snapshot->arrangement, export->part, span, channels);
    for (gint64 i = 0; i < length; i++)
        for (int c = 0; c < export->n_channels; c++)
            *out++ = channels[c * length + i];
}

static gboolean render_block(gpointer data, VmSpan span, float *out, const VmJob *job,
                             GError **error)
{
    Export *export = data;
    export->block = (VmSpan){export->range.start + span.start, export->range.start + span.end};
    export->out = out;
    gint64 n_pieces = count_whole_pieces(export);
    while (find_piece_offset(export, n_pieces) < vm_span_length(span))
        n_pieces++;
    return vm_job_run_parallel(job, _("Resynthesising"), n_pieces, render_piece, export, error);
}

static gboolean any_part(const VmScore *score, int part)
{
    return TRUE;
}

static gboolean is_left_out(const VmScore *score, int part)
{
    return !vm_score_part_is_heard(score, part);
}

static char *list_parts(const VmScore *score, gboolean (*is_listed)(const VmScore *, int))
{
    GString *list = g_string_new(NULL);
    for (int i = 0; i < (int)score->parts->len; i++)
        if (is_listed(score, i))
            g_string_append_printf(list, "%s'%s'", list->len > 0 ? ", " : "",
                                   vm_score_get_part(score, i)->name);
    return g_string_free(list, FALSE);
}

static gboolean choose_part(Export *export, const char *name, GError **error)
{
    const VmScore *score = export->snapshot->project->score;
    if (!name)
        return TRUE;
    if (!vm_score_has_clips(score)) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("there is no part '%s', as there is no score"), name);
        return FALSE;
    }
    export->part = vm_score_find_part(score, name);
    if (export->part >= 0)
        return TRUE;
    g_autofree char *known = list_parts(score, any_part);
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("there is no part '%s'; the score has %s"), name,
                known);
    return FALSE;
}

static gboolean choose_range(Export *export, VmSpan wanted, GError **error)
{
    const VmSpan whole = {0, vm_snapshot_count_result_samples(export->snapshot)};
    const double rate_hz = export->snapshot->sound->rate_hz;
    export->range = vm_span_is_empty(wanted) ? whole : vm_span_intersect(wanted, whole);
    if (vm_span_is_empty(export->range))
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("the range lies beyond the result, which lasts %.3f s"),
                    (double)whole.end / rate_hz);
    else if (export->snapshot->arrangement && vm_span_length(export->range) > VM_MAX_SAMPLES)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("%.0f s of the score are over the limit of 500 million samples; write it in "
                      "ranges of %.0f s at most"),
                    (double)vm_span_length(export->range) / rate_hz,
                    floor((double)VM_MAX_SAMPLES / rate_hz));
    else
        return TRUE;
    return FALSE;
}

static gboolean check_source(const VmSnapshot *snapshot, GError **error)
{
    if (!vm_snapshot_lacks_source(snapshot))
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("the source could not be read; choose another, or none"));
    vm_path_prefix_error(error, snapshot->project->settings->source);
    return FALSE;
}

static gboolean is_heard(const Export *export, const VmClip *clip)
{
    const double rate_hz = export->snapshot->sound->rate_hz;
    return clip->at_s * rate_hz < (double)export->range.end &&
           vm_clip_end_s(clip) * rate_hz > (double)export->range.start &&
           (export->part == VM_HEARD_PARTS
                ? vm_score_part_is_heard(export->snapshot->project->score, clip->part)
                : clip->part == export->part);
}

static gboolean check_takes(const Export *export, GError **error)
{
    const VmScore *score = export->snapshot->project->score;
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        if (clip->take == VM_THIS_PROJECT)
            continue;
        const VmTake *take = export->snapshot->takes->pdata[clip->take];
        if (take->material || !is_heard(export, clip))
            continue;
        g_set_error(
            error, VM_ERROR, VM_ERROR_INPUT,
            _("%s; the clip at %.3f s needs this take, so put it back, or mute or remove its "
              "clips"),
            take->problem, clip->at_s);
        return FALSE;
    }
    return TRUE;
}

static gboolean has_note(const VmScore *score)
{
    for (guint i = 0; i < score->clips->len; i++)
        if (vm_score_get_clip(score, i)->note != VM_OWN_PITCH)
            return TRUE;
    return FALSE;
}

static void tell_of_idle_curves(const VmProject *project, GPtrArray *notices)
{
    VmCurve *const *curves = project->settings->curves;
    const gboolean shapes_contour = curves[VM_CURVE_PITCH] || curves[VM_CURVE_INTONATION];
    const gboolean has_source = project->settings->source != NULL;
    if (has_source && has_note(project->score)) {
        if (shapes_contour)
            vm_notice(notices, _("With --source the pitch is a clip's note, or else the source's, "
                                 "whatever --pitch and --intonation say"));
    } else if (has_source && (shapes_contour || curves[VM_CURVE_TRANSPOSE])) {
        vm_notice(notices, _("With --source the pitch is the source's, whatever --transpose, "
                             "--pitch and --intonation say"));
    }
    if (vm_score_has_clips(project->score) &&
        (curves[VM_CURVE_STRETCH] || curves[VM_CURVE_TIME_MAP]))
        vm_notice(
            notices,
            _("With a score the timing is the clips', whatever --stretch and --time-map say"));
}

static void tell_of_parts_left_out(const Export *export, GPtrArray *notices)
{
    g_autofree char *names = list_parts(export->snapshot->project->score, is_left_out);
    if (export->snapshot->arrangement && export->part == VM_HEARD_PARTS && *names)
        vm_notice(notices, _("Mute and solo leave these parts out of the sound: %s"), names);
}

gboolean vm_snapshot_export_sound(const VmSnapshot *snapshot, const VmExcerpt *excerpt,
                                  const char *path, GPtrArray *notices, const VmJob *job,
                                  GError **error)
{
    const VmExcerpt wanted = excerpt ? *excerpt : (VmExcerpt){0};
    Export export = {.snapshot = snapshot, .part = VM_HEARD_PARTS, .n_channels = 1};
    if (!vm_snapshot_spare_inputs(snapshot, path, error) || !check_source(snapshot, error) ||
        !choose_part(&export, wanted.part, error) || !choose_range(&export, wanted.range, error) ||
        !check_takes(&export, error))
        return FALSE;
    tell_of_idle_curves(snapshot->project, notices);
    tell_of_parts_left_out(&export, notices);

    const VmVoice voice = vm_snapshot_get_voice(snapshot);
    export.piece_length = vm_render_find_piece_length(&voice, snapshot->treatment);
    if (snapshot->arrangement) {
        export.n_channels = vm_arrangement_count_channels(snapshot->arrangement);
        export.piece_length = (gint64)SCORE_PIECE_S * voice.sound->rate_hz;
    }
    const VmSoundStream stream = {
        .n_samples = vm_span_length(export.range),
        .n_channels = export.n_channels,
        .rate_hz = voice.sound->rate_hz,
        .block_length =
            MAX(BLOCK_SAMPLES / export.piece_length, MIN_PIECES_IN_BLOCK) * export.piece_length,
        .read = render_block,
        .data = &export,
    };
    return vm_sound_file_write_stream(&stream, path, notices, job, error);
}
