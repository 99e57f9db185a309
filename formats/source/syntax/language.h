/* The languages that are read, and how a file's is told. */
#pragma once

#include <glib.h>

typedef enum {
    LSM_LANGUAGE_C, /* and C++, Arduino, Java and C# */
    LSM_LANGUAGE_RUST,
    LSM_LANGUAGE_GO,
    LSM_LANGUAGE_ZIG,
    LSM_LANGUAGE_JAVASCRIPT,
    LSM_LANGUAGE_PYTHON,
    LSM_LANGUAGE_ELIXIR,
    LSM_LANGUAGE_DEVICETREE,
} LsmLanguage;

/* Tells the language by a path's extension. Returns FALSE where that is not one of source code. */
gboolean lsm_language_of_path(const char *path, LsmLanguage *language);
/* Tells it by the extension, or else by the look of the text. */
LsmLanguage lsm_language_detect(const char *path, const char *text);

static inline gboolean lsm_language_has_hash_comments(LsmLanguage language)
{
    return language == LSM_LANGUAGE_PYTHON || language == LSM_LANGUAGE_ELIXIR;
}
