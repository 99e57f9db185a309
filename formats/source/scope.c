#include "formats/source/scope.h"

#include "core/base/error.h"
#include "formats/source/constant.h"

const char lsm_not_defined[] = "is not defined in this file";

typedef struct {
    const LsmBranch *branch; /* the first with this test */
    gboolean holds;
} Assumption;

static gboolean refuse(LsmScope *scope, const char *what, int limit, const char *unit)
{
    if (!scope->source->refusal)
        lsm_fail_at(&scope->source->refusal, LSM_ERROR_INPUT, NULL, scope->line, "%s past the limit of %d %s",
                    what, limit, unit);
    return FALSE;
}

gboolean lsm_scope_spend(LsmScope *scope, gsize steps)
{
    scope->steps += steps;
    scope->source->steps_left -= steps;
    if (scope->steps > LSM_MAX_STEPS)
        return refuse(scope, "macros and constants expand", LSM_MAX_STEPS, "steps for one table");
    if (scope->source->steps_left < 0)
        return refuse(scope, "macros and constants expand", LSM_MAX_FILE_STEPS, "steps for one file");
    return !scope->source->refusal;
}

gboolean lsm_scope_enter(LsmScope *scope)
{
    /* A bracket takes two levels: its list, and the operand that it is. */
    if (scope->depth > 2 * LSM_MAX_NESTING)
        return refuse(scope, "macros, constants and operators are nested", LSM_MAX_NESTING, "levels");
    if (!lsm_scope_spend(scope, 1))
        return FALSE;
    scope->depth++;
    return TRUE;
}

void lsm_scope_leave(LsmScope *scope)
{
    scope->depth--;
}

GArray *lsm_scope_array(LsmScope *scope, gsize element_size, gsize reserved)
{
    GArray *array = g_array_sized_new(FALSE, FALSE, element_size, reserved);

    if (!scope->arrays)
        scope->arrays = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_ptr_array_add(scope->arrays, array);
    return array;
}

const char *lsm_scope_keep(LsmScope *scope, char *text)
{
    g_autofree char *owned = text;

    if (!scope->strings)
        scope->strings = g_string_chunk_new(256);
    return g_string_chunk_insert(scope->strings, owned);
}

static gboolean same_test(const LsmBranch *a, const LsmBranch *b)
{
    gssize length = a->test.end - a->test.begin;
    gboolean same = a->defined == b->defined && length == b->test.end - b->test.begin;

    for (gssize i = 0; same && i < length; i++)
        same = lsm_tokens_equal(a->test.begin + i, b->test.begin + i);
    return same;
}

static gboolean assume(LsmScope *scope, const LsmBranch *branch, gboolean holds)
{
    Assumption fresh = {branch, holds};

    scope->consulted++;
    if (!scope->assumptions)
        scope->assumptions = lsm_scope_array(scope, sizeof fresh, 4);
    lsm_scope_spend(scope, scope->assumptions->len);
    for (guint i = 0; i < scope->assumptions->len; i++) {
        if (same_test(g_array_index(scope->assumptions, Assumption, i).branch, branch))
            return g_array_index(scope->assumptions, Assumption, i).holds;
    }
    g_array_append_val(scope->assumptions, fresh);
    return holds;
}

typedef enum {
    FIND_MACRO,
    FIND_TYPE,
    FIND_CONSTANT,
} Sought;

static Sought sort_of(const LsmDefinition *definition)
{
    if (definition->kind == LSM_DEFINE_MACRO || definition->kind == LSM_DEFINE_UNDEF)
        return FIND_MACRO;
    return definition->kind == LSM_DEFINE_TYPE ? FIND_TYPE : FIND_CONSTANT;
}

static LsmDefinition *latest(LsmScope *scope, LsmDefinition *from, Sought sought, guint line)
{
    for (; from && lsm_scope_spend(scope, 1); from = from->earlier) {
        if (sort_of(from) == sought && from->line <= line && (!from->busy || sought == FIND_MACRO) &&
            lsm_scope_takes(scope, from->branch))
            return from;
    }
    return NULL;
}

/* 1 or -1 where the file's macros settle the test, and otherwise 0. */
static int evaluate_test(LsmScope *scope, const LsmBranch *branch)
{
    if (branch->optional)
        return 0;
    if (branch->defined) {
        const LsmDefinition *macro = latest(
            scope, g_hash_table_lookup(scope->source->names, branch->test.begin), FIND_MACRO, branch->line);

        return !macro ? 0 : macro->kind == LSM_DEFINE_MACRO ? 1 : -1;
    }

    LsmScope outer = *scope;

    scope->line = branch->line;
    scope->in_test = TRUE;

    LsmConst value = lsm_const_evaluate(scope, branch->test);

    scope->line = outer.line;
    scope->in_test = outer.in_test;
    return value.kind != LSM_CONST_NUMBER ? 0 : value.number ? 1 : -1;
}

/* Whether the arm's own test lets it in. Where that is open it is assumed to come out as `wish`. */
static gboolean admits(LsmScope *scope, LsmBranch *branch, gboolean wish)
{
    guint consulted = scope->consulted;
    int settled = branch->settled;

    if (branch->test.begin >= branch->test.end)
        return TRUE;
    if (!settled && lsm_scope_enter(scope)) {
        settled = evaluate_test(scope, branch);
        branch->settled = scope->consulted == consulted ? settled : 0;
        lsm_scope_leave(scope);
    }
    if (settled)
        return (settled > 0) != branch->negated;
    return assume(scope, branch, wish != branch->negated) != branch->negated;
}

