/* undefined-code, unknown-rate, vsh-order and voltage-limit. */
#include "core/base/number.h"
#include "core/epd/check/rules.h"
#include "core/epd/rail.h"

#include <math.h>

#define RATE_CODES 16
/* Command 0x3F: end normally, or keep the source level until the power goes off. */
#define EOPT_NORMAL 0x22
#define EOPT_KEEP 0x07

static const LsmRegister source_rails[] = {
    [LSM_LEVEL_VSH1] = LSM_REG_VSH1,
    [LSM_LEVEL_VSL] = LSM_REG_VSL,
    [LSM_LEVEL_VSH2] = LSM_REG_VSH2,
};

/* The first phase of a LUT that has this level and does, or does not, run. */
static gboolean find_level(const LsmWaveform *wf, guint lut, LsmLevel level, gboolean runs, LsmField *field)
{
    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        LsmGroup share = lsm_waveform_group(wf, lut, group);

        for (guint phase = 0; phase < LSM_PHASES; phase++) {
            if (share.level[phase] == level && (lsm_group_phase_frames(&share, phase) > 0) == runs) {
                *field = (LsmField){LSM_FIELD_LEVEL, lut, group, phase};
                return TRUE;
            }
        }
    }
    return FALSE;
}

static gboolean uses_rail(const LsmCheck *check, LsmRegister rail)
{
    LsmField field;

    for (LsmLevel level = LSM_LEVEL_VSH1; level <= LSM_LEVEL_VSH2; level++) {
        if (source_rails[level] != rail)
            continue;
        /* Level 3 of the VCOM LUT is not VSH2. */
        for (guint lut = 0; lut < (level == LSM_LEVEL_VSH2 ? LSM_PIXEL_LUTS : LSM_LUTS); lut++) {
            if (find_level(check->wf, lut, level, TRUE, &field))
                return TRUE;
        }
        return FALSE;
    }
    return check->totals.frames > 0;
}

static void check_rail_code(const LsmCheck *check, LsmRegister rail)
{
    const LsmEpdChip *chip = check->wf->chip;
    const char *title = lsm_register_title(rail);
    guint8 code = lsm_waveform_register(check->wf, rail);
    LsmCodeStatus status = lsm_rail_status(chip, rail, code);
    LsmField field = LSM_REGISTER_FIELD(rail);

    if (status == LSM_CODE_BETWEEN) {
        double volts = lsm_rail_volts(chip, rail, code);

        lsm_finding_advise(
            lsm_check_report(check, "undefined-code", LSM_SEVERITY_NOTE, field,
                             "%s code 0x%02X is not in the datasheet's list; its formula gives "
                             "%s V, which the chip is not promised to make",
                             title, code, lsm_pretty(volts, 3).text),
            "keep it if it is the panel vendor's; the nearest listed value is %s V",
            lsm_pretty(lsm_rail_volts(chip, rail, lsm_rail_nearest(chip, rail, volts)), 3).text);
    } else if (status == LSM_CODE_UNDEFINED && uses_rail(check, rail)) {
        lsm_finding_advise(lsm_check_report(check, "undefined-code", LSM_SEVERITY_ERROR, field,
                                            "%s code 0x%02X is not defined on the %s, and the waveform uses "
                                            "that rail; nobody can say what voltage the panel gets",
                                            title, code, chip->title),
                           "set %s to a listed voltage, or check that the table is meant for this chip",
                           title);
    } else if (status == LSM_CODE_UNDEFINED) {
        lsm_finding_advise(lsm_check_report(check, "undefined-code", LSM_SEVERITY_NOTE, field,
                                            "%s code 0x%02X is not defined on the %s; that is harmless while "
                                            "no phase uses the rail",
                                            title, code, chip->title),
                           "set %s to a listed voltage before using it", title);
    }
}

static void check_end_option(const LsmCheck *check)
{
    guint8 code = lsm_waveform_register(check->wf, LSM_REG_EOPT);

    if (!lsm_waveform_knows(check->wf, LSM_REG_EOPT) || code == EOPT_NORMAL || code == EOPT_KEEP ||
        code == check->wf->chip->power_on[LSM_REG_EOPT])
        return;
    lsm_finding_advise(
        lsm_check_report(check, "undefined-code", LSM_SEVERITY_NOTE, LSM_REGISTER_FIELD(LSM_REG_EOPT),
                         "EOPT 0x%02X is not in the datasheet, so what the sources do after the "
                         "last frame is not known",
                         code),
        "keep it if it is the panel vendor's; 0x%02X ends normally", EOPT_NORMAL);
}

static void check_vcom_level(const LsmCheck *check)
{
    LsmField field;

    if (check->wf->chip->vcom_floats)
        return;

    gboolean used = find_level(check->wf, LSM_LUT_VCOM, LSM_LEVEL_VSH2, TRUE, &field);
    if (used || find_level(check->wf, LSM_LUT_VCOM, LSM_LEVEL_VSH2, FALSE, &field))
        lsm_finding_advise(
            lsm_check_report(check, "undefined-code", used ? LSM_SEVERITY_ERROR : LSM_SEVERITY_NOTE, field,
                             "VCOM has level code 3 in group %u phase %c, which the %s does not define; %s",
                             field.group, 'A' + field.index, check->wf->chip->title,
                             used ? "nobody can say what every pixel gets in that phase"
                                  : "that is harmless while the phase runs no frames"),
            "set the level to DCVCOM, VSH1 or VSL");
}

