#include "app/cli/command.h"
#include "core/formats/files/path.h"
#include "core/formats/text/json.h"
#include "core/synthesis/parameters.h"

#include <glib/gi18n.h>

#define NAME_WIDTH 20

/* The same names and values, as lines for people or as JSON. */
typedef struct {
    GString *text;
    gboolean json;
    int depth;
    gboolean is_first; /* in its group */
} Report;

static void add_name(Report *report, const char *name)
{
    const int indent = 2 * report->depth;
    if (report->json)
        g_string_append_printf(report->text, "%s\n  %*s\"%s\": ", report->is_first ? "" : ",",
                               indent, "", name);
    else
        g_string_append_printf(report->text, "%*s%-*s ", indent, "", NAME_WIDTH - indent, name);
    report->is_first = FALSE;
}

static void add_literal(Report *report, const char *name, const char *value)
{
    add_name(report, name);
    g_string_append_printf(report->text, "%s%s", value, report->json ? "" : "\n");
}

static void add_text(Report *report, const char *name, const char *value)
{
    g_autofree char *valid = g_utf8_make_valid(value, -1);
    g_autofree char *shown = report->json ? vm_json_quote(valid) : vm_path_dup_display(valid);
    add_literal(report, name, shown);
}

/* To a millionth, without trailing zeros. */
static void add_number(Report *report, const char *name, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    add_literal(report, name, g_ascii_formatd(text, sizeof text, "%.15g", rint(value * 1e6) / 1e6));
}

static void begin_group(Report *report, const char *name)
{
    if (report->json) {
        add_name(report, name);
        g_string_append(report->text, "{");
    } else {
        g_string_append_printf(report->text, "%s\n", name);
    }
    report->depth++;
    report->is_first = TRUE;
}

static void end_group(Report *report)
{
    report->depth--;
    if (report->json)
        g_string_append(report->text, "\n  }");
}

static void add_labels(Report *report, const VmProject *project)
{
    static const char *const names[VM_N_LABELS] = {"voiced_s", "unvoiced_s", "silent_s"};
    const VmStretch *stretches = vm_labels_get_stretches(project->labels);
    gint64 n_samples[VM_N_LABELS] = {0};
    int n_segments = 0;
    for (gsize i = 0; i < vm_labels_get_n_stretches(project->labels); i++) {
        n_samples[stretches[i].label] += vm_span_length(stretches[i].span);
        n_segments += i == 0 || stretches[i].label != stretches[i - 1].label;
    }
    add_number(report, "n_segments", n_segments);
    for (VmLabel label = 0; label < VM_N_LABELS; label++)
        add_number(report, names[label], (double)n_samples[label] / project->rate_hz);
    const double n_checked = (double)vm_labels_get_n_reviewed(project->labels);
    add_number(report, "checked_s", n_checked / project->rate_hz);
    add_number(report, "checked_pct", floor(1000 * n_checked / (double)project->n_samples) / 10);
}

static void add_settings(Report *report, const VmSettings *settings)
{
    begin_group(report, "settings");
    for (gsize i = 0; i < vm_settings_count(); i++) {
        const char *name = vm_settings_get_info(i)->name;
        g_autofree char *value = vm_settings_dup_value(settings, name);
        add_text(report, name, value);
    }
    end_group(report);
}

static void add_score(Report *report, const VmScore *score)
{
    add_number(report, "n_clips", score->clips->len);
    add_number(report, "n_parts", score->parts->len);
    add_number(report, "n_takes", score->takes->len);
    add_number(report, "score_s", vm_score_find_end_s(score));
}

static void describe(Report *report, VmDocument *document)
{
    const VmSnapshot *state = vm_document_get_state(document);
    const VmProject *project = state->project;
    const VmVoice voice = vm_snapshot_get_voice(state);
    if (state->project_path)
        add_text(report, "project", state->project_path);
    add_text(report, "recording", project->recording_path);
    add_text(report, "checksum", project->checksum);
    add_number(report, "rate_hz", project->rate_hz);
    add_number(report, "n_samples", (double)project->n_samples);
    add_number(report, "duration_s", vm_sound_duration_s(state->sound));
    add_labels(report, project);
    add_number(report, "n_text_tiers", project->tiers->len);
    add_number(report, "n_doubts", vm_review_get_n_open(vm_document_get_review(document)));
    add_number(report, "n_minor_doubts", vm_review_get_n_minor(vm_document_get_review(document)));
    add_number(report, "typical_pitch_hz", project->typical_pitch_hz);
    add_number(report, "order", vm_voice_get_order(&voice, &vm_replica_treatment));
    add_score(report, project->score);
    add_settings(report, project->settings);
}

static gboolean run(const VmCall *call, GError **error)
{
    g_autoptr(VmDocument) document = vm_call_open_for_review(call, error);
    if (!document)
        return FALSE;
    Report report = {.text = call->printed, .json = call->json, .is_first = TRUE};
    g_string_append(call->printed, call->json ? "{" : "");
    describe(&report, document);
    g_string_append(call->printed, call->json ? "\n}\n" : "");
    return TRUE;
}

const VmCommand vm_command_info = {
    .name = "info",
    .synopsis = "INPUT [--json] [SETTINGS]",
    .summary = N_("Describe a recording or a project"),
    .details = N_("Prints its length and rate, the time under each label, how much is checked, "
                  "the doubts left, the voice's pitch, the size of the score and the settings."),
    .n_arguments = 1,
    .takes = VM_TAKES_JSON | VM_TAKES_SETTINGS,
    .run = run,
};
