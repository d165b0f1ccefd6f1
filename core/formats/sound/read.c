#include "core/base/error.h"
#include "core/formats/files/path.h"
#include "core/formats/sound/decoders/decoders.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>

/* One pass through a file. */
typedef struct {
    VmBytes *bytes;
    VmMixdown *mixdown;
    VmFlaws flaws;
    int n_tracks;
    GError *left_out; /* why the first part that could not be read could not */
    VmSoundFileInfo info;
} Reading;

static void reading_clear(Reading *reading)
{
    g_clear_pointer(&reading->bytes, vm_bytes_free);
    g_clear_pointer(&reading->mixdown, vm_mixdown_free);
    g_clear_error(&reading->left_out);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

/* A part that cannot be read does not keep the others from being. */
static gboolean read_part(Reading *reading, const VmPart *part, const VmJob *job, GError **error)
{
    const double size = (double)vm_bytes_get_size(reading->bytes);
    VmDecoding decoding = {
        .bytes = reading->bytes,
        .part = part,
        .mixdown = reading->mixdown,
        .job = vm_job_part(job, (double)part->range.start / size, (double)part->next / size),
    };
    const gboolean is_first = vm_mixdown_is_empty(reading->mixdown);
    g_autoptr(GError) failure = NULL;
    if (!vm_decode(&decoding, &failure)) {
        if (!g_error_matches(failure, VM_ERROR, VM_ERROR_INPUT) ||
            vm_mixdown_is_overfull(reading->mixdown)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return FALSE;
        }
        if (!reading->left_out)
            reading->left_out = g_steal_pointer(&failure);
        return TRUE;
    }
    /* What was the end of one part is now in the middle. */
    if (reading->flaws & VM_FLAW_CUT_OFF)
        reading->flaws |= VM_FLAW_DAMAGED;
    reading->flaws = (reading->flaws & ~VM_FLAW_OPEN_ENDED) | decoding.flaws;
    reading->n_tracks = MAX(reading->n_tracks, decoding.n_tracks);
    reading->info.is_inexact |= decoding.is_inexact;
    reading->info.exceeds_header |= decoding.exceeds_header || !is_first;
    return TRUE;
}

static gboolean read_parts(Reading *reading, const VmJob *job, GError **error)
{
    VmPart part;
    if (!vm_part_find_first(reading->bytes, &part)) {
        if (vm_bytes_check(reading->bytes, error))
            g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT,
                                part.flaws ? _("the file is cut off before its sound begins")
                                           : _("this is not a sound file of any known format"));
        return FALSE;
    }
    reading->flaws = 0;
    do {
        if (!read_part(reading, &part, job, error))
            return FALSE;
    } while (vm_part_find_next(reading->bytes, &part));
    reading->flaws |= part.flaws;
    if (!vm_bytes_check(reading->bytes, error))
        return FALSE;
    if (reading->left_out && vm_mixdown_is_empty(reading->mixdown)) {
        g_propagate_error(error, g_steal_pointer(&reading->left_out));
        return FALSE;
    }
    return TRUE;
}

static void tell_flaws(const Reading *reading, const char *name, double duration_s,
                       GPtrArray *notices)
{
    if (reading->left_out)
        vm_notice(notices, _("%s: it is joined from several files, and one was left out: %s"), name,
                  reading->left_out->message);
    if (reading->n_tracks > 1)
        vm_notice(notices, _("%s: the file has %d sound tracks; the first was read"), name,
                  reading->n_tracks);
    if (reading->flaws & VM_FLAW_UNFINISHED)
        vm_notice(notices, _("%s: the file’s header was never finished; all %.2f s were read"),
                  name, duration_s);
    if (reading->flaws & VM_FLAW_DAMAGED)
        vm_notice(notices,
                  _("%s: the file is cut off or damaged, and sound may be missing anywhere; %.2f s "
                    "were read"),
                  name, duration_s);
    else if (reading->flaws & VM_FLAW_CUT_OFF)
        vm_notice(notices, _("%s: the file is cut off or damaged; its first %.2f s were read"),
                  name, duration_s);
    else if (reading->flaws & VM_FLAW_OPEN_ENDED)
        vm_notice(notices, _("%s: the file has no end mark, and may be cut off; %.2f s were read"),
                  name, duration_s);
}

static VmSound *read_sound(const char *path, int channel, gint64 max_samples, VmSoundFileInfo *info,
                           GPtrArray *notices, const VmJob *job, GError **error)
{
    g_auto(Reading) reading = {.bytes = vm_bytes_open(path, error),
                               .mixdown = vm_mixdown_new(channel, max_samples)};
    if (!reading.bytes)
        return NULL;
    VmJob pass = vm_job_part(job, 0, 1);
    for (gboolean again = TRUE; again; pass = vm_job_part(job, 1, 1))
        if (!read_parts(&reading, &pass, error) || !vm_mixdown_end(reading.mixdown, &again, error))
            return NULL;

    g_autofree char *name = vm_path_dup_display(path);
    VmSound *sound = vm_mixdown_finish(reading.mixdown, name, notices);
    tell_flaws(&reading, name, vm_sound_duration_s(sound), notices);
    *info = reading.info;
    info->n_channels = vm_mixdown_get_n_channels(reading.mixdown);
    return sound;
}

VmSound *vm_sound_file_read_with_info(const char *path, int channel, VmSoundFileInfo *info,
                                      GPtrArray *notices, const VmJob *job, GError **error)
{
    g_assert(channel >= 0);
    VmSound *sound = read_sound(path, channel, G_MAXINT64, info, notices, job, error);
    if (!sound)
        vm_path_prefix_error(error, path);
    return sound;
}

VmSound *vm_sound_file_read(const char *path, int channel, GPtrArray *notices, const VmJob *job,
                            GError **error)
{
    return vm_sound_file_read_with_info(path, channel, &(VmSoundFileInfo){0}, notices, job, error);
}

VmSound *vm_sound_file_read_start(const char *path, int channel, gint64 n_samples, const VmJob *job,
                                  GError **error)
{
    VmSound *sound = read_sound(path, channel, n_samples, &(VmSoundFileInfo){0}, NULL, job, error);
    if (!sound)
        vm_path_prefix_error(error, path);
    return sound;
}
