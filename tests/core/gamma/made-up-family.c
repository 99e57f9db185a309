/* The made-up family's chip and gamma model.
 *
 * The ladders span 4 V + 0.1 V × SPAN to either side of ground. In 64ths of that, V0 is 64 − TOP and V63 is
 * BOTTOM. V32 lies MID eighths of the way from V63 to V0, and the other levels are evenly spaced. VCOM is
 * −0.05 V × SHIFT. */
#include "tests/core/gamma/made-up-family.h"

#include "core/base/error.h"
#include "core/base/finding.h"
#include "core/gamma/response.h"

#include <math.h>

#define MIDDLE_LEVEL 32

enum {
    TOP,
    MID,
    BOTTOM,
    PER_LADDER
};
enum {
    SPAN = LSM_POLARITIES * PER_LADDER,
    SHIFT,
    BLACK,
    FIELDS
};

static const LsmTftRegister registers[] = {
    {.address = 0xA0,
     .key = "a0",
     .label = "A0",
     .title = "Positive ladder",
     .size = 3,
     .form = LSM_REGISTER_BYTES,
     .is_gamma = TRUE,
     .power_on = {.bytes = {0x00, 0x04, 0x10}}},
    {.address = 0xA1,
     .key = "a1",
     .label = "A1",
     .title = "Negative ladder",
     .size = 3,
     .form = LSM_REGISTER_BYTES,
     .is_gamma = TRUE,
     .power_on = {.bytes = {0x00, 0x04, 0x10}}},
    {.address = 0xB0, .key = "b0", .label = "B0", .title = "Rails", .size = 1, .form = LSM_REGISTER_WORD},
    {.address = 0xB1, .key = "b1", .label = "B1", .title = "VCOM", .size = 1, .form = LSM_REGISTER_WORD},
    {.address = 0xC0,
     .key = "c0",
     .label = "C0",
     .title = "A table without fields",
     .size = 4,
     .form = LSM_REGISTER_BYTES},
};

#define FIELD(name, label, in_group, in_slot, in_byte, at, bits)                                             \
    {                                                                                                        \
        .key = (name), .title = (label), .help = (label), .group = (in_group), .slot = (in_slot),            \
        .byte = (in_byte), .shift = (at), .width = (bits)                                                    \
    }

static const LsmTftField fields[FIELDS] = {
    FIELD("topp", "TOPP", LSM_FIELDS_POSITIVE, 0, 0, 4, 4),
    FIELD("midp", "MIDP", LSM_FIELDS_POSITIVE, 0, 1, 0, 4),
    FIELD("botp", "BOTP", LSM_FIELDS_POSITIVE, 0, 2, 0, 5),
    FIELD("topn", "TOPN", LSM_FIELDS_NEGATIVE, 1, 0, 4, 4),
    FIELD("midn", "MIDN", LSM_FIELDS_NEGATIVE, 1, 1, 0, 4),
    FIELD("botn", "BOTN", LSM_FIELDS_NEGATIVE, 1, 2, 0, 5),
    FIELD("span", "SPAN", LSM_FIELDS_POWER, 2, 0, 0, 4),
    FIELD("shift", "SHIFT", LSM_FIELDS_POWER, 3, 0, 0, 5),
    FIELD("black", "BLACK", LSM_FIELDS_POWER, 2, 0, 7, 1),
};

const LsmTftChip lsm_made_up_chip = {
    .name = "xy100",
    .title = "XY100",
    .family = &lsm_made_up_family,
    .width = 80,
    .height = 160,
    .vci_min = 2.4,
    .vci_max = 3.3,
    .registers = registers,
    .n_registers = G_N_ELEMENTS(registers),
    .fields = fields,
    .n_fields = FIELDS,
};

static double span(const LsmGamma *gamma)
{
    return 4 + 0.1 * lsm_gamma_field(gamma, SPAN);
}

static gboolean choose_span(LsmGamma *gamma, double volts, GError **error)
{
    lsm_gamma_set_field(gamma, SPAN, (guint)fmin(fmax(round((volts - 4) / 0.1), 0), 15));
    return TRUE;
}

static double vcom(const LsmGamma *gamma)
{
    return -0.05 * lsm_gamma_field(gamma, SHIFT);
}

static void levels(const LsmGamma *gamma, LsmLevels *result)
{
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        guint first = polarity * PER_LADDER;
        double unit = (polarity == LSM_POSITIVE ? 1 : -1) * span(gamma) / 64;
        double top = unit * (64 - lsm_gamma_field(gamma, first + TOP));
        double bottom = unit * lsm_gamma_field(gamma, first + BOTTOM);
        double middle = bottom + (top - bottom) * lsm_gamma_field(gamma, first + MID) / 8;
        for (guint level = 0; level < LSM_GREYS; level++)
            result->at[polarity][level] =
                level <= MIDDLE_LEVEL
                    ? top + (middle - top) * level / MIDDLE_LEVEL
                    : middle + (bottom - middle) * (level - MIDDLE_LEVEL) / (LSM_LAST_GREY - MIDDLE_LEVEL);
    }
}

