/* Builds a balanced waveform from a recipe, as a schedule that is then packed for the chip. */
#include "core/waveform/tune/generate.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/waveform/rail.h"
#include "core/waveform/schedule/pack.h"

#include <math.h>

typedef struct {
    LsmSchedule schedule;
    guint rate;
    double hz;
} Writer;

static guint frames_of(const Writer *writer, double ms)
{
    return MAX(1, lround(ms * writer->hz / 1000));
}

static LsmScheduleGroup *add_group(Writer *writer)
{
    return lsm_schedule_insert(&writer->schedule, writer->schedule.n_groups, writer->rate);
}

/* `levels` has a character for each pixel LUT: + towards black, - towards white, 0 at rest. */
static void set_phase(LsmScheduleGroup *schedule_group, guint phase, guint frames, const char *levels)
{
    lsm_schedule_group_set_frames(schedule_group, phase, frames);
    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++)
        schedule_group->luts[lut].group.level[phase] = levels[lut] == '+'   ? LSM_LEVEL_VSH1
                                                       : levels[lut] == '-' ? LSM_LEVEL_VSL
                                                                            : LSM_LEVEL_VSS;
}

/* Adds the flashes, which end on white. */
static void add_flashes(Writer *writer, const LsmRecipe *recipe)
{
    if (recipe->flashes < 1)
        return;
    LsmScheduleGroup *schedule_group = add_group(writer);
    set_phase(schedule_group, 0, frames_of(writer, recipe->flash_ms), "++++");
    set_phase(schedule_group, 1, frames_of(writer, recipe->flash_ms), "----");
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        schedule_group->luts[lut].group.runs = recipe->flashes;
}

/* Bit 0 of a LUT's number is the new pixel, and a set bit is white. */
static void write_two_shades(Writer *writer, const LsmRecipe *recipe)
{
    guint drive = frames_of(writer, recipe->drive_ms);

    if (recipe->kind == LSM_RECIPE_PARTIAL) {
        set_phase(add_group(writer), 0, drive, "0-+0");
        return;
    }
    set_phase(add_group(writer), 0, drive, "-+-+");
    add_flashes(writer, recipe);
    set_phase(add_group(writer), 0, drive, "+-+-");
}

/* From black at RAM bits 0 0 to white at 1 1. Each LUT's last pulse has its opposite before the flashes. */
static gboolean write_four_shades(Writer *writer, const LsmRecipe *recipe, GError **error)
{
    guint light = frames_of(writer, recipe->light_ms), dark = frames_of(writer, recipe->dark_ms);
    guint black = frames_of(writer, recipe->drive_ms);

    if (recipe->flashes < 1)
        return lsm_fail(error, LSM_ERROR_USAGE, "four greys need at least one flash, to start from white");
    if (light >= dark || dark >= black)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "the pulses for light grey, dark grey and black must each be longer than the one "
                        "before, but they come to %u, %u and %u frames",
                        light, dark, black);
    LsmScheduleGroup *schedule_group = add_group(writer);
    set_phase(schedule_group, 0, light, "---0");
    set_phase(schedule_group, 1, dark - light, "--00");
    set_phase(schedule_group, 2, black - dark, "-000");
    add_flashes(writer, recipe);
    schedule_group = add_group(writer);
    set_phase(schedule_group, 0, light, "+++0");
    set_phase(schedule_group, 1, dark - light, "++00");
    set_phase(schedule_group, 2, black - dark, "+000");
    return TRUE;
}

static gboolean set_rails(LsmWaveform *wf, const LsmPanel *panel, double volts, GError **error)
{
    gboolean has_vsl = lsm_chip_has_register(wf->chip, LSM_REG_VSL);
    guint8 high = 0, low = 0;

    if (panel->max_source_volts > 0 && volts > panel->max_source_volts)
        return lsm_fail(error, LSM_ERROR_REFUSED, "%s V is above the panel's limit of %s V; lower the volts",
                        lsm_number(volts, 1).text, lsm_number(panel->max_source_volts, 1).text);
    if (!lsm_rail_encode(wf->chip, LSM_REG_VSH1, volts, &high, error) ||
        (has_vsl && !lsm_rail_encode(wf->chip, LSM_REG_VSL, -volts, &low, error)))
        return FALSE;
    lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSH1), high);
    if (has_vsl)
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSL), low);
    if (panel->vcom != LSM_UNSET && lsm_waveform_has(wf, LSM_REGISTER_FIELD(LSM_REG_VCOM)))
        lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VCOM), panel->vcom);
    return TRUE;
}

static char *describe(LsmRecipe recipe, gboolean rate_known)
{
    GString *text = g_string_new("An untried starting point, generated with");

    for (guint i = 0; i < LSM_RECIPE_PARAMETERS; i++) {
        const LsmRecipeParameter *parameter = &lsm_recipe_parameters[i];
        if (lsm_recipe_uses(&recipe, parameter))
            g_string_append_printf(text, " %s=%s", parameter->key,
                                   lsm_number(*lsm_recipe_value(&recipe, parameter), 1).text);
    }
    g_string_append_c(text, '.');
    if (recipe.kind == LSM_RECIPE_GREY4)
        g_string_append(text, " RAM bits 00 are black, 01 dark grey, 10 light grey and 11 white.");
    if (!rate_known)
        g_string_append(text, " The chip's frame rate is unknown: measure it and compare it with hz.");
    return g_string_free(text, FALSE);
}

LsmWaveform *lsm_generate(const LsmEpdChip *chip, const LsmPanel *panel, const LsmRecipe *recipe,
                          GError **error)
{
    gboolean partial = recipe->kind == LSM_RECIPE_PARTIAL, grey = recipe->kind == LSM_RECIPE_GREY4;
    guint mode = partial || (grey && !lsm_chip_lut_name(chip, 1, LSM_PIXEL_LUTS - 1)) ? 2 : 1;
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(chip, mode, lsm_recipe_names[recipe->kind]);
    wf->update = partial ? LSM_UPDATE_PARTIAL : LSM_UPDATE_FULL;
    if (!set_rails(wf, panel, recipe->volts, error))
        return NULL;

    Writer writer = {.rate = lsm_waveform_rate_code(wf, 0), .hz = recipe->hz};
    gboolean rate_known = lsm_choose_rate(chip, panel, recipe->hz, &writer.rate);
    if (rate_known)
        writer.hz = lsm_chip_rate(chip, panel, writer.rate).hz;
    if (!grey)
        write_two_shades(&writer, recipe);
    else if (!write_four_shades(&writer, recipe, error))
        return NULL;
    /* A pixel holds its last voltage until it is scanned again, so one frame at VSS discharges it. */
    set_phase(&writer.schedule.groups[writer.schedule.n_groups - 1], grey ? 3 : 1, 1, "0000");

    if (!lsm_schedule_pack(&writer.schedule, wf, NULL, error)) {
        g_prefix_error(error, "the waveform does not fit, but a lower frame rate may: ");
        return NULL;
    }
    wf->notes = describe(*recipe, rate_known);
    return g_steal_pointer(&wf);
}
