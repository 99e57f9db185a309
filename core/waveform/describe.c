/* Puts registers, frame rates and durations into words, each with how it is known. */
#include "core/waveform/describe.h"

#include "core/waveform/codec.h"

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

char *lsm_describe_lut_commands(const LsmWaveform *wf)
{
    LsmLutCommand commands[LSM_MAX_LUT_COMMANDS];
    guint count = wf->chip->family->codec->lut_commands(wf->chip, wf->mode, commands);

    if (count == 1)
        return g_strdup_printf("command %02Xh", commands[0].command);
    return g_strdup_printf("commands %02Xh to %02Xh", commands[0].command, commands[count - 1].command);
}

char *lsm_describe_rate_code(const LsmEpdChip *chip, guint code)
{
    const LsmRegisterInfo *registers = chip->family->codec->registers;

    if (chip->rate_kind != LSM_RATE_BY_REGISTERS)
        return g_strdup_printf("FR %u", code);
    if (!lsm_chip_has_two_rate_registers(chip))
        return g_strdup_printf("0x%02X = 0x%02X", registers[chip->rate_registers[0]].command, code);
    return g_strdup_printf("0x%02X = 0x%02X, 0x%02X = 0x%02X", registers[chip->rate_registers[0]].command,
                           code >> 8, registers[chip->rate_registers[1]].command, code & 0xFF);
}
