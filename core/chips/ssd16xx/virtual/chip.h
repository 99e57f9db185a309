/* What the files of the virtual SSD16xx share. core/device/virtual/model.h describes the functions that go
 * into its table. */
#pragma once

#include "core/device/virtual/glass.h"

#include <math.h>

/* How long a short command keeps the chip busy. This is modelled, as no datasheet times them. */
#define SHORT_MS 5

/* Everything that a reset sets anew. */
typedef struct {
    guint gates;
    guint8 scan; /* The third byte of 0x01. */
    gboolean gates_written, narrow;
    gboolean planes_swapped; /* RAM ping-pong has swapped them. */
    guint8 lut[LSM_MAX_SETTING], setting[LSM_MAX_REGISTERS];
    gboolean has_lut;
    guint8 options[LSM_MAX_OPTIONS], user_id[LSM_USER_ID_SIZE];
    guint8 stages, ram_options, read_plane, sense_seconds;
    gboolean internal_sensor, internal_supply;
    gboolean analog_block_set, digital_block_set;
    int temperature;
    gboolean clock, analog; /* Whether the clock and the booster are on. */
    guint16 crc;
} Registers;

static inline Registers *registers_of(const LsmVirtual *self)
{
    return self->registers;
}

/* Returns the code that sensing finds on glass that wants this VCOM. It resolves a tenth of a volt. */
static inline guint8 lsm_ssd16xx_virtual_sensed_code(double volts)
{
    return 4 * lround(-volts * 10);
}

/* lengths.c */
typedef struct {
    gboolean exists;   /* The chip has the command. */
    gsize least, most; /* How many bytes it takes. */
} PayloadLength;

PayloadLength lsm_ssd16xx_virtual_length(const LsmEpdChip *chip, guint8 code);

/* commands.c */
void lsm_ssd16xx_virtual_reset(LsmVirtual *self);
void lsm_ssd16xx_virtual_command(LsmVirtual *self, guint8 code);
void lsm_ssd16xx_virtual_data(LsmVirtual *self, guint8 byte);
/* Returns the byte of this RAM plane at the address counter, and moves the counter on. Outside RAM it
 * complains and returns NULL. */
guint8 *lsm_ssd16xx_virtual_next(LsmVirtual *self, guint plane);
/* Returns whether the clock is on, and with `analog` the booster too. If not, it complains. */
gboolean lsm_ssd16xx_virtual_is_on(LsmVirtual *self, gboolean analog);

/* replies.c */
guint8 lsm_ssd16xx_virtual_read(LsmVirtual *self);

/* update.c carries out command 0x20. */
void lsm_ssd16xx_virtual_activate(LsmVirtual *self);

/* glass.c tells how many gates the chip scans, and drives the glass from RAM. */
guint lsm_ssd16xx_virtual_gates(const LsmVirtual *self);
void lsm_ssd16xx_virtual_move_ink(LsmVirtual *self, const LsmPreview *preview);

/* otp.c carries out the programming command `code`, and commands 0x31 and 0x34. */
void lsm_ssd16xx_virtual_program(LsmVirtual *self, guint8 code);
void lsm_ssd16xx_virtual_load_otp(LsmVirtual *self);
void lsm_ssd16xx_virtual_crc(LsmVirtual *self);
/* Loads the slot that serves the temperature register in this display mode. */
void lsm_ssd16xx_virtual_search(LsmVirtual *self, guint mode);
