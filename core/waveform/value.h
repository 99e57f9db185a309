/* Writes and reads the value of a field as text, which is the same in `set`, project files, CSV and the
 * window. */
#pragma once

#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Returns the value of a field as text, which the caller frees. Levels are named ("VSH1"), lengths are in
 * frames, repeats in runs, XON is yes or no, rails are in volts ("-15") and a rate code is its number. Any
 * other register, or a code that its voltage does not name, is hexadecimal ("0x36"). An unknown register
 * is "unknown". */
char *lsm_value_format(const LsmWaveform *wf, LsmField field);
/* Sets a field from any such text, or from a frame rate with its unit ("50Hz"). A failure changes nothing. */
gboolean lsm_value_parse(LsmWaveform *wf, LsmField field, const char *text, GError **error);

/* These do the same for a rail's code or a rate code outside a waveform. The parsers store it in `code`. */
char *lsm_rail_format(const LsmEpdChip *chip, LsmRegister rail, guint8 code);
gboolean lsm_rail_parse(const LsmEpdChip *chip, LsmRegister rail, const char *text, guint *code,
                        GError **error);
gboolean lsm_rate_parse(const LsmEpdChip *chip, const LsmPanel *panel, const char *text, guint *code,
                        GError **error);
