/* A sequence is a list of steps: resets, commands, waits, reads and questions to the user. It is only data,
 * so the same steps can be played on a bridge (link.h), shown in a plan or a trace, and exported as C. */
#pragma once

#include <glib.h>

/* How long any chip is left alone after its reset pulse. */
#define LSM_RESET_RECOVERY_MS 10
/* The deadline of a wait for anything but an update, VCOM sensing and programming. */
#define LSM_BUSY_DEADLINE_MS 5000
/* The deadline of a wait for programming. It is long because no datasheet says how long that takes. */
#define LSM_FIRING_DEADLINE_MS 60000
#define LSM_STEP_TAGS 8

typedef enum {
    LSM_STEP_RESET,
    LSM_STEP_COMMAND,
    LSM_STEP_BUSY, /* Waits until the chip is ready, whichever level of its BUSY pin says so. */
    LSM_STEP_DELAY,
    LSM_STEP_READ,
    LSM_STEP_ASK,
} LsmStepKind;

/* What a question asks the user to do with the OTP programming supply. */
typedef enum {
    LSM_SUPPLY_SAME,
    LSM_SUPPLY_ON,
    LSM_SUPPLY_OFF,
} LsmSupply;

typedef struct {
    LsmStepKind kind;
    guint8 code;  /* The opcode of a command or a read. */
    GBytes *data; /* A command's payload, or the reply that a read expects. */
    GBytes *mask; /* The bits of that reply that must be as expected. It is as long as `data`. */
    /* The length of a delay or a reset pulse, or the deadline of a wait. A pulse of 0 is the link's own. */
    guint64 ms;
    double likely_ms; /* How long a wait will probably take, for the progress bar. */
    LsmSupply supply;
    char *text;        /* A question, or what it means when a reply is not as expected. */
    const char *stage; /* A static title that says what this run of steps is for. */
    /* Where the job finds the reply or the time in LsmFeedback. It is below LSM_STEP_TAGS, and 0 for none. */
    guint tag;
    guint line;        /* The line in a sequence file, or 0. */
    guint picture;     /* 1 or 2 where the payload is the picture's first or second plane; otherwise 0. */
    gboolean optional; /* It is no failure if the wiring cannot do this read, or this wait runs out. */
    gboolean wants_content; /* A burn fills in the payload. */
} LsmStep;

typedef struct {
    GPtrArray *steps;
    const char *stage; /* The steps that are added next get this stage. */
} LsmSequence;

/* Returns an empty sequence, which the caller frees. Freeing NULL does nothing. */
LsmSequence *lsm_sequence_new(void);
void lsm_sequence_free(LsmSequence *sequence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmSequence, lsm_sequence_free)

/* Returns the step at `index`, which the sequence owns. */
static inline LsmStep *lsm_sequence_step(const LsmSequence *sequence, guint index)
{
    return g_ptr_array_index(sequence->steps, index);
}

/* Each of these appends one step and returns it. The sequence owns the step, and copies any data and text. */
LsmStep *lsm_sequence_reset(LsmSequence *sequence);
LsmStep *lsm_sequence_command(LsmSequence *sequence, guint8 code, const guint8 *data, gsize size);
LsmStep *lsm_sequence_busy(LsmSequence *sequence, guint64 deadline_ms);
LsmStep *lsm_sequence_delay(LsmSequence *sequence, guint64 ms);
/* This read takes any `size` bytes, and keeps them under `tag`. */
LsmStep *lsm_sequence_read(LsmSequence *sequence, guint8 code, gsize size, guint tag);
/* This read stops the sequence, with `meaning` in the error, unless the reply equals `data` in the bits of
 * `mask`. With a NULL mask every bit counts. */
LsmStep *lsm_sequence_expect(LsmSequence *sequence, guint8 code, const guint8 *data, const guint8 *mask,
                             gsize size, const char *meaning);
LsmStep *lsm_sequence_ask(LsmSequence *sequence, LsmSupply supply, const char *text);
/* The copy keeps its stage, and gets the sequence's if it has none. */
LsmStep *lsm_sequence_add_copy(LsmSequence *sequence, const LsmStep *step);

/* Appends copies of all the steps of `more`. */
void lsm_sequence_append(LsmSequence *sequence, const LsmSequence *more);

/* Appends a command whose payload is the remaining arguments, one for each byte. */
#define lsm_sequence_put(sequence, code, ...)                                                                \
    lsm_sequence_command((sequence), (code), (const guint8[]){__VA_ARGS__}, sizeof((guint8[]){__VA_ARGS__}))

/* Returns the step's data, which the step owns, and stores its length in `size`. It is NULL without any. */
const guint8 *lsm_step_data(const LsmStep *step, gsize *size);
/* Returns whether any byte of the step's data has one of these bits. */
gboolean lsm_step_has_bits(const LsmStep *step, guint8 bits);
/* Returns "supply-on" or "supply-off", or NULL for LSM_SUPPLY_SAME. */
const char *lsm_supply_name(LsmSupply supply);

/* Appends the step to `out` as a trace shows it, such as "cmd 22 c7", without a line end. A read shows
 * `reply`. Where that is NULL it shows what it expects: ".." is any byte, and "01/cb" is 01 in the bits cb.
 * Data that is longer than `limit` bytes is cut short, unless `limit` is 0. */
void lsm_step_print(const LsmStep *step, const guint8 *reply, gsize limit, GString *out);
/* Appends every step on a line of its own, and each stage as a # comment above its steps. */
void lsm_sequence_print(const LsmSequence *sequence, gsize limit, GString *out);
