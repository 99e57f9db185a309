/* XML for project files. A reader takes what it understands, and whatever is left over is an error:
 * nothing in a file is dropped without a word. */
#pragma once

#include <glib.h>
#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

#define LSM_MAX_XML_TAGS 200000
#define LSM_MAX_XML_ATTRIBUTES 64 /* in one tag */

/* No network, no DTD and no entities but XML's own. */
xmlDoc *lsm_xml_parse(GBytes *bytes, GError **error);
GBytes *lsm_xml_format(xmlDoc *doc);

/* `text` may be NULL. */
xmlNode *lsm_xml_add(xmlNode *parent, const char *name, const char *text);
void lsm_xml_set(xmlNode *node, const char *attribute, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The first child of this name that has not been taken, and the next after it; or NULL. A NULL name
 * matches any. */
xmlNode *lsm_xml_take(xmlNode *parent, const char *name);
xmlNode *lsm_xml_take_next(xmlNode *previous, const char *name);
/* The child that must be there; where `attribute` is given, the one in which that has this value. */
xmlNode *lsm_xml_need(xmlNode *parent, const char *name, const char *attribute, const char *value,
                      GError **error);
/* These strings belong to the document. */
const char *lsm_xml_take_attribute(xmlNode *node, const char *attribute);
const char *lsm_xml_need_attribute(xmlNode *node, const char *attribute, GError **error);
char *lsm_xml_take_text(xmlNode *node);
/* Fails at the first element, attribute or text below this one that was not taken. */
gboolean lsm_xml_check_taken(xmlNode *node, GError **error);

/* Gives an error the line of this node. Returns FALSE. */
gboolean lsm_xml_locate(const xmlNode *node, GError **error);
