/* Wraps libxml2 for project files: sets limits on what is parsed, and tracks which parts a reader has
 * taken. */
#include "formats/project/xml.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "formats/base/input.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

static char taken;

static gboolean fail_in_text(const char *text, const char *place, const char *message, GError **error)
{
    guint line = 1;

    while (text < place)
        line += *text++ == '\n';
    return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line, "%s", message);
}

/* Moves to the end of a tag, and counts its quoted values. */
static guint count_attributes(const char **tag)
{
    const char *p = *tag + 1;
    guint count = 0;

    for (p += strcspn(p, "<>\"'"); *p == '"' || *p == '\''; p += strcspn(p, "<>\"'")) {
        p += 1 + strcspn(p + 1, *p == '"' ? "<\"" : "<'");
        p += *p && *p != '<';
        count++;
    }
    *tag = p;
    return count;
}

/* strstr() would be quadratic under a sanitizer, which measures the whole text at each call. */
static const char *find(const char *text, const char *what)
{
    gsize length = strlen(what);

    while (*text && (*text != *what || strncmp(text, what, length) != 0))
        text++;
    return text;
}

/* libxml2 2.9 has no limit on tags, and takes quadratic time over one tag's attributes and over the double
 * hyphens in one comment. */
static gboolean check_limits(const char *text, GError **error)
{
    guint tags = 0;

    for (const char *p = find(text, "<"); *p; p = find(p, "<")) {
        if (++tags > LSM_MAX_XML_TAGS)
            return fail_in_text(
                text, p, "the file has more than the limit of " G_STRINGIFY(LSM_MAX_XML_TAGS) " tags", error);
        if (strncmp(p, "<!--", 4) == 0) {
            p = find(p + 4, "--");
            if (*p && p[2] != '>')
                return fail_in_text(text, p, "the project file is damaged: a comment cannot hold --", error);
        } else if (strncmp(p, "<![CDATA[", 9) == 0) {
            p = find(p, "]]>");
        } else if (count_attributes(&p) > LSM_MAX_XML_ATTRIBUTES) {
            return fail_in_text(
                text, p,
                "a tag has more than the limit of " G_STRINGIFY(LSM_MAX_XML_ATTRIBUTES) " attributes", error);
        }
    }
    return TRUE;
}

static void on_doctype(void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
    xmlParserCtxt *parser = data;
    GError **first = parser->_private;

    if (!*first)
        lsm_fail_at(first, LSM_ERROR_INPUT, NULL, xmlSAX2GetLineNumber(parser),
                    "a project file has no DOCTYPE, and its entities are never expanded");
    xmlStopParser(parser);
}

static void on_error(void *data, const xmlError *problem)
{
    GError **first = data;

    if (*first || problem->level < XML_ERR_ERROR)
        return;
    g_autofree char *message = g_strdelimit(g_strdup(problem->message ? problem->message : ""), "\n", ' ');
    lsm_fail_at(first, LSM_ERROR_INPUT, NULL, MAX(problem->line, 0), "the project file is damaged: %s",
                g_strchomp(message));
}

/* libxml2 must be set up once before two threads use it, and the library asks no setting up of its callers.
 */
__attribute__((constructor)) static void set_up_libxml(void)
{
    xmlInitParser();
}

xmlDoc *lsm_xml_parse(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autoptr(LsmInput) input = lsm_input_new("", bytes);
    GError *first = NULL;

    /* libxml2 would take a NUL as the end, and drop what follows. */
    if (size && !input->text) {
        fail_in_text(data, data + strnlen(data, size),
                     "the project file is damaged: it holds bytes that are not text", error);
        return NULL;
    }
    if (size && !check_limits(input->text, error))
        return NULL;

    xmlParserCtxt *parser = xmlNewParserCtxt();
    parser->_private = &first;
    parser->sax->internalSubset = on_doctype;
    /* This handler, unlike the parser's own, also gets errors of encoding. It is per thread, and a program
     * that uses the library may have set its own, which is put back. */
    xmlStructuredErrorFunc host_handler = xmlStructuredError;
    void *host_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(&first, (xmlStructuredErrorFunc)on_error);
    g_autoptr(xmlDoc) doc = xmlCtxtReadMemory(parser, size ? data : "", (int)size, NULL, NULL,
                                              XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_NOCDATA);
    xmlSetStructuredErrorFunc(host_context, host_handler);
    xmlFreeParserCtxt(parser);

    if (!first && !(doc && xmlDocGetRootElement(doc)))
        lsm_fail_at(&first, LSM_ERROR_INPUT, NULL, 1, "the project file is empty");
    if (first) {
        g_propagate_error(error, first);
        return NULL;
    }
    xmlDocGetRootElement(doc)->_private = &taken;
    return g_steal_pointer(&doc);
}

