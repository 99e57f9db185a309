/* What a family finds in a trace: a waveform or a set of gamma registers, with all that the driver says about
 * it and the place of each byte. It owns its members, and outlives the trace. */
#pragma once

#include "core/base/family.h"
#include "core/base/finding.h"
#include "core/trace/trace.h"

#define LSM_MAX_REGISTER_VALUES 16

typedef enum {
    LSM_LIKELY_NOT,   /* It is offered only to whoever names it. */
    LSM_LIKELY_ALONE, /* It is offered where the input has nothing better. */
    LSM_LIKELY,
} LsmLikelihood;

typedef enum {
    LSM_SENT_UNSEEN, /* The input does not show whether it is sent. */
    LSM_SENT_SEEN,
    LSM_SENT_NEVER, /* The input sends other tables, and never mentions this one. */
} LsmSending;

/* A register that is in force with a table. */
typedef struct {
    guint number; /* On e-paper, the waveform's register. On a TFT, the register's address. */
    /* An e-paper register is one byte. A TFT's word is one value, or two bytes with the high one first. */
    guint count;
    LsmDatum values[LSM_MAX_REGISTER_VALUES];
} LsmFoundRegister;

typedef struct {
    char *symbol;       /* or NULL */
    GPtrArray *aliases; /* other names that the input has for it */
    const char *file;   /* where it is written, as in LsmSourcePlace */
    guint line;
    LsmLikelihood likelihood;
    const LsmArray *array; /* The array that it is in, or NULL. This is valid only as long as the trace is. */

    /* Of the LsmDatum here, only `value` and `place` are kept. Two of them have one place where the source
     * writes both at once. Within `bytes`, those are marked as LSM_WRITTEN_REPEAT. */
    GArray *bytes;     /* LsmDatum: an e-paper table as it is written, from the first byte of its LUT */
    GArray *registers; /* LsmFoundRegister. These count before the bytes that follow a LUT in `bytes`. */

    LsmSending sending;
    guint sent_bytes, sent_line; /* How many bytes the command takes, or 0 if unknown; and its line. */

    /* E-paper. */
    gsize used;             /* Where only the first of `bytes` are the waveform, how many; otherwise 0. */
    guint unsent;           /* Bit n: register n follows the LUT in `bytes`, but is not in force. */
    const LsmEpdChip *chip; /* or NULL where only the length tells */
    guint mode;             /* or 0 */
    guint likely_mode;      /* by weaker evidence, such as its name; or 0 */
    gboolean is_partial;    /* The driver uses it for partial updates. */
    guint width, height;    /* of the panel, in sources and gates; or 0 */

    /* TFT. */
    GPtrArray *designs; /* LsmGamma: the registers as each chip of the family would take them; or NULL */
    const LsmTftChip *tft_chip; /* the one that the input tells, or NULL */

    GError *error;       /* why it cannot be read, or NULL */
    gboolean is_gap;     /* The driver sends a table here, and the input does not hold its bytes. */
    gboolean is_filled;  /* That is because the code works them out at run time. */
    gboolean is_foreign; /* It is for a controller that Lutsmith does not support, which `error` names. */
    GPtrArray *findings; /* LsmFinding: faults of the source itself */
} LsmFound;

/* Returns an empty list that owns its LsmFound. */
GPtrArray *lsm_found_list_new(void);
/* Adds an empty LsmFound to such a list, and returns it. */
LsmFound *lsm_found_add(GPtrArray *list, const char *symbol, const char *file, guint line);
void lsm_found_free(LsmFound *found);

/* Gives it these bytes. Where one of them is no byte it gets an error at that line instead, and FALSE is
 * returned. */
gboolean lsm_found_set_bytes(LsmFound *found, const LsmDatum *data, guint count);
/* Adds or replaces a register. */
void lsm_found_set_register(LsmFound *found, guint number, const LsmDatum *values, guint count);
/* Returns the register with this number, or NULL. */
const LsmFoundRegister *lsm_found_register(const LsmFound *found, guint number);

/* Adds a finding about this line and returns it. The same message is not given twice for one line. */
LsmFinding *lsm_found_report(LsmFound *found, const char *rule, LsmSeverity severity, guint line,
                             const char *format, ...) G_GNUC_PRINTF(5, 6);
/* Returns the symbol in quotes, or "the table", for a message. The caller frees it. */
char *lsm_found_title(const LsmFound *found);
