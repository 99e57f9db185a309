/* Lists and names the fields of a waveform setting. The family's codec says where their bits are. */
#include "core/waveform/field.h"

#include "core/waveform/codec.h"

gboolean lsm_field_is_timing(LsmField field)
{
    return field.kind == LSM_FIELD_FRAMES || field.kind == LSM_FIELD_STATE_REPEAT ||
           field.kind == LSM_FIELD_GROUP_REPEAT;
}

static gboolean has_lut(const LsmEpdChip *chip, LsmField field)
{
    return field.kind == LSM_FIELD_LEVEL || (chip->timing_per_lut && lsm_field_is_timing(field));
}

static gboolean has_group(const LsmEpdChip *chip, LsmField field)
{
    return field.kind == LSM_FIELD_RATE ? chip->rate_kind == LSM_RATE_BY_GROUP
                                        : field.kind < LSM_FIELD_REGISTER;
}

/* How many fields of a kind one LUT's group has. */
static guint count_in_group(const LsmEpdChip *chip, LsmFieldKind kind)
{
    switch (kind) {
    case LSM_FIELD_STATE_REPEAT:
        return chip->has_state_repeats ? 2 : 0;
    case LSM_FIELD_GROUP_REPEAT:
        return chip->max_runs > 1;
    case LSM_FIELD_RATE:
        return chip->rate_kind != LSM_RATE_BY_REGISTERS;
    case LSM_FIELD_XON:
        return chip->has_xon ? 2 : 0;
    default:
        return chip->phases;
    }
}

static void append_group(GArray *fields, const LsmEpdChip *chip, guint mode, guint group)
{
    for (LsmFieldKind kind = LSM_FIELD_LEVEL; kind < LSM_FIELD_REGISTER; kind++) {
        LsmField field = {kind, 0, group, 0};
        guint luts = has_lut(chip, field) ? LSM_LUTS : 1;

        if (!has_group(chip, field))
            continue;
        for (field.lut = 0; field.lut < luts; field.lut++) {
            guint count = lsm_chip_lut_name(chip, mode, field.lut) ? count_in_group(chip, kind) : 0;

            for (field.index = 0; field.index < count; field.index++)
                g_array_append_val(fields, field);
        }
    }
}

/* All but the reserved bits, which are left in `spare`. */
static GArray *named_fields(const LsmEpdChip *chip, guint mode, guint8 spare[LSM_MAX_SETTING])
{
    GArray *fields = g_array_new(FALSE, FALSE, sizeof(LsmField));
    LsmRegisterList registers = lsm_chip_registers(chip);

    for (guint group = 0; group < lsm_chip_groups(chip, mode); group++)
        append_group(fields, chip, mode, group);
    if (chip->rate_kind == LSM_RATE_BY_WAVEFORM)
        g_array_append_vals(fields, &(LsmField){LSM_FIELD_RATE}, 1);
    for (guint i = 0; i < registers.count; i++)
        g_array_append_vals(fields, &LSM_REGISTER_FIELD(registers.items[i]), 1);

    memset(spare, 0xFF, LSM_MAX_SETTING);
    for (guint i = 0; i < fields->len; i++) {
        LsmBits bits = {0};

        lsm_field_locate(chip, mode, g_array_index(fields, LsmField, i), &bits);
        spare[bits.offset] &= ~bits.mask;
    }
    return fields;
}

static guint8 reserved_mask(const LsmEpdChip *chip, guint mode, guint offset)
{
    guint8 spare[LSM_MAX_SETTING];

    g_array_unref(named_fields(chip, mode, spare));
    return offset < chip->setting_size ? spare[offset] : 0;
}

