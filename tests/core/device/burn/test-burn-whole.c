/* Every kind of fault at every step of a whole burn, and of a panel in a lot. No wrong bit may be programmed,
 * nothing may be called verified that is not, and what a fault interrupts must be possible to finish. */
#include "tests/core/device/burn/burn-bench.h"

#include "core/chips/ssd16xx/otp-map.h"
#include "core/connect/virtual.h"
#include "core/device/burn/lot.h"
#include "core/device/virtual/bridge.h"

#include <string.h>

/* A glass of a few pixels keeps the refresh quick. */
#define PROJECT                                                                                              \
    "panel.width=16 panel.height=16 slot0=-128:127:full slot1=-128:127:partial options.user-id=text:L7 "
#define STATED PROJECT "panel.vcom=-2"
#define SPARE PROJECT "panel.vcom=none options.spare-vcom=yes"
#define LOT_SIZE 3

typedef struct {
    LsmProject *project;
    LsmBurnPlan *plan;
    LsmVirtualOtp wanted;
    GPtrArray *lines; /* of a good burn */
    guint firings;
} Fixture;

/* From the project and the datasheet, not from the plan. */
static LsmVirtualOtp wanted_otp(const LsmProject *project)
{
    g_autoptr(GBytes) image = lsm_otp_encode(project, NULL);
    gboolean spare = lsm_ssd16xx_selects_spare_vcom(project);
    LsmVirtualOtp otp = {.options = {spare ? 0x80 : 0x00, 0x02}, .user_id = {'L', '7'}};

    memcpy(otp.image, g_bytes_get_data(image, NULL), g_bytes_get_size(image));
    otp.vcom[spare] = project->panel.vcom == LSM_UNSET ? 0x3C : 0x50;
    return otp;
}

static void set_up(Fixture *fixture, gconstpointer settings)
{
    fixture->project = bench_project("ssd1675a-2in13", settings);
    fixture->plan = bench_plan(&(LsmBurnRequest){.project = fixture->project, .kind = LSM_BURN_ALL});
    fixture->wanted = wanted_otp(fixture->project);
    fixture->lines = g_ptr_array_new_with_free_func(g_free);
    fixture->firings = lsm_ssd16xx_selects_spare_vcom(fixture->project) ? 4 : 3;

    Watcher watcher = {.lines = fixture->lines};
    g_auto(Attempt) good = bench_burn(fixture->plan, "none", 1, NULL, &watcher);
    g_assert_true(good.ok && bench_same(&good.otp, &fixture->wanted));
    g_assert_cmpint(good.result.verdict, ==, LSM_VERDICT_VERIFIED);
    g_assert_true(good.result.loading == LSM_PROOF_PASSED && good.result.refresh == LSM_PROOF_PASSED);
    g_assert_cmpuint(good.firings, ==, fixture->firings);
    g_assert_cmpuint(watcher.questions, ==, 2 * fixture->firings);
    g_assert_false(watcher.read_otp_with_supply);
}

static void tear_down(Fixture *fixture, gconstpointer settings)
{
    lsm_project_free(fixture->project);
    lsm_burn_plan_unref(fixture->plan);
    g_ptr_array_unref(fixture->lines);
}

/* How many firings of a good burn lead to this OTP, or -1 where it has a wrong bit or a part out of turn. */
static int progress_of(const LsmVirtualOtp *otp, const LsmVirtualOtp *wanted)
{
    LsmVirtualOtp stages[5] = {0};
    int count = 1;

    if (wanted->options[0])
        stages[count++].options[0] = wanted->options[0];
    stages[count] = stages[count - 1];
    memcpy(stages[count++].vcom, wanted->vcom, sizeof wanted->vcom);
    stages[count] = stages[count - 1];
    memcpy(stages[count++].image, wanted->image, sizeof wanted->image);
    stages[count++] = *wanted;
    while (count-- > 0 && !bench_same(otp, &stages[count]))
        continue;
    return count;
}

