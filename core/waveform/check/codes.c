/* The rules about codes and voltages: undefined-code, unknown-rate, voltage-limit, and those of the family.
 */
#include "core/base/number.h"
#include "core/waveform/check/rules.h"
#include "core/waveform/codec.h"

#include <math.h>

/* Finds the first phase of a LUT that has this level, and that runs or does not run as `runs` says. */
static gboolean find_level(const LsmWaveform *wf, guint lut, LsmLevel level, gboolean runs, LsmField *field)
{
    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        LsmGroup share = lsm_waveform_group(wf, lut, group);

        for (guint phase = 0; phase < LSM_MAX_PHASES; phase++) {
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

    if (rail == LSM_REG_VGH || rail == LSM_REG_VCOM)
        return check->totals.frames > 0;
    for (LsmLevel level = LSM_LEVEL_VSH1; level <= LSM_LEVEL_VSH2; level++) {
        /* Level 3 of the VCOM LUT is not VSH2. */
        guint luts = level == LSM_LEVEL_VSH2 ? LSM_PIXEL_LUTS : LSM_LUTS;

        for (guint lut = 0; lut < luts && lsm_level_rail(check->wf->chip, level) == rail; lut++) {
            if (find_level(check->wf, lut, level, TRUE, &field))
                return TRUE;
        }
    }
    return FALSE;
}

static void check_rail_code(const LsmCheck *check, LsmRegister rail)
{
    const LsmEpdChip *chip = check->wf->chip;
    const char *title = lsm_register_title(chip, rail);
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
            "set the level to %s, %s or %s", lsm_level_name(check->wf->chip, LSM_LUT_VCOM, LSM_LEVEL_VSS),
            lsm_level_name(check->wf->chip, LSM_LUT_VCOM, LSM_LEVEL_VSH1),
            lsm_level_name(check->wf->chip, LSM_LUT_VCOM, LSM_LEVEL_VSL));
}

static void report_unknown_rate(const LsmCheck *check, LsmField field)
{
    const LsmEpdChip *chip = check->wf->chip;
    /* Where the datasheet lists the rates, a code that it leaves out is undefined, not just unknown. */
    gboolean undefined = lsm_chip_best_rate_basis(chip) == LSM_BASIS_DATASHEET;
    LsmFinding *finding = lsm_check_report(
        check, undefined ? "undefined-code" : "unknown-rate",
        undefined ? LSM_SEVERITY_ERROR : LSM_SEVERITY_NOTE, field,
        "%s code %u %s on the %s, so the length of a frame is not known and balance is judged in frames",
        field.kind == LSM_FIELD_REGISTER ? lsm_register_title(chip, field.index) : "frame rate",
        lsm_waveform_get(check->wf, field), undefined ? "is not defined" : "has no published rate",
        chip->title);

    lsm_finding_advise(
        finding,
        "choose a code whose rate is known, or measure this one and enter it among the panel's rates");
}

static void check_rates(const LsmCheck *check)
{
    const LsmWaveform *wf = check->wf;

    for (guint group = 0; group < lsm_waveform_groups(wf); group++) {
        LsmField field = lsm_chip_rate_field(wf->chip, group);
        LsmRate rate = lsm_waveform_rate(wf, check->panel, group);

        if (!lsm_group_runs(wf, group) ||
            (field.kind == LSM_FIELD_REGISTER && !lsm_waveform_knows(wf, field.index)))
            continue;
        if (isnan(rate.hz)) {
            report_unknown_rate(check, field);
            return;
        }
        if (rate.undocumented) {
            lsm_finding_advise(
                lsm_check_report(check, "undefined-code", LSM_SEVERITY_NOTE, field,
                                 "frame rate code %u is in no datasheet; on one panel with an %s "
                                 "it has been timed at %s Hz",
                                 lsm_waveform_get(wf, field), wf->chip->title, lsm_pretty(rate.hz, 1).text),
                "measure it on your panel, or choose a listed rate");
            return;
        }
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

static void check_limit(const LsmCheck *check, LsmLevel level)
{
    LsmRegister rail = lsm_level_rail(check->wf->chip, level);
    const char *title = lsm_register_title(check->wf->chip, rail);
    double limit = check->panel->max_source_volts, volts = lsm_level_volts(check->wf, level);
    gboolean known = lsm_waveform_knows(check->wf, rail), used = uses_rail(check, rail);

    if (limit <= 0 || !(fabs(volts) > limit + 1e-6) || (!known && !used))
        return;

    LsmSeverity severity = known && used ? LSM_SEVERITY_ERROR : LSM_SEVERITY_WARNING;
    lsm_finding_advise(
        lsm_check_report(check, "voltage-limit", severity, LSM_REGISTER_FIELD(rail),
                         "%s is %s V%s, past the panel's limit of ±%s V; %s", title,
                         lsm_pretty(volts, 2).text, known ? "" : " at power-on and the table does not set it",
                         lsm_pretty(limit, 2).text,
                         used ? "that can damage the ink and the transistors for good"
                              : "no phase uses it yet, but one that did could damage the panel"),
        "set %s within the limit, and lengthen its phases to keep the drive", title);
}

void lsm_check_codes(const LsmCheck *check)
{
    const LsmWaveformCodec *codec = check->wf->chip->family->codec;

    if (codec->check)
        codec->check(check->wf, check->findings);
    for (LsmLevel level = LSM_LEVEL_VSH1; level <= LSM_LEVEL_VSH2; level++)
        check_limit(check, level);
    for (LsmRegister reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (lsm_register_is_rail(reg) && lsm_waveform_knows(check->wf, reg))
            check_rail_code(check, reg);
    }
    check_vcom_level(check);
    check_rates(check);
    check_reserved(check);
}
