/* The CSV tables of gamma work: a panel's curve, and the voltages of the 64 levels. */
#pragma once

#include "core/base/finding.h"
#include "core/gamma/model.h"
#include "formats/base/input.h"

/* Gives the design the curve in `input`, a table of volts and transmittance or of greys and the luminance
 * read at each. Readings were taken with the registers of `measured_with`, or with the design's own where
 * that is NULL. What the user should know of how the table was read is added to `findings`. On failure it
 * returns FALSE, sets `error` and leaves the design alone. */
gboolean lsm_gamma_read_curve(LsmGamma *gamma, const LsmInput *input, const LsmGamma *measured_with,
                              GPtrArray *findings, GError **error);

/* Reads target voltages for `chip` into `levels`, from a table with the columns level, positive and negative
 * and a row for each of V0 to V63. On failure it returns FALSE and sets `error`, with the line. */
gboolean lsm_levels_read(const LsmInput *input, const LsmTftChip *chip, LsmLevels *levels, GError **error);
/* Returns such a table, which the caller unrefs. */
GBytes *lsm_levels_write(const LsmLevels *levels);
