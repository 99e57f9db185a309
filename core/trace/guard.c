/* Compares and joins guards, one test at a time. */
#include "core/trace/guard.h"

/* Comparing takes time with the square of the length, so a guard stops growing here. */
#define MAX_LENGTH 48

static LsmCertainty compare(const LsmGuard *guard, const LsmGuard *given, gboolean nested);

/* Judges only the guard's own test. Within an `unless`, no further one is opened. */
static LsmCertainty test_given(const LsmGuard *test, const LsmGuard *given, gboolean nested)
{
    for (const LsmGuard *known = given; known; known = known->outer) {
        if (known->unless != test->unless || known->subject != test->subject)
            continue;
        if (known->value == test->value)
            return known->holds == test->holds ? LSM_ALWAYS : LSM_NEVER;
        if (known->holds)
            return test->holds ? LSM_NEVER : LSM_ALWAYS;
    }
    return test->unless && !nested ? LSM_ALWAYS - compare(test->unless, given, TRUE) : LSM_MAYBE;
}

static LsmCertainty compare(const LsmGuard *guard, const LsmGuard *given, gboolean nested)
{
    LsmCertainty result = LSM_ALWAYS;

    /* The two usually share their outer tests, which need no comparing. */
    for (const LsmGuard *shared = given; guard && result != LSM_NEVER; guard = guard->outer) {
        while (shared && shared->length > guard->length)
            shared = shared->outer;
        if (shared == guard)
            break;

        LsmCertainty own = test_given(guard, given, nested);

        result = MIN(result, own);
    }
    return result;
}

LsmCertainty lsm_guard_given(const LsmGuard *guard, const LsmGuard *given)
{
    LsmCertainty result = compare(guard, given, FALSE);

    for (const LsmGuard *known = given; known && result == LSM_MAYBE; known = known->outer) {
        if (known->unless && compare(known->unless, guard, TRUE) == LSM_ALWAYS)
            return LSM_NEVER;
    }
    return result;
}

const LsmGuard *lsm_guard_extend(LsmArena *arena, const LsmGuard *outer, LsmGuard test)
{
    /* At the limit, the new test takes the place of the one before it. */
    test.outer = outer && outer->length == MAX_LENGTH ? outer->outer : outer;
    test.length = test.outer ? test.outer->length + 1 : 1;
    return lsm_arena_copy(arena, &test, sizeof test);
}

const LsmGuard *lsm_guard_and(LsmArena *arena, const LsmGuard *a, const LsmGuard *b)
{
    if (!a || !b || compare(a, b, FALSE) == LSM_ALWAYS)
        return b ? b : a;
    a = lsm_guard_and(arena, a, b->outer);
    return test_given(b, a, FALSE) == LSM_ALWAYS ? a : lsm_guard_extend(arena, a, *b);
}

const LsmGuard *lsm_guard_and_not(LsmArena *arena, const LsmGuard *a, const LsmGuard *b)
{
    const LsmGuard *open = NULL;
    guint count = 0;

    for (const LsmGuard *test = b; test; test = test->outer) {
        LsmCertainty certainty = test_given(test, a, FALSE);

        if (certainty == LSM_NEVER)
            return a;
        if (certainty == LSM_MAYBE && ++count)
            open = test;
    }
    if (count == 1 && !open->unless)
        return lsm_guard_extend(
            arena, a, (LsmGuard){.subject = open->subject, .value = open->value, .holds = !open->holds});
    return lsm_guard_extend(arena, a, (LsmGuard){.unless = b});
}
