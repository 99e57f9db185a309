/* Converts between frame rate codes and rates in Hz. A rate that the user has measured comes first. */
#include "core/waveform/rate.h"

#include "core/waveform/codec.h"

#include <math.h>

#define SAME_HZ 0.001

gboolean lsm_chip_has_two_rate_registers(const LsmEpdChip *chip)
{
    return chip->rate_code_mask > 0xFF;
}

static guint count_rate_registers(const LsmEpdChip *chip)
{
    if (chip->rate_kind != LSM_RATE_BY_REGISTERS)
        return 0;
    return lsm_chip_has_two_rate_registers(chip) ? 2 : 1;
}

gboolean lsm_chip_register_sets_rate(const LsmEpdChip *chip, LsmRegister reg)
{
    for (guint i = 0; i < count_rate_registers(chip); i++) {
        if (chip->rate_registers[i] == reg)
            return TRUE;
    }
    return FALSE;
}

guint lsm_chip_next_rate_code(const LsmEpdChip *chip, guint code)
{
    return (code - chip->rate_code_mask) & chip->rate_code_mask;
}

LsmField lsm_chip_rate_field(const LsmEpdChip *chip, guint group)
{
    guint count = count_rate_registers(chip);

    return count ? LSM_REGISTER_FIELD(chip->rate_registers[count - 1])
                 : (LsmField){.kind = LSM_FIELD_RATE, .group = group};
}

guint lsm_waveform_rate_code(const LsmWaveform *wf, guint group)
{
    guint code = 0;

    if (wf->chip->rate_kind != LSM_RATE_BY_REGISTERS)
        return lsm_waveform_get(wf, lsm_chip_rate_field(wf->chip, group));
    for (guint i = 0; i < count_rate_registers(wf->chip); i++)
        code = code << 8 | lsm_waveform_register(wf, wf->chip->rate_registers[i]);
    return code;
}

void lsm_waveform_set_rate_code(LsmWaveform *wf, guint group, guint code)
{
    if (lsm_chip_has_two_rate_registers(wf->chip))
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(wf->chip->rate_registers[0]), code >> 8);
    lsm_waveform_set(wf, lsm_chip_rate_field(wf->chip, group), code & 0xFF);
}

LsmRate lsm_chip_rate(const LsmEpdChip *chip, const LsmPanel *panel, guint code)
{
    for (guint i = 0; panel && i < panel->n_rates; i++) {
        if (panel->rates[i].code == code)
            return (LsmRate){.hz = panel->rates[i].hz, .basis = LSM_BASIS_MEASURED};
    }
    return chip->family->codec->rate(chip, panel ? panel->height : chip->gates, code);
}

LsmRate lsm_waveform_rate(const LsmWaveform *wf, const LsmPanel *panel, guint group)
{
    LsmRate rate = lsm_chip_rate(wf->chip, panel, lsm_waveform_rate_code(wf, group));

    for (guint i = 0; i < count_rate_registers(wf->chip); i++) {
        if (!lsm_waveform_knows(wf, wf->chip->rate_registers[i]))
            rate.basis = MAX(rate.basis, LSM_BASIS_ASSUMED);
    }
    return rate;
}

LsmBasis lsm_chip_best_rate_basis(const LsmEpdChip *chip)
{
    LsmBasis best = LSM_BASIS_UNKNOWN;
    guint code = 0;

    do {
        LsmBasis basis = lsm_chip_rate(chip, NULL, code).basis;

        best = MIN(best, basis);
    } while ((code = lsm_chip_next_rate_code(chip, code)));
    return best;
}

gboolean lsm_chip_nearest_rate(const LsmEpdChip *chip, const LsmPanel *panel, double hz, guint *nearest)
{
    double best = INFINITY;
    guint code = 0;

    do {
        LsmRate rate = lsm_chip_rate(chip, panel, code);
        double distance = fabs(rate.hz - hz);

        /* An undocumented code is chosen only when its very rate is asked for. */
        if (distance < best && (!rate.undocumented || distance <= SAME_HZ)) {
            best = distance;
            *nearest = code;
        }
    } while ((code = lsm_chip_next_rate_code(chip, code)));
    return isfinite(best);
}