static gboolean suits_normally_white(const LsmGamma *gamma)
{
    return lsm_gamma_field(gamma, BLACK) == 0;
}

static guint level_of(const LsmGamma *gamma, LsmPolarity polarity, guint grey)
{
    return suits_normally_white(gamma) ? grey : LSM_LAST_GREY - grey;
}

static void common(const LsmGamma *gamma, double volts[LSM_POLARITIES])
{
    volts[LSM_POSITIVE] = volts[LSM_NEGATIVE] = vcom(gamma);
}

static const char *why_unknown(const LsmGamma *gamma)
{
    return NULL;
}

static LsmBasis basis(const LsmGamma *gamma)
{
    return LSM_BASIS_ASSUMED;
}

static void trim(LsmGamma *gamma, double goal)
{
    double code = lsm_gamma_field(gamma, SHIFT) + round((goal - lsm_gamma_dc_middle(gamma)) / 0.05);
    lsm_gamma_set_field(gamma, SHIFT, (guint)fmin(fmax(code, 0), 31));
}

static void mirror(LsmGamma *gamma, guint field)
{
    lsm_gamma_set_field(gamma, (field + PER_LADDER) % (LSM_POLARITIES * PER_LADDER),
                        lsm_gamma_field(gamma, field));
}

static void check(const LsmGamma *gamma, GPtrArray *findings)
{
    if (span(gamma) > 5)
        lsm_findings_add(findings, "span-limit", LSM_SEVERITY_ERROR, NULL, "span", "the rails are above 5 V");
}

/* Snaps the outer taps first, as the middle one hangs from them. */
static gboolean fit_volts(LsmGamma *gamma, const LsmLevels *target, guint freedom, GError **error)
{
    static const guint order[] = {TOP, BOTTOM, MID};
    for (guint i = 0; i < LSM_POLARITIES * PER_LADDER; i++) {
        LsmTap tap = {.polarity = i / PER_LADDER, .index = order[i % PER_LADDER]};
        guint field = lsm_gamma_tap_field(gamma, tap);
        double wanted = target->at[tap.polarity][lsm_gamma_tap_level(gamma, tap)];
        if (!lsm_gamma_is_locked(gamma, field))
            lsm_gamma_set_field(gamma, field, lsm_gamma_snap_tap(gamma, tap, wanted));
    }
    return TRUE;
}

static gboolean fit_gamma(LsmGamma *gamma, guint freedom, GError **error)
{
    return lsm_fail(error, LSM_ERROR_REFUSED, "the XY100 is fitted only to voltages");
}

static char *describe_field(const LsmGamma *gamma, guint field)
{
    return g_strdup(field == BLACK ? "the kind of glass" : "a voltage");
}

static void report_supplies(const LsmGamma *gamma, GVariantBuilder *members)
{
    g_variant_builder_add_parsed(members, "{'rails', <{'vspan': <%d>}>}", span(gamma));
}

static void report_vcom(const LsmGamma *gamma, GVariantBuilder *members)
{
    g_variant_builder_add(members, "{sv}", "vcom", g_variant_new_double(vcom(gamma)));
}

static const LsmTftRail rails[] = {
    {.key = "vspan", .title = "VSPAN", .kind = LSM_TFT_RAIL_LADDER, .volts = span, .choose = choose_span},
    {.key = "vcom", .title = "VCOM", .kind = LSM_TFT_RAIL_COMMON, .volts = vcom},
    {.key = NULL},
};

static const LsmTftTap taps[] = {
    {.level = 0, .field = {TOP, PER_LADDER + TOP}},
    {.level = MIDDLE_LEVEL, .field = {MID, PER_LADDER + MID}},
    {.level = LSM_LAST_GREY, .field = {BOTTOM, PER_LADDER + BOTTOM}},
};

static const LsmGammaModel model = {
    .levels = levels,
    .level_of = level_of,
    .common = common,
    .why_unknown = why_unknown,
    .basis = basis,
    .rails = rails,
    .lowest_level = -6,
    .highest_level = 6,
    .taps = taps,
    .n_taps = G_N_ELEMENTS(taps),
    .inversion = {.key = "black",
                  .title = "BLACK",
                  .white_code = 0,
                  .suits_normally_white = suits_normally_white},
    .trim = {.field = SHIFT, .rail = "VCOM", .button_label = "Trim _VCOM", .apply = trim},
    .mirror = mirror,
    .check = check,
    .fit_volts = fit_volts,
    .fit_gamma = fit_gamma,
    .describe_field = describe_field,
    .report_supplies = report_supplies,
    .report_vcom = report_vcom,
    .wording =
        {
            .keys_help = "  a0 a1    three bytes\n",
            .ladder_keys = "topp…botn",
            .level_range = "they lie within 6 V of ground",
            .crushed_advice = "move the middle tap",
            .drive_key = "span",
            .drive_advice = "raise SPAN",
        },
};

const LsmFamily lsm_made_up_family = {
    .name = "xy",
    .tft_chips = (const LsmTftChip *const[]){&lsm_made_up_chip, NULL},
    .gamma = &model,
};
