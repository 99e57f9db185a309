/* Converts the values of TFT registers to and from numbers and text. */
#include "core/gamma/value.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <string.h>

guint16 lsm_tft_value_to_word(const LsmTftRegister *reg, const LsmTftValue *value)
{
    return reg->size == 1 ? value->bytes[0] : value->bytes[0] << 8 | value->bytes[1];
}

LsmTftValue lsm_tft_value_from_word(const LsmTftRegister *reg, guint16 word)
{
    return reg->size == 1 ? (LsmTftValue){.bytes = {word & 0xFF}}
                          : (LsmTftValue){.bytes = {word >> 8, word & 0xFF}};
}

gboolean lsm_tft_value_equal(const LsmTftValue *a, const LsmTftValue *b)
{
    return memcmp(a->bytes, b->bytes, sizeof a->bytes) == 0;
}

gboolean lsm_tft_value_is_zero(const LsmTftValue *value)
{
    return lsm_tft_value_equal(value, &(LsmTftValue){0});
}

char *lsm_tft_value_format(const LsmTftRegister *reg, const LsmTftValue *value)
{
    if (reg->form == LSM_REGISTER_WORD)
        return g_strdup_printf("0x%0*X", 2 * (int)reg->size, lsm_tft_value_to_word(reg, value));
    g_autofree char *text = lsm_hex_string(value->bytes, reg->size);
    return g_ascii_strdown(text, -1);
}

static gboolean parse_word(const LsmTftRegister *reg, const char *text, LsmTftValue *value, GError **error)
{
    gint64 word;
    /* Datasheets print words as bare hex, so "0707" as seven hundred and seven would be a misreading. */
    if (text[0] == '0' && g_ascii_isdigit(text[1]) && text[strspn(text, "0")])
        return lsm_fail(error, LSM_ERROR_USAGE, "write 0x%s for hexadecimal, or drop the leading zero", text);
    if (!lsm_parse_integer(text, 0, reg->size == 1 ? G_MAXUINT8 : G_MAXUINT16, &word, error))
        return FALSE;
    *value = lsm_tft_value_from_word(reg, word);
    return TRUE;
}

static gboolean parse_bytes(const LsmTftRegister *reg, const char *text, LsmTftValue *value, GError **error)
{
    g_auto(GStrv) parts = g_strsplit_set(text, ", \t\r\n", -1);
    LsmTftValue parsed = {0};
    guint count = 0;
    for (char **part = parts; *part; part++) {
        if (!**part)
            continue;
        const char *digits = *part + (g_ascii_strncasecmp(*part, "0x", 2) == 0 ? 2 : 0);
        guint64 byte;
        if (!g_ascii_string_to_unsigned(digits, 16, 0, G_MAXUINT8, &byte, NULL))
            return lsm_fail(error, LSM_ERROR_USAGE, "“%s” is not a byte in hexadecimal", *part);
        if (count < reg->size)
            parsed.bytes[count] = byte;
        count++;
    }
    if (count != reg->size)
        return lsm_fail(error, LSM_ERROR_USAGE, "%s takes %u bytes, not %u", reg->label, reg->size, count);
    *value = parsed;
    return TRUE;
}

gboolean lsm_tft_value_parse(const LsmTftRegister *reg, const char *text, LsmTftValue *value, GError **error)
{
    return reg->form == LSM_REGISTER_WORD ? parse_word(reg, text, value, error)
                                          : parse_bytes(reg, text, value, error);
}
