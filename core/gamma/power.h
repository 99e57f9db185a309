/* The voltages that the power registers make, and the VCOM OTP's arithmetic. */
#pragma once

#include "core/base/basis.h"
#include "core/gamma/design.h"

/* The range of VCI in both datasheets. */
#define LSM_VCI_MIN 2.5
#define LSM_VCI_MAX 3.6

/* In volts. NAN where the registers leave one stopped, floating, external or reserved. */
typedef struct {
    double vlcd63, vcomh, vcoml, amplitude;
    /* The most that the booster gives: VRC's level and twice VCI, or twice the highest VCI if not known. */
    double vcix2;
    guint vcomh_code;
    LsmBasis vcomh_basis;
} LsmTftPower;

/* Absorbs rounding where a voltage lands on a limit. */
#define LSM_VOLTS_SLACK 1e-9

#define LSM_VDV_EXTERNAL 15
#define LSM_VDV_LAST 22

LsmTftPower lsm_tft_power(const LsmGamma *gamma);
/* Whether VLCD63 runs, and it and VCOM are within their maximums and below their supply. */
gboolean lsm_tft_power_is_safe(const LsmGamma *gamma);
/* Why the voltage across the crystal cannot be worked out, or NULL where it can. */
const char *lsm_tft_power_gap(const LsmGamma *gamma);

/* Every setting of VRH and V63SH that gives a VLCD63 of its own, as words for their register. */
#define LSM_TFT_MAX_VLCD63 32
guint lsm_tft_vlcd63_words(const LsmGamma *gamma, guint16 words[LSM_TFT_MAX_VLCD63]);

/* Set the codes that come nearest. The last two need a running VLCD63, and set nOTP and VCOMG. */
void lsm_tft_choose_vlcd63(LsmGamma *gamma, double volts);
void lsm_tft_choose_vcomh(LsmGamma *gamma, double volts);
void lsm_tft_choose_amplitude(LsmGamma *gamma, double volts);

/* SSD1283A section 21. VCOMH's code at power-on, with nOTP = 0: */
guint lsm_vcom_otp_code(guint vcmr, guint otp);
/* and the bits that firing the OTP programs, with the wanted code in VCM. */
guint lsm_vcom_otp_bits(guint vcm, guint vcmr);

typedef struct {
    guint code;          /* the one wanted: VCM */
    guint bits;          /* what the OTP must hold for it */
    gboolean needed;     /* FALSE where the chip gives that code already */
    gboolean possible;   /* FALSE where the OTP has been fired: it fires once */
    int vcmr_instead;    /* the VCMR that gives the code without a burn, or -1 on a chip without VCMR */
    gboolean needs_vcmr; /* firmware must write the design's VCMR at every power-up */
} LsmVcomOtp;

/* What burning the design's VCM would take. An OTP that is not known is taken to be blank. */
LsmVcomOtp lsm_vcom_otp_plan(const LsmGamma *gamma);
/* The same in a sentence. */
char *lsm_vcom_otp_describe(const LsmGamma *gamma);
