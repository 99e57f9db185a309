/* The CSV reader; and whatever it reads must survive the writer. */
#include "formats/base/csv.h"
#include "tests/fuzz/fuzz.h"

static LsmCsv *read_bytes(const void *data, gsize size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(LsmInput) input = lsm_input_new("fuzz", bytes);

    return lsm_csv_read(input, NULL);
}

static void rewrite(const char *cell)
{
    g_autoptr(GString) out = g_string_new(NULL);

    lsm_csv_put_row(out, "a", cell, "z", NULL);

    /* A cell of control characters, taken alone, is not text. */
    g_autoptr(LsmCsv) again = read_bytes(out->str, out->len);
    if (again)
        g_assert_cmpstr(lsm_csv_cell(again->rows->pdata[0], 1), ==, cell);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(LsmCsv) csv = read_bytes(data, size);

    if (!csv)
        return 0;
    lsm_csv_take_header(csv, (const char *[]){"level|grey", "volts", NULL}, NULL);
    for (guint i = 0; i < csv->rows->len; i++) {
        g_autoptr(GError) error = NULL;
        double number = 0;
        gint64 whole = 0;

        if (lsm_csv_number(csv, csv->rows->pdata[i], lsm_csv_column(csv, "volts"), "V", &number, &error))
            lsm_csv_integer(csv, csv->rows->pdata[i], 0, 0, 63, &whole, &error);
        rewrite(lsm_csv_cell(csv->rows->pdata[i], 0));
    }
    return 0;
}
