/* Checks the SSD12xx's registers and supplies against its datasheet. */
#include "core/chips/ssd12xx/check.h"

#include "core/base/finding.h"
#include "core/base/number.h"
#include "core/chips/ssd12xx/ladder.h"
#include "core/chips/ssd12xx/power.h"

#include <math.h>

#define VOLTS(value) lsm_pretty(value, 2).text

static void check_reserved_bits(const LsmGamma *gamma, GPtrArray *findings)
{
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        const LsmTftRegister *reg = &gamma->chip->registers[slot];
        LsmTftValue others = lsm_tft_other_bits(gamma->chip, slot, &gamma->values[slot]);
        guint16 word = lsm_gamma_word(gamma, slot);
        guint16 reserved = lsm_tft_value_to_word(reg, &others) & ~lsm_tft_value_to_word(reg, &reg->unrelated);
        guint16 clean = (word & ~reserved) | lsm_tft_value_to_word(reg, &reg->reserved_ones);
        if (word == clean)
            continue;
        LsmFinding *finding = lsm_findings_add(
            findings, "reserved-bits", LSM_SEVERITY_WARNING, NULL, reg->key,
            "R%02X = 0x%04X differs from the datasheet in the reserved bits 0x%04X; the model ignores them",
            reg->address, word, word ^ clean);
        lsm_finding_advise(finding, "set %s=0x%04X, unless the value is meant for another chip", reg->key,
                           clean);
    }
}

static void check_reserved_codes(const LsmGamma *gamma, GPtrArray *findings)
{
    guint vdv = lsm_gamma_field(gamma, LSM_SSD12XX_VDV), vrc = lsm_gamma_field(gamma, LSM_SSD12XX_VRC);
    if (vdv > LSM_VDV_LAST)
        lsm_finding_advise(lsm_findings_add(findings, "reserved-code", LSM_SEVERITY_ERROR, NULL, "vdv",
                                            "VDV = %u is reserved, so VCOM's amplitude is undefined", vdv),
                           "choose a code up to %d", LSM_VDV_LAST);
    if (lsm_tft_field_max(gamma->chip, LSM_SSD12XX_VRC) > 0 && LSM_SSD12XX_CHIP(gamma->chip)->vcix2[vrc] == 0)
        lsm_finding_advise(lsm_findings_add(findings, "reserved-code", LSM_SEVERITY_ERROR, NULL, "vrc",
                                            "VRC = %u is reserved, so VCIX2 is undefined", vrc),
                           "choose a lower code");
}

static void check_addresses(const LsmGamma *gamma, GPtrArray *findings)
{
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        LsmTftWrite stray = gamma->stray[LSM_SSD12XX_AMPLITUDE_SLOT + polarity];
        if (!stray.address)
            continue;
        const LsmTftRegister *reg = &gamma->chip->registers[LSM_SSD12XX_AMPLITUDE_SLOT + polarity];
        LsmFinding *finding = lsm_findings_add(
            findings, "amplitude-address", LSM_SEVERITY_ERROR, NULL, reg->key,
            "the %s amplitude 0x%04X is written to R%02X, which is another chip's address: the %s has it in "
            "R%02X, and never gets it",
            lsm_polarity_name(polarity), stray.word, stray.address, gamma->chip->title, reg->address);
        lsm_finding_advise(
            finding, "set %s=0x%04X; or, as VR0's step differs too, import it as the other chip and retarget",
            reg->key, stray.word);
    }
}

static void check_unset(const LsmGamma *gamma, GPtrArray *findings)
{
    g_autoptr(GString) ladder = g_string_new(NULL);
    g_autoptr(GString) power = g_string_new(NULL);
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        GString *list = slot < LSM_SSD12XX_GAMMA_REGISTERS ? ladder : power;
        if (!lsm_gamma_is_given(gamma, slot))
            g_string_append_printf(list, "%sR%02X", list->len ? ", " : "",
                                   gamma->chip->registers[slot].address);
    }
    gboolean some_given = (gamma->given & ((1U << LSM_SSD12XX_GAMMA_REGISTERS) - 1)) != 0;
    if (ladder->len)
        lsm_findings_add(
            findings, "register-unset", some_given ? LSM_SEVERITY_WARNING : LSM_SEVERITY_NOTE, NULL, NULL,
            "not set: %s. The datasheet gives the gamma words no power-on value, and 0 is assumed",
            ladder->str);
    if (power->len)
        lsm_findings_add(findings, "register-unset", LSM_SEVERITY_NOTE, NULL, NULL,
                         "not set: %s. The voltages follow from their power-on values", power->str);
}

