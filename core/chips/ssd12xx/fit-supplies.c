/* Lists the settings of VLCD63 and VDV that a fit may try. */
#include "core/chips/ssd12xx/fit.h"

#include "core/chips/ssd12xx/power.h"

#include <math.h>

static gboolean keeps_locks(const LsmGamma *trial, const LsmGamma *gamma)
{
    for (guint field = LSM_SSD12XX_LADDER_FIELDS; field < LSM_SSD12XX_FIELDS; field++)
        if (lsm_gamma_is_locked(gamma, field) &&
            lsm_gamma_field(trial, field) != lsm_gamma_field(gamma, field))
            return FALSE;
    return TRUE;
}

static void offer(GArray *supplies, const LsmGamma *trial, const LsmGamma *gamma)
{
    if (!lsm_gamma_same_registers(trial, gamma) && keeps_locks(trial, gamma) &&
        lsm_ssd12xx_power_is_safe(trial))
        g_array_append_vals(supplies, trial, 1);
}

GArray *lsm_ssd12xx_fit_supplies(const LsmGamma *gamma, guint freedom)
{
    GArray *supplies = g_array_new(FALSE, FALSE, sizeof(LsmGamma));
    if (!isnan(lsm_ssd12xx_power(gamma).vlcd63))
        g_array_append_vals(supplies, gamma, 1);

    guint slot = gamma->chip->fields[LSM_SSD12XX_VRH].slot;
    guint16 words[LSM_SSD12XX_MAX_VLCD63] = {lsm_gamma_word(gamma, slot)};
    guint count = freedom & LSM_FREE_VLCD63 ? lsm_ssd12xx_vlcd63_words(gamma, words) : 1;
    for (guint i = 0; i < count; i++) {
        LsmGamma trial = *gamma;
        if (words[i] != lsm_gamma_word(gamma, slot))
            lsm_gamma_set_word(&trial, slot, words[i]);
        if (!(freedom & LSM_FREE_VDV)) {
            offer(supplies, &trial, gamma);
            continue;
        }
        for (guint vdv = 0; vdv <= LSM_VDV_LAST; vdv++) {
            lsm_gamma_set_field(&trial, LSM_SSD12XX_VDV, vdv);
            if (vdv != LSM_VDV_EXTERNAL)
                offer(supplies, &trial, gamma);
        }
    }
    return supplies;
}
