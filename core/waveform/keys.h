/* Sets the keys of one waveform from text. A key names a field, or an edit of a whole group or LUT. */
#pragma once

#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Applies `key`=`value` to `wf`. `key` must be in lower case, and `panel` supplies the frame rates. A
 * failure sets `error` and changes nothing. */
gboolean lsm_waveform_set_key(LsmWaveform *wf, const LsmPanel *panel, const char *key, const char *value,
                              GError **error);