/* With `insist`, open tests are assumed to come out in the branch's favour. */
static gboolean takes(LsmScope *scope, guint number, gboolean insist)
{
    if (!number)
        return TRUE;

    LsmBranch *branch = lsm_source_branch(scope->source, number);

    if (!lsm_scope_spend(scope, 1) || !takes(scope, branch->parent, insist))
        return FALSE;
    for (guint arm = branch->previous; arm; arm = lsm_source_branch(scope->source, arm)->previous) {
        LsmBranch *before = lsm_source_branch(scope->source, arm);

        if (!lsm_scope_spend(scope, 1) || admits(scope, before, !insist && !before->negated))
            return FALSE;
    }
    return admits(scope, branch, insist || !branch->negated);
}

gboolean lsm_scope_takes(LsmScope *scope, guint branch)
{
    /* A dead table is still read, as if its own arm were the live one. */
    for (guint own = scope->dead ? scope->branch : 0; own;
         own = lsm_source_branch(scope->source, own)->parent) {
        if (own == branch)
            return TRUE;
    }
    return !lsm_source_exclusive(scope->source, scope->branch, branch) && takes(scope, branch, FALSE);
}

LsmScope *lsm_scope_new(LsmSource *source, guint branch, guint line)
{
    LsmScope *scope = g_new(LsmScope, 1);

    *scope = (LsmScope){.source = source, .line = line};
    scope->dead = !takes(scope, branch, TRUE);
    scope->branch = branch;
    scope->n_given = scope->assumptions ? scope->assumptions->len : 0;
    return scope;
}

void lsm_scope_free(LsmScope *scope)
{
    g_clear_pointer(&scope->arrays, g_ptr_array_unref);
    g_clear_pointer(&scope->strings, g_string_chunk_free);
    g_free(scope);
}

gboolean lsm_scope_has_choices(const LsmScope *scope)
{
    return scope->assumptions && scope->assumptions->len > scope->n_given;
}

gboolean lsm_scope_next_variant(LsmScope *scope)
{
    for (; lsm_scope_has_choices(scope); g_array_set_size(scope->assumptions, scope->assumptions->len - 1)) {
        Assumption *last = &g_array_index(scope->assumptions, Assumption, scope->assumptions->len - 1);

        if (last->holds) {
            last->holds = FALSE;
            return TRUE;
        }
    }
    return FALSE;
}

char *lsm_scope_describe(const LsmScope *scope)
{
    if (!scope->assumptions || !scope->assumptions->len)
        return NULL;

    GString *text = g_string_new(NULL);

    for (guint i = 0; i < scope->assumptions->len; i++) {
        const Assumption *assumption = &g_array_index(scope->assumptions, Assumption, i);
        g_autofree char *test = lsm_tokens_text(assumption->branch->test.begin, assumption->branch->test.end);

        g_string_append_printf(text, "%s%s %s", i ? ", " : "", assumption->holds ? "if" : "unless", test);
    }
    return g_string_free(text, FALSE);
}

LsmDefinition *lsm_scope_macro(LsmScope *scope, const LsmToken *name)
{
    LsmDefinition *macro =
        latest(scope, g_hash_table_lookup(scope->source->names, name), FIND_MACRO, scope->line);

    return macro && macro->kind == LSM_DEFINE_MACRO && !macro->busy ? macro : NULL;
}

LsmDefinition *lsm_scope_type(LsmScope *scope, const LsmToken *name)
{
    return latest(scope, g_hash_table_lookup(scope->source->names, name), FIND_TYPE, scope->line);
}

static gboolean same_definition(const LsmDefinition *a, const LsmDefinition *b)
{
    const LsmBranch first = {.test = a->body}, second = {.test = b->body};

    return a->kind == b->kind && a->offset == b->offset && same_test(&first, &second);
}

LsmDefinition *lsm_scope_constant(LsmScope *scope, const LsmToken *name, const LsmToken *owner,
                                  const char **why)
{
    LsmDefinition *all = scope->in_test ? NULL : g_hash_table_lookup(scope->source->names, name);
    LsmDefinition *found = latest(scope, all, FIND_CONSTANT, scope->line);
    gboolean in_order = scope->source->options.language == LSM_LANGUAGE_PYTHON;

    /* Python runs from the top, so an assignment in the same block or one around it is the one. */
    if (found && in_order && !owner && found->block_end >= scope->line && found->title.begin == found->name)
        return found;
    *why = lsm_not_defined;
    found = found ? found : latest(scope, all, FIND_CONSTANT, G_MAXUINT);

    /* Otherwise classes, namespaces and control flow would decide, and all must agree. */
    for (LsmDefinition *other = all; found && (other = latest(scope, other, FIND_CONSTANT, G_MAXUINT));
         other = other->earlier) {
        if (!same_definition(found, other) && lsm_scope_spend(scope, found->body.end - found->body.begin)) {
            *why = "is given more than one value";
            return NULL;
        }
    }
    return found;
}
