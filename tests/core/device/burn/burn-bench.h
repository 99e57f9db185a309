/* What the tests of burning share: a virtual chip with a fault, and a record of what a burn did to it. The
 * chip is told not to complain, as a real one would not. */
#pragma once

#include "core/device/burn/burn.h"
#include "core/device/virtual/controller.h"

#define BENCH_FAULTS 8U
/* The faults that strike at a chosen step. */
extern const char *const bench_faults[BENCH_FAULTS];

/* Follows the steps of a burn. The caller sets any of the first four members. */
typedef struct {
    GCancellable *cancellable;
    guint cancel_at;  /* the step at which to cancel that, counted from 1 */
    guint decline_at; /* the question that gets a no, counted from 1 */
    GPtrArray *lines; /* gains each reset, command and read as text */
    guint seen, questions;
    gboolean supply_on;
    gboolean read_otp_with_supply; /* 0x31 is one wrong bit away from a firing */
} Watcher;

typedef struct {
    gboolean ok;
    LsmBurnResult result;
    LsmVirtualOtp otp;
    LsmBridge *bridge;
    guint firings, steps, transfers;
    gboolean disturbed; /* while it was programming */
    gboolean supply_on;
} Attempt;

void bench_attempt_clear(Attempt *attempt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attempt, bench_attempt_clear)

/* `source` is a preset or a TFT, and `settings` is "key=value key=value". The caller owns both results. */
LsmProject *bench_project(const char *source, const char *settings);
LsmBurnPlan *bench_plan(const LsmBurnRequest *request);

/* Returns a link to a blank chip. The caller closes its bridge. */
LsmLink bench_link(const LsmBurnPlan *plan, const char *fault, guint at, Watcher *watcher);
/* Burns a chip that is in `state`, or with NULL a blank one. */
Attempt bench_burn(const LsmBurnPlan *plan, const char *fault, guint at, GBytes *state, Watcher *watcher);

/* Returns the state in which the attempt left the chip, which the caller frees. */
GBytes *bench_state(const Attempt *attempt);

gboolean bench_same(const LsmVirtualOtp *a, const LsmVirtualOtp *b);
/* One of a watcher's lines, counted from 1 as a fault's step is; "" past the last. */
const char *bench_line(const GPtrArray *lines, guint step);
