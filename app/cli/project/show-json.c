/* Prints a project as JSON for `lutsmith show --json`. Scripts rely on these keys. */
#include "app/cli/gamma/report.h"
#include "app/cli/json.h"
#include "app/cli/project/show.h"
#include "core/project/otp.h"
#include "core/waveform/rail.h"
#include "core/waveform/timing.h"

#include <math.h>

static void add_hex(JsonBuilder *json, const char *key, const guint8 *bytes, gsize size)
{
    g_autofree char *text = lsm_hex_string(bytes, size);

    lsm_json_string(json, key, text);
}

static void add_groups(JsonBuilder *json, const LsmWaveform *wf, guint lut)
{
    lsm_json_array(json, "groups");
    for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
        LsmGroup group = lsm_waveform_group(wf, lut, g);

        lsm_json_object(json, NULL);
        lsm_json_array(json, "levels");
        for (guint p = 0; p < wf->chip->phases; p++)
            lsm_json_string(json, NULL, lsm_level_name(wf->chip, lut, group.level[p]));
        json_builder_end_array(json);
        lsm_json_array(json, "frames");
        for (guint p = 0; p < wf->chip->phases; p++)
            lsm_json_number(json, NULL, group.frames[p]);
        json_builder_end_array(json);
        lsm_json_number(json, "ab_runs", group.pair_runs[0]);
        lsm_json_number(json, "cd_runs", group.pair_runs[1]);
        lsm_json_number(json, "runs", group.runs);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_lut(JsonBuilder *json, const char *key, const LsmWaveform *wf, guint lut, LsmLutTotals totals)
{
    lsm_json_object(json, key);
    lsm_json_string(json, "name", lsm_waveform_lut_name(wf, lut));
    lsm_json_number(json, "frames", (double)totals.frames);
    if (lut != LSM_LUT_VCOM) {
        lsm_json_number(json, "ram_bits", lut);
        lsm_json_number(json, "net_volt_frames", totals.net_volt_frames);
        lsm_json_number(json, "net_volt_ms", totals.net_volt_ms);
    }
    add_groups(json, wf, lut);
    json_builder_end_object(json);
}

static void add_registers(JsonBuilder *json, const LsmWaveform *wf)
{
    LsmRegisterList registers = lsm_chip_registers(wf->chip);

    lsm_json_object(json, "voltages");
    for (LsmRegister rail = 0; lsm_register_is_rail(rail); rail++)
        lsm_json_number(json, lsm_register_key(wf->chip, rail), lsm_waveform_volts(wf, rail));
    json_builder_end_object(json);
    lsm_json_object(json, "registers");
    for (guint i = 0; i < registers.count; i++) {
        LsmRegister reg = registers.items[i];
        g_autofree char *key = g_strdelimit(g_strdup(lsm_register_key(wf->chip, reg)), "-", '_');

        lsm_json_number(json, key,
                        lsm_waveform_knows(wf, reg) ? (double)lsm_waveform_register(wf, reg) : NAN);
    }
    json_builder_end_object(json);
}

static void add_origin(JsonBuilder *json, const LsmOrigin *origin)
{
    if (!origin->path) {
        lsm_json_string(json, "source", NULL);
        return;
    }
    lsm_json_object(json, "source");
    lsm_json_string(json, "path", origin->path);
    lsm_json_string(json, "symbol", origin->symbol);
    json_builder_end_object(json);
}

static void add_series_link(JsonBuilder *json, const LsmSeriesLink *link)
{
    if (!link->anchor) {
        lsm_json_string(json, "series", NULL);
        return;
    }
    lsm_json_object(json, "series");
    lsm_json_string(json, "anchor", link->anchor);
    lsm_json_number(json, "tuned_at", link->tuned_at);
    lsm_json_number(json, "factor", link->factor);
    json_builder_end_object(json);
}

static void add_waveform(JsonBuilder *json, const LsmWaveform *wf, const LsmPanel *panel)
{
    LsmTotals totals = lsm_waveform_totals(wf, panel);

    lsm_json_object(json, NULL);
    lsm_json_string(json, "name", wf->name);
    lsm_json_string(json, "notes", wf->notes);
    add_origin(json, &wf->origin);
    add_series_link(json, &wf->series);
    lsm_json_number(json, "mode", wf->mode);
    lsm_json_boolean(json, "mode_guessed", wf->mode_guessed);
    lsm_json_string(json, "update", lsm_update_names[wf->update]);
    lsm_json_number(json, "frames", (double)totals.frames);
    lsm_json_number(json, "duration_ms", totals.ms);
    lsm_json_string(json, "duration_basis", lsm_basis_name(totals.basis));
    add_registers(json, wf);
    lsm_json_boolean(json, "net_uses_power_on_voltages", totals.power_on_rails);
    lsm_json_array(json, "group_rates_hz");
    for (guint g = 0; g < lsm_waveform_groups(wf); g++)
        lsm_json_number(json, NULL, lsm_waveform_rate(wf, panel, g).hz);
    json_builder_end_array(json);
    lsm_json_array(json, "luts");
    for (guint lut = 0; lut < LSM_PIXEL_LUTS && lsm_waveform_lut_name(wf, lut); lut++)
        add_lut(json, NULL, wf, lut, totals.luts[lut]);
    json_builder_end_array(json);
    add_lut(json, "vcom_lut", wf, LSM_LUT_VCOM, totals.luts[LSM_LUT_VCOM]);
    add_hex(json, "lut_bytes", wf->bytes, wf->chip->lut_size);
    json_builder_end_object(json);
}

static void add_start_up(JsonBuilder *json, const LsmEpdChip *chip, const LsmPanel *panel)
{
    g_autofree char *booster =
        panel->booster.size ? lsm_hex_string(panel->booster.bytes, panel->booster.size) : NULL;

    lsm_json_string(json, "gate_order", lsm_gate_order_names[panel->wiring.gate_order]);
    lsm_json_string(json, "gate_direction", lsm_gate_direction_names[panel->wiring.gate_direction]);
    lsm_json_number(json, "source_offset", lsm_panel_first_source(panel, chip));
    lsm_json_string(json, "booster", booster);
    lsm_json_number(json, "partial_border",
                    panel->partial_border == LSM_UNSET ? NAN : (double)panel->partial_border);
    lsm_json_number(json, "reset_ms", panel->reset_ms);
}

static void add_panel(JsonBuilder *json, const LsmProject *project)
{
    const LsmPanel *panel = &project->panel;

    lsm_json_object(json, "panel");
    lsm_json_number(json, "width", panel->width);
    lsm_json_number(json, "height", panel->height);
    lsm_json_number(json, "colours", panel->colours);
    lsm_json_number(json, "border", panel->border == LSM_UNSET ? NAN : (double)panel->border);
    lsm_json_number(json, "vcom",
                    panel->vcom == LSM_UNSET ? NAN
                                             : lsm_rail_volts(project->chip, LSM_REG_VCOM, panel->vcom));
    lsm_json_number(json, "min_temperature", (double)panel->min_temperature / LSM_DEGREE);
    lsm_json_number(json, "max_temperature", (double)panel->max_temperature / LSM_DEGREE);
    lsm_json_number(json, "diagonal", panel->diagonal > 0 ? panel->diagonal : NAN);
    add_start_up(json, project->chip, panel);
    json_builder_end_object(json);
}

/* An option that the chip lacks is false, so that all chips of a family have the same keys. */
static void add_option(JsonBuilder *json, const LsmProject *project, const LsmOption *option, const char *key)
{
    g_autofree char *name = g_strdelimit(g_strdup(key + strlen("options.")), "-", '_');

    if (option && option->kind != LSM_OPTION_FLAG) {
        g_autofree char *value = lsm_options_get(project, option);

        lsm_json_string(json, name, value);
    } else {
        lsm_json_boolean(json, name, lsm_options_flag(project, key));
    }
}

static void add_options(JsonBuilder *json, const LsmProject *project)
{
    const LsmOtpMap *map = lsm_otp_map(project->chip);
    LsmOptionTable table = lsm_option_table(project->chip);
    g_autoptr(GBytes) encoded = lsm_options_encode(project);

    lsm_json_object(json, "options");
    for (const char *const *key = map ? map->reported_options : NULL; key && *key; key++)
        add_option(json, project, lsm_options_find(&table, *key), *key);
    if (table.n_commands)
        add_hex(json, "bytes", g_bytes_get_data(encoded, NULL), table.commands[0].size);
    json_builder_end_object(json);
}

void lsm_show_json(const LsmShow *show)
{
    const LsmProject *project = show->project;
    g_autoptr(JsonBuilder) json = lsm_json_new();
    int selected = show->probing ? lsm_otp_select(project, show->temperature, show->mode) : -1;

    lsm_json_string(json, "chip", lsm_project_chip_name(project));
    lsm_json_string(json, "title", project->title);
    lsm_json_string(json, "notes", project->notes);
    add_origin(json, &project->gamma_origin);
    lsm_json_array(json, "waveforms");
    for (guint i = 0; i < project->waveforms->len; i++) {
        if (!show->only || show->only == project->waveforms->pdata[i])
            add_waveform(json, project->waveforms->pdata[i], &project->panel);
    }
    json_builder_end_array(json);
    lsm_json_array(json, "slots");
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        const LsmWaveform *wf = lsm_project_slot_waveform(project, i);

        lsm_json_object(json, NULL);
        lsm_json_number(json, "low", (double)slot->low / LSM_DEGREE);
        lsm_json_number(json, "high", (double)slot->high / LSM_DEGREE);
        lsm_json_string(json, "waveform", slot->waveform);
        lsm_json_number(json, "mode", lsm_otp_slot_mode(project, i));
        lsm_json_boolean(json, "mode_guessed", wf && wf->mode_guessed);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_number(json, "selected_slot", selected < 0 ? NAN : (double)selected);
    if (project->chip) {
        add_panel(json, project);
        add_options(json, project);
        lsm_json_string(json, "gamma", NULL);
    } else {
        lsm_gamma_show_json(json, project->gamma);
    }
    lsm_json_print(json);
}
