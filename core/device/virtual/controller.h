/* A display controller in software, at its pins. It follows the datasheet, and complains at what a real
 * chip would not take. Its clock moves only when it is told to. */
#pragma once

#include "core/device/virtual/module.h"
#include "core/image/image.h"

#define LSM_VIRTUAL_SENSED_VCOM 0x3C /* what its glass wants unless told otherwise: −1.5 V */

typedef struct LsmVirtual LsmVirtual;

/* Any e-paper or TFT chip, just powered, with blank OTP, at 25 °C. The error lists the names. */
LsmVirtual *lsm_virtual_new(const char *chip, GError **error);
void lsm_virtual_free(LsmVirtual *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmVirtual, lsm_virtual_free)

/* `active` is RESET low. */
void lsm_virtual_reset(LsmVirtual *self, gboolean active);
/* One byte in; `data` is the level of D/C. A TFT's index may have a zero byte in front. */
void lsm_virtual_write(LsmVirtual *self, gboolean data, guint8 byte);
/* One byte out, dummy bytes included. */
guint8 lsm_virtual_read(LsmVirtual *self);
gboolean lsm_virtual_busy(const LsmVirtual *self);
/* Lets time pass, and returns the clock. Both are in microseconds. */
gint64 lsm_virtual_advance(LsmVirtual *self, gint64 microseconds);
/* Switches the OTP programming supply. */
void lsm_virtual_supply(LsmVirtual *self, gboolean on);
void lsm_virtual_set_temperature(LsmVirtual *self, double celsius);
/* Bonds an e-paper chip to the glass that its traits choose for this panel. Without this the glass is as wide
 * as the RAM window, and its gates are interlaced. */
void lsm_virtual_set_panel(LsmVirtual *self, const LsmPanel *panel);
/* Returns a warning, which the caller frees, where that glass is not wired as `panel` says; otherwise NULL.
 */
char *lsm_virtual_wiring_note(const LsmVirtual *self, const LsmPanel *panel);

/* How this specimen differs from the datasheet's chip. */
typedef struct {
    guint8 vcom;            /* the code that sensing finds */
    double speed;           /* of its oscillator; 1 is nominal */
    gboolean weak_otp;      /* the first bit of each firing does not take */
    gboolean hides_otp;     /* 0x31 leaves RAM alone */
    gboolean hides_lut;     /* 0x33 gives no answer */
    gboolean ping_pong;     /* its maker has burnt RAM ping-pong on */
    guint start_ms;         /* BUSY stays high this long after a reset */
    guint longest_reset_ms; /* after a longer pulse BUSY stays high; 0 for no limit */
    LsmGlassChoice glass;
} LsmVirtualTraits;

LsmVirtualTraits *lsm_virtual_traits(LsmVirtual *self);

/* Bits are only ever set. A TFT has its six in vcom[0]. */
typedef struct {
    guint8 image[LSM_MAX_SLOTS * (LSM_MAX_SETTING + 3)];
    guint8 options[LSM_MAX_OPTIONS];
    guint8 user_id[LSM_USER_ID_SIZE];
    guint8 vcom[2]; /* default and spare */
    guint8 fired;   /* a TFT's fires once */
} LsmVirtualOtp;

const LsmVirtualOtp *lsm_virtual_otp(const LsmVirtual *self);

/* The first thing that it has objected to since the last call, or NULL. The caller frees it. */
char *lsm_virtual_take_complaint(LsmVirtual *self);
/* What the glass shows. */
LsmImage *lsm_virtual_image(const LsmVirtual *self);
/* How often it has been told to program OTP. */
guint lsm_virtual_firings(const LsmVirtual *self);

/* What outlasts the power: the OTP and an e-paper's picture. Restoring refuses another chip's state. */
GBytes *lsm_virtual_save(const LsmVirtual *self);
gboolean lsm_virtual_restore(LsmVirtual *self, GBytes *state, GError **error);
/* The name of the chip that a state is of, or NULL. */
char *lsm_virtual_state_chip(GBytes *state);