GBytes *lsm_xml_format(xmlDoc *doc)
{
    xmlChar *text = NULL;
    int size = 0;

    xmlDocDumpFormatMemoryEnc(doc, &text, &size, "UTF-8", 1);
    return g_bytes_new_with_free_func(text, size, xmlFree, text);
}

xmlNode *lsm_xml_add(xmlNode *parent, const char *name, const char *text)
{
    g_autofree char *clean = text ? lsm_clean_text(text) : NULL;

    return xmlNewTextChild(parent, NULL, BAD_CAST name, BAD_CAST clean);
}

void lsm_xml_set(xmlNode *node, const char *attribute, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_autofree char *value = g_strdup_vprintf(format, args);
    va_end(args);

    g_autofree char *clean = lsm_clean_text(value);
    xmlNewProp(node, BAD_CAST attribute, BAD_CAST clean);
}

static gboolean is_free_element(const xmlNode *node, const char *name)
{
    return node->type == XML_ELEMENT_NODE && !node->_private && !node->ns &&
           (!name || xmlStrEqual(node->name, BAD_CAST name));
}

static xmlNode *take_from(xmlNode *node, const char *name)
{
    while (node && !is_free_element(node, name))
        node = node->next;
    if (node)
        node->_private = &taken;
    return node;
}

xmlNode *lsm_xml_take(xmlNode *parent, const char *name)
{
    return take_from(parent->children, name);
}

xmlNode *lsm_xml_take_next(xmlNode *previous, const char *name)
{
    return take_from(previous->next, name);
}

xmlNode *lsm_xml_need(xmlNode *parent, const char *name, const char *attribute, const char *value,
                      GError **error)
{
    for (xmlNode *node = parent->children; node; node = node->next) {
        if (is_free_element(node, name) &&
            (!attribute || g_strcmp0(lsm_xml_take_attribute(node, attribute), value) == 0))
            return take_from(node, name);
    }
    if (attribute)
        lsm_fail(error, LSM_ERROR_INPUT, "<%s> lacks <%s %s=\"%s\">", parent->name, name, attribute, value);
    else
        lsm_fail(error, LSM_ERROR_INPUT, "<%s> lacks <%s>", parent->name, name);
    lsm_xml_locate(parent, error);
    return NULL;
}

const char *lsm_xml_take_attribute(xmlNode *node, const char *attribute)
{
    xmlAttr *found = xmlHasNsProp(node, BAD_CAST attribute, NULL);

    if (!found)
        return NULL;
    found->_private = &taken;
    /* Without a DTD a value is at most one text node. */
    return found->children && found->children->content ? (const char *)found->children->content : "";
}

const char *lsm_xml_need_attribute(xmlNode *node, const char *attribute, GError **error)
{
    const char *value = lsm_xml_take_attribute(node, attribute);

    if (!value) {
        lsm_fail(error, LSM_ERROR_INPUT, "<%s> lacks the attribute %s", node->name, attribute);
        lsm_xml_locate(node, error);
    }
    return value;
}

char *lsm_xml_take_text(xmlNode *node)
{
    GString *text = g_string_new(NULL);

    for (xmlNode *child = node->children; child; child = child->next) {
        if (child->type == XML_TEXT_NODE) {
            child->_private = &taken;
            g_string_append(text, (const char *)child->content);
        }
    }
    return g_string_free(text, FALSE);
}

gboolean lsm_xml_check_taken(xmlNode *node, GError **error)
{
    for (xmlAttr *attribute = node->properties; attribute; attribute = attribute->next) {
        if (!attribute->_private) {
            lsm_fail(error, LSM_ERROR_INPUT, "<%s> has no attribute %s here", node->name, attribute->name);
            return lsm_xml_locate(node, error);
        }
    }
    for (xmlNode *child = node->children; child; child = child->next) {
        if (child->type == XML_ELEMENT_NODE && !child->_private) {
            lsm_fail(error, LSM_ERROR_INPUT, "<%s> does not belong in <%s>, or is there twice", child->name,
                     node->name);
            return lsm_xml_locate(child, error);
        }
        if (child->type == XML_TEXT_NODE && !child->_private && !xmlIsBlankNode(child)) {
            lsm_fail(error, LSM_ERROR_INPUT, "there is stray text in <%s>", node->name);
            return lsm_xml_locate(child, error);
        }
        if (child->type == XML_ELEMENT_NODE && !lsm_xml_check_taken(child, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lsm_xml_locate(const xmlNode *node, GError **error)
{
    return lsm_error_locate(error, NULL, MAX(xmlGetLineNo(node), 0));
}
