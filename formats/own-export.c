/* Recognises an export by the comment that names Lutsmith, and by the lines that start at the left margin.
 * Anything that a user adds to the file, be it a function, a macro or another array, starts there. */
#include "formats/own-export.h"

#define SIGNATURE "^(/\\*|//|#) (Lutsmith: chip |.{0,400}: the steps that Lutsmith sends)"

/* The line that opens the array, in C, Rust, Python or a devicetree. */
#define DEFINITION                                                                                           \
    "^(const uint\\d+_t \\w+\\[.*\\{|pub const \\w+: .*\\[|\\w+ = (bytes\\(\\[|\\()|[\\w-]+ \\{)$"
/* A gamma export has a second array, for the power registers. */
#define SECOND_ARRAY "\\w_(power|POWER)\\b"

#define OTHER_LINE                                                                                           \
    "^(\\s|$|/\\*.*\\*/$|//|#( |$)|[][{}();]+$|#include <std(int|def)\\.h>|extern const uint|#\\[rustfmt"    \
    "|/\\* .*Lutsmith|#else$|#endif$|.*(?i:lutsmith)_|.*\\w_data\\d+\\b)"

gboolean lsm_is_own_export(const char *text)
{
    if (!g_regex_match_simple(SIGNATURE, text, G_REGEX_MULTILINE, 0))
        return FALSE;

    g_autoptr(GRegex) definition = g_regex_new(DEFINITION, 0, 0, NULL);
    g_autoptr(GRegex) other = g_regex_new(OTHER_LINE, 0, 0, NULL);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    guint arrays = 0;

    for (char **line = lines; *line; line++) {
        if (g_regex_match(definition, *line, 0, NULL))
            arrays += !arrays || !g_regex_match_simple(SECOND_ARRAY, *line, 0, 0);
        else if (!g_regex_match(other, *line, 0, NULL))
            return FALSE;
    }
    return arrays <= 1;
}
