/* A sequence is data. The same steps go to a bridge, a rehearsal, a trace and the exported C. */
#pragma once

#include <glib.h>

/* How long RESET is held low on a TFT. E-paper has LSM_EPD_RESET_MS. */
#define LSM_TFT_RESET_MS 10
/* How long any chip is left alone after that. */
#define LSM_RESET_RECOVERY_MS 10
/* For anything but an update, VCOM sensing and programming. */
#define LSM_BUSY_DEADLINE_MS 5000
/* No datasheet says how long programming takes. */
#define LSM_FIRING_DEADLINE_MS 60000
#define LSM_STEP_TAGS 8

typedef enum {
    LSM_STEP_RESET,
    LSM_STEP_COMMAND,
    LSM_STEP_BUSY,
    LSM_STEP_DELAY,
    LSM_STEP_READ,
    LSM_STEP_ASK,
} LsmStepKind;

/* What a question to the user does to the OTP programming supply. */
typedef enum {
    LSM_SUPPLY_SAME,
    LSM_SUPPLY_ON,
    LSM_SUPPLY_OFF,
} LsmSupply;

typedef struct {
    LsmStepKind kind;
    guint8 code;            /* of a command or a read */
    GBytes *data;           /* a command's payload, or what a read expects */
    GBytes *mask;           /* of a read, and as long: the bits that must be as expected */
    guint64 ms;             /* a delay, the deadline of a wait, or a reset's pulse (0 for the link's) */
    double likely_ms;       /* of a wait, for the progress bar */
    LsmSupply supply;       /* of a question */
    char *text;             /* a question, or what it means when a read is not as expected */
    const char *stage;      /* static: what these steps are for */
    guint tag;              /* below LSM_STEP_TAGS: under which the job finds the outcome; 0 for none */
    guint line;             /* in a sequence file, or 0 */
    gboolean optional;      /* a read that the wiring may be unable to do, or a wait that may run out */
    gboolean wants_content; /* a burn fills in the payload */
} LsmStep;

typedef struct {
    GPtrArray *steps;
    const char *stage; /* given to the steps that are added next */
} LsmSequence;

LsmSequence *lsm_sequence_new(void);
void lsm_sequence_free(LsmSequence *sequence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmSequence, lsm_sequence_free)

static inline LsmStep *lsm_sequence_step(const LsmSequence *sequence, guint index)
{
    return g_ptr_array_index(sequence->steps, index);
}

/* Each returns the new step, which the sequence owns. */
LsmStep *lsm_sequence_reset(LsmSequence *sequence);
LsmStep *lsm_sequence_command(LsmSequence *sequence, guint8 code, const guint8 *data, gsize size);
LsmStep *lsm_sequence_busy(LsmSequence *sequence, guint64 deadline_ms);
LsmStep *lsm_sequence_delay(LsmSequence *sequence, guint64 ms);
LsmStep *lsm_sequence_read(LsmSequence *sequence, guint8 code, gsize size, guint tag);
/* A read that stops the sequence unless it matches. With a NULL mask every bit counts. */
LsmStep *lsm_sequence_expect(LsmSequence *sequence, guint8 code, const guint8 *data, const guint8 *mask,
                             gsize size, const char *meaning);
LsmStep *lsm_sequence_ask(LsmSequence *sequence, LsmSupply supply, const char *text);
/* A step without a stage gets the sequence's. */
LsmStep *lsm_sequence_add_copy(LsmSequence *sequence, const LsmStep *step);
void lsm_sequence_append(LsmSequence *sequence, const LsmSequence *more);

/* lsm_sequence_put(sequence, 0x44, 0x00, 0x13). */
#define lsm_sequence_put(sequence, code, ...)                                                                \
    lsm_sequence_command((sequence), (code), (const guint8[]){__VA_ARGS__}, sizeof((guint8[]){__VA_ARGS__}))

const guint8 *lsm_step_data(const LsmStep *step, gsize *size);
/* "supply-on" or "supply-off"; NULL for LSM_SUPPLY_SAME. */
const char *lsm_supply_name(LsmSupply supply);

/* Appends "cmd 22 c7", without a line end. A read shows `reply`, or with NULL what it expects: ".." is any
 * byte, and "01/cb" is 01 in the bits cb. Past `limit` bytes, where that is not 0, only their number shows.
 */
void lsm_step_print(const LsmStep *step, const guint8 *reply, gsize limit, GString *out);
/* Every step on a line, each stage under a # comment. */
void lsm_sequence_print(const LsmSequence *sequence, gsize limit, GString *out);
