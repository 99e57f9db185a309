#include "core/epd/describe.h"

#include "core/epd/rail.h"

LsmText lsm_describe_register(const LsmWaveform *wf, LsmRegister reg)
{
    return lsm_waveform_knows(wf, reg) ? lsm_describe_code(wf->chip, reg, lsm_waveform_register(wf, reg))
                                       : (LsmText){"unknown"};
}

LsmText lsm_describe_code(const LsmEpdChip *chip, LsmRegister reg, guint8 code)
{
    LsmText out, volts = lsm_pretty(lsm_register_is_rail(reg) ? lsm_rail_volts(chip, reg, code) : 0, 3);

    if (!lsm_register_is_rail(reg))
        g_snprintf(out.text, sizeof out.text, "0x%02X", code);
    else if (lsm_rail_status(chip, reg, code) == LSM_CODE_UNDEFINED)
        g_snprintf(out.text, sizeof out.text, "0x%02X (undefined)", code);
    else if (lsm_rail_status(chip, reg, code) == LSM_CODE_BETWEEN)
        g_snprintf(out.text, sizeof out.text, "%s V (0x%02X, unlisted)", volts.text, code);
    else
        g_snprintf(out.text, sizeof out.text, "%s V", volts.text);
    return out;
}

LsmText lsm_describe_rate(LsmRate rate)
{
    LsmText out = {"an unknown rate"};

    if (rate.basis != LSM_BASIS_UNKNOWN)
        g_snprintf(out.text, sizeof out.text, "%s Hz (%s)", lsm_pretty(rate.hz, 1).text,
                   lsm_basis_name(rate.basis));
    return out;
}

LsmText lsm_describe_duration(const LsmTotals *totals)
{
    LsmText out = {"duration unknown"};

    if (totals->basis != LSM_BASIS_UNKNOWN)
        g_snprintf(out.text, sizeof out.text, "%s (%s)", lsm_pretty_duration(totals->ms).text,
                   lsm_basis_name(totals->basis));
    return out;
}
