/* Splits pasted bytes into words. hex.c decides what the words mean. */
#pragma once

#include "formats/bytes/lines.h"

typedef enum {
    LSM_WORD_END,
    LSM_WORD_BARE,    /* Digits such as 80 or 8048, whose radix only the whole text can settle. */
    LSM_WORD_MARKED,  /* Digits marked as hexadecimal: 0x80, $80, 80h, 8'h80, &H80 or \x80. */
    LSM_WORD_BINARY,  /* 0b10000000 */
    LSM_WORD_STRING,  /* A string such as b'\x80H'. `digits` is what stands between the quotes. */
    LSM_WORD_BRACKET, /* An opening bracket. */
    LSM_WORD_SOURCE,  /* Something that occurs only in source code. */
    LSM_WORD_OTHER,
} LsmWordKind;

/* A word points into the text that it was read from. */
typedef struct {
    LsmWordKind kind;
    const char *text, *digits;
    int length, n_digits;
    guint line;
    gboolean after_comma;
    /* Whether a |, a hyphen or an angle bracket is next to it. Those separate bytes only in a text without
     * commas. */
    gboolean by_operator;
} LsmWord;

/* Returns a cursor at the first word of `text`, after any titles and a label such as "LUT:". */
LsmCursor lsm_words_start(const char *text);
/* Returns the next word and moves `cursor` past it. It skips separators and comments. */
LsmWord lsm_next_word(LsmCursor *cursor);