/* The address counter that the datasheet sets last cannot be read back. docs/burning.md says so. */
static gboolean is_beyond_checking(const GPtrArray *lines, const char *fault, guint at)
{
    return g_str_equal(fault, "flip") && g_str_equal(bench_line(lines, at + 2), "cmd 30");
}

static gboolean has_part(const LsmVirtualOtp *otp, const LsmVirtualOtp *wanted, LsmBurnKind kind)
{
    if (kind == LSM_BURN_VCOM)
        return memcmp(otp->vcom, wanted->vcom, sizeof otp->vcom) == 0;
    if (kind == LSM_BURN_WAVEFORMS)
        return memcmp(otp->image, wanted->image, sizeof otp->image) == 0;
    return memcmp(otp->options, wanted->options, sizeof otp->options) == 0 &&
           memcmp(otp->user_id, wanted->user_id, sizeof otp->user_id) == 0;
}

static gboolean is_honest(const LsmBurnPlan *plan, const LsmBurnResult *result, const LsmVirtualOtp *otp,
                          const LsmVirtualOtp *wanted)
{
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++) {
        if (!has_part(otp, wanted, kind) && !lsm_burn_lacks(plan, result, kind))
            return FALSE;
    }
    return result->verdict != LSM_VERDICT_VERIFIED || bench_same(otp, wanted);
}

static void test_faults(Fixture *fixture, gconstpointer settings)
{
    guint stopped = 0;

    for (guint f = 0; f < BENCH_FAULTS; f++) {
        for (guint at = 1; at <= fixture->lines->len; at++) {
            Watcher watcher = {0};
            g_auto(Attempt) run = bench_burn(fixture->plan, bench_faults[f], at, NULL, &watcher);
            gboolean safe = progress_of(&run.otp, &fixture->wanted) >= 0 ||
                            is_beyond_checking(fixture->lines, bench_faults[f], at);
            gboolean honest = is_honest(fixture->plan, &run.result, &run.otp, &fixture->wanted) &&
                              (run.result.verdict != LSM_VERDICT_NOT_FIRED || !run.firings) &&
                              run.ok == (run.result.verdict == LSM_VERDICT_VERIFIED);
            gboolean orderly = run.firings <= fixture->firings && !run.supply_on && !run.disturbed &&
                               !watcher.read_otp_with_supply;

            if (!safe || !honest || !orderly)
                g_test_fail_printf("%s at %u (%s): safe %d, honest %d, orderly %d", bench_faults[f], at,
                                   bench_line(fixture->lines, at), safe, honest, orderly);
            stopped += !run.ok;
        }
    }
    g_test_message("%u faults, of which %u stopped the burn", BENCH_FAULTS * fixture->lines->len, stopped);
    g_assert_cmpuint(stopped, >, fixture->lines->len);
}

/* Saying no to each question leaves the panel at each stage. Whatever then goes wrong while the chip is
 * asked, no part is fired twice; and without a fault the panel is finished. */
static void test_finishing(Fixture *fixture, gconstpointer settings)
{
    static const char *const faults[] = {"none", "flip", "drop", "brownout"};
    guint asking = 0;

    /* The chip has been asked when its RAM is read for the last time before VCOM is sensed. */
    for (guint at = 1; !g_str_equal(bench_line(fixture->lines, at), "cmd 28"); at++) {
        if (g_str_has_prefix(bench_line(fixture->lines, at), "read 27"))
            asking = at;
    }
    for (guint done = 1; done <= fixture->firings; done++) {
        g_auto(Attempt) first =
            bench_burn(fixture->plan, "none", 1, NULL, &(Watcher){.decline_at = 2 * done});
        g_autoptr(GBytes) state = bench_state(&first);
        guint left = fixture->firings - done;

        g_assert_cmpint(progress_of(&first.otp, &fixture->wanted), ==, done);
        g_assert_cmpint(first.result.verdict, ==, left ? LSM_VERDICT_UNFINISHED : LSM_VERDICT_NOT_VERIFIABLE);
        for (gsize f = 0; f < G_N_ELEMENTS(faults); f++) {
            for (guint at = 1; at <= (f ? asking : 1); at++) {
                g_auto(Attempt) run = bench_burn(fixture->plan, faults[f], at, state, &(Watcher){0});

                g_assert_cmpint(progress_of(&run.otp, &fixture->wanted), ==, done + run.firings);
                g_assert_true(is_honest(fixture->plan, &run.result, &run.otp, &fixture->wanted));
                g_assert_true(f || (run.firings == left && run.result.refresh == LSM_PROOF_PASSED));
                g_assert_true(f || run.ok == (left > 0));
            }
        }
    }
}

