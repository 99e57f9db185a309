/* The files of a source: the input, and the headers and modules that it names. Each is read only once,
 * however many builds of the input are looked at. */
#pragma once

#include "core/trace/arena.h"
#include "formats/base/input.h"
#include "formats/source/syntax/lexer.h"

#define LSM_MAX_HEADERS 32

typedef struct {
    const char *path; /* interned */
    LsmName *module;  /* what other files call it: its name without the extension, or its folder's */
    const char *text;
    gsize first_offset; /* as in LsmLexOptions */
    LsmInput *input;    /* NULL for the first file, whose text is the caller's */
    GArray *tokens, *comments;
} LsmFile;

typedef struct {
    LsmLexOptions options;
    GPtrArray *list;   /* LsmFile, with the input first */
    gboolean may_open; /* The input is a source file by its name, so others may lie beside it. */
    GHashTable *names; /* from a token's text to its LsmName */
    GHashTable *tried; /* from a path to its index in `list`, or to -1 */
    LsmArena *arena;
} LsmFiles;

/* Lexes `text`, which must outlive the result, and with `may_open` the modules that it imports. It fails past
 * a limit. */
LsmFiles *lsm_files_new(const char *path, const char *text, const LsmLexOptions *options, gboolean may_open,
                        GError **error);
void lsm_files_free(LsmFiles *files);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmFiles, lsm_files_free)

static inline const LsmFile *lsm_files_at(const LsmFiles *files, guint index)
{
    return files->list->pdata[index];
}

/* Returns the one LsmName with this text, which `files` owns. */
LsmName *lsm_files_name(LsmFiles *files, const char *text, gsize length);
/* Forgets what every name means, before another build is read. */
void lsm_files_forget(LsmFiles *files);
/* Returns the header that file number `from` names in an #include, or NULL where it is not to be found. */
const LsmFile *lsm_files_include(LsmFiles *files, guint from, const char *name);
