/* Which chips and modes some bytes can be meant for. */
#pragma once

#include "formats/base/table.h"

typedef enum {
    LSM_FIT_NONE,
    LSM_FIT_LUT,
    LSM_FIT_SETTING,
    LSM_FIT_OTP,
} LsmFit;

LsmFit lsm_fit(const LsmEpdChip *chip, gsize size);
/* "LUT", "setting", "OTP image". */
const char *lsm_fit_name(LsmFit fit);
gboolean lsm_fits_any(gsize size);
gboolean lsm_fits_as(gsize size, LsmFit kind);
/* "152 bytes, which fits no chip: 1 short of …", and the lengths that would. `chip` may be NULL. */
char *lsm_misfit_describe(const LsmEpdChip *chip, gsize size);
/* "These lengths would fit:", and a line for each chip. */
char *lsm_fit_lengths(void);
/* Only "1 short of the 153 of an SSD1680 or SSD1681 LUT". */
char *lsm_misfit_nearest(const LsmEpdChip *chip, gsize size);

/* The LsmEpdChip that the evidence leaves for a table's bytes. Empty where its length fits none, or
 * not the one that the input names. */
GPtrArray *lsm_table_chips(const LsmTable *table);
/* "SSD1680 or SSD1681", or with `as_options` "--chip ssd1680 or --chip ssd1681". */
char *lsm_chips_join(const GPtrArray *chips, gboolean as_options);

/* For a list: "159 bytes, SSD1680 or SSD1681 setting, mode 2". */
char *lsm_table_summary(const LsmTable *table);

typedef enum {
    LSM_MODE_SETTLED, /* the input says so, or the bytes make sense in no other */
    LSM_MODE_GUESSED, /* the bytes mean the same in both */
    LSM_MODE_OPEN,    /* they mean different things, and either could be meant */
} LsmModeEvidence;

/* The likelier mode of a LUT or a setting that fits the chip. */
guint lsm_table_mode(const LsmTable *table, const LsmEpdChip *chip, LsmModeEvidence *evidence);
