/* Takes snapshots, and converts them to and from the text that an origin keeps. */
#include "core/project/snapshot.h"

#include "core/gamma/design.h"

#include <string.h>

G_STATIC_ASSERT(LSM_MAX_SNAPSHOT > LSM_MAX_SETTING);
G_STATIC_ASSERT(LSM_MAX_SNAPSHOT >= LSM_TFT_MAX_REGISTERS * LSM_TFT_MAX_REGISTER_SIZE);

LsmRegisterList lsm_snapshot_registers(const LsmEpdChip *chip)
{
    LsmRegisterList registers = lsm_chip_registers(chip);

    if (!lsm_chip_has_register(chip, LSM_REG_VCOM))
        registers.items[registers.count++] = LSM_REG_VCOM;
    return registers;
}

static void append(LsmSnapshot *snapshot, int byte)
{
    snapshot->bytes[snapshot->count++] = (gint16)byte;
}

static void take_gamma(LsmSnapshot *snapshot, const LsmGamma *gamma)
{
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        for (guint i = 0; i < gamma->chip->registers[slot].size; i++)
            append(snapshot, lsm_gamma_is_given(gamma, slot) ? gamma->values[slot].bytes[i] : LSM_UNSET);
    }
}

static void take_waveform(LsmSnapshot *snapshot, const LsmWaveform *wf, const LsmPanel *panel)
{
    LsmRegisterList registers = lsm_snapshot_registers(wf->chip);

    for (guint i = 0; i < wf->chip->lut_size; i++)
        append(snapshot, wf->bytes[i]);
    for (guint i = 0; i < registers.count; i++) {
        LsmRegister reg = registers.items[i];

        if (lsm_chip_has_register(wf->chip, reg))
            append(snapshot, lsm_waveform_knows(wf, reg) ? lsm_waveform_register(wf, reg) : LSM_UNSET);
        else
            append(snapshot, panel->vcom);
    }
}

LsmSnapshot lsm_snapshot_take(const LsmProject *project, const LsmWaveform *wf)
{
    LsmSnapshot snapshot = {0};

    if (wf)
        take_waveform(&snapshot, wf, &project->panel);
    else
        take_gamma(&snapshot, project->gamma);
    return snapshot;
}

void lsm_snapshot_remember(const LsmProject *project, const LsmWaveform *wf, LsmOrigin *origin)
{
    LsmSnapshot snapshot = lsm_snapshot_take(project, wf);
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < snapshot.count; i++) {
        if (snapshot.bytes[i] == LSM_UNSET)
            g_string_append(text, "--");
        else
            g_string_append_printf(text, "%02x", snapshot.bytes[i]);
    }
    lsm_replace_text(&origin->values, text->str);
    lsm_replace_text(&origin->chip, lsm_project_chip_name(project));
    origin->mode = wf ? wf->mode : 0;
}

LsmSnapshot lsm_snapshot_recall(const LsmOrigin *origin)
{
    LsmSnapshot snapshot = {0};

    for (const char *at = origin->values; at && at[0] && at[1] && snapshot.count < LSM_MAX_SNAPSHOT; at += 2)
        append(&snapshot,
               *at == '-' ? LSM_UNSET : g_ascii_xdigit_value(at[0]) * 16 + g_ascii_xdigit_value(at[1]));
    return snapshot;
}

gboolean lsm_snapshot_equal(const LsmSnapshot *a, const LsmSnapshot *b)
{
    return a->count == b->count && memcmp(a->bytes, b->bytes, a->count * sizeof *a->bytes) == 0;
}
