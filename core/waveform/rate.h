/* Finds the frame rate of a waveform. A rate code is the number that selects one: the value of a field or of
 * a register, or on a chip with two rate registers their values as a high and a low byte.
 *
 * Every `panel` here supplies the number of gates and the rates that the user has measured. It may be NULL
 * for the chip's full size and no measurements. */
#pragma once

#include "core/waveform/panel.h"
#include "core/waveform/waveform.h"

/* Returns whether the rate code is made of two registers, which gives a nearly continuous choice of rates. */
gboolean lsm_chip_has_two_rate_registers(const LsmEpdChip *chip);

/* Returns whether `reg` is a part of the rate code. */
gboolean lsm_chip_register_sets_rate(const LsmEpdChip *chip, LsmRegister reg);

/* Returns the field that holds a group's rate code, or its low byte. */
LsmField lsm_chip_rate_field(const LsmEpdChip *chip, guint group);

/* Steps through all rate codes in rising order. The first is 0, and after the last it returns 0 again. */
guint lsm_chip_next_rate_code(const LsmEpdChip *chip, guint code);

LsmRate lsm_chip_rate(const LsmEpdChip *chip, const LsmPanel *panel, guint code);

/* Returns the basis of the chip's best-known rate. */
LsmBasis lsm_chip_best_rate_basis(const LsmEpdChip *chip);

/* Stores the code whose known rate is nearest to `hz` in `nearest`. Returns FALSE where no rate is known. */
gboolean lsm_chip_nearest_rate(const LsmEpdChip *chip, const LsmPanel *panel, double hz, guint *nearest);

/* Where the waveform came without its rate registers, these two use the chip's power-on values, and the rate
 * counts as assumed. */
guint lsm_waveform_rate_code(const LsmWaveform *wf, guint group);
LsmRate lsm_waveform_rate(const LsmWaveform *wf, const LsmPanel *panel, guint group);

/* Sets the rate of one group where each has its own, and otherwise that of the whole waveform. */
void lsm_waveform_set_rate_code(LsmWaveform *wf, guint group, guint code);
