#include "core/base/error.h"
#include "core/base/number.h"
#include "formats/bytes/formats.h"
#include "formats/import/readers.h"

#include <string.h>

static LsmInput *input_of(const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

    return lsm_input_new("pasted", bytes);
}

static void assert_reads(const char *text, const char *expected)
{
    g_autoptr(LsmInput) input = input_of(text);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) tables = lsm_formats_read(input, &error);
    gsize size = 0;

    g_test_message("%s", text);
    g_assert_no_error(error);
    g_assert_cmpuint(tables->len, ==, 1);

    const guint8 *bytes = g_bytes_get_data(((LsmTable *)tables->pdata[0])->bytes, &size);
    g_autofree char *got = lsm_hex_string(bytes, size);
    g_assert_cmpstr(got, ==, expected);
}

static void test_spellings(void)
{
    static const char *const texts[] = {
        "80 48 0a 00",
        "80480A00\n",
        "8048 0a00",
        "0x80480a00",
        "0x80 48 0a 00",
        "0x80, 0X48, 0xA, 0x0,",
        "0x80, 0x48, 10, 0",
        "{ 0x80u, 0x48U, /* 11 */ 0x0a, // 22\n 00 };",
        "{{0x80, 0x48},\n{0x0a, 0b00000000}}",
        "[128, 72, 10, 0]",
        "80:48:0a:00",
        "80-48-0A-00",
        "80;48\r\n\r\n0A;0\r\n",
        "\"80\",\"48\",\"0a\",\"00\"",
        "['0x80', '0x48', '0xa', '0x0']",
        "\\x80\\x48\\x0a\\x00",
        "b'\\x80H\\n\\x00'",
        "b\"\\x80\\x48\" \\\n  b\"\\x0a\\x00\"",
        "$80,$48,$0a,$00",
        "80h 48H 0Ah 000h",
        "8'h80, 8'h48, 8'h0a, 8'h00",
        "&H80 &H48 &H0A &H00",
        "<0x80 0x48 0x0a 0x00>",
        "| 80 | 48 |\n| 0a | 00 |",
        "80\u00a048 0a 00",
        "Full update, SSD1680 (rev 2)\n\n80 48\n0a 00\n",
        "LUT: 80 48 0a 00",
        "# by hand\n80 48 # L0\n0a 00",
        "0000: 80 48\n0002: 0a 00\n",
        "0x20000000: 0x80 0x48 0x0a 0x00",
        "$ xxd lut.bin\n00000000: 8048 0a00                                .H..\n$",
        "00000000  80 48 0a 00                                       |.H..|\n00000004\n",
        "0000000 4880 000a\n0000004\n",
        ":0400000080480A002A\n:00000001FF\n",
        "Lot 7\n:020000040800F2\n:020002000a00f2\n\n:02000000804836\n:00000001ff\n",
        "S107000080480A0026\nS9030000FC\n",
        "s3090000100080480a0014\ns5030001fb\n",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_reads(texts[i], "80 48 0a 00");
}

static void test_characters_are_not_bytes(void)
{
    assert_reads("00000000: 3132 3334                                1234\n", "31 32 33 34");
    assert_reads("00000000: 61 62  ab\n00000002: 20 20    \n00000004: 3e 7c  >|\n", "61 62 20 20 3e 7c");
    assert_reads("0000: 01 02 03 04  05 06\n", "01 02 03 04 05 06");
    assert_reads("0000: 01 02 03 04  05\n", "01 02 03 04 05");
}

static void test_errors(void)
{
    static const struct {
        const char *text;
        guint line;
        const char *cause;
    } cases[] = {
        {"80 48\n4O 00 00", 2, "“4O” is not"},
        {"8O\n48\n40\n", 1, "“8O” is not"},
        {"BLACK, WHITE,\n0x00, 0x00, 0x00,", 1, "“BLACK”"},
        {"80 48 400 00", 1, "odd number"},
        {"64 0 10 0", 1, "decimal or hexadecimal"},
        {"0x80, 0x48, 010", 1, "decimal or hexadecimal"},
        {"[128, 256, 0]", 1, "more than a byte"},
        {"72, -128, 0, 0", 1, "“-128”"},
        {"0x8048, 0x0a00", 1, "order of its bytes"},
        {"80 48 /* 40\n00 00", 1, "“/*”"},
        {"0000: 80 48\n0004: 0a 00\n", 2, "does not follow"},
        {"00000000  80 48  |.H|\n*\n", 2, "ends at “*”"},
        {"00000000  80 48  |.H|\n*\nffffff00\n", 3, "limit"},
        {"00000000: 000a4880                             .H..\n", 1, "xxd -e"},
        {"0000: 80 48\n0002: 0g 00\n", 2, "“0g”"},
        {":0400000080480A002B\n:00000001FF\n", 1, "give 2A"},
        {":0400000080480A\n", 1, "calls for 18"},
        {":0400000080480A002A\n", 1, "cut short"},
        {":02000000804836\n:020004000A00F0\n:00000001FF\n", 2, "0x0002 to 0x0003"},
        {":02000000804836\n:020001000A00F3\n:00000001FF\n", 2, "overlaps"},
        {":02000000804836\n:00000001FF\n:020002000A00F2\n", 3, "after the end"},
        {"S107000080480A0027\nS9030000FC\n", 1, "give 26"},
        {"S107000080480A0026\nS5030002FA\n", 2, "counts 2"},
        {"S107000080480A0026\n", 1, "cut short"},
        {" \n", 0, "empty"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LsmInput) input = input_of(cases[i].text);
        g_autoptr(GError) error = NULL;

        g_test_message("%s", cases[i].text);
        g_assert_null(lsm_formats_read(input, &error));
        g_test_message("%s", error->message);
        g_assert_nonnull(strstr(error->message, cases[i].cause));
        g_assert_cmpuint(lsm_error_line(error), ==, cases[i].line);
    }
}

static void test_source_is_left_alone(void)
{
    static const char *const texts[] = {
        "const uint8_t lut[] = {\n0x80, 0x48, 0x40, 0x00};",
        "uint8_t lut[]{\n0x80, 0x48, 0x40, 0x00, 0x00, 0x00};",
        "#define LUT {0x80, \\\n 0x48, 0x40}",
        "/*\n0000: 80 48\n*/\nint a = 1;",
        "0x40 | 0x20, 0x90, 0x00, 0x00",
        "0x90, 1 << 6, 0x00, 0x00",
        "0x90, 0x80 >> 1, 0x00, 0x00",
        "0x90, 0x0a-0x01, 0x00, 0x00",
        "bytes.fromhex('80 48 40 00 00 00')",
        "Nothing but a few words of prose, with a bad face in it.\nAnd more of the same words.",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(LsmInput) input = input_of(texts[i]);

        g_assert_false(lsm_format_hex.match(input));
        g_assert_false(lsm_format_dump.match(input));
        g_assert_false(lsm_format_binary.match(input));
    }
}

static void test_limit(void)
{
    g_autofree char *text = g_strnfill(2 * LSM_MAX_DATA_SIZE + 2, 'a');
    g_autoptr(LsmInput) input = input_of(text);
    g_autoptr(GError) error = NULL;

    g_assert_null(lsm_formats_read(input, &error));
    g_assert_nonnull(strstr(error->message, "limit of 65536"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/readers/spellings", test_spellings);
    g_test_add_func("/readers/characters-are-not-bytes", test_characters_are_not_bytes);
    g_test_add_func("/readers/errors", test_errors);
    g_test_add_func("/readers/source-is-left-alone", test_source_is_left_alone);
    g_test_add_func("/readers/limit", test_limit);
    return g_test_run();
}
