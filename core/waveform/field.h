/* The address of one field of a waveform setting. Every bit of a setting is in exactly one field. */
#pragma once

#include "core/waveform/chip.h"

typedef enum {
    LSM_FIELD_LEVEL,        /* lut, group, index: phase */
    LSM_FIELD_FRAMES,       /* lut (where each has its own timing), group, index: phase */
    LSM_FIELD_STATE_REPEAT, /* lut (likewise), group, index: 0 for AB, 1 for CD */
    LSM_FIELD_GROUP_REPEAT, /* lut (likewise), group */
    LSM_FIELD_RATE,         /* group (where each has its own) */
    LSM_FIELD_XON,          /* group, index: 0 for AB, 1 for CD */
    LSM_FIELD_REGISTER,     /* index: an LsmRegister */
    LSM_FIELD_RESERVED,     /* index: the byte's offset; its bits that no other field holds */
} LsmFieldKind;

/* Parts that a chip has no use for are ignored: any LUT names the shared timing. */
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
