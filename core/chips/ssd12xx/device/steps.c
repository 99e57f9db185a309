/* Builds the sequences that start a TFT controller and draw on it. The start-up values are those of public
 * drivers: Jean-Marc Zingg's and LCDWIKI's for the SSD1283A, and Espruino's for the SSD1298. */
#include "core/chips/ssd12xx/device/steps.h"

#include "core/base/error.h"
#include "core/chips/ssd12xx/chips.h"

#define END                                                                                                  \
    {                                                                                                        \
        -1                                                                                                   \
    }

#define LEVEL_SHIFTER "The bridge's 3.3 V signals need a level shifter for that."

static const LsmTftPort ports[] = {
    {
        .chip = "ssd1283a",
        .wire = LSM_WIRE_SPI4,
        .serial_hz = 10000000, /* assumed: its datasheet says TBD */
        .device_codes = {0x1283, 0x1283},
        .registers = {{0x00, 0x05},
                      {0x07, 0x07},
                      {0x0B, 0x0B},
                      {0x10, 0x13},
                      {0x16, 0x17},
                      {0x1E, 0x1F},
                      {0x21, 0x24},
                      {0x27, 0x39},
                      {0x40, 0x45}},
        .entry_mode = 0x03,
        .places = {{{0x44, 0, 0xFF}, {0x45, 0, 0xFF}},
                   {{0x44, 8, 0xFF}, {0x45, 8, 0xFF}},
                   {{0x21, 0, 0xFF}, {0x21, 8, 0xFF}}},
        .usual_glass = {.width = 130, .height = 130, .x_offset = 2, .y_offset = 2},
        .reset_wait_ms = 200,
        .start = (const LsmTftScript[]){{0x10, 0x2F8E},     {0x11, 0x000C},
                                        {0x07, 0x0021},     {0x28, 0x0006},
                                        {0x28, 0x0005},     {0x27, 0x057F},
                                        {0x29, 0x89A1},     {0x00, 0x0001, 100},
                                        {0x29, 0x80B0, 30}, {0x29, 0xFFFE},
                                        {0x07, 0x0223, 30}, {0x07, 0x0233},
                                        {0x01, 0x2183},     {0x03, 0x6830},
                                        {0x2F, 0xFFFF},     {0x2C, 0x8000},
                                        {0x27, 0x0570},     {0x02, 0x0300},
                                        {0x0B, 0x580C},     {0x12, 0x0609},
                                        {0x13, 0x3100},     END},
        .before_power_down =
            (const LsmTftScript[]){{0x28, 0x0006}, {0x29, 0x8000}, {0x27, 0x0578}, {0x29, 0x89A1, 300}, END},
        .otp_start = (const LsmTftScript[]){{0x00, 0x0001},
                                            {0x28, 0x0006},
                                            {0x29, 0x80C0},
                                            {0x10, 0x2FC0},
                                            {0x07, 0x0033},
                                            {0x2B, 0x1A81, 200},
                                            END},
        .connect_logic =
            "Power the whole module down. Then supply VCI = 3.0 V and VDD = VDDIO = 1.8 V. " LEVEL_SHIFTER,
        .connect_supply = "Connect 15.0 V to VGH, and VGOFFL to VSS.",
        .remove_supply = "Remove the 15.0 V supply, let VGH discharge, and power the whole module down.",
        .firing_ms = 3000,
    },
    {
        .chip = "ssd1298",
        .wire = LSM_WIRE_8080,
        .serial_hz = 13000000,
        .device_codes = {0x9999, 0x8999},
        /* The datasheet omits R05, R06, R20, R26 and R27, but drivers write them. */
        .registers = {{0x00, 0x03},
                      {0x05, 0x07},
                      {0x0B, 0x11},
                      {0x15, 0x17},
                      {0x1E, 0x1E},
                      {0x20, 0x20},
                      {0x22, 0x29},
                      {0x30, 0x37},
                      {0x3A, 0x3B},
                      {0x41, 0x42},
                      {0x44, 0x46},
                      {0x48, 0x4B},
                      {0x4E, 0x4F}},
        .entry_mode = 0x11,
        .places = {{{0x44, 0, 0xFF}, {0x45, 0, 0x1FF}},
                   {{0x44, 8, 0xFF}, {0x46, 0, 0x1FF}},
                   {{0x4E, 0, 0xFF}, {0x4F, 0, 0x1FF}}},
        .usual_glass = {.width = 240, .height = 320},
        .reset_wait_ms = 50,
        .start =
            (const LsmTftScript[]){
                {0x28, 0x0006}, {0x00, 0x0001}, {0x03, 0xAEA4}, {0x0C, 0x0004}, {0x0D, 0x000C},
                {0x0E, 0x2800}, {0x1E, 0x00B5}, {0x01, 0x3B3F}, {0x02, 0x0600}, {0x10, 0x0000, 30},
                {0x11, 0x6830}, {0x05, 0x0000}, {0x06, 0x0000}, {0x16, 0xEF1C}, {0x07, 0x0033},
                {0x0B, 0x0000}, {0x0F, 0x0000}, {0x41, 0x0000}, {0x42, 0x0000}, {0x48, 0x0000},
                {0x49, 0x013F}, {0x4A, 0x0000}, {0x4B, 0x0000}, {0x23, 0x0000}, {0x24, 0x0000},
                {0x25, 0x8000}, {0x26, 0x7000}, {0x20, 0xB0EB}, {0x27, 0x007C}, END},
        .before_power_down = (const LsmTftScript[]){END},
        .otp_start = (const LsmTftScript[]){{0x00, 0x0001}, {0x28, 0x0006}, {0x29, 0x80C0, 200}, END},
        .connect_logic =
            "Power the whole module down. Then supply VCI = 2.7 V and VDDEXT = VDDIO = 1.8 V. " LEVEL_SHIFTER,
        .connect_supply = "Connect 14.5 V to VGH through a current-limiting resistor.",
        .remove_supply = "Remove the 14.5 V supply, let the capacitors at VGH and VCIX2 discharge, and power "
                         "the whole module down.",
        .firing_ms = 500,
    },
};

