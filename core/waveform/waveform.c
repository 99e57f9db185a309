/* Creates, copies and compares waveforms, and reads and writes the fields in their bytes. */
#include "core/waveform/waveform.h"

#include "core/base/error.h"
#include "core/waveform/codec.h"

#include <math.h>

const char *const lsm_update_names[] = {"full", "partial", NULL};

static LsmWaveform *allocate(const LsmEpdChip *chip, guint mode, const char *name)
{
    LsmWaveform *wf = g_new(LsmWaveform, 1);

    *wf = (LsmWaveform){.chip = chip, .name = g_strdup(name), .mode = mode == 2 ? 2 : 1};
    return wf;
}

LsmWaveform *lsm_waveform_new(const LsmEpdChip *chip, guint mode, const char *name)
{
    LsmWaveform *wf = allocate(chip, mode, name);

    lsm_waveform_use_power_on_values(wf);
    chip->family->codec->set_usual_values(wf);
    for (guint n = 0; n < LSM_LUTS * lsm_waveform_groups(wf); n++)
        lsm_waveform_set_group(wf, n % LSM_LUTS, n / LSM_LUTS, &(LsmGroup){.pair_runs = {1, 1}, .runs = 1});
    return wf;
}

LsmWaveform *lsm_waveform_decode(const LsmEpdChip *chip, guint mode, const char *name, const guint8 *bytes,
                                 gsize size, GError **error)
{
    if (size != chip->lut_size && size != chip->setting_size) {
        lsm_fail(error, LSM_ERROR_INPUT,
                 "%" G_GSIZE_FORMAT " bytes do not fit the %s: its LUT has %u, and its waveform setting %u",
                 size, chip->title, chip->lut_size, chip->setting_size);
        return NULL;
    }

    LsmWaveform *wf = allocate(chip, mode, name);
    for (guint offset = 0; offset < size; offset++)
        lsm_waveform_set_byte(wf, offset, bytes[offset]);
    wf->update = lsm_waveform_infer_update(wf);
    return wf;
}

char *lsm_waveform_unknown_registers(const LsmWaveform *wf)
{
    g_autoptr(GString) list = g_string_new(NULL);
    LsmRegisterList registers = lsm_chip_registers(wf->chip);

    for (guint i = 0; i < registers.count; i++) {
        if (!lsm_waveform_knows(wf, registers.items[i]))
            g_string_append_printf(list, "%s%s", list->len ? ", " : "",
                                   lsm_register_title(wf->chip, registers.items[i]));
    }
    return list->len ? g_strdup(list->str) : NULL;
}

void lsm_waveform_use_power_on_values(LsmWaveform *wf)
{
    for (LsmRegister reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (lsm_chip_has_register(wf->chip, reg))
            lsm_waveform_set(wf, LSM_REGISTER_FIELD(reg), lsm_waveform_register(wf, reg));
    }
}

gboolean lsm_waveform_encode(const LsmWaveform *wf, guint8 *setting, GError **error)
{
    g_autofree char *unknown = lsm_waveform_unknown_registers(wf);

    if (unknown)
        return lsm_fail(
            error, LSM_ERROR_REFUSED,
            "waveform “%s” came without %s, which a waveform setting holds; set them, or take the "
            "chip's power-on values (Use Power-On Values, or `lutsmith set PROJECT registers=power-on`)",
            wf->name, unknown);
    memcpy(setting, wf->bytes, wf->chip->setting_size);
    return TRUE;
}

LsmWaveform *lsm_waveform_copy(const LsmWaveform *wf)
{
    LsmWaveform *copy = g_memdup2(wf, sizeof *wf);

    copy->name = g_strdup(wf->name);
    copy->notes = g_strdup(wf->notes);
    copy->origin = lsm_origin_copy(&wf->origin);
    copy->series.anchor = g_strdup(wf->series.anchor);
    return copy;
}

void lsm_waveform_free(LsmWaveform *wf)
{
    if (!wf)
        return;
    g_free(wf->name);
    g_free(wf->notes);
    lsm_origin_clear(&wf->origin);
    g_free(wf->series.anchor);
    g_free(wf);
}

static gboolean series_links_equal(const LsmSeriesLink *a, const LsmSeriesLink *b)
{
    return g_strcmp0(a->anchor, b->anchor) == 0 && a->tuned_at == b->tuned_at && a->factor == b->factor &&
           a->anchor_digest == b->anchor_digest && a->own_digest == b->own_digest;
}

gboolean lsm_waveform_equal(const LsmWaveform *a, const LsmWaveform *b)
{
    return a->chip == b->chip && g_strcmp0(a->name, b->name) == 0 && g_strcmp0(a->notes, b->notes) == 0 &&
           a->mode == b->mode && a->mode_guessed == b->mode_guessed && a->update == b->update &&
           a->known == b->known && memcmp(a->bytes, b->bytes, a->chip->setting_size) == 0 &&
           lsm_origin_equal(&a->origin, &b->origin) && series_links_equal(&a->series, &b->series);
}

