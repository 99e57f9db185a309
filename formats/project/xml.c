#include "formats/project/xml.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

static char taken;

/* libxml2 2.9 takes quadratic time over one tag's attributes, and has no limit on the tags. */
static gboolean check_limits(const char *data, gsize size, GError **error)
{
    guint tags = 0, attributes = 0, line = 1;
    gboolean in_tag = FALSE;
    char quote = 0;

    for (gsize i = 0; i < size; i++) {
        char c = data[i];

        line += c == '\n';
        if (c == '<') {
            in_tag = i + 1 < size && data[i + 1] != '!';
            quote = 0;
            attributes = 0;
            if (++tags > LSM_MAX_XML_TAGS)
                return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line,
                                   "the file has more than the limit of %d tags", LSM_MAX_XML_TAGS);
        } else if (quote) {
            quote = c == quote ? 0 : quote;
        } else if (in_tag && (c == '"' || c == '\'')) {
            quote = c;
            if (++attributes > LSM_MAX_XML_ATTRIBUTES)
                return lsm_fail_at(error, LSM_ERROR_INPUT, NULL, line,
                                   "a tag has more than the limit of %d attributes", LSM_MAX_XML_ATTRIBUTES);
        } else if (c == '>') {
            in_tag = FALSE;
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

xmlDoc *lsm_xml_parse(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    GError *first = NULL;

    if (!check_limits(data, size, error))
        return NULL;

    xmlParserCtxt *parser = xmlNewParserCtxt();
    parser->_private = &first;
    parser->sax->internalSubset = on_doctype;
    /* This handler, unlike the parser's own, also gets errors of encoding. It is per thread. */
    xmlSetStructuredErrorFunc(&first, (xmlStructuredErrorFunc)on_error);
    g_autoptr(xmlDoc) doc = xmlCtxtReadMemory(parser, size ? data : "", (int)size, NULL, NULL,
                                              XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_NOCDATA);
    xmlSetStructuredErrorFunc(NULL, NULL);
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