const LsmTftPort *lsm_tft_port(const LsmTftChip *chip)
{
    for (gsize i = 0; i < G_N_ELEMENTS(ports); i++) {
        if (g_str_equal(ports[i].chip, chip->name))
            return &ports[i];
    }
    g_assert_not_reached();
}

LsmStep *lsm_tft_put(LsmSequence *sequence, guint8 address, guint16 word)
{
    return lsm_sequence_put(sequence, address, word >> 8, word & 0xFF);
}

static void play_line(LsmSequence *sequence, const LsmTftScript *line, guint16 word)
{
    lsm_tft_put(sequence, line->address, word);
    if (line->pause_ms)
        lsm_sequence_delay(sequence, line->pause_ms);
}

void lsm_tft_play(LsmSequence *sequence, const LsmTftScript *script)
{
    for (; script->address >= 0; script++)
        play_line(sequence, script, script->word);
}

int lsm_tft_start_word(const LsmTftChip *chip, guint8 address)
{
    int word = -1;

    for (const LsmTftScript *line = lsm_tft_port(chip)->start; line->address >= 0; line++) {
        if (line->address == address)
            word = line->word;
    }
    return word;
}

/* REV shares its register with the scan directions. Where the design says nothing of those, the usual ones
 * stay. */
static guint16 design_word(const LsmGamma *gamma, guint slot)
{
    guint rev = 1U << lsm_ssd12xx_field_shift(gamma->chip, LSM_SSD12XX_REV);
    int usual = lsm_tft_start_word(gamma->chip, gamma->chip->registers[slot].address);

    if (slot != gamma->chip->fields[LSM_SSD12XX_REV].slot || lsm_gamma_is_given(gamma, slot) || usual < 0)
        return lsm_gamma_word(gamma, slot);
    return (usual & ~rev) | (lsm_gamma_word(gamma, slot) & rev);
}