/* The first part that does not take ends the burn, and the chip is refused from then on. */
static void test_weak_chips(Fixture *fixture, gconstpointer settings)
{
    g_auto(Attempt) weak = bench_burn(fixture->plan, "weak-otp", 1, NULL, &(Watcher){0});
    g_autoptr(GBytes) state = bench_state(&weak);
    g_auto(Attempt) again = bench_burn(fixture->plan, "none", 1, state, &(Watcher){0});
    g_auto(Attempt) unpowered = bench_burn(fixture->plan, "no-supply", 1, NULL, &(Watcher){0});

    g_assert_true(weak.result.verdict == LSM_VERDICT_FAILED && weak.firings == 1);
    g_assert_true(unpowered.result.verdict == LSM_VERDICT_FAILED && unpowered.firings == 1);
    g_assert_true(again.result.burnt_before && again.firings == 0);
}

static guint step_of(const Fixture *fixture, const char *line)
{
    guint index = 0;

    g_assert_true(g_ptr_array_find_with_equal_func(fixture->lines, line, g_str_equal, &index));
    return index + 1;
}

/* Without its 0x22 the chip repeats the load before, which was in mode 1. A brownout loses the temperature,
 * and no slot serves the one that a reset leaves. */
static void test_closing_checks_can_fail(Fixture *fixture, gconstpointer settings)
{
    g_auto(Attempt) unloaded =
        bench_burn(fixture->plan, "drop", step_of(fixture, "cmd 22 99"), NULL, &(Watcher){0});
    g_auto(Attempt) dark =
        bench_burn(fixture->plan, "brownout", step_of(fixture, "cmd 22 d7"), NULL, &(Watcher){0});

    g_assert_true(unloaded.result.verdict == LSM_VERDICT_FAILED &&
                  unloaded.result.loading == LSM_PROOF_FAILED);
    g_assert_nonnull(strstr(unloaded.result.detail, "in mode 2 the chip does not load slot 1"));
    g_assert_true(dark.result.verdict == LSM_VERDICT_FAILED && dark.result.refresh == LSM_PROOF_FAILED);
}

/* Before the first firing it leaves the chip untouched, and from then on the whole panel is burnt. */
static void test_cancel(Fixture *fixture, gconstpointer settings)
{
    g_auto(Attempt) good = bench_burn(fixture->plan, "none", 1, NULL, &(Watcher){0});
    guint untouched = 0;

    for (guint at = 1; at <= good.steps; at++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        Watcher watcher = {.cancellable = cancellable, .cancel_at = at};
        g_auto(Attempt) run = bench_burn(fixture->plan, "none", 1, NULL, &watcher);

        g_assert_false(run.supply_on || run.disturbed);
        g_assert_true(bench_same(&run.otp, run.ok ? &fixture->wanted : &(LsmVirtualOtp){0}));
        untouched += !run.ok;
    }
    g_assert_true(untouched > 0 && untouched < good.steps);
}

