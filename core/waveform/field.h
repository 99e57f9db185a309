/* Names the fields of a waveform's setting, and finds their bits. Every bit is in exactly one field. */
#pragma once

#include "core/waveform/chip.h"

typedef enum {
    LSM_FIELD_LEVEL,        /* The level of one LUT in one phase. `index` is the phase, with 0 for A. */
    LSM_FIELD_FRAMES,       /* The length of a phase. `index` is the phase. */
    LSM_FIELD_STATE_REPEAT, /* How often a pair of phases runs. `index` is 0 for AB and 1 for CD. */
    LSM_FIELD_GROUP_REPEAT, /* How often a group runs. */
    LSM_FIELD_RATE,         /* The code of the frame rate. */
    LSM_FIELD_XON,          /* Whether all gates are on in a pair of phases. `index` is the pair. */
    LSM_FIELD_REGISTER,     /* A voltage or another register. `index` is its LsmRegister. */
    LSM_FIELD_RESERVED,     /* The bits of a byte that no other field holds. `index` is the byte's offset. */
} LsmFieldKind;

/* LUTs and groups count from 0. `lut` is ignored in a length or a repeat where all LUTs share their timing,
 * and `group` in a rate where the whole waveform has one. */
typedef struct {
    LsmFieldKind kind;
    guint8 lut, group;
    guint16 index;
} LsmField;

/* Where a field lies: the offset of its byte in the setting, and its bits in that byte. */
typedef struct {
    guint offset;
    guint8 mask;
} LsmBits;

#define LSM_REGISTER_FIELD(reg) ((LsmField){LSM_FIELD_REGISTER, 0, 0, (reg)})

/* Returns whether a field is a length or a repeat. */
gboolean lsm_field_is_timing(LsmField field);
/* Stores where `field` lies in `bits`. Returns FALSE where this chip and mode have no such field. */
gboolean lsm_field_locate(const LsmEpdChip *chip, guint mode, LsmField field, LsmBits *bits);
/* Returns every field once, group by group and then the registers, as a GArray of LsmField that the caller
 * frees. */
GArray *lsm_fields(const LsmEpdChip *chip, guint mode);

/* Returns the key that `set` uses, such as "l0.g1.a.level", "g1.a.frames", "g1.ab.repeat", "g1.repeat",
 * "g1.rate", "g1.cd.xon", "vsh1" or "reserved210". Timing has the LUT in front where each LUT has its own.
 * The caller frees it. */
char *lsm_field_key(const LsmEpdChip *chip, guint mode, LsmField field);
/* Returns a name for people, such as "group 1 phase A level of L0" or "VSH1". The caller frees it. */
char *lsm_field_title(const LsmEpdChip *chip, guint mode, LsmField field);
/* Stores the field whose key is `key`, in upper or lower case. Returns FALSE where there is none. */
gboolean lsm_field_find(const LsmEpdChip *chip, guint mode, const char *key, LsmField *field);
