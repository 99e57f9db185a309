/* A TFT project's design: the register words, what is known of the panel, and what is wanted of it. */
#pragma once

#include "core/gamma/panel.h"

#define LSM_GREYS 64
/* As a target, in place of an exponent. */
#define LSM_GAMMA_SRGB 0.0
#define LSM_GAMMA_MIN 1.0
#define LSM_GAMMA_MAX 4.0

typedef struct LsmCurve LsmCurve; /* core/gamma/curve.h */

/* The generic curve that stands in where the panel's own is not known. */
typedef enum {
    LSM_GENERIC_BY_REV, /* whichever REV suits */
    LSM_GENERIC_WHITE,
    LSM_GENERIC_BLACK,
} LsmGenericPanel;

typedef struct {
    guint8 address;
    guint16 word;
} LsmTftWrite;

typedef struct LsmGamma {
    const LsmTftChip *chip;
    guint16 words[LSM_TFT_MAX_REGISTERS]; /* by slot, reserved bits and all */
    guint given;                          /* bit n: words[n] was set, and is more than the power-on value */
    /* Amplitude words that a driver sent to another chip's address. Address 0 is none. */
    LsmTftWrite stray[LSM_POLARITIES];

    LsmTftPanel panel;
    int otp;            /* the VCOM OTP's six bits, or -1 where not known */
    double vci;         /* the analogue supply in volts, or NAN */
    double feedthrough; /* how far the closing gate pulls a pixel down, in volts; or NAN */
    LsmCurve *curve;    /* or NULL for the generic one */
    LsmGenericPanel generic;

    double target; /* an exponent, or LSM_GAMMA_SRGB */
    guint32 locks; /* bit n: a fit leaves LsmTftField n alone */
} LsmGamma;

/* With the chip's power-on values. */
LsmGamma *lsm_gamma_new(const LsmTftChip *chip);
LsmGamma *lsm_gamma_copy(const LsmGamma *gamma);
void lsm_gamma_free(LsmGamma *gamma);
gboolean lsm_gamma_equal(const LsmGamma *a, const LsmGamma *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmGamma, lsm_gamma_free)

/* 0 for a field that the chip lacks. */
guint lsm_gamma_field(const LsmGamma *gamma, LsmTftField field);
void lsm_gamma_set_field(LsmGamma *gamma, LsmTftField field, guint code);
void lsm_gamma_set_word(LsmGamma *gamma, guint slot, guint16 word);
/* What the chip makes of a write. FALSE for an address that has nothing to do with the greys. */
gboolean lsm_gamma_write(LsmGamma *gamma, guint address, guint16 word);
/* Every register of the design, the ten gamma words first. Returns how many. */
guint lsm_gamma_writes(const LsmGamma *gamma, LsmTftWrite writes[LSM_TFT_MAX_REGISTERS]);

/* "PKP1 = 7, PKP0 = 7", from the high bits down. */
char *lsm_gamma_describe_word(const LsmGamma *gamma, guint slot);

gboolean lsm_gamma_is_given(const LsmGamma *gamma, guint slot);
gboolean lsm_gamma_is_locked(const LsmGamma *gamma, LsmTftField field);

typedef struct {
    guint first, last;
} LsmFieldRange;

/* Every code of a field, or just the present one where it is locked. */
LsmFieldRange lsm_gamma_range(const LsmGamma *gamma, LsmTftField field);

/* Takes the curve, which may be NULL. */
void lsm_gamma_take_curve(LsmGamma *gamma, LsmCurve *curve);

/* A register ("r30"), a field ("pkp0", "vrh"), a voltage ("vlcd63", "vcomh", "vcom-amplitude"), or one of
 * LSM_GAMMA_SETTINGS and LSM_TFT_PANEL_KEYS. A failure changes nothing. */
gboolean lsm_gamma_set(LsmGamma *gamma, const char *key, const char *value, GError **error);
#define LSM_GAMMA_SETTINGS "target", "curve", "vci", "feedthrough", "otp", "lock"
/* Returns one of LSM_GAMMA_SETTINGS or LSM_TFT_PANEL_KEYS as lsm_gamma_set() takes it, or NULL where it is
 * not set. The caller frees it. */
char *lsm_gamma_get(const LsmGamma *gamma, const char *key);
/* Field and register names, parted by commas or spaces, as bits for `locks`. */
gboolean lsm_gamma_parse_locks(const LsmTftChip *chip, const char *text, guint32 *locks, GError **error);