/* Where the datasheet lists the rates, a code that it leaves out is undefined, not just unknown. */
static gboolean lists_rates(const LsmEpdChip *chip)
{
    for (guint code = 0; chip->rates && code < RATE_CODES; code++) {
        if (chip->rates[code].basis == LSM_BASIS_DATASHEET)
            return TRUE;
    }
    return FALSE;
}

static void check_rates(const LsmCheck *check)
{
    const LsmWaveform *wf = check->wf;
    gboolean by_line = wf->chip->rate_kind == LSM_RATE_BY_LINE_TIME;

    if (by_line && !lsm_waveform_knows(wf, LSM_REG_GATE_WIDTH))
        return;
    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        if (!lsm_group_runs(wf, group) || !isnan(lsm_waveform_rate(wf, check->panel, group).hz))
            continue;

        LsmField field =
            by_line ? LSM_REGISTER_FIELD(LSM_REG_GATE_WIDTH) : (LsmField){LSM_FIELD_RATE, 0, group};
        gboolean undefined = lists_rates(wf->chip);
        lsm_finding_advise(
            lsm_check_report(check, undefined ? "undefined-code" : "unknown-rate",
                             undefined ? LSM_SEVERITY_ERROR : LSM_SEVERITY_NOTE, field,
                             "%s code %u %s on the %s, so the length of a frame is not known and balance is "
                             "judged in frames",
                             by_line ? "gate line width" : "frame rate", lsm_waveform_get(wf, field),
                             undefined ? "is not defined" : "has no published rate", wf->chip->title),
            "choose a code whose rate is known, or measure this one and enter it among the panel's rates");
        return;
    }
}

static void check_reserved(const LsmCheck *check)
{
    const LsmWaveform *wf = check->wf;
    g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);

    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i);
        guint offset = field.index;

        if (field.kind != LSM_FIELD_RESERVED || !wf->bytes[offset] || !lsm_waveform_get(wf, field))
            continue;
        lsm_finding_advise(
            lsm_check_report(check, "undefined-code", LSM_SEVERITY_NOTE, field,
                             "byte %u is 0x%02X, with bits set that the %s reserves in mode %u; "
                             "that can mean a table for another mode or chip",
                             offset, wf->bytes[offset], wf->chip->title, wf->mode),
            "check the chip and the mode; the bits are kept as they are");
        return;
    }
}

static void check_order(const LsmCheck *check)
{
    double first = lsm_waveform_volts(check->wf, LSM_REG_VSH1),
           second = lsm_waveform_volts(check->wf, LSM_REG_VSH2);

    if (second > first + 1e-6)
        lsm_finding_advise(
            lsm_check_report(check, "vsh-order", LSM_SEVERITY_ERROR, LSM_REGISTER_FIELD(LSM_REG_VSH2),
                             "VSH2 (%s V) is above VSH1 (%s V); the datasheet requires VSH1 to be "
                             "at least VSH2, and promises neither rail otherwise",
                             lsm_pretty(second, 2).text, lsm_pretty(first, 2).text),
            "lower VSH2, or swap the two rails and their levels");
}

static void check_limit(const LsmCheck *check, LsmLevel level)
{
    LsmRegister rail = source_rails[level];
    double limit = check->panel->max_source_volts, volts = lsm_level_volts(check->wf, level);
    gboolean known = lsm_waveform_knows(check->wf, rail), used = uses_rail(check, rail);

    if (limit <= 0 || !(fabs(volts) > limit + 1e-6) || (!known && !used))
        return;

    LsmSeverity severity = known && used ? LSM_SEVERITY_ERROR : LSM_SEVERITY_WARNING;
    lsm_finding_advise(
        lsm_check_report(check, "voltage-limit", severity, LSM_REGISTER_FIELD(rail),
                         "%s is %s V%s, past the panel's limit of ±%s V; %s", lsm_register_title(rail),
                         lsm_pretty(volts, 2).text, known ? "" : " at power-on and the table does not set it",
                         lsm_pretty(limit, 2).text,
                         used ? "that can damage the ink and the transistors for good"
                              : "no phase uses it yet, but one that did could damage the panel"),
        "set %s within the limit, and lengthen its phases to keep the drive", lsm_register_title(rail));
}

void lsm_check_codes(const LsmCheck *check)
{
    check_order(check);
    for (LsmLevel level = LSM_LEVEL_VSH1; level <= LSM_LEVEL_VSH2; level++)
        check_limit(check, level);
    for (LsmRegister reg = 0; reg < LSM_REG_COUNT; reg++) {
        if (lsm_register_is_rail(reg) && lsm_waveform_knows(check->wf, reg))
            check_rail_code(check, reg);
    }
    check_end_option(check);
    check_vcom_level(check);
    check_rates(check);
    check_reserved(check);
}
