/* The virtual controller at its pins. Bytes and expectations are the datasheets'. */
#include "core/connect/virtual.h"
#include "core/device/virtual/controller.h"
#include "tests/support/support.h"

#include <string.h>

#define SECOND G_USEC_PER_SEC

/* "44 00 13; 4e 00": commands with their data. "wait" lets BUSY end. */
static void play(LsmVirtual *chip, const char *script)
{
    g_auto(GStrv) steps = g_strsplit(script, ";", -1);

    for (char **step = steps; *step; step++) {
        if (g_str_equal(g_strstrip(*step), "wait")) {
            lsm_virtual_advance(chip, 60 * SECOND);
            continue;
        }

        g_autoptr(GByteArray) bytes = lsm_test_hex(*step);
        for (guint i = 0; i < bytes->len; i++)
            lsm_virtual_write(chip, i > 0, bytes->data[i]);
    }
}

static void write_bytes(LsmVirtual *chip, guint8 code, const guint8 *bytes, gsize size)
{
    lsm_virtual_write(chip, FALSE, code);
    for (gsize i = 0; i < size; i++)
        lsm_virtual_write(chip, TRUE, bytes[i]);
}

static void expect(LsmVirtual *chip, const char *hex)
{
    g_autoptr(GByteArray) bytes = lsm_test_hex(hex);

    for (guint i = 0; i < bytes->len; i++) {
        guint8 byte = lsm_virtual_read(chip);

        g_assert_cmphex(byte, ==, bytes->data[i]);
    }
}

/* NULL for none. */
static void expect_complaint(LsmVirtual *chip, const char *part)
{
    g_autofree char *complaint = lsm_virtual_take_complaint(chip);

    if (!part || !complaint || !strstr(complaint, part))
        g_assert_cmpstr(complaint, ==, part);
}

static void test_entry_modes(void)
{
    /* Section 8.3: six bytes into a window two wide and three high, from the corner that the mode starts at.
     */
    static const char *const cases[][3] = {
        {"11 03; 44 00 01; 45 00 00 02 00", "4e 00; 4f 00 00", "01 02 03 04 05 06"},
        {"11 02; 44 01 00; 45 00 00 02 00", "4e 01; 4f 00 00", "02 01 04 03 06 05"},
        {"11 01; 44 00 01; 45 02 00 00 00", "4e 00; 4f 02 00", "05 06 03 04 01 02"},
        {"11 00; 44 01 00; 45 02 00 00 00", "4e 01; 4f 02 00", "06 05 04 03 02 01"},
        {"11 07; 44 00 01; 45 00 00 02 00", "4e 00; 4f 00 00", "01 04 02 05 03 06"},
        {"11 06; 44 01 00; 45 00 00 02 00", "4e 01; 4f 00 00", "04 01 05 02 06 03"},
        {"11 05; 44 00 01; 45 02 00 00 00", "4e 00; 4f 02 00", "03 06 02 05 01 04"},
        {"11 04; 44 01 00; 45 02 00 00 00", "4e 01; 4f 02 00", "06 03 05 02 04 01"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LsmVirtual) chip = lsm_virtual_new("ssd1680", NULL);

        play(chip, cases[i][0]);
        play(chip, cases[i][1]);
        play(chip, "26 01 02 03 04 05 06; 11 03; 44 00 01; 45 00 00 02 00; 4e 00; 4f 00 00; 41 01; 27");
        lsm_virtual_read(chip);
        expect(chip, cases[i][2]);
        play(chip, "41 00; 27");
        lsm_virtual_read(chip);
        expect(chip, "00 00");
        expect_complaint(chip, NULL);
    }
}

static void test_x_in_pixels(void)
{
    g_autoptr(LsmVirtual) chip = lsm_virtual_new("ssd1677", NULL);

    /* The last 16 of its 960 sources, so the third byte starts the next row. */
    play(chip, "44 b0 03 bf 03; 4e b0 03; 4f 00 00; 24 11 22 33; 4e b0 03; 4f 01 00; 27");
    lsm_virtual_read(chip);
    expect(chip, "33");
    expect_complaint(chip, NULL);
}

