/* From elements to tables. */
#include "formats/source/finder.h"

#include "core/base/error.h"
#include "formats/import/fit.h"

#define MAX_VARIANTS 32
#define MIN_LISTED 7 /* the payload of 0x37 is the shortest array that anyone asks for */
#define MAX_TABLES 5000

/* The indentation that Python keeps when a literal is continued with a backslash. */
static void report_layout(LsmTable *table, const LsmConst *first, guint strays, guint count)
{
    g_autofree char *title = lsm_table_title(table);
    g_autofree char *cause = g_strdup_printf(
        "indentation inside the bytes literal of %s adds %u bytes of white space, which makes "
        "its %u bytes %u",
        title, strays, count - strays, count);
    const char *advice = "each row in quotes of its own, or start the continued lines in the first column";
    LsmFinding *finding =
        lsm_findings_add(table->findings, "payload-length", LSM_SEVERITY_ERROR, NULL, NULL,
                         "I%s. The chip is sent those spaces as levels and lengths.", cause + 1);

    finding->line = first->line;
    lsm_finding_advise(finding, "Put %s.", advice);
    lsm_fail_at(&table->error, LSM_ERROR_INPUT, NULL, first->line, "%s; put %s", cause, advice);
}

static void report_element(LsmTable *table, const LsmConst *item, guint index)
{
    g_autofree char *title = lsm_table_title(table);
    g_autofree char *problem = lsm_const_problem(item);

    lsm_fail_at(&table->error, LSM_ERROR_INPUT, NULL, item->line, "byte %u of %s cannot be read: %s", index,
                title, problem);
}

/* Zeros that a declared size adds are part of the table where that makes it fit, and otherwise not. */
static void account_for_padding(LsmTable *table, const LsmConst *items, guint count)
{
    guint written = count;

    while (written && items[written - 1].filled)
        written--;
    if (written == count || written == 0)
        return;
    if (!lsm_fits_any(count)) {
        table->used = lsm_fits_any(written) ? written : 0;
        return;
    }

    LsmFinding *finding = lsm_findings_add(table->findings, "table-padded", LSM_SEVERITY_NOTE, NULL, NULL,
                                           "Only %u of the %u declared bytes are written. The compiler makes "
                                           "the rest zeros, and so they are here.",
                                           written, count);

    finding->line = table->line;
    lsm_finding_advise(finding, "Write them out, if zeros are what is meant.");
}

typedef struct {
    const LsmConst *bad, *stray;
    guint bads, strays;
} Faults;

static Faults read_bytes(const LsmConst *items, guint count, GByteArray *bytes)
{
    Faults faults = {0};
    guint size = 0;

    g_byte_array_set_size(bytes, count);
    for (const LsmConst *item = items; item < items + count; item++) {
        if (item->layout) {
            faults.stray = faults.strays++ ? faults.stray : item;
            continue;
        }
        if (!lsm_const_is_byte(item))
            faults.bad = faults.bads++ ? faults.bad : item;
        /* A bad element's zero only serves to judge what kind of array this is. */
        bytes->data[size++] = lsm_const_is_byte(item) ? item->number : 0;
    }
    g_byte_array_set_size(bytes, size);
    return faults;
}

static LsmLikelihood judge(const char *symbol, const LsmConst *items, const GByteArray *bytes,
                           const Faults *faults)
{
    LsmNameHint name = lsm_judge_name(symbol, symbol ? strlen(symbol) : 0);
    guint written = bytes->len;

    while (written && items[written - 1].filled)
        written--;

    guint size = lsm_fits_any(written) && !lsm_fits_any(bytes->len) ? written : bytes->len;
    LsmLikelihood likelihood = lsm_judge(name, bytes->data, size);

    if (!faults->bads)
        return likelihood;
    /* Wide numbers make it some other table. An unknown name may stand for a whole row. */
    if (faults->bad->kind == LSM_CONST_NUMBER && faults->bads > size / 8)
        return LSM_LIKELY_NOT;
    if (name == LSM_NAME_WAVEFORM && likelihood != LSM_LIKELY)
        return lsm_fits_any(size) || lsm_nearly_fits(size) ? LSM_LIKELY : LSM_LIKELY_ALONE;
    return likelihood;
}

