/* The SSD12xx's resistor ladder, of which each polarity has one. It runs from VLCD63 down to ground. The
 * registers place eight taps on it, and fixed resistors put the other 56 levels between those.
 *
 * Below, `tap` counts from 0 at the top, and `vlcd63` is the ladder's supply in volts. */
#pragma once

#include "core/chips/ssd12xx/chips.h"
#include "core/gamma/model.h"

#define LSM_TAPS 8
#define LSM_LAST_TAP (LSM_TAPS - 1)
/* How many codes a PK or PR field has. */
#define LSM_TAP_CODES 8

/* The codes of one polarity, by LsmLadderCode. */
typedef struct {
    guint8 code[LSM_LADDER_CODES];
} LsmLadder;

/* The taps are V0, V1, V8, V20, V43, V55, V62 and V63. */
extern const LsmTftTap lsm_ssd12xx_taps[LSM_TAPS];
/* Returns the code that moves a tap directly: VR0, PK0 to PK5, or VR1. */
LsmLadderCode lsm_ssd12xx_tap_code(guint tap);
/* Returns how far a level lies on the way from the tap above it (0) to the next tap (1). */
double lsm_ssd12xx_level_share(guint tap_above, guint level);

/* These two get and set all the codes of one polarity in a design. */
LsmLadder lsm_ssd12xx_ladder(const LsmGamma *gamma, LsmPolarity polarity);
void lsm_ssd12xx_set_ladder(LsmGamma *gamma, LsmPolarity polarity, const LsmLadder *ladder);

/* Returns the resistance of the whole ladder, in units of its resistor R. */
guint lsm_ssd12xx_ladder_total(const LsmTftChip *chip, const LsmLadder *ladder);

/* Where each tap lies with a micro adjustment of 0, and how far each code lowers it, in volts. */
typedef struct {
    double top[LSM_TAPS], step[LSM_TAPS];
} LsmTapGrid;

/* Returns the places that the taps can take. They depend on the amplitude and gradient codes alone. */
LsmTapGrid lsm_ssd12xx_ladder_grid(const LsmTftChip *chip, const LsmLadder *ladder, double vlcd63);
/* Stores V0 to V63 of one ladder in `volts`. */
void lsm_ssd12xx_ladder_volts(const LsmTftChip *chip, const LsmLadder *ladder, double vlcd63,
                              double volts[LSM_GREYS]);

/* These are the operations `levels` and `level_of` of LsmGammaModel. */
void lsm_ssd12xx_levels(const LsmGamma *gamma, LsmLevels *levels);
guint lsm_ssd12xx_level_of(const LsmGamma *gamma, LsmPolarity polarity, guint grey);