static void test_complaints(void)
{
    static const char *const cases[][3] = {
        {"ssd1680", "74 54", "not in the SSD1680's command table"},
        {"ssd1675a", "3f 22", "not in the SSD1675A's command table"},
        {"ssd1680", "17 30", "not in the SSD1680's command table"},
        {"ssd1680", "04 41 a8; 7f", "got 2 of its 3 bytes"},
        {"ssd1680", "32 00 00; 7f", "got 2 of its 153 bytes"},
        {"ssd1683", "1a 19 00", "takes only 1"},
        {"ssd1677", "44 00 13; 7f", "got 2 of its 4 bytes"},
        {"ssd1680", "12; 11 03", "while BUSY was high"},
        {"ssd1680", "10 01; wait; 12", "deep sleep"},
        {"ssd1681", "01 27 01 00", "cannot scan 296 gates"},
        {"ssd1675a", "44 00 15; 24 00", "outside RAM"},
        {"ssd1680", "22 c7; 20", "no LUT"},
        {"ssd1680", "22 f7; 20", "no OTP slot"},
        {"ssd1675a", "22 c7; 20", "74 54"},
        {"ssd1680", "22 80; 20; wait; 28", "analog"},
        {"ssd1680", "30", "needs the clock"},
        {"ssd1680", "22 80; 20; wait; 2a", "without a programming supply"},
        {"ssd1298", "38 00 00", "no register R38"},
        {"ssd1283a", "3a 00 00", "no register R3A"},
        {"ssd1298", "30 07; 31 00 00", "half a word"},
        {"ssd1298", "22 00 00", "sleep mode"},
        {"ssd1298", "28 00 0a", "without R00"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LsmVirtual) chip = lsm_virtual_new(cases[i][0], NULL);

        play(chip, cases[i][1]);
        expect_complaint(chip, cases[i][2]);
    }
}

static void test_temperature_register(void)
{
    g_autoptr(LsmVirtual) chip = lsm_virtual_new("ssd1680", NULL);

    /* Table 6-7: −54.875 °C is C92. */
    lsm_virtual_set_temperature(chip, -54.875);
    play(chip, "1b");
    expect(chip, "7f f0");
    play(chip, "18 80; 22 b1; 20; wait; 1b");
    expect(chip, "c9 20");
}

/* An SSD1675A with the ranges of its figure 6-9, and a ninth, in mode 1 too, inside the fifth. Slot n drives
 * 10 × (n + 1) frames at 50 Hz. */
static LsmVirtual *programmed_chip(void)
{
    static const guint limits[][2] = {{0x800, 0x050}, {0x050, 0x0A0}, {0x0A0, 0x0F0},
                                      {0x0F0, 0x140}, {0x140, 0x190}, {0x190, 0x1E0},
                                      {0x1E0, 0x230}, {0x230, 0x7FF}, {0x140, 0x150}};
    LsmVirtual *chip = lsm_virtual_new("ssd1675a", NULL);
    guint8 image[1975] = {0};

    for (gsize slot = 0; slot < G_N_ELEMENTS(limits); slot++) {
        guint low = limits[slot][0], high = limits[slot][1];

        image[76 * slot] = 0x40;
        image[76 * slot + 35] = 10 * (slot + 1);
        memcpy(image + 76 * slot + 70, (guint8[]){0x15, 0x41, 0xA8, 0x32, 0x30, 0x0A}, 6);
        memcpy(image + 1900 + 3 * slot, (guint8[]){low & 0xFF, (high & 15) << 4 | low >> 8, high >> 4}, 3);
    }
    lsm_virtual_supply(chip, TRUE);
    play(chip, "74 54; 7e 3b; 22 80; 20; wait");
    write_bytes(chip, 0x24, image, sizeof image);
    play(chip, "4e 00; 4f 00 00; 30; wait");
    lsm_virtual_supply(chip, FALSE);
    return chip;
}

static guint busy_ms(LsmVirtual *chip)
{
    guint ms = 0;

    for (; lsm_virtual_busy(chip); ms++)
        lsm_virtual_advance(chip, 1000);
    return ms;
}

static void test_temperature_search(void)
{
    static const struct {
        double celsius;
        guint slot;
    } cases[] = {{5, 0}, {23, 4}, {36, 7}, {5.0625, 1}, {-40, 0}, {20.5, 8}};
    g_autoptr(LsmVirtual) chip = programmed_chip();

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        double ms = 200.0 * (cases[i].slot + 1);

        lsm_virtual_set_temperature(chip, cases[i].celsius);
        play(chip, "18 80; 22 f0; 20; wait; 22 04; 20");
        g_assert_cmpfloat_with_epsilon(busy_ms(chip), ms, ms / 100 + 1);
    }
    expect_complaint(chip, NULL);
    play(chip, "22 ff; 20");
    expect_complaint(chip, "no OTP slot has this temperature and mode");
}

