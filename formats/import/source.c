/* Hands each trace of an input to the families, and keeps every table that differs from those before it. */
#include "formats/import/source.h"

#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/trace/names.h"
#include "formats/import/fit.h"
#include "formats/import/found.h"
#include "formats/import/sift.h"
#include "formats/source/source.h"

#define MAX_VARIANTS 32
#define MAX_TABLES 20000

typedef struct {
    gboolean skim;
    GPtrArray *tables;
    GHashTable *by_line; /* from a line to a GPtrArray of the tables on it */
    guint build;         /* counts them, from 0 */
    gboolean is_too_varied;
    GHashTable *builds; /* from a table to the build that gave it */
} Collection;

static GPtrArray *read_families(const LsmTrace *trace)
{
    GPtrArray *found = lsm_found_list_new();

    for (const LsmTraceReader *const *reader = lsm_trace_readers(); *reader; reader++)
        (*reader)->read(trace, found);
    return found;
}

/* Any array can be asked for by name. One that only repeats a table is another name for that. */
static void add_other_arrays(const LsmTrace *trace, GPtrArray *found)
{
    g_autoptr(GHashTable) claimed = g_hash_table_new(NULL, NULL);

    for (guint i = found->len; i-- > 0;)
        g_hash_table_insert(claimed, (gpointer)((LsmFound *)found->pdata[i])->array, found->pdata[i]);
    LSM_EACH (const LsmArray, array, trace->arrays) {
        if (array->is_text || array->is_included || g_hash_table_contains(claimed, array))
            continue;

        const LsmArray *original = array->symbol ? lsm_trace_original(trace, array) : NULL;
        LsmFound *table =
            original && original->count == array->count ? g_hash_table_lookup(claimed, original) : NULL;

        if (table) {
            g_ptr_array_add(table->aliases, g_strdup(array->symbol));
        } else {
            table = lsm_found_add(found, array->symbol, array->file, array->line);
            lsm_found_set_bytes(table, array->items, array->count);
        }
    }
}

static void append_test(GString *text, const char *test, gboolean holds)
{
    g_autofree char *said = g_strconcat(" ", test, ",", NULL), *all = g_strconcat(text->str, ",", NULL);

    if (!strstr(all, said))
        g_string_append_printf(text, "%s%s %s", text->len ? ", " : "", holds ? "if" : "unless", test);
}

/* With `is_other`, says how a build differs from this one rather than how this one differs from the first. */
static void append_flips(GString *text, const LsmTrace *trace, gboolean is_other)
{
    for (guint i = 0; i < trace->flips->len; i++) {
        gboolean holds = TRUE;

        LSM_EACH (const LsmArm, arm, trace->arms)
            holds = g_str_equal(arm->test, trace->flips->pdata[i]) ? arm->holds : holds;
        append_test(text, trace->flips->pdata[i], holds != is_other);
    }
}

/* Says under which tests a table is compiled. Returns FALSE for one that a build of a dead arm merely
 * repeats. */
static gboolean describe_variant(const LsmTrace *trace, LsmTable *table)
{
    g_autoptr(GString) text = g_string_new(NULL);
    gboolean has_dead = FALSE;

    LSM_EACH (const LsmArm, arm, trace->arms) {
        gboolean is_around = arm->line <= table->line && table->line <= arm->last_line;

        has_dead |= arm->is_dead;
        table->inactive |= arm->is_dead && is_around;
        if (is_around && !arm->is_dead)
            append_test(text, arm->test, arm->holds);
    }
    append_flips(text, trace, FALSE);
    lsm_replace_text(&table->variant, table->inactive ? "never compiled" : text->str);
    return !has_dead || table->inactive;
}

static gboolean is_sound(const LsmTable *table)
{
    return table->readings || (!table->error && lsm_fits_any(lsm_table_size(table)));
}

/* A chain of #if without an #else also has the build in which no arm is taken, which nobody makes. */
static gboolean is_unbuilt(const LsmTable *table)
{
    return !is_sound(table) && (table->aside || table->error);
}

