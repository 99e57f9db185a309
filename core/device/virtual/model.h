/* The inside of the virtual controller. Private to this folder. */
#pragma once

#include "core/device/controller.h"
#include "core/device/virtual/controller.h"
#include "core/gamma/design.h"
#include "core/waveform/ink/preview.h"

enum {
    X,
    Y
};

/* The window and the address counter of a RAM. */
typedef struct {
    guint start[2], end[2], at[2];
    gboolean up[2];
    gboolean y_first;
} Counter;

/* Moves on by one, and wraps within the window. */
void lsm_counter_step(Counter *counter);
/* Whether it is within the window, and the window within a RAM of this size. */
gboolean lsm_counter_is_inside(const Counter *counter, guint width, guint height);

/* An e-paper pixel is the ink's position from 0 to GLASS_WHITE, or GLASS_RED. */
#define GLASS_WHITE 250
#define GLASS_RED 255

/* What a reset sets anew. */
typedef struct {
    guint gates;
    guint8 scan; /* the third byte of 0x01 */
    gboolean gates_written, narrow;
    gboolean planes_swapped; /* by ping-pong */
    guint8 lut[LSM_MAX_SETTING], setting[LSM_MAX_REGISTERS];
    gboolean has_lut;
    guint8 options[LSM_MAX_OPTIONS], user_id[LSM_USER_ID_SIZE];
    guint8 stages, ram_options, read_plane, sense_seconds;
    gboolean internal_sensor, internal_supply;
    guint8 blocks; /* 1: 0x74 has been given; 2: 0x7E */
    int temperature;
    gboolean clock, analog, asleep;
    guint16 crc;
} EpdRegisters;

typedef struct {
    guint16 words[256];
    guint8 pixel[3];
} TftRegisters;

struct LsmVirtual {
    LsmController chip;
    LsmVirtualTraits traits;
    LsmVirtualOtp otp;
    gint64 now, busy_until, programming_until, reset_since;
    gboolean in_reset, supply;
    double celsius;
    char *complaint;
    guint firings;

    int command; /* or LSM_UNSET where its data is ignored */
    gsize count; /* of the bytes since the command */
    guint8 data[LSM_MAX_SETTING];
    Counter counter;
    guint8 *ram; /* two planes of bits, or three bytes to a pixel */

    EpdRegisters epd;
    LsmPanel panel; /* the glass as it is, whatever the project says */
    gboolean has_panel;
    guint8 *glass; /* every source of every gate */
    guint shown[2];

    TftRegisters tft;
};

void lsm_virtual_complain(LsmVirtual *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* ORs bytes into OTP, and keeps the chip occupied for that long. */
void lsm_virtual_program(LsmVirtual *self, guint8 *otp, const guint8 *bytes, gsize size, guint ms);

#define SHORT_MS 5 /* modelled: no datasheet times the short commands */

/* How many bytes a command takes. */
typedef struct {
    gboolean exists;
    gsize least, most;
} Shape;

Shape lsm_virtual_epd_shape(const LsmEpdChip *chip, guint8 code);
void lsm_virtual_epd_reset(LsmVirtual *self);
void lsm_virtual_epd_command(LsmVirtual *self, guint8 code);
void lsm_virtual_epd_data(LsmVirtual *self, guint8 byte);
guint8 lsm_virtual_epd_read(LsmVirtual *self);
/* The byte at the address counter, which moves on; NULL outside RAM. */
guint8 *lsm_virtual_epd_next(LsmVirtual *self, guint plane);
void lsm_virtual_epd_occupy(LsmVirtual *self, double ms);
void lsm_virtual_epd_activate(LsmVirtual *self);
/* How many gates it scans. */
guint lsm_virtual_epd_gates(const LsmVirtual *self);
void lsm_virtual_epd_move_ink(LsmVirtual *self, const LsmPreview *preview);
LsmImage *lsm_virtual_epd_glass(const LsmVirtual *self);
/* The commands that work on OTP. */
void lsm_virtual_epd_program(LsmVirtual *self, guint8 code);
void lsm_virtual_epd_load_otp(LsmVirtual *self);
void lsm_virtual_epd_crc(LsmVirtual *self);
void lsm_virtual_epd_search(LsmVirtual *self, guint mode);
/* Complains unless the clock, and with `analog` the booster too, is on. */
gboolean lsm_virtual_epd_is_on(LsmVirtual *self, gboolean analog);

void lsm_virtual_tft_reset(LsmVirtual *self);
void lsm_virtual_tft_command(LsmVirtual *self, guint8 code);
void lsm_virtual_tft_data(LsmVirtual *self, guint8 byte);
guint8 lsm_virtual_tft_read(LsmVirtual *self);
LsmImage *lsm_virtual_tft_glass(const LsmVirtual *self);
