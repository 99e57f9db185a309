/* The TFT controllers, as data. */
#pragma once

#include "core/base/number.h"

#define LSM_TFT_MAX_REGISTERS 16
/* A chip's first registers are its ten gamma words, in the order of their addresses. */
#define LSM_TFT_GAMMA_REGISTERS 10
/* The last two of those hold the amplitudes. */
#define LSM_TFT_AMPLITUDE_SLOT 8

typedef enum {
    LSM_POSITIVE,
    LSM_NEGATIVE,
    LSM_POLARITIES,
} LsmPolarity;

/* The codes of one polarity's ladder, in the order of fbtft's gamma string. */
typedef enum {
    LSM_VR0,
    LSM_VR1,
    LSM_PR0,
    LSM_PR1,
    LSM_PK0,
    LSM_PK5 = LSM_PK0 + 5,
    LSM_LADDER_CODES,
} LsmLadderCode;

/* The twenty ladder fields come first: see LSM_TFT_LADDER_FIELD. */
typedef enum {
    LSM_TFT_VRH = LSM_POLARITIES * LSM_LADDER_CODES,
    LSM_TFT_V63SH,
    LSM_TFT_VRC,
    LSM_TFT_VCOMG,
    LSM_TFT_VDV,
    LSM_TFT_NOTP,
    LSM_TFT_VCM,
    LSM_TFT_VCMR,
    LSM_TFT_REV,
    LSM_TFT_FIELDS,
} LsmTftField;

#define LSM_TFT_LADDER_FIELD(polarity, code) ((LsmTftField)((polarity)*LSM_LADDER_CODES + (code)))
#define LSM_TFT_LADDER_FIELDS LSM_TFT_VRH

/* Where a field lies. A width of 0 means that the chip lacks it. */
typedef struct {
    guint8 slot; /* in the chip's list of registers */
    guint8 shift, width;
} LsmTftBits;

typedef struct {
    guint8 address;
    const char *title;
    guint16 power_on; /* the datasheets give none for the gamma words: 0 is assumed */
    guint16 others;   /* bits that mean something, but nothing to the grey levels */
    guint16 ones;     /* reserved bits that the datasheet shows as 1 */
} LsmTftRegister;

/* In volts. NAN where the datasheet sets none. */
typedef struct {
    double vlcd63_max;      /* the source drivers' range */
    double vlcd63_headroom; /* below VCIX2 */
    double vcomh_min, vcomh_max;
    double vcomh_above_vci; /* VCOMH is at least VCI plus this */
    double vcoml_min, vcoml_max;
    double amplitude_max;
} LsmTftLimits;

typedef struct LsmTftChip {
    const char *name;  /* "ssd1298" */
    const char *title; /* "SSD1298" */
    guint width, height;
    /* Parts whose drivers set up gamma in the same way, and which a source file may name instead. */
    const char *const *relatives;

    guint n_registers;
    LsmTftRegister registers[LSM_TFT_MAX_REGISTERS];
    LsmTftBits power_fields[LSM_TFT_FIELDS - LSM_TFT_LADDER_FIELDS];

    guint vr0_step;           /* in units of the ladder's resistor R */
    double vlcd63[2][16];     /* times Vref, by V63SH and VRH; 0 is "stopped" */
    double vcix2[8];          /* volts by VRC; 0 is reserved */
    double amplitude_base;    /* times VLCD63, at VDV = 0 */
    double vcomh_base;        /* times VLCD63, at VCM = 0 */
    guint vcm_doubtful_above; /* the datasheet's table and its rule disagree above this code */
    LsmTftLimits limits;
} LsmTftChip;

/* "positive" or "negative". */
const char *lsm_polarity_name(LsmPolarity polarity);
/* "r3a". */
LsmText lsm_tft_register_key(guint address);

/* The place of a register in chip->registers, or -1. */
int lsm_tft_slot(const LsmTftChip *chip, guint address);
LsmTftBits lsm_tft_bits(const LsmTftChip *chip, LsmTftField field);
/* 0 for a field that the chip lacks. */
guint lsm_tft_field_max(const LsmTftChip *chip, LsmTftField field);
/* The bits of a register that belong to its fields. */
guint16 lsm_tft_field_mask(const LsmTftChip *chip, guint slot);

/* As `set` spells it ("pkp0"), as the datasheet does ("PKP0"), and what it does. */
const char *lsm_tft_field_key(LsmTftField field);
const char *lsm_tft_field_title(LsmTftField field);
const char *lsm_tft_field_help(LsmTftField field);
/* By its key, in either case. -1 where the chip has none. */
int lsm_tft_field_find(const LsmTftChip *chip, const char *key);
