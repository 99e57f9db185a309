/* Checks and cleans users' text, so that a project file can hold it. */
#include "core/base/text.h"

#include "core/base/error.h"

/* These are the characters that section 2.2 of XML 1.0 allows. */
static gboolean is_allowed(gunichar c)
{
    return c < 0x20 ? c == '\t' || c == '\n' || c == '\r' : c != 0xFFFE && c != 0xFFFF;
}

gboolean lsm_check_text(const char *what, const char *text, GError **error)
{
    if (!g_utf8_validate(text, -1, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT, "%s is not UTF-8", what);
    if (strlen(text) > LSM_MAX_TEXT)
        return lsm_fail(error, LSM_ERROR_INPUT, "%s is longer than the limit of %d bytes", what,
                        LSM_MAX_TEXT);
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        if (!is_allowed(g_utf8_get_char(p)))
            return lsm_fail(error, LSM_ERROR_INPUT, "%s holds the control character U+%04X", what,
                            g_utf8_get_char(p));
    }
    return TRUE;
}

gboolean lsm_check_name(const char *name, GError **error)
{
    if (!lsm_check_text("the name", name, error))
        return FALSE;
    if (!*name || strpbrk(name, "\t\n\r") || g_utf8_strlen(name, -1) > LSM_MAX_NAME)
        return lsm_fail(error, LSM_ERROR_INPUT, "a name is one line of 1 to %d characters", LSM_MAX_NAME);
    return TRUE;
}

char *lsm_clean_text(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *clean = g_string_new(NULL);

    for (const char *p = valid; *p; p = g_utf8_next_char(p)) {
        gunichar c = is_allowed(g_utf8_get_char(p)) ? g_utf8_get_char(p) : 0xFFFD;

        if (clean->len + g_unichar_to_utf8(c, NULL) > LSM_MAX_TEXT)
            break;
        g_string_append_unichar(clean, c);
    }
    return g_string_free(clean, FALSE);
}

char *lsm_clean_name(const char *name)
{
    enum {
        ROOM_FOR_A_NUMBER = 8
    };
    char *clean = g_strdelimit(lsm_clean_text(name && *name ? name : "waveform"), "\t\n\r", ' ');

    if (g_utf8_strlen(clean, -1) > LSM_MAX_NAME - ROOM_FOR_A_NUMBER)
        *g_utf8_offset_to_pointer(clean, LSM_MAX_NAME - ROOM_FOR_A_NUMBER) = '\0';
    return clean;
}

void lsm_replace_text(char **place, const char *text)
{
    char *copy = text && *text ? g_strdup(text) : NULL;

    g_free(*place);
    *place = copy;
}