/* Returns whether the table is new. `twins` are those on its line. */
static gboolean keep(Collection *collection, const LsmTrace *trace, LsmTable *table, GPtrArray *twins)
{
    guint variants = 0;

    for (guint i = 0; i < twins->len; i++) {
        LsmTable *twin = twins->pdata[i];
        gboolean is_same_build =
            GPOINTER_TO_UINT(g_hash_table_lookup(collection->builds, twin)) == collection->build;

        if (g_strcmp0(twin->symbol, table->symbol) != 0 && !(twin->found->is_gap && table->found->is_gap))
            continue;
        if (lsm_table_covers(twin, table, is_same_build) ||
            (!is_same_build && is_unbuilt(table) && is_sound(twin)))
            return FALSE;
        if (lsm_table_covers(table, twin, is_same_build) ||
            (!is_same_build && is_unbuilt(twin) && is_sound(table))) {
            if (is_sound(twin))
                lsm_replace_text(&table->variant, twin->variant);
            g_ptr_array_remove_index(twins, i--);
            g_ptr_array_remove(collection->tables, twin);
        } else if (!is_same_build && ++variants == MAX_VARIANTS) {
            while (twins->len > 1)
                g_ptr_array_remove(collection->tables, g_ptr_array_remove_index(twins, 1));
            if (!((LsmTable *)twins->pdata[0])->error)
                lsm_fail(&((LsmTable *)twins->pdata[0])->error, LSM_ERROR_INPUT,
                         "#if gives this table more variants than the limit of %d", MAX_VARIANTS);
            collection->is_too_varied = TRUE;
            return FALSE;
        } else if (!is_same_build && !twin->inactive && !table->inactive &&
                   !g_hash_table_lookup(collection->builds, twin)) {
            g_autoptr(GString) text = g_string_new(twin->variant);

            append_flips(text, trace, TRUE);
            lsm_replace_text(&twin->variant, text->str);
        }
    }
    return TRUE;
}

/* Returns whether the trace had a table that no earlier one had. */
static gboolean collect(Collection *collection, const LsmTrace *trace)
{
    g_autoptr(GPtrArray) found = read_families(trace);
    g_autoptr(GPtrArray) fresh = lsm_tables_new();
    gboolean has_new = FALSE;

    if (!collection->skim)
        add_other_arrays(trace, found);
    for (guint i = 0; i < found->len && collection->tables->len < MAX_TABLES; i++) {
        if (collection->skim && ((LsmFound *)found->pdata[i])->likelihood != LSM_LIKELY)
            continue;

        LsmTable *table = lsm_tables_add_found(fresh, g_steal_pointer(&found->pdata[i]), trace->file);
        GPtrArray *twins = g_hash_table_lookup(collection->by_line, GUINT_TO_POINTER(table->line));

        if (!twins)
            g_hash_table_insert(collection->by_line, GUINT_TO_POINTER(table->line),
                                twins = g_ptr_array_new());
        if (twins->len > 8 * MAX_VARIANTS || !describe_variant(trace, table) ||
            !keep(collection, trace, table, twins))
            continue;
        has_new |= !table->aside;
        g_ptr_array_add(twins, table);
        g_hash_table_insert(collection->builds, table, GUINT_TO_POINTER(collection->build));
        g_ptr_array_add(collection->tables, g_ptr_array_steal_index(fresh, fresh->len - 1));
    }
    collection->build++;
    return has_new;
}

/* Whole tables in comments are picked only by --symbol or in the chooser, as long as there is a live one. */
static void collect_commented(LsmSource *source, GPtrArray *tables)
{
    for (LsmTrace *next; (next = lsm_source_next_comment(source));) {
        g_autoptr(LsmTrace) trace = next;
        g_autoptr(GPtrArray) all = read_families(trace);

        for (guint i = 0; i < all->len; i++) {
            const LsmFound *found = all->pdata[i];

            if (found->likelihood != LSM_LIKELY || found->error || !found->symbol || !found->array ||
                !lsm_fits_any(found->used ? found->used : found->bytes->len))
                continue;

            LsmTable *table = lsm_tables_add_found(tables, g_steal_pointer(&all->pdata[i]), trace->file);

            table->inactive = table->commented = TRUE;
            lsm_replace_text(&table->variant, "commented out");
        }
    }
}

