/* The resistor ladder of one polarity: eight taps, and 56 levels strung between them. */
#pragma once

#include "core/gamma/design.h"

#define LSM_TAPS 8
#define LSM_LAST_TAP (LSM_TAPS - 1)
#define LSM_LAST_GREY (LSM_GREYS - 1)
/* How many codes a PK or PR field has. */
#define LSM_TAP_CODES 8

typedef struct {
    guint8 code[LSM_LADDER_CODES];
} LsmLadder;

/* V0 … V63 of each polarity. */
typedef struct {
    double at[LSM_POLARITIES][LSM_GREYS];
} LsmLevels;

/* V0, V1, V8, V20, V43, V55, V62, V63. */
extern const guint8 lsm_tap_level[LSM_TAPS];
/* The code that moves a tap by itself: VR0, PK0 … PK5, VR1. */
LsmLadderCode lsm_tap_code(guint tap);
/* How far a level lies on the way from the tap above it (0) to the tap below (1). */
double lsm_level_share(guint tap_above, guint level);

LsmLadder lsm_gamma_ladder(const LsmGamma *gamma, LsmPolarity polarity);
void lsm_gamma_set_ladder(LsmGamma *gamma, LsmPolarity polarity, const LsmLadder *ladder);

/* The whole ladder's resistance, in units of R. */
guint lsm_ladder_total(const LsmTftChip *chip, const LsmLadder *ladder);

/* Where each tap lies with a micro adjustment of 0, and how far each code lowers it. */
typedef struct {
    double top[LSM_TAPS], step[LSM_TAPS];
} LsmTapGrid;

/* It depends on the amplitude and gradient codes alone. */
LsmTapGrid lsm_ladder_grid(const LsmTftChip *chip, const LsmLadder *ladder, double vlcd63);
void lsm_ladder_volts(const LsmTftChip *chip, const LsmLadder *ladder, double vlcd63,
                      double volts[LSM_GREYS]);
/* NAN where VLCD63 is stopped. */
void lsm_gamma_levels(const LsmGamma *gamma, LsmLevels *levels);

/* The ladder level that a grey takes in a polarity, by REV. It also gives the grey of a level. */
guint lsm_gamma_level_of(const LsmGamma *gamma, LsmPolarity polarity, guint grey);

/* A tap's voltage with another code in its own field. */
double lsm_gamma_tap_volts(const LsmGamma *gamma, LsmPolarity polarity, guint tap, guint code);
/* The code that brings a tap nearest to a voltage. */
guint lsm_gamma_snap_tap(const LsmGamma *gamma, LsmPolarity polarity, guint tap, double volts);

/* The ladder is its own mirror image. The two polarities are symmetric, and so leave the same DC on every
 * grey, where each PK is 7 less its partner, each PR equals its partner, and the totals are equal. */
LsmLadderCode lsm_ladder_partner(LsmLadderCode code);
/* Makes the other polarity follow one ladder field, as far as its locks and ranges allow. */
void lsm_gamma_mirror_field(LsmGamma *gamma, LsmTftField field);
