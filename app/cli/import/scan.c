/* The `scan` command lists the tables in files and folders, as text or as JSON. */
#include "formats/import/scan.h"
#include "app/cli/import/commands.h"
#include "app/cli/json.h"
#include "core/base/number.h"
#include "formats/import/fit.h"

#include <math.h>
#include <stdio.h>

typedef enum {
    FOUND,
    NEAR_MISS, /* It has a wrong length, or cannot be read. */
    COMMENTED,
    UNSUPPORTED,
    KINDS,
} Kind;

/* A whole LUT that is sent to the wrong chip is still found, with that as its problem. */
static Kind kind_of(const LsmTable *table)
{
    if (table->found && table->found->is_foreign)
        return UNSUPPORTED;
    if (table->error || (!table->project && !lsm_fits_any(lsm_table_size(table))))
        return NEAR_MISS;
    return table->commented ? COMMENTED : FOUND;
}

static char *problem_of(const LsmTable *table)
{
    gsize size = lsm_table_size(table);

    if (table->error)
        return g_strdup(table->error->message);
    if (table->chip && !lsm_fit(table->chip, size))
        return lsm_misfit_describe(table->chip, size);
    if (table->project || lsm_fits_any(size))
        return NULL;

    g_autofree char *nearest = lsm_misfit_nearest(NULL, size);

    return g_strdup_printf("%zu bytes, %s", size, nearest);
}

static void add_table(JsonBuilder *json, const char *path, const LsmTable *table)
{
    static const char *const sendings[] = {
        [LSM_SENT_UNSEEN] = "unknown", [LSM_SENT_SEEN] = "yes", [LSM_SENT_NEVER] = "never"};
    gsize size = 0;
    const guint8 *bytes = table->bytes ? g_bytes_get_data(table->bytes, &size) : NULL;
    g_autofree char *hex = bytes ? lsm_hex_string(bytes, size) : NULL;
    g_autofree char *problem = problem_of(table);
    g_autoptr(GPtrArray) chips = lsm_table_chips(table);

    lsm_json_object(json, NULL);
    lsm_json_string(json, "file", path);
    lsm_json_number(json, "line", table->line ? table->line : NAN);
    lsm_json_string(json, "symbol", table->symbol);
    lsm_json_string(json, "bytes", hex);
    lsm_json_number(json, "length", bytes ? (double)size : NAN);
    lsm_json_array(json, "chips");
    for (guint i = 0; i < chips->len; i++)
        lsm_json_string(json, NULL, ((const LsmEpdChip *)chips->pdata[i])->name);
    if (table->project)
        lsm_json_string(json, NULL, lsm_project_chip_name(table->project));
    json_builder_end_array(json);
    lsm_json_number(json, "mode", table->mode ? table->mode : NAN);
    lsm_json_string(json, "variant", table->variant);
    lsm_json_string(json, "problem", problem);
    lsm_json_string(json, "sent", sendings[table->found ? table->found->sending : LSM_SENT_UNSEEN]);
    lsm_json_number(json, "sent_bytes",
                    table->found && table->found->sent_bytes ? (double)table->found->sent_bytes : NAN);
    lsm_json_string(json, "written_in", table->written_in);
    json_builder_end_object(json);
}

