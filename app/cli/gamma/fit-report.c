/* Prints the figures and the registers of a design before and after a fit. */
#include "app/cli/gamma/fit-report.h"

#include "app/cli/gamma/report.h"
#include "core/gamma/keys.h"

#include <stdio.h>

static void print_row(const char *title, double before, double after, int decimals)
{
    printf("  %-26s", title);
    lsm_gamma_print_cell(before, decimals);
    lsm_gamma_print_cell(after, decimals);
    printf("\n");
}

static void print_misses(const LsmResponse *before, const LsmResponse *after, const LsmLevels *target)
{
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        LsmMiss old = lsm_levels_miss(before->levels.at[polarity], target->at[polarity]);
        LsmMiss now = lsm_levels_miss(after->levels.at[polarity], target->at[polarity]);
        g_autofree char *rms = g_strdup_printf("%s miss, mV rms", lsm_polarity_name(polarity));
        g_autofree char *max = g_strdup_printf("%s miss, mV at most", lsm_polarity_name(polarity));
        print_row(rms, 1000 * old.rms, 1000 * now.rms, 2);
        print_row(max, 1000 * old.max, 1000 * now.max, 2);
    }
}

static void print_picture(const LsmResponse *before, const LsmResponse *after)
{
    print_row("error, L* rms", before->error_rms, after->error_rms, 2);
    print_row("error, L* at most", before->error_max, after->error_max, 2);
    print_row("effective gamma", before->effective_gamma, after->effective_gamma, 2);
    print_row("contrast", before->contrast, after->contrast, 0);
    print_row("white, % of the brightest", 100 * before->white, 100 * after->white, 1);
}

static void print_rails(const LsmGamma *before, const LsmGamma *after)
{
    for (const LsmTftRail *rail = lsm_gamma_model(after)->rails; rail && rail->key; rail++) {
        g_autofree char *title = g_strconcat(rail->title, ", V", NULL);
        if (rail->kind == LSM_TFT_RAIL_LADDER)
            print_row(title, rail->volts(before), rail->volts(after), 3);
    }
}

/* Prints the gamma registers, and those power registers that the fit changed. */
static void print_registers(const LsmGamma *before, const LsmGamma *after)
{
    for (guint slot = 0; slot < after->chip->n_registers; slot++) {
        const LsmTftRegister *reg = &after->chip->registers[slot];
        g_autofree char *old = lsm_tft_value_format(reg, &before->values[slot]);
        g_autofree char *now = lsm_tft_value_format(reg, &after->values[slot]);
        if (!reg->is_gamma && g_str_equal(old, now))
            continue;
        if (reg->form == LSM_REGISTER_WORD)
            printf("  %-3s %-22s %9s %9s\n", reg->label, reg->title, old, now);
        else
            printf("  %-3s %s\n      before %s\n      after  %s\n", reg->label, reg->title, old, now);
    }
}

void lsm_fit_print(const LsmGamma *before, const LsmGamma *after, const LsmLevels *target)
{
    LsmResponse old, now;
    lsm_gamma_respond(before, &old);
    lsm_gamma_respond(after, &now);
    g_autofree char *wanted = target ? g_strdup("the target voltages") : lsm_target_describe(after->target);
    printf("%s fitted to %s\n", after->chip->title, wanted);
    if (!target) {
        printf("Modelled. The panel's curve is ");
        lsm_gamma_print_curve(now.curve);
    }
    printf("\n  %-26s %9s %9s\n", "", "before", "after");
    if (target)
        print_misses(&old, &now, target);
    else
        print_picture(&old, &now);
    print_row("residual DC, mV", 1000 * old.dc_middle, 1000 * now.dc_middle, 0);
    print_row("its spread over greys, mV", 1000 * old.dc_spread, 1000 * now.dc_spread, 0);
    print_rails(before, after);
    printf("\n");
    print_registers(before, after);
}

static void add_side(JsonBuilder *json, const char *key, const LsmGamma *gamma, const LsmLevels *target)
{
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    lsm_json_object(json, key);
    lsm_gamma_json_summary(json, gamma, &response);
    for (LsmPolarity polarity = 0; target && polarity < LSM_POLARITIES; polarity++) {
        LsmMiss miss = lsm_levels_miss(response.levels.at[polarity], target->at[polarity]);
        g_autofree char *name = g_strconcat(lsm_polarity_name(polarity), "_miss", NULL);
        lsm_json_object(json, name);
        lsm_json_number(json, "rms", miss.rms);
        lsm_json_number(json, "max", miss.max);
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}

void lsm_fit_print_json(const LsmGamma *before, const LsmGamma *after, const LsmLevels *target)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();
    g_autofree char *wanted = target ? g_strdup("volts") : lsm_gamma_get(after, "target");
    lsm_json_string(json, "chip", after->chip->name);
    lsm_json_string(json, "target", wanted);
    lsm_gamma_json_curve(json, lsm_gamma_curve(after));
    add_side(json, "before", before, target);
    add_side(json, "after", after, target);
    lsm_json_print(json);
}
