/* Every kind of fault, and a cancellation, at every step of a burn of each part. The virtual chip is told not
 * to complain, as a real one would not, so only the burn's own safeguards stand between a fault and the OTP.
 */
#include "tests/core/device/burn/burn-bench.h"

#include "core/chips/ssd16xx/otp-map.h"
#include "core/connect/bridges.h"
#include "core/device/virtual/bridge.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *source; /* a preset, or a TFT */
    LsmBurnKind kind;
    const char *settings;
} Case;

typedef struct {
    LsmProject *project;
    LsmBurnPlan *plan;
    LsmVirtualOtp wanted;
    GPtrArray *lines; /* the trace of a good burn: its resets, commands and reads */
    guint firings;
    GBytes *burnt; /* the chip's state after it */
} Fixture;

#define OPTIONS "options.version=1234 options.user-id=text:LOT7"

static const Case cases[] = {
    {"ssd1675a-waveforms", "ssd1675a-2in13", LSM_BURN_WAVEFORMS, "slot0=-128:10:full slot1=10:127:fast"},
    {"ssd1683-waveforms", "ssd1683-4in2", LSM_BURN_WAVEFORMS, "slot0=-128:127:full"},
    {"ssd1675a-options", "ssd1675a-2in13", LSM_BURN_OPTIONS, OPTIONS},
    {"ssd1675a-vcom-sensed", "ssd1675a-2in13", LSM_BURN_VCOM, "panel.vcom=none"},
    {"ssd1675a-vcom-spare", "ssd1675a-2in13", LSM_BURN_VCOM, "panel.vcom=none options.spare-vcom=yes"},
    {"ssd1680-vcom-given", "ssd1680-2in9", LSM_BURN_VCOM, "panel.vcom=-2"},
    {"ssd1283a", "ssd1283a", LSM_BURN_VCOM, "vcmr=0x30 vcm=0x31"},
    {"ssd1298", "ssd1298", LSM_BURN_VCOM, "vcm=0x2b"},
};

/* From the project and the datasheets, not from the plan. */
static void expect_otp(Fixture *fixture, const Case *test)
{
    const LsmProject *project = fixture->project;
    LsmVirtualOtp *otp = &fixture->wanted;

    if (project->gamma) {
        otp->vcom[0] = g_str_equal(test->source, "ssd1283a") ? 0x01 : 0x2B;
        otp->fired = TRUE;
    } else if (test->kind == LSM_BURN_WAVEFORMS) {
        g_autoptr(GBytes) image = lsm_otp_encode(project, NULL);

        memcpy(otp->image, g_bytes_get_data(image, NULL), g_bytes_get_size(image));
    } else if (test->kind == LSM_BURN_OPTIONS) {
        memcpy(otp->options + 5, (guint8[]){0x12, 0x34}, 2);
        memcpy(otp->user_id, (guint8[]){'L', 'O', 'T', '7'}, 4);
    } else {
        otp->options[0] = lsm_ssd16xx_selects_spare_vcom(project) ? 0x80 : 0;
        otp->vcom[lsm_ssd16xx_selects_spare_vcom(project)] = project->panel.vcom == LSM_UNSET ? 0x3C : 0x50;
    }
}

static void set_up(Fixture *fixture, gconstpointer data)
{
    const Case *test = data;

    fixture->project = bench_project(test->source, test->settings);
    fixture->plan = bench_plan(&(LsmBurnRequest){.project = fixture->project, .kind = test->kind});
    expect_otp(fixture, test);
    fixture->lines = g_ptr_array_new_with_free_func(g_free);

    g_auto(Attempt) good = bench_burn(fixture->plan, "none", 1, NULL, &(Watcher){.lines = fixture->lines});
    g_assert_true(good.ok && bench_same(&good.otp, &fixture->wanted));
    g_assert_cmpint(good.result.verdict, ==,
                    fixture->project->gamma ? LSM_VERDICT_NOT_VERIFIABLE : LSM_VERDICT_VERIFIED);
    fixture->firings = good.firings;
    fixture->burnt = bench_state(&good);
}

static void tear_down(Fixture *fixture, gconstpointer data)
{
    lsm_project_free(fixture->project);
    lsm_burn_plan_unref(fixture->plan);
    g_ptr_array_unref(fixture->lines);
    g_bytes_unref(fixture->burnt);
}

/* Whether each part of the OTP is either blank or as wanted. */
static gboolean holds_nothing_wrong(const LsmVirtualOtp *otp, const LsmVirtualOtp *wanted)
{
    LsmVirtualOtp choice_only = {.options = {wanted->options[0]}};

    return bench_same(otp, wanted) || bench_same(otp, &(LsmVirtualOtp){0}) || bench_same(otp, &choice_only);
}

/* What no chip lets anyone read before the firing: the address counter that the datasheet sets last, and a
 * TFT's registers. docs/burning.md names these. */
static gboolean is_beyond_checking(const Fixture *fixture, const char *fault, guint at)
{
    gboolean flip = g_str_equal(fault, "flip");

    if (fixture->project->chip)
        return flip && g_str_equal(bench_line(fixture->lines, at + 2), "cmd 30");
    if (flip && g_str_equal(bench_line(fixture->lines, at + 1), "cmd 28 00 0a"))
        return TRUE;
    return (flip || g_str_equal(fault, "drop")) &&
           g_str_has_prefix(bench_line(fixture->lines, at), "cmd 1f") &&
           g_str_equal(bench_line(fixture->lines, at + 2), "cmd 28 00 0a");
}

