/* `lutsmith chips`: lists the supported chips and what each can do. */
#include "app/cli/cli.h"
#include "app/cli/json.h"
#include "core/chips/registry.h"
#include "core/gamma/chip.h"
#include "core/project/otp.h"
#include "core/waveform/rate.h"

#include <stdio.h>

static void begin_chip(JsonBuilder *json, const char *name, const char *kind, guint width, guint height)
{
    lsm_json_object(json, NULL);
    lsm_json_string(json, "name", name);
    lsm_json_string(json, "kind", kind);
    lsm_json_number(json, "width", width);
    lsm_json_number(json, "height", height);
    lsm_json_boolean(json, "tried_on_hardware", FALSE);
}

static void print_json(const LsmEpdChip *const *epd, gsize n_epd, const LsmTftChip *const *tft, gsize n_tft)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();

    lsm_json_array(json, "chips");
    for (gsize i = 0; i < n_epd; i++) {
        const LsmEpdChip *chip = epd[i];

        begin_chip(json, chip->name, "epaper", chip->sources, chip->gates);
        lsm_json_number(json, "lut_bytes", chip->lut_size);
        lsm_json_number(json, "setting_bytes", chip->setting_size);
        lsm_json_number(json, "otp_slots", chip->otp_slots);
        lsm_json_number(json, "otp_bytes", (double)lsm_otp_size(chip));
        lsm_json_array(json, "groups");
        lsm_json_number(json, NULL, chip->groups[0]);
        lsm_json_number(json, NULL, chip->groups[1]);
        json_builder_end_array(json);
        lsm_json_string(json, "frame_rate_basis", lsm_basis_name(lsm_chip_best_rate_basis(chip)));
        lsm_json_string(json, "burn_basis", lsm_basis_name(chip->burn_basis));
        json_builder_end_object(json);
    }
    for (gsize i = 0; i < n_tft; i++) {
        begin_chip(json, tft[i]->name, "tft", tft[i]->width, tft[i]->height);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

static gboolean run(LsmCli *cli, GError **error)
{
    gsize n_epd = 0, n_tft = 0;
    const LsmEpdChip *const *epd = lsm_epd_chips(&n_epd);
    const LsmTftChip *const *tft = lsm_tft_chips(&n_tft);

    if (cli->json) {
        print_json(epd, n_epd, tft, n_tft);
        return TRUE;
    }
    puts("E-paper     Pixels    LUT  Setting  OTP image       Frame rate  Burn flow");
    for (gsize i = 0; i < n_epd; i++) {
        const LsmEpdChip *chip = epd[i];

        printf("%-10s%4u × %-4u %3u  %7u  %4" G_GSIZE_FORMAT ", %u slots  %-10s  %s\n", chip->name,
               chip->sources, chip->gates, chip->lut_size, chip->setting_size, lsm_otp_size(chip),
               chip->otp_slots, lsm_basis_name(lsm_chip_best_rate_basis(chip)),
               lsm_basis_name(chip->burn_basis));
    }
    puts("\nTFT         Pixels    Gamma ladder");
    for (gsize i = 0; i < n_tft; i++)
        printf("%-10s%4u × %-4u datasheet\n", tft[i]->name, tft[i]->width, tft[i]->height);
    puts(
        "\nSizes are in bytes. Layouts and voltages follow the datasheets. “Derived” is fitted to published\n"
        "figures, and “assumed” is an analogy with a relative. The frame rate is that of the best-known "
        "code;\n"
        "`show` gives the basis of the codes in use. Nothing has been tried on hardware.");
    return TRUE;
}

const LsmCommand lsm_chips_command = {
    .name = "chips",
    .usage = "",
    .summary = "List the controllers, with what is and is not verified",
    .details = "Example:\n  lutsmith chips --json\n",
    .shared = LSM_CLI_JSON,
    .run = run,
};
