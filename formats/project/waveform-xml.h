/* The <waveform> element. */
#pragma once

#include "core/waveform/waveform.h"
#include "formats/project/xml.h"

/* `folder` is the absolute path of the folder that the project file is in. */
void lsm_waveform_write_xml(const LsmWaveform *wf, xmlNode *parent, const char *folder);
LsmWaveform *lsm_waveform_read_xml(const LsmEpdChip *chip, xmlNode *node, const char *folder, GError **error);
