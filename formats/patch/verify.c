/* Reads the patched drivers back through the importer, before anything is written. That proves each table,
 * shows what else has changed, and gives the project's new records. */
#include "formats/import/import.h"
#include "formats/patch/private.h"

#include <string.h>

static gboolean read_back(LsmPlan *plan, LsmPatchText *driver)
{
    GBytes *draft = g_hash_table_lookup(plan->drafts, driver->input->name);
    g_autoptr(GError) error = NULL;

    driver->patched = lsm_input_new(driver->input->name, draft ? draft : driver->input->bytes);
    driver->patched->is_file = TRUE;
    driver->patched->drafts = plan->drafts;
    driver->patched_tables = g_hash_table_size(plan->drafts) ? lsm_patch_read_tables(driver->patched, &error)
                                                             : g_ptr_array_ref(driver->tables);
    if (!driver->patched_tables)
        lsm_plan_note(plan, LSM_PATCH_REFUSAL, "read-back", driver, 0,
                      "The patched file could not be read: %s.", error->message);
    else if (plan->patch->has_expressions && !lsm_plan_keeps_wire(plan, driver))
        lsm_plan_note(plan, LSM_PATCH_REFUSAL, "read-back", driver, 0,
                      "Replacing the expressions would also change something else that the driver sends or "
                      "stores. Make these changes by hand.");
    return driver->patched_tables != NULL;
}

/* Returns the first byte that is not as the patch should leave it, or -1. */
static int first_fault(const LsmTarget *target, const LsmSnapshot *read)
{
    for (guint i = 0; target->is_selected && i < read->count; i++) {
        if (target->wanted.bytes[i] != LSM_UNSET && read->bytes[i] != lsm_target_result(target, i))
            return (int)i;
    }
    return -1;
}

static void add_record(LsmPlan *plan, const LsmTarget *target, const LsmProject *imported)
{
    const LsmWaveform *wf = lsm_import_only_waveform(imported);
    const LsmOrigin *before = target->origin;
    LsmPatchRecord record = {
        .name = g_strdup(target->wf ? target->wf->name : NULL),
        .before = lsm_origin_copy(before),
        .after = lsm_origin_copy(wf ? &wf->origin : &imported->gamma_origin),
    };

    /* A new mode stays an open change for as long as the driver is seen to use another. */
    if (wf && before->mode &&
        (!target->is_selected || (target->table->mode && target->table->mode != wf->mode)))
        record.after.mode = before->mode;
    if (!target->is_selected || (int)before->panel_vcom == plan->project->panel.vcom)
        record.after.panel_vcom = before->panel_vcom;
    g_array_append_val(plan->patch->records, record);
}

static void refuse(LsmPlan *plan, const LsmTarget *target, int fault, const LsmSnapshot *read)
{
    const LsmCell *cell = fault >= 0 && target->cells[fault].text ? &target->cells[fault] : NULL;
    g_autofree char *byte = fault >= 0 ? lsm_cell_title(target, fault) : NULL;

    if (cell && cell->title && read->bytes[fault] == LSM_UNSET)
        lsm_plan_note(plan, LSM_PATCH_REFUSAL, "read-back", cell->text, cell->place.line,
                      "The driver sets %s of %s here and in another place, which would then disagree. Change "
                      "each of them by hand, and patch again.",
                      cell->title, target->title);
    else
        lsm_plan_note(plan, LSM_PATCH_REFUSAL, "read-back", cell ? cell->text : target->driver,
                      cell ? cell->place.line : target->table->line,
                      "After the patch, %s%s%s would not read back as it is in the project.",
                      byte ? byte : "", byte ? " of " : "", target->title);
}

static gboolean is_namesake(const LsmTable *a, const LsmTable *b)
{
    return g_strcmp0(a->symbol, b->symbol) == 0 && a->inactive == b->inactive;
}

/* Returns the target's table in the patched driver, or NULL. Its own ordinal is tried first. It has another
 * only if the patch makes two variants of #if alike, or different. */
