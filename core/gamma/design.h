/* A gamma design is the whole of a TFT project: the values of the registers, what is known of the panel, and
 * what is wanted of it.
 *
 * The chip's family turns the registers into voltages (model.h), and the panel's curve turns those into light
 * (response.h). Users edit a design by its keys (keys.h), or let a fit choose the registers (fit.h).
 *
 * Below, `slot` and `field` are indexes into the chip's registers and fields. */
#pragma once

#include "core/gamma/panel.h"
#include "core/gamma/value.h"

#define LSM_GREYS 64
#define LSM_LAST_GREY (LSM_GREYS - 1)
#define LSM_GAMMA_MAX_SETTINGS 4

/* A target is an exponent within these bounds, or LSM_GAMMA_SRGB for the curve of sRGB. */
#define LSM_GAMMA_MIN 1.0
#define LSM_GAMMA_MAX 4.0
#define LSM_GAMMA_SRGB 0.0

typedef struct LsmCurve LsmCurve; /* core/gamma/curve.h */

/* Which generic curve stands in where the panel's own is not known. */
typedef enum {
    LSM_GENERIC_AUTOMATIC, /* whichever of the two the registers suit */
    LSM_GENERIC_WHITE,
    LSM_GENERIC_BLACK,
} LsmGenericPanel;

/* One write of a word to an address. */
typedef struct {
    guint8 address;
    guint16 word;
} LsmTftWrite;

/* A set of a chip's fields, in which bit n stands for field n. */
typedef guint64 LsmFieldSet;
#define LSM_FIELD_BIT(field) ((LsmFieldSet)1 << (field))

/* The struct may be copied by assignment to try something out. Such a copy borrows the curve, so it is not
 * freed, and must not outlive the original. */
typedef struct LsmGamma {
    const LsmTftChip *chip;
    LsmTftValue values[LSM_TFT_MAX_REGISTERS]; /* by slot, with their reserved bits */
    guint given; /* bit n is 1 where slot n was set, and 0 where it merely has its power-on value */
    /* By slot, the writes that went to a register's `stray_address` and so never reached it. An address of 0
     * means that there is none. */
    LsmTftWrite stray[LSM_TFT_MAX_REGISTERS];
    /* The values of the family's own settings (LsmGammaModel.settings), or -1 where they are not known. */
    int settings[LSM_GAMMA_MAX_SETTINGS];

    LsmTftPanel panel;
    double vci;         /* the analogue supply in volts, or NAN */
    double feedthrough; /* how far the closing gate pulls a pixel down, in volts; or NAN */
    LsmCurve *curve;    /* the panel's own, or NULL for the generic one */
    LsmGenericPanel generic;

    double target;     /* an exponent, or LSM_GAMMA_SRGB */
    LsmFieldSet locks; /* the fields that a fit must leave alone */
} LsmGamma;

/* Creates a design with the chip's power-on values and a target of 2.2. The caller frees it, and any copy,
 * with lsm_gamma_free(), which accepts NULL. */
LsmGamma *lsm_gamma_new(const LsmTftChip *chip);
LsmGamma *lsm_gamma_copy(const LsmGamma *gamma);
void lsm_gamma_free(LsmGamma *gamma);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmGamma, lsm_gamma_free)

/* Returns whether two designs are alike in everything. */
gboolean lsm_gamma_equal(const LsmGamma *a, const LsmGamma *b);
/* Returns whether two designs are for the same chip and have the same values in all registers. */
gboolean lsm_gamma_same_registers(const LsmGamma *a, const LsmGamma *b);

/* Sets a whole register, and marks it as given. */
void lsm_gamma_set_value(LsmGamma *gamma, guint slot, const LsmTftValue *value);
/* These two get and set a register of the form LSM_REGISTER_WORD as a number. */
guint16 lsm_gamma_word(const LsmGamma *gamma, guint slot);
void lsm_gamma_set_word(LsmGamma *gamma, guint slot, guint16 word);
/* Returns whether a register was set, rather than left at its power-on value. */
gboolean lsm_gamma_is_given(const LsmGamma *gamma, guint slot);
/* Sets every register that `from`, a design for the same chip, was given, and takes over its stray writes.
 * What is known of the panel and wanted of it stays. */
void lsm_gamma_merge_registers(LsmGamma *gamma, const LsmGamma *from);

/* Does to the design what a write of `size` bytes to `address` does to the chip. A write to a register's
 * `stray_address` is only noted. It returns FALSE, and changes nothing, where the address has nothing to do
 * with the greys or the size is not the register's. */
gboolean lsm_gamma_write(LsmGamma *gamma, guint address, const guint8 *bytes, gsize size);
/* Does the same for a write of sixteen bits. */
gboolean lsm_gamma_write_word(LsmGamma *gamma, guint address, guint16 word);

/* Returns the code in a field, which is 0 for a field that the chip lacks. */
guint lsm_gamma_field(const LsmGamma *gamma, guint field);
/* Sets a field, and marks its register as given. It does nothing for a field that the chip lacks. */
void lsm_gamma_set_field(LsmGamma *gamma, guint field, guint code);
/* Returns a register's fields as text such as "PKP1 = 7, PKP0 = 7", which the caller frees. */
char *lsm_gamma_describe_fields(const LsmGamma *gamma, guint slot);

typedef struct {
    guint first, last;
} LsmFieldRange;

gboolean lsm_gamma_is_locked(const LsmGamma *gamma, guint field);
/* Returns the codes that a fit may give a field: all of them, or only the present one where it is locked. */
LsmFieldRange lsm_gamma_range(const LsmGamma *gamma, guint field);

/* Replaces the panel's curve, and takes over the caller's reference to `curve`. With NULL the design goes
 * back to a generic curve. */
void lsm_gamma_take_curve(LsmGamma *gamma, LsmCurve *curve);
