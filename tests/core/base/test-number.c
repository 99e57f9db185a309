/* Tests how numbers are written and read as text. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <math.h>

static void test_format(void)
{
    g_assert_cmpstr(lsm_number(14.8, 3).text, ==, "14.8");
    g_assert_cmpstr(lsm_number(100, 2).text, ==, "100");
    g_assert_cmpstr(lsm_number(100, 0).text, ==, "100");
    g_assert_cmpstr(lsm_number(-0.0001, 2).text, ==, "0");
    g_assert_cmpstr(lsm_pretty(-15, 1).text, ==, "−15");
    g_assert_cmpstr(lsm_pretty(NAN, 1).text, ==, "?");
    g_assert_cmpstr(lsm_pretty_signed(120, 1).text, ==, "+120");
    g_assert_cmpstr(lsm_pretty_duration(5240).text, ==, "5.24 s");
}

static void test_parse(void)
{
    static const char *const good[] = {"-14.5", " −14,5 V", "-14.50v", "-1.45e1"};
    static const char *const bad[] = {"", "V", "14.5 A", "1,234.5", "nan", "inf", "0x10", "1 2", "1e999"};
    double value = 0;
    gint64 integer = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
        g_assert_true(lsm_parse_number(good[i], "V", &value, NULL));
        g_assert_cmpfloat(value, ==, -14.5);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(lsm_parse_number(bad[i], "V", &value, NULL));
    g_assert_true(lsm_parse_integer("010", 0, 255, &integer, NULL));
    g_assert_cmpint(integer, ==, 10);
    g_assert_true(lsm_parse_integer("0XfF", 0, 255, &integer, NULL));
    g_assert_cmpint(integer, ==, 255);
    g_assert_false(lsm_parse_integer("256", 0, 255, &integer, NULL));
    g_assert_false(lsm_parse_integer("1.5", 0, 255, &integer, NULL));
}

static void test_error_place(void)
{
    g_autoptr(GError) error = NULL;

    lsm_fail_at(&error, LSM_ERROR_INPUT, NULL, 7, "bad \xff");
    lsm_error_locate(&error, "a.c", 99);
    g_autoptr(GError) copy = g_error_copy(error);
    g_autofree char *text = lsm_error_describe(copy);
    g_assert_cmpstr(text, ==, "a.c:7: bad \uFFFD");
}

static void test_text(void)
{
    g_autofree char *name = lsm_clean_name("a\x01\n\xff");

    g_assert_cmpstr(name, ==, "a\uFFFD \uFFFD");
    g_assert_true(lsm_check_text("it", "<a> & \"b\"\r\n\t", NULL));
    g_assert_false(lsm_check_text("it", "\x1b", NULL));
    g_assert_false(lsm_check_name("", NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/number/format", test_format);
    g_test_add_func("/number/parse", test_parse);
    g_test_add_func("/error/place", test_error_place);
    g_test_add_func("/text/clean", test_text);
    return g_test_run();
}