LsmFound *lsm_finder_add(LsmFinder *finder, LsmFound place, const char *symbol, guint line,
                         const LsmConst *items, guint count)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    Faults faults = read_bytes(items, count, bytes);

    if (count == 0 || (count < MIN_LISTED && !faults.bads))
        return NULL;
    place.likelihood = MAX(place.likelihood, judge(symbol, items, bytes, &faults));
    if (place.likelihood && faults.bad && faults.bad->why == lsm_not_defined)
        finder->wants_headers = TRUE;
    if (!place.likelihood &&
        (finder->source->options.skim || (count < MIN_LISTED && !symbol) || finder->found->len >= MAX_TABLES))
        return NULL;
    if (finder->found->len >= 2 * MAX_TABLES) {
        if (!finder->source->refusal)
            lsm_fail_at(&finder->source->refusal, LSM_ERROR_INPUT, NULL, line,
                        "the file is past the limit of %d tables", 2 * MAX_TABLES);
        return NULL;
    }

    LsmTable *table = place.table = lsm_tables_add(finder->tables, symbol, line);

    table->likely_mode = lsm_judge_mode(symbol);
    if (faults.bad) {
        report_element(table, faults.bad, faults.bad - items);
    } else if (faults.stray) {
        report_layout(table, faults.stray, faults.strays, count);
    } else {
        table->bytes = g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
        account_for_padding(table, items, count);
    }
    g_array_append_val(finder->found, place);
    return lsm_finder_at(finder, finder->found->len - 1);
}

static void drop(LsmFinder *finder, guint index)
{
    g_ptr_array_remove(finder->tables, lsm_finder_at(finder, index)->table);
    g_array_remove_index(finder->found, index);
}

static gboolean is_sound(const LsmTable *table)
{
    return !table->error && lsm_fits_any(lsm_table_size(table));
}

/* Drops those of the latest variant that an earlier one gave too. A chain of #if without #else also has
 * the variant in which no arm is taken, which nobody builds. */
static void drop_repeats(LsmFinder *finder, guint first, guint latest, gboolean last)
{
    for (guint i = finder->found->len; i-- > latest;) {
        const LsmTable *table = lsm_finder_at(finder, i)->table;
        guint sound = 0;
        gboolean repeated = FALSE;

        for (guint k = first; k < latest && !repeated; k++) {
            LsmTable *earlier = lsm_finder_at(finder, k)->table;

            sound += is_sound(earlier);
            repeated = earlier->line == table->line && lsm_table_equal(earlier, table);
        }
        if (repeated || (last && sound >= 2 && !is_sound(table)))
            drop(finder, i);
    }
}

void lsm_finder_vary(LsmFinder *finder, guint branch, guint line, LsmVisit visit, gpointer data)
{
    g_autoptr(LsmScope) scope = lsm_scope_new(finder->source, branch, line);
    g_autofree char *given = lsm_scope_describe(scope);
    guint first = finder->found->len, variants = 0, in_first = 0;
    gboolean more = TRUE;

    while (more && variants++ < MAX_VARIANTS && !finder->source->refusal) {
        guint latest = finder->found->len;

        visit(finder, scope, data);
        for (guint i = latest; i < finder->found->len; i++)
            lsm_finder_at(finder, i)->table->variant = lsm_scope_describe(scope);
        more = lsm_scope_next_variant(scope);
        drop_repeats(finder, first, latest, !more);
        in_first = variants == 1 ? finder->found->len - first : in_first;
    }
    for (guint i = first; i < finder->found->len; i++) {
        LsmTable *table = lsm_finder_at(finder, i)->table;

        table->inactive = scope->dead;
        if (scope->dead || finder->found->len - first == in_first) {
            g_free(table->variant);
            table->variant = g_strdup(scope->dead ? "never compiled" : given);
        }
        if (more && !table->error)
            lsm_fail_at(&table->error, LSM_ERROR_INPUT, NULL, table->line,
                        "#if gives this table more variants than the limit of %d", MAX_VARIANTS);
    }
}
