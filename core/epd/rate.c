/* Converts between frame rate codes and rates in Hz. */
#include "core/epd/timing.h"

#include <math.h>

#define MAX_DUMMY_LINES 127
#define SAME_HZ 0.001

static const LsmRate unknown = {NAN, LSM_BASIS_UNKNOWN};

guint lsm_waveform_rate_code(const LsmWaveform *wf, guint group)
{
    if (wf->chip->rate_kind == LSM_RATE_BY_LINE_TIME)
        return lsm_waveform_register(wf, LSM_REG_DUMMY_LINES) << 8 |
               lsm_waveform_register(wf, LSM_REG_GATE_WIDTH);
    return lsm_waveform_get(wf, (LsmField){LSM_FIELD_RATE, 0, group, 0});
}

void lsm_waveform_set_rate_code(LsmWaveform *wf, guint group, guint code)
{
    if (wf->chip->rate_kind == LSM_RATE_BY_LINE_TIME) {
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_DUMMY_LINES), code >> 8);
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_GATE_WIDTH), code & 0xFF);
    } else {
        lsm_waveform_set(wf, (LsmField){LSM_FIELD_RATE, 0, group, 0}, code);
    }
}

/* The line times are fitted to the two tables under the SSD1675A's command 0x3B, within 0.6%. */
static LsmRate line_time_rate(const LsmEpdChip *chip, guint gates, guint dummy_lines, guint width)
{
    static const guint8 microseconds[] = {0, 0, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158};

    if (width >= G_N_ELEMENTS(microseconds) || !microseconds[width] || dummy_lines > MAX_DUMMY_LINES ||
        chip->line_time_basis == LSM_BASIS_UNKNOWN)
        return unknown;
    return (LsmRate){1e6 / ((gates + dummy_lines) * microseconds[width]), chip->line_time_basis};
}

LsmRate lsm_chip_rate(const LsmEpdChip *chip, const LsmPanel *panel, guint code)
{
    for (guint i = 0; panel && i < panel->n_rates; i++) {
        if (panel->rates[i].code == code)
            return (LsmRate){panel->rates[i].hz, LSM_BASIS_MEASURED};
    }
    if (chip->rate_kind == LSM_RATE_BY_LINE_TIME)
        return line_time_rate(chip, panel ? panel->height : chip->gates, code >> 8, code & 0xFF);
    return chip->rates && code < 16 ? chip->rates[code] : unknown;
}

LsmRate lsm_waveform_rate(const LsmWaveform *wf, const LsmPanel *panel, guint group)
{
    LsmRate rate = lsm_chip_rate(wf->chip, panel, lsm_waveform_rate_code(wf, group));

    if (wf->chip->rate_kind == LSM_RATE_BY_LINE_TIME &&
        !(lsm_waveform_knows(wf, LSM_REG_DUMMY_LINES) && lsm_waveform_knows(wf, LSM_REG_GATE_WIDTH)))
        rate.basis = MAX(rate.basis, LSM_BASIS_ASSUMED);
    return rate;
}

/* Whether a code has been timed on a panel although no datasheet lists it. That is FR 0, and on a chip whose
 * datasheet has a table, whatever the table omits. */
static gboolean is_undocumented(const LsmEpdChip *chip, guint code, LsmRate rate)
{
    if (!chip->rates || rate.basis != LSM_BASIS_DERIVED)
        return FALSE;
    return code == 0 || chip->rates[1].basis == LSM_BASIS_DATASHEET;
}

gboolean lsm_chip_nearest_rate(const LsmEpdChip *chip, const LsmPanel *panel, double hz, guint *code)
{
    guint most_dummy_lines = chip->rate_kind == LSM_RATE_BY_LINE_TIME ? MAX_DUMMY_LINES : 0;
    double best = INFINITY;

    for (guint high = 0; high <= most_dummy_lines; high++) {
        for (guint low = 0; low < 16; low++) {
            LsmRate rate = lsm_chip_rate(chip, panel, high << 8 | low);
            double distance = fabs(rate.hz - hz);

            /* An undocumented code is chosen only when its very rate is asked for. */
            if (is_undocumented(chip, low, rate) && distance > SAME_HZ)
                continue;
            if (distance < best) {
                best = distance;
                *code = high << 8 | low;
            }
        }
    }
    return isfinite(best);
}
