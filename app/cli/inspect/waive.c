/* `lutsmith waive`: adds, removes and lists a project's waivers. */
#include "app/cli/input.h"
#include "app/cli/inspect/commands.h"
#include "app/cli/json.h"
#include "core/project/check/check.h"

#include <stdio.h>

static char *key, *reason;
static gboolean removing;

static guint count_covered(const LsmWaiver *waiver, const GPtrArray *findings)
{
    guint count = 0;

    for (guint i = 0; i < findings->len; i++)
        count += lsm_waiver_covers(waiver, findings->pdata[i]);
    return count;
}

static void print_json(const LsmProject *project, const GPtrArray *findings)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();

    lsm_json_array(json, "waivers");
    for (guint i = 0; i < project->waivers->len; i++) {
        const LsmWaiver *waiver = project->waivers->pdata[i];

        lsm_json_object(json, NULL);
        lsm_json_string(json, "rule", waiver->rule);
        lsm_json_string(json, "waveform", waiver->subject);
        lsm_json_string(json, "key", waiver->key);
        lsm_json_string(json, "reason", waiver->reason);
        lsm_json_number(json, "covers", count_covered(waiver, findings));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

static void print_text(const LsmProject *project, const GPtrArray *findings)
{
    if (!project->waivers->len)
        puts("No waivers.");
    for (guint i = 0; i < project->waivers->len; i++) {
        const LsmWaiver *waiver = project->waivers->pdata[i];
        guint count = count_covered(waiver, findings);

        printf("%s%s%s%s%s: %s (covers %u finding%s)\n", waiver->rule, waiver->subject ? " in " : "",
               waiver->subject ? waiver->subject : "", waiver->key ? " at " : "",
               waiver->key ? waiver->key : "", waiver->reason, count, count == 1 ? "" : "s");
    }
}

/* Each present finding gets a waiver of its own, so that a later fault of the same rule is still reported. */
static gboolean add(LsmProject *project, const LsmWaiver *wanted, const GPtrArray *findings, GError **error)
{
    if (!count_covered(wanted, findings))
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "the project has no such finding of “%s” to waive; `lutsmith check` lists them",
                        wanted->rule);
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];

        if (lsm_waiver_covers(wanted, finding) &&
            !lsm_project_waive(project, finding->rule, finding->subject, finding->key, wanted->reason, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean remove_matching(LsmProject *project, const LsmWaiver *wanted, GError **error)
{
    guint before = project->waivers->len;

    for (guint i = before; i-- > 0;) {
        const LsmWaiver *waiver = project->waivers->pdata[i];

        if (lsm_waiver_covers(
                wanted, &(LsmFinding){.rule = waiver->rule, .subject = waiver->subject, .key = waiver->key}))
            g_ptr_array_remove_index(project->waivers, i);
    }
    return project->waivers->len < before ||
           lsm_fail(error, LSM_ERROR_USAGE, "the project has no such waiver of “%s” to remove", wanted->rule);
}

static gboolean run(LsmCli *cli, GError **error)
{
    const LsmWaiver wanted = {.rule = cli->args[1], .subject = cli->waveform, .key = key, .reason = reason};
    g_autoptr(GPtrArray) findings = lsm_findings_new();

    if (!wanted.rule && (removing || reason || key || cli->waveform))
        return lsm_fail(error, LSM_ERROR_USAGE, "name the rule after the project, such as dc-imbalance");
    if (wanted.rule && removing == (reason != NULL))
        return lsm_fail(error, LSM_ERROR_USAGE, "give either --reason TEXT to waive, or --remove");
    if (wanted.rule && g_str_equal(cli->args[0], "-"))
        return lsm_fail(error, LSM_ERROR_USAGE, "a waiver is saved in the project's file, so it cannot be -");

    g_autoptr(LsmProject) project = lsm_cli_load(cli, cli->args[0], LSM_LOAD_PROJECT_FILE, NULL, error);
    if (!project)
        return FALSE;
    lsm_project_check(project, findings);
    if (wanted.rule) {
        if (!(removing ? remove_matching(project, &wanted, error) : add(project, &wanted, findings, error)) ||
            !lsm_cli_save(cli, project, cli->args[0], error))
            return lsm_error_locate(error, cli->args[0], 0);
    }
    (cli->json ? print_json : print_text)(project, findings);
    return TRUE;
}

static const GOptionEntry options[] = {
    {.long_name = "reason",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &reason,
     .description = "Why the finding is accepted",
     .arg_description = "TEXT"},
    {.long_name = "key",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &key,
     .description = "Only the finding at this field, as `check` prints it",
     .arg_description = "KEY"},
    {.long_name = "remove",
     .arg = G_OPTION_ARG_NONE,
     .arg_data = &removing,
     .description = "Take the waivers back"},
    {NULL},
};

const LsmCommand lsm_command_waive = {
    .name = "waive",
    .usage = "PROJECT [RULE]",
    .summary = "Accept a finding with a reason, or list a project's waivers",
    .details = "Waives the findings of RULE that the project has now; one that appears elsewhere later is\n"
               "still reported. A waived finding fails no check and stops no export.\n\n"
               "Example:\n"
               "  lutsmith waive badge.lutsmith dc-imbalance --waveform red --reason \"vendor's table\"\n",
    .min_args = 1,
    .max_args = 2,
    .shared = LSM_CLI_JSON | LSM_CLI_WAVEFORM,
    .options = options,
    .run = run,
};
