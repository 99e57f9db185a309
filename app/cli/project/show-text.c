/* Prints a project as text for `lutsmith show`. */
#include "app/cli/gamma/report.h"
#include "app/cli/project/show.h"
#include "core/project/otp.h"
#include "core/waveform/describe.h"
#include "core/waveform/edit.h"
#include "core/waveform/rail.h"
#include "core/waveform/timing.h"

#include <stdio.h>

static void print_notes(const char *notes)
{
    g_auto(GStrv) lines = g_strsplit(notes ? notes : "", "\n", -1);

    for (guint i = 0; lines[i]; i++)
        printf("  %s\n", lines[i]);
}

static void print_registers(const LsmWaveform *wf)
{
    LsmRegisterList registers = lsm_chip_registers(wf->chip);

    for (guint i = 0; i < registers.count; i++) {
        LsmRegister reg = registers.items[i];

        if (lsm_waveform_knows(wf, reg))
            printf("  %s %s", lsm_register_title(wf->chip, reg), lsm_describe_register(wf, reg).text);
    }
    if (wf->known)
        putchar('\n');

    g_autofree char *unknown = lsm_waveform_unknown_registers(wf);
    if (unknown)
        printf("  The table came without %s.\n", unknown);
}

/* Prints one line of lengths and repeats. With `levels`, each length has its level in front. */
static void print_timing(const LsmWaveform *wf, const char *label, guint lut, guint g, gboolean levels)
{
    LsmGroup group = lsm_waveform_group(wf, lut, g);

    printf("    %-7s", label);
    for (guint p = 0; p < wf->chip->phases; p++) {
        if (levels)
            printf(" %6s", lsm_level_name(wf->chip, lut, group.level[p]));
        printf(levels ? " %2u" : " %6u", group.frames[p]);
        if (p % 2 && wf->chip->has_state_repeats)
            printf("  ×%-3u", group.pair_runs[p / 2]);
    }
    printf("  all ×%u\n", group.runs);
}

static void print_levels(const LsmWaveform *wf, guint lut, guint g)
{
    LsmGroup group = lsm_waveform_group(wf, lut, g);

    printf("    %-7s", lsm_waveform_lut_name(wf, lut));
    for (guint p = 0; p < wf->chip->phases; p++)
        printf("%s %6s", p == 2 && wf->chip->has_state_repeats ? "      " : "",
               group.frames[p] || group.level[p] ? lsm_level_name(wf->chip, lut, group.level[p]) : "-");
    putchar('\n');
}

static void print_group(const LsmWaveform *wf, const LsmPanel *panel, guint g)
{
    printf("  Group %u at %s", g, lsm_describe_rate(lsm_waveform_rate(wf, panel, g)).text);
    for (guint pair = 0; pair < 2 && wf->chip->has_xon; pair++) {
        if (lsm_waveform_get(wf, (LsmField){.kind = LSM_FIELD_XON, .lut = 0, .group = g, .index = pair}))
            printf(", all gates on in %s", pair ? "CD" : "AB");
    }
    putchar('\n');
    if (!wf->chip->timing_per_lut)
        print_timing(wf, "frames", 0, g, FALSE);
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        const char *name = lsm_waveform_lut_name(wf, lut);

        if (name && wf->chip->timing_per_lut)
            print_timing(wf, name, lut, g, TRUE);
        else if (name)
            print_levels(wf, lut, g);
    }
}

static void print_origin(const LsmOrigin *origin)
{
    g_autofree char *path = origin->path ? g_filename_display_name(origin->path) : NULL;

    if (path)
        printf("  Imported from %s%s%s\n", path, origin->symbol ? ", " : "",
               origin->symbol ? origin->symbol : "");
}

