/* One importable thing found in an input, before a chip is chosen for it. */
#pragma once

#include "core/project/project.h"

typedef struct {
    char *symbol; /* or NULL where the format has no names */
    guint line;   /* or 0 */

    /* A LUT, a setting or an OTP image, from its first byte. NULL where `project` or `error` is set. */
    GBytes *bytes;
    /* For what is more than bytes: a project file, or a block of gamma registers. */
    LsmProject *project;
    /* Why a table that was found cannot be read. */
    GError *error;
    /* A bitmap, a font or some other array: offered only to whoever names it. */
    gboolean aside;
    /* What tells it from others of its name ("#if GREY", "commented out"), or NULL. */
    char *variant;
    gboolean inactive; /* commented out, or in a branch that is never compiled */

    /* What the input says besides the bytes. */
    const LsmEpdChip *chip; /* or NULL */
    guint mode;             /* or 0 */
    guint likely_mode;      /* by weaker evidence, such as its name; or 0 */
    GBytes *options;        /* the payload of 0x37, or NULL */
    guint known;            /* bit n: registers[n] is given apart from the bytes */
    guint8 registers[LSM_REG_COUNT];
    GPtrArray *findings; /* LsmFinding: faults of the input itself */
} LsmTable;

/* A list of LsmTable that owns them. */
GPtrArray *lsm_tables_new(void);
LsmTable *lsm_tables_add(GPtrArray *tables, const char *symbol, guint line);
/* Gives a register's value apart from the bytes. It replaces the one in a setting. */
void lsm_table_set_register(LsmTable *table, LsmRegister reg, guint8 code);
/* For messages: “name”, or "the table". */
char *lsm_table_title(const LsmTable *table);
