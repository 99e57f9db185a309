#include "core/epd/check/diff.h"
#include "app/cli/import/input.h"
#include "app/cli/inspect/commands.h"
#include "app/cli/json.h"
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

/* What a file leaves open is first taken to be as on the other side. */
static gboolean load_side(Side *side, const Side *other, GError **error)
{
    const LsmProject *known = other->project;
    g_autoptr(GError) failure = NULL;

    side->project = lsm_import(side->input, &side->hints, NULL, &failure);
    if (!side->project && known && failure->code == LSM_ERROR_AMBIGUOUS) {
        LsmImportHints hints = side->hints;

        hints.chip = hints.chip ? hints.chip : lsm_project_chip_name(known);
        if (!hints.mode && known->waveforms->len == 1)
            hints.mode = ((const LsmWaveform *)known->waveforms->pdata[0])->mode;
        side->project = lsm_import(side->input, &hints, NULL, NULL);
    }
    if (!side->project)
        g_propagate_error(error, g_steal_pointer(&failure));
    return side->project != NULL;
}

static gboolean load_both(Side *a, Side *b, GError **error)
{
    if (!open_side(a, error) || !open_side(b, error))
        return FALSE;
    if (load_side(a, b, NULL))
        return load_side(b, a, error);
    load_side(b, a, NULL);
    return load_side(a, b, error) && (b->project || load_side(b, a, error));
}

static const LsmWaveform *pick(const Side *side, const Side *other, GError **error)
{
    const GPtrArray *own = side->project->waveforms, *others = other->project->waveforms;
    const char *name = side->waveform;

    /* A name that is meant for the other side leaves a lone waveform alone. */
    if (own->len == 1 && (!name || !side->is_project || lsm_project_find(other->project, name)))
        return own->pdata[0];
    if (!name && others->len == 1 && lsm_project_find(side->project, ((LsmWaveform *)others->pdata[0])->name))
        name = ((LsmWaveform *)others->pdata[0])->name;

    const LsmWaveform *wf = lsm_project_pick(side->project, name, error);
    lsm_error_locate(error, side->input->name, 0);
    return wf;
}

static gboolean compare(const Side *a, const Side *b, GPtrArray *differences, GError **error)
{
    const LsmProject *first = a->project, *second = b->project;
    gboolean whole = !a->waveform && !b->waveform;

    if (!first->chip != !second->chip) {
        lsm_differences_add(differences, NULL, NULL, "chip", lsm_project_chip_title(first),
                            lsm_project_chip_title(second));
        return TRUE;
    }
    if (!first->chip || (whole && a->is_project && b->is_project)) {
        lsm_project_diff(first, second, differences);
        return TRUE;
    }
    if (!lsm_epd_chips_share_layout(first->chip, second->chip))
        lsm_differences_add(differences, NULL, NULL, "chip", first->chip->title, second->chip->title);
    if (whole && first->slots->len && second->slots->len) {
        lsm_otp_diff(first, second, differences);
        return TRUE;
    }

    const LsmWaveform *left = pick(a, b, error), *right = left ? pick(b, a, error) : NULL;
    if (!right)
        return FALSE;
    /* A bare table is taken to be for the project's panel. */
    gboolean same_chip = first->chip == second->chip;
    lsm_waveform_diff(left, same_chip && !a->is_project ? &second->panel : &first->panel, right,
                      same_chip && !b->is_project ? &first->panel : &second->panel, NULL, differences);
    return TRUE;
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
    g_auto(Side) a = {cli->args[0], .hints = lsm_cli_hints(cli, TRUE), .waveform = cli->waveform};
    g_auto(Side) b = {cli->args[1], .hints = a.hints, .waveform = waveform_b ? waveform_b : cli->waveform};
    g_autoptr(GPtrArray) differences = lsm_differences_new();

    if (mode_b < 0 || mode_b > 2)
        return lsm_fail(error, LSM_ERROR_USAGE, "--mode-b is 1 or 2, not %d", mode_b);
    if (g_str_equal(a.path, "-") && g_str_equal(b.path, "-"))
        return lsm_fail(error, LSM_ERROR_USAGE, "only one of the two inputs can be standard input");
    b.hints.symbol = symbol_b ? symbol_b : b.hints.symbol;
    b.hints.chip = chip_b ? chip_b : b.hints.chip;
    b.hints.mode = mode_b ? (guint)mode_b : b.hints.mode;
    if (!load_both(&a, &b, error) || !compare(&a, &b, differences, error))
        return FALSE;

    (cli->json ? print_json : print_text)(differences);
    cli->status = lsm_differences_count(differences) ? LSM_EXIT_FOUND : LSM_EXIT_DONE;
    return TRUE;
}

static const GOptionEntry options[] = {
    {"waveform-b", 0, 0, G_OPTION_ARG_STRING, &waveform_b, "B's waveform, if not that of --waveform", "NAME"},
    {"symbol-b", 0, 0, G_OPTION_ARG_STRING, &symbol_b, "B's table, if not that of --symbol", "NAME"},
    {"chip-b", 0, 0, G_OPTION_ARG_STRING, &chip_b, "B's chip, if not that of --chip", "NAME"},
    {"mode-b", 0, 0, G_OPTION_ARG_INT, &mode_b, "B's display mode, if not that of --mode", "1|2"},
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