/* This is the 64-bit FNV-1a hash. It has to notice edits, not to withstand an attacker. */
guint64 lsm_waveform_digest(const LsmWaveform *wf)
{
    const guint64 prime = 0x100000001B3;
    guint64 digest = 0xCBF29CE484222325;

    digest = (digest ^ wf->mode) * prime;
    digest = (digest ^ (wf->update == LSM_UPDATE_PARTIAL)) * prime;
    for (guint offset = 0; offset < wf->chip->setting_size; offset++)
        digest = (digest ^ wf->bytes[offset]) * prime;
    return digest;
}

void lsm_waveform_leave_series(LsmWaveform *wf)
{
    g_free(wf->series.anchor);
    wf->series = (LsmSeriesLink){0};
}

guint lsm_waveform_groups(const LsmWaveform *wf)
{
    return lsm_chip_groups(wf->chip, wf->mode);
}

const char *lsm_waveform_lut_name(const LsmWaveform *wf, guint lut)
{
    return lsm_chip_lut_name(wf->chip, wf->mode, lut);
}

const char *lsm_waveform_lut_role(const LsmWaveform *wf, guint lut)
{
    static const char *const partial[] = {"stays black", "black to white", "white to black", "stays white",
                                          ""};
    static const char *const three_colour[] = {"black", "white", "red", "", ""};
    /* With four LUTs the shade is up to the table: two blacks and two whites, red, or four greys. */
    static const char *const by_bits[] = {"RAM bits 00", "RAM bits 01", "RAM bits 10", "RAM bits 11", ""};

    if (!lsm_waveform_lut_name(wf, 3))
        return three_colour[lut];
    return wf->update == LSM_UPDATE_PARTIAL ? partial[lut] : by_bits[lut];
}

const char *lsm_level_name(const LsmEpdChip *chip, guint lut, LsmLevel level)
{
    const LsmWaveformCodec *codec = chip->family->codec;

    if (lut == LSM_LUT_VCOM && level == LSM_LEVEL_VSS)
        return codec->vcom_rest_name;
    if (lut == LSM_LUT_VCOM && level == LSM_LEVEL_VSH2)
        return chip->vcom_floats ? "FLOAT" : "UNDEF";
    return codec->level_names[level];
}

gboolean lsm_waveform_has(const LsmWaveform *wf, LsmField field)
{
    LsmBits bits;

    return lsm_field_locate(wf->chip, wf->mode, field, &bits);
}

/* Reserved bits need not be adjacent, so their code is the byte with the other bits clear. */
static LsmBits locate(const LsmWaveform *wf, LsmField field, guint *shift)
{
    LsmBits bits = {0};

    if (!lsm_field_locate(wf->chip, wf->mode, field, &bits))
        g_error("the %s has no field %d/%u/%u/%u", wf->chip->title, field.kind, field.lut, field.group,
                field.index);
    *shift = field.kind == LSM_FIELD_RESERVED ? 0 : __builtin_ctz(bits.mask);
    return bits;
}

guint lsm_waveform_get(const LsmWaveform *wf, LsmField field)
{
    guint shift = 0;
    LsmBits bits = locate(wf, field, &shift);

    return (wf->bytes[bits.offset] & bits.mask) >> shift;
}

guint lsm_waveform_max_code(const LsmWaveform *wf, LsmField field)
{
    guint shift = 0;
    LsmBits bits = locate(wf, field, &shift);

    return bits.mask >> shift;
}

void lsm_waveform_set(LsmWaveform *wf, LsmField field, guint code)
{
    guint shift = 0;
    LsmBits bits = locate(wf, field, &shift);

    g_assert((code & ~(guint)(bits.mask >> shift)) == 0);
    wf->bytes[bits.offset] = (wf->bytes[bits.offset] & ~bits.mask) | code << shift;
    if (field.kind == LSM_FIELD_REGISTER)
        wf->known |= 1u << field.index;
}

void lsm_waveform_set_byte(LsmWaveform *wf, guint offset, guint8 byte)
{
    wf->bytes[offset] = byte;
    for (LsmRegister reg = 0; offset && reg < LSM_MAX_REGISTERS; reg++) {
        if (wf->chip->register_offset[reg] == offset)
            wf->known |= 1u << reg;
    }
}

gboolean lsm_waveform_knows(const LsmWaveform *wf, LsmRegister reg)
{
    return wf->known >> reg & 1;
}

void lsm_waveform_forget(LsmWaveform *wf, LsmRegister reg)
{
    if (wf->chip->register_offset[reg])
        wf->bytes[wf->chip->register_offset[reg]] = 0;
    wf->known &= ~(1u << reg);
}

guint8 lsm_waveform_register(const LsmWaveform *wf, LsmRegister reg)
{
    return lsm_waveform_knows(wf, reg) ? wf->bytes[wf->chip->register_offset[reg]] : wf->chip->power_on[reg];
}

double lsm_waveform_volts(const LsmWaveform *wf, LsmRegister rail)
{
    return lsm_waveform_knows(wf, rail) ? lsm_rail_volts(wf->chip, rail, lsm_waveform_register(wf, rail))
                                        : NAN;
}
