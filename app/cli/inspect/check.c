/* `lutsmith check`: checks any number of inputs, and prints what it finds. */
#include "core/project/check/check.h"
#include "app/cli/findings.h"
#include "app/cli/input.h"
#include "app/cli/inspect/commands.h"
#include "core/base/merge-findings.h"

#include <math.h>

static gboolean strict;

/* Everything that was found in all inputs. */
typedef struct {
    GPtrArray *findings;
    GPtrArray *files;    /* The name of the input that each finding is about. */
    GPtrArray *failures; /* A GError for each input or table that could not be checked. */
    guint checked;       /* The number of waveforms and gamma designs that were checked. */
    gboolean for_people; /* Whether findings that belong together are merged. */
} Report;

static void add_failure(Report *report, const char *file, guint line, const GError *cause)
{
    GError *error = g_error_copy(cause);

    lsm_error_locate(&error, file, line);
    lsm_cli_report(error);
    g_ptr_array_add(report->failures, error);
}

static void check_table(Report *report, const char *file, const LsmTable *table, const char *waveform)
{
    g_autoptr(GPtrArray) found = lsm_findings_new();
    const LsmProject *project = table->project;
    const LsmWaveform *only = project && waveform ? lsm_project_find(project, waveform) : NULL;
    g_autoptr(GError) error = NULL;

    lsm_findings_extend(found, table->findings);
    if (only) {
        lsm_waveform_check(only, &project->panel, found);
        lsm_project_apply_waivers(project, found);
        report->checked++;
    } else if (project && waveform && !table->symbol) {
        lsm_project_pick(project, waveform, &error);
        add_failure(report, file, 0, error);
    } else if (project) {
        lsm_project_check(project, found);
        report->checked += project->chip ? project->waveforms->len : 1;
    } else if (!lsm_findings_count(found, LSM_SEVERITY_ERROR)) {
        add_failure(report, file, table->line, table->error);
    }

    if (report->for_people) {
        GPtrArray *merged = lsm_findings_merge(found);

        g_ptr_array_unref(found);
        found = merged;
    }
    for (guint i = 0; i < found->len; i++) {
        LsmFinding *finding = found->pdata[i];

        finding->line = finding->line ? finding->line : table->line;
        g_ptr_array_add(report->files, (char *)file);
    }
    g_ptr_array_extend_and_steal(report->findings, g_steal_pointer(&found));
}

static void check_input(Report *report, const LsmCli *cli, const char *path)
{
    const char *file = g_str_equal(path, "-") ? "<stdin>" : path;
    g_autoptr(GError) error = NULL;
    LsmCli choice = *cli;

    /* Among the tables of a source file, --waveform chooses as --symbol does. */
    choice.symbol = cli->symbol ? cli->symbol : cli->waveform;
    g_autoptr(GPtrArray) tables = lsm_cli_load_all(&choice, path, &error);

    if (!tables)
        add_failure(report, file, 0, error);
    for (guint i = 0; tables && i < tables->len; i++)
        check_table(report, file, tables->pdata[i], cli->waveform);
}

static void print_findings_json(JsonBuilder *json, const Report *report, const char *key, gboolean waived)
{
    lsm_json_array(json, key);
    for (guint i = 0; i < report->findings->len; i++) {
        const LsmFinding *finding = report->findings->pdata[i];

        if ((finding->waived != NULL) == waived)
            lsm_finding_json(json, report->files->pdata[i], finding);
    }
    json_builder_end_array(json);
}

static void print_json(const Report *report)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();

    print_findings_json(json, report, "findings", FALSE);
    print_findings_json(json, report, "waived", TRUE);
    lsm_json_array(json, "unreadable");
    for (guint i = 0; i < report->failures->len; i++) {
        const GError *error = report->failures->pdata[i];

        lsm_json_object(json, NULL);
        lsm_json_string(json, "file", lsm_error_file(error));
        lsm_json_number(json, "line", lsm_error_line(error) ? (double)lsm_error_line(error) : NAN);
        lsm_json_string(json, "message", error->message);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_number(json, "checked", report->checked);
    lsm_json_print(json);
}

static void print_text(const Report *report)
{
    guint waived = report->findings->len;

    for (guint i = 0; i < report->findings->len; i++)
        lsm_finding_print(stdout, report->files->pdata[i], report->findings->pdata[i]);
    if (report->failures->len && !report->checked)
        return;

    printf("%u checked:", report->checked);
    for (int severity = LSM_SEVERITY_ERROR; severity >= LSM_SEVERITY_NOTE; severity--) {
        guint count = lsm_findings_count(report->findings, severity);

        printf("%s %u %s%s", severity == LSM_SEVERITY_ERROR ? "" : ",", count, lsm_severity_name(severity),
               count == 1 ? "" : "s");
        waived -= count;
    }
    if (waived)
        printf(", %u waived", waived);
    if (report->failures->len)
        printf("; %u could not be read", report->failures->len);
    putchar('\n');
}

static gboolean run(LsmCli *cli, GError **error)
{
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    g_autoptr(GPtrArray) failures = g_ptr_array_new_with_free_func((GDestroyNotify)g_error_free);
    Report report = {.findings = findings, .files = files, .failures = failures, .for_people = !cli->json};

    for (guint i = 0; i < cli->n_args; i++)
        check_input(&report, cli, cli->args[i]);
    (cli->json ? print_json : print_text)(&report);

    if (failures->len)
        cli->status = LSM_EXIT_USAGE;
    else if (lsm_findings_count(findings, LSM_SEVERITY_ERROR) ||
             (strict && lsm_findings_count(findings, LSM_SEVERITY_WARNING)))
        cli->status = LSM_EXIT_FOUND;
    return TRUE;
}

const LsmCommand lsm_command_check = {
    .name = "check",
    .usage = "INPUT…",
    .summary = "Report what is wrong with waveforms, OTP tables and gamma designs",
    .details = "Every table in each input is checked, unless --symbol or --waveform picks one. Each finding\n"
               "ends in its rule's name; `lutsmith waive` accepts one in a project.\n"
               "Exit status: 1 for errors (with --strict, warnings too); 2 if anything could not be read.\n\n"
               "Example:\n  lutsmith check --strict driver.c badge.lutsmith\n",
    .min_args = 1,
    .max_args = G_MAXUINT,
    .shared = LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM,
    .options = (const GOptionEntry[]){{.long_name = "strict",
                                       .arg = G_OPTION_ARG_NONE,
                                       .arg_data = &strict,
                                       .description = "Fail on warnings too"},
                                      {NULL}},
    .run = run,
};
