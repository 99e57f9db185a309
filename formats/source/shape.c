/* A value in the form that its declaration gives it. */
#include "formats/source/constant.h"
#include "formats/source/declarator.h"

static LsmConst apply(LsmScope *scope, LsmConst value, const LsmShape *declared, guint level);

/* The shape with its typedefs spelt out. `members` is set where the elements are structs. */
static LsmShape resolve(LsmScope *scope, LsmShape shape, const GArray **members)
{
    *members = NULL;
    for (guint i = 0; i < 8 && shape.type && !shape.pointer && !*members; i++) {
        const LsmDefinition *type = lsm_scope_type(scope, shape.type);

        if (!type)
            break;
        *members = type->members;
        for (guint k = 0; k < type->shape.rank && shape.rank < LSM_MAX_DIMENSIONS; k++)
            shape.sizes[shape.rank++] = type->shape.sizes[k];
        shape.pointer = type->shape.pointer;
        shape.type = type->shape.type;
    }
    return shape;
}

static LsmConst filler(LsmScope *scope, const LsmShape *shape, guint level, guint line)
{
    const GArray *members;
    LsmShape full = resolve(scope, *shape, &members);
    LsmConst zero = lsm_const_number(0, line);

    zero.filled = TRUE;
    if (level < full.rank || members)
        return apply(scope, lsm_const_list(scope, LSM_CONST_LIST, line), shape, level);
    return zero;
}

static guint find_member(const GArray *members, const char *label)
{
    guint index = 0;

    while (index < members->len && !lsm_token_is(g_array_index(members, LsmMember, index).name, label + 1))
        index++;
    return index;
}

static gboolean is_bytes(LsmScope *scope, const LsmShape *shape)
{
    const GArray *members;
    LsmShape full = resolve(scope, *shape, &members);
    guint bits = 0;

    return !full.pointer && (members || (full.type && lsm_type_is_integer(full.type, &bits) && bits == 8));
}

/* A struct of nothing but bytes stays a list, since a whole setting is often declared as one. */
static LsmConst apply_struct(LsmScope *scope, LsmConst value, const GArray *members)
{
    LsmConst result = lsm_const_list(scope, LSM_CONST_LIST, value.line);
    guint next = 0;

    result.ordered = TRUE;
    for (guint i = 0; i < members->len && lsm_scope_spend(scope, 1 + value.items->len); i++) {
        const LsmShape *shape = &g_array_index(members, LsmMember, i).shape;
        LsmConst zero = filler(scope, shape, 0, value.line);

        g_array_append_val(result.items, zero);
        if (!is_bytes(scope, shape))
            result.kind = LSM_CONST_RECORD;
    }
    for (guint i = 0; i < value.items->len; i++, next++) {
        const LsmConst *item = lsm_const_item(&value, i);

        next = item->label ? find_member(members, item->label) : next;
        /* Braces are left out, or the declaration was not understood. */
        if (next >= result.items->len || (!item->items && item->kind != LSM_CONST_BAD &&
                                          lsm_const_item(&result, next)->items && value.items->len > 1))
            return value;

        const LsmMember *member = &g_array_index(members, LsmMember, next);
        LsmConst *place = lsm_const_item(&result, next);

        if (item->kind != LSM_CONST_NUMBER || !place->items || item->number)
            *place = apply(scope, *item, &member->shape, 0);
        place->label =
            lsm_scope_keep(scope, g_strdup_printf(".%.*s", (int)member->name->length, member->name->text));
    }
    return result;
}

/* The declared number of elements at a level, or -1. A size that is unknown is noted in the list. */
static gint64 declared_size(LsmScope *scope, LsmConst *list, const LsmShape *shape, guint level)
{
    if (shape->sizes[level].begin >= shape->sizes[level].end)
        return -1;

    LsmConst size = lsm_const_evaluate(scope, shape->sizes[level]);

    if (size.kind == LSM_CONST_BAD) {
        list->culprit = size.culprit;
        list->why = size.why;
    }
    return size.kind == LSM_CONST_NUMBER && size.number <= LSM_MAX_ELEMENTS ? size.number : -1;
}

