/* Finds a target's table in its driver, and decides whether it is still the table that was imported. */
#include "core/base/error.h"
#include "core/gamma/design.h"
#include "formats/base/file.h"
#include "formats/import/import.h"
#include "formats/import/select.h"
#include "formats/patch/private.h"
#include "formats/project/project-file.h"

#include <string.h>

GPtrArray *lsm_patch_read_tables(const LsmInput *input, GError **error)
{
    if (lsm_project_sniff(input->bytes)) {
        lsm_fail_at(error, LSM_ERROR_USAGE, input->name, 0,
                    "this is a project, and only a driver is patched");
        return NULL;
    }

    GPtrArray *tables = lsm_import_read(input, error);

    /* As in an import, the one table of a format without names has no ordinal. */
    if (tables && (tables->len != 1 || ((const LsmTable *)tables->pdata[0])->symbol))
        lsm_tables_number(tables);
    return tables;
}

LsmProject *lsm_target_import(const LsmPlan *plan, const LsmTarget *target, const LsmInput *input,
                              const LsmTable *table, LsmSnapshot *snapshot, GError **error)
{
    const LsmImportHints hints = {.chip = lsm_project_chip_name(plan->project),
                                  .mode = target->wf ? target->wf->mode : 0};
    g_autoptr(LsmProject) project = lsm_import_table(input, table, &hints, error);

    if (!project)
        return NULL;
    if (target->wf && (project->slots->len || !lsm_import_only_waveform(project))) {
        lsm_fail(error, LSM_ERROR_REFUSED, "it is an OTP image");
        return NULL;
    }
    *snapshot = lsm_snapshot_take(project, lsm_import_only_waveform(project));
    return g_steal_pointer(&project);
}

static gboolean is_live(const LsmTable *table)
{
    return !table->inactive && !(table->found && table->found->is_gap);
}

/* Returns the table of this name whose ordinal is `exact`. With 0 it is the first that is live, if any is. */
static const LsmTable *find_named(const GPtrArray *tables, const char *name, guint exact)
{
    const LsmTable *best = NULL;

    for (guint i = 0; i < tables->len; i++) {
        const LsmTable *table = tables->pdata[i];

        if (g_strcmp0(table->symbol, name) == 0 &&
            (exact ? table->ordinal == exact : !best || (is_live(table) && !is_live(best))))
            best = table;
    }
    return best;
}

static gboolean is_as_remembered(const LsmPlan *plan, const LsmTarget *target, const LsmTable *table)
{
    LsmSnapshot remembered = lsm_snapshot_recall(target->origin), held = {0};
    g_autoptr(LsmProject) imported =
        lsm_target_import(plan, target, target->driver->input, table, &held, NULL);

    return imported && lsm_snapshot_equal(&remembered, &held);
}

/* A table's ordinal changes when an old copy of it is put into a comment, or taken out of one. */
static const LsmTable *find_remembered(const LsmPlan *plan, const LsmTarget *target)
{
    const char *selector = target->origin->symbol, *mark = selector ? strrchr(selector, '#') : NULL;
    guint64 ordinal = 1;
    gboolean is_numbered = mark && g_ascii_string_to_unsigned(mark + 1, 10, 1, G_MAXUINT, &ordinal, NULL);
    g_autofree char *name = !is_numbered      ? g_strdup(selector)
                            : mark > selector ? g_strndup(selector, mark - selector)
                                              : NULL;
    const LsmTable *exact = find_named(target->driver->tables, name, ordinal);
    const LsmTable *live = find_named(target->driver->tables, name, 0);

    if (exact && (is_live(exact) || (is_as_remembered(plan, target, exact) &&
                                     !(is_live(live) && is_as_remembered(plan, target, live)))))
        return exact;
    return live;
}

/* Finds the table that `import` would take with this --symbol, which may be NULL. */
static const LsmTable *find_as_import(const LsmPlan *plan, const LsmPatchText *driver, const char *symbol,
                                      GError **error)
{
    g_autoptr(GPtrArray) tables = lsm_import_tables(driver->input, symbol, error);

    if (!tables)
        return NULL;
    lsm_tables_keep_active(tables);
    lsm_tables_keep_for_chip(tables, lsm_project_chip_name(plan->project));

    const LsmTable *first = tables->pdata[0];

    if (tables->len == 1)
        return find_named(driver->tables, first->symbol, first->ordinal);

    g_autofree char *list = lsm_tables_list(tables, first->aside);

    lsm_fail_at(error, LSM_ERROR_AMBIGUOUS, driver->input->name, 0,
                "there are %u tables; choose one with --symbol:%s", tables->len, list);
    return NULL;
}

static const LsmTable *find_table(LsmPlan *plan, const LsmTarget *target, gboolean has_record, GError **error)
{
    const GPtrArray *tables = target->driver->tables;

    if (target->is_selected && plan->request->symbol)
        return find_as_import(plan, target->driver, plan->request->symbol, error);
    if (!has_record) {
        /* The name comes from the project, so it may pick only what looks like a waveform. */
        const LsmTable *namesake = target->wf ? find_named(tables, target->wf->name, 0) : NULL;

        return find_as_import(plan, target->driver, namesake && !namesake->aside ? namesake->symbol : NULL,
                              error);
    }

    const LsmTable *table = find_remembered(plan, target);

    if (!table)
        lsm_plan_note(
            plan, LSM_PATCH_REFUSAL, "table-missing", target->driver, 0,
            "The table “%s”, which %s was imported from, is no longer in this file. If it has another "
            "name now, give that with --symbol.",
            target->origin->symbol ? target->origin->symbol : "", target->title);
    return table;
}

