/* Tests the SSD16xx's OTP image and options against the examples in its datasheets. */
#include "core/chips/projects.h"
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/otp-map.h"
#include "core/project/keys.h"
#include "tests/support/support.h"

static void set_all(LsmProject *project, const char *assignments)
{
    g_auto(GStrv) each = g_strsplit(assignments, " ", -1);

    for (guint i = 0; each[i]; i++) {
        g_auto(GStrv) parts = g_strsplit(each[i], "=", 2);
        g_autoptr(GError) error = NULL;
        LsmWaveform *last =
            project->waveforms->len ? project->waveforms->pdata[project->waveforms->len - 1] : NULL;

        lsm_project_set(project, last, parts[0], parts[1], &error);
        g_assert_no_error(error);
    }
}

static int select_at(const LsmProject *project, double celsius, guint mode)
{
    return lsm_otp_select(project, lsm_temperature_sense(project->chip, celsius), mode);
}

/* Section 6.9 of each datasheet. The SSD1675A's last range starts at 35 °C, the others' at 33. */
static void test_worked_examples(void)
{
    static const struct {
        const char *chip, *last, *ranges;
        gsize size;
        int at_34;
    } rows[] = {
        {"ssd1675a", "35:127.9:w",
         "00 08 05 50 00 0a a0 00 0f f0 00 14 40 01 19 90 01 1e e0 01 23 30 f2 7f 00 00 00", 1975, 6},
        {"ssd1680", "33:127.9:w",
         "00 08 05 50 00 0a a0 00 0f f0 00 14 40 01 19 90 01 1e e0 01 23 10 f2 7f 00 00 00", 5832, 7},
        {"ssd1683", "33:127:w", "80 05 05 0a 0a 0f 0f 14 14 19 19 1e 1e 23 21 7f 00 00", 5640, 7},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(LsmProject) project = lsm_project_new_named(rows[i].chip, NULL);
        g_autoptr(GByteArray) ranges = lsm_test_hex(rows[i].ranges);

        set_all(project, "add=w slot0=-128:5:w slot1=5:10:w slot2=10:15:w slot3=15:20:w slot4=20:25:w "
                         "slot5=25:30:w slot6=30:35:w");
        g_assert_true(lsm_project_set(project, NULL, "slot7", rows[i].last, NULL));
        g_autoptr(GBytes) image = lsm_otp_encode(project, NULL);
        const guint8 *bytes = g_bytes_get_data(image, NULL);
        g_assert_cmpuint(g_bytes_get_size(image), ==, rows[i].size);
        g_assert_cmpmem(bytes + project->chip->otp_slots * project->chip->setting_size, ranges->len,
                        ranges->data, ranges->len);
        g_assert_cmpint(select_at(project, 5, 1), ==, 0);
        g_assert_cmpint(select_at(project, 23, 1), ==, 4);
        g_assert_cmpint(select_at(project, 25, 1), ==, 4);
        g_assert_cmpint(select_at(project, 34, 1), ==, rows[i].at_34);
        g_assert_cmpint(select_at(project, 36, 1), ==, 7);
        g_assert_cmpint(select_at(project, -128, 1), ==, -1);
        g_assert_cmpint(select_at(project, 25, 2), ==, -1);
    }
}

/* SSD1675A section 6.10 and SSD1683 Table 6-8. */
static void test_temperature_tables(void)
{
    static const struct {
        const char *chip, *celsius;
        guint code;
    } rows[] = {
        {"ssd1675a", "127", 0x7F0},     {"ssd1675a", "126.875", 0x7EE}, {"ssd1675a", "126.125", 0x7E2},
        {"ssd1675a", "125", 0x7D0},     {"ssd1675a", "25", 0x190},      {"ssd1675a", "0.125", 0x002},
        {"ssd1675a", "0", 0x000},       {"ssd1675a", "-0.125", 0xFFE},  {"ssd1675a", "-25", 0xE70},
        {"ssd1675a", "-54.875", 0xC92}, {"ssd1675a", "-55", 0xC90},     {"ssd1683", "127", 0x7F},
        {"ssd1683", "100", 0x64},       {"ssd1683", "80", 0x50},        {"ssd1683", "75", 0x4B},
        {"ssd1683", "50", 0x32},        {"ssd1683", "25", 0x19},        {"ssd1683", "-1", 0xFF},
        {"ssd1683", "-25", 0xE7},       {"ssd1683", "-55", 0xC9},
    };
    int temperature = 0, zero = 1;

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        const LsmEpdChip *chip = lsm_epd_chip_find(rows[i].chip);
        guint8 bytes[3] = {0};

        g_assert_true(lsm_temperature_parse(chip, rows[i].celsius, &temperature, NULL));
        lsm_ssd16xx_pack_range(chip, temperature, 0, bytes);
        g_assert_cmphex(bytes[0] | bytes[1] << 8, ==, rows[i].code);
        lsm_ssd16xx_unpack_range(chip, bytes, &temperature, &zero);
        g_assert_cmpstr(lsm_temperature_text(temperature).text, ==, rows[i].celsius);
        g_assert_cmpint(zero, ==, 0);
    }
    g_assert_false(lsm_temperature_parse(lsm_epd_chip_find("ssd1683"), "5.5", &temperature, NULL));
    g_assert_false(lsm_temperature_parse(lsm_epd_chip_find("ssd1680"), "5.1", &temperature, NULL));
    g_assert_false(lsm_temperature_parse(lsm_epd_chip_find("ssd1680"), "128", &temperature, NULL));
}

