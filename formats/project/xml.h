/* Parses and builds the XML of project files. A reader takes each element and attribute that it understands,
 * which marks it. Whatever is left unmarked is an error, so nothing in a file is silently dropped. */
#pragma once

#include <glib.h>
#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

#define LSM_MAX_XML_TAGS 200000
#define LSM_MAX_XML_ATTRIBUTES 64 /* This is the limit for one tag. */

/* Returns the document, which the caller owns, or NULL with an error that gives the line. It never uses the
 * network, and refuses a DTD and any entity but XML's own. */
xmlDoc *lsm_xml_parse(GBytes *bytes, GError **error);
/* Returns the document as indented text, which the caller owns. */
GBytes *lsm_xml_format(xmlDoc *doc);

/* Adds an element called `name` to `parent`, and returns it. `text` is its content, and may be NULL. */
xmlNode *lsm_xml_add(xmlNode *parent, const char *name, const char *text);
void lsm_xml_set(xmlNode *node, const char *attribute, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Take and return the first child called `name` that has not been taken, and the next after `previous`. They
 * return NULL if there is none. A NULL name matches any. */
xmlNode *lsm_xml_take(xmlNode *parent, const char *name);
xmlNode *lsm_xml_take_next(xmlNode *previous, const char *name);
/* Takes a child that must be there, or returns NULL with `error` set. If `attribute` is not NULL, the child
 * must have it with this `value`. */
xmlNode *lsm_xml_need(xmlNode *parent, const char *name, const char *attribute, const char *value,
                      GError **error);
/* Take an attribute and return its value, which the document owns. If it is missing both return NULL, and the
 * second sets `error`. */
const char *lsm_xml_take_attribute(xmlNode *node, const char *attribute);
const char *lsm_xml_need_attribute(xmlNode *node, const char *attribute, GError **error);
/* Takes the text of an element, and returns a copy that the caller frees. */
char *lsm_xml_take_text(xmlNode *node);
/* Returns FALSE and sets `error` at the first element, attribute or text below `node` that was not taken. */
gboolean lsm_xml_check_taken(xmlNode *node, GError **error);

/* Gives `*error` the line of `node`, and returns FALSE. */
gboolean lsm_xml_locate(const xmlNode *node, GError **error);
