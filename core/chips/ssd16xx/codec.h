/* The SSD16xx's codec, and the functions behind it that have files of their own. */
#pragma once

#include "core/chips/ssd16xx/chip.h"

extern const LsmWaveformCodec lsm_ssd16xx_codec;

/* core/waveform/codec.h describes these. */
LsmBits lsm_ssd16xx_locate(const LsmEpdChip *chip, guint mode, LsmField field);
LsmCodeStatus lsm_ssd16xx_rail_status(const LsmEpdChip *chip, LsmRegister rail, guint8 code);
double lsm_ssd16xx_rail_volts(const LsmEpdChip *chip, LsmRegister rail, guint8 code);
