/* Writes and reads the <source> element of a project file. */
#include "formats/project/origin-xml.h"

#include "core/base/error.h"
#include "core/base/text.h"

/* A file's name may hold bytes that XML cannot. Those, and the per cent sign, are written as in a URI. */
#define PLAIN_CHARACTERS " !\"#$&'()*+,/:;<=>?@[\\]^`{|}"

/* Both arguments are absolute, and have no "." or ".." in them. */
static char *relative_path(const char *path, const char *folder)
{
    g_autofree char *base = g_str_has_suffix(folder, "/") ? g_strdup(folder) : g_strconcat(folder, "/", NULL);
    GString *result = g_string_new(NULL);
    gsize shared = 0;

    for (gsize i = 0; base[i] && base[i] == path[i]; i++) {
        if (base[i] == '/')
            shared = i + 1;
    }
    for (const char *rest = base + shared; *rest; rest++) {
        if (*rest == '/')
            g_string_append(result, "../");
    }
    g_string_append(result, path[shared] ? path + shared : ".");
    return g_string_free(result, FALSE);
}

static void write_table(const LsmOrigin *origin, xmlNode *source)
{
    xmlNode *node = lsm_xml_add(source, "table", origin->values);

    lsm_xml_set(node, "chip", "%s", origin->chip);
    if (origin->mode)
        lsm_xml_set(node, "mode", "%u", origin->mode);
    if (origin->panel_vcom)
        lsm_xml_set(node, "panel-vcom", "%u", origin->panel_vcom);
}

static gboolean read_number(xmlNode *node, const char *attribute, guint most, guint *number, GError **error)
{
    const char *text = lsm_xml_take_attribute(node, attribute);
    guint64 value = 0;

    if (text && !g_ascii_string_to_unsigned(text, 10, 1, most, &value, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT, "%s is a number from 1 to %u, not “%s”", attribute, most,
                        text);
    *number = value;
    return TRUE;
}

static gboolean read_table(LsmOrigin *origin, xmlNode *node, GError **error)
{
    const char *chip = lsm_xml_need_attribute(node, "chip", error);

    if (!chip || !lsm_check_name(chip, error) || !read_number(node, "mode", 2, &origin->mode, error) ||
        !read_number(node, "panel-vcom", G_MAXUINT8, &origin->panel_vcom, error))
        return FALSE;
    origin->chip = g_strdup(chip);
    origin->values = lsm_xml_take_text(node);
    return (origin->values &&
            g_regex_match_simple("^([0-9a-f]{2}|--){1,1024}$", g_strstrip(origin->values), 0, 0)) ||
           lsm_fail(error, LSM_ERROR_INPUT,
                    "a source's table has two lower-case hex digits, or “--”, for each of its bytes");
}

void lsm_origin_write_xml(const LsmOrigin *origin, xmlNode *parent, const char *folder)
{
    if (!origin->path)
        return;

    xmlNode *node = lsm_xml_add(parent, "source", NULL);
    g_autofree char *relative = relative_path(origin->path, folder);
    g_autofree char *escaped =
        g_uri_escape_string(relative, PLAIN_CHARACTERS, lsm_check_text("", relative, NULL));

    lsm_xml_set(node, "path", "%s", escaped);
    if (origin->symbol)
        lsm_xml_set(node, "symbol", "%s", origin->symbol);
    if (origin->values)
        write_table(origin, node);
}

gboolean lsm_origin_read_xml(LsmOrigin *origin, xmlNode *parent, const char *folder, GError **error)
{
    xmlNode *node = lsm_xml_take(parent, "source");

    if (!node)
        return TRUE;

    const char *escaped = lsm_xml_need_attribute(node, "path", error);
    const char *symbol = lsm_xml_take_attribute(node, "symbol");
    if (!escaped || (symbol && !lsm_check_text("the symbol", symbol, error)))
        return lsm_xml_locate(node, error);

    g_autofree char *relative = g_uri_unescape_string(escaped, NULL);
    if (!relative || !*relative) {
        lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a path; a per cent sign in one is written %%25",
                 escaped);
        return lsm_xml_locate(node, error);
    }

    g_autofree char *path = g_canonicalize_filename(relative, folder);
    xmlNode *table = lsm_xml_take(node, "table");

    lsm_origin_set(origin, path, symbol);
    return !table || read_table(origin, table, error) || lsm_xml_locate(table, error);
}