static const LsmTable *verify_target(LsmPlan *plan, const LsmTarget *target)
{
    const GPtrArray *tables = target->driver->patched_tables;
    gboolean may_move = target->is_selected && tables->len != target->driver->tables->len;
    LsmSnapshot own = {0}, read = {0};
    int fault = -1;

    for (guint i = 0; i < (1 + may_move) * tables->len; i++) {
        const LsmTable *table = tables->pdata[i % tables->len];
        gboolean is_own = table->ordinal == target->table->ordinal;

        if (!is_namesake(table, target->table) || is_own != (i < tables->len))
            continue;

        g_autoptr(LsmProject) imported =
            lsm_target_import(plan, target, target->driver->patched, table, &read, NULL);

        if (imported && first_fault(target, &read) < 0) {
            add_record(plan, target, imported);
            return table;
        }
        if (imported && is_own) {
            own = read;
            fault = first_fault(target, &read);
        }
    }
    if (target->is_selected)
        refuse(plan, target, fault, &own);
    return NULL;
}

static gboolean same_values(const LsmTable *a, const LsmTable *b)
{
    if (!a->found || !b->found || !a->bytes != !b->bytes ||
        (a->bytes && !g_bytes_equal(a->bytes, b->bytes)) ||
        a->found->registers->len != b->found->registers->len)
        return FALSE;
    LSM_EACH (const LsmFoundRegister, reg, a->found->registers) {
        const LsmFoundRegister *other = lsm_found_register(b->found, reg->number);

        for (guint i = 0; i < reg->count; i++) {
            if (!other || other->count != reg->count || other->values[i].value != reg->values[i].value)
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean is_written(const LsmPlan *plan, const LsmTable *table)
{
    for (guint i = 0; i < plan->targets->len; i++) {
        const LsmTarget *target = plan->targets->pdata[i];

        if (target->is_selected && target->table == table)
            return TRUE;
    }
    return FALSE;
}

/* Returns the first of the tables that has the name and the values of `table`, or NULL. */
static const LsmTable *find_alike(const GPtrArray *tables, const LsmTable *table)
{
    for (guint i = 0; i < tables->len; i++) {
        if (is_namesake(tables->pdata[i], table) && same_values(tables->pdata[i], table))
            return tables->pdata[i];
    }
    return NULL;
}

static void report_other_tables(LsmPlan *plan, const LsmPatchText *driver)
{
    for (guint i = 0; i < driver->tables->len; i++) {
        const LsmTable *table = driver->tables->pdata[i];

        if (table->aside || table->inactive || !table->found || table->found->error ||
            is_written(plan, table) || find_alike(driver->patched_tables, table))
            continue;

        g_autofree char *title = lsm_table_title(table);

        lsm_plan_note(plan, LSM_PATCH_WARNING, "shared", driver, table->line,
                      "The patch also changes %s%s%s%s, which takes a value from the same place.", title,
                      table->variant ? " (" : "", table->variant ? table->variant : "",
                      table->variant ? ")" : "");
    }
}

/* Warns where the build that the user compiles may not get the change. */
static void report_unreached(LsmPlan *plan, const LsmTarget *target, const LsmTable *patched)
{
    const LsmTable *table = target->table;

    if (!table->found || same_values(table, patched))
        return;

    const LsmTable *twin = find_alike(target->driver->patched_tables, table);
    g_autofree char *title = lsm_table_title(table);

    if (table->inactive)
        lsm_plan_note(plan, LSM_PATCH_WARNING, "table-unused", target->driver, table->line,
                      "The driver does not use %s: it is %s.", title, table->variant);
    if (twin)
        lsm_plan_note(plan, LSM_PATCH_WARNING, "twin", target->driver, twin->line,
                      "The file has %s once more, with the old values%s%s%s. That one is not changed.", title,
                      twin->variant ? " (" : "", twin->variant ? twin->variant : "",
                      twin->variant ? ")" : "");
    for (guint i = 0; i < patched->findings->len; i++) {
        const LsmFinding *finding = patched->findings->pdata[i];

        if (g_str_equal(finding->rule, "table-modified") || g_str_equal(finding->rule, "lut-overwritten"))
            lsm_plan_note(plan, LSM_PATCH_WARNING, finding->rule, target->driver, finding->line, "%s",
                          finding->message);
    }
}

void lsm_plan_verify(LsmPlan *plan)
{
    for (guint i = 0; i < plan->texts->len; i++) {
        LsmPatchText *text = plan->texts->pdata[i];

        if (text->tables && !read_back(plan, text))
            return;
        if (text->tables && plan->patch->files->len) {
            report_other_tables(plan, text);
            lsm_plan_report_other_commands(plan, text);
        }
    }
    for (guint i = 0; i < plan->targets->len; i++) {
        const LsmTarget *target = plan->targets->pdata[i];
        const LsmTable *patched = verify_target(plan, target);

        if (patched && target->is_selected)
            report_unreached(plan, target, patched);
    }
}