static void check_vlcd63(const LsmGamma *gamma, const LsmSsd12xxPower *power, GPtrArray *findings)
{
    const LsmSsd12xxLimits *limits = &LSM_SSD12XX_CHIP(gamma->chip)->limits;
    double supply = power->vcix2 - limits->vlcd63_headroom;
    if (isnan(power->vlcd63))
        lsm_finding_advise(lsm_findings_add(findings, "vlcd63-stopped", LSM_SEVERITY_ERROR, NULL, "vrh",
                                            "VRH = %u stops VLCD63, so the ladders have no voltage",
                                            lsm_gamma_field(gamma, LSM_SSD12XX_VRH)),
                           "choose another VRH");
    else if (power->vlcd63 > supply + LSM_VOLTS_SLACK)
        lsm_finding_advise(
            lsm_findings_add(
                findings, "vlcd63-supply", LSM_SEVERITY_ERROR, NULL, "vrh",
                "VLCD63 is set to %s V, but its supply VCIX2 allows %s V at most, so the top levels sag",
                VOLTS(power->vlcd63), VOLTS(supply)),
            "lower VLCD63, or raise VCIX2");
    else if (power->vlcd63 > limits->vlcd63_max + LSM_VOLTS_SLACK)
        lsm_finding_advise(
            lsm_findings_add(
                findings, "vlcd63-supply", LSM_SEVERITY_WARNING, NULL, "vrh",
                "VLCD63 is %s V, above the source drivers' range of %s V, and needs a VCI of %s V or more",
                VOLTS(power->vlcd63), VOLTS(limits->vlcd63_max),
                VOLTS((power->vlcd63 + limits->vlcd63_headroom) / 2)),
            "lower VLCD63");
}

