/* The SSD12xx's register map, and the figures from each chip's datasheet.
 *
 * Every register is a word of sixteen bits. A chip's first ten are its gamma words, in the order of their
 * addresses, and the rest are power registers. */
#pragma once

#include "core/gamma/chip.h"

#define LSM_SSD12XX_GAMMA_REGISTERS 10
/* The last two gamma words hold the amplitudes of the positive and the negative ladder. */
#define LSM_SSD12XX_AMPLITUDE_SLOT 8

/* The codes of one polarity's ladder, in the order of fbtft's gamma string. */
typedef enum {
    LSM_VR0, /* the two amplitude resistors, at the ends */
    LSM_VR1,
    LSM_PR0, /* the two gradient resistors */
    LSM_PR1,
    LSM_PK0, /* the six micro adjustments, one for each inner tap */
    LSM_PK5 = LSM_PK0 + 5,
    LSM_LADDER_CODES,
} LsmLadderCode;

/* The indexes of the fields. The twenty codes of the two ladders come first, and then the power fields. */
#define LSM_SSD12XX_LADDER_FIELD(polarity, code) ((guint)((polarity)*LSM_LADDER_CODES + (code)))
enum {
    LSM_SSD12XX_LADDER_FIELDS = LSM_POLARITIES * LSM_LADDER_CODES,
    LSM_SSD12XX_VRH = LSM_SSD12XX_LADDER_FIELDS,
    LSM_SSD12XX_V63SH,
    LSM_SSD12XX_VRC,
    LSM_SSD12XX_VCOMG,
    LSM_SSD12XX_VDV,
    LSM_SSD12XX_NOTP,
    LSM_SSD12XX_VCM,
    LSM_SSD12XX_VCMR,
    LSM_SSD12XX_REV,
    LSM_SSD12XX_FIELDS,
};

/* The index in LsmGamma.settings of the six bits that the VCOM OTP holds. */
#define LSM_SSD12XX_OTP_BITS 0
/* The highest code of VCM, of VCMR and of those bits. */
#define LSM_SSD12XX_VCM_MAX 0x3F

/* The limits of the supplies in volts. They are NAN where the datasheet sets none. */
typedef struct {
    double vlcd63_max;      /* the range of the source drivers */
    double vlcd63_headroom; /* VLCD63 must stay this far below VCIX2 */
    double vcomh_min, vcomh_max;
    double vcomh_above_vci; /* VCOMH must be at least this far above VCI */
    double vcoml_min, vcoml_max;
    double amplitude_max;
} LsmSsd12xxLimits;

typedef struct {
    LsmTftChip row; /* the part that all TFTs have, which must come first */

    guint vr0_step;           /* in units of the ladder's resistor R */
    double vlcd63[2][16];     /* as multiples of Vref, by V63SH and VRH; 0 means that it is stopped */
    double vcix2[8];          /* in volts, by VRC; 0 marks a reserved code */
    double amplitude_base;    /* as a share of VLCD63, at VDV = 0 */
    double vcomh_base;        /* as a share of VLCD63, at VCM = 0 */
    guint vcm_doubtful_above; /* the datasheet's table and its rule disagree above this code */
    LsmSsd12xxLimits limits;
} LsmSsd12xxChip;

/* The family's chips, in a list that ends with NULL. */
extern const LsmTftChip *const lsm_ssd12xx_chips[];

/* Returns the datasheet's figures for `chip`, which must be of this family. */
#define LSM_SSD12XX_CHIP(chip) ((const LsmSsd12xxChip *)(chip))

/* Returns the power-on value of the register at `slot`. */
guint16 lsm_ssd12xx_power_on(const LsmTftChip *chip, guint slot);
/* Returns the position of a field's lowest bit within its word. */
guint lsm_ssd12xx_field_shift(const LsmTftChip *chip, guint field);
