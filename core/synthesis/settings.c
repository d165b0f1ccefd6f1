#include "core/synthesis/settings.h"

#include "core/base/error.h"
#include "core/dsp/lpc.h"

#include <glib/gi18n.h>
#include <string.h>

#define AUTO "auto"
#define MAX_CHANNEL 64
#define MIN_ORDER 2

typedef struct Setting Setting;

/* A kind of value. `parse` leaves the field alone when it fails. */
typedef struct {
    gboolean (*parse)(const Setting *setting, const char *text, void *field, GError **error);
    char *(*print)(const Setting *setting, const void *field);
} Kind;

struct Setting {
    VmSettingInfo info;
    const Kind *kind;
    gsize offset;
    const char *initial;
    double min;
    double max;
    const char *zero_word; /* stands for 0, which is otherwise out of range */
};

static gboolean refuse(GError **error, const Setting *setting, const char *text, const char *format,
                       ...) G_GNUC_PRINTF(4, 5);

/* `format` says what was expected instead. */
static gboolean refuse(GError **error, const Setting *setting, const char *text, const char *format,
                       ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *expected = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *shown = g_strdelimit(g_utf8_make_valid(text, -1), "\n\r", ' ');
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("--%s takes %s, not '%.60s'"),
                setting->info.name, expected, shown);
    return FALSE;
}

/* Reads a number within the setting's limits, and moves `text` past it. */
static gboolean scan_number(const Setting *setting, const char **text, double *value)
{
    char *end = NULL;
    *value = g_ascii_strtod(*text, &end);
    const gboolean found = end != *text;
    *text = end;
    return found && *value >= setting->min && *value <= setting->max;
}

static char *print_number(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.15g", value);
    if (g_ascii_strtod(text, NULL) != value)
        g_ascii_dtostr(text, sizeof text, value);
    return g_strdup(text);
}

static gboolean parse_choice(const Setting *setting, const char *text, void *field, GError **error)
{
    for (int i = 0; setting->info.choices[i]; i++) {
        if (g_str_equal(text, setting->info.choices[i])) {
            *(int *)field = i;
            return TRUE;
        }
    }
    g_autofree char *choices = g_strjoinv(", ", (char **)setting->info.choices);
    return refuse(error, setting, text, _("one of %s"), choices);
}

static char *print_choice(const Setting *setting, const void *field)
{
    return g_strdup(setting->info.choices[*(const int *)field]);
}

static gboolean parse_count(const Setting *setting, const char *text, void *field, GError **error)
{
    gint64 value = 0;
    if (!g_str_equal(text, setting->zero_word) &&
        !g_ascii_string_to_signed(text, 10, (gint64)setting->min, (gint64)setting->max, &value,
                                  NULL))
        return refuse(error, setting, text, _("'%s' or a whole number from %g to %g"),
                      setting->zero_word, setting->min, setting->max);
    *(int *)field = (int)value;
    return TRUE;
}

static char *print_count(const Setting *setting, const void *field)
{
    const int value = *(const int *)field;
    return value ? g_strdup_printf("%d", value) : g_strdup(setting->zero_word);
}

static gboolean parse_range(const Setting *setting, const char *text, void *field, GError **error)
{
    double low = 0;
    double high = 0;
    const char *rest = text;
    if (!g_str_equal(text, setting->zero_word) &&
        !(scan_number(setting, &rest, &low) && *rest++ == ':' &&
          scan_number(setting, &rest, &high) && !*rest && low < high))
        return refuse(error, setting, text, _("'%s' or LO:HI, rising, from %g to %g Hz"),
                      setting->zero_word, setting->min, setting->max);
    VmAnalysisOptions *options = field;
    options->pitch_low_hz = low;
    options->pitch_high_hz = high;
    return TRUE;
}

