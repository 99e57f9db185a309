/* What the row of an SSD16xx holds beyond what every e-paper chip has. */
#pragma once

#include "core/waveform/codec.h"

/* The registers of a setting that are not rails. */
#define LSM_SSD16XX_REG_EOPT ((LsmRegister)(LSM_REG_FIRST_OWN + 0))
#define LSM_SSD16XX_REG_DUMMY_LINES ((LsmRegister)(LSM_REG_FIRST_OWN + 1))
#define LSM_SSD16XX_REG_GATE_WIDTH ((LsmRegister)(LSM_REG_FIRST_OWN + 2))

/* The codes first, first + step, and so on up to last. A step of 0 makes the range empty. */
typedef struct {
    guint8 first, last, step;
} LsmCodeRange;

typedef struct {
    LsmEpdChip epd;

    /* The codes that the datasheet lists for each rail. A VSH code with bit 7 set is in the fine range. */
    LsmCodeRange vgh, vsh_coarse, vsh1_fine, vsh2_fine, vsl, vcom;
    gboolean vgh_zero_is_20v;

    /* The rates of the 16 FR codes, or NULL on a chip whose frame rate follows from its line time. */
    const LsmRate *rates;

    /* How the chip's commands differ from its relatives'. */
    gboolean needs_block_control; /* It must be sent 74 54 and 7E 3B after a reset. */
    gboolean x_in_pixels;         /* RAM X addresses are two bytes and count pixels, not bytes. */
    guint update_control_size;    /* The length of the payload of 0x21. */
    gboolean has_auto_program;    /* It has the commands 0x16 and 0x17. */
    gboolean has_lut_read;        /* The undocumented 0x33 is known to give its LUT. */
    gboolean reads_registers;     /* The rest of the setting follows the LUT in that reply. */
    guint8 sleep_mode;            /* The payload of 0x10 for deep sleep. */
    /* The booster has no power-on setting, so 0x0C must be sent with this payload. */
    gboolean has_soft_start;
    guint8 soft_start[LSM_MAX_BOOSTER];

    /* The data of command 0x37, which holds the OTP's options. */
    guint options_size;
    gboolean lacks_spare_vcom;           /* Bit 7 of the first byte is reserved. */
    guint8 ping_pong_byte;               /* The byte that holds the ping-pong bits. */
    guint8 ping_pong_bit[2];             /* The masks for modes 1 and 2, or 0 where the chip lacks one. */
    guint8 version_offset, version_size; /* The bytes that hold the waveform's version. */
} LsmSsd16xxChip;

/* The family's chips, in a list that ends with NULL. */
extern const LsmEpdChip *const lsm_ssd16xx_chips[];

/* Returns the whole row of a chip, which must be of this family. */
static inline const LsmSsd16xxChip *lsm_ssd16xx_chip(const LsmEpdChip *chip)
{
    return (const LsmSsd16xxChip *)chip;
}
