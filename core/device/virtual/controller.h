/* A display controller in software, at its pins. It follows the datasheet, and complains at what a real
 * chip would not take. Its clock moves only when it is told to. */
#pragma once

#include <glib.h>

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

/* The first thing that it has objected to since the last call, or NULL. The caller frees it. */
char *lsm_virtual_take_complaint(LsmVirtual *self);
/* What the glass shows, as rows of red, green and blue bytes. */
GBytes *lsm_virtual_glass(const LsmVirtual *self, guint *width, guint *height);
/* How often it has been told to program OTP. */
guint lsm_virtual_firings(const LsmVirtual *self);

/* What outlasts the power: the OTP and an e-paper's picture. Restoring refuses another chip's state. */
GBytes *lsm_virtual_save(const LsmVirtual *self);
gboolean lsm_virtual_restore(LsmVirtual *self, GBytes *state, GError **error);
