/* The e-paper controllers. A chip is a row of data; code asks the row and never the name. */
#pragma once

#include "core/base/basis.h"

#include <glib.h>

#define LSM_MAX_GROUPS 12
#define LSM_MAX_SETTING 233
#define LSM_MAX_SLOTS 36
#define LSM_MAX_OPTIONS 10  /* payload of 0x37 */
#define LSM_USER_ID_SIZE 10 /* payload of 0x38 */
#define LSM_MAX_BOOSTER 5   /* payload of 0x0C */
#define LSM_PHASES 4
/* LUTs 0 to 3 are numbered by their RAM bits, (0x26 plane << 1) | 0x24 plane, on every chip. */
#define LSM_PIXEL_LUTS 4
#define LSM_LUT_VCOM 4
#define LSM_LUTS 5

/* The bytes that follow the LUT in a waveform setting. */
typedef enum {
    LSM_REG_EOPT,        /* 0x3F */
    LSM_REG_VGH,         /* 0x03 */
    LSM_REG_VSH1,        /* 0x04 */
    LSM_REG_VSH2,        /* 0x04 */
    LSM_REG_VSL,         /* 0x04 */
    LSM_REG_VCOM,        /* 0x2C */
    LSM_REG_DUMMY_LINES, /* 0x3A */
    LSM_REG_GATE_WIDTH,  /* 0x3B */
    LSM_REG_COUNT,
} LsmRegister;

typedef enum {
    LSM_RATE_BY_LINE_TIME, /* from the gate count, 0x3A and 0x3B */
    LSM_RATE_BY_GROUP,     /* an FR code for each group */
    LSM_RATE_BY_WAVEFORM,  /* one FR code */
} LsmRateKind;

typedef struct {
    double hz; /* NAN where the basis is unknown */
    LsmBasis basis;
} LsmRate;

/* The defined codes first, first + step, … last. A step of 0 is an empty range. */
typedef struct {
    guint8 first, last, step;
} LsmCodeRange;

typedef struct LsmLayout LsmLayout;

typedef struct LsmEpdChip {
    const char *name;  /* "ssd1680" */
    const char *title; /* "SSD1680" */
    guint sources, gates;

    const LsmLayout *layout;
    guint lut_size, setting_size;
    guint groups[2];            /* in mode 1 and mode 2 */
    guint max_frames;           /* of one phase */
    gboolean timing_per_lut;    /* otherwise all LUTs share lengths and repeats */
    gboolean has_state_repeats; /* SR */
    gboolean zero_skips;        /* repeat code n is n runs; otherwise n + 1 */
    gboolean has_xon;
    gboolean vcom_floats; /* level 3 of the VCOM LUT is defined */

    guint8 register_offset[LSM_REG_COUNT]; /* in the setting; 0 where it holds none */
    guint8 power_on[LSM_REG_COUNT];
    LsmCodeRange vgh, vsh_coarse, vsh1_fine, vsh2_fine, vsl, vcom;
    gboolean vgh_zero_is_20v;

    LsmRateKind rate_kind;
    const LsmRate *rates; /* by FR code, 16 of them; NULL where none is known */
    LsmBasis line_time_basis;

    guint otp_slots;
    guint temperature_bits;    /* 12: sixteenths of a degree; 8: degrees */
    guint options_size;        /* of 0x37 */
    gboolean has_mode_bits;    /* 0x37 holds one for each slot, from its second byte */
    gboolean lacks_spare_vcom; /* bit 7 of its first byte is reserved */
    guint8 ping_pong_byte;     /* of 0x37; 0 where there is none */
    guint8 ping_pong_bit[2];   /* mask for mode 1 and mode 2; 0 where there is none */
    guint8 version_offset, version_size;
    LsmBasis burn_basis;

    /* The interface. */
    gboolean needs_block_control; /* 74 54; 7E 3B after a reset */
    gboolean x_in_pixels;         /* RAM X addresses are two bytes and count pixels, not bytes */
    guint update_control_size;    /* of 0x21 */
    guint narrow_sources;         /* what bit 7 of 0x21's second byte narrows the sources to; 0 without it */
    gboolean has_auto_program;    /* 0x16 and 0x17 */
    gboolean has_lut_read;        /* the undocumented 0x33 is known to give the LUT */
    gboolean reads_registers;     /* and after it the rest of the setting */
    guint8 sleep_mode;            /* of 0x10 */
    guint8 soft_start[LSM_MAX_BOOSTER], soft_start_size; /* of 0x0C, where it has no power-on value */
} LsmEpdChip;

const LsmEpdChip *lsm_epd_chips(gsize *count);
/* In either case. NULL for any other name. */
const LsmEpdChip *lsm_epd_chip_find(const char *name);
/* Whether the same bytes mean the same levels and frames on both. */
gboolean lsm_epd_chips_share_layout(const LsmEpdChip *a, const LsmEpdChip *b);

guint lsm_chip_groups(const LsmEpdChip *chip, guint mode);
/* "L0", "WW", "VCOM"; NULL for a LUT that this mode lacks. */
const char *lsm_chip_lut_name(const LsmEpdChip *chip, guint mode, guint lut);
/* In either case; -1 for any other name. */
int lsm_chip_find_lut(const LsmEpdChip *chip, guint mode, const char *name);
/* The fewest and the most runs that a repeat can hold. */
guint lsm_chip_min_runs(const LsmEpdChip *chip);
guint lsm_chip_max_runs(const LsmEpdChip *chip);

/* The length of the payload of 0x0C. */
guint lsm_chip_booster_size(const LsmEpdChip *chip);
/* How many bytes of the setting 0x33 gives, on a chip that answers it. */
guint lsm_chip_lut_read_size(const LsmEpdChip *chip);
/* The source that the first column of RAM drives while the sources are narrowed to the middle ones. */
guint lsm_chip_first_narrow_source(const LsmEpdChip *chip);

/* "vsh1" and "VSH1". */
const char *lsm_register_key(LsmRegister reg);
const char *lsm_register_title(LsmRegister reg);
