/* Puts a made-up family through the shared gamma code, which must work for it without knowing it. The
 * expected figures are worked by hand from the rules at the top of made-up-family.c. */
#include "app/plot/gamma/charts.h"
#include "core/base/difference.h"
#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/gamma/check.h"
#include "core/gamma/diff.h"
#include "core/gamma/fit.h"
#include "core/gamma/keys.h"
#include "formats/export.h"
#include "formats/gamma/tables.h"
#include "formats/project/gamma-xml.h"
#include "tests/core/gamma/designs.h"
#include "tests/core/gamma/made-up-family.h"

#include <string.h>

#define assert_near(a, b) g_assert_cmpfloat_with_epsilon(a, b, 1e-9)

static LsmGamma *design(const char *settings)
{
    LsmGamma *gamma = lsm_gamma_new(&lsm_made_up_chip);
    lsm_test_gamma_set(gamma, settings);
    return gamma;
}

static void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        g_error("“%s” is not in:\n%s", part, text);
}

static void test_registers(void)
{
    g_autoptr(LsmGamma) gamma = design("A0=0x3f,06,8 midn=2 vspan=4.8 lock=a1,span");
    g_autofree char *text = lsm_tft_value_format(&gamma->chip->registers[1], &gamma->values[1]);
    g_autofree char *fields = lsm_gamma_describe_fields(gamma, 0),
                    *power = lsm_gamma_describe_fields(gamma, 2);
    g_autofree char *locks = lsm_gamma_get(gamma, "lock");
    g_assert_cmpstr(text, ==, "00 02 10");
    g_assert_cmpstr(fields, ==, "TOPP = 3, MIDP = 6, BOTP = 8");
    g_assert_cmpstr(power, ==, "BLACK = 0, SPAN = 8");
    g_assert_cmpstr(locks, ==, "topn,midn,botn,span");

    g_assert_true(lsm_gamma_write(gamma, 0xB1, (const guint8[]){5}, 1));
    g_assert_false(lsm_gamma_write(gamma, 0xB1, (const guint8[]){6, 6}, 2));
    g_assert_cmpuint(lsm_gamma_word(gamma, 3), ==, 5);

    static const struct {
        const char *key, *value, *message;
    } refused[] = {
        {.key = "a0", .value = "01 02", .message = "A0 takes 3 bytes, not 2"},
        {.key = "a0", .value = "01 02 03 04", .message = "A0 takes 3 bytes, not 4"},
        {.key = "a0", .value = "01 02 100", .message = "“100” is not a byte"},
        {.key = "b0", .value = "0x100", .message = "255"},
        {.key = "vspan", .value = "4.44", .message = "the nearest is 4.4 V"},
        {.key = "vci", .value = "3.5", .message = "between 2.4 and 3.3"},
        {.key = "otp", .value = "1", .message = "a0, topp…botn, span, shift, black, vspan, target"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(LsmGamma) copy = lsm_gamma_copy(gamma);
        g_autoptr(GError) error = NULL;
        g_assert_false(lsm_gamma_set(copy, refused[i].key, refused[i].value, &error));
        assert_contains(error->message, refused[i].message);
        g_assert_true(lsm_gamma_equal(copy, gamma));
    }
}

static void test_crystal(void)
{
    /* V0 is ±4 V, V32 is ±2.5 V and V63 is ±1 V, and VCOM stays at −0.2 V. */
    g_autoptr(LsmGamma) gamma = design("shift=4 feedthrough=0.5");
    LsmResponse response;
    lsm_gamma_respond(gamma, &response);
    assert_near(response.source[LSM_NEGATIVE][32], -2.5);
    assert_near(response.crystal[LSM_POSITIVE][0], 4.2);
    assert_near(response.crystal[LSM_NEGATIVE][0], 3.8);
    assert_near(response.drive[63], 1);
    assert_near(response.dc_middle, -0.3);
    assert_near(response.dc_spread, 0);
    g_assert_true(response.curve->normally_white);

    lsm_test_gamma_set(gamma, "shift=trim black=1");
    lsm_gamma_respond(gamma, &response);
    assert_near(response.dc_middle, 0);
    assert_near(response.drive[63], 4);
    g_assert_false(response.curve->normally_white);

    /* The chart must make room for the negative ladder, which is below ground. */
    LsmGammaView view = {.gamma = gamma, .now = &response, .grey = -1};
    g_assert_cmpfloat(lsm_chart_axes(LSM_CHART_VOLTAGES, &view, 600, 400).y_min, <, -4);
    g_autofree char *tap = lsm_tap_describe(&view, (LsmTap){.polarity = LSM_NEGATIVE, .index = 1});
    g_assert_cmpstr(tap, ==, "V32 = −2.5 V · MIDN = 4");
}

static void assert_found(const char *settings, const char *wanted)
{
    g_autoptr(LsmGamma) gamma = design(settings);
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GString) text = g_string_new(NULL);
    lsm_gamma_check(gamma, findings);
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];
        if (finding->severity > LSM_SEVERITY_NOTE)
            g_string_append_printf(text, "%s: %s (%s)\n", finding->rule, finding->message,
                                   finding->advice ? finding->advice : "");
    }
    if (wanted)
        assert_contains(text->str, wanted);
    else
        g_assert_cmpstr(text->str, ==, "");
}

