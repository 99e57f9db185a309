/* The <source> element, which says where a waveform or the gamma registers were imported from. Its path is
 * relative to the project file, so a project and its driver can be moved or checked out together. */
#pragma once

#include "core/base/origin.h"
#include "formats/project/xml.h"

/* Adds the element to `parent`, unless the origin is empty. `folder` is the absolute path of the folder that
 * the project file is in. */
void lsm_origin_write_xml(const LsmOrigin *origin, xmlNode *parent, const char *folder);

/* Fills in `origin` from the element, if `parent` has one. The file that it names need not exist. */
gboolean lsm_origin_read_xml(LsmOrigin *origin, xmlNode *parent, const char *folder, GError **error);
