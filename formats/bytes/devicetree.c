/* Writes a refresh profile for Zephyr's ssd16xx driver (solomon,ssd16xx-common.yaml). The reader of source
 * code reads it back. */
#include "core/base/error.h"
#include "core/waveform/codec.h"
#include "formats/bytes/formats.h"
#include "formats/bytes/payload.h"

static const LsmCommentStyle style = {.open = "/*", .close = " */"};

static void write_cell(GString *out, const LsmWaveform *wf, const char *key, const char *property)
{
    int reg = lsm_chip_find_register(wf->chip, key);

    if (reg >= 0)
        g_string_append_printf(out, "\t%s = <0x%02x>;\n", property, lsm_waveform_register(wf, reg));
}

static void write_registers(GString *out, const LsmWaveform *wf, const LsmPanel *panel)
{
    g_string_append_printf(out, "\tgdv = [%02x];\n\tsdv = [%02x %02x %02x];\n",
                           lsm_waveform_register(wf, LSM_REG_VGH), lsm_waveform_register(wf, LSM_REG_VSH1),
                           lsm_waveform_register(wf, LSM_REG_VSH2), lsm_waveform_register(wf, LSM_REG_VSL));
    write_cell(out, wf, "vcom", "vcom");
    if (!wf->chip->register_offset[LSM_REG_VCOM] && panel->vcom != LSM_UNSET)
        g_string_append_printf(out, "\tvcom = <0x%02x>;\n", panel->vcom);
    write_cell(out, wf, "dummy-lines", "dummy-line");
    write_cell(out, wf, "gate-width", "gate-line-width");
    if (panel->border != LSM_UNSET)
        g_string_append_printf(out, "\tborder-waveform = <0x%02x>;\n", panel->border);

    int end_option = lsm_chip_find_register(wf->chip, "eopt");
    if (end_option >= 0)
        g_string_append_printf(
            out,
            "\t/* The binding has no property for EOPT, so the driver does not send it. */\n"
            "\t/* Lutsmith: eopt 0x%02x */\n",
            lsm_waveform_register(wf, end_option));
}

/* Whether the setting has bytes after the LUT that are no register and not zero. */
static gboolean has_reserved_tail(const LsmWaveform *wf)
{
    for (guint at = wf->chip->lut_size; at < wf->chip->setting_size; at++) {
        if (lsm_waveform_has(wf, (LsmField){.kind = LSM_FIELD_RESERVED, .index = at}) && wf->bytes[at])
            return TRUE;
    }
    return FALSE;
}

static GBytes *devicetree_write(const LsmPayload *payload, GError **error)
{
    const LsmWaveform *wf = payload->waveform;
    gboolean setting = payload->bytes->len > wf->chip->lut_size;

    if (!wf->chip->family->codec->has_devicetree_binding) {
        lsm_fail(error, LSM_ERROR_USAGE, "Zephyr's ssd16xx binding does not describe the %s",
                 wf->chip->title);
        return NULL;
    }
    if (setting && has_reserved_tail(wf)) {
        lsm_fail(error, LSM_ERROR_REFUSED,
                 "the reserved bytes at the end of this setting are not zero, and a devicetree has no "
                 "place for them; export the LUT, or another format");
        return NULL;
    }

    g_autoptr(LsmPayload) lut = lsm_payload_new(payload->project, payload->name);
    GString *out = g_string_new("/* Put this profile inside the display's node. */\n");
    lsm_payload_add_waveform(lut, wf, wf->chip->lut_size);
    lsm_payload_write_heading(payload, out, style);
    g_string_append_printf(out, "%s {\n\tlut = [\n", wf->mode == 2 ? "partial" : "full");
    lsm_payload_write_rows(lut, out, "\t\t", "", "", style);
    g_string_append(out, "\t];\n");
    if (setting)
        write_registers(out, wf, &payload->project->panel);
    return g_string_free_to_bytes(g_string_append(out, "};\n"));
}

const LsmFormat lsm_format_devicetree = {
    .name = "devicetree",
    .title = "Devicetree (Zephyr)",
    .extensions = (const char *const[]){"dtsi", "dts", "overlay", NULL},
    .write = devicetree_write,
};
