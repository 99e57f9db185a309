/* A display controller in software, seen at its pins. It follows the datasheet, and complains of whatever a
 * real chip would not take. Its clock moves only when it is told to. This folder holds what all such chips
 * share, and each family supplies its registers and commands through model.h. */
#pragma once

#include "core/device/controller.h"
#include "core/device/virtual/module.h"
#include "core/image/image.h"

/* The VCOM that its glass wants, unless its traits are changed. */
#define LSM_VIRTUAL_VCOM_VOLTS (-1.5)

typedef struct LsmVirtual LsmVirtual;

/* Returns a chip that has just been powered, with blank OTP, at 25 °C. The caller frees it. */
LsmVirtual *lsm_virtual_new_for(LsmController chip);
void lsm_virtual_free(LsmVirtual *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmVirtual, lsm_virtual_free)

/* Returns the chip that it plays. */
LsmController lsm_virtual_controller(const LsmVirtual *self);

/* Pulls RESET low if `active`, and otherwise lets it go high. */
void lsm_virtual_reset(LsmVirtual *self, gboolean active);
/* Gives it one byte. `data` is the level of D/C. */
void lsm_virtual_write(LsmVirtual *self, gboolean data, guint8 byte);
/* Returns the next byte of its reply, dummy bytes included. */
guint8 lsm_virtual_read(LsmVirtual *self);
/* Returns whether it is busy, whichever level of its BUSY pin says so. */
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
    double vcom_volts;      /* What sensing finds. */
    double speed;           /* The speed of its oscillator, where 1 is nominal. */
    gboolean weak_otp;      /* The first bit of each firing does not take. */
    gboolean hides_otp;     /* Its waveform OTP cannot be read. */
    gboolean hides_lut;     /* Its LUT register cannot be read. */
    gboolean ping_pong;     /* Its maker has burnt RAM ping-pong on. */
    guint start_ms;         /* It stays busy for this long after a reset. */
    guint longest_reset_ms; /* It hangs after a longer reset pulse. 0 means that there is no limit. */
    LsmGlassChoice glass;
} LsmVirtualTraits;

/* Returns the chip's own traits, for the caller to change. */
LsmVirtualTraits *lsm_virtual_traits(LsmVirtual *self);

/* Room for each part that an OTP can have. A family uses those that its chips have. */
typedef struct {
    guint8 image[LSM_MAX_SLOTS * (LSM_MAX_SETTING + 3)];
    guint8 options[LSM_MAX_OPTIONS];
    guint8 user_id[LSM_USER_ID_SIZE];
    guint8 vcom[2]; /* The default VCOM and the spare one. */
    guint8 fired;   /* An OTP that fires only once has done so. */
} LsmVirtualOtp;

/* Returns what the OTP holds. The chip owns it. */
const LsmVirtualOtp *lsm_virtual_otp(const LsmVirtual *self);
/* Fills `otp` as it is in a new chip of this type. */
void lsm_virtual_blank_otp(LsmController chip, LsmVirtualOtp *otp);

/* Returns the first thing that it has objected to since the last call, or NULL. The caller frees it. */
char *lsm_virtual_take_complaint(LsmVirtual *self);
/* Returns what the glass shows, which the caller frees. */
LsmImage *lsm_virtual_image(const LsmVirtual *self);
/* Returns how often it has been told to program OTP. */
guint lsm_virtual_firings(const LsmVirtual *self);
