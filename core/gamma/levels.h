/* The source voltages that a design's registers make, as its family works them out, and the taps that move
 * them. model.h says how levels differ from greys. */
#pragma once

#include "core/gamma/model.h"

/* Stores V0 to V63 of both polarities in `levels`. They are NAN where the ladders have no supply. */
void lsm_gamma_levels(const LsmGamma *gamma, LsmLevels *levels);
/* Returns the level that a grey takes in a polarity. Given a level, it returns that level's grey. */
guint lsm_gamma_level_of(const LsmGamma *gamma, LsmPolarity polarity, guint grey);
/* Returns a static phrase that says why the voltage across the crystal cannot be worked out, or NULL where it
 * can. */
const char *lsm_gamma_why_unknown(const LsmGamma *gamma);
/* Returns the value, 0 or 1, of the family's switch between normally white and normally black glass. */
guint lsm_gamma_inversion_code(const LsmGamma *gamma);
/* Returns whether that switch is set for normally white glass, so that grey 0 gets the most voltage. */
gboolean lsm_gamma_suits_normally_white(const LsmGamma *gamma);
/* Widens the range from `low` to `high` to take in every level and every rail whose voltage is known. */
void lsm_gamma_widen_range(const LsmGamma *gamma, double *low, double *high);

/* One tap of one ladder. */
typedef struct {
    LsmPolarity polarity;
    guint index; /* in the model's list of taps */
} LsmTap;

/* Returns how many taps the two ladders have together, and the nth of those. */
guint lsm_gamma_n_taps(const LsmGamma *gamma);
LsmTap lsm_gamma_nth_tap(const LsmGamma *gamma, guint n);
/* These return the field that moves a tap, the tap's level, and the grey that takes that level. */
guint lsm_gamma_tap_field(const LsmGamma *gamma, LsmTap tap);
guint lsm_gamma_tap_level(const LsmGamma *gamma, LsmTap tap);
guint lsm_gamma_tap_grey(const LsmGamma *gamma, LsmTap tap);
/* Returns the voltage that a tap would have with `code` in its field. */
double lsm_gamma_tap_volts(const LsmGamma *gamma, LsmTap tap, guint code);
/* Returns the code that brings a tap nearest to `volts`, or the present code where no voltage is known. */
guint lsm_gamma_snap_tap(const LsmGamma *gamma, LsmTap tap, double volts);
/* Makes the other polarity follow a field that was just changed, as far as its locks and ranges allow. It
 * does nothing for a power field. */
void lsm_gamma_mirror_field(LsmGamma *gamma, guint field);

/* How far voltages lie from a target, in volts. */
typedef struct {
    double rms, max;
} LsmMiss;

/* These compare the 64 voltages of one polarity with a target, and the 128 of both. */
LsmMiss lsm_levels_miss(const double volts[LSM_GREYS], const double target[LSM_GREYS]);
LsmMiss lsm_levels_miss_both(const LsmLevels *levels, const LsmLevels *target);
