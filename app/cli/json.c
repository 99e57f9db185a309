/* Builds and prints JSON with json-glib, and mends two faults in the text that it writes. */
#include "app/cli/json.h"

#include "core/base/number.h"

#include <math.h>
#include <stdio.h>

static JsonBuilder *member(JsonBuilder *json, const char *key)
{
    return key ? json_builder_set_member_name(json, key) : json;
}

JsonBuilder *lsm_json_new(void)
{
    return json_builder_begin_object(json_builder_new());
}

/* json-glib writes 17 digits, so that 14.8 reads 14.800000000000001, and leaves the control character
 * 0x1F bare, which is not JSON. It puts each value on a line of its own, so both are mended by line. */
static void print_line(const char *line)
{
    const char *space = strrchr(line, ' ');
    char *end = NULL;
    double value = space ? g_ascii_strtod(space + 1, &end) : 0;

    if (space && end != space + 1 && (!*end || g_str_equal(end, ",")) && strchr(space, '.')) {
        printf("%.*s %s%s\n", (int)(space - line), line, lsm_number(value, 6).text, end);
    } else {
        g_autoptr(GString) text = g_string_new(line);

        g_string_replace(text, "\x1f", "\\u001f", 0);
        puts(text->str);
    }
}

void lsm_json_print(JsonBuilder *json)
{
    g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
    g_autofree char *text = json_to_string(root, TRUE);

    for (char *rest = text, *line; (line = strsep(&rest, "\n"));)
        print_line(line);
}

void lsm_json_object(JsonBuilder *json, const char *key)
{
    json_builder_begin_object(member(json, key));
}

void lsm_json_array(JsonBuilder *json, const char *key)
{
    json_builder_begin_array(member(json, key));
}

void lsm_json_string(JsonBuilder *json, const char *key, const char *value)
{
    g_autofree char *valid = value ? g_utf8_make_valid(value, -1) : NULL;

    if (valid)
        json_builder_add_string_value(member(json, key), valid);
    else
        json_builder_add_null_value(member(json, key));
}

void lsm_json_number(JsonBuilder *json, const char *key, double value)
{
    if (!isfinite(value))
        json_builder_add_null_value(member(json, key));
    else if (fabs(value - round(value)) < 5e-7 && fabs(value) < 9e18)
        json_builder_add_int_value(member(json, key), llround(value));
    else
        json_builder_add_double_value(member(json, key), value);
}

void lsm_json_boolean(JsonBuilder *json, const char *key, gboolean value)
{
    json_builder_add_boolean_value(member(json, key), value);
}
