/* `lutsmith diff`: loads two inputs, and prints how their fields differ. */
#include "app/cli/input.h"
#include "app/cli/inspect/commands.h"
#include "app/cli/json.h"
#include "formats/compare.h"
#include "formats/project/project-file.h"

#include <stdio.h>

static char *symbol_b, *waveform_b, *chip_b;
static int mode_b;

typedef struct {
    const char *path;
    LsmInput *input;
    LsmImportHints hints;
    const char *waveform;
    gboolean is_project;
    LsmProject *project;
} Side;

static void side_clear(Side *side)
{
    g_clear_pointer(&side->input, lsm_input_free);
    g_clear_pointer(&side->project, lsm_project_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Side, side_clear)

static gboolean open_side(Side *side, GError **error)
{
    side->input = lsm_input_open(side->path, error);
    side->is_project = side->input && lsm_project_sniff(side->input->bytes);
    return side->input != NULL;
}

/* If the file leaves a choice of chip or mode, those of the other side are tried before the user is asked. */
static gboolean load_side(Side *side, const Side *other, GError **error)
{
    const LsmProject *known = other->project;
    g_autoptr(GError) failure = NULL;

    side->project = lsm_import(side->input, &side->hints, NULL, &failure);
    if (!side->project && known && failure->code == LSM_ERROR_AMBIGUOUS) {
        LsmImportHints hints = lsm_compare_hints(side->hints, known, lsm_import_only_waveform(known));

        side->project = lsm_import(side->input, &hints, NULL, NULL);
    }
    if (!side->project)
        g_propagate_error(error, g_steal_pointer(&failure));
    return side->project != NULL;
}

/* Either side may need the other to be loaded first, so both orders are tried. */
static gboolean load_both(Side *a, Side *b, GError **error)
{
    if (!open_side(a, error) || !open_side(b, error))
        return FALSE;
    if (load_side(a, b, NULL))
        return load_side(b, a, error);
    load_side(b, a, NULL);
    return load_side(a, b, error) && (b->project || load_side(b, a, error));
}

static LsmCompared compared(const Side *side)
{
    return (LsmCompared){.project = side->project,
                         .waveform = side->waveform,
                         .is_project = side->is_project,
                         .file = side->input->name};
}

static void print_json(const GPtrArray *differences)
{
    static const char *const kinds[] = {"field", "effect", "label"};
    g_autoptr(JsonBuilder) json = lsm_json_new();

    lsm_json_boolean(json, "same", lsm_differences_count(differences) == 0);
    lsm_json_array(json, "differences");
    for (guint i = 0; i < differences->len; i++) {
        const LsmDifference *difference = differences->pdata[i];
        g_autofree char *text = lsm_difference_describe(difference);

        lsm_json_object(json, NULL);
        lsm_json_string(json, "kind", kinds[difference->kind]);
        lsm_json_string(json, "where", difference->subject);
        lsm_json_string(json, "key", difference->key);
        lsm_json_string(json, "title", difference->title);
        lsm_json_string(json, "before", difference->before);
        lsm_json_string(json, "after", difference->after);
        lsm_json_string(json, "unit", difference->unit);
        lsm_json_string(json, "message", text);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

static void print_text(const GPtrArray *differences)
{
    const char *subject = NULL;

    for (guint i = 0; i < differences->len; i++) {
        const LsmDifference *difference = differences->pdata[i];
        g_autofree char *text = lsm_difference_describe(difference);

        if (difference->subject && g_strcmp0(difference->subject, subject) != 0)
            printf("%s:\n", difference->subject);
        subject = difference->subject;
        printf("%s%s\n", subject ? "  " : "", text);
    }
    if (differences->len && !lsm_differences_count(differences))
        puts("Only names and notes differ.");
}

static gboolean run(LsmCli *cli, GError **error)
{
    g_auto(Side) a = {
        .path = cli->args[0], .hints = lsm_cli_hints(cli, LSM_LOAD_TO_VIEW), .waveform = cli->waveform};
    g_auto(Side) b = {
        .path = cli->args[1], .hints = a.hints, .waveform = waveform_b ? waveform_b : cli->waveform};
    g_autoptr(GPtrArray) differences = lsm_differences_new();

    if (mode_b < 0 || mode_b > 2)
        return lsm_fail(error, LSM_ERROR_USAGE, "--mode-b is 1 or 2, not %d", mode_b);
    if (g_str_equal(a.path, "-") && g_str_equal(b.path, "-"))
        return lsm_fail(error, LSM_ERROR_USAGE, "only one of the two inputs can be standard input");
    b.hints.symbol = symbol_b ? symbol_b : b.hints.symbol;
    b.hints.chip = chip_b ? chip_b : b.hints.chip;
    b.hints.mode = mode_b ? (guint)mode_b : b.hints.mode;
    if (!load_both(&a, &b, error) || !lsm_compare(compared(&a), compared(&b), differences, error))
        return FALSE;

    (cli->json ? print_json : print_text)(differences);
    cli->status = lsm_differences_count(differences) ? LSM_EXIT_FOUND : LSM_EXIT_DONE;
    return TRUE;
}

static const GOptionEntry options[] = {
    {.long_name = "waveform-b",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &waveform_b,
     .description = "B's waveform, if not that of --waveform",
     .arg_description = "NAME"},
    {.long_name = "symbol-b",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &symbol_b,
     .description = "B's table, if not that of --symbol",
     .arg_description = "NAME"},
    {.long_name = "chip-b",
     .arg = G_OPTION_ARG_STRING,
     .arg_data = &chip_b,
     .description = "B's chip, if not that of --chip",
     .arg_description = "NAME"},
    {.long_name = "mode-b",
     .arg = G_OPTION_ARG_INT,
     .arg_data = &mode_b,
     .description = "B's display mode, if not that of --mode",
     .arg_description = "1|2"},
    {NULL},
};

const LsmCommand lsm_command_diff = {
    .name = "diff",
    .usage = "A B",
    .summary = "Compare two inputs by field, not by byte",
    .details =
        "Two projects are compared whole, an OTP image slot by slot, and anything else as one waveform\n"
        "against another. Names and notes are listed but do not make inputs differ.\n"
        "Exit status: 0 if they are the same, 1 if they differ.\n\n"
        "Examples:\n"
        "  lutsmith diff badge.lutsmith driver.c --waveform full --symbol WS_20_30\n"
        "  lutsmith diff badge.lutsmith badge.lutsmith --waveform cold --waveform-b warm\n",
    .min_args = 2,
    .max_args = 2,
    .shared = LSM_CLI_JSON | LSM_CLI_INPUT | LSM_CLI_WAVEFORM,
    .options = options,
    .run = run,
};
