/* One number that a driver sends or stores, with the place in the source where it is written. */
#pragma once

#include <glib.h>

/* How a number is written, which says what it takes to change it. */
typedef enum {
    LSM_WRITTEN_NOWHERE,    /* The source does not hold it. */
    LSM_WRITTEN_LITERAL,    /* The range is one number or character literal, with its prefix and suffix. */
    LSM_WRITTEN_IN_STRING,  /* The range is one character or one escape of a string, such as \x80. */
    LSM_WRITTEN_HEX_DIGITS, /* The range is bare hex digits: in a hex string, or a devicetree's [80 48]. */
    LSM_WRITTEN_NAME,       /* The range is the use of a macro, an enumerator or a named constant. */
    LSM_WRITTEN_EXPRESSION, /* The range is an expression that computes it. */
    LSM_WRITTEN_REPEAT,     /* The range stands for several elements at once, as in [0] * 12 or [0; 12]. */
    LSM_WRITTEN_PADDING,    /* The compiler adds this zero. The range is the bracket that closes the list. */
} LsmWritten;

typedef struct {
    /* The file's path as it was opened. It may be a header or a module of the input. The string is interned,
     * so it is never freed and two of them compare by address. */
    const char *file;
    /* The range counts bytes of the file's decoded text (LsmInput.text), which is UTF-8 with \n line ends and
     * has the same lines as the file. So the line, and the characters before the range on that line, find it
     * in the file itself whatever its encoding is. */
    guint32 offset, length, line;
    guint8 written; /* an LsmWritten */
    /* Where the driver sends only one byte of what is written, as with `word >> 8` and `word & 0xFF`, this is
     * 1 for the lowest byte and 2 for the next. It is 0 where the number is all that is written. */
    guint8 part;
} LsmSourcePlace;

typedef struct {
    gint64 value; /* This means nothing where `why` is set. */
    LsmSourcePlace place;
    /* For a number that cannot be known: the name or text at fault, and a phrase that follows it, such as
     * "is not defined in this file". Both are NULL for one that is known. */
    const char *culprit, *why;
    const char *buffer;      /* The array that the code put it in at run time, or NULL. */
    gboolean is_indentation; /* It is white space of the source that a string continued over lines keeps. */
} LsmDatum;

/* The `why` of a name that the input lacks, of an element beyond its array, and of a parameter of a function
 * that nothing in the input calls. They are compared by address. */
extern const char lsm_not_defined[], lsm_past_the_end[], lsm_given_by_caller[];

static inline gboolean lsm_datum_is_byte(const LsmDatum *datum)
{
    return !datum->why && datum->value >= 0 && datum->value <= G_MAXUINT8;
}

static inline gboolean lsm_place_equal(const LsmSourcePlace *a, const LsmSourcePlace *b)
{
    return a->offset == b->offset && a->file == b->file;
}