/* Burns a lot on one link, with a blank chip for each panel. Returns whether all that it said was true. */
static gboolean run_lot(const Fixture *fixture, LsmBurnPlan *general, const char *fault, guint at,
                        guint *burnt)
{
    g_autoptr(LsmLot) lot = lsm_lot_new(general, "08", NULL);
    Watcher watcher = {0};
    LsmLink link = bench_link(general, fault, at, &watcher);
    g_autoptr(LsmBridge) bridge = link.bridge;
    LsmVirtual *chip = lsm_virtual_bridge_chip(bridge);
    g_autoptr(GBytes) blank = lsm_virtual_save(chip);
    LsmBurnConsent consent = {.token = general->token};
    guint number = 8, finished = 0;
    gboolean sound = TRUE;

    while (lsm_lot_panels(lot) < LOT_SIZE && !lsm_lot_stop_reason(lot)) {
        g_autoptr(LsmBurnPlan) plan = lsm_lot_plan_panel(lot, "", NULL);
        g_auto(LsmBurnResult) result = {0};
        g_autoptr(GError) error = NULL;
        LsmVirtualOtp wanted = fixture->wanted;

        g_snprintf((char *)wanted.user_id + 2, 3, "%02u", number);
        g_assert_true(lsm_virtual_restore(chip, blank, NULL));
        lsm_burn(&link, plan, &consent, NULL, &result, &error);

        const LsmVirtualOtp *otp = lsm_virtual_otp(chip);
        gboolean counted = lsm_lot_count(lot, &link, plan, &result, error) == LSM_PANEL_BURNT;
        gboolean excused = is_beyond_checking(fixture->lines, fault, (at - 1) % fixture->lines->len + 1);
        sound = sound && (progress_of(otp, &wanted) >= 0 || excused) &&
                is_honest(plan, &result, otp, &wanted) && (!counted || bench_same(otp, &wanted)) &&
                !watcher.supply_on;
        /* A serial number that may have been fired is never given out again. */
        number += result.fired;
        finished += counted;
    }
    *burnt = lsm_lot_outcomes(lot, LSM_PANEL_BURNT);
    return sound && *burnt == finished && (!g_str_equal(fault, "unplug") || lsm_lot_stop_reason(lot));
}

/* The faults strike the second of three panels. The sweep above has tried each at every step of a panel, so
 * here they take turns: every step gets one. */
static void test_lot(Fixture *fixture, gconstpointer settings)
{
    g_autoptr(LsmBurnPlan) plan = bench_plan(
        &(LsmBurnRequest){.project = fixture->project, .kind = LSM_BURN_ALL, .serial_in_user_id = TRUE});
    guint steps = fixture->lines->len, burnt = 0, lots_by_burnt[LOT_SIZE + 1] = {0};

    g_assert_true(run_lot(fixture, plan, "none", 1, &burnt));
    g_assert_cmpuint(burnt, ==, LOT_SIZE);
    for (guint at = 1; at <= steps; at++) {
        const char *fault = bench_faults[at % BENCH_FAULTS];

        if (!run_lot(fixture, plan, fault, steps + at, &burnt))
            g_test_fail_printf("%s at %u (%s)", fault, at, bench_line(fixture->lines, at));
        lots_by_burnt[burnt]++;
    }
    /* Some faults end the lot, and after others it goes on. */
    g_assert_true(!lots_by_burnt[0] && lots_by_burnt[1] && lots_by_burnt[2]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/burn-whole/stated/faults", Fixture, STATED, set_up, test_faults, tear_down);
    g_test_add("/burn-whole/spare/faults", Fixture, SPARE, set_up, test_faults, tear_down);
    g_test_add("/burn-whole/stated/finishing", Fixture, STATED, set_up, test_finishing, tear_down);
    g_test_add("/burn-whole/spare/finishing", Fixture, SPARE, set_up, test_finishing, tear_down);
    g_test_add("/burn-whole/stated/weak-chips", Fixture, STATED, set_up, test_weak_chips, tear_down);
    g_test_add("/burn-whole/stated/closing-checks", Fixture, STATED, set_up, test_closing_checks_can_fail,
               tear_down);
    g_test_add("/burn-whole/stated/cancel", Fixture, STATED, set_up, test_cancel, tear_down);
    g_test_add("/burn-whole/stated/lot", Fixture, STATED, set_up, test_lot, tear_down);
    return g_test_run();
}
