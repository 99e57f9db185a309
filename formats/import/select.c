/* Numbers the tables of an input, and narrows them down to the one that is meant. */
#include "formats/import/select.h"

#include "core/base/error.h"
#include "core/chips/registry.h"
#include "formats/import/fit.h"

#include <string.h>

#define MAX_LISTED 40

static void append_selector(GString *text, const GPtrArray *tables, const LsmTable *table)
{
    guint twins = 0, on_its_line = 0;

    for (guint i = 0; i < tables->len; i++) {
        const LsmTable *other = tables->pdata[i];
        gboolean twin = other != table && g_strcmp0(other->symbol, table->symbol) == 0;

        twins += twin;
        on_its_line += twin && other->line == table->line;
    }
    g_string_append_printf(text, "\n  %s", table->symbol ? table->symbol : "");
    if (on_its_line)
        g_string_append_printf(text, "#%u  (line %u, ", table->ordinal, table->line);
    else
        g_string_append_printf(text, twins || !table->symbol ? "@%u  (" : "  (line %u, ", table->line);
}

char *lsm_tables_list(const GPtrArray *tables, gboolean aside)
{
    GString *text = g_string_new(NULL);
    guint listed = 0;

    for (guint i = 0; i < tables->len; i++) {
        const LsmTable *table = tables->pdata[i];

        if (table->aside != aside || ++listed > MAX_LISTED)
            continue;

        g_autofree char *summary = aside && table->bytes ? g_strdup_printf("%zu bytes", lsm_table_size(table))
                                                         : lsm_table_summary(table);

        append_selector(text, tables, table);
        g_string_append_printf(text, "%s%s%s)", summary, table->variant ? ", " : "",
                               table->variant ? table->variant : "");
    }
    if (listed > MAX_LISTED)
        g_string_append_printf(text, "\n  and %u more", listed - MAX_LISTED);
    return g_string_free(text, FALSE);
}

/* 3 for the very name, 2 for it in another case, 1 for its last part ("red" for self._luts['red']). */
static int name_match(const char *symbol, const char *wanted)
{
    if (!*wanted)
        return 1;
    if (!symbol)
        return 0;

    g_autofree char *plain = g_strdelimit(g_strdup(symbol), "\"", '\'');
    /* Epd::lut is declared, and so known, as lut. */
    const char *scope = g_strrstr(wanted, "::");
    g_autofree char *name = g_strdelimit(g_strdup(scope ? scope + 2 : wanted), "\"", '\'');
    g_autofree char *key = g_strdup_printf("['%s']", name);
    g_autofree char *member = g_strconcat(".", name, NULL);

    if (g_str_equal(plain, name))
        return 3;
    if (g_ascii_strcasecmp(plain, name) == 0)
        return 2;

    gsize length = strlen(name);
    gboolean part_of_it = g_str_has_prefix(plain, name) && strchr(".[", plain[length]);

    return g_str_has_suffix(plain, key) || g_str_has_suffix(plain, member) || part_of_it;
}

static int table_match(const LsmTable *table, const char *wanted)
{
    int best = name_match(table->symbol, wanted);

    for (guint i = 0; table->found && i < table->found->aliases->len; i++)
        best = MAX(best, name_match(table->found->aliases->pdata[i], wanted));
    return best;
}

static int match(const LsmTable *table, const char *symbol)
{
    if (!symbol)
        return !table->aside;

    const char *at = strpbrk(symbol, "@#");
    guint64 number;

    if (!at || !g_ascii_string_to_unsigned(at + 1, 10, 1, G_MAXUINT, &number, NULL) ||
        g_strcmp0(table->symbol, symbol) == 0)
        return table_match(table, symbol);

    g_autofree char *name = g_strndup(symbol, at - symbol);

    return number == (*at == '@' ? table->line : table->ordinal) ? name_match(table->symbol, name) : 0;
}

