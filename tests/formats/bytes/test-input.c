#include "formats/base/input.h"

#include <string.h>

static LsmInput *input_of(const char *data, gsize size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);

    return lsm_input_new("test", bytes);
}

static void assert_text(const char *data, gsize size, const char *expected)
{
    g_autoptr(LsmInput) input = input_of(data, size);

    g_assert_cmpstr(input->text, ==, expected);
    g_assert_cmpuint(input->length, ==, expected ? strlen(expected) : 0);
}

#define ASSERT_TEXT(literal, expected) assert_text(literal, sizeof(literal) - 1, expected)

static void test_line_ends(void)
{
    ASSERT_TEXT("", "");
    ASSERT_TEXT("a\r\nb\rc\n\r\nd\r", "a\nb\nc\n\nd\n");
    ASSERT_TEXT("\xef\xbb\xbf"
                "80 48\r\n\x1a",
                "80 48\n");
}

static void test_wide(void)
{
    static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};

    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize size = 0;
        g_autofree char *wide =
            g_convert("\xef\xbb\xbf/* 25 °C 波形 */\r\n", -1, encodings[i], "UTF-8", NULL, &size, NULL);

        assert_text(wide, size, "/* 25 °C 波形 */\n");
        if (i < 2)
            assert_text(wide + 2, size - 2, "/* 25 °C 波形 */\n");
    }
}

static void test_legacy(void)
{
    /* The second byte of the last character is a backslash, which must not join the next line. */
    ASSERT_TEXT("// \xb2\xa8\xd0\xce\xd5\x5c\n1", "// 波形誠\n1");
    ASSERT_TEXT("25 \xb0"
                "C \x96 kalt\nnaïve\n",
                "25 °C – kalt\nnaïve\n");
    ASSERT_TEXT("a\x81\n", "a\xc2\x81\n");
}

static void test_western(void)
{
    for (guint code = 0x80; code <= 0xff; code++) {
        const char line[] = {(char)code, ' '};
        g_autofree char *expected = g_convert(line, 2, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);

        if (expected)
            assert_text(line, 2, expected);
    }
}

static void test_binary(void)
{
    char late[1000];

    ASSERT_TEXT("\x80\x48\x40\0\0", NULL);
    ASSERT_TEXT("\x40\0\x40\0\x40\0\0\0", NULL);
    ASSERT_TEXT("\xff\xfe\x40\0\0\0", NULL);
    ASSERT_TEXT("\x01\x02\x03\x04", NULL);
    for (gsize at = 0; at < sizeof late; at += 111) {
        memset(late, 'a', sizeof late);
        late[at] = '\0';
        assert_text(late, sizeof late, NULL);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/input/line-ends", test_line_ends);
    g_test_add_func("/input/wide", test_wide);
    g_test_add_func("/input/legacy", test_legacy);
    g_test_add_func("/input/western", test_western);
    g_test_add_func("/input/binary", test_binary);
    return g_test_run();
}
