#include "formats/gamma/formats.h"

#include "formats/gamma/block.h"
#include "formats/gamma/fbtft.h"

static gboolean fbtft_match(const LsmInput *input)
{
    return input->text &&
           (lsm_format_has_extension(&lsm_format_fbtft, input->name) || lsm_fbtft_resembles(input->text));
}

static gboolean add_words(const LsmInput *input, const guint16 *words, GPtrArray *tables)
{
    g_autofree char *name = g_path_get_basename(input->name);
    LsmGammaBlock block = {.words = words, .chip = lsm_tft_chip_named_in(name, -1)};
    lsm_gamma_block_fill(&block, lsm_tables_add(tables, NULL, 0));
    return TRUE;
}

static gboolean fbtft_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    guint16 words[LSM_TFT_GAMMA_REGISTERS];
    return lsm_fbtft_parse(input->text, words, error) && add_words(input, words, tables);
}

const LsmFormat lsm_format_fbtft = {
    .name = "fbtft",
    .title = "Linux fbtft",
    .extensions = (const char *const[]){"fbtft", NULL},
    .match = fbtft_match,
    .read = fbtft_read,
};

/* No field reaches the printable characters, so twenty bytes of text are something else. */
static gboolean words_match(const LsmInput *input)
{
    gsize size;
    const char *bytes = g_bytes_get_data(input->bytes, &size);
    guint printable = 0;
    if (size != 2 * LSM_TFT_GAMMA_REGISTERS)
        return FALSE;
    for (gsize i = 0; i < size; i++)
        printable += (guint8)bytes[i] >= ' ';
    return printable < size / 2;
}

static gboolean words_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    const guint8 *bytes = g_bytes_get_data(input->bytes, NULL);
    guint16 words[LSM_TFT_GAMMA_REGISTERS];
    for (gsize slot = 0; slot < LSM_TFT_GAMMA_REGISTERS; slot++)
        words[slot] = bytes[2 * slot] << 8 | bytes[2 * slot + 1];
    return add_words(input, words, tables);
}

const LsmFormat lsm_format_gamma_words = {
    .name = "gamma-words",
    .title = "Gamma words",
    .match = words_match,
    .read = words_read,
};
