/* The keys of one waveform: its fields, and edits of whole groups and LUTs. */
#pragma once

#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* `key` is in lower case. A failure changes nothing. */
gboolean lsm_waveform_set_key(LsmWaveform *wf, const LsmPanel *panel, const char *key, const char *value,
                              GError **error);
