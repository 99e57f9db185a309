/* Writes a project's edits back into the drivers that it was imported from. docs/patching.md has the rules.
 *
 * lsm_patch_plan() holds the whole policy, and writes nothing. It works in these steps:
 *
 *   targets.c, match.c   find each waveform's table, and compare it with what the project remembers;
 *   cells.c              says where each of its bytes is written;
 *   edits.c              turns the changed bytes into edits of the text (spell.c, expression.c, layout.c);
 *   additions.c          lists the changes that have no place in the source;
 *   splice.c, diff.c     make the new files in their own encodings, and the diff;
 *   verify.c, wire.c     read the new files back through the importer.
 *
 * A front end shows the plan, and then calls lsm_patch_write() and lsm_patch_follow(). */
#pragma once

#include "core/project/project.h"

typedef struct {
    const char *waveform; /* The one to write, or NULL for all that have a source. */
    const char *source;   /* A file to use in place of the one that the project remembers, or NULL. */
    const char *symbol;   /* The same for the table, as --symbol names it. */
    /* Allows a number to replace a macro, a named constant, an expression, a repeat or a compiler's padding.
     */
    gboolean replace_expressions;
} LsmPatchRequest;

typedef enum {
    LSM_PATCH_REFUSAL,  /* It is a reason why nothing can be written. */
    LSM_PATCH_UNPLACED, /* It is a change that the user must make by hand. */
    LSM_PATCH_WARNING,  /* The patch does something that may not be meant. */
    LSM_PATCH_REMARK,
} LsmPatchNoteKind;

typedef struct {
    LsmPatchNoteKind kind;
    const char *rule; /* A static name for scripts, such as "table-changed". */
    char *file;       /* as it is shown to the user */
    guint line;       /* or 0 */
    char *message;    /* whole sentences */
    char *lines;      /* The source code to add, or NULL. */
} LsmPatchNote;

typedef struct {
    char *path;  /* It is absolute, and has no symbolic links. */
    char *title; /* It is relative to the current folder, if the file is below that. */
    GBytes *before, *after;
    guint changes; /* how many places change */
    /* A unified diff. The first has the file's own bytes, for patch(1), unless it is in UTF-16 or UTF-32 or
     * its lines end in a lone CR. The second is always UTF-8 with \n, for people. */
    GString *diff, *readable_diff;
} LsmPatchFile;

typedef struct {
    GPtrArray *files;         /* LsmPatchFile: those that change. A patch that is refused has none. */
    GPtrArray *notes;         /* LsmPatchNote */
    gboolean has_expressions; /* `replace_expressions` makes a difference to this patch. */
    GArray *records;          /* This is for lsm_patch_follow(). */
} LsmPatch;

/* Returns whether any part of the project remembers a file that it was imported from. */
gboolean lsm_patch_has_source(const LsmProject *project);

/* Works out the patch, which the caller owns and which does not refer to the project. A patch that is refused
 * is returned too, with the reasons among its notes. It returns NULL with `error` set where the request makes
 * no sense or a source cannot be read. */
LsmPatch *lsm_patch_plan(const LsmProject *project, const LsmPatchRequest *request, GError **error);
void lsm_patch_free(LsmPatch *patch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmPatch, lsm_patch_free)

/* Returns whether the patch has a note of this kind. */
gboolean lsm_patch_has(const LsmPatch *patch, LsmPatchNoteKind kind);

/* Replaces each file atomically. It refuses if one of them has changed since the plan was made. If one cannot
 * be written, those before it are put back. */
gboolean lsm_patch_write(const LsmPatch *patch, GError **error);

/* Updates what a project remembers of its sources, once the patch is written. It serves the project of the
 * plan, and any earlier or later state of it. */
void lsm_patch_follow(const LsmPatch *patch, LsmProject *project);
