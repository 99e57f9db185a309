/* Tries each rule on an SSD12xx design that breaks it, and on one that does not. */
#include "core/gamma/check.h"
#include "core/gamma/curve.h"
#include "tests/core/gamma/designs.h"

/* Symmetric, and within every limit. */
#define LADDERS                                                                                              \
    "r30=0x0203 r31=0x0207 r32=0x0400 r33=0x0006 r34=0x0703 r35=0x0005 r36=0x0405 r37=0x0600 rev=1 notp=1 "

static LsmGamma *sound_design(const char *chip)
{
    return lsm_test_gamma(chip, g_str_equal(chip, "ssd1298")
                                    ? LADDERS "r3a=0x1300 r3b=0x0109 vrc=4 vrh=12 vdv=10 vcm=37"
                                    : LADDERS "r38=0x1000 r39=0x010F vrh=10 vdv=13 vcm=44 vcmr=54");
}

static void assert_findings(const LsmGamma *gamma, const char *rule, const char *wanted)
{
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GString) found = g_string_new(NULL);
    lsm_gamma_check(gamma, findings);
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];
        if (!rule || g_str_equal(finding->rule, rule))
            g_string_append_printf(found, "%s%s %s", found->len ? ", " : "",
                                   lsm_severity_name(finding->severity), finding->key ? finding->key : "-");
    }
    g_assert_cmpstr(found->str, ==, wanted);
}

static void test_rules(void)
{
    static const struct {
        const char *chip, *settings, *rule, *findings;
    } cases[] = {
        {"ssd1298", "", NULL, ""},
        {"ssd1283a", "", NULL, ""},
        {"ssd1298", "r30=0x0A03", NULL, "warning r30"},
        {"ssd1298", "r3a=0x1310 r0d=0x080C", "reserved-bits", "warning r3a, warning r0d"},
        {"ssd1283a", "r12=0x000A", "reserved-bits", "warning r12"},
        {"ssd1283a", "r12=0x070A r01=0x3FFF", NULL, ""},
        {"ssd1298", "vdv=23 vrc=6", "reserved-code", "error vdv, error vrc"},
        {"ssd1298", "vdv=22 vrc=5", "reserved-code", ""},
        {"ssd1283a", "vrh=7", NULL, "error vrh"},
        {"ssd1283a", "vrh=15", "vlcd63-stopped", "error vrh"},
        {"ssd1298", "vrh=7", "vlcd63-stopped", ""},
        {"ssd1298", "vrh=2", "vlcd63-supply", "error vrh"},
        {"ssd1298", "vrh=2 vrc=5", "vlcd63-supply", ""},
        {"ssd1298", "vrh=13 vrc=0", "vlcd63-supply", "error vrh"},
        {"ssd1298", "vrh=13 vci=2.5", "vlcd63-supply", "error vrh"},
        {"ssd1283a", "vrh=11 vci=2.5", "vlcd63-supply", "error vrh"},
        {"ssd1283a", "vrh=12", "vlcd63-supply", "warning vrh"},
        {"ssd1298", "vdv=21", "vcom-limit", "error vdv"},
        {"ssd1298", "vdv=20", "vcom-limit", ""},
        {"ssd1298", "vrh=14 vcm=61 vdv=19", "vcom-limit", "error vdv, error vcm"},
        {"ssd1298", "vcm=24", "vcom-limit", "warning vcm"},
        {"ssd1298", "vci=3.3", "vcom-limit", "warning vcm"},
        {"ssd1298", "vcm=53", "vcom-limit", "warning vdv"},
        {"ssd1283a", "vdv=19", "vcom-limit", "error vdv"},
        {"ssd1283a", "vcm=6 vci=2.8", "vcom-limit", "warning vcm, error vdv"},
        {"ssd1298", "vcomg=0", NULL, "warning vcomg"},
        {"ssd1298", "vdv=15", NULL, "note vdv"},
        {"ssd1298", "notp=0", "vcm-ignored", "note notp"},
        {"ssd1298", "prp0=0 pkp0=7 pkp1=0 vdv=15", "greys-crushed", "warning prp0"},
        {"ssd1298", "vrh=2 vdv=22", "greys-crushed", "note -"},
        {"ssd1298", "rev=0 curve=normally-white", "greys-inverted", "error rev"},
        {"ssd1298", "rev=0", "greys-inverted", ""},
        {"ssd1298", "vdv=0 r3a=0 r3b=0", "greys-inverted", "warning vdv"},
        {"ssd1298", "pkn5=7", "polarity-asymmetry", "warning -"},
        {"ssd1298", "pkn5=5", "polarity-asymmetry", ""},
        {"ssd1298", "feedthrough=1", "residual-dc", "warning vcm"},
        {"ssd1298", "feedthrough=1.37", NULL, ""},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LsmGamma) gamma = sound_design(cases[i].chip);
        g_test_message("%s %s", cases[i].chip, cases[i].settings);
        lsm_test_gamma_set(gamma, cases[i].settings);
        assert_findings(gamma, cases[i].rule, cases[i].findings);
    }
}

static void test_addresses(void)
{
    g_autoptr(LsmGamma) gamma = lsm_test_gamma("ssd1298", "");
    assert_findings(gamma, "register-unset", "note -, note -");
    lsm_test_gamma_set(gamma, "r30=1");
    assert_findings(gamma, "register-unset", "warning -, note -");
    lsm_gamma_write_word(gamma, 0x38, 0x0302);
    lsm_gamma_write_word(gamma, 0x39, 0x0302);
    assert_findings(gamma, "amplitude-address", "error r3a, error r3b");
    lsm_test_gamma_set(gamma, "r3a=0x0302");
    assert_findings(gamma, "amplitude-address", "error r3b");
}

static void test_own_curve(void)
{
    /* It is white already at 2.4 V, which half the greys lie below. */
    static const LsmCurvePoint points[] = {{2.0, 100}, {2.4, 100}, {3.0, 20}, {4.0, 1}};
    g_autoptr(LsmGamma) gamma = sound_design("ssd1298");
    lsm_gamma_take_curve(gamma, lsm_curve_new(LSM_CURVE_TABLE, points, G_N_ELEMENTS(points), NULL));
    assert_findings(gamma, "greys-crushed", "warning -");
    assert_findings(gamma, "curve-range", "note -");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gamma/check/rules", test_rules);
    g_test_add_func("/gamma/check/addresses", test_addresses);
    g_test_add_func("/gamma/check/own-curve", test_own_curve);
    return g_test_run();
}