gboolean lsm_field_locate(const LsmEpdChip *chip, guint mode, LsmField field, LsmBits *bits)
{
    if (field.kind == LSM_FIELD_REGISTER) {
        *bits = (LsmBits){field.index < LSM_MAX_REGISTERS ? chip->register_offset[field.index] : 0, 0xFF};
        return bits->offset != 0;
    }
    if (field.kind == LSM_FIELD_RESERVED) {
        *bits = (LsmBits){field.index, reserved_mask(chip, mode, field.index)};
        return bits->mask != 0;
    }

    guint count = count_in_group(chip, field.kind);
    if (!count || ((count > 1 || field.kind <= LSM_FIELD_FRAMES) && field.index >= count) ||
        (has_group(chip, field) && field.group >= lsm_chip_groups(chip, mode)) ||
        (has_lut(chip, field) && !lsm_chip_lut_name(chip, mode, field.lut)))
        return FALSE;
    *bits = chip->family->codec->locate(chip, mode, field);
    return TRUE;
}

GArray *lsm_fields(const LsmEpdChip *chip, guint mode)
{
    guint8 spare[LSM_MAX_SETTING];
    GArray *fields = named_fields(chip, mode, spare);

    for (guint offset = 0; offset < chip->setting_size; offset++) {
        LsmField field = {LSM_FIELD_RESERVED, 0, 0, offset};

        if (spare[offset])
            g_array_append_val(fields, field);
    }
    return fields;
}

/* The part of the group that a field is about, if any, and what it says of that part. */
static const char *part_name(LsmField field)
{
    static const char *const phases[] = {"A", "B", "C", "D"}, *const pairs[] = {"AB", "CD"};

    if (field.kind == LSM_FIELD_LEVEL || field.kind == LSM_FIELD_FRAMES)
        return phases[field.index % 4];
    return field.kind == LSM_FIELD_STATE_REPEAT || field.kind == LSM_FIELD_XON ? pairs[field.index % 2]
                                                                               : NULL;
}

char *lsm_field_key(const LsmEpdChip *chip, guint mode, LsmField field)
{
    static const char *const nouns[] = {"level", "frames", "repeat", "repeat", "rate", "xon"};

    if (field.kind == LSM_FIELD_REGISTER)
        return g_strdup(lsm_register_key(chip, field.index));
    if (field.kind == LSM_FIELD_RESERVED)
        return g_strdup_printf("reserved%u", field.index);

    GString *key = g_string_new(NULL);
    if (has_lut(chip, field))
        g_string_append_printf(key, "%s.", lsm_chip_lut_name(chip, mode, field.lut));
    if (has_group(chip, field))
        g_string_append_printf(key, "g%u.", field.group);
    if (part_name(field))
        g_string_append_printf(key, "%s.", part_name(field));
    g_string_append(key, nouns[field.kind]);
    return g_string_free(g_string_ascii_down(key), FALSE);
}

char *lsm_field_title(const LsmEpdChip *chip, guint mode, LsmField field)
{
    static const char *const nouns[] = {"level", "length", "repeat", "repeat", "frame rate", "XON"};

    if (field.kind == LSM_FIELD_REGISTER)
        return g_strdup(lsm_register_title(chip, field.index));
    if (field.kind == LSM_FIELD_RESERVED)
        return g_strdup_printf("reserved bits of byte %u", field.index);

    GString *title = g_string_new(NULL);
    if (has_group(chip, field))
        g_string_append_printf(title, "group %u ", field.group);
    if (part_name(field))
        g_string_append_printf(title, "%s%s ", field.kind <= LSM_FIELD_FRAMES ? "phase " : "",
                               part_name(field));
    g_string_append(title, nouns[field.kind]);
    if (has_lut(chip, field))
        g_string_append_printf(title, " of %s", lsm_chip_lut_name(chip, mode, field.lut));
    return g_string_free(title, FALSE);
}

gboolean lsm_field_find(const LsmEpdChip *chip, guint mode, const char *key, LsmField *field)
{
    g_autoptr(GArray) fields = lsm_fields(chip, mode);

    for (guint i = 0; i < fields->len; i++) {
        g_autofree char *own = lsm_field_key(chip, mode, g_array_index(fields, LsmField, i));

        if (g_ascii_strcasecmp(own, key) == 0) {
            *field = g_array_index(fields, LsmField, i);
            return TRUE;
        }
    }
    return FALSE;
}
