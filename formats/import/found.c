/* Fills in a table from an LsmFound, and compares two such tables. */
#include "formats/import/found.h"

#include "core/base/error.h"
#include "core/gamma/design.h"

static void take_designs(LsmTable *table, const LsmFound *found)
{
    g_autoptr(GString) names = g_string_new(NULL);

    table->readings = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_project_free);
    for (guint i = 0; i < found->designs->len; i++) {
        const LsmGamma *gamma = found->designs->pdata[i];

        g_ptr_array_add(table->readings, lsm_project_new_gamma(lsm_gamma_copy(gamma)));
        g_string_append_printf(names, "%s%s", i ? ", " : "", gamma->chip->name);
        if (gamma->chip == found->tft_chip)
            table->project = lsm_project_new_gamma(lsm_gamma_copy(gamma));
    }
    if (!table->project)
        lsm_fail(&table->error, LSM_ERROR_AMBIGUOUS,
                 "these gamma registers give other voltages on each chip; choose one with --chip: %s",
                 names->str);
}

static void take_waveform(LsmTable *table, const LsmFound *found)
{
    guint8 *bytes = g_malloc(found->bytes->len);

    for (guint i = 0; i < found->bytes->len; i++)
        bytes[i] = g_array_index(found->bytes, LsmDatum, i).value;
    table->bytes = g_bytes_new_take(bytes, found->bytes->len);
    table->used = found->used;
    table->chip = found->chip;
    table->mode = found->mode;
    table->likely_mode = found->likely_mode;
    LSM_EACH (const LsmFoundRegister, reg, found->registers)
        lsm_table_set_register(table, reg->number, reg->values->value);
}

LsmTable *lsm_tables_add_found(GPtrArray *tables, LsmFound *found, const char *input)
{
    /* A table that is written in a header or a module stands where the input sends it. */
    LsmTable *table =
        lsm_tables_add(tables, found->symbol, found->file == input ? found->line : found->sent_line);

    found->array = NULL;
    table->found = found;
    table->written_in = found->file == input ? NULL : found->file;
    table->aside = found->likelihood != LSM_LIKELY;
    table->sent = found->sending == LSM_SENT_SEEN && !found->designs;
    table->error = found->error ? g_error_copy(found->error) : NULL;
    if (table->error && table->written_in && lsm_error_line(table->error))
        lsm_error_locate(&table->error, table->written_in, 0);
    lsm_findings_extend(table->findings, found->findings);
    if (found->designs && !found->error)
        take_designs(table, found);
    else if (found->bytes->len)
        take_waveform(table, found);
    return table;
}

static gboolean has_registers_of(const LsmFound *found, const LsmFound *other)
{
    LSM_EACH (const LsmFoundRegister, reg, other->registers) {
        const LsmFoundRegister *own = lsm_found_register(found, reg->number);

        for (guint i = 0; i < reg->count; i++) {
            if (!own || own->count != reg->count || own->values[i].value != reg->values[i].value)
                return FALSE;
        }
    }
    return TRUE;
}

gboolean lsm_table_covers(const LsmTable *table, const LsmTable *other, gboolean may_lack)
{
    const LsmFound *found = table->found, *lesser = other->found;

    if (found->error || lesser->error)
        return found->error && lesser->error &&
               (found->is_gap || g_str_equal(found->error->message, lesser->error->message));
    if (!table->bytes != !other->bytes || (table->bytes && !g_bytes_equal(table->bytes, other->bytes)) ||
        found->likelihood < lesser->likelihood)
        return FALSE;
    /* A build that does not send the table says nothing against one that does. */
    if (table->bytes && table->sent != other->sent)
        return table->sent;
    return has_registers_of(found, lesser) && (may_lack || has_registers_of(lesser, found)) &&
           (!other->mode || other->mode == table->mode) &&
           (!lesser->tft_chip || lesser->tft_chip == found->tft_chip || may_lack);
}