static char *print_range(const Setting *setting, const void *field)
{
    const VmAnalysisOptions *options = field;
    if (options->pitch_high_hz == 0)
        return g_strdup(setting->zero_word);
    g_autofree char *low = print_number(options->pitch_low_hz);
    g_autofree char *high = print_number(options->pitch_high_hz);
    return g_strconcat(low, ":", high, NULL);
}

static const Kind choice = {parse_choice, print_choice};
static const Kind count = {parse_count, print_count};
static const Kind range = {parse_range, print_range};

/* Choices stand in the order of their enum. */
#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define FIELD(name) G_STRUCT_OFFSET(VmSettings, name)

/* clang-format off */
static const Setting table[] = {
    {{"channel", "N", NULL,
      N_("The channel to read, from 1; 'mix' mixes down, unless the channels cancel"),
      VM_SCOPE_RECORDING},
     &count, FIELD(channel), "mix", 1, MAX_CHANNEL, "mix"},
    {{"pitch-range", "LO:HI", NULL, N_("Bounds on the voice's pitch, in Hz"), VM_SCOPE_ANALYSIS},
     &range, FIELD(analysis), AUTO, VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ, AUTO},
    {{"classifier", NULL, CHOICES("learned", "gaussian"), N_("What decides the labels"), VM_SCOPE_ANALYSIS},
     &choice, FIELD(analysis.classifier), "learned", 0, 0, NULL},
    {{"preset", NULL, CHOICES("classic"), N_("The method of resynthesis"), VM_SCOPE_VOICE},
     &choice, FIELD(preset), "classic", 0, 0, NULL},
    {{"order", "N", NULL, N_("The filter's order; 'auto' follows the rate and the voice"),
      VM_SCOPE_VOICE},
     &count, FIELD(order), AUTO, MIN_ORDER, VM_MAX_ORDER, AUTO},
};
/* clang-format on */

gsize vm_settings_count(void)
{
    return G_N_ELEMENTS(table);
}

const VmSettingInfo *vm_settings_get_info(gsize index)
{
    return &table[index].info;
}

static const Setting *find_setting(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
        if (g_str_equal(name, table[i].info.name))
            return &table[i];
    return NULL;
}

const VmSettingInfo *vm_settings_find(const char *name)
{
    const Setting *setting = find_setting(name);
    return setting ? &setting->info : NULL;
}

VmSettings *vm_settings_new(void)
{
    VmSettings *settings = g_new0(VmSettings, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
        vm_settings_set(settings, table[i].info.name, table[i].initial, NULL);
    return settings;
}

VmSettings *vm_settings_copy(const VmSettings *settings)
{
    return g_memdup2(settings, sizeof *settings);
}

void vm_settings_free(VmSettings *settings)
{
    g_free(settings);
}

gboolean vm_settings_set(VmSettings *settings, const char *name, const char *value, GError **error)
{
    const Setting *setting = find_setting(name);
    if (!setting) {
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("there is no setting '%.60s'"), name);
        return FALSE;
    }
    return setting->kind->parse(setting, value, G_STRUCT_MEMBER_P(settings, setting->offset),
                                error);
}

gboolean vm_settings_set_all(VmSettings *settings, const char *const *pairs, GError **error)
{
    for (; pairs && *pairs; pairs += 2)
        if (!vm_settings_set(settings, pairs[0], pairs[1], error))
            return FALSE;
    return TRUE;
}

char *vm_settings_dup_value(const VmSettings *settings, const char *name)
{
    const Setting *setting = find_setting(name);
    g_assert(setting);
    return setting->kind->print(setting, (const char *)settings + setting->offset);
}

VmScope vm_settings_compare(const VmSettings *a, const VmSettings *b)
{
    VmScope scopes = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++) {
        g_autofree char *a_value = vm_settings_dup_value(a, table[i].info.name);
        g_autofree char *b_value = vm_settings_dup_value(b, table[i].info.name);
        if (!g_str_equal(a_value, b_value))
            scopes |= table[i].info.scope;
    }
    return scopes;
}
