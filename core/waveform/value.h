/* Field values as text, the same in `set`, project files, CSV and the window. */
#pragma once

#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Levels by name ("VSH1"), lengths in frames, repeats in runs, XON as yes or no, rails in volts
 * ("-15"), an FR code as its number. Any other register, or a code that its voltage does not name,
 * is hexadecimal ("0x36"). An unknown register is "unknown". */
char *lsm_value_format(const LsmWaveform *wf, LsmField field);
/* Takes all of those, and a frame rate with its unit ("50Hz"). Changes nothing on failure. */
gboolean lsm_value_parse(LsmWaveform *wf, LsmField field, const char *text, GError **error);

/* The same for a rail's code or a rate code outside a waveform. */
char *lsm_rail_format(const LsmEpdChip *chip, LsmRegister rail, guint8 code);
gboolean lsm_rail_parse(const LsmEpdChip *chip, LsmRegister rail, const char *text, guint *code,
                        GError **error);
gboolean lsm_rate_parse(const LsmEpdChip *chip, const LsmPanel *panel, const char *text, guint *code,
                        GError **error);
