/* Which of an input's tables is meant. */
#include "formats/import/import.h"

#include "core/base/error.h"
#include "formats/format.h"
#include "formats/import/fit.h"
#include "formats/project/project-file.h"
#include "formats/source/stream.h"

#include <string.h>

#define MAX_LISTED 40

GPtrArray *lsm_import_read(const LsmInput *input, GError **error)
{
    if (!lsm_project_sniff(input->bytes)) {
        GPtrArray *found = lsm_formats_read(input, error);

        if (found && found->len == 1 && !((LsmTable *)found->pdata[0])->symbol)
            lsm_stream_unwrap(found->pdata[0]);
        return found;
    }

    LsmProject *project = lsm_project_read(input->bytes, input->name, error);
    GPtrArray *tables = project ? lsm_tables_new() : NULL;

    if (project)
        lsm_tables_add(tables, NULL, 0)->project = project;
    return tables;
}

/* A line for each table, with the argument of --symbol that picks it. */
static char *list_tables(const GPtrArray *tables, gboolean aside)
{
    GString *text = g_string_new(NULL);
    guint listed = 0;

    for (guint i = 0; i < tables->len; i++) {
        const LsmTable *table = tables->pdata[i];
        gboolean twin = !table->symbol;

        if (table->aside != aside || ++listed > MAX_LISTED)
            continue;
        for (guint k = 0; k < tables->len && !twin; k++)
            twin = k != i && g_strcmp0(((LsmTable *)tables->pdata[k])->symbol, table->symbol) == 0;
        g_string_append_printf(text, "\n  %s", table->symbol ? table->symbol : "");
        g_string_append_printf(text, twin ? "@%u  (" : "  (line %u, ", table->line);
        if (table->bytes)
            g_string_append_printf(text, "%zu bytes", g_bytes_get_size(table->bytes));
        else
            g_string_append(text, table->project ? lsm_project_chip_title(table->project) : "unreadable");
        g_string_append_printf(text, "%s%s)", table->variant ? ", " : "",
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
    g_autofree char *name = g_strdelimit(g_strdup(wanted), "\"", '\'');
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

static int match(const LsmTable *table, const char *symbol)
{
    if (!symbol)
        return !table->aside;

    const char *at = strrchr(symbol, '@');
    guint64 line;

    if (!at || !g_ascii_string_to_unsigned(at + 1, 10, 1, G_MAXUINT, &line, NULL) ||
        g_strcmp0(table->symbol, symbol) == 0)
        return name_match(table->symbol, symbol);

    g_autofree char *name = g_strndup(symbol, at - symbol);

    return line == table->line ? name_match(table->symbol, name) : 0;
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
    return !table->inactive;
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

static void fail_nothing(const LsmInput *input, const GPtrArray *tables, const char *symbol, GError **error)
{
    g_autofree char *offered = list_tables(tables, FALSE);
    g_autofree char *others = list_tables(tables, TRUE);
    g_autofree char *what = symbol ? g_strdup_printf("there is no table “%s”", symbol)
                                   : g_strdup("found no waveform, OTP image or gamma registers");

    if (*offered)
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0, "%s; there are:%s", what, offered);
    else if (*others)
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0,
                    "%s; these arrays do not look like one, but --symbol NAME tries any of them:%s", what,
                    others);
    else
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0, "%s", what);
}

GPtrArray *lsm_import_tables(const LsmInput *input, const char *symbol, GError **error)
{
    g_autoptr(GPtrArray) tables = lsm_import_read(input, error);

    if (!tables)
        return NULL;
    /* An input without names leaves nothing to choose, so one --symbol can serve both sides of a diff. */
    if (tables->len == 1 && !((LsmTable *)tables->pdata[0])->symbol)
        return g_steal_pointer(&tables);
    if (!keep_best(tables, match, symbol)) {
        fail_nothing(input, tables, symbol, error);
        return NULL;
    }
    keep_best(tables, is_offered, NULL);
    return g_steal_pointer(&tables);
}

static GPtrArray *candidates(const LsmInput *input, const LsmImportHints *hints, GError **error)
{
    GPtrArray *tables = lsm_import_tables(input, hints->symbol, error);

    if (tables)
        keep_best(tables, is_active, NULL);
    return tables;
}

/* Findings were made before the waveform had its name. */
static void name_findings(const LsmTable *table, const LsmProject *project)
{
    for (guint i = 0; i < table->findings->len && project->chip && project->waveforms->len == 1; i++) {
        LsmFinding *finding = table->findings->pdata[i];

        if (!finding->subject)
            finding->subject = g_strdup(((LsmWaveform *)project->waveforms->pdata[0])->name);
    }
}

LsmProject *lsm_import(const LsmInput *input, const LsmImportHints *hints, GPtrArray *findings,
                       GError **error)
{
    g_autoptr(GPtrArray) tables = candidates(input, hints, error);

    if (!tables)
        return NULL;
    if (hints->chip)
        keep_best(tables, suits_chip, hints->chip);
    if (tables->len > 1) {
        g_autofree char *list = list_tables(tables, ((LsmTable *)tables->pdata[0])->aside);

        lsm_fail_at(error, LSM_ERROR_AMBIGUOUS, input->name, 0,
                    "there are %u tables; choose one with --symbol:%s", tables->len, list);
        return NULL;
    }

    const LsmTable *table = tables->pdata[0];
    LsmProject *project = lsm_import_table(input, table, hints, error);

    if (project)
        name_findings(table, project);
    if (findings)
        lsm_findings_extend(findings, table->findings);
    return project;
}

/* Sending a chip what it cannot take is the driver's fault, and so a finding as well as a failure. */
static void report_payload(const LsmTable *table)
{
    if (!table->sent || !table->bytes || table->error->code != LSM_ERROR_INPUT ||
        lsm_findings_count(table->findings, LSM_SEVERITY_ERROR))
        return;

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
        if (project)
            name_findings(table, project);
        else
            report_payload(table);
    }
    return tables;
}

GBytes *lsm_import_options(const LsmInput *input, GError **error)
{
    g_autoptr(GPtrArray) tables = lsm_formats_read(input, error);
    GBytes *found = NULL;
    guint count = 0;

    for (guint i = 0; tables && i < tables->len; i++) {
        const LsmTable *table = tables->pdata[i];

        if (table->bytes && (tables->len == 1 || lsm_table_size(table) <= LSM_MAX_OPTIONS)) {
            found = table->bytes;
            count++;
        }
    }
    if (tables && count != 1)
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0,
                    "this should hold one array, the payload of command 0x37");
    return count == 1 ? g_bytes_ref(found) : NULL;
}
