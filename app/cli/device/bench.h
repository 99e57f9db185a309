/* What the hardware commands share: the bridge's options, questions on the terminal, and Ctrl-C. */
#pragma once

#include "app/cli/cli.h"
#include "app/cli/json.h"
#include "core/device/identify.h"
#include "formats/device/session.h"

typedef struct {
    char *bridge, *trace, *vcd, *reset_ms;
    const char *in_use[3]; /* The command's other files, which no trace may replace. Each may be NULL. */
} LsmBenchOptions;

extern LsmBenchOptions lsm_bench_options;

/* clang-format off */
#define LSM_BENCH_ENTRIES \
    {"bridge", 0, 0, G_OPTION_ARG_FILENAME, &lsm_bench_options.bridge, \
     "virtual, ftdi or spidev, with :key=value,… (see `lutsmith bridges`); by default $LUTSMITH_BRIDGE", "SPEC"}, \
    {"reset-ms", 0, 0, G_OPTION_ARG_STRING, &lsm_bench_options.reset_ms, \
     "How long RESET is held low; by default panel.reset-ms, which is 2, and 10 on a TFT", "MS"}, \
    {"trace", 0, 0, G_OPTION_ARG_FILENAME, &lsm_bench_options.trace, "Write every step to a text file", "FILE"}, \
    {"vcd", 0, 0, G_OPTION_ARG_FILENAME, &lsm_bench_options.vcd, "Write the pins as a value change dump", "FILE"}
/* clang-format on */

/* Returns the value of --bridge, or else of LUTSMITH_BRIDGE, or else NULL. */
const char *lsm_bench_spec(void);
/* Stores a chip in `chip`: the one named `given`, or else that of a virtual bridge's state file, or else
 * `fallback`. Either name may be NULL. It fails where that leaves no name, or an unknown one. */
gboolean lsm_bench_chip(const char *given, const char *fallback, LsmController *chip, GError **error);
/* Prints a line of the report, which goes to standard error where an output has taken standard output. */
void lsm_bench_say(const LsmCli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Adds the keys "identity" and "lut_read_bytes". */
void lsm_bench_json_identity(JsonBuilder *json, const LsmIdentity *identity);

typedef gboolean (*LsmBenchJob)(LsmSession *session, gpointer data, GError **error);

/* Opens the bridge, runs the job, and writes the trace and the dump whether it fails or not. Meanwhile a
 * signal that would end the program cancels the link instead. `panel` may be NULL. */
gboolean lsm_bench_run(const LsmCli *cli, LsmController chip, const LsmPanel *panel, LsmBenchJob job,
                       gpointer data, GError **error);
