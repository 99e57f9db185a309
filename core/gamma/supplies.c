#include "core/gamma/supplies.h"

#include "core/gamma/power.h"

#include <math.h>
#include <string.h>

static gboolean keeps_locks(const LsmGamma *trial, const LsmGamma *gamma)
{
    for (LsmTftField field = LSM_TFT_LADDER_FIELDS; field < LSM_TFT_FIELDS; field++)
        if (lsm_gamma_is_locked(gamma, field) &&
            lsm_gamma_field(trial, field) != lsm_gamma_field(gamma, field))
            return FALSE;
    return TRUE;
}

static void offer(GArray *supplies, const LsmGamma *trial, const LsmGamma *gamma)
{
    if (memcmp(trial->words, gamma->words, sizeof gamma->words) != 0 && keeps_locks(trial, gamma) &&
        lsm_tft_power_is_safe(trial))
        g_array_append_vals(supplies, trial, 1);
}

GArray *lsm_fit_supplies(const LsmGamma *gamma, guint freedom)
{
    GArray *supplies = g_array_new(FALSE, FALSE, sizeof(LsmGamma));
    if (!isnan(lsm_tft_power(gamma).vlcd63))
        g_array_append_vals(supplies, gamma, 1);

    guint slot = lsm_tft_bits(gamma->chip, LSM_TFT_VRH).slot;
    guint16 words[LSM_TFT_MAX_VLCD63] = {gamma->words[slot]};
    guint count = freedom & LSM_FREE_VLCD63 ? lsm_tft_vlcd63_words(gamma, words) : 1;
    for (guint i = 0; i < count; i++) {
        LsmGamma trial = *gamma;
        if (words[i] != gamma->words[slot])
            lsm_gamma_set_word(&trial, slot, words[i]);
        if (!(freedom & LSM_FREE_VDV)) {
            offer(supplies, &trial, gamma);
            continue;
        }
        for (guint vdv = 0; vdv <= LSM_VDV_LAST; vdv++) {
            lsm_gamma_set_field(&trial, LSM_TFT_VDV, vdv);
            if (vdv != LSM_VDV_EXTERNAL)
                offer(supplies, &trial, gamma);
        }
    }
    return supplies;
}
