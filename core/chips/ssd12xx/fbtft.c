/* Reads and writes the gamma string of Linux fbtft for the SSD12xx. */
#include "core/chips/ssd12xx/fbtft.h"

#include "core/base/error.h"

#include <string.h>

#define LONGEST_STRING 1024

static GStrv split_words(const char *line)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_auto(GStrv) parts = g_strsplit_set(line, " \t\r,\"'", -1);
    for (char **part = parts; *part; part++)
        if (**part)
            g_strv_builder_add(words, *part);
    return g_strv_builder_end(words);
}

/* The kernel takes a comma for a space and a semicolon for a line end. People also paste the \n of C. The
 * text may be any bytes. */
static GPtrArray *split_curves(const char *text)
{
    GPtrArray *curves = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "\\n", "\n", 0);
    g_auto(GStrv) lines = g_strsplit_set(plain->str, ";\n", -1);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) words = split_words(*line);
        if (words[0])
            g_ptr_array_add(curves, g_steal_pointer(&words));
    }
    return curves;
}

static gboolean parse_hex(const char *text, guint64 max, guint64 *value)
{
    return g_ascii_string_to_unsigned(text + (g_ascii_strncasecmp(text, "0x", 2) == 0 ? 2 : 0), 16, 0, max,
                                      value, NULL);
}

gboolean lsm_ssd12xx_fbtft_resembles(const char *text)
{
    if (strlen(text) > LONGEST_STRING)
        return FALSE;
    g_autoptr(GPtrArray) curves = split_curves(text);
    gboolean one_fits = FALSE;
    for (guint i = 0; i < curves->len; i++) {
        guint64 value;
        for (char **word = curves->pdata[i]; *word; word++)
            if (!parse_hex(*word, G_MAXUINT16, &value))
                return FALSE;
        one_fits |= g_strv_length(curves->pdata[i]) == LSM_LADDER_CODES;
    }
    return one_fits && curves->len <= LSM_POLARITIES;
}

gboolean lsm_ssd12xx_fbtft_parse(const char *text, guint16 words[LSM_SSD12XX_GAMMA_REGISTERS], GError **error)
{
    /* The gamma words are laid out alike on all chips of the family. */
    const LsmTftChip *chip = lsm_ssd12xx_chips[0];
    g_autoptr(GPtrArray) curves = split_curves(text);
    if (curves->len != LSM_POLARITIES)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "an fbtft gamma string has a line for each of two polarities, and this has %u",
                        curves->len);
    memset(words, 0, LSM_SSD12XX_GAMMA_REGISTERS * sizeof *words);
    for (LsmPolarity polarity = 0; polarity < LSM_POLARITIES; polarity++) {
        char **values = curves->pdata[polarity];
        if (g_strv_length(values) != LSM_LADDER_CODES)
            return lsm_fail(error, LSM_ERROR_INPUT,
                            "the %s line of the fbtft gamma string has %u values, and needs %d",
                            lsm_polarity_name(polarity), g_strv_length(values), LSM_LADDER_CODES);
        for (guint code = 0; code < LSM_LADDER_CODES; code++) {
            guint field = LSM_SSD12XX_LADDER_FIELD(polarity, code);
            guint64 value;
            if (!parse_hex(values[code], G_MAXUINT8, &value))
                return lsm_fail(error, LSM_ERROR_INPUT,
                                "%s in the fbtft gamma string is “%s”, which is not a hex byte",
                                chip->fields[field].title, values[code]);
            words[chip->fields[field].slot] |= value << lsm_ssd12xx_field_shift(chip, field);
        }
    }
    return TRUE;
}

static gboolean read_string(LsmGamma *gamma, const char *text, GError **error)
{
    guint16 words[LSM_SSD12XX_GAMMA_REGISTERS] = {0};
    if (!lsm_ssd12xx_fbtft_parse(text, words, error))
        return FALSE;
    for (guint slot = 0; slot < LSM_SSD12XX_GAMMA_REGISTERS; slot++)
        lsm_gamma_set_word(gamma, slot, words[slot]);
    return TRUE;
}

static GBytes *write_string(const LsmGamma *gamma, GError **error)
{
    for (guint slot = 0; slot < LSM_SSD12XX_GAMMA_REGISTERS; slot++) {
        LsmTftValue reserved = lsm_tft_other_bits(gamma->chip, slot, &gamma->values[slot]);
        if (!lsm_tft_value_is_zero(&reserved)) {
            lsm_fail(error, LSM_ERROR_REFUSED,
                     "R%02X = 0x%04X has reserved bits set, which an fbtft string cannot carry",
                     gamma->chip->registers[slot].address, lsm_gamma_word(gamma, slot));
            return NULL;
        }
    }
    GString *out = g_string_new(NULL);
    for (guint field = 0; field < LSM_SSD12XX_LADDER_FIELDS; field++) {
        LsmLadderCode code = field % LSM_LADDER_CODES;
        g_string_append_printf(out, "%0*X%c", code <= LSM_VR1 ? 2 : 1, lsm_gamma_field(gamma, field),
                               code == LSM_PK5 ? '\n' : ' ');
    }
    return g_string_free_to_bytes(out);
}

const LsmTftFbtft lsm_ssd12xx_fbtft = {
    .resembles = lsm_ssd12xx_fbtft_resembles,
    .read = read_string,
    .write = write_string,
};