void lsm_tft_start(LsmSequence *sequence, const LsmGamma *gamma)
{
    sequence->stage = "Start the display";
    lsm_sequence_reset(sequence);
    lsm_sequence_delay(sequence, lsm_tft_port(gamma->chip)->reset_wait_ms);
    for (const LsmTftScript *line = lsm_tft_port(gamma->chip)->start; line->address >= 0; line++) {
        int slot = lsm_tft_slot(gamma->chip, line->address);

        play_line(sequence, line, slot < 0 ? line->word : design_word(gamma, slot));
    }
}

void lsm_tft_registers(LsmSequence *sequence, const LsmGamma *gamma, const LsmGamma *before)
{
    sequence->stage = "Write the gamma and power registers";
    for (guint slot = 0; slot < gamma->chip->n_registers; slot++) {
        /* The gamma words have no known power-on value, so they are written even where they are not set. */
        gboolean is_set = slot < LSM_SSD12XX_GAMMA_REGISTERS || lsm_gamma_is_given(gamma, slot);

        if (before ? design_word(before, slot) != design_word(gamma, slot) : is_set)
            lsm_tft_put(sequence, gamma->chip->registers[slot].address, design_word(gamma, slot));
    }
}

/* Makes the panel the window, and puts the counter at its start. Coordinates may share a register. */
static void put_window(LsmSequence *sequence, const LsmTftPort *port, const LsmTftPanel *panel)
{
    const guint coordinates[LSM_TFT_PLACES][2] = {
        [LSM_TFT_START] = {panel->x_offset, panel->y_offset},
        [LSM_TFT_END] = {panel->x_offset + panel->width - 1, panel->y_offset + panel->height - 1},
        [LSM_TFT_COUNTER] = {panel->x_offset, panel->y_offset},
    };
    guint16 words[256] = {0};
    gboolean sent[256] = {FALSE};

    for (guint i = 0; i < 2 * LSM_TFT_PLACES; i++) {
        LsmTftPlace place = port->places[i / 2][i % 2];

        words[place.address] |= coordinates[i / 2][i % 2] << place.shift;
    }
    for (guint i = 0; i < 2 * LSM_TFT_PLACES; i++) {
        guint8 address = port->places[i / 2][i % 2].address;

        if (!sent[address])
            lsm_tft_put(sequence, address, words[address]);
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

void lsm_tft_draw(LsmSequence *sequence, const LsmGamma *gamma, const LsmImage *image)
{
    const LsmTftPort *port = lsm_tft_port(gamma->chip);
    const LsmTftPanel *panel = &gamma->panel;

    g_return_if_fail(image->width == panel->width && image->height == panel->height);

    g_autoptr(GByteArray) pixels = pack_pixels(image, panel->colours);
    sequence->stage = "Draw the picture";
    lsm_tft_put(sequence, port->entry_mode,
                panel->colours == LSM_COLOURS_65K ? LSM_TFT_ENTRY_65K : LSM_TFT_ENTRY_262K);
    put_window(sequence, port, panel);
    lsm_sequence_command(sequence, LSM_TFT_RAM, pixels->data, pixels->len);
}

void lsm_tft_read_code(LsmSequence *sequence, guint tag)
{
    /* The datasheets leave open whether a dummy byte or word comes first. */
    lsm_sequence_read(sequence, LSM_TFT_OSCILLATOR, 4, tag)->optional = TRUE;
}

gboolean lsm_tft_check_code(const LsmTftChip *chip, const GByteArray *reply, guint *code, GError **error)
{
    const guint16 *codes = lsm_tft_port(chip)->device_codes;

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
