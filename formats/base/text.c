/* Turns a user's text into identifiers and comments of generated source code. */
#include "formats/base/text.h"

#include "core/base/error.h"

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

/* Returns whether two characters would together open a comment, close one, or start a trigraph. */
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

gboolean lsm_check_identifier(const char *name, GError **error)
{
    static const char reserved[] =
        " False None True Self _ and as asm assert async auto await bool break bytes case catch char class "
        "const constexpr continue crate def default del delete do double dyn elif else enum except explicit "
        "export extern false final finally float fn for friend from global goto if impl import in inline int "
        "is lambda let long loop main match mod move mut namespace new nonlocal not nullptr operator or "
        "override pass private protected pub public raise ref register restrict return self short signed "
        "sizeof static struct super switch template this throw trait true try type typedef typename uint8_t "
        "union unsafe unsigned use using virtual void volatile where while with xor yield ";
    g_autofree char *word = g_strconcat(" ", name, " ", NULL);

    if (!*name || g_ascii_isdigit(*name) || name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")])
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "“%s” cannot name an array: use letters, digits and underscores, and no digit first",
                        name);
    if (strstr(reserved, word))
        return lsm_fail(error, LSM_ERROR_USAGE, "“%s” cannot name an array: it is a reserved word", name);
    return TRUE;
}
