/* Burns a virtual chip that has a fault. */
#include "tests/core/device/burn/burn-bench.h"

#include "core/chips/projects.h"
#include "core/connect/bridges.h"
#include "core/connect/virtual.h"
#include "core/device/virtual/bridge.h"
#include "core/project/keys.h"
#include "presets/presets.h"

#include <string.h>

const char *const bench_faults[BENCH_FAULTS] = {"absent",     "unplug", "stuck-busy", "no-busy",
                                                "short-read", "flip",   "drop",       "brownout"};

void bench_attempt_clear(Attempt *attempt)
{
    lsm_burn_result_clear(&attempt->result);
    lsm_bridge_close(attempt->bridge);
}

LsmProject *bench_project(const char *source, const char *settings)
{
    LsmProject *project =
        strchr(source, '-') ? lsm_preset_open(source, NULL) : lsm_project_new_named(source, NULL);
    g_auto(GStrv) words = g_strsplit_set(settings, " =", -1);
    g_autoptr(GError) error = NULL;

    for (char **pair = words; *pair; pair += 2) {
        lsm_project_set(project, NULL, pair[0], pair[1], &error);
        g_assert_no_error(error);
    }
    return project;
}

LsmBurnPlan *bench_plan(const LsmBurnRequest *request)
{
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GError) error = NULL;
    LsmBurnPlan *plan = lsm_burn_plan(request, findings, &error);

    g_assert_no_error(error);
    return plan;
}

static void on_step(const LsmStep *step, const guint8 *reply, gpointer data)
{
    Watcher *watcher = data;

    if (++watcher->seen == watcher->cancel_at)
        g_cancellable_cancel(watcher->cancellable);
    if (step->supply != LSM_SUPPLY_SAME)
        watcher->supply_on = step->supply == LSM_SUPPLY_ON;
    if (step->kind == LSM_STEP_COMMAND && step->code == 0x31 && watcher->supply_on)
        watcher->read_otp_with_supply = TRUE;
    if (watcher->lines && (step->kind == LSM_STEP_RESET || step->data)) {
        GString *line = g_string_new(NULL);

        lsm_step_print(step, reply, 8, line);
        g_ptr_array_add(watcher->lines, g_string_free(line, FALSE));
    }
}

static gboolean on_ask(const LsmStep *step, GCancellable *cancellable, gpointer data)
{
    Watcher *watcher = data;

    return ++watcher->questions != watcher->decline_at;
}

LsmLink bench_link(const LsmBurnPlan *plan, const char *fault, guint at, Watcher *watcher)
{
    g_autofree char *spec = g_strdup_printf("virtual:strict=no,fault=%s,at=%u", fault, at);
    LsmTarget target = lsm_controller_target(plan->chip);
    LsmBridge *bridge = lsm_bridge_open(spec, &target, NULL);

    if (plan->chip.epd)
        lsm_virtual_set_panel(lsm_virtual_bridge_chip(bridge), &plan->request.project->panel);
    return (LsmLink){.chip = plan->chip,
                     .bridge = bridge,
                     .listener = {.step = on_step, .ask = on_ask, .data = watcher},
                     .cancellable = watcher->cancellable};
}

Attempt bench_burn(const LsmBurnPlan *plan, const char *fault, guint at, GBytes *state, Watcher *watcher)
{
    LsmLink link = bench_link(plan, fault, at, watcher);
    LsmBridge *bridge = link.bridge;
    LsmVirtual *chip = lsm_virtual_bridge_chip(bridge);
    LsmBurnConsent consent = {.token = plan->token, .assumed_flow = TRUE};
    LsmBurnResult result = {0};
    g_autoptr(GError) error = NULL;

    g_assert_true(!state || lsm_virtual_restore(chip, state, NULL));

    gboolean ok = lsm_burn(&link, plan, &consent, NULL, &result, &error);
    g_autofree char *complaint = lsm_virtual_take_complaint(chip);
    g_assert_true(ok == !error);
    g_assert_nonnull(result.detail);
    return (Attempt){.ok = ok,
                     .result = result,
                     .otp = *lsm_virtual_otp(chip),
                     .bridge = bridge,
                     .firings = lsm_virtual_firings(chip),
                     .steps = watcher->seen,
                     .transfers = lsm_virtual_bridge_steps(bridge),
                     .disturbed = complaint && strstr(complaint, "being programmed"),
                     .supply_on = watcher->supply_on};
}

GBytes *bench_state(const Attempt *attempt)
{
    return lsm_virtual_save(lsm_virtual_bridge_chip(attempt->bridge));
}

gboolean bench_same(const LsmVirtualOtp *a, const LsmVirtualOtp *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

const char *bench_line(const GPtrArray *lines, guint step)
{
    return step <= lines->len ? g_ptr_array_index(lines, step - 1) : "";
}
