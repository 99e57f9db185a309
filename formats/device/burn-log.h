/* The burn log: a CSV file to which lines are only ever added. Several stations may share one. */
#pragma once

#include "core/device/burn/lot.h"

typedef struct LsmBurnLog LsmBurnLog;

/* Returns the path of burns.csv in the user's state folder, which the caller frees. */
char *lsm_burn_log_path(void);

/* Opens the log at `path`, or with NULL the usual one, and creates it where there is none. A log with only
 * the first eight columns gains the later ones in its header; its other lines stay as they are. Fails where
 * the file cannot be written or is no burn log. */
LsmBurnLog *lsm_burn_log_open(const char *path, GError **error);
void lsm_burn_log_free(LsmBurnLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmBurnLog, lsm_burn_log_free)

typedef struct {
    const LsmBurnPlan *plan;
    const LsmBurnResult *result; /* NULL for the line that announces the first firing */
    const char *bridge;
    guint panel; /* its number in a lot, or 0 */
} LsmBurnLogLine;

/* Adds a line, and returns once it is on disk. */
gboolean lsm_burn_log_add(LsmBurnLog *log, const LsmBurnLogLine *line, GError **error);
/* Tells the lot of every serial number that has been fired, in the lines since the last call. */
gboolean lsm_burn_log_recall(LsmBurnLog *log, LsmLot *lot, GError **error);
