/* What one table of a file is to another: a part, another name, or the registers that go with it. */
#include "core/base/error.h"
#include "formats/import/fit.h"
#include "formats/source/finder.h"

static gboolean is_sound(const LsmFound *found)
{
    return !found->table->error && lsm_fits_any(lsm_table_size(found->table));
}

static gboolean repeats(const LsmTable *copy, const LsmTable *original)
{
    gsize size, original_size;

    if (copy->error || original->error)
        return copy->error && original->error &&
               lsm_error_line(copy->error) == lsm_error_line(original->error);

    const guint8 *bytes = g_bytes_get_data(copy->bytes, &size);
    const guint8 *original_bytes = g_bytes_get_data(original->bytes, &original_size);

    return size <= original_size && memcmp(bytes, original_bytes, size) == 0 &&
           (size == original_size || lsm_fits_any(original_size));
}

static void take_registers(LsmTable *table, const LsmTable *from)
{
    for (LsmRegister reg = 0; reg < LSM_MAX_REGISTERS; reg++) {
        if (from->known & ~table->known & 1U << reg)
            lsm_table_set_register(table, reg, from->registers[reg]);
    }
    table->gates = MAX(table->gates, from->gates);
}

/* A table that only names another is offered once, where its bytes are written, with what a stream
 * around the name adds. A second stream around the same name is a table of its own. */
static void merge_alias(LsmFinder *finder, LsmFound *alias)
{
    for (guint i = 0; i < finder->found->len; i++) {
        LsmFound *original = lsm_finder_at(finder, i);
        LsmTable *table = original->table;

        if (original == alias || original->original || !original->definition ||
            (original->definition->name && !original->definition->used) ||
            (original->derived && original > alias) || !repeats(alias->table, table) ||
            (table->sent && alias->table->sent && alias->table->known))
            continue;
        if (alias->table->sent && !table->sent) {
            table->sent = TRUE;
            table->mode = alias->table->mode;
            take_registers(table, alias->table);
            lsm_findings_extend(table->findings, alias->table->findings);
        }
        original->likelihood = MAX(original->likelihood, alias->likelihood);
        alias->likelihood = LSM_LIKELY_NOT;
        alias->original = table;
        return;
    }
}

/* "gray_lut_code" and "GRAY_INIT_CODE" both give "gray__code". */
static char *stem(const char *symbol, const char *word)
{
    g_autoptr(GString) text = g_string_ascii_down(g_string_new(symbol));

    return g_string_replace(text, word, "", 1) ? g_strdup(text->str) : NULL;
}

/* Adafruit's drivers keep a LUT's voltages in a table that is named like it, with init for lut. */
static void pair_with_prelude(const LsmFinder *finder, LsmTable *table)
{
    g_autofree char *wanted = table->symbol ? stem(table->symbol, "lut") : NULL;
    const LsmTable *match = NULL;
    guint matches = 0;

    for (guint i = 0; wanted && i < finder->preludes->len; i++) {
        const LsmTable *prelude = finder->preludes->pdata[i];
        g_autofree char *name = stem(prelude->symbol, "init");

        if (g_strcmp0(name, wanted) == 0 && ++matches)
            match = prelude;
    }
    if (matches == 1 && lsm_fits_as(lsm_table_size(table), LSM_FIT_LUT))
        take_registers(table, match);
}

static gboolean is_extended(const LsmFinder *finder, const LsmDefinition *definition)
{
    const LsmDefinition *later =
        definition->name ? g_hash_table_lookup(finder->source->names, definition->name) : NULL;

    while (later && later->earlier != definition)
        later = later->earlier;
    return later && later->kind == LSM_DEFINE_APPEND;
}

/* Some rows of a table that is put together further on. */
static gboolean is_part(const LsmFinder *finder, const LsmFound *part)
{
    if (!part->definition || !part->definition->used || !part->table->bytes || part->table->sent ||
        is_sound(part))
        return FALSE;

    gsize size, whole_size;
    gconstpointer bytes = g_bytes_get_data(part->table->bytes, &size);

    for (guint i = 0; i < finder->found->len; i++) {
        const LsmFound *found = lsm_finder_at(finder, i);
        gconstpointer whole = is_sound(found) ? g_bytes_get_data(found->table->bytes, &whole_size) : NULL;

        if (whole && memmem(whole, whole_size, bytes, size))
            return TRUE;
    }
    return FALSE;
}

void lsm_find_relations(LsmFinder *finder)
{
    for (guint i = 0; i < finder->found->len; i++) {
        LsmFound *found = lsm_finder_at(finder, i);

        if (found->likelihood && found->definition && is_extended(finder, found->definition))
            found->likelihood = LSM_LIKELY_NOT;
        else if (found->likelihood && found->derived &&
                 !(found->definition && found->definition->kind == LSM_DEFINE_APPEND))
            merge_alias(finder, found);
    }
    for (guint i = 0; i < finder->found->len; i++) {
        LsmFound *found = lsm_finder_at(finder, i);

        if (found->likelihood && is_part(finder, found))
            found->likelihood = LSM_LIKELY_NOT;
        if (found->likelihood)
            pair_with_prelude(finder, found->table);
    }
}
