/* Compares and joins guards, one test at a time. */
#include "core/trace/guard.h"

/* Comparing takes time with the square of the length, so a guard stops growing here. */
#define MAX_LENGTH 24

static LsmCertainty compare(const LsmGuard *guard, const LsmGuard *given, gboolean nested);

static guint64 own_subjects(const LsmGuard *test)
{
    return test->unless
               ? test->unless->subjects
               : G_GUINT64_CONSTANT(1) << (test->subject * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) >> 58);
}

/* Judges only the guard's own test. Within an `unless`, no further one is opened. */
static LsmCertainty test_given(const LsmGuard *test, const LsmGuard *given, gboolean nested)
{
    if (!given || !(given->subjects & own_subjects(test)))
        return LSM_MAYBE;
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
        if (known->unless && known->unless->subjects & guard->subjects &&
            compare(known->unless, guard, TRUE) == LSM_ALWAYS)
            return LSM_NEVER;
    }
    return result;
}

const LsmGuard *lsm_guard_extend(LsmArena *arena, const LsmGuard *outer, LsmGuard test)
{
    /* At the limit, the new test takes the place of the one before it. */
    test.outer = outer && outer->length == MAX_LENGTH ? outer->outer : outer;
    test.length = test.outer ? test.outer->length + 1 : 1;
    test.subjects = (test.outer ? test.outer->subjects : 0) | own_subjects(&test);
    return lsm_arena_copy(arena, &test, sizeof test);
}

static const LsmGuard *add_tests(LsmArena *arena, const LsmGuard *guard, const LsmGuard *more)
{
    if (!more)
        return guard;
    guard = add_tests(arena, guard, more->outer);
    return test_given(more, guard, TRUE) == LSM_ALWAYS ? guard : lsm_guard_extend(arena, guard, *more);
}

const LsmGuard *lsm_guard_and(LsmArena *arena, const LsmGuard *a, const LsmGuard *b)
{
    if (!a || !b || compare(a, b, TRUE) == LSM_ALWAYS)
        return b ? b : a;
    return add_tests(arena, a, b);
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
