/* `patch`: writes a project's edits back into the drivers that they came from. */
#include "formats/patch/patch.h"
#include "app/cli/import/commands.h"
#include "app/cli/input.h"
#include "app/cli/json.h"
#include "formats/project/project-file.h"

#include <math.h>
#include <stdio.h>

static char *source, *symbol;
static gboolean dry_run, replace_expressions;

static const char *const kind_names[] = {
    [LSM_PATCH_REFUSAL] = "error",
    [LSM_PATCH_UNPLACED] = "incomplete",
    [LSM_PATCH_WARNING] = "warning",
    [LSM_PATCH_REMARK] = "note",
};

static void print_json(const LsmPatch *patch)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();
    gboolean is_refused = lsm_patch_has(patch, LSM_PATCH_REFUSAL);

    lsm_json_boolean(json, "refused", is_refused);
    lsm_json_boolean(json, "complete", !is_refused && !lsm_patch_has(patch, LSM_PATCH_UNPLACED));
    lsm_json_boolean(json, "written", !dry_run && patch->files->len);
    lsm_json_array(json, "files");
    for (guint i = 0; i < patch->files->len; i++) {
        const LsmPatchFile *file = patch->files->pdata[i];

        lsm_json_object(json, NULL);
        lsm_json_string(json, "file", file->title);
        lsm_json_number(json, "changes", file->changes);
        lsm_json_string(json, "diff", file->readable_diff->str);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_array(json, "notes");
    for (guint i = 0; i < patch->notes->len; i++) {
        const LsmPatchNote *note = patch->notes->pdata[i];

        lsm_json_object(json, NULL);
        lsm_json_string(json, "kind", kind_names[note->kind]);
        lsm_json_string(json, "rule", note->rule);
        lsm_json_string(json, "file", note->file);
        lsm_json_number(json, "line", note->line ? (double)note->line : NAN);
        lsm_json_string(json, "message", note->message);
        lsm_json_string(json, "lines", note->lines);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

/* Standard output holds nothing but the diff, so that it can be piped to patch(1). */
static void print_text(const LsmPatch *patch)
{
    for (guint i = 0; i < patch->files->len; i++) {
        const LsmPatchFile *file = patch->files->pdata[i];

        fwrite(file->diff->str, 1, file->diff->len, stdout);
    }
    fflush(stdout);
    for (guint i = 0; i < patch->notes->len; i++) {
        const LsmPatchNote *note = patch->notes->pdata[i];

        lsm_cli_message(note->file, note->line, kind_names[note->kind], "%s", note->message);
        if (note->lines)
            fprintf(stderr, "%s\n", note->lines);
    }
    for (guint i = 0; i < patch->files->len && !dry_run; i++) {
        const LsmPatchFile *file = patch->files->pdata[i];

        fprintf(stderr, "Patched %s in %u place%s.\n", file->title, file->changes,
                file->changes == 1 ? "" : "s");
    }
    if (lsm_patch_has(patch, LSM_PATCH_REFUSAL))
        fprintf(stderr, "Nothing was written.%s\n",
                patch->has_expressions && !replace_expressions
                    ? " --replace-expressions allows them to be replaced."
                    : "");
    else if (lsm_patch_has(patch, LSM_PATCH_UNPLACED))
        fputs("The patch is incomplete until the changes above are made by hand.\n", stderr);
    else if (!patch->files->len)
        fputs("The driver already has what the project has.\n", stderr);
}

static gboolean carry_out(const LsmCli *cli, const LsmPatch *patch, const LsmProject *project, GError **error)
{
    g_autoptr(LsmProject) updated = lsm_project_copy(project);

    if (!lsm_patch_write(patch, error))
        return FALSE;
    lsm_patch_follow(patch, updated);
    if (lsm_project_equal(project, updated) || lsm_cli_save(cli, updated, cli->args[0], error))
        return TRUE;
    g_prefix_error(error,
                   "the driver is patched, but the project could not record that; patch again once it can "
                   "be saved: ");
    return FALSE;
}

static gboolean run(LsmCli *cli, GError **error)
{
    const LsmPatchRequest request = {.waveform = cli->waveform,
                                     .source = source,
                                     .symbol = symbol,
                                     .replace_expressions = replace_expressions};

    if (!dry_run && g_str_equal(cli->args[0], "-"))
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "a patch is recorded in the project's file, so it cannot be -");

    g_autoptr(LsmProject) project = lsm_cli_load(cli, cli->args[0], LSM_LOAD_PROJECT_FILE, NULL, error);
    g_autoptr(LsmPatch) patch = project ? lsm_patch_plan(project, &request, error) : NULL;

    if (!patch || (!dry_run && !carry_out(cli, patch, project, error)))
        return lsm_error_locate(error, cli->args[0], 0);
    (cli->json ? print_json : print_text)(patch);
    if (lsm_patch_has(patch, LSM_PATCH_REFUSAL) || lsm_patch_has(patch, LSM_PATCH_UNPLACED))
        cli->status = LSM_EXIT_FOUND;
    return TRUE;
}

static const GOptionEntry options[] = {
    {.long_name = "source",
     .arg = G_OPTION_ARG_FILENAME,
     .arg_data = &source,
     .description = "The driver, in place of the one that the project remembers",
     .arg_description = "FILE"},
    {.long_name = "symbol",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &symbol,
     .description = "The table, in place of the one that the project remembers",
     .arg_description = "NAME"},
    {.long_name = "dry-run",
     .short_name = 'n',
     .arg = G_OPTION_ARG_NONE,
     .arg_data = &dry_run,
     .description = "Print the diff, and write nothing"},
    {.long_name = "replace-expressions",
     .arg = G_OPTION_ARG_NONE,
     .arg_data = &replace_expressions,
     .description = "Let numbers replace macros, constants, expressions, repeats and padding"},
    {NULL},
};

const LsmCommand lsm_command_patch = {
    .name = "patch",
    .usage = "PROJECT",
    .summary = "Write edits back into the driver that they came from",
    .details =
        "Changes only the numbers that differ, and prints a unified diff. Without --waveform it writes\n"
        "every waveform that has a source. It refuses a table that has changed since the import.\n"
        "The exit status is 1 if it refuses, or if a change has no place in the source.\n\n"
        "Example:\n"
        "  lutsmith import epd.c --symbol lut_full -o badge.lutsmith\n"
        "  lutsmith set badge.lutsmith g0.a.frames=16\n"
        "  lutsmith patch badge.lutsmith --dry-run\n",
    .min_args = 1,
    .max_args = 1,
    .shared = LSM_CLI_JSON | LSM_CLI_WAVEFORM,
    .options = options,
    .run = run,
};
