/* Looks at the file that an output would replace, and refuses, keeps a copy, or goes ahead. */
#include "formats/output.h"

#include "core/base/error.h"
#include "formats/base/file.h"
#include "formats/import/readers.h"
#include "formats/own-export.h"
#include "formats/project/project-file.h"
#include "formats/source/syntax/language.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gstdio.h>

/* These patterns mark a text as source code, even if the file's name does not. */
#define SIGNS_OF_CODE                                                                                        \
    "^[ \\t]{0,80}(#!|#(include|define)\\b|(import|def|fn|func|package|use|const|local|defmodule) )"         \
    "|[})\\]];[ \\t]{0,80}$"

/* `old` is NULL for a file that cannot be read, or is too large to be. */
static gboolean is_source_code(const char *path, const LsmInput *old)
{
    LsmLanguage language;
    gboolean is_named_so = lsm_language_of_path(path, &language);

    if (!old)
        return is_named_so;
    if (!old->text || !old->length)
        return FALSE;
    return g_regex_match_simple(SIGNS_OF_CODE, old->text, G_REGEX_MULTILINE | G_REGEX_RAW, 0) ||
           (is_named_so && !lsm_input_is_data(old));
}

/* An earlier copy may be all that is left of the user's driver, so it moves on to PATH.~1~, as with cp(1). */
static gboolean move_earlier_copy(const char *path, const char *backup, GBytes *contents, GError **error)
{
    g_autoptr(GBytes) earlier =
        g_file_test(backup, G_FILE_TEST_IS_REGULAR) ? lsm_file_read(backup, NULL) : NULL;
    g_autofree char *numbered = NULL;

    if (!earlier || (contents && g_bytes_equal(earlier, contents)))
        return TRUE;
    for (guint number = 1; !numbered || g_file_test(numbered, G_FILE_TEST_EXISTS); number++) {
        g_free(numbered);
        numbered = g_strdup_printf("%s.~%u~", path, number);
    }
    return g_rename(backup, numbered) == 0 ||
           lsm_fail_at(error, LSM_ERROR_INPUT, backup, 0, "cannot move it aside: %s", g_strerror(errno));
}

static gboolean copy_file(const char *path, const char *backup, GError **error)
{
    g_autoptr(GFile) from = g_file_new_for_path(path);
    g_autoptr(GFile) to = g_file_new_for_path(backup);
    g_autoptr(GError) failure = NULL;

    return g_file_copy(from, to, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, &failure) ||
           lsm_fail_at(error, LSM_ERROR_INPUT, path, 0, "cannot write a copy, so it is not replaced: %s",
                       failure->message);
}

static gboolean is_among(const GPtrArray *paths, const char *path)
{
    return paths &&
           g_ptr_array_find_with_equal_func((GPtrArray *)paths, path, (GEqualFunc)lsm_file_same, NULL);
}

static gboolean protect(const char *path, GBytes *bytes, const GPtrArray *origins, char **notice,
                        GError **error)
{
    g_autoptr(LsmInput) old = lsm_input_open(path, NULL);
    g_autofree char *backup = g_strconcat(path, "~", NULL);

    if (old && old->text && lsm_is_own_export(old->text))
        return TRUE;
    if (is_among(origins, path))
        return lsm_fail_at(error, LSM_ERROR_REFUSED, path, 0,
                           "the project was imported from this file, so it is never overwritten; choose "
                           "another name");

    gboolean is_project = old && lsm_project_sniff(old->bytes);
    if ((old && g_bytes_equal(old->bytes, bytes)) || (!is_project && !is_source_code(path, old)))
        return TRUE;
    if (!is_project && !move_earlier_copy(path, backup, old ? old->bytes : NULL, error))
        return FALSE;
    if (!copy_file(path, backup, error))
        return FALSE;

    g_autofree char *name = g_filename_display_basename(backup);
    *notice = g_strdup_printf("the %s that was here is now %s", is_project ? "project" : "source file", name);
    return TRUE;
}

gboolean lsm_output_write(const char *path, GBytes *bytes, const GPtrArray *origins, char **notice,
                          GError **error)
{
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && !protect(path, bytes, origins, notice, error))
        return FALSE;
    return lsm_file_write(path, bytes, error);
}

gboolean lsm_output_export(const LsmProject *project, const GPtrArray *inputs, const char *path,
                           GBytes *bytes, char **notice, GError **error)
{
    g_autoptr(GPtrArray) origins = g_ptr_array_new_with_free_func(g_free);

    if (is_among(inputs, path))
        return lsm_fail_at(
            error, LSM_ERROR_REFUSED, path, 0,
            "the project came from this file, so it is never overwritten; choose another name");
    lsm_project_list_origins(project, origins);
    return lsm_output_write(path, bytes, origins, notice, error);
}

GBytes *lsm_output_save(const LsmProject *project, const char *own_path, const char *path, char **notice,
                        GError **error)
{
    g_autoptr(GBytes) bytes = lsm_project_write_checked(project, path, error);

    if (!bytes) {
        lsm_error_locate(error, path, 0);
        return NULL;
    }

    gboolean written = own_path && lsm_file_same(own_path, path)
                           ? lsm_file_write(path, bytes, error)
                           : lsm_output_export(project, NULL, path, bytes, notice, error);
    return written ? g_steal_pointer(&bytes) : NULL;
}
