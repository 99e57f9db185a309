/* Reads types. A C declarator is read from its end, so that no compiler's own qualifiers need be known. */
#include "formats/source/syntax/parser.h"

/* No declaration is longer, and this keeps the work on one bounded. */
#define MAX_DECLARATOR 64

gboolean lsm_type_read_integer(const LsmToken *word, LsmType *type)
{
    static const struct {
        guint bits;
        gboolean is_signed;
        const char *names;
    } types[] = {
        {8, FALSE,
         "uint8_t byte Byte BYTE UBYTE u8 U8 uint8 UINT8 u8_t uchar UCHAR u_char INT8U guint8 rt_uint8_t "
         "uint_least8_t uint_fast8_t prog_uchar prog_uint8_t"},
        {8, TRUE, "int8_t char i8 int8 s8"},
        {16, FALSE, "uint16_t UWORD WORD u16 U16 uint16 UINT16 u16_t ushort"},
        {16, TRUE, "int16_t short i16 int16 s16"},
        {32, FALSE, "uint32_t UDOUBLE DWORD u32 U32 uint32 u32_t uint"},
        {32, TRUE, "int32_t int i32 int32 s32 unsigned signed"},
        {64, FALSE, "uint64_t size_t u64 uint64 usize"},
        {64, TRUE, "int64_t long i64 int64 isize"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(types) && word->kind == LSM_TOKEN_NAME && word->length <= 13; i++) {
        if (!lsm_token_among(word, types[i].names))
            continue;
        if (!type)
            return TRUE;

        /* C spells one type in several words, as in `unsigned short int`. */
        gboolean adds = type->bits && lsm_token_among(word, "int char short long unsigned signed");

        type->is_signed = (adds ? type->is_signed : types[i].is_signed) && !lsm_token_is(word, "unsigned");
        type->bits = adds && types[i].bits == 32 ? type->bits : types[i].bits;
        type->word = word;
        return TRUE;
    }
    return FALSE;
}

const LsmToken *lsm_template_close(const LsmToken *open, const LsmToken *end)
{
    int depth = 0;

    for (const LsmToken *at = open; at < end && at - open < MAX_DECLARATOR; at += at->span + 1) {
        int op = lsm_token_op(at);

        depth += (op == '<') - (op == '>') - 2 * (op == LSM_OP('>', '>'));
        if (depth <= 0)
            return at > open ? at : NULL;
        if (op && !lsm_token_among(at, "< > >> , :: * & ( [ + -"))
            break;
    }
    return NULL;
}

const LsmToken *lsm_next_comma(LsmSpan span)
{
    for (const LsmToken *at = span.begin; at < span.end; at += at->span + 1) {
        const LsmToken *close = lsm_token_op(at) == '<' ? lsm_template_close(at, span.end) : NULL;

        if (lsm_token_op(at) == ',')
            return at;
        at = close ? close : at;
    }
    return span.end;
}

static void add_size(LsmParser *parser, LsmType *type, LsmSpan size)
{
    LsmParser inside = lsm_parser_for(parser, size);
    gboolean is_given = size.begin < size.end && !lsm_token_among(size.begin, "... _ *");

    inside.depth += 8;
    if (type->rank < LSM_MAX_DIMENSIONS)
        type->sizes[type->rank++] = is_given ? lsm_parse_expression(&inside) : NULL;
}

static gboolean is_qualifier(const LsmToken *word, LsmType *type)
{
    /* Keil's `code` is also a common name. */
    if (lsm_token_is(word + 1, "["))
        return FALSE;
    type->is_const |= lsm_token_among(word, "const constexpr final readonly code");
    type->is_static |= lsm_token_is(word, "static");
    return lsm_token_among(word,
                           "const constexpr constinit static inline volatile extern final readonly typedef "
                           "struct union enum mut PROGMEM FLASHMEM code xdata __code __flash __xdata") ||
           g_str_has_suffix(word->name->text, "_ATTR");
}

static void read_type(LsmParser *parser, LsmSpan span, LsmType *type);

/* Reads the inside of `array<uint8_t, 153>` or of Rust's `[u8; 153]`. */
static void read_array(LsmParser *parser, LsmSpan inside, const LsmToken *separator, LsmType *type)
{
    add_size(parser, type, LSM_SPAN(MIN(separator + 1, inside.end), inside.end));
    read_type(parser, LSM_SPAN(inside.begin, separator), type);
}

static void read_type(LsmParser *parser, LsmSpan span, LsmType *type)
{
    for (const LsmToken *at = span.begin; at < span.end && at - span.begin < MAX_DECLARATOR;
         at += at->span + 1) {
        LsmSpan inside = LSM_SPAN(at + 1, MIN(at + at->span, span.end));
        const LsmToken *close = lsm_token_op(at) == '<' ? lsm_template_close(at, span.end + 1) : NULL;

        if (type->rank == LSM_MAX_DIMENSIONS && (close || at->span))
            return;
        if (lsm_token_op(at) == '[' && parser->language == LSM_LANGUAGE_RUST) {
            read_array(parser, inside, lsm_token_find(inside, ";"), type);
        } else if (lsm_token_op(at) == '[') {
            add_size(parser, type, inside);
        } else if (close) {
            if (lsm_token_among(at - 1, "array vector"))
                read_array(parser, LSM_SPAN(at + 1, close), lsm_next_comma(LSM_SPAN(at + 1, close)), type);
            at = close;
        } else if (lsm_token_op(at) == '*') {
            type->is_pointer = TRUE;
        } else if (at->kind == LSM_TOKEN_NAME && *at->text != '\'' && !lsm_type_read_integer(at, type) &&
                   !type->bits && (lsm_token_is(at + 1, "[") || !is_qualifier(at, type)) &&
                   !lsm_token_is(at + 1, "(")) {
            type->word = at;
        }
    }
}

const LsmType *lsm_parse_type(LsmParser *parser, LsmSpan span)
{
    LsmType *type = lsm_arena_alloc(parser->build->trace->arena, sizeof *type);

    read_type(parser, span, type);
    return type;
}

const LsmToken *lsm_parse_declarator(LsmParser *parser, LsmSpan span, LsmType *type)
{
    const LsmToken *name = NULL, *start;
    gboolean is_sized = FALSE;

    for (const LsmToken *at = span.begin; at < span.end && !is_sized; at += at->span + 1) {
        const LsmToken *close = lsm_token_op(at) == '<' ? lsm_template_close(at, span.end) : NULL;

        at = close ? close : at;
        if (at->kind == LSM_TOKEN_NAME && !is_qualifier(at, type) && !lsm_token_among(at + 1, "( ::"))
            name = at;
        /* Java's `byte[] lut` has its name still to come. */
        is_sized = name && lsm_token_op(at) == '[' && (at->span > 1 || !lsm_type_read_integer(name, NULL));
        /* A bit field is no whole byte in a row, any more than a pointer is. */
        if (name && lsm_token_op(at) == ':')
            is_sized = type->is_pointer = TRUE;
    }
    if (!name)
        return NULL;
    for (const LsmToken *at = name + 1; at < span.end && lsm_token_op(at) == '['; at += at->span + 1)
        add_size(parser, type, LSM_SPAN(at + 1, MIN(at + at->span, span.end)));
    for (start = name; start - span.begin >= 2 && lsm_token_is(start - 1, "::");)
        start -= 2;
    read_type(parser, LSM_SPAN(start - MIN(start - span.begin, MAX_DECLARATOR), start), type);
    return name;
}
