#include "core/base/error.h"
#include "formats/base/csv.h"

#include <string.h>

static LsmCsv *read_text(const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(LsmInput) input = lsm_input_new("t.csv", bytes);

    return lsm_csv_read(input, error);
}

/* The volts of the last row. */
static gboolean read_volts(const char *text, double *volts, GError **error)
{
    g_autoptr(LsmCsv) csv = read_text(text, error);

    return csv && lsm_csv_take_header(csv, (const char *[]){"level|grey level", "volts", NULL}, error) &&
           lsm_csv_number(csv, csv->rows->pdata[csv->rows->len - 1], lsm_csv_column(csv, "volts"), "V", volts,
                          error);
}

static void test_spellings(void)
{
    static const char *const texts[] = {
        "level,volts\n0,1\n1,4.25\n",
        "level;volts\r\n0;1\r\n1;4,25\r\n",
        "Bench 3, lot 7\n\nLEVEL\tVolts (V)\n0\t1\n\t\n1\t4,25",
        "sep=;\nvolts;Grey_Level\n4,25 V;1\n;\n",
        "# \"a note\nlevel,volts,\n0,1,\n\"1\", \"4,25\",\n",
        "Title; with a semicolon\nlevel,volts\n0,1\n1,\u00a04.25\n",
        "#|level|volts\n1|1|4.25\n",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        double volts = 0;

        read_volts(texts[i], &volts, &error);
        g_assert_no_error(error);
        g_assert_cmpfloat(volts, ==, 4.25);
    }
}

static void test_errors(void)
{
    static const struct {
        const char *text;
        guint line;
        const char *cause;
    } cases[] = {
        {"level,volts\n\n1,4,25\n", 3, "needs quotes"},
        {"level,volts\n\"a\nb\",1\n1,x\n", 4, "column “volts”: “x”"},
        {"level,volts\n1,\n", 2, "empty"},
        {"level,volts\n1,\"4\n", 2, "never closed"},
        {"title\nlevel,amps\n1,4\n", 2, "no column “volts”"},
        {"level,volts,Volts\n1,4,5\n", 1, "mean the same"},
        {"level,volts\n0,0.5\n1,\"1,250\"\n", 3, "thousands"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        double volts = 0;

        g_assert_false(read_volts(cases[i].text, &volts, &error));
        g_assert_cmpuint(lsm_error_line(error), ==, cases[i].line);
        g_assert_nonnull(strstr(error->message, cases[i].cause));
    }
}

static void test_limits(void)
{
    g_autofree char *wide = g_strnfill(LSM_CSV_MAX_COLUMNS, ',');
    g_autoptr(GString) tall = g_string_new(NULL);

    for (guint i = 0; i <= LSM_CSV_MAX_ROWS; i++)
        g_string_append(tall, "1\n");
    g_assert_null(read_text(wide, NULL));
    g_assert_null(read_text(tall->str, NULL));
}

static void test_writer(void)
{
    static const char *const cells[] = {"#1",       "a,b", "say \"hi\"", "two\nlines",
                                        "=SUM(A1)", "-15", "-x",         "'=1"};
    g_autoptr(GString) out = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        lsm_csv_put(out, cells[i]);
    lsm_csv_end_row(out);
    g_assert_cmpstr(out->str, ==,
                    "\"#1\",\"a,b\",\"say \"\"hi\"\"\",\"two\nlines\",'=SUM(A1),-15,'-x,''=1\n");

    g_autoptr(LsmCsv) csv = read_text(out->str, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        g_assert_cmpstr(lsm_csv_cell(csv->rows->pdata[0], i), ==, cells[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/csv/spellings", test_spellings);
    g_test_add_func("/csv/errors", test_errors);
    g_test_add_func("/csv/limits", test_limits);
    g_test_add_func("/csv/writer", test_writer);
    return g_test_run();
}