typedef int (*Rank)(const LsmTable *table, const char *detail);

/* Keeps the tables of the highest rank, and returns that. With rank 0, that is all of them. */
static int keep_best(GPtrArray *tables, Rank rank, const char *detail)
{
    g_autoptr(GPtrArray) rest = lsm_tables_new();
    gsize count;
    g_autofree gpointer *all = g_ptr_array_steal(tables, &count);
    int best = 0;

    for (gsize i = 0; i < count; i++)
        best = MAX(best, rank(all[i], detail));
    for (gsize i = 0; i < count; i++)
        g_ptr_array_add(rank(all[i], detail) == best ? tables : rest, all[i]);
    return best;
}

static int is_offered(const LsmTable *table, const char *unused)
{
    return !table->aside;
}

static int is_active(const LsmTable *table, const char *unused)
{
    /* What cannot be read at all is a choice only where there is nothing else. */
    if (table->found && (table->found->is_gap || table->found->is_foreign))
        return 0;
    return 2 - table->inactive;
}

/* One that cannot be read might have been meant, so it stays among the candidates. */
static int suits_chip(const LsmTable *table, const char *name)
{
    const LsmEpdChip *chip = lsm_epd_chip_find(name);

    if (table->project && g_ascii_strcasecmp(name, lsm_project_chip_name(table->project)) == 0)
        return 2;
    if (table->project || table->readings)
        return lsm_table_reading(table, name) != NULL;
    if (!chip || !table->bytes)
        return chip != NULL;

    gsize size = lsm_table_size(table);

    return lsm_fit(chip, size) || !lsm_fits_any(size);
}

static gboolean fail_nothing(const GPtrArray *tables, const char *symbol, GError **error)
{
    g_autofree char *offered = lsm_tables_list(tables, FALSE);
    g_autofree char *others = lsm_tables_list(tables, TRUE);
    g_autofree char *lengths = lsm_fit_lengths();
    g_autofree char *what = symbol ? g_strdup_printf("there is no table “%s”", symbol)
                                   : g_strdup("found no waveform, OTP image or gamma registers");

    if (*offered)
        return lsm_fail(error, LSM_ERROR_INPUT, "%s; there are:%s", what, offered);
    if (*others)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "%s; these arrays do not look like one, but --symbol NAME tries any of them:%s\n%s",
                        what, others, lengths);
    return lsm_fail(error, LSM_ERROR_INPUT, "%s", what);
}

void lsm_tables_number(GPtrArray *tables)
{
    g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < tables->len; i++) {
        LsmTable *table = tables->pdata[i];
        const char *name = table->symbol ? table->symbol : "";

        table->ordinal = GPOINTER_TO_UINT(g_hash_table_lookup(counts, name)) + 1;
        g_hash_table_insert(counts, (gpointer)name, GUINT_TO_POINTER(table->ordinal));
    }
}

gboolean lsm_tables_keep_named(GPtrArray *tables, const char *symbol, GError **error)
{
    /* An input without names leaves nothing to choose, so one --symbol can serve both sides of a diff. */
    if (tables->len == 1 && !((LsmTable *)tables->pdata[0])->symbol)
        return TRUE;
    lsm_tables_number(tables);
    if (!keep_best(tables, match, symbol))
        return fail_nothing(tables, symbol, error);
    keep_best(tables, is_offered, NULL);
    return TRUE;
}

void lsm_tables_keep_active(GPtrArray *tables)
{
    keep_best(tables, is_active, NULL);
    /* Twins that differ only in their declaration, as for PROGMEM, are no choice. */
    for (guint i = tables->len; i-- > 1;) {
        if (lsm_table_equal(tables->pdata[i - 1], tables->pdata[i]))
            g_ptr_array_remove_index(tables, i);
    }
}

void lsm_tables_keep_for_chip(GPtrArray *tables, const char *chip)
{
    keep_best(tables, suits_chip, chip);
}
