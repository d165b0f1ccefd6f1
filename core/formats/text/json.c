#include "core/formats/text/json.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct {
    int line;
    int depth;
    int n_values;
    gboolean in_string;
} Scan;

/* Returns what is wrong with `c`, which lies outside any string, or NULL. */
static const char *scan_structure(Scan *scan, char c)
{
    /* json-glib would keep the last of several values, and leak the others. */
    if (scan->depth == 0 && !g_ascii_isspace(c) && (scan->n_values > 0 || (c != '[' && c != '{')))
        return _("there is text outside the outermost brackets");
    if (c == '[' || c == '{')
        scan->depth++;
    else if (c == ']' || c == '}')
        scan->depth--;
    else if (c == '"')
        scan->in_string = TRUE;
    else if (!g_ascii_isalnum(c) && !g_ascii_isspace(c) && !(c && strchr(",:.+-", c)))
        return _("a character that does not belong in JSON");
    scan->n_values += c == ',' || c == '[' || c == '{';

    if (scan->depth > VM_JSON_MAX_DEPTH)
        return _("brackets are nested too deeply");
    if (scan->n_values > VM_JSON_MAX_MILLION_VALUES * 1000000)
        return _("there are too many values");
    return NULL;
}

/* json-glib recurses and allocates without limit. It also reads comments and single quotes, which
 * could hide brackets from this count, so those are refused. */
static gboolean check_bounds(const char *text, gsize length, GError **error)
{
    Scan scan = {.line = 1};
    const char *cause = NULL;
    for (gsize i = 0; i < length && !cause; i++) {
        if (!scan.in_string)
            cause = scan_structure(&scan, text[i]);
        else if (text[i] == '\\')
            i++;
        else
            scan.in_string = text[i] != '"';
        scan.line += i < length && text[i] == '\n';
    }
    if (!cause && (scan.in_string || scan.depth > 0))
        cause = _("the text is cut off");
    if (cause)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("line %d: %s"), scan.line, cause);
    return !cause;
}

JsonNode *vm_json_parse(const char *text, gsize length, GError **error)
{
    if (length >= strlen(BYTE_ORDER_MARK) && g_str_has_prefix(text, BYTE_ORDER_MARK)) {
        text += strlen(BYTE_ORDER_MARK);
        length -= strlen(BYTE_ORDER_MARK);
    }
    if (!g_utf8_validate_len(text, length, NULL)) {
        g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT, _("it is not UTF-8 text"));
        return NULL;
    }
    if (!check_bounds(text, length, error))
        return NULL;

    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) syntax_error = NULL;
    json_parser_load_from_data(parser, text, (gssize)length, &syntax_error);
    JsonNode *root = syntax_error ? NULL : json_parser_steal_root(parser);
    if (!root) {
        /* The message begins "<data>:LINE:". */
        const char *place = syntax_error ? strchr(syntax_error->message, ':') : NULL;
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("line %d: this is not valid JSON"),
                    place ? (int)g_ascii_strtoll(place + 1, NULL, 10) : 1);
    }
    return root;
}

JsonNode *vm_json_get_cell(JsonArray *row, guint index)
{
    return index < json_array_get_length(row) ? json_array_get_element(row, index) : NULL;
}

static gboolean check_type(JsonNode *node, GType type, const char *what, const char *expected,
                           GError **error)
{
    if (!node)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“%s” is missing"), what);
    else if (JSON_NODE_HOLDS_NULL(node) || json_node_get_value_type(node) != type)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“%s” must be %s"), what, expected);
    else
        return TRUE;
    return FALSE;
}

JsonObject *vm_json_get_object(JsonNode *node, const char *what, GError **error)
{
    return check_type(node, JSON_TYPE_OBJECT, what, _("an object"), error)
               ? json_node_get_object(node)
               : NULL;
}

JsonArray *vm_json_get_array(JsonNode *node, const char *what, GError **error)
{
    return check_type(node, JSON_TYPE_ARRAY, what, _("a list"), error) ? json_node_get_array(node)
                                                                       : NULL;
}

const char *vm_json_get_string(JsonNode *node, const char *what, GError **error)
{
    if (!check_type(node, G_TYPE_STRING, what, _("text"), error))
        return NULL;
    /* An escape can spell half of a surrogate pair. */
    const char *text = json_node_get_string(node);
    if (text && g_utf8_validate(text, -1, NULL))
        return text;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“%s” is not valid Unicode"), what);
    return NULL;
}

const char *vm_json_get_text_member(JsonObject *object, const char *name, GError **error)
{
    return vm_json_get_string(json_object_get_member(object, name), name, error);
}

gboolean vm_json_get_number(JsonNode *node, const char *what, double low, double high,
                            double *number, GError **error)
{
    const GType type =
        node && JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_INVALID;
    if (type != G_TYPE_INT64 && type != G_TYPE_DOUBLE) {
        check_type(node, G_TYPE_DOUBLE, what, _("a number"), error);
        return FALSE;
    }
    *number = json_node_get_double(node);
    if (*number >= low && *number <= high)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“%s” is %.12g, outside %.12g to %.12g"), what,
                *number, low, high);
    return FALSE;
}

gboolean vm_json_get_integer(JsonNode *node, const char *what, gint64 low, gint64 high,
                             gint64 *integer, GError **error)
{
    double number = 0;
    if (!vm_json_get_number(node, what, (double)low, (double)high, &number, error))
        return FALSE;
    *integer = (gint64)number;
    if (number == floor(number))
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("“%s” must be a whole number"), what);
    return FALSE;
}

char *vm_json_quote(const char *text)
{
    g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), text);
    g_autofree char *quoted = json_to_string(node, FALSE);
    /* json-glib 1.6 leaves U+001F bare, which JSON forbids, and U+007F to U+009F, which a terminal
     * obeys. */
    GString *mended = g_string_new(NULL);
    for (const char *c = quoted; *c; c++) {
        const gboolean is_c1 = (guchar)*c == 0xC2 && (guchar)c[1] >= 0x80 && (guchar)c[1] < 0xA0;
        c += is_c1;
        if (is_c1 || g_ascii_iscntrl(*c))
            g_string_append_printf(mended, "\\u%04x", (guchar)*c);
        else
            g_string_append_c(mended, *c);
    }
    return g_string_free(mended, FALSE);
}

void vm_json_write_string(VmOutput *output, const char *text)
{
    g_autofree char *quoted = vm_json_quote(text);
    vm_output_text(output, quoted);
}