static void test_reload_discards_a_custom_lut(void)
{
    g_autoptr(LsmVirtual) chip = programmed_chip();
    guint8 lut[70] = {0x80};

    write_bytes(chip, 0x32, lut, sizeof lut);
    play(chip, "1a 17 00; 22 c7; 20; wait; 33");
    expect(chip, "80");
    play(chip, "22 d7; 20; wait; 33");
    expect(chip, "40");
    expect_complaint(chip, NULL);
}

static void test_otp_is_one_way(void)
{
    g_autoptr(LsmVirtual) chip = lsm_virtual_new("ssd1680", NULL);

    lsm_virtual_supply(chip, TRUE);
    play(chip, "22 80; 20; wait; 2c 30; 2a; wait; 2c 0c; 2a; wait; 2c 00; 2a; wait; 12; wait; 2d");
    expect(chip, "00 3c");
    expect_complaint(chip, NULL);
    play(chip, "22 80; 20; wait; 2a");
    lsm_virtual_reset(chip, TRUE);
    expect_complaint(chip, "while the OTP was being programmed");
}

static void test_state(void)
{
    g_autoptr(LsmVirtual) chip = programmed_chip();
    g_autoptr(LsmVirtual) same = lsm_virtual_new("ssd1675a", NULL);
    g_autoptr(LsmVirtual) other = lsm_virtual_new("ssd1619a", NULL);
    g_autoptr(GBytes) state = lsm_virtual_save(chip);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(state, 0, g_bytes_get_size(state) - 100);

    g_assert_false(lsm_virtual_restore(other, state, NULL));
    g_assert_false(lsm_virtual_restore(same, cut, NULL));
    g_assert_cmpuint(lsm_virtual_otp(same)->image[0], ==, 0);
    g_assert_true(lsm_virtual_restore(same, state, NULL));
    g_assert_cmpmem(lsm_virtual_otp(same), sizeof(LsmVirtualOtp), lsm_virtual_otp(chip),
                    sizeof(LsmVirtualOtp));
}

static void test_tft_ram(void)
{
    g_autoptr(LsmVirtual) chip = lsm_virtual_new("ssd1298", NULL);

    /* In 65k colours, into a window of two by two from (4, 8): the third pixel is at (4, 9). */
    play(chip, "10 00 00; 44 05 04; 45 00 08; 46 00 09; 4e 00 04; 4f 00 08; 22 00 00 00 00 f8 1f 07 e0");
    play(chip, "4e 00 04; 4f 00 09; 22");
    lsm_virtual_read(chip);
    expect(chip, "fc 00 fc");
    play(chip, "4e 00 05; 22");
    lsm_virtual_read(chip);
    expect(chip, "00 fc 00");
    play(chip, "00");
    expect(chip, "99 99");
    expect_complaint(chip, NULL);
}

static void test_tft_otp(void)
{
    /* The SSD1283A's section 21, examples 1 to 3. */
    static const struct {
        const char *registers;
        guint8 bits;
    } cases[] = {{"1e 00 b0", 0x06}, {"1f 00 30; 1e 00 b0", 0x00}, {"1f 00 30; 1e 00 b1", 0x01}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LsmVirtual) chip = lsm_virtual_new("ssd1283a", NULL);

        lsm_virtual_supply(chip, TRUE);
        play(chip, "00 00 01; 28 00 06; 29 80 c0");
        play(chip, cases[i].registers);
        play(chip, "28 00 0a; wait");
        expect_complaint(chip, NULL);
        play(chip, "28 00 06; 1e 00 8f; 28 00 0a");
        expect_complaint(chip, "a second time");
        g_assert_cmphex(lsm_virtual_otp(chip)->vcom[0], ==, cases[i].bits);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/virtual/entry-modes", test_entry_modes);
    g_test_add_func("/virtual/x-in-pixels", test_x_in_pixels);
    g_test_add_func("/virtual/complaints", test_complaints);
    g_test_add_func("/virtual/temperature-register", test_temperature_register);
    g_test_add_func("/virtual/temperature-search", test_temperature_search);
    g_test_add_func("/virtual/reload-discards-a-custom-lut", test_reload_discards_a_custom_lut);
    g_test_add_func("/virtual/otp-is-one-way", test_otp_is_one_way);
    g_test_add_func("/virtual/state", test_state);
    g_test_add_func("/virtual/tft-ram", test_tft_ram);
    g_test_add_func("/virtual/tft-otp", test_tft_otp);
    return g_test_run();
}
