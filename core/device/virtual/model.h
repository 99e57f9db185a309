/* The inside of a virtual chip, and the part of a family's table that gives it registers and commands. Only
 * the files that make up a virtual chip include this. */
#pragma once

#include "core/device/virtual/controller.h"
#include "core/device/virtual/counter.h"

#define LSM_MAX_SAVED_AREAS 6

struct LsmVirtual {
    LsmController chip;
    LsmVirtualTraits traits;
    LsmVirtualOtp otp;
    gint64 now, busy_until, programming_until, reset_since; /* These are in microseconds. */
    gboolean in_reset, supply;
    gboolean busy_until_reset; /* A chip may be so in deep sleep. */
    double celsius;
    char *complaint;
    guint firings;

    int command; /* The command that is under way, or LSM_UNSET while data is ignored. */
    gsize count; /* How many bytes have passed since that command. */
    guint8 data[LSM_MAX_SETTING];
    LsmAddressCounter counter;
    guint8 *ram;        /* E-paper has two planes of bits, and a TFT three bytes to a pixel. */
    gpointer registers; /* The family's own structure. */

    /* The rest is for e-paper. The panel is the glass as it really is, whatever the project says. */
    LsmPanel panel;
    gboolean has_panel;
    guint8 *glass;  /* The ink at every source of every gate, as glass.h describes it. */
    guint shown[2]; /* The width and the height of the part that the picture shows. */
};

/* A part of the OTP, as the state file holds it. */
typedef struct {
    const char *key;
    guint8 *bytes;
    gsize size;
    guint8 absent_bits; /* The bits of each byte that the chip does not have. */
} LsmSavedArea;

struct LsmVirtualModel {
    /* The size of the structure that LsmVirtual.registers points to. */
    gsize registers_size;
    /* The value of a byte of blank OTP: 0x00 or 0xFF. */
    guint8 blank_byte;
    /* The real e-paper modules that are known, in a list that ends with a NULL name. It may be NULL. */
    const LsmVirtualModule *modules;

    /* Gives the registers and the address counter their power-on values. */
    void (*reset)(LsmVirtual *self);
    /* These take a byte that comes with D/C low, and one that comes with D/C high. */
    void (*command)(LsmVirtual *self, guint8 code);
    void (*data)(LsmVirtual *self, guint8 byte);
    /* Returns the next byte of the reply to the command that is under way. */
    guint8 (*read)(LsmVirtual *self);
    /* Returns what the glass shows, which the caller frees. E-paper can use lsm_virtual_ink_image(). */
    LsmImage *(*image)(const LsmVirtual *self);
    /* Fills in the parts of `otp` that the chip has, and returns how many. It must leave one place free. */
    guint (*list_otp)(LsmController chip, LsmVirtualOtp *otp, LsmSavedArea areas[LSM_MAX_SAVED_AREAS]);
};

/* Notes what a real chip would not take. Only the first complaint is kept until it has been taken. */
void lsm_virtual_complain(LsmVirtual *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Keeps the chip busy for `ms` more milliseconds. */
void lsm_virtual_occupy(LsmVirtual *self, double ms);
/* Programs `size` bytes into `otp`, where a burnt bit stays burnt. The chip must be left alone for `ms`. */
void lsm_virtual_program(LsmVirtual *self, guint8 *otp, const guint8 *bytes, gsize size, guint ms);
