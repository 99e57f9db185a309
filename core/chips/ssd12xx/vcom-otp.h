/* The arithmetic of the SSD12xx's VCOM OTP, from section 21 of the SSD1283A's datasheet. With nOTP = 0,
 * VCOMH's code is VCMR XOR the six bits of the OTP. The SSD1298 has no VCMR, which then counts as 0. */
#pragma once

#include "core/chips/ssd12xx/chips.h"
#include "core/gamma/design.h"

/* Returns the code that VCOMH has with nOTP = 0. An OTP that is not known is taken to be blank. */
guint lsm_ssd12xx_otp_code(const LsmGamma *gamma);
/* Returns whether that code follows from the datasheet and from known bits, rather than being assumed. */
gboolean lsm_ssd12xx_otp_is_known(const LsmGamma *gamma);
/* Returns the bits that firing the OTP programs while VCM and VCMR hold these codes. */
guint lsm_ssd12xx_otp_bits(guint vcm, guint vcmr);

typedef struct {
    guint code;          /* the wanted code, which is the design's VCM */
    guint bits;          /* what the OTP must hold for it */
    gboolean needed;     /* FALSE where the chip gives that code already */
    gboolean possible;   /* FALSE where the OTP has been fired, as it fires only once */
    int vcmr_instead;    /* the VCMR that gives the code without a burn, or -1 on a chip without VCMR */
    gboolean needs_vcmr; /* firmware must write the design's VCMR at every power-up */
} LsmVcomOtp;

/* Returns what burning the design's VCM would take. An OTP that is not known is taken to be blank. */
LsmVcomOtp lsm_ssd12xx_otp_plan(const LsmGamma *gamma);
/* Returns the same as a phrase, which the caller frees. */
char *lsm_ssd12xx_otp_describe(const LsmGamma *gamma);