/* Where nothing is likely, what is possible is offered. A lone array is then told what is wrong with it. */
static void set_aside(GPtrArray *tables)
{
    LsmLikelihood best = LSM_LIKELY_ALONE;

    for (guint i = 0; i < tables->len; i++)
        best = MAX(best, ((LsmTable *)tables->pdata[i])->found->likelihood);
    for (guint i = 0; i < tables->len; i++) {
        LsmTable *table = tables->pdata[i];

        table->aside = table->found->likelihood < best &&
                       (tables->len > 1 || lsm_name_hint(table->symbol, -1) == LSM_NAME_OTHER);
    }
}

/* Returns a number that is higher for a table whose values are written further down. */
static guint64 weight_of_places(const LsmFound *found)
{
    guint64 sum = 0;

    LSM_EACH (const LsmDatum, byte, found->bytes)
        sum += byte->place.offset;
    LSM_EACH (const LsmFoundRegister, reg, found->registers)
        sum += reg->values->place.offset;
    return sum;
}

/* The variants of one table stand as their arms do, with the one that takes no arm last. */
static int by_place(gconstpointer a, gconstpointer b, gpointer builds)
{
    const LsmTable *first = *(LsmTable *const *)a, *second = *(LsmTable *const *)b;

    if (first->line != second->line || g_strcmp0(first->symbol, second->symbol) != 0)
        return (first->line > second->line) - (first->line < second->line);

    guint64 places[] = {weight_of_places(first->found), weight_of_places(second->found)};

    if (places[0] != places[1])
        return places[0] > places[1] ? 1 : -1;
    return !g_hash_table_lookup(builds, first) - !g_hash_table_lookup(builds, second);
}

/* A command whose table some build has found is no gap, though another build lacks it. */
static void close_gaps(GPtrArray *tables)
{
    g_autoptr(GHashTable) lines = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < tables->len; i++) {
        const LsmFound *found = ((LsmTable *)tables->pdata[i])->found;

        if (!found->is_gap && found->sent_line)
            g_hash_table_add(lines, GUINT_TO_POINTER(found->sent_line));
    }
    for (guint i = tables->len; i-- > 0;) {
        const LsmFound *found = ((LsmTable *)tables->pdata[i])->found;

        if (found->is_gap && !found->is_filled &&
            g_hash_table_contains(lines, GUINT_TO_POINTER(found->sent_line)))
            g_ptr_array_remove_index(tables, i);
    }
}

static void add_gap(GPtrArray *tables, const LsmInput *input, const char *what)
{
    g_autoptr(GPtrArray) list = lsm_found_list_new();
    LsmFound *found = lsm_found_add(list, NULL, g_intern_string(input->name), 0);

    found->is_gap = TRUE;
    found->likelihood = LSM_LIKELY_ALONE;
    lsm_fail(&found->error, LSM_ERROR_INPUT, "the file is past the limit of %s, so part of it was not read",
             what);
    lsm_tables_add_found(tables, g_steal_pointer(&list->pdata[0]), found->file);
}

