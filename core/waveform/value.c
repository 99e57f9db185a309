/* Converts the value of a field to text and back. */
#include "core/waveform/value.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/codec.h"
#include "core/waveform/timing.h"

#include <math.h>

char *lsm_rail_format(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    double volts = lsm_rail_volts(chip, rail, code);

    if (lsm_rail_status(chip, rail, code) == LSM_CODE_DEFINED && lsm_rail_nearest(chip, rail, volts) == code)
        return g_strdup(lsm_number(volts, 3).text);
    return g_strdup_printf("0x%02X", code);
}

static gboolean is_hex(const char *text)
{
    return g_ascii_strncasecmp(text, "0x", 2) == 0;
}

/* Reads a number from `least` to `most`, and stores that number less `least` as the code. */
static gboolean parse_code(const char *text, guint least, guint most, guint *code, GError **error)
{
    gint64 value = 0;

    if (!lsm_parse_integer(text, least, most, &value, error))
        return FALSE;
    *code = value - least;
    return TRUE;
}

gboolean lsm_rail_parse(const LsmEpdChip *chip, LsmRegister rail, const char *text, guint *code,
                        GError **error)
{
    double volts = 0;
    guint8 exact = 0;

    if (is_hex(text))
        return lsm_parse_byte(text, code, error);
    if (!lsm_parse_number(text, "V", &volts, error) || !lsm_rail_encode(chip, rail, volts, &exact, error))
        return FALSE;
    *code = exact;
    return TRUE;
}

char *lsm_value_format(const LsmWaveform *wf, LsmField field)
{
    guint code = lsm_waveform_get(wf, field);

    switch (field.kind) {
    case LSM_FIELD_LEVEL:
        return g_strdup(lsm_level_name(wf->chip, field.lut, code));
    case LSM_FIELD_STATE_REPEAT:
    case LSM_FIELD_GROUP_REPEAT:
        return g_strdup_printf("%u", code + wf->chip->min_runs);
    case LSM_FIELD_XON:
        return g_strdup(code ? "yes" : "no");
    case LSM_FIELD_REGISTER:
        return lsm_waveform_knows(wf, field.index) ? lsm_rail_format(wf->chip, field.index, code)
                                                   : g_strdup("unknown");
    case LSM_FIELD_RESERVED:
        return g_strdup_printf("0x%02X", code);
    default:
        return g_strdup_printf("%u", code);
    }
}

static gboolean parse_level(const LsmEpdChip *chip, guint lut, const char *text, guint *code, GError **error)
{
    const char *names[5] = {NULL};

    for (LsmLevel level = 0; level < 4; level++)
        names[level] = lsm_level_name(chip, lut, level);
    if (g_ascii_strcasecmp(text, lsm_level_name(chip, 0, LSM_LEVEL_VSS)) == 0) {
        *code = LSM_LEVEL_VSS;
        return TRUE;
    }
    return lsm_parse_choice(text, names, code, error);
}

gboolean lsm_rate_parse(const LsmEpdChip *chip, const LsmPanel *panel, const char *text, guint *code,
                        GError **error)
{
    /* Two registers give a nearly continuous choice, whose rates are known to 0.6%. */
    gboolean by_line = lsm_chip_has_two_rate_registers(chip);
    double tolerance = by_line ? 0.01 : 0.001, hz = 0;

    /* A register has a key of its own for its code, so only a field's code is taken here. */
    gboolean takes_code = chip->rate_kind != LSM_RATE_BY_REGISTERS;
    if (takes_code && parse_code(text, 0, chip->rate_code_mask, code, NULL))
        return TRUE;
    if (!lsm_parse_number(text, "Hz", &hz, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a frame rate such as 50Hz%s%s", text,
                        takes_code ? ", or an FR code from 0 to " : "",
                        takes_code ? lsm_number(chip->rate_code_mask, 0).text : "");
    if (!lsm_chip_nearest_rate(chip, panel, hz, code))
        return lsm_fail(error, LSM_ERROR_INPUT, "no frame rate of the %s is known in Hz; give its code",
                        chip->title);

    double nearest = lsm_chip_rate(chip, panel, *code).hz;
    if (fabs(nearest - hz) > tolerance * hz)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "the %s has no known frame rate of %s Hz; the nearest is %s Hz", chip->title,
                        lsm_number(hz, 2).text, lsm_number(nearest, 2).text);
    return TRUE;
}

static gboolean parse(const LsmWaveform *wf, LsmField field, const char *text, guint *code, GError **error)
{
    const LsmEpdChip *chip = wf->chip;
    guint most = lsm_waveform_max_code(wf, field);
    gboolean on = FALSE;

    switch (field.kind) {
    case LSM_FIELD_LEVEL:
        return parse_level(chip, field.lut, text, code, error);
    case LSM_FIELD_STATE_REPEAT:
    case LSM_FIELD_GROUP_REPEAT:
        return parse_code(text, chip->min_runs, chip->max_runs, code, error);
    case LSM_FIELD_RATE:
        return lsm_rate_parse(chip, NULL, text, code, error);
    case LSM_FIELD_XON:
        if (!lsm_parse_boolean(text, &on, error))
            return FALSE;
        *code = on;
        return TRUE;
    case LSM_FIELD_RESERVED:
        return parse_code(text, 0, 255, code, error) &&
               (!(*code & ~most) ||
                lsm_fail(error, LSM_ERROR_INPUT, "only the bits 0x%02X are reserved", most));
    case LSM_FIELD_FRAMES:
        return parse_code(text, 0, most, code, error);
    default:
        if (field.kind == LSM_FIELD_REGISTER && lsm_register_is_rail(field.index))
            return lsm_rail_parse(chip, field.index, text, code, error);
        if (field.kind == LSM_FIELD_REGISTER && chip->family->codec->registers[field.index].n_choices)
            return lsm_parse_byte(text, code, error);
        return parse_code(text, 0, most, code, error);
    }
}

gboolean lsm_value_parse(LsmWaveform *wf, LsmField field, const char *text, GError **error)
{
    guint code = 0;

    if (field.kind == LSM_FIELD_REGISTER && g_ascii_strcasecmp(text, "unknown") == 0) {
        lsm_waveform_forget(wf, field.index);
        return TRUE;
    }
    if (!parse(wf, field, text, &code, error)) {
        g_autofree char *title = lsm_field_title(wf->chip, wf->mode, field);

        g_prefix_error(error, "%s: ", title);
        return FALSE;
    }
    lsm_waveform_set(wf, field, code);
    return TRUE;
}
