/* Counts commas with vector instructions, and steps over comments. */
#include "formats/source/syntax/bulk.h"

#include <string.h>

/* A fixed length and a byte-wide sum let the compiler use vector instructions at -O2. */
static inline guint8 count_in_block(const char *text, gsize length, char byte)
{
    guint8 sum = 0;

    for (gsize i = 0; i < length; i++)
        sum += text[i] == byte;
    return sum;
}

gsize lsm_count_byte(const char *text, gsize length, char byte)
{
    gsize count = 0, i = 0;

    for (; i + 128 <= length; i += 128)
        count += count_in_block(text + i, 128, byte);
    for (; i + 16 <= length; i += 16)
        count += count_in_block(text + i, 16, byte);
    return count + count_in_block(text + i, length - i, byte);
}

LsmStretch lsm_stretch_measure(const char *text, gboolean hash_comments)
{
    LsmStretch run = {.end = text};

    for (;;) {
        gsize length = strcspn(run.end, "{}[]()/#;\"'");
        const char *stop = run.end + length, *close;

        run.commas += lsm_count_byte(run.end, length, ',');
        if (hash_comments ? *stop == '#' : stop[0] == '/' && stop[1] == '/') {
            run.end = stop + strcspn(stop, "\n");
        } else if (!hash_comments && stop[0] == '/' && stop[1] == '*') {
            close = strstr(stop + 2, "*/");
            run.end = close ? close + 2 : stop + strlen(stop);
        } else {
            run.end = stop;
            return run;
        }
    }
}