static gboolean read_source(const LsmInput *input, gboolean skim, GPtrArray *tables, GError **error)
{
    g_autoptr(LsmSource) source = lsm_source_new(input, lsm_trace_readers(), skim, error);
    g_autoptr(GPtrArray) found = lsm_tables_new();
    g_autoptr(GHashTable) by_line =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) builds = g_hash_table_new(NULL, NULL);
    Collection collection = {.skim = skim, .tables = found, .by_line = by_line, .builds = builds};
    gboolean was_new = FALSE, is_too_long = FALSE;
    GError *refusal = NULL;

    if (!source)
        return FALSE;
    for (LsmTrace *trace;
         !collection.is_too_varied && (trace = lsm_source_next_build(source, was_new, &refusal));
         lsm_trace_free(trace)) {
        was_new = collect(&collection, trace);
        is_too_long |= trace->is_cut_short;
    }
    if (refusal) {
        g_propagate_error(error, refusal);
        return FALSE;
    }
    /* A search mentions this only of a file in which it has found something. */
    if ((found->len || !skim) &&
        (is_too_long || (lsm_source_is_cut_short(source) && !collection.is_too_varied)))
        add_gap(found, input, is_too_long ? "code that is followed" : "builds that its #if tests give");
    close_gaps(found);
    set_aside(found);
    collect_commented(source, found);
    g_ptr_array_sort_with_data(found, by_place, builds);
    g_ptr_array_extend_and_steal(tables, g_steal_pointer(&found));
    return TRUE;
}

static gboolean holds_table(const LsmTrace *trace)
{
    g_autoptr(GPtrArray) found = read_families(trace);
    gboolean holds = trace->runs->len > 0 && found->len > 0;

    for (guint i = 0; i < found->len; i++)
        holds |= ((LsmFound *)found->pdata[i])->likelihood >= LSM_LIKELY_ALONE;
    LSM_EACH (const LsmArray, array, trace->arrays)
        holds |= !array->is_text &&
                 (lsm_fits_any(array->count) || lsm_name_hint(array->symbol, -1) == LSM_NAME_WAVEFORM);
    return holds;
}

/* Returns TRUE for a C file that is no driver, once it has taken the tables in its comments. Following the
 * code is most of the work, and many a program passes the sift for some unrelated array. */
static gboolean dismiss(const LsmInput *input, GPtrArray *tables)
{
    LsmLanguage language;

    if (!lsm_language_of_path(input->name, &language) || language != LSM_LANGUAGE_C ||
        lsm_source_has_sign(input->text, strlen(input->text)))
        return FALSE;

    g_autoptr(LsmSource) source = lsm_source_new(input, lsm_trace_readers(), TRUE, NULL);
    g_autoptr(GError) refusal = NULL;
    gboolean holds = FALSE;

    if (!source)
        return FALSE;
    lsm_source_skip_code(source);
    for (LsmTrace *trace; !holds && (trace = lsm_source_next_build(source, FALSE, &refusal));
         lsm_trace_free(trace))
        holds = holds_table(trace);
    if (holds || refusal)
        return FALSE;
    collect_commented(source, tables);
    return TRUE;
}

gboolean lsm_source_skim(const LsmInput *input, GPtrArray *tables, GError **error)
{
    return dismiss(input, tables) || read_source(input, TRUE, tables, error);
}

void lsm_source_unwrap(const LsmInput *input, GPtrArray *tables)
{
    const LsmTable *table = tables->pdata[0];
    g_autoptr(LsmTrace) trace =
        table->bytes && !table->found
            ? lsm_trace_of_bytes(input->name, table->bytes, table->line, lsm_trace_readers())
            : NULL;
    g_autoptr(GPtrArray) all = trace && trace->runs->len ? read_families(trace) : NULL;
    const LsmFound *found = all && all->len == 1 ? all->pdata[0] : NULL;

    /* With nothing but an opcode in front to go by, bytes that still do not fit are left as they came. */
    if (!found || found->designs || found->is_foreign ||
        (!found->sent_bytes && !lsm_fits_any(found->bytes->len)))
        return;

    LsmTable *lut = lsm_tables_add_found(tables, g_steal_pointer(&all->pdata[0]), trace->file);

    lut->chip = table->chip ? table->chip : lut->chip;
    g_ptr_array_remove_index(tables, 0);
}

static gboolean source_match(const LsmInput *input)
{
    return input->text != NULL;
}

static gboolean source_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    return read_source(input, FALSE, tables, error);
}

const LsmFormat lsm_format_source = {
    .name = "source",
    .title = "Driver source",
    .match = source_match,
    .read = source_read,
};
