/* Writes and reads the <waveform> element of a project file. `folder` is the absolute path of the folder that
 * the file is in. */
#pragma once

#include "core/waveform/waveform.h"
#include "formats/project/xml.h"

/* Adds the element for `wf` to `parent`. */
void lsm_waveform_write_xml(const LsmWaveform *wf, xmlNode *parent, const char *folder);
/* Returns the waveform that `node` describes, which the caller owns, or NULL with `error` set. */
LsmWaveform *lsm_waveform_read_xml(const LsmEpdChip *chip, xmlNode *node, const char *folder, GError **error);
