/* Finds the format of an input, reads its tables, and imports the one that is meant. */
#include "formats/import/import.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "formats/bytes/formats.h"
#include "formats/import/fit.h"
#include "formats/import/readers.h"
#include "formats/import/select.h"
#include "formats/import/source.h"
#include "formats/project/project-file.h"

GPtrArray *lsm_import_read(const LsmInput *input, GError **error)
{
    if (!lsm_project_sniff(input->bytes)) {
        GPtrArray *found = lsm_formats_read(input, error);

        if (found && found->len == 1 && !((LsmTable *)found->pdata[0])->symbol)
            lsm_source_unwrap(input, found);
        return found;
    }

    LsmProject *project = lsm_project_read(input->bytes, input->name, error);
    GPtrArray *tables = project ? lsm_tables_new() : NULL;

    if (project)
        lsm_tables_add(tables, NULL, 0)->project = project;
    return tables;
}

GPtrArray *lsm_import_tables(const LsmInput *input, const char *symbol, GError **error)
{
    g_autoptr(GPtrArray) tables = lsm_import_read(input, error);

    if (tables && lsm_tables_keep_named(tables, symbol, error))
        return g_steal_pointer(&tables);
    lsm_error_locate(error, input->name, 0);
    return NULL;
}

static GPtrArray *candidates(const LsmInput *input, const LsmImportHints *hints, GError **error)
{
    GPtrArray *tables = lsm_import_tables(input, hints->symbol, error);

    g_autoptr(GPtrArray) gaps = lsm_findings_new();

    for (guint i = 0; tables && i < tables->len; i++) {
        const LsmTable *table = tables->pdata[i];

        if (table->found && table->found->is_gap)
            lsm_findings_add(gaps, "table-unread", LSM_SEVERITY_NOTE, NULL, NULL,
                             "Another table of this input is left out: %s.", table->error->message)
                ->line = table->line;
    }
    if (!tables)
        return NULL;
    lsm_tables_keep_active(tables);

    LsmTable *first = tables->pdata[0];

    if (!first->error)
        lsm_findings_extend(first->findings, gaps);
    return tables;
}

const LsmWaveform *lsm_import_only_waveform(const LsmProject *project)
{
    return project && project->chip && project->waveforms->len == 1 ? project->waveforms->pdata[0] : NULL;
}

void lsm_import_findings(const LsmTable *table, const LsmWaveform *wf, GPtrArray *findings)
{
    guint first = findings->len;

    lsm_findings_extend(findings, table->findings);
    if (table->inactive) {
        LsmFinding *finding =
            lsm_findings_add(findings, "table-unused", LSM_SEVERITY_NOTE, NULL, NULL,
                             "This table is %s, so the driver does not use it.",
                             table->commented ? "commented out" : "in an arm of #if that is never compiled");

        finding->line = table->line;
    }
    for (guint i = first; i < findings->len; i++)
        lsm_replace_text(&((LsmFinding *)findings->pdata[i])->subject, wf ? wf->name : table->symbol);
}

LsmProject *lsm_import_likeliest(const LsmInput *input, const LsmTable *table)
{
    g_autoptr(GPtrArray) chips = lsm_table_chips(table);
    const LsmEpdChip *chip = chips->len ? chips->pdata[0] : NULL;
    LsmImportHints hints = {chip ? chip->name : NULL};
    LsmModeEvidence evidence = LSM_MODE_SETTLED;

    if (!table->project && table->readings && table->readings->len)
        return lsm_project_copy(table->readings->pdata[0]);
    if (chip && lsm_fit(chip, lsm_table_size(table)) != LSM_FIT_OTP)
        hints.mode = lsm_table_mode(table, chip, &evidence);
    return lsm_import_table(input, table, &hints, NULL);
}

LsmProject *lsm_import(const LsmInput *input, const LsmImportHints *hints, GPtrArray *findings,
                       GError **error)
{
    g_autoptr(GPtrArray) tables = candidates(input, hints, error);

    if (!tables)
        return NULL;
    if (hints->chip)
        lsm_tables_keep_for_chip(tables, hints->chip);
    if (tables->len > 1) {
        g_autofree char *list = lsm_tables_list(tables, ((LsmTable *)tables->pdata[0])->aside);

        lsm_fail_at(error, LSM_ERROR_AMBIGUOUS, input->name, 0,
                    "there are %u tables; choose one with --symbol:%s", tables->len, list);
        return NULL;
    }

    const LsmTable *table = tables->pdata[0];
    LsmProject *project = lsm_import_table(input, table, hints, error);

    if (findings)
        lsm_import_findings(table, lsm_import_only_waveform(project), findings);
    return project;
}

/* Sending a chip what it cannot take is the driver's fault, and so a finding as well as a failure. */
static void report_payload(const LsmTable *table)
{
    if (!table->sent || !table->bytes || table->error->code != LSM_ERROR_INPUT ||
        lsm_findings_count(table->findings, LSM_SEVERITY_ERROR))
        return;

    /* Milder remarks took the table for the chip that its length fits. */
    g_ptr_array_set_size(table->findings, 0);

    LsmFinding *finding = lsm_findings_add(table->findings, "payload-length", LSM_SEVERITY_ERROR,
                                           table->symbol, NULL, "%s", table->error->message);

    finding->line = table->line;
    lsm_finding_advise(finding,
                       "The chip takes each byte by its position, so it would run some other waveform. "
                       "Send a LUT that is laid out for this chip.");
}

GPtrArray *lsm_import_all(const LsmInput *input, const LsmImportHints *hints, GError **error)
{
    GPtrArray *tables = candidates(input, hints, error);

    for (guint i = 0; tables && i < tables->len; i++) {
        LsmTable *table = tables->pdata[i];
        GError *failure = NULL;
        LsmProject *project = lsm_import_table(input, table, hints, &failure);

        g_clear_pointer(&table->project, lsm_project_free);
        g_clear_error(&table->error);
        table->project = project;
        table->error = failure;
        if (!project)
            report_payload(table);

        GPtrArray *findings = lsm_findings_new();

        lsm_import_findings(table, lsm_import_only_waveform(project), findings);
        g_ptr_array_unref(table->findings);
        table->findings = findings;
    }
    return tables;
}

/* Ten bytes in hex also look like half of an fbtft gamma string, so hex is asked first. */
static GPtrArray *read_options(const LsmInput *input, GError **error)
{
    const LsmFormat *hex = &lsm_format_hex;

    if (!hex->match(input))
        return lsm_formats_read(input, error);

    g_autoptr(GPtrArray) tables = lsm_tables_new();

    if (hex->read(input, tables, error))
        return g_steal_pointer(&tables);
    lsm_error_locate(error, input->name, 0);
    return NULL;
}

GBytes *lsm_import_options(const LsmInput *input, GError **error)
{
    g_autoptr(GPtrArray) tables = read_options(input, error);
    GBytes *found = NULL;
    guint count = 0;

    for (guint i = 0; tables && i < tables->len; i++) {
        const LsmTable *table = tables->pdata[i];

        if (table->bytes &&
            (tables->len == 1 || lsm_table_size(table) <= LSM_MAX_OPTIONS + LSM_USER_ID_SIZE)) {
            found = table->bytes;
            count++;
        }
    }
    if (tables && count != 1)
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0,
                    "this should hold one array, the payload of command 0x37");
    return count == 1 ? g_bytes_ref(found) : NULL;
}
