/* The conditions under which a driver does something.
 *
 * The input is never run, so most of its `if` tests stay open. Both arms are then followed, and whatever is
 * sent in one carries a guard: the list of open tests that must have come out its way. A guard of NULL means
 * "always". Two guards can be compared, which tells whether one command is certain to go with another. */
#pragma once

#include "core/trace/arena.h"

typedef struct LsmGuard LsmGuard;

/* A guard holds where `outer` does and its own test does. */
struct LsmGuard {
    const LsmGuard *outer;
    /* The test is whether some unknown equals a value. Both are numbers that only serve to tell them apart.
     */
    guint64 subject, value;
    gboolean holds;
    const LsmGuard *unless; /* Where this is set, the test is instead that this other guard does not hold. */
    const char *label; /* The word of the test that looks like a part number or a device code, or NULL. */
    guint length;
    guint64 subjects; /* a bit for each subject of it and its outer tests, which makes comparing quick */
};

typedef enum {
    LSM_NEVER,
    LSM_MAYBE,
    LSM_ALWAYS,
} LsmCertainty;

/* Returns whether `guard` holds in the cases in which `given` does. */
LsmCertainty lsm_guard_given(const LsmGuard *guard, const LsmGuard *given);

/* These return a guard that lives in `arena`. The first adds the test of `test` to `outer`. The others hold
 * where `a` does and `b` does, or does not. */
const LsmGuard *lsm_guard_extend(LsmArena *arena, const LsmGuard *outer, LsmGuard test);
const LsmGuard *lsm_guard_and(LsmArena *arena, const LsmGuard *a, const LsmGuard *b);
const LsmGuard *lsm_guard_and_not(LsmArena *arena, const LsmGuard *a, const LsmGuard *b);
