/* One importable thing found in an input, before a chip is chosen for it. */
#pragma once

#include "core/project/project.h"
#include "core/trace/found.h"

typedef struct {
    char *symbol;  /* or NULL where the format has no names */
    guint line;    /* or 0 */
    guint ordinal; /* among those of its name, from 1 */

    /* A LUT, a setting or an OTP image, from its first byte. NULL where `project` or `error` is set. */
    GBytes *bytes;
    gsize used;    /* where only the first of them are the waveform, how many; otherwise 0 */
    gboolean sent; /* they are the payload of a command 0x32 in the input */
    /* For what is more than bytes: a project file, or a block of gamma registers. */
    LsmProject *project;
    /* LsmProject: the same gamma registers read as each chip, for the user to choose from; or NULL.
     * `project` is then the likely one, or NULL with an ambiguous `error` where nothing tells. */
    GPtrArray *readings;
    /* Why a table that was found cannot be read. */
    GError *error;
    /* A bitmap, a font or some other array: offered only to whoever names it. */
    gboolean aside;
    /* What tells it from others of its name ("#if GREY", "commented out"), or NULL. */
    char *variant;
    gboolean inactive; /* commented out, or in a branch that is never compiled */
    gboolean commented;

    /* What the input says besides the bytes. */
    const LsmEpdChip *chip; /* or NULL */
    guint mode;             /* or 0 */
    guint likely_mode;      /* by weaker evidence, such as its name; or 0 */
    guint known;            /* bit n: registers[n] is given apart from the bytes */
    guint8 registers[LSM_MAX_REGISTERS];
    GPtrArray *findings; /* LsmFinding: faults of the input itself */

    /* For a table in source code: where each of its bytes and registers is written, and what else the driver
     * says about it. It is NULL for any other. Its selector, as lsm_table_selector() gives it, finds it
     * again. */
    LsmFound *found;
    /* The header or module that it is written in, or NULL for the input itself. `line` is in the input. */
    const char *written_in;
} LsmTable;

/* A list of LsmTable that owns them. */
GPtrArray *lsm_tables_new(void);
LsmTable *lsm_tables_add(GPtrArray *tables, const char *symbol, guint line);
/* Whether two of one name say the same, wherever they stand. */
gboolean lsm_table_equal(const LsmTable *a, const LsmTable *b);
/* The number of bytes that count. */
gsize lsm_table_size(const LsmTable *table);
/* The one of its readings that is for this chip, or NULL. */
const LsmProject *lsm_table_reading(const LsmTable *table, const char *chip);
/* Gives a register's value apart from the bytes. It replaces the one in a setting. */
void lsm_table_set_register(LsmTable *table, LsmRegister reg, guint8 code);
/* Returns the --symbol that picks just this table, NAME or NAME#2, which the caller frees. It is NULL in a
 * format that has no names. */
char *lsm_table_selector(const LsmTable *table);
/* For messages: “name”, or "the table". */
char *lsm_table_title(const LsmTable *table);