static void check_count(LsmScope *scope, LsmConst *list, const LsmToken *size, gint64 declared)
{
    guint count = list->items->len;
    gboolean exact = scope->source->options.language == LSM_LANGUAGE_RUST;

    if (count == declared || count == 0 || (count < declared && !exact))
        return;

    LsmConst *item = lsm_const_item(list, MIN(declared, count - 1));
    guint line = item->line;

    *item = lsm_const_bad(size, lsm_scope_keep(scope, g_strdup_printf("declares %" G_GINT64_FORMAT
                                                                      " elements, and %u are written",
                                                                      declared, count)));
    item->line = line;
}

/* How many lists deep its first number lies. */
static guint depth_of(const LsmConst *value)
{
    guint depth = 0;

    for (; value->kind == LSM_CONST_LIST && value->items->len; value = lsm_const_item(value, 0))
        depth++;
    return depth;
}

/* Rows that are written without their braces, cut as the compiler cuts them. */
static LsmConst cut_rows(LsmScope *scope, LsmConst value, gint64 row)
{
    LsmConst rows = lsm_const_list(scope, LSM_CONST_LIST, value.line);

    for (guint i = 0; i < value.items->len; i += row) {
        LsmConst piece = lsm_const_list(scope, LSM_CONST_LIST, lsm_const_item(&value, i)->line);

        g_array_append_vals(piece.items, lsm_const_item(&value, i), MIN(row, value.items->len - i));
        g_array_append_val(rows.items, piece);
    }
    return rows;
}

static LsmConst apply_array(LsmScope *scope, LsmConst value, const LsmShape *declared, guint level)
{
    const GArray *members;
    LsmShape shape = resolve(scope, *declared, &members);
    LsmConst result = lsm_const_list(scope, LSM_CONST_LIST, value.line);
    gint64 size = declared_size(scope, &result, &shape, level), row;
    guint levels = shape.rank - level;
    gboolean nested = levels > 1 || members;

    /* std::array takes a second pair of braces. */
    if (value.items->len == 1 && depth_of(&value) > levels && is_bytes(scope, declared) && !members)
        value = *lsm_const_item(&value, 0);
    if (levels == 2 && depth_of(&value) == 1 && (row = declared_size(scope, &result, &shape, level + 1)) > 0)
        value = cut_rows(scope, value, row);

    lsm_const_extend(scope, &result, value);
    for (guint i = 0; i < result.items->len && nested; i++) {
        LsmConst *item = lsm_const_item(&result, i);

        *item = item->filled ? filler(scope, declared, level + 1, item->line)
                             : apply(scope, *item, declared, level + 1);
    }
    if (size < 0 || (nested && depth_of(&value) == 1))
        return result;
    check_count(scope, &result, shape.sizes[level].begin, size);
    if (result.items->len < size && scope->source->options.language == LSM_LANGUAGE_C) {
        LsmConst zero = filler(scope, declared, level + 1, value.line);

        while (result.items->len < size && lsm_scope_spend(scope, 1))
            g_array_append_val(result.items, zero);
    }
    return result;
}

static LsmConst apply(LsmScope *scope, LsmConst value, const LsmShape *declared, guint level)
{
    if (value.kind != LSM_CONST_LIST || !lsm_scope_enter(scope))
        return value;

    const GArray *members;
    LsmShape shape = resolve(scope, *declared, &members);
    LsmConst result = value;

    if (level < shape.rank)
        result = apply_array(scope, value, declared, level);
    else if (members)
        result = apply_struct(scope, value, members);
    result.label = value.label;
    lsm_scope_leave(scope);
    return result;
}

LsmConst lsm_const_shape(LsmScope *scope, LsmConst value, const LsmShape *shape)
{
    if (value.kind == LSM_CONST_NUMBER && shape->type && !shape->rank && value.complemented)
        return lsm_const_cast(shape->type, value);
    /* `constexpr uint8_t VSL{2};` */
    if (value.kind == LSM_CONST_LIST && value.items->len == 1 && !shape->rank && !shape->pointer &&
        shape->type && lsm_type_is_integer(shape->type, NULL))
        return *lsm_const_item(&value, 0);
    return apply(scope, value, shape, 0);
}
