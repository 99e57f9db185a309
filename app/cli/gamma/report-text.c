/* Reports a gamma design as text: its panel, registers, supplies and picture, and a table of the greys. */
#include "app/cli/gamma/report.h"
#include "core/base/number.h"
#include "core/gamma/keys.h"

#include <math.h>
#include <stdio.h>

#define VOLTS(value) lsm_pretty(value, 3).text

static void print_panel(const LsmTftPanel *panel)
{
    g_autofree char *place = lsm_tft_panel_describe(panel);
    printf("\nPanel\n  %s, in %s colours%s\n", place, lsm_colour_depth_names[panel->colours],
           panel->colours == LSM_COLOURS_65K ? ": red and blue are sent with 32 of the 64 levels" : "");
}

static void print_registers(const LsmGamma *gamma)
{
    const LsmTftChip *chip = gamma->chip;
    printf("\nRegisters\n");
    for (guint slot = 0; slot < chip->n_registers; slot++) {
        g_autofree char *fields = lsm_gamma_describe_fields(gamma, slot);
        const LsmTftRegister *reg = &chip->registers[slot];
        g_autofree char *value = lsm_tft_value_format(reg, &gamma->values[slot]);
        printf("  %-3s  %-6s  %-22s  %s%s\n", reg->label, value, reg->title, fields,
               lsm_gamma_is_given(gamma, slot) ? "" : "  (not set)");
    }
    g_autofree char *locks = lsm_gamma_get(gamma, "lock");
    if (locks)
        printf("  locked: %s\n", locks);
}

static void print_supplies(const LsmGamma *gamma)
{
    const LsmGammaModel *model = lsm_gamma_model(gamma);
    printf("\nSupplies\n");
    for (const LsmTftRail *rail = model->rails; rail && rail->key; rail++) {
        g_autofree char *remark = rail->remark ? rail->remark(gamma) : NULL;
        printf("  %-16s %s V%s%s\n", rail->title, VOLTS(rail->volts(gamma)), remark ? ", " : "",
               remark ? remark : "");
    }
    if (!isnan(gamma->vci))
        printf("  VCI              %s V\n", VOLTS(gamma->vci));
    g_autofree char *otp = model->describe_otp ? model->describe_otp(gamma) : NULL;
    if (otp)
        printf("  VCOM OTP         %s\n", otp);
}

void lsm_gamma_print_curve(const LsmCurve *curve)
{
    g_autofree char *text = lsm_curve_describe(curve);
    if (curve->source == LSM_CURVE_GENERIC)
        printf("%s (assumed: it is no real panel's)\n", text);
    else
        printf("%s, %s to %s V, scatter %s L*\n", text, lsm_pretty(curve->low, 2).text,
               lsm_pretty(curve->high, 2).text, lsm_pretty(curve->scatter, 2).text);
}

static void print_picture(const LsmGamma *gamma, const LsmResponse *response)
{
    g_autofree char *target = lsm_target_describe(gamma->target);
    printf("\nPicture (modelled)\n  panel's curve    ");
    lsm_gamma_print_curve(response->curve);
    if (lsm_gamma_why_unknown(gamma)) {
        printf("  not known: %s\n", lsm_gamma_why_unknown(gamma));
        return;
    }
    printf("  effective gamma  %s\n", lsm_pretty(response->effective_gamma, 2).text);
    printf("  contrast         %s:1, with white at %s%% of the panel's brightest\n",
           lsm_pretty(response->contrast, 0).text, lsm_pretty(100 * response->white, 1).text);
    printf("  error            %s L* rms, %s at most, against %s\n", lsm_pretty(response->error_rms, 2).text,
           lsm_pretty(response->error_max, 2).text, target);
    printf("  residual DC      %s ± %s mV", lsm_pretty(1000 * response->dc_middle, 0).text,
           lsm_pretty(500 * response->dc_spread, 0).text);
    if (isnan(gamma->feedthrough))
        printf(", less the panel's feed-through, which is not known\n");
    else
        printf(", after %s V of feed-through\n", VOLTS(gamma->feedthrough));
}

void lsm_gamma_print_cell(double value, int decimals)
{
    char format[8], text[G_ASCII_DTOSTR_BUF_SIZE] = "?";
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    /* Adding 0 turns a rounded −0 into 0. */
    if (!isnan(value))
        g_ascii_formatd(text, sizeof text, format,
                        round(value * pow(10, decimals)) / pow(10, decimals) + 0.0);
    printf(" %9s", text);
}

static void print_greys(const LsmGamma *gamma, const LsmResponse *response)
{
    printf("\n  grey       positive       negative   crystal        DC luminance    target     error\n");
    printf("                    V              V         V        mV         %%         %%        L*\n");
    for (guint grey = 0; grey < LSM_GREYS; grey++) {
        printf("  %4u", grey);
        for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
            printf("  V%-2u", lsm_gamma_level_of(gamma, polarity, grey));
            lsm_gamma_print_cell(response->source[polarity][grey], 4);
        }
        lsm_gamma_print_cell(response->drive[grey], 3);
        lsm_gamma_print_cell(1000 * response->dc[grey], 0);
        lsm_gamma_print_cell(100 * response->luminance[grey], 2);
        lsm_gamma_print_cell(100 * response->target[grey], 2);
        lsm_gamma_print_cell(response->error[grey], 2);
        printf("\n");
    }
}

void lsm_gamma_show_text(const LsmGamma *gamma)
{
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    print_panel(&gamma->panel);
    print_registers(gamma);
    print_supplies(gamma);
    print_picture(gamma, &response);
    print_greys(gamma, &response);
}
