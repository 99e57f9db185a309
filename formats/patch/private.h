/* The state of a patch while it is planned, and the steps that work on it. patch.h says how they fit
 * together. A step that cannot go on adds a refusal to the notes. */
#pragma once

#include "core/project/snapshot.h"
#include "formats/base/table.h"
#include "formats/patch/patch.h"
#include "formats/patch/spell.h"
#include "formats/patch/splice.h"

/* A file that the plan has read: a driver, or a header or a module of one. */
typedef struct {
    LsmInput *input; /* Its name is its absolute path, without symbolic links. */
    GArray *edits;   /* LsmEdit */
    guint changes;
    GPtrArray *tables; /* LsmTable, if it is a driver; otherwise NULL */
    /* The same driver and its tables as they are after the patch, once they have been read back. */
    LsmInput *patched;
    GPtrArray *patched_tables;
} LsmPatchText;

/* One byte of a snapshot, with the place where the source has it. */
typedef struct {
    LsmPatchText *text; /* It is NULL for a byte that has no place. */
    LsmSourcePlace place;
    gboolean is_of_word; /* The place holds a word, and this is the byte that lies `shift` bits up in it. */
    guint shift;
    int command;       /* The command that sends it, or LSM_UNSET for a byte of the LUT. */
    const char *title; /* The name of its register, or NULL for a byte of the LUT. */
} LsmCell;

/* A waveform, or the gamma registers, and the table that it goes into. */
typedef struct {
    const LsmWaveform *wf; /* It is NULL in a TFT project. */
    const LsmOrigin *origin;
    char *title; /* as a message calls it */
    /* A target that is not selected is not written. Its record still follows what the patch does to its
     * table. */
    gboolean is_selected;
    LsmPatchText *driver;
    const LsmTable *table;
    LsmSnapshot held, wanted; /* what the file has, and what the project has */
    LsmCell *cells;           /* one for each byte of those */
    LsmHabits habits;
} LsmTarget;

/* The cells of one target that share a place. */
typedef struct {
    const LsmTarget *target;
    LsmPatchText *text;
    LsmSourcePlace place;
    GArray *cells; /* guint: their indexes */
} LsmSite;

/* How an origin changes. `name` is the waveform's, and tells those apart that had no origin. */
typedef struct {
    char *name;
    LsmOrigin before, after;
} LsmPatchRecord;

typedef struct {
    const LsmProject *project;
    const LsmPatchRequest *request;
    LsmPatch *patch;
    GPtrArray *texts;   /* LsmPatchText */
    GPtrArray *targets; /* LsmTarget */
    GHashTable *drafts; /* from the path of each file that changes to its new GBytes */
} LsmPlan;

/* ---- patch.c ---- */

/* Returns the file at `path`, which is read only once and which the plan owns, or NULL with `error` set. */
LsmPatchText *lsm_plan_open(LsmPlan *plan, const char *path, GError **error);
/* Adds a note about a line of a file, and returns it. The same note is not added twice. */
LsmPatchNote *lsm_plan_note(LsmPlan *plan, LsmPatchNoteKind kind, const char *rule, const LsmPatchText *text,
                            guint line, const char *format, ...) G_GNUC_PRINTF(6, 7);

/* ---- targets.c and match.c ---- */

/* Adds the targets. Each has its table, its snapshots and its cells. */
gboolean lsm_plan_targets(LsmPlan *plan, GError **error);
void lsm_target_free(LsmTarget *target);
/* Finds the target's table and checks it. Returns FALSE for a target that cannot be served, with a refusal or
 * an error unless it does not matter. */
gboolean lsm_target_match(LsmPlan *plan, LsmTarget *target, GError **error);
/* Returns the tables of an input, numbered among those of their name, or NULL with `error` set. */
GPtrArray *lsm_patch_read_tables(const LsmInput *input, GError **error);
/* Imports a table as the target's chip and mode read it, and stores its snapshot. Returns the project, which
 * the caller owns, or NULL with `error` set. */
LsmProject *lsm_target_import(const LsmPlan *plan, const LsmTarget *target, const LsmInput *input,
                              const LsmTable *table, LsmSnapshot *snapshot, GError **error);

/* ---- cells.c ---- */

/* Fills in the target's cells, habits and wanted bytes. Returns FALSE if its file is of a kind without
 * places. */
gboolean lsm_target_locate(LsmPlan *plan, LsmTarget *target);
/* Returns whether the patch changes this byte, and the byte as it is afterwards. */
gboolean lsm_target_changes(const LsmTarget *target, guint index);
int lsm_target_result(const LsmTarget *target, guint index);
/* These return new strings: a name such as "VSH1" or "byte 12", and the source text at a place. */
char *lsm_cell_title(const LsmTarget *target, guint index);
char *lsm_patch_text_at(const LsmPatchText *text, const LsmSourcePlace *place);

/* ---- edits.c, expression.c and layout.c ---- */

/* Adds the edits of every selected target to their files. */
void lsm_plan_edits(LsmPlan *plan);
/* Returns the index of one of a site's cells. */
static inline guint lsm_site_cell(const LsmSite *site, guint position)
{
    return g_array_index(site->cells, guint, position);
}
/* Stores the one number that gives all of a site's cells their bytes, starting from the one in `value`.
 * Returns FALSE if there is none. */
gboolean lsm_site_value(const LsmSite *site, guint64 *value);
/* Adds the edit that writes numbers in place of a site that is no literal. Returns FALSE where it cannot. */
gboolean lsm_site_write_out(const LsmSite *site);
/* Adds the edit that replaces a site with `number`, and takes or gives spaces to keep the table's columns. */
void lsm_site_replace_aligned(const LsmSite *site, const char *number);
/* Adds the edits that keep the comments at the ends of edited lines in their column. */
void lsm_patch_align_comments(LsmPatchText *text);

/* ---- additions.c, verify.c and wire.c ---- */

/* Adds a note for each change of a target that has no place in its source. */
void lsm_target_list_additions(LsmPlan *plan, const LsmTarget *target);
/* Reads the drafts back, reports the other tables that change, and fills in the patch's records. */
void lsm_plan_verify(LsmPlan *plan);
/* Warns of any other command that the driver sends with a value that changes. */
void lsm_plan_report_other_commands(LsmPlan *plan, const LsmPatchText *driver);
/* Returns whether all that a patched driver sends and stores is as before, but for the bytes that were meant.
 */
gboolean lsm_plan_keeps_wire(const LsmPlan *plan, const LsmPatchText *driver);
