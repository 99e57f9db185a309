/* How the TFT controllers are started, drawn on and programmed. */
#pragma once

#include "core/bus/bridge.h"
#include "core/bus/sequence.h"
#include "core/gamma/design.h"
#include "core/image/image.h"

enum {
    LSM_TFT_OSCILLATOR = 0x00, /* read, it gives the device code */
    LSM_TFT_DRIVER_OUTPUT = 0x01,
    LSM_TFT_DISPLAY = 0x07,
    LSM_TFT_SLEEP = 0x10,
    LSM_TFT_VCOMH = 0x1E,
    LSM_TFT_RAM = 0x22,
    LSM_TFT_OTP_CONTROL = 0x28,
    LSM_TFT_OTP_MODE = 0x29,
};

#define LSM_TFT_OTP_UNLOCK 0x0006
#define LSM_TFT_OTP_FIRE 0x000A
#define LSM_TFT_OTP_ACTIVE 0x80C0
#define LSM_TFT_NOTP_BIT 0x80
#define LSM_TFT_TB_BIT 0x0200     /* of the driver output register: it reverses the order of the gates */
#define LSM_TFT_ENTRY_65K 0x6830  /* 5-6-5 pixels, with X and Y counting up; the power-on value */
#define LSM_TFT_ENTRY_262K 0x4830 /* the same with three bytes to a pixel */

/* A write, and the pause after it. A list ends with a negative address. */
typedef struct {
    int address;
    guint16 word;
    guint pause_ms;
} LsmTftScript;

/* Part of a register that holds a coordinate. */
typedef struct {
    guint8 address, shift;
    guint16 mask;
} LsmTftPlace;

/* The window's corners and the address counter. */
enum {
    LSM_TFT_START,
    LSM_TFT_END,
    LSM_TFT_COUNTER,
    LSM_TFT_PLACES
};

typedef struct {
    const char *chip;
    LsmWire wire; /* of most modules */
    guint serial_hz;
    guint16 device_codes[2]; /* the datasheet's, and one that drivers also expect */
    guint8 registers[16][2]; /* ranges of the addresses that exist */
    guint8 entry_mode;
    LsmTftPlace places[LSM_TFT_PLACES][2]; /* x and y */
    guint reset_wait_ms;                   /* from the end of the reset to the first write */
    const LsmTftScript *start;
    LsmTftPanel usual_glass; /* where the usual module's glass lies in RAM while TB is as `start` sets it */

    /* The datasheet's OTP programming sequence. */
    const LsmTftScript *before_power_down, *otp_start;
    const char *connect_logic, *connect_supply, *remove_supply;
    guint firing_ms;
} LsmTftPort;

const LsmTftPort *lsm_tft_port(const LsmTftChip *chip);

LsmStep *lsm_tft_put(LsmSequence *sequence, guint8 address, guint16 word);
void lsm_tft_play(LsmSequence *sequence, const LsmTftScript *script);
/* Returns what the start-up script last writes to a register, or -1 where it writes nothing. */
int lsm_tft_start_word(const LsmTftChip *chip, guint8 address);
/* Reset and the usual start-up, with the design's registers in place of the usual ones. */
void lsm_tft_start(LsmSequence *sequence, const LsmGamma *gamma);
/* Appends the design's gamma words and the power registers that it sets. With `before`, it appends only the
 * registers that differ from that design. */
void lsm_tft_registers(LsmSequence *sequence, const LsmGamma *gamma, const LsmGamma *before);
/* Appends the steps that draw an image, which has the size of the design's panel, at the panel's offset and
 * in its colour depth. */
void lsm_tft_draw(LsmSequence *sequence, const LsmGamma *gamma, const LsmImage *image);

/* Only the 8080 bus can read the device code; elsewhere the step is skipped. */
void lsm_tft_read_code(LsmSequence *sequence, guint tag);
/* The code in that reply, which may be NULL; 0 for no answer. Fails where it is not this chip's. */
gboolean lsm_tft_check_code(const LsmTftChip *chip, const GByteArray *reply, guint *code, GError **error);
