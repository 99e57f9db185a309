/* The dialog that lists an input's tables and asks what the input does not say. */
#pragma once

#include "app/gui/import/job.h"

/* Takes the job. */
void lsm_import_chooser_show(LsmImportJob *job);

/* A row of its list: a thumbnail, the name and the line, and what the table is or what is wrong with it. */
GtkWidget *lsm_table_row_new(const LsmImportJob *job, const LsmTable *table);
/* A waveform, or a gamma ladder, in small. The project is copied, and may be NULL. */
GtkWidget *lsm_import_picture_new(const char *name, int width, int height);
void lsm_import_picture_set(GtkWidget *picture, const LsmProject *project);
