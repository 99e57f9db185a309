#include "formats/base/text.h"

#include <string.h>

char *lsm_identifier(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *ascii = g_str_to_ascii(valid, "C");
    GString *name = g_string_new(NULL);
    gboolean gap = FALSE;

    for (const char *c = ascii; *c; c++) {
        if (g_ascii_isalnum(*c)) {
            if (gap && name->len)
                g_string_append_c(name, '_');
            g_string_append_c(name, g_ascii_tolower(*c));
        }
        gap = !g_ascii_isalnum(*c);
    }
    if (!g_ascii_isalpha(name->str[0]))
        g_string_prepend(name, name->len ? "table_" : "table");
    return g_string_free(name, FALSE);
}

/* The marks that open and close a comment, and the start of a trigraph. */
static gboolean must_part(char before, gunichar c)
{
    return (before == '*' && c == '/') || (before == '/' && c == '*') || (before == '?' && c == '?');
}

char *lsm_comment_text(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *line = g_string_new(NULL);

    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);

        if (line->len && must_part(line->str[line->len - 1], c))
            g_string_append_c(line, ' ');
        /* Compilers refuse the marks that change the direction of text. */
        g_string_append_unichar(line, g_unichar_isgraph(c) ? c : ' ');
    }
    /* A backslash at the end would join the next line to the comment. */
    while (line->len && strchr(" \\", line->str[line->len - 1]))
        g_string_truncate(line, line->len - 1);
    /* Python takes "coding: NAME" in a comment as the encoding of the file. */
    g_string_replace(line, "coding:", "coding :", 0);
    g_string_replace(line, "coding=", "coding =", 0);
    return g_string_free(line, FALSE);
}