static void check_vcom_limits(const LsmGamma *gamma, const LsmSsd12xxPower *power, GPtrArray *findings)
{
    const LsmSsd12xxLimits *limits = &LSM_SSD12XX_CHIP(gamma->chip)->limits;
    /* Where VCI is not known, each limit takes the VCI that is kindest to it. */
    double low_vci = isnan(gamma->vci) ? gamma->chip->vci_min : gamma->vci,
           high_vci = isnan(gamma->vci) ? gamma->chip->vci_max : gamma->vci;
    const double vcoml_above_vcim = 0.5;
    const struct {
        const char *name, *key;
        double volts, limit;
        int side; /* 1 for a maximum, -1 for a minimum */
        LsmSeverity severity;
        const char *advice;
    } rules[] = {
        {.name = "VCOM's amplitude",
         .key = "vdv",
         .volts = power->amplitude,
         .limit = limits->amplitude_max - 2 * LSM_VOLTS_SLACK,
         .side = 1,
         .severity = LSM_SEVERITY_ERROR,
         .advice = "lower VDV"},
        {.name = "VCOMH",
         .key = "vcm",
         .volts = power->vcomh,
         .limit = fmin(limits->vcomh_max, power->vcix2),
         .side = 1,
         .severity = LSM_SEVERITY_ERROR,
         .advice = "lower VCM"},
        {.name = "VCOMH",
         .key = "vcm",
         .volts = power->vcomh,
         .limit = fmax(limits->vcomh_min, low_vci + limits->vcomh_above_vci),
         .side = -1,
         .severity = LSM_SEVERITY_WARNING,
         .advice = "raise VCM"},
        {.name = "VCOML",
         .key = "vdv",
         .volts = power->vcoml,
         .limit = limits->vcoml_max,
         .side = 1,
         .severity = LSM_SEVERITY_WARNING,
         .advice = "raise VDV or lower VCM"},
        {.name = "VCOML",
         .key = "vdv",
         .volts = power->vcoml,
         .limit = fmax(limits->vcoml_min, vcoml_above_vcim - high_vci),
         .side = -1,
         .severity = LSM_SEVERITY_ERROR,
         .advice = "lower VDV or raise VCM"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(rules); i++)
        if (rules[i].side * (rules[i].volts - rules[i].limit) > LSM_VOLTS_SLACK)
            lsm_finding_advise(lsm_findings_add(findings, "vcom-limit", rules[i].severity, NULL, rules[i].key,
                                                "%s is %s V, %s the datasheet's limit of %s V", rules[i].name,
                                                VOLTS(rules[i].volts), rules[i].side > 0 ? "above" : "below",
                                                VOLTS(rules[i].limit)),
                               "%s, then fit the gamma and trim for flicker again", rules[i].advice);
}

static void check_vcom_source(const LsmGamma *gamma, const LsmSsd12xxPower *power, GPtrArray *findings)
{
    if (!lsm_gamma_field(gamma, LSM_SSD12XX_VCOMG))
        lsm_finding_advise(
            lsm_findings_add(findings, "vcom-undriven", LSM_SEVERITY_WARNING, NULL, "vcomg",
                             "VCOMG = 0 leaves VCOML floating, so the greys cannot be worked out"),
            "set vcomg=1, as the end of the power-up sequence should");
    else if (lsm_gamma_field(gamma, LSM_SSD12XX_VDV) == LSM_VDV_EXTERNAL)
        lsm_findings_add(
            findings, "vcom-undriven", LSM_SEVERITY_NOTE, NULL, "vdv",
            "VDV = 15 takes VCOM's amplitude from an external resistor, so the greys cannot be worked out");

    guint vcm = lsm_gamma_field(gamma, LSM_SSD12XX_VCM);
    if (!lsm_gamma_field(gamma, LSM_SSD12XX_NOTP) && vcm != power->vcomh_code && vcm != 0 &&
        lsm_gamma_is_given(gamma, gamma->chip->fields[LSM_SSD12XX_VCM].slot))
        lsm_finding_advise(lsm_findings_add(findings, "vcm-ignored", LSM_SEVERITY_NOTE, NULL, "notp",
                                            "VCM = %u has no effect while nOTP = 0: the OTP sets VCOMH", vcm),
                           "set notp=1 to use it");
}

/* With no gradient resistor between them, V1 can meet V8, and V55 can meet V62. */
static void check_collapsed_taps(const LsmGamma *gamma, GPtrArray *findings)
{
    LsmLevels levels;
    lsm_ssd12xx_levels(gamma, &levels);
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        for (guint tap = 0; tap < LSM_LAST_TAP; tap++) {
            guint upper = lsm_ssd12xx_taps[tap].level, lower = lsm_ssd12xx_taps[tap + 1].level;
            const double *volts = levels.at[polarity];
            if (!(volts[upper] - volts[lower] < LSM_VOLTS_SLACK))
                continue;
            guint gradient = LSM_SSD12XX_LADDER_FIELD(polarity, tap < LSM_TAPS / 2 ? LSM_PR0 : LSM_PR1);
            LsmFinding *finding = lsm_findings_add(
                findings, "greys-crushed", LSM_SEVERITY_WARNING, NULL, gamma->chip->fields[gradient].key,
                "V%u to V%u of the %s ladder are all %s V: their taps have met", upper, lower,
                lsm_polarity_name(polarity), lsm_pretty(volts[upper], 3).text);
            lsm_finding_advise(finding, "raise %s, or move the two taps apart",
                               gamma->chip->fields[gradient].title);
        }
    }
}

void lsm_ssd12xx_check(const LsmGamma *gamma, GPtrArray *findings)
{
    LsmSsd12xxPower power = lsm_ssd12xx_power(gamma);
    check_addresses(gamma, findings);
    check_reserved_codes(gamma, findings);
    check_reserved_bits(gamma, findings);
    check_vlcd63(gamma, &power, findings);
    check_vcom_limits(gamma, &power, findings);
    check_vcom_source(gamma, &power, findings);
    check_unset(gamma, findings);
    check_collapsed_taps(gamma, findings);
}