static gboolean refuse_chip(LsmPlan *plan, const LsmTarget *target, guint line, const char *chip)
{
    g_autofree char *title = g_ascii_strup(chip, -1);

    lsm_plan_note(
        plan, LSM_PATCH_REFUSAL, "other-chip", target->driver, line,
        "This driver's table is for the %s, and %s is now for the %s, so it does not fit. Export it "
        "instead, or patch a driver for that chip with --source.",
        title, target->title, lsm_project_chip_title(plan->project));
    return FALSE;
}

/* A file without places is in the way only if there is something to write. */
static gboolean refuse_format(LsmPlan *plan, const LsmTarget *target)
{
    LsmSnapshot remembered = lsm_snapshot_recall(target->origin),
                own = lsm_snapshot_take(plan->project, target->wf);

    if (!lsm_snapshot_equal(&remembered, &own))
        lsm_plan_note(
            plan, LSM_PATCH_REFUSAL, "not-source", target->driver, 0,
            "Only a table in source code or in plain hex is patched, and no OTP image. Write %s to a "
            "new file with `lutsmith export`.",
            target->title);
    return FALSE;
}

/* A byte may also be what the project has already, as after a patch that the project was not saved with. A
 * waveform's driver may have gained a register that the project has no value for. */
static gboolean check_record(LsmPlan *plan, const LsmTarget *target)
{
    LsmSnapshot remembered = lsm_snapshot_recall(target->origin);

    for (guint i = 0; i < target->held.count; i++) {
        int held = target->held.bytes[i], wanted = target->wanted.bytes[i];
        int before = i < remembered.count ? remembered.bytes[i] : LSM_UNSET;

        if (held == before || (held == wanted && held != LSM_UNSET) ||
            (target->wf && before == LSM_UNSET && wanted == LSM_UNSET))
            continue;

        const LsmCell *cell = &target->cells[i];
        g_autofree char *table = lsm_table_title(target->table), *byte = lsm_cell_title(target, i);
        g_autofree char *was = before < 0 ? g_strdup("not sent") : g_strdup_printf("0x%02X", before);
        g_autofree char *is = held < 0 ? g_strdup("not sent") : g_strdup_printf("0x%02X", held);

        lsm_plan_note(
            plan, LSM_PATCH_REFUSAL, "table-changed", cell->text ? cell->text : target->driver,
            cell->text ? cell->place.line : target->table->line,
            "In this file, %s has changed since %s was imported: %s was %s, and is %s now. Import it "
            "again and compare the two. To write over it all the same, set source=none and patch with "
            "--source.",
            table, target->title, byte, was, is);
        return FALSE;
    }
    return TRUE;
}

/* With no record, a table matches if it is for the project's chip. */
static gboolean check_stranger(LsmPlan *plan, const LsmTarget *target)
{
    const LsmTable *table = target->table;
    g_autofree char *title = lsm_table_title(table);

    if (target->wf && table->chip && table->chip != target->wf->chip) {
        if (!lsm_epd_chips_share_layout(table->chip, target->wf->chip))
            return refuse_chip(plan, target, table->line, table->chip->name);
        lsm_plan_note(plan, LSM_PATCH_WARNING, "other-chip", target->driver, table->line,
                      "This driver is for the %s, and the project for the %s. They lay a LUT out alike.",
                      table->chip->title, target->wf->chip->title);
    }
    if (!target->wf && table->project && table->project->gamma->chip != plan->project->gamma->chip)
        return refuse_chip(plan, target, table->line, lsm_project_chip_name(table->project));
    lsm_plan_note(
        plan, LSM_PATCH_REMARK, "no-record", target->driver, table->line,
        "The project does not remember what %s held, so every byte that differs from %s is replaced.", title,
        target->title);
    return TRUE;
}

static gboolean check_table(LsmPlan *plan, LsmTarget *target, gboolean has_record)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(LsmProject) imported =
        lsm_target_import(plan, target, target->driver->input, target->table, &target->held, &failure);
    g_autofree char *title = lsm_table_title(target->table);

    if (!imported && failure->code != LSM_ERROR_REFUSED) {
        lsm_plan_note(plan, LSM_PATCH_REFUSAL, "table-changed", target->driver, target->table->line,
                      "In this file, %s is no table that %s fits: %s.", title, target->title,
                      failure->message);
        return FALSE;
    }
    if (!imported || !lsm_target_locate(plan, target))
        return refuse_format(plan, target);
    return has_record ? check_record(plan, target) : check_stranger(plan, target);
}

gboolean lsm_target_match(LsmPlan *plan, LsmTarget *target, GError **error)
{
    const LsmOrigin *origin = target->origin;
    const char *path = target->is_selected && plan->request->source ? plan->request->source : origin->path;
    gboolean has_record = g_strcmp0(origin->chip, lsm_project_chip_name(plan->project)) == 0;
    LsmPatchText *driver = target->driver = lsm_plan_open(plan, path, error);

    if (!driver)
        return FALSE;
    if (origin->chip && !has_record && (path == origin->path || lsm_file_same(path, origin->path)))
        return refuse_chip(plan, target, 0, origin->chip);
    if (!driver->tables && !(driver->tables = lsm_patch_read_tables(driver->input, error)))
        return FALSE;
    target->table = find_table(plan, target, has_record, error);
    return target->table && check_table(plan, target, has_record);
}
