/* Puts figures into words for people, each with how it is known. An LsmText is a value, and is not freed. */
#pragma once

#include "core/base/number.h"
#include "core/waveform/timing.h"

/* Returns words such as "15 V", "−1.35 V (0x36, unlisted)", "0x00 (undefined)", "0x22" or "unknown". */
LsmText lsm_describe_register(const LsmWaveform *wf, LsmRegister reg);
/* The same for a code outside a waveform, such as the panel's VCOM. */
LsmText lsm_describe_code(const LsmEpdChip *chip, LsmRegister reg, guint8 code);
/* Returns words such as "50 Hz (derived)" or "an unknown rate". */
LsmText lsm_describe_rate(LsmRate rate);
/* Returns words such as "5.24 s (derived)" or "duration unknown". */
LsmText lsm_describe_duration(const LsmTotals *totals);

/* Returns the words for the commands that send a waveform's LUT, such as "command 32h" or "commands 20h to
 * 24h". The caller frees them. */
char *lsm_describe_lut_commands(const LsmWaveform *wf);

/* Returns the words for a rate code, such as "FR 2" or "0x3A = 0x30, 0x3B = 0x0A". The caller frees them. */
char *lsm_describe_rate_code(const LsmEpdChip *chip, guint code);
