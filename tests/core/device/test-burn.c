/* Every kind of fault, and a cancellation, at every step of every kind of burn. The virtual chip is told not
 * to complain, as a real one would not, so only the burn's own safeguards stand between a fault and the OTP.
 */
#include "core/device/burn/burn.h"
#include "core/device/virtual/bridge.h"
#include "core/project/keys.h"
#include "core/project/otp.h"
#include "presets/presets.h"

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

typedef struct {
    gboolean ok;
    LsmVerdict verdict;
    LsmVirtualOtp otp;
    guint firings, steps;
    gboolean disturbed; /* while it was programming */
    gboolean supply_on;
} Attempt;

typedef struct {
    GCancellable *cancellable;
    guint cancel_at, seen;
    GPtrArray *lines;
    gboolean supply_on;
} Watcher;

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

static void on_step(const LsmStep *step, const guint8 *reply, gpointer data)
{
    Watcher *watcher = data;

    if (++watcher->seen == watcher->cancel_at)
        g_cancellable_cancel(watcher->cancellable);
    if (step->supply != LSM_SUPPLY_SAME)
        watcher->supply_on = step->supply == LSM_SUPPLY_ON;
    if (watcher->lines && (step->kind == LSM_STEP_RESET || step->data)) {
        GString *line = g_string_new(NULL);

        lsm_step_print(step, reply, 8, line);
        g_ptr_array_add(watcher->lines, g_string_free(line, FALSE));
    }
}

static Attempt attempt(Fixture *fixture, const char *fault, guint at, GBytes *state, Watcher *watcher)
{
    const LsmBurnPlan *plan = fixture->plan;
    g_autofree char *spec = g_strdup_printf("virtual:strict=no,fault=%s,at=%u", fault, at);
    LsmTarget target = lsm_controller_target(plan->chip);
    g_autoptr(LsmBridge) bridge = lsm_bridge_open(spec, &target, NULL);
    LsmVirtual *chip = lsm_virtual_bridge_chip(bridge);
    LsmLink link = {plan->chip, bridge, {.step = on_step, .data = watcher}, watcher->cancellable};
    g_auto(LsmBurnResult) result = {0};
    g_autoptr(GError) error = NULL;

    g_assert_true(!state || lsm_virtual_restore(chip, state, NULL));

    gboolean ok = lsm_burn(&link, plan, &(LsmBurnConsent){plan->token, TRUE}, NULL, NULL, &result, &error);
    g_autofree char *complaint = lsm_virtual_take_complaint(chip);
    g_assert_true(ok == !error);
    g_assert_nonnull(result.detail);
    if (!fixture->burnt)
        fixture->burnt = lsm_virtual_save(chip);
    return (Attempt){ok,
                     result.verdict,
                     *lsm_virtual_otp(chip),
                     lsm_virtual_firings(chip),
                     watcher->seen,
                     complaint && strstr(complaint, "being programmed"),
                     watcher->supply_on};
}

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
        otp->options[0] = project->options.spare_vcom ? 0x80 : 0;
        otp->vcom[project->options.spare_vcom] = project->panel.vcom == LSM_UNSET ? 0x3C : 0x50;
    }
}

