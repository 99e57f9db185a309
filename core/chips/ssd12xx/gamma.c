/* Fills in the SSD12xx's gamma model. */
#include "core/chips/ssd12xx/gamma.h"

#include "core/chips/ssd12xx/check.h"
#include "core/chips/ssd12xx/fbtft.h"
#include "core/chips/ssd12xx/fit.h"
#include "core/chips/ssd12xx/ladder.h"
#include "core/chips/ssd12xx/power.h"
#include "core/chips/ssd12xx/report.h"
#include "core/chips/ssd12xx/symmetry.h"

static double vlcd63(const LsmGamma *gamma)
{
    return lsm_ssd12xx_power(gamma).vlcd63;
}

static double vcomh(const LsmGamma *gamma)
{
    return lsm_ssd12xx_power(gamma).vcomh;
}

static double vcoml(const LsmGamma *gamma)
{
    return lsm_ssd12xx_power(gamma).vcoml;
}

static double amplitude(const LsmGamma *gamma)
{
    return lsm_ssd12xx_power(gamma).amplitude;
}

/* The datasheets do not say which ladder serves which half of VCOM's swing. By convention, the positive one
 * is assumed to serve the half in which VCOM is low. */
static void common(const LsmGamma *gamma, double volts[LSM_POLARITIES])
{
    LsmSsd12xxPower power = lsm_ssd12xx_power(gamma);
    volts[LSM_POSITIVE] = power.vcoml;
    volts[LSM_NEGATIVE] = power.vcomh;
}

static LsmBasis basis(const LsmGamma *gamma)
{
    return lsm_ssd12xx_power(gamma).vcomh_basis;
}

static gboolean suits_normally_white(const LsmGamma *gamma)
{
    return lsm_gamma_field(gamma, LSM_SSD12XX_REV) == 1;
}

static void trim(LsmGamma *gamma, double goal)
{
    lsm_gamma_set_field(gamma, LSM_SSD12XX_VCM, lsm_ssd12xx_trimmed_vcm(gamma, goal));
    lsm_gamma_set_field(gamma, LSM_SSD12XX_NOTP, 1);
}

static const LsmTftRail rails[] = {
    {.key = "vlcd63",
     .title = "VLCD63",
     .kind = LSM_TFT_RAIL_LADDER,
     .volts = vlcd63,
     .choose = lsm_ssd12xx_choose_vlcd63},
    {.key = "vcomh",
     .title = "VCOMH",
     .kind = LSM_TFT_RAIL_COMMON,
     .volts = vcomh,
     .choose = lsm_ssd12xx_choose_vcomh,
     .remark = lsm_ssd12xx_describe_vcomh},
    {.key = "vcoml", .title = "VCOML", .kind = LSM_TFT_RAIL_COMMON, .volts = vcoml},
    {.key = "vcom-amplitude",
     .title = "VCOM amplitude",
     .kind = LSM_TFT_RAIL_SWING,
     .volts = amplitude,
     .choose = lsm_ssd12xx_choose_amplitude},
    {.key = NULL},
};

static const LsmTftSetting settings[] = {
    [LSM_SSD12XX_OTP_BITS] = {.key = "otp",
                              .title = "VCOM OTP bits",
                              .help = "What the chip’s OTP holds: 0 while it is blank",
                              .max = LSM_SSD12XX_VCM_MAX},
    {.key = NULL},
};

static const LsmTftFreedom freedoms[] = {
    {.key = "vlcd63", .menu_label = "V_LCD63", .moves_levels = TRUE},
    {.key = "vdv", .menu_label = "VCOM _Amplitude"},
    {.key = "vcm", .menu_label = "VCOM_H"},
    {.key = NULL},
};

const LsmGammaModel lsm_ssd12xx_gamma = {
    .levels = lsm_ssd12xx_levels,
    .level_of = lsm_ssd12xx_level_of,
    .common = common,
    .why_unknown = lsm_ssd12xx_why_unknown,
    .basis = basis,
    .rails = rails,
    /* A little below 0 V is noise in a target that was measured. The top is far above any VLCD63, yet low
     * enough to catch a table in millivolts. */
    .lowest_level = -1,
    .highest_level = 10,

    .taps = lsm_ssd12xx_taps,
    .n_taps = LSM_TAPS,
    .settings = settings,
    .inversion = {.key = "rev",
                  .title = "REV",
                  .white_code = 1,
                  .suits_normally_white = suits_normally_white},
    .trim = {.field = LSM_SSD12XX_VCM,
             .rail = "VCOMH",
             .button_label = "Trim VCOM_H for No Flicker",
             .apply = trim,
             .enable = "notp=1"},
    .mirror = lsm_ssd12xx_mirror,

    .check = lsm_ssd12xx_check,

    .freedoms = freedoms,
    .fit_volts = lsm_ssd12xx_fit_volts,
    .fit_gamma = lsm_ssd12xx_fit_gamma,
    .retarget = lsm_ssd12xx_retarget,

    .describe_field = lsm_ssd12xx_describe_field,
    .report_supplies = lsm_ssd12xx_report_supplies,
    .report_vcom = lsm_ssd12xx_report_vcom,
    .report_otp = lsm_ssd12xx_report_otp,
    .describe_otp = lsm_ssd12xx_describe_otp,

    .fbtft = &lsm_ssd12xx_fbtft,
    .wording =
        {
            .keys_help = "  r30    a register's word, such as 0x0707\n"
                         "  pkp0…pkp5 prp0 prp1 vrp0 vrp1    the positive ladder's codes; pkn, prn and vrn "
                         "are the negative's\n"
                         "  vrh v63sh vrc vcomg vdv notp vcm vcmr rev    the power codes\n"
                         "  vlcd63 vcomh vcom-amplitude    volts\n"
                         "  otp=BITS    what the VCOM OTP holds\n",
            .ladder_keys = "pkp0…5, prp0…1, vrp0…1, pkn0…5, prn0…1, vrn0…1",
            .level_range = "both polarities run from VLCD63 down to 0 V",
            .crushed_advice = "fit the registers, with VLCD63 and VDV free if that is not enough",
            .drive_key = "vdv",
            .drive_advice = "raise VCOM's amplitude, or narrow the ladders",
            .stray_title = "amplitude at another chip's address",
        },
};