static void print_json(const GPtrArray *results, guint searched, const GArray *passed_over)
{
    static const char *const keys[KINDS] = {"tables", "near_misses", "commented_out", "unsupported"};
    g_autoptr(JsonBuilder) json = lsm_json_new();

    for (Kind kind = 0; kind < KINDS; kind++) {
        lsm_json_array(json, keys[kind]);
        for (guint i = 0; i < results->len; i++) {
            const LsmScanned *scanned = results->pdata[i];

            for (guint k = 0; scanned->tables && k < scanned->tables->len; k++) {
                if (kind_of(scanned->tables->pdata[k]) == kind)
                    add_table(json, scanned->path, scanned->tables->pdata[k]);
            }
        }
        json_builder_end_array(json);
    }
    lsm_json_number(json, "files", searched);
    lsm_json_array(json, "passed_over");
    LSM_EACH (const LsmPassedOver, kind, passed_over) {
        lsm_json_object(json, NULL);
        lsm_json_string(json, "extension", kind->extension);
        lsm_json_number(json, "files", kind->files);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

static void print_table(const char *path, const LsmTable *table)
{
    static const char *const labels[KINDS] = {
        "wrong chip: ", "near miss: ", "wrong chip: ", "not supported: "};
    g_autofree char *problem = problem_of(table);
    g_autofree char *summary = problem ? NULL : lsm_table_summary(table);
    guint line = table->error && !lsm_error_file(table->error) && lsm_error_line(table->error)
                     ? lsm_error_line(table->error)
                     : table->line;

    fputs(path, stdout);
    if (line)
        printf(":%u", line);
    printf(": %s%s", table->symbol ? table->symbol : "(no name)", table->variant ? " (" : "");
    printf("%s%s: ", table->variant ? table->variant : "", table->variant ? ")" : "");
    printf("%s%s", problem ? labels[kind_of(table)] : "", problem ? problem : summary);
    if (table->written_in)
        printf(", written in %s", table->written_in);
    for (guint i = 0; i < table->findings->len; i++) {
        const LsmFinding *finding = table->findings->pdata[i];

        if (finding->severity != LSM_SEVERITY_NOTE)
            printf(" [%s]", finding->rule);
    }
    putchar('\n');
}

static void print_text(const GPtrArray *results, guint searched, const GArray *passed_over)
{
    guint counts[KINDS] = {0};

    for (guint i = 0; i < results->len; i++) {
        const LsmScanned *scanned = results->pdata[i];

        for (guint k = 0; scanned->tables && k < scanned->tables->len; k++) {
            print_table(scanned->path, scanned->tables->pdata[k]);
            counts[kind_of(scanned->tables->pdata[k])]++;
        }
    }
    printf("%u table%s, %u near miss%s and %u commented out in %u file%s\n", counts[FOUND],
           counts[FOUND] == 1 ? "" : "s", counts[NEAR_MISS], counts[NEAR_MISS] == 1 ? "" : "es",
           counts[COMMENTED], searched, searched == 1 ? "" : "s");
    if (counts[UNSUPPORTED])
        printf("%u more %s for controllers that are not supported\n", counts[UNSUPPORTED],
               counts[UNSUPPORTED] == 1 ? "is" : "are");
    LSM_EACH (const LsmPassedOver, kind, passed_over)
        printf("%s%s (%u)", (char *)kind == passed_over->data ? "Passed over files of other kinds: " : ", ",
               *kind->extension ? kind->extension : "no extension", kind->files);
    if (passed_over->len)
        puts(". A file that is named is read whatever its kind.");
}

static gboolean run(LsmCli *cli, GError **error)
{
    guint searched;
    g_autoptr(GArray) passed_over = lsm_passed_over_new();
    g_autoptr(GPtrArray) results = lsm_scan((const char *const *)cli->args, &searched, passed_over);

    if (cli->json)
        print_json(results, searched, passed_over);
    else
        print_text(results, searched, passed_over);
    /* One file of a tree that cannot be searched does not fail the search. One that was asked for does. */
    for (guint i = 0; i < results->len; i++) {
        const LsmScanned *scanned = results->pdata[i];

        if (scanned->error && scanned->named)
            cli->status = lsm_cli_report(scanned->error);
        else if (scanned->error)
            lsm_cli_message(scanned->path, lsm_error_line(scanned->error), "warning", "not searched: %s",
                            scanned->error->message);
    }
    return TRUE;
}

const LsmCommand lsm_command_scan = {
    .name = "scan",
    .usage = "PATH…",
    .summary = "List the tables in source files and folders",
    .details =
        "Searches C, C++, Arduino, Python, Rust, Go, Zig, JavaScript, Elixir and devicetree files without\n"
        "running them, and skips bitmaps and fonts. A near miss is sent as a LUT or looks like one, but has\n"
        "a length that no chip takes or cannot be read. Hidden folders and links to folders are not "
        "entered.\n\n"
        "Example:\n"
        "  lutsmith scan firmware/ --json",
    .min_args = 1,
    .max_args = G_MAXUINT,
    .shared = LSM_CLI_JSON,
    .run = run,
};
