/* What every TFT controller has: a size, the registers that set its greys, and the fields in those registers.
 * Each family fills in one LsmTftChip for each of its chips. All of it is static, and is never freed.
 *
 * A register is known by its slot, which is its index in the chip's `registers`, and a field by its index in
 * the chip's `fields`. */
#pragma once

#include "core/base/family.h"

#include <glib.h>

#define LSM_TFT_MAX_REGISTERS 16
#define LSM_TFT_MAX_REGISTER_SIZE 64
#define LSM_TFT_MAX_FIELDS 64

/* The voltage across the crystal changes its sign all the time. Each sign has its own ladder of levels. */
typedef enum {
    LSM_POSITIVE,
    LSM_NEGATIVE,
    LSM_POLARITIES,
} LsmPolarity;

/* The contents of a register, in the order in which they are sent. Bytes beyond its size are 0. */
typedef struct {
    guint8 bytes[LSM_TFT_MAX_REGISTER_SIZE];
} LsmTftValue;

/* How people write a register's value. */
typedef enum {
    LSM_REGISTER_WORD,  /* as one number of one or two bytes, the high one first: 0x0707 */
    LSM_REGISTER_BYTES, /* as bytes in hexadecimal, with spaces: d0 04 0d */
} LsmRegisterForm;

typedef struct {
    guint8 address;    /* or the command that writes it */
    const char *key;   /* as `set` spells it: "r30" */
    const char *label; /* as the datasheet spells it: "R30" */
    const char *title; /* what it is for: "Positive gradient" */
    guint size;        /* in bytes */
    LsmRegisterForm form;
    /* TRUE where it shapes the ladders. The others are the power registers, which set the supplies. */
    gboolean is_gamma;

    LsmTftValue power_on;
    LsmTftValue unrelated;     /* the bits that mean something, but nothing to the greys */
    LsmTftValue reserved_ones; /* the reserved bits that the datasheet shows as 1 */
    /* The address of this word on a related chip, which a ported driver may still write to; or 0. */
    guint8 stray_address;
} LsmTftRegister;

/* The two ladders come first, so that a polarity is also the group of its ladder's fields. */
typedef enum {
    LSM_FIELDS_POSITIVE = LSM_POSITIVE,
    LSM_FIELDS_NEGATIVE = LSM_NEGATIVE,
    LSM_FIELDS_POWER,
} LsmFieldGroup;

/* A run of bits within one byte of a register. */
typedef struct {
    const char *key;   /* as `set` spells it: "pkp0" */
    const char *title; /* as the datasheet spells it: "PKP0" */
    const char *help;  /* what it does */
    LsmFieldGroup group;
    guint8 slot, byte, shift;
    /* 0 where this chip lacks the field. That lets all chips of a family number their fields alike. */
    guint8 width;
} LsmTftField;

struct LsmTftChip {
    const char *name;  /* "ssd1298" */
    const char *title; /* "SSD1298" */
    const LsmFamily *family;
    /* Other parts whose drivers set up gamma in the same way. The list ends with NULL, and may be NULL. */
    const char *const *relatives;
    guint width, height;     /* of its RAM, in pixels */
    double vci_min, vci_max; /* the range of its analogue supply, in volts */

    const LsmTftRegister *registers; /* the gamma registers come first */
    guint n_registers;
    const LsmTftField *fields;
    guint n_fields;
};

/* Returns "positive" or "negative". */
const char *lsm_polarity_name(LsmPolarity polarity);

/* Returns whether `text`, such as a file's name, mentions the chip or one of its relatives in upper or lower
 * case. `length` is -1 where the text ends with a NUL. */
gboolean lsm_tft_chip_is_named_in(const LsmTftChip *chip, const char *text, gssize length);

/* Returns the slot of the register at `address`, or -1 where that has nothing to do with the greys. */
int lsm_tft_slot(const LsmTftChip *chip, guint address);

/* Returns the index of the field with this key, in upper or lower case, or -1 where the chip has none. */
int lsm_tft_field_find(const LsmTftChip *chip, const char *key);
/* Returns the highest code of a field, which is 0 for a field that the chip lacks. */
guint lsm_tft_field_max(const LsmTftChip *chip, guint field);
/* Returns whether the chip has the field, and has it in the register at `slot`. */
gboolean lsm_tft_field_is_in(const LsmTftChip *chip, guint field, guint slot);
/* Stores the indexes of a register's fields in `fields`, in the order in which their bits are sent, and
 * returns how many there are. */
guint lsm_tft_fields_of(const LsmTftChip *chip, guint slot, guint fields[LSM_TFT_MAX_FIELDS]);
/* Returns `value`, which is for the register at `slot`, with the bits of all its fields cleared. */
LsmTftValue lsm_tft_other_bits(const LsmTftChip *chip, guint slot, const LsmTftValue *value);