static void test_checks(void)
{
    assert_found("", NULL);
    assert_found("span=15", "span-limit");
    assert_found("midn=10", "greys-inverted: V0 to V32 of the negative ladder run backwards, by 750 mV");
    assert_found("black=1 curve=normally-white",
                 "BLACK = 1 shows a normally white panel a negative picture (set black=0)");
    assert_found("feedthrough=0.5", "(set shift=10)");
}

static void test_fit_from_csv(void)
{
    g_autoptr(LsmGamma) wanted = design("topp=3 midp=6 botp=9");
    g_autoptr(LsmGamma) gamma = design("");
    for (guint field = 0; field < 3; field++)
        lsm_gamma_mirror_field(wanted, field);
    LsmLevels levels, target;
    lsm_gamma_levels(wanted, &levels);
    g_autoptr(GBytes) csv = lsm_levels_write(&levels);
    g_autoptr(LsmInput) input = lsm_input_new("v.csv", csv);
    g_assert_false(lsm_levels_read(input, lsm_tft_chip_find("ssd1298"), &target, NULL));
    g_assert_true(lsm_levels_read(input, gamma->chip, &target, NULL));
    g_assert_true(lsm_gamma_fit_volts(gamma, &target, 0, NULL));
    g_assert_cmpmem(gamma->values[1].bytes, 3, "\x30\x06\x09", 3);

    g_autoptr(GError) error = NULL;
    g_assert_null(lsm_gamma_retarget(gamma, lsm_tft_chip_find("ssd1298"), NULL, &error));
    g_assert_error(error, LSM_ERROR, LSM_ERROR_REFUSED);
}

static void assert_differ(const LsmGamma *a, const LsmGamma *b, const char *wanted)
{
    g_autoptr(GPtrArray) differences = lsm_differences_new();
    g_autoptr(GString) text = g_string_new(NULL);
    lsm_gamma_diff(a, b, differences);
    for (guint i = 0; i < differences->len; i++) {
        g_autofree char *line = lsm_difference_describe(differences->pdata[i]);
        g_string_append_printf(text, "%s\n", line);
    }
    assert_contains(text->str, wanted);
}

static void test_diff(void)
{
    g_autoptr(LsmGamma) before = design("");
    g_autoptr(LsmGamma) after = design("span=2 c0=1,2,3,4");
    g_autoptr(LsmGamma) other = lsm_test_gamma("ssd1298", "");
    assert_differ(before, after,
                  "SPAN (B0): 0 → 2\nother bits of C0: 00 00 00 00 → 01 02 03 04\nVSPAN 4 → 4.2 V\n");
    assert_differ(before, other, "MIDP (A0): 4 → none");
    assert_differ(before, other, "VRH (R0D): none → 9");
}

