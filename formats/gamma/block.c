#include "formats/gamma/block.h"

#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/chips/ssd12xx/chips.h"

#include <string.h>

/* On both chips, this write fires the VCOM OTP. */
#define OTP_ADDRESS 0x28
#define OTP_FIRE 0x000A

const LsmTftChip *lsm_tft_chip_named_in(const char *text, gssize length)
{
    gsize count;
    const LsmTftChip *const *chips = lsm_tft_chips(&count), *found = NULL;
    for (gsize i = 0; i < count; i++) {
        gboolean named = lsm_tft_chip_is_named_in(chips[i], text, length);
        if (named && found)
            return NULL;
        found = named ? chips[i] : found;
    }
    return found;
}

static const LsmFoundWrite *last_write(const LsmGammaBlock *block, guint address)
{
    for (guint i = block->count; i > 0; i--)
        if (block->writes[i - 1].address == address)
            return &block->writes[i - 1];
    return NULL;
}

const LsmTftChip *lsm_gamma_block_chip(const LsmGammaBlock *block)
{
    gsize count;
    const LsmTftChip *const *chips = lsm_tft_chips(&count), *found = NULL;
    for (gsize i = 0; i < count; i++) {
        const LsmTftRegister *amplitudes = &chips[i]->registers[LSM_SSD12XX_AMPLITUDE_SLOT];
        if (!last_write(block, amplitudes[LSM_POSITIVE].address) &&
            !last_write(block, amplitudes[LSM_NEGATIVE].address))
            continue;
        if (found)
            return NULL;
        found = chips[i];
    }
    return found;
}

static LsmProject *read_as(const LsmGammaBlock *block, const LsmTftChip *chip)
{
    LsmGamma *gamma = lsm_gamma_new(chip);
    for (guint address = 0; address <= G_MAXUINT8; address++) {
        const LsmFoundWrite *write = last_write(block, address);
        if (write && write->word != LSM_WORD_UNKNOWN)
            lsm_gamma_write_word(gamma, address, write->word);
    }
    for (guint slot = 0; block->words && slot < LSM_SSD12XX_GAMMA_REGISTERS; slot++)
        lsm_gamma_set_word(gamma, slot, block->words[slot]);
    return lsm_project_new_gamma(gamma);
}

/* A gamma word that cannot be worked out is an error. A power register only leaves the voltages less sure. */
static gboolean report_unknown(const LsmGammaBlock *block, const LsmTftChip *chip, LsmTable *table)
{
    for (guint slot = block->words ? LSM_SSD12XX_GAMMA_REGISTERS : 0; slot < chip->n_registers; slot++) {
        const LsmFoundWrite *write = last_write(block, chip->registers[slot].address);
        if (!write || write->word != LSM_WORD_UNKNOWN)
            continue;
        if (slot < LSM_SSD12XX_GAMMA_REGISTERS)
            return lsm_fail_at(&table->error, LSM_ERROR_INPUT, NULL, write->line,
                               "the value written to R%02X is not one 16-bit constant that this file settles",
                               write->address);
        const char *key = chip->registers[slot].key;
        LsmFinding *finding = lsm_findings_add(
            table->findings, "register-unread", LSM_SEVERITY_WARNING, NULL, key,
            "the value written to R%02X is not one 16-bit constant that this file settles, so "
            "its power-on value stands in",
            write->address);
        lsm_finding_advise(finding, "set %s to what the driver writes", key);
        finding->line = write->line;
    }
    return TRUE;
}

/* A write in a form that was not understood must not pass for a word of 0. */
static void report_missing(const LsmGamma *gamma, LsmTable *table)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint slot = 0; slot < LSM_SSD12XX_GAMMA_REGISTERS; slot++)
        if (!lsm_gamma_is_given(gamma, slot))
            g_string_append_printf(list, "%sR%02X", list->len ? ", " : "",
                                   gamma->chip->registers[slot].address);
    if (list->len)
        lsm_findings_add(table->findings, "register-unread", LSM_SEVERITY_WARNING, NULL, NULL,
                         "found no write to the %s's %s", gamma->chip->title, list->str)
            ->line = table->line;
}

static void report_otp(const LsmGammaBlock *block, LsmTable *table)
{
    for (guint i = 0; i < block->count; i++) {
        if (block->writes[i].address != OTP_ADDRESS || block->writes[i].word != OTP_FIRE)
            continue;
        LsmFinding *finding = lsm_findings_add(table->findings, "otp-fire", LSM_SEVERITY_WARNING, NULL, "r28",
                                               "R28 = 0x000A fires the VCOM OTP, which cannot be undone");
        lsm_finding_advise(finding, "keep it out of an ordinary start-up");
        finding->line = block->writes[i].line;
    }
}

void lsm_gamma_block_fill(const LsmGammaBlock *block, LsmTable *table)
{
    gsize count;
    const LsmTftChip *const *chips = lsm_tft_chips(&count);
    const LsmTftChip *chip = block->chip ? block->chip : lsm_gamma_block_chip(block);
    for (gsize i = 0; i < count; i++)
        if ((!chip || chip == chips[i]) && !report_unknown(block, chips[i], table))
            return;
    report_otp(block, table);

    g_autoptr(GString) names = g_string_new(NULL);
    table->readings = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_project_free);
    for (gsize i = 0; i < count; i++) {
        g_ptr_array_add(table->readings, read_as(block, chips[i]));
        g_string_append_printf(names, "%s%s", i ? ", " : "", chips[i]->name);
    }
    if (!chip) {
        lsm_fail(&table->error, LSM_ERROR_AMBIGUOUS,
                 "these gamma registers give other voltages on each chip; choose one with --chip: %s",
                 names->str);
        return;
    }
    table->project = read_as(block, chip);
    report_missing(table->project->gamma, table);
}