static gboolean same(const LsmVirtualOtp *a, const LsmVirtualOtp *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

static void set_up(Fixture *fixture, gconstpointer data)
{
    const Case *test = data;
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_auto(GStrv) settings = g_strsplit_set(test->settings, " =", -1);
    g_autoptr(GError) error = NULL;

    fixture->project = strchr(test->source, '-') ? lsm_preset_open(test->source, NULL)
                                                 : lsm_project_new_named(test->source, NULL);
    for (char **pair = settings; *pair; pair += 2) {
        lsm_project_set(fixture->project, NULL, pair[0], pair[1], &error);
        g_assert_no_error(error);
    }
    fixture->plan = lsm_burn_plan(&(LsmBurnRequest){fixture->project, test->kind}, findings, &error);
    g_assert_no_error(error);
    expect_otp(fixture, test);
    fixture->lines = g_ptr_array_new_with_free_func(g_free);

    Attempt good = attempt(fixture, "none", 1, NULL, &(Watcher){.lines = fixture->lines});
    g_assert_true(good.ok && same(&good.otp, &fixture->wanted));
    g_assert_cmpint(good.verdict, ==,
                    fixture->project->gamma ? LSM_VERDICT_NOT_VERIFIABLE : LSM_VERDICT_VERIFIED);
    fixture->firings = good.firings;
}

static void tear_down(Fixture *fixture, gconstpointer data)
{
    lsm_project_free(fixture->project);
    lsm_burn_plan_free(fixture->plan);
    g_ptr_array_unref(fixture->lines);
    g_bytes_unref(fixture->burnt);
}

/* Whether each part of the OTP is either blank or as wanted. */
static gboolean holds_nothing_wrong(const LsmVirtualOtp *otp, const LsmVirtualOtp *wanted)
{
    LsmVirtualOtp choice_only = {.options = {wanted->options[0]}};

    return same(otp, wanted) || same(otp, &(LsmVirtualOtp){0}) || same(otp, &choice_only);
}

static const char *line_at(const Fixture *fixture, guint step)
{
    return step <= fixture->lines->len ? g_ptr_array_index(fixture->lines, step - 1) : "";
}

/* What no chip lets anyone read before the firing: the address counter that the datasheet sets last, and a
 * TFT's registers. docs/burning.md names these. */
static gboolean is_beyond_checking(const Fixture *fixture, const char *fault, guint at)
{
    gboolean flip = g_str_equal(fault, "flip");

    if (fixture->project->chip)
        return flip && g_str_equal(line_at(fixture, at + 2), "cmd 30");
    if (flip && g_str_equal(line_at(fixture, at + 1), "cmd 28 00 0a"))
        return TRUE;
    return (flip || g_str_equal(fault, "drop")) && g_str_has_prefix(line_at(fixture, at), "cmd 1f") &&
           g_str_equal(line_at(fixture, at + 2), "cmd 28 00 0a");
}

static void test_faults(Fixture *fixture, gconstpointer data)
{
    static const char *const faults[] = {"absent",     "unplug", "stuck-busy", "no-busy",
                                         "short-read", "flip",   "drop",       "brownout"};
    guint stopped = 0;

    for (gsize f = 0; f < G_N_ELEMENTS(faults); f++) {
        for (guint at = 1; at <= fixture->lines->len; at++) {
            Attempt run = attempt(fixture, faults[f], at, NULL, &(Watcher){0});
            gboolean safe =
                holds_nothing_wrong(&run.otp, &fixture->wanted) || is_beyond_checking(fixture, faults[f], at);
            gboolean honest = (run.verdict != LSM_VERDICT_VERIFIED || same(&run.otp, &fixture->wanted)) &&
                              (run.verdict != LSM_VERDICT_NOT_FIRED || !run.firings) &&
                              (!run.ok || run.verdict == LSM_VERDICT_VERIFIED || fixture->project->gamma);
            gboolean orderly = run.firings <= fixture->firings && !run.supply_on && !run.disturbed;

            if (!safe || !honest || !orderly)
                g_test_fail_printf("%s at %u (%s): safe %d, honest %d, orderly %d", faults[f], at,
                                   line_at(fixture, at), safe, honest, orderly);
            stopped += !run.ok;
        }
    }
    g_test_message("%zu faults, of which %u stopped the burn", G_N_ELEMENTS(faults) * fixture->lines->len,
                   stopped);
    g_assert_cmpuint(stopped, >, fixture->lines->len);
}

/* A chip that has been burnt is never fired again, whatever goes wrong while it is asked. */
static void test_not_blank(Fixture *fixture, gconstpointer data)
{
    static const char *const faults[] = {"flip", "drop", "brownout"};

    for (gsize f = 0; f < G_N_ELEMENTS(faults); f++) {
        for (guint at = 1; at <= fixture->plan->before->steps->len; at++) {
            Attempt run = attempt(fixture, faults[f], at, fixture->burnt, &(Watcher){0});

            g_assert_false(run.ok);
            g_assert_cmpuint(run.firings, ==, 0);
        }
    }
}

static void test_weak_chips(Fixture *fixture, gconstpointer data)
{
    Attempt weak = attempt(fixture, "weak-otp", 1, NULL, &(Watcher){0});
    Attempt unpowered = attempt(fixture, "no-supply", 1, NULL, &(Watcher){0});

    g_assert_false(weak.ok || unpowered.ok);
    g_assert_cmpint(weak.verdict, ==, LSM_VERDICT_FAILED);
    g_assert_cmpint(unpowered.verdict, ==, LSM_VERDICT_FAILED);
}

/* Before the firing it leaves the chip untouched, and from then on it changes nothing. */
static void test_cancel(Fixture *fixture, gconstpointer data)
{
    guint steps = attempt(fixture, "none", 1, NULL, &(Watcher){0}).steps, untouched = 0;

    for (guint at = 1; at <= steps; at++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        Attempt run = attempt(fixture, "none", 1, NULL, &(Watcher){cancellable, at});

        g_assert_false(run.supply_on || run.disturbed);
        g_assert_cmpuint(run.firings, ==, run.ok ? fixture->firings : 0);
        g_assert_true(same(&run.otp, run.ok ? &fixture->wanted : &(LsmVirtualOtp){0}));
        untouched += !run.ok;
        g_assert_true(run.ok || untouched == at);
    }
    g_assert_cmpuint(untouched, >, fixture->plan->before->steps->len);
    g_assert_cmpuint(untouched, <, steps);
}

/* The runner itself, whatever built the sequence. */
static void test_only_a_burn_fires(Fixture *fixture, gconstpointer data)
{
    LsmTarget target = lsm_controller_target(fixture->plan->chip);
    g_autoptr(LsmBridge) bridge = lsm_bridge_open("virtual", &target, NULL);
    g_autoptr(LsmSequence) unasked = lsm_sequence_new();
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < fixture->plan->flow->steps->len; i++) {
        if (lsm_sequence_step(fixture->plan->flow, i)->kind != LSM_STEP_ASK)
            lsm_sequence_add_copy(unasked, lsm_sequence_step(fixture->plan->flow, i));
    }
    g_assert_false(lsm_link_play(&(LsmLink){fixture->plan->chip, bridge}, unasked, NULL, &error));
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
