#include "core/base/error.h"
#include "formats/device/sequence-text.h"

#include <string.h>

static LsmSequence *parse(const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(LsmInput) input = lsm_input_new("flow.txt", bytes);

    return lsm_sequence_parse(input, error);
}

static void test_spellings(void)
{
    static const char *const cases[][2] = {
        {"reset\ncmd 22 c7\nbusy\ndelay 10\nread 2f 01", "reset\ncmd 22 c7\nbusy\ndelay 10\nread 2f 01\n"},
        {"\xEF\xBB\xBF  RESET # why\r\n\r\nCMD 0x22, 0XC7;x\r\nBusy// y", "reset\ncmd 22 c7\nbusy\n"},
        {"cmd 4Eh 0h\xC2\xA0"
         "0xd",
         "cmd 4e 00 0d\n"},
        {"C 22 D 80 C 20\nC 45 D 00 D 00\nD 27 D 01", "cmd 22 80\ncmd 20\ncmd 45 00 00 27 01\n"},
        {"cmd 28 000A", "cmd 28 00 0a\n"},
        {"reset 5\nreset 20 ms # slow", "reset 5\nreset 20\n"},
        {"delay 200ms\ndelay 010 ms", "delay 200\ndelay 10\n"},
        {"read 27 .. 01/cb 1283", "read 27 .. 01/cb 12 83\n"},
        {"cmd 24 $content\ncmd 30", "cmd 24 $content\ncmd 30\n"},
        {"ask supply-on Turn on #2; 7,5 V \nask Ready?", "ask supply-on Turn on #2; 7,5 V\nask Ready?\n"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LsmSequence) sequence = parse(cases[i][0], &error);
        g_autoptr(GString) text = g_string_new(NULL);

        g_assert_no_error(error);
        lsm_sequence_print(sequence, 0, text);
        g_assert_cmpstr(text->str, ==, cases[i][1]);
    }
}

static void expect_error(const char *text, guint line, const char *part)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(parse(text, &error));
    g_assert_error(error, LSM_ERROR, LSM_ERROR_INPUT);
    g_assert_cmpuint(lsm_error_line(error), ==, line);
    if (!strstr(error->message, part))
        g_assert_cmpstr(error->message, ==, part);
}

static void test_errors(void)
{
    expect_error("# nothing\n", 0, "no steps");
    expect_error("reset\nwait", 2, "“wait” is not a step");
    expect_error("cmd", 1, "code is missing");
    expect_error("cmd 22 199", 1, "“199” is not a byte");
    expect_error("cmd 22 7", 1, "“7” is not a byte");
    expect_error("cmd 22 O7", 1, "“O7” is not a byte");
    expect_error("cmd 2200", 1, "“2200” is not a byte");
    expect_error("cmd 32 80 60 … (70 bytes)", 1, "“…” is not a byte");
    expect_error("cmd 24 00 $content", 1, "whole payload");
    expect_error("busy\nD 00", 2, "follows no command");
    expect_error("busy 10", 1, "follows the end");
    expect_error("reset 0", 1, "a reset pulse is a whole number");
    expect_error("reset 2 s", 1, "follows the end");
    expect_error("delay 1.5", 1, "whole number");
    expect_error("delay 1,500", 1, "follows the end");
    expect_error("delay 2 s", 1, "follows the end");
    expect_error("read 2f", 1, "lists the bytes");
    expect_error("ask supply-on", 1, "needs its text");
    /* In the datasheets' spelling these would be data and a command, and in ours they might be bytes. */
    expect_error("cmd 11 d", 1, "“d” is not a byte");
    expect_error("cmd 3b c 20", 1, "“c” is not a byte");
    expect_error("C 22 D", 1, "no byte after it");
}

static void test_limits(void)
{
    g_autoptr(GString) steps = g_string_new(NULL);
    g_autoptr(GString) bytes = g_string_new("cmd 24");

    for (guint i = 0; i <= LSM_MAX_SEQUENCE_STEPS; i++)
        g_string_append(steps, "busy\n");
    for (guint i = 0; i <= LSM_MAX_STEP_BYTES / 2; i++)
        g_string_append(bytes, " 0000");
    expect_error(steps->str, LSM_MAX_SEQUENCE_STEPS + 1, "at most");
    expect_error(bytes->str, 1, "at most");
    expect_error("delay 600001", 1, "up to 600000");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sequence-text/spellings", test_spellings);
    g_test_add_func("/sequence-text/errors", test_errors);
    g_test_add_func("/sequence-text/limits", test_limits);
    return g_test_run();
}
