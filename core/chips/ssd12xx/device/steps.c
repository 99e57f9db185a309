/* Builds the steps that start an SSD12xx and draw on it. */
#include "core/chips/ssd12xx/device/steps.h"

#include "core/base/error.h"
#include "core/chips/ssd12xx/chips.h"
#include "core/chips/ssd12xx/commands.h"

LsmStep *lsm_ssd12xx_put(LsmSequence *sequence, guint8 address, guint16 word)
{
    return lsm_sequence_put(sequence, address, word >> 8, word & 0xFF);
}

static void play_line(LsmSequence *sequence, const LsmSsd12xxScript *line, guint16 word)
{
    lsm_ssd12xx_put(sequence, line->address, word);
    if (line->pause_ms)
        lsm_sequence_delay(sequence, line->pause_ms);
}

void lsm_ssd12xx_play(LsmSequence *sequence, const LsmSsd12xxScript *script)
{
    for (; script->address >= 0; script++)
        play_line(sequence, script, script->word);
}

/* REV shares its register with the scan directions. Where the design says nothing of those, the usual ones
 * stay. */
static guint16 design_word(const LsmGamma *gamma, guint slot)
{
    guint rev = 1U << lsm_ssd12xx_field_shift(gamma->chip, LSM_SSD12XX_REV);
    int usual = lsm_ssd12xx_start_word(gamma->chip, gamma->chip->registers[slot].address);

    if (slot != gamma->chip->fields[LSM_SSD12XX_REV].slot || lsm_gamma_is_given(gamma, slot) || usual < 0)
        return lsm_gamma_word(gamma, slot);
    return (usual & ~rev) | (lsm_gamma_word(gamma, slot) & rev);
}

void lsm_ssd12xx_start(LsmSequence *sequence, const LsmGamma *gamma)
{
    sequence->stage = "Start the display";
    lsm_sequence_reset(sequence);
    lsm_sequence_delay(sequence, lsm_ssd12xx_port(gamma->chip)->reset_wait_ms);
    for (const LsmSsd12xxScript *line = lsm_ssd12xx_port(gamma->chip)->start; line->address >= 0; line++) {
        int slot = lsm_tft_slot(gamma->chip, line->address);

        play_line(sequence, line, slot < 0 ? line->word : design_word(gamma, slot));
    }
}

void lsm_ssd12xx_registers(LsmSequence *sequence, const LsmGamma *gamma, const LsmGamma *before)
{
    sequence->stage = "Write the gamma and power registers";
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        /* The gamma words have no known power-on value, so they are written even where they are not set. */
        gboolean is_set = slot < LSM_SSD12XX_GAMMA_REGISTERS || lsm_gamma_is_given(gamma, slot);

        if (before ? design_word(before, slot) != design_word(gamma, slot) : is_set)
            lsm_ssd12xx_put(sequence, gamma->chip->registers[slot].address, design_word(gamma, slot));
    }
}

/* Makes the panel the window, and puts the counter at its start. Coordinates may share a register. */
static void put_window(LsmSequence *sequence, const LsmSsd12xxPort *port, const LsmTftPanel *panel)
{
    const guint coordinates[LSM_SSD12XX_PLACES][2] = {
        [LSM_SSD12XX_START] = {panel->x_offset, panel->y_offset},
        [LSM_SSD12XX_END] = {panel->x_offset + panel->width - 1, panel->y_offset + panel->height - 1},
        [LSM_SSD12XX_COUNTER] = {panel->x_offset, panel->y_offset},
    };
    guint16 words[256] = {0};
    gboolean sent[256] = {FALSE};

    for (guint i = 0; i < 2 * LSM_SSD12XX_PLACES; i++) {
        LsmSsd12xxPlace place = port->places[i / 2][i % 2];

        words[place.address] |= coordinates[i / 2][i % 2] << place.shift;
    }
    for (guint i = 0; i < 2 * LSM_SSD12XX_PLACES; i++) {
        guint8 address = port->places[i / 2][i % 2].address;

        if (!sent[address])
            lsm_ssd12xx_put(sequence, address, words[address]);
        sent[address] = TRUE;
    }
}

/* Packs the pixels as the datasheets' tables for an eight-bit bus show. */
static GByteArray *pack_pixels(const LsmImage *image, LsmColourDepth depth)
{
    gsize count = (gsize)image->width * image->height;
    GByteArray *bytes = g_byte_array_sized_new(3 * count);

    for (const guint8 *rgb = image->rgb; rgb < image->rgb + 3 * count; rgb += 3) {
        const guint8 as_565[] = {(rgb[0] & 0xF8) | rgb[1] >> 5, (rgb[1] << 3 & 0xE0) | rgb[2] >> 3};
        const guint8 as_666[] = {rgb[0] & 0xFC, rgb[1] & 0xFC, rgb[2] & 0xFC};

        if (depth == LSM_COLOURS_65K)
            g_byte_array_append(bytes, as_565, sizeof as_565);
        else
            g_byte_array_append(bytes, as_666, sizeof as_666);
    }
    return bytes;
}

void lsm_ssd12xx_draw(LsmSequence *sequence, const LsmGamma *gamma, const LsmImage *image)
{
    const LsmSsd12xxPort *port = lsm_ssd12xx_port(gamma->chip);
    const LsmTftPanel *panel = &gamma->panel;

    g_return_if_fail(image->width == panel->width && image->height == panel->height);

    g_autoptr(GByteArray) pixels = pack_pixels(image, panel->colours);
    sequence->stage = "Draw the picture";
    lsm_ssd12xx_put(sequence, port->entry_mode,
                    panel->colours == LSM_COLOURS_65K ? LSM_SSD12XX_ENTRY_65K : LSM_SSD12XX_ENTRY_262K);
    put_window(sequence, port, panel);
    lsm_sequence_command(sequence, LSM_SSD12XX_RAM, pixels->data, pixels->len)->picture = 1;
}

void lsm_ssd12xx_read_code(LsmSequence *sequence, guint tag)
{
    /* The datasheets leave open whether a dummy byte or word comes first. */
    lsm_sequence_read(sequence, LSM_SSD12XX_OSCILLATOR, 4, tag)->optional = TRUE;
}

gboolean lsm_ssd12xx_check_code(const LsmTftChip *chip, const GByteArray *reply, guint *code, GError **error)
{
    const guint16 *codes = lsm_ssd12xx_port(chip)->device_codes;

    *code = 0;
    for (guint at = 0; reply && at + 1 < reply->len; at++) {
        *code = reply->data[at] << 8 | reply->data[at + 1];
        if (*code == codes[0] || *code == codes[1])
            return TRUE;
    }
    if (*code == 0xFFFF)
        *code = 0;
    if (!*code)
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "no panel answers; check its cable and supply, that RD is wired, and that the chip's "
                        "output pins come back (docs/wiring.md)");
    return lsm_fail(error, LSM_ERROR_DEVICE, "the chip's device code is %04X, and an %s's is %04X", *code,
                    chip->title, codes[0]);
}
