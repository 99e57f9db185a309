/* Tells a language by a file's extension or by its text. */
#include "formats/source/syntax/language.h"

#include "formats/source/syntax/token.h"

#define MAX_LOOK 131072 /* bytes of a text that tell its language */

gboolean lsm_language_of_path(const char *path, LsmLanguage *language)
{
    static const char *const extensions[] = {
        [LSM_LANGUAGE_C] = "c h cc cpp cxx c++ hh hpp hxx h++ ino pde inl inc ipp tpp java cs",
        [LSM_LANGUAGE_RUST] = "rs",
        [LSM_LANGUAGE_GO] = "go",
        [LSM_LANGUAGE_ZIG] = "zig",
        [LSM_LANGUAGE_JAVASCRIPT] = "js mjs cjs ts",
        [LSM_LANGUAGE_ELIXIR] = "ex exs",
        [LSM_LANGUAGE_PYTHON] = "py pyi pyw",
        [LSM_LANGUAGE_DEVICETREE] = "dts dtsi dtso overlay",
    };
    const char *dot = strrchr(path, '.');
    char lower[8];
    LsmToken extension = {.text = lower};

    if (!dot || strlen(dot + 1) > sizeof lower)
        return FALSE;
    for (const char *c = dot + 1; *c; c++)
        lower[extension.length++] = g_ascii_tolower(*c);
    for (guint i = 0; i < G_N_ELEMENTS(extensions); i++) {
        if (lsm_token_among(&extension, extensions[i])) {
            *language = i;
            return TRUE;
        }
    }
    return FALSE;
}

LsmLanguage lsm_language_detect(const char *path, const char *text)
{
    /* The first that matches decides. Every repeat is bounded, so that matching stays linear. */
    static const struct {
        const char *pattern;
        LsmLanguage language;
    } signs[] = {
        {"\\[u8[];]|\\bvec!\\[", LSM_LANGUAGE_RUST},
        {"\\[_\\]u8", LSM_LANGUAGE_ZIG},
        {"\\[(\\.\\.\\.|\\d{0,4})\\](byte|uint8|uint16)\\{", LSM_LANGUAGE_GO},
        {"^\\s{0,80}(defmodule |@\\w{1,80} <<)", LSM_LANGUAGE_ELIXIR},
        {"=\\s{0,80}(/bits/|\\[\\s{0,80}(/"
         "\\*.{0,200}\\s{0,80}){0,4}([[:xdigit:]]{2}\\s{0,80}){4})",
         LSM_LANGUAGE_DEVICETREE},
        {"^ {0,80}#\\s{0,8}(define|include|ifn?def)\\b|\\}\\s{0,80};|\\b(uint8_t|char)\\b.{0,200}\\[",
         LSM_LANGUAGE_C},
        {"\\]\\){0,4};\\s{0,80}$|^[^#\"'\\n]{0,200}(,\\s{0,80}|^\\s{0,80})//.{0,200}\\n[^]{}]{0,4000}\\]",
         LSM_LANGUAGE_JAVASCRIPT},
        {"^\\s{0,80}(def|import|from|class) |(^|[=:])\\s{0,80}(\\[|\\(|\\\\$|b?[\"']|bytes|bytearray)",
         LSM_LANGUAGE_PYTHON},
    };
    LsmLanguage language;

    if (lsm_language_of_path(path, &language))
        return language;

    g_autofree char *start = g_strndup(text, MIN(strlen(text), MAX_LOOK));

    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (g_regex_match_simple(signs[i].pattern, start, G_REGEX_MULTILINE | G_REGEX_RAW, 0))
            return signs[i].language;
    }
    return LSM_LANGUAGE_C;
}