/* Command 0x37 of each datasheet. */
static void test_options(void)
{
    static const char *const rows[][3] = {
        {"ssd1675a", "options.ping-pong-mode1=yes options.version=1234", "80 02 00 00 c0 12 34"},
        {"ssd1680", "options.version=12345678", "80 02 00 00 00 40 12 34 56 78"},
        {"ssd1683", "options.version=text:A", "80 02 00 00 00 40 41 00 00 00"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(LsmProject) project = lsm_project_new_named(rows[i][0], NULL);
        g_autoptr(GByteArray) expected = lsm_test_hex(rows[i][2]);
        guint8 bytes[LSM_MAX_OPTIONS];

        set_all(project,
                "add=a add=b mode=2 slot0=0:50:a slot1=0:50:b options.ping-pong=yes options.spare-vcom=yes");
        set_all(project, rows[i][1]);
        lsm_ssd16xx_encode_options(project, bytes);
        g_assert_cmpmem(bytes, lsm_ssd16xx_chip(project->chip)->options_size, expected->data, expected->len);
        g_assert_cmpint(select_at(project, 20, 1), ==, 0);
        g_assert_cmpint(select_at(project, 20, 2), ==, 1);
    }
}

static void check_random_image(GRand *random, const LsmEpdChip *chip, gboolean with_options)
{
    gsize size = lsm_otp_size(chip);
    g_autofree guint8 *image = g_malloc(size);
    guint8 options[LSM_MAX_OPTIONS], again[LSM_MAX_OPTIONS];

    for (gsize i = 0; i < size; i++)
        image[i] = g_rand_int(random);
    for (gsize i = 0; i < sizeof options; i++)
        options[i] = g_rand_int(random);
    /* A blank slot, and four that are alike. */
    memset(image + chip->setting_size, 0, chip->setting_size);
    for (guint slot = 2; slot < 5; slot++)
        memcpy(image + slot * chip->setting_size, image, chip->setting_size);

    g_autoptr(GBytes) given = g_bytes_new(options, lsm_ssd16xx_chip(chip)->options_size);
    g_autoptr(LsmProject) project = lsm_otp_decode(chip, image, size, with_options ? given : NULL, 0, NULL);
    g_autoptr(GBytes) encoded = lsm_otp_encode(project, NULL);
    g_assert_cmpmem(g_bytes_get_data(encoded, NULL), g_bytes_get_size(encoded), image, size);
    g_assert_cmpint(lsm_project_slot_waveform(project, 0)->mode_guessed, ==,
                    !(with_options && chip->has_mode_bits));
    lsm_ssd16xx_encode_options(project, again);
    if (with_options)
        g_assert_cmpmem(again, lsm_ssd16xx_chip(chip)->options_size, options,
                        lsm_ssd16xx_chip(chip)->options_size);
}

static void test_random_images(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(37);
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);

    for (gsize i = 0; i < 6 * count; i++)
        check_random_image(random, chips[i % count], i >= count);
}

static void test_slots_follow_waveforms(void)
{
    g_autoptr(LsmProject) project = lsm_project_new_named("ssd1680", NULL);

    set_all(project, "add=a add=b slot0=0:10:a slot1=10:20:b slot2=20:30:a name=warm slot1.move=0");
    g_assert_cmpstr(lsm_project_slot(project, 0)->waveform, ==, "warm");
    set_all(project, "remove=a");
    g_assert_cmpuint(project->slots->len, ==, 1);

    g_autoptr(LsmProject) before = lsm_project_copy(project);
    static const char *const refused[][2] = {
        {"slot0", "0:10:nobody"}, {"slot2", "0:10:warm"}, {"slot0.range", "1:x"},
        {"panel.width", "177"},   {"vsh1", "14.9"},       {"g12.repeat", "1"},
        {"g0.repeat", "0"},       {"name", ""},           {"options.version", "123"}};
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_assert_false(lsm_project_set(project, NULL, refused[i][0], refused[i][1], NULL));
        g_assert_true(lsm_project_equal(project, before));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/otp/worked-examples", test_worked_examples);
    g_test_add_func("/otp/temperature-tables", test_temperature_tables);
    g_test_add_func("/otp/options", test_options);
    g_test_add_func("/otp/random-images", test_random_images);
    g_test_add_func("/otp/slots-follow-waveforms", test_slots_follow_waveforms);
    return g_test_run();
}