static void test_project_element(void)
{
    g_autoptr(LsmGamma) gamma = design("a0=3f,86,08 b0=0xC1 c0=1,2,3,4 lock=negative target=2.4");
    g_autoptr(LsmGamma) again = design("");
    xmlDoc *document = xmlNewDoc(BAD_CAST "1.0");
    xmlNode *root = xmlNewNode(NULL, BAD_CAST "project");
    xmlDocSetRootElement(document, root);
    lsm_gamma_write_xml(gamma, root);
    g_assert_true(lsm_gamma_read_xml(again, root, NULL));
    g_assert_true(lsm_gamma_equal(again, gamma));
    xmlFreeDoc(document);
}

static GBytes *export_as(const LsmProject *project, const char *format)
{
    return lsm_export(&(LsmExportRequest){.project = project, .what = "gamma", .format = format}, NULL, NULL);
}

static void test_exports(void)
{
    g_autoptr(LsmProject) project = lsm_project_new_gamma(design("a0=30,06,08 shift=4"));
    g_autoptr(GBytes) bytes = export_as(project, "bin");
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), "\x30\x06\x08\x00\x04\x10", 6);
    g_assert_null(export_as(project, "fbtft"));

    g_autoptr(GBytes) source = export_as(project, "c");
    g_autofree char *text = g_strndup(g_bytes_get_data(source, NULL), g_bytes_get_size(source));
    assert_contains(text, "For VSPAN 4 V, VCOM -0.2 V and BLACK = 0.");
    assert_contains(
        text,
        "const uint8_t xy100_gamma[10] = {\n    0xA0, 3,  /* Positive ladder */\n    0x30, 0x06, 0x08,\n");
    assert_contains(text, "const uint8_t xy100_gamma_power[3] = {\n    0xB1, 1,  /* VCOM */\n    0x04,\n};");
}

static void assert_rows_are_sound(const LsmTftChip *chip)
{
    g_assert_cmpuint(chip->n_registers, <=, LSM_TFT_MAX_REGISTERS);
    g_assert_cmpuint(chip->n_fields, <=, LSM_TFT_MAX_FIELDS);
    for (guint slot = 0; slot < chip->n_registers; slot++) {
        const LsmTftRegister *reg = &chip->registers[slot];
        g_assert_cmpuint(reg->size, <=, reg->form == LSM_REGISTER_WORD ? 2 : LSM_TFT_MAX_REGISTER_SIZE);
        g_assert_cmpint(lsm_tft_slot(chip, reg->address), ==, slot);
        g_assert_true(slot == 0 || !reg->is_gamma || chip->registers[slot - 1].is_gamma);
    }
    LsmTftValue used[LSM_TFT_MAX_REGISTERS] = {0};
    for (guint i = 0; i < chip->n_fields; i++) {
        const LsmTftField *field = &chip->fields[i];
        guint mask = lsm_tft_field_max(chip, i) << field->shift;
        g_assert_cmpuint(field->slot, <, chip->n_registers);
        g_assert_cmpuint(field->byte, <, chip->registers[field->slot].size);
        g_assert_cmpuint(mask, <=, G_MAXUINT8);
        g_assert_cmpuint(used[field->slot].bytes[field->byte] & mask, ==, 0);
        used[field->slot].bytes[field->byte] |= mask;
    }
}

/* Every chip's tables must fit the design, and no two of its fields may overlap. */
static void test_rows(void)
{
    gsize count = 0;
    const LsmTftChip *const *chips = lsm_tft_chips(&count);
    for (gsize i = 0; i < count; i++)
        assert_rows_are_sound(chips[i]);
    assert_rows_are_sound(&lsm_made_up_chip);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/family/registers", test_registers);
    g_test_add_func("/family/crystal", test_crystal);
    g_test_add_func("/family/checks", test_checks);
    g_test_add_func("/family/fit-from-csv", test_fit_from_csv);
    g_test_add_func("/family/diff", test_diff);
    g_test_add_func("/family/project-element", test_project_element);
    g_test_add_func("/family/exports", test_exports);
    g_test_add_func("/family/rows", test_rows);
    return g_test_run();
}
