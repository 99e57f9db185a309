/* The voltages that the SSD12xx's power registers make. VLCD63 feeds the top of both ladders, and VCOM swings
 * between VCOMH and VCOML, which are both derived from it. */
#pragma once

#include "core/base/basis.h"
#include "core/chips/ssd12xx/chips.h"
#include "core/gamma/model.h"

/* With this code in VDV an external resistor sets VCOM's amplitude. The codes after the last are reserved. */
#define LSM_VDV_EXTERNAL 15
#define LSM_VDV_LAST 22

/* Each voltage is NAN where the registers leave it stopped, floating, external or reserved. */
typedef struct {
    double vlcd63, vcomh, vcoml, amplitude;
    /* The most that the booster gives. It is the lower of VRC's level and twice VCI, which is taken to be at
     * its maximum where it is not known. */
    double vcix2;
    guint vcomh_code; /* the code in force, from VCM or from the OTP */
    LsmBasis vcomh_basis;
} LsmSsd12xxPower;

LsmSsd12xxPower lsm_ssd12xx_power(const LsmGamma *gamma);
/* Returns whether VLCD63 runs, and it and VCOM are within their maximums and below their supply. */
gboolean lsm_ssd12xx_power_is_safe(const LsmGamma *gamma);
/* Returns a static phrase that says why the voltage across the crystal is not known, or NULL where it is. */
const char *lsm_ssd12xx_why_unknown(const LsmGamma *gamma);

/* Stores in `words` one value of VRH's register for each VLCD63 that the chip can make, with the design's
 * other bits, and returns how many there are. */
#define LSM_SSD12XX_MAX_VLCD63 32
guint lsm_ssd12xx_vlcd63_words(const LsmGamma *gamma, guint16 words[LSM_SSD12XX_MAX_VLCD63]);

/* These set the codes that come nearest to `volts`. The last two also set nOTP and VCOMG, so that the codes
 * take effect. Where VLCD63 is stopped they return FALSE, set `error` and change nothing. */
gboolean lsm_ssd12xx_choose_vlcd63(LsmGamma *gamma, double volts, GError **error);
gboolean lsm_ssd12xx_choose_vcomh(LsmGamma *gamma, double volts, GError **error);
gboolean lsm_ssd12xx_choose_amplitude(LsmGamma *gamma, double volts, GError **error);

/* Returns the safe VCM that, with nOTP = 1, brings the middle of the residual DC nearest to `goal` volts. */
guint lsm_ssd12xx_trimmed_vcm(const LsmGamma *gamma, double goal);
