/* Creates, compares and frees the tables that the readers find in an input. */
#include "formats/base/table.h"

#include <string.h>

static void table_free(gpointer data)
{
    LsmTable *table = data;

    g_free(table->symbol);
    g_clear_pointer(&table->bytes, g_bytes_unref);
    g_free(table->variant);
    g_clear_pointer(&table->project, lsm_project_free);
    g_clear_pointer(&table->readings, g_ptr_array_unref);
    lsm_found_free(table->found);
    g_clear_error(&table->error);
    g_ptr_array_unref(table->findings);
    g_free(table);
}

GPtrArray *lsm_tables_new(void)
{
    return g_ptr_array_new_with_free_func(table_free);
}

LsmTable *lsm_tables_add(GPtrArray *tables, const char *symbol, guint line)
{
    LsmTable *table = g_new(LsmTable, 1);

    *table = (LsmTable){.symbol = g_strdup(symbol), .line = line, .findings = lsm_findings_new()};
    g_ptr_array_add(tables, table);
    return table;
}

gboolean lsm_table_equal(const LsmTable *a, const LsmTable *b)
{
    if (g_strcmp0(a->symbol, b->symbol) != 0 || a->chip != b->chip || a->mode != b->mode ||
        a->known != b->known || a->findings->len != b->findings->len ||
        memcmp(a->registers, b->registers, sizeof a->registers) != 0)
        return FALSE;
    if (a->error || b->error)
        return a->error && b->error && !a->readings && g_str_equal(a->error->message, b->error->message);
    return a->bytes && b->bytes && g_bytes_equal(a->bytes, b->bytes);
}

gsize lsm_table_size(const LsmTable *table)
{
    return table->used ? table->used : table->bytes ? g_bytes_get_size(table->bytes) : 0;
}

const LsmProject *lsm_table_reading(const LsmTable *table, const char *chip)
{
    for (guint i = 0; table->readings && i < table->readings->len; i++) {
        if (g_ascii_strcasecmp(lsm_project_chip_name(table->readings->pdata[i]), chip) == 0)
            return table->readings->pdata[i];
    }
    return NULL;
}

void lsm_table_set_register(LsmTable *table, LsmRegister reg, guint8 code)
{
    table->known |= 1U << reg;
    table->registers[reg] = code;
}

char *lsm_table_selector(const LsmTable *table)
{
    g_autofree char *name = table->symbol ? lsm_clean_text(table->symbol) : NULL;

    if (table->ordinal > 1 || (!name && table->ordinal))
        return g_strdup_printf("%s#%u", name ? name : "", table->ordinal);
    return g_steal_pointer(&name);
}

char *lsm_table_title(const LsmTable *table)
{
    return table->symbol ? g_strdup_printf("“%s”", table->symbol) : g_strdup("the table");
}