static void test_faults(Fixture *fixture, gconstpointer data)
{
    guint stopped = 0;

    for (gsize f = 0; f < BENCH_FAULTS; f++) {
        for (guint at = 1; at <= fixture->lines->len; at++) {
            g_auto(Attempt) run = bench_burn(fixture->plan, bench_faults[f], at, NULL, &(Watcher){0});
            gboolean safe = holds_nothing_wrong(&run.otp, &fixture->wanted) ||
                            is_beyond_checking(fixture, bench_faults[f], at);
            gboolean honest =
                (run.result.verdict != LSM_VERDICT_VERIFIED || bench_same(&run.otp, &fixture->wanted)) &&
                (run.result.verdict != LSM_VERDICT_NOT_FIRED || !run.firings) &&
                (!run.ok || run.result.verdict == LSM_VERDICT_VERIFIED || fixture->project->gamma);
            gboolean orderly = run.firings <= fixture->firings && !run.supply_on && !run.disturbed;

            if (!safe || !honest || !orderly)
                g_test_fail_printf("%s at %u (%s): safe %d, honest %d, orderly %d", bench_faults[f], at,
                                   bench_line(fixture->lines, at), safe, honest, orderly);
            stopped += !run.ok;
        }
    }
    g_test_message("%u faults, of which %u stopped the burn", BENCH_FAULTS * fixture->lines->len, stopped);
    g_assert_cmpuint(stopped, >, fixture->lines->len);
}

/* A chip that has been burnt is never fired again, whatever goes wrong while it is asked. */
static void test_not_blank(Fixture *fixture, gconstpointer data)
{
    static const char *const faults[] = {"flip", "drop", "brownout"};
    g_auto(Attempt) refused = bench_burn(fixture->plan, "none", 1, fixture->burnt, &(Watcher){0});

    for (gsize f = 0; f < G_N_ELEMENTS(faults); f++) {
        for (guint at = 1; at <= refused.transfers; at++) {
            g_auto(Attempt) run = bench_burn(fixture->plan, faults[f], at, fixture->burnt, &(Watcher){0});

            g_assert_false(run.ok);
            g_assert_cmpuint(run.firings, ==, 0);
        }
    }
}

static void test_weak_chips(Fixture *fixture, gconstpointer data)
{
    g_auto(Attempt) weak = bench_burn(fixture->plan, "weak-otp", 1, NULL, &(Watcher){0});
    g_auto(Attempt) unpowered = bench_burn(fixture->plan, "no-supply", 1, NULL, &(Watcher){0});

    g_assert_false(weak.ok || unpowered.ok);
    g_assert_cmpint(weak.result.verdict, ==, LSM_VERDICT_FAILED);
    g_assert_cmpint(unpowered.result.verdict, ==, LSM_VERDICT_FAILED);
}

/* Before the firing it leaves the chip untouched, and from then on it changes nothing. */
static void test_cancel(Fixture *fixture, gconstpointer data)
{
    g_auto(Attempt) good = bench_burn(fixture->plan, "none", 1, NULL, &(Watcher){0});
    guint steps = good.steps, untouched = 0;

    for (guint at = 1; at <= steps; at++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_auto(Attempt) run = bench_burn(fixture->plan, "none", 1, NULL,
                                         &(Watcher){.cancellable = cancellable, .cancel_at = at});

        g_assert_false(run.supply_on || run.disturbed);
        g_assert_cmpuint(run.firings, ==, run.ok ? fixture->firings : 0);
        g_assert_true(bench_same(&run.otp, run.ok ? &fixture->wanted : &(LsmVirtualOtp){0}));
        untouched += !run.ok;
        g_assert_true(run.ok || untouched == at);
    }
    g_assert_cmpuint(untouched, >, fixture->plan->survey->steps->len);
    g_assert_cmpuint(untouched, <, steps);
}

/* The runner itself, whatever built the sequence. */
static void test_only_a_burn_fires(Fixture *fixture, gconstpointer data)
{
    LsmTarget target = lsm_controller_target(fixture->plan->chip);
    g_autoptr(LsmBridge) bridge = lsm_bridge_open("virtual", &target, NULL);
    const LsmSequence *flow = fixture->plan->parts[fixture->plan->request.kind].flow;
    g_autoptr(LsmSequence) unasked = lsm_sequence_new();
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < flow->steps->len; i++) {
        if (lsm_sequence_step(flow, i)->kind != LSM_STEP_ASK)
            lsm_sequence_add_copy(unasked, lsm_sequence_step(flow, i));
    }
    g_assert_false(
        lsm_link_play(&(LsmLink){.chip = fixture->plan->chip, .bridge = bridge}, unasked, NULL, &error));
    g_assert_nonnull(strstr(error->message, "only by a burn"));
    g_assert_cmpuint(lsm_virtual_firings(lsm_virtual_bridge_chip(bridge)), ==, 0);
}

static void add(const Case *test, const char *name, void (*run)(Fixture *, gconstpointer))
{
    g_autofree char *path = g_strdup_printf("/burn/%s/%s", test->name, name);

    g_test_add(path, Fixture, test, set_up, run, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const Case *test = cases; test < cases + G_N_ELEMENTS(cases); test++) {
        add(test, "faults", test_faults);
        add(test, "cancel", test_cancel);
        add(test, "only-a-burn-fires", test_only_a_burn_fires);
        /* A TFT's OTP cannot be read. */
        if (strchr(test->source, '-')) {
            add(test, "not-blank", test_not_blank);
            add(test, "weak-chips", test_weak_chips);
        }
    }
    return g_test_run();
}
