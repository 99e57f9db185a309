/* What the files of the `burn` command share. */
#pragma once

#include "app/cli/device/bench.h"
#include "app/cli/json.h"
#include "formats/device/burn-session.h"

typedef struct {
    LsmCli *cli;
    LsmBurnPlan *plan;
    LsmBurnConsent consent; /* without a token in a rehearsal */
    const char *log_path;   /* or NULL for the usual one */
    const char *serial;     /* as given, or NULL */
} LsmBurnJob;

/* burn-report.c */
/* Starts the JSON report with the keys that tell of the plan. The token is null unless `with_token`. */
JsonBuilder *lsm_burn_json_new(const LsmBurnJob *job, gboolean with_token);
/* Adds the keys that tell of one panel. */
void lsm_burn_json_result(JsonBuilder *json, const LsmBurnPlan *plan, const LsmBurnResult *result);
/* Prints how a rehearsal went, and the token. Its result has no detail where no chip was asked. */
void lsm_burn_print_rehearsal(const LsmBurnJob *job, const LsmBurnResult *result);
/* Prints a burn's checklist and its verdict. Unless it is `ok`, the reason is left to the error. */
void lsm_burn_print_result(const LsmBurnJob *job, const LsmBurnResult *result, gboolean ok);

/* burn-lot.c */
/* Burns panel after panel until the input ends, prints the report, and sets the exit status. Fails only
 * where the lot cannot start, or its files cannot be written. */
gboolean lsm_burn_run_lot(const LsmBurnJob *job, GError **error);
