/* Cuts a waveform into rows by asking where its fields lie, so that it serves every layout. */
#include "formats/bytes/payload.h"

#include "core/base/number.h"
#include "core/waveform/codec.h"

#include <math.h>

/* Reduces a field to what all the fields of its row have in common. */
static LsmField row_of(const LsmEpdChip *chip, LsmField field)
{
    switch (field.kind) {
    case LSM_FIELD_LEVEL:
        if (!chip->timing_per_lut)
            return (LsmField){.kind = LSM_FIELD_LEVEL, .lut = field.lut};
        G_GNUC_FALLTHROUGH;
    case LSM_FIELD_FRAMES:
    case LSM_FIELD_STATE_REPEAT:
    case LSM_FIELD_GROUP_REPEAT:
        return (LsmField){
            .kind = LSM_FIELD_FRAMES, .lut = chip->timing_per_lut ? field.lut : 0, .group = field.group};
    case LSM_FIELD_REGISTER:
        return field;
    default:
        return (LsmField){.kind = field.kind};
    }
}

static gboolean same_row(LsmField a, LsmField b)
{
    return a.kind == b.kind && a.lut == b.lut && a.group == b.group && a.index == b.index;
}

static void describe_timing(GString *text, const LsmWaveform *wf, LsmField row)
{
    const LsmEpdChip *chip = wf->chip;
    LsmGroup group = lsm_waveform_group(wf, row.lut, row.group);

    if (chip->timing_per_lut)
        g_string_append_printf(text, "%s ", lsm_waveform_lut_name(wf, row.lut));
    g_string_append_printf(text, "group %u: ", row.group);
    if (!lsm_group_frames(&group)) {
        g_string_append(text, "no frames");
        return;
    }
    for (guint phase = 0; phase < chip->phases; phase++) {
        if (chip->timing_per_lut)
            g_string_append_printf(text, "%s ", lsm_level_name(chip, row.lut, group.level[phase]));
        else
            g_string_append_printf(text, "%c ", 'A' + phase);
        g_string_append_printf(text, "%u", group.frames[phase]);
        if (phase % 2 && group.pair_runs[phase / 2] != 1)
            g_string_append_printf(text, " (%s %u times)", phase == 1 ? "AB" : "CD",
                                   group.pair_runs[phase / 2]);
        g_string_append(text, phase + 1 < chip->phases ? ", " : " frames; ");
    }
    g_string_append_printf(text, "%u run%s", group.runs, group.runs == 1 ? "" : "s");
}

static void describe_register(GString *text, const LsmWaveform *wf, LsmRegister reg)
{
    const LsmRegisterInfo *info = &wf->chip->family->codec->registers[reg];
    double volts = lsm_register_is_rail(reg) ? lsm_waveform_volts(wf, reg) : NAN;

    g_string_append(text, info->title);
    if (!isnan(volts))
        g_string_append_printf(text, " %s V", lsm_number(volts, 3).text);
    g_string_append_printf(text, ", for command %02Xh", info->command);
}

static void describe(GString *text, const LsmWaveform *wf, LsmField row)
{
    switch (row.kind) {
    case LSM_FIELD_LEVEL:
        g_string_append_printf(text, "%s levels by group", lsm_waveform_lut_name(wf, row.lut));
        if (*lsm_waveform_lut_role(wf, row.lut))
            g_string_append_printf(text, ": %s", lsm_waveform_lut_role(wf, row.lut));
        break;
    case LSM_FIELD_FRAMES:
        describe_timing(text, wf, row);
        break;
    case LSM_FIELD_RATE:
        g_string_append(text, "frame rate (FR)");
        break;
    case LSM_FIELD_XON:
        g_string_append(text, "all gates on (XON)");
        break;
    case LSM_FIELD_REGISTER:
        describe_register(text, wf, row.index);
        break;
    default:
        g_string_append(text, "reserved");
    }
}

void lsm_payload_add_waveform(LsmPayload *payload, const LsmWaveform *wf, guint size)
{
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);
    LsmField rows[LSM_MAX_SETTING];

    for (guint i = 0; i < LSM_MAX_SETTING; i++)
        rows[i] = (LsmField){.kind = LSM_FIELD_RESERVED};
    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);
        LsmBits bits;

        if (field.kind != LSM_FIELD_RESERVED && lsm_field_locate(wf->chip, wf->mode, field, &bits))
            rows[bits.offset] = row_of(wf->chip, field);
    }
    for (guint start = 0, end = 0; start < size; start = end) {
        g_autoptr(GString) text = g_string_new(NULL);

        while (end < size && same_row(rows[start], rows[end]))
            end++;
        describe(text, wf, rows[start]);
        lsm_payload_add(payload, wf->bytes + start, end - start, "%s", text->str);
    }
}
