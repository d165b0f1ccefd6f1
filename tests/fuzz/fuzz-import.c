/* Any bytes are either refused in one line, or make an edit that can be saved, read and undone. */
#include "core/document/edit-import.h"
#include "core/formats/project/project-file.h"
#include "tests/fuzz/input.h"

#include <unistd.h>

#define RATE_HZ 11025

static VmProject *make_project(void)
{
    VmProject *project = g_new(VmProject, 1);
    *project = (VmProject){
        .recording_path = g_strdup("/a.wav"),
        .checksum = g_strdup(""),
        .rate_hz = RATE_HZ,
        .n_samples = RATE_HZ / 2,
        .typical_pitch_hz = 100,
        .settings = vm_settings_new(),
        .labels = vm_labels_new(RATE_HZ / 2),
        .pitch = vm_pitch_track_new(vm_count_frames(RATE_HZ / 2, RATE_HZ)),
        .tiers = vm_tiers_new(),
        .score = vm_score_new(),
    };
    vm_labels_set(&project->labels, (VmStretch){{1000, 3000}, VM_LABEL_VOICED, VM_STATE_AUTOMATIC});
    return project;
}

/* A tune needs something to be sung on: a buzz where the labels are voiced. */
static VmSound *make_sound(const VmProject *project)
{
    VmSound *sound = vm_sound_new(project->n_samples, RATE_HZ);
    for (int i = 1000; i < 3000; i++)
        sound->samples[i] = (float)(i % (RATE_HZ / 100)) / (RATE_HZ / 100.0F) - 0.5F;
    return sound;
}

static void check_text(const char *text)
{
    fuzz_check_message(text);
    for (const char *c = text; *c; c = g_utf8_next_char(c))
        g_assert_false(g_unichar_iscntrl(g_utf8_get_char(c)));
}

static void assert_is_saved(const VmProject *project)
{
    g_autofree char *path = g_strdup_printf("%s/fuzz-%d.vmark", g_get_tmp_dir(), getpid());
    g_autoptr(GError) error = NULL;
    g_assert_true(vm_project_file_write(project, path, NULL));
    g_autoptr(VmProject) again = vm_project_file_read(path, &error);
    unlink(path);
    g_assert_no_error(error);
    g_assert_true(vm_tiers_equal(project->tiers, again->tiers));
    g_assert_true(vm_score_equal(project->score, again->score));
}

/* Most inputs come with no choice, and the others with one that their size picks. */
static VmImportRequest make_request(size_t size, VmPreview *preview, const VmVoice *voice)
{
    static const char *const columns[] = {"start,f0,duration,label", "skip,time,f0", "end,label",
                                          "tier,label,start,end,label", "duration,end,f0"};
    static const char *const units[] = {"ms,midi", "25fps", "512/22050,erb", "min,st100"};
    return (VmImportRequest){
        size % 16 ? NULL : "f0",
        size % 7 ? NULL : columns[size / 7 % G_N_ELEMENTS(columns)],
        size % 11 ? NULL : units[size / 11 % G_N_ELEMENTS(units)],
        size % 3 ? NULL : preview,
        voice,
        NULL,
    };
}

/* What is offered must be something that the user could have said. */
static void check_preview(const VmPreview *preview)
{
    for (guint i = 0; i < preview->offers->len; i++) {
        g_autoptr(GArray) roles = vm_roles_parse(preview->offers->pdata[i], NULL);
        g_assert_nonnull(roles);
    }
    for (guint i = 0; i < preview->columns->len; i++)
        for (guint row = 0; row < preview->n_rows; row++)
            check_text(g_array_index(preview->columns, VmPreviewColumn, i).cells[row]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(VmProject) project = make_project();
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(VmPreview) preview = vm_preview_new();
    g_autoptr(VmSound) sound = make_sound(project);
    const VmVoice voice = {
        .sound = sound,
        .labels = project->labels,
        .pitch = project->pitch,
        .settings = project->settings,
        .typical_pitch_hz = project->typical_pitch_hz,
    };
    const VmImportRequest request = make_request(size, preview, &voice);
    g_autoptr(VmImport) import =
        vm_import_read(fuzz_store(data, size), &request, project, notices, &error);
    check_preview(preview);
    if (!import) {
        check_text(error->message);
        return 0;
    }
    check_text(import->summary);
    for (guint i = 0; i < notices->len; i++)
        check_text(notices->pdata[i]);

    const VmEditable target = {.state = &(VmSnapshot){.project = project}};
    g_autoptr(VmEdit) edit = vm_edit_import(project, import);
    vm_edit_apply(edit, target, &(VmEffect){0});
    if (project->tiers->len > 0 || import->score)
        assert_is_saved(project);
    vm_edit_apply(edit, target, &(VmEffect){0});
    g_assert_cmpuint(vm_labels_get_n_stretches(project->labels), ==, 3);
    g_assert_cmpint(vm_labels_get_n_reviewed(project->labels), ==, 0);
    g_assert_false(vm_score_has_clips(project->score));
    for (gint64 frame = 0; frame < project->pitch->n_frames; frame++)
        g_assert_cmpfloat(project->pitch->hz[frame], ==, 100);
    return 0;
}
