/* The <waveform> element. */
#pragma once

#include "core/epd/waveform.h"
#include "formats/project/xml.h"

void lsm_waveform_write_xml(const LsmWaveform *wf, xmlNode *parent);
LsmWaveform *lsm_waveform_read_xml(const LsmEpdChip *chip, xmlNode *node, GError **error);
