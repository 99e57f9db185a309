/* Pasted bytes, cut into words. hex.c decides what the words mean. */
#pragma once

#include "formats/bytes/lines.h"

typedef enum {
    LSM_WORD_END,
    LSM_WORD_BARE,    /* 80, 8048 or 128: digits in a radix that the whole text settles */
    LSM_WORD_MARKED,  /* 0x80, $80, 80h, 8'h80, &H80, \x80 */
    LSM_WORD_BINARY,  /* 0b10000000 */
    LSM_WORD_STRING,  /* b'\x80H': `digits` is what stands between the quotes */
    LSM_WORD_BRACKET, /* one that opens */
    LSM_WORD_SOURCE,  /* something that only a program has */
    LSM_WORD_OTHER,
} LsmWordKind;

typedef struct {
    LsmWordKind kind;
    const char *text, *digits;
    int length, n_digits;
    guint line;
    gboolean after_comma;
    gboolean by_operator; /* a bar, a hyphen or an angle bracket: a separator, unless commas are */
} LsmWord;

/* Past any titles, and a label such as "LUT:". */
LsmCursor lsm_words_start(const char *text);
/* Skips separators and comments. */
LsmWord lsm_next_word(LsmCursor *cursor);
