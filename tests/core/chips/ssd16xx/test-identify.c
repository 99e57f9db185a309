/* Telling the e-paper chips apart, on a virtual chip that may be another than the link's. */
#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/connect/bridges.h"
#include "core/connect/chips.h"
#include "core/device/identify.h"
#include "core/device/virtual/bridge.h"

#include <string.h>

/* The payload of command 0x32 in each datasheet. */
static const struct {
    const char *name;
    guint lut_size;
} chips[] = {{"ssd1675a", 70}, {"ssd1619a", 70}, {"ssd1675b", 100}, {"ssd1677", 105},
             {"ssd1680", 153}, {"ssd1681", 153}, {"ssd1683", 227}};

static gboolean confirm(const char *expected, const char *spec, LsmIdentity *identity, GError **error)
{
    LsmController chip;
    g_assert_true(lsm_controller_find(expected, &chip, NULL));

    LsmTarget target = lsm_controller_target(chip);
    g_autoptr(LsmBridge) bridge = lsm_bridge_open(spec, &target, NULL);
    g_assert_nonnull(bridge);
    return lsm_confirm_chip(&(LsmLink){.chip = chip, .bridge = bridge}, identity, error);
}

static void test_every_pair(void)
{
    for (gsize expected = 0; expected < G_N_ELEMENTS(chips); expected++) {
        for (gsize real = 0; real < G_N_ELEMENTS(chips); real++) {
            g_autofree char *spec = g_strconcat("virtual:chip=", chips[real].name, NULL);
            g_autoptr(GError) error = NULL;
            LsmIdentity identity;
            gboolean alike = chips[expected].lut_size == chips[real].lut_size;

            g_assert_cmpint(confirm(chips[expected].name, spec, &identity, &error), ==, alike);
            g_assert_cmpuint(identity.length, ==, chips[real].lut_size);
            g_assert_cmpint(identity.verdict, ==, alike ? LSM_IDENTITY_MATCH : LSM_IDENTITY_MISMATCH);
            if (alike)
                continue;
            g_assert_error(error, LSM_ERROR, LSM_ERROR_REFUSED);
            g_assert_nonnull(strstr(error->message, lsm_epd_chip_find(chips[real].name)->title));
        }
    }
}

static void test_no_answer_is_unclear(void)
{
    LsmIdentity identity;

    g_assert_true(confirm("ssd1680", "virtual:chip=ssd1675a,fault=hidden-lut", &identity, NULL));
    g_assert_cmpint(identity.verdict, ==, LSM_IDENTITY_UNCLEAR);
    g_assert_true(confirm("ssd1298", "virtual", &identity, NULL));
    g_assert_cmpint(identity.verdict, ==, LSM_IDENTITY_UNASKED);
}

static void test_a_bad_wire_is_never_a_mismatch(void)
{
    static const char *const faults[] = {"flip", "drop", "brownout"};
    guint unclear = 0;

    for (gsize fault = 0; fault < G_N_ELEMENTS(faults); fault++) {
        for (guint at = 1; at <= 8; at++) {
            g_autofree char *spec = g_strdup_printf("virtual:strict=no,fault=%s,at=%u", faults[fault], at);
            LsmIdentity identity;

            g_assert_true(confirm("ssd1680", spec, &identity, NULL));
            unclear += identity.verdict == LSM_IDENTITY_UNCLEAR;
        }
    }
    g_assert_cmpuint(unclear, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/identify/every-pair", test_every_pair);
    g_test_add_func("/identify/no-answer-is-unclear", test_no_answer_is_unclear);
    g_test_add_func("/identify/a-bad-wire-is-never-a-mismatch", test_a_bad_wire_is_never_a_mismatch);
    return g_test_run();
}
