#include "formats/source/declarator.h"

/* No declaration is longer, and this keeps the work on one bounded. */
#define MAX_DECLARATOR 64

gboolean lsm_type_is_integer(const LsmToken *word, guint *bits)
{
    static const struct {
        const char *names;
        guint bits;
    } types[] = {
        {"uint8_t int8_t char byte Byte BYTE UBYTE u8 U8 i8 uint8 UINT8 u8_t uchar UCHAR u_char INT8U guint8 "
         "rt_uint8_t uint_least8_t uint_fast8_t prog_uchar prog_uint8_t",
         8},
        {"uint16_t int16_t short UWORD WORD u16 U16 i16 uint16 UINT16", 16},
        {"uint32_t int32_t int unsigned signed UDOUBLE DWORD u32 U32 i32 uint32 uint", 32},
        {"uint64_t int64_t long size_t u64 i64 usize isize", 64},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(types) && word->kind == LSM_TOKEN_NAME; i++) {
        if (lsm_token_among(word, types[i].names)) {
            if (bits)
                *bits = types[i].bits;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_qualifier(const LsmToken *word)
{
    /* Keil's `code` is also a common name. */
    if (lsm_token_is(word + 1, "["))
        return FALSE;
    return lsm_token_among(word,
                           "const constexpr constinit static inline volatile extern final readonly typedef "
                           "struct union enum PROGMEM FLASHMEM code xdata __code __flash __xdata") ||
           (word->length > 5 && memcmp(word->text + word->length - 5, "_ATTR", 5) == 0);
}

const LsmToken *lsm_template_close(const LsmToken *open, const LsmToken *end)
{
    int depth = 0;

    for (const LsmToken *token = open; token < end && token - open < MAX_DECLARATOR; token++) {
        depth += lsm_token_is(token, "<") - lsm_token_is(token, ">") - 2 * lsm_token_is(token, ">>");
        if (depth <= 0)
            return token;
    }
    return end;
}

static void add_size(LsmShape *shape, LsmSpan size)
{
    if (shape->rank < LSM_MAX_DIMENSIONS)
        shape->sizes[shape->rank++] = size;
}

void lsm_shape_read_template(LsmShape *shape, const LsmToken *open, const LsmToken *end)
{
    const LsmToken *close = lsm_template_close(open, end), *comma = close - 1, *inner = open + 1;

    while (comma > open && !lsm_token_is(comma, ","))
        comma--;
    while (inner < comma && !lsm_token_is(inner, "<"))
        inner++;
    if (close == end || comma == open)
        return;
    add_size(shape, (LsmSpan){comma + 1, close});
    shape->type = comma - 1;
    if (inner < comma)
        lsm_shape_read_template(shape, inner, comma);
}

LsmMember lsm_declarator_read(LsmSpan span)
{
    LsmMember member = {0};
    const LsmToken *template = NULL;
    gboolean sized = FALSE;

    for (const LsmToken *at = MAX(span.begin, span.end - MIN(span.end - span.begin, MAX_DECLARATOR));
         at < span.end; at++) {
        if (lsm_token_is(at, "[")) {
            const LsmToken *close = lsm_token_close(at, span.end);

            /* `byte[] lut` has its name still to come, and [[attribute]] has none before it. */
            sized = member.name && !lsm_type_is_integer(member.name, NULL);
            if (sized)
                add_size(&member.shape, (LsmSpan){at + 1, close});
            at = close;
        } else if (lsm_token_is(at, "(")) {
            at = lsm_token_close(at, span.end);
        } else if (lsm_token_is(at, "<")) {
            template = member.name &&lsm_token_is(member.name, "array") ? at : NULL;
            at = lsm_template_close(at, span.end);
        } else if (lsm_token_is(at, "*")) {
            member.shape.pointer = TRUE;
        } else if (lsm_token_is(at, ",")) {
            member = (LsmMember){.name = member.shape.type};
            sized = FALSE;
        } else if (at->kind == LSM_TOKEN_NAME && !sized && !is_qualifier(at) && !lsm_token_is(at + 1, "(") &&
                   !lsm_token_is(at + 1, "::")) {
            /* Between `uint8_t` and the name there may be a word of some compiler's own. */
            if (!member.shape.type || !lsm_type_is_integer(member.shape.type, NULL) ||
                (member.name && lsm_type_is_integer(member.name, NULL)))
                member.shape.type = member.name;
            member.name = at;
        }
    }
    if (template)
        lsm_shape_read_template(&member.shape, template, span.end);
    return member;
}