static void print_waveform(const LsmWaveform *wf, const LsmPanel *panel)
{
    LsmTotals totals = lsm_waveform_totals(wf, panel);

    printf("\nWaveform “%s”: mode %u%s, %s update, %" G_GUINT64_FORMAT " frames, %s\n", wf->name, wf->mode,
           wf->mode_guessed ? " (guessed)" : "", lsm_update_names[wf->update], totals.frames,
           lsm_describe_duration(&totals).text);
    print_notes(wf->notes);
    print_origin(&wf->origin);
    print_registers(wf);
    for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
        if (!lsm_waveform_group_is_empty(wf, g))
            print_group(wf, panel, g);
    }
    printf("  Net drive%s\n", totals.power_on_rails ? ", at the chip's power-on voltages" : "");
    for (guint lut = 0; lut < LSM_PIXEL_LUTS && lsm_waveform_lut_name(wf, lut); lut++)
        printf("    %-3s %-15s %s V·frames, %s V·ms\n", lsm_waveform_lut_name(wf, lut),
               lsm_waveform_lut_role(wf, lut), lsm_pretty_signed(totals.luts[lut].net_volt_frames, 1).text,
               lsm_pretty_signed(totals.luts[lut].net_volt_ms, 0).text);
}

static void print_slot(const LsmProject *project, guint index)
{
    const LsmSlot *slot = lsm_project_slot(project, index);
    const LsmWaveform *wf = lsm_project_slot_waveform(project, index);

    printf("slot %u, %s < T ≤ %s °C, mode %u%s: %s\n", index, lsm_temperature_text(slot->low).text,
           lsm_temperature_text(slot->high).text, lsm_otp_slot_mode(project, index),
           wf && wf->mode_guessed ? " (guessed)" : "", wf ? wf->name : "(blank)");
}

static void print_probe(const LsmShow *show)
{
    int selected = lsm_otp_select(show->project, show->temperature, show->mode);

    printf("\nAt %s °C in mode %u ", lsm_temperature_text(show->temperature).text, show->mode);
    if (selected < 0) {
        puts("no slot matches, so the display would not update.");
        return;
    }
    fputs("the chip loads ", stdout);
    print_slot(show->project, selected);
}

static void print_otp(const LsmProject *project)
{
    LsmOptionTable table = lsm_option_table(project->chip);

    printf("\nOTP: %u of %u slots\n", project->slots->len, project->chip->otp_slots);
    for (guint i = 0; i < project->slots->len; i++) {
        fputs("  ", stdout);
        print_slot(project, i);
    }
    for (const LsmOption *option = table.options; option->key; option++) {
        if (!option->size || option->unlisted)
            continue;

        g_autofree char *value = lsm_options_get(project, option);
        printf("  %s: %s\n", option->key, value);
    }
}

static void print_start_up(const LsmProject *project)
{
    const LsmPanel *panel = &project->panel;

    printf("  Gates %s and %s, sources from %u, reset for %u ms",
           lsm_gate_order_names[panel->wiring.gate_order],
           lsm_gate_direction_names[panel->wiring.gate_direction],
           lsm_panel_first_source(panel, project->chip), panel->reset_ms);
    if (panel->booster.size) {
        g_autofree char *booster = lsm_hex_string(panel->booster.bytes, panel->booster.size);

        printf(", booster %s", booster);
    }
    if (panel->vcom != LSM_UNSET)
        printf(", VCOM %s V", lsm_pretty(lsm_rail_volts(project->chip, LSM_REG_VCOM, panel->vcom), 3).text);
    putchar('\n');
}

void lsm_show_text(const LsmShow *show)
{
    const LsmProject *project = show->project;
    const LsmPanel *panel = &project->panel;

    printf("%s%s%s\n", lsm_project_chip_title(project), project->title ? ": " : "",
           project->title ? project->title : "");
    print_notes(project->notes);
    print_origin(&project->gamma_origin);
    if (project->gamma) {
        lsm_gamma_show_text(project->gamma);
        return;
    }
    printf("  Panel of %u × %u, for %s to %s °C\n", panel->width, panel->height,
           lsm_temperature_text(panel->min_temperature).text,
           lsm_temperature_text(panel->max_temperature).text);
    print_start_up(project);

    /* With --at, only the waveform that would be loaded is of interest. */
    int selected = show->probing ? lsm_otp_select(project, show->temperature, show->mode) : -1;
    const LsmWaveform *only =
        show->only || selected < 0 ? show->only : lsm_project_slot_waveform(project, selected);
    for (guint i = 0; i < project->waveforms->len; i++) {
        if (only ? only == project->waveforms->pdata[i] : !show->probing)
            print_waveform(project->waveforms->pdata[i], panel);
    }
    if (project->slots->len && !show->only)
        print_otp(project);
    if (show->probing)
        print_probe(show);
}
