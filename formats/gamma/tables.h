/* The CSV tables of gamma work: a panel's curve, and the voltages of the 64 levels. */
#pragma once

#include "core/base/finding.h"
#include "core/gamma/ladder.h"
#include "formats/base/input.h"

/* Gives the design the curve in a table of volts and transmittance, or of greys and the luminance read at
 * each. Readings were taken with the registers of `bench`, or with NULL the design's own. What the user
 * should know of how the table was read is added to `findings`. */
gboolean lsm_gamma_read_curve(LsmGamma *gamma, const LsmInput *input, const LsmGamma *bench,
                              GPtrArray *findings, GError **error);

/* The columns are level, positive and negative, with a row for each of V0 to V63. */
gboolean lsm_levels_read(const LsmInput *input, LsmLevels *levels, GError **error);
GBytes *lsm_levels_write(const LsmLevels *levels);
