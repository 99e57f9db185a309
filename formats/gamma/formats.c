/* Reads the two kinds of file that hold nothing but gamma registers: fbtft's string, and their bare bytes.
 * Neither says which chip it is for, so it is read as each chip that it fits, and only its name can decide.
 */
#include "formats/gamma/formats.h"

#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/gamma/model.h"

#include <string.h>

/* Sets a new design's gamma registers from the input. It returns FALSE where the input is not for that chip,
 * and then sets `error` if it knows why. */
typedef gboolean (*ReadFunc)(LsmGamma *gamma, const LsmInput *input, GError **error);

static void choose_reading(LsmTable *table, const char *path)
{
    g_autofree char *file = g_path_get_basename(path);
    g_autoptr(GString) names = g_string_new(NULL);
    const LsmProject *chosen = table->readings->pdata[0];
    guint named = 0;
    for (guint i = 0; i < table->readings->len; i++) {
        const LsmProject *reading = table->readings->pdata[i];
        g_string_append_printf(names, "%s%s", i ? ", " : "", reading->gamma->chip->name);
        if (lsm_tft_chip_is_named_in(reading->gamma->chip, file, -1)) {
            chosen = reading;
            named++;
        }
    }
    if (named == 1 || table->readings->len == 1)
        table->project = lsm_project_copy(chosen);
    else
        lsm_fail(&table->error, LSM_ERROR_AMBIGUOUS,
                 "these gamma registers give other voltages on each chip; choose one with --chip: %s",
                 names->str);
}

static gboolean read_as_each_chip(const LsmInput *input, ReadFunc read, GPtrArray *tables, GError **error)
{
    g_autoptr(GPtrArray) readings = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_project_free);
    g_autoptr(GError) first_error = NULL;
    gsize count = 0;
    const LsmTftChip *const *chips = lsm_tft_chips(&count);
    for (gsize i = 0; i < count; i++) {
        g_autoptr(LsmGamma) gamma = lsm_gamma_new(chips[i]);
        if (read(gamma, input, first_error ? NULL : &first_error))
            g_ptr_array_add(readings, lsm_project_new_gamma(g_steal_pointer(&gamma)));
    }
    if (readings->len == 0 && first_error) {
        g_propagate_error(error, g_steal_pointer(&first_error));
        return FALSE;
    }
    if (readings->len == 0)
        return lsm_fail(error, LSM_ERROR_INPUT, "this does not fit the gamma registers of any chip");
    LsmTable *table = lsm_tables_add(tables, NULL, 0);
    table->readings = g_steal_pointer(&readings);
    choose_reading(table, input->name);
    return TRUE;
}

static gboolean fbtft_match(const LsmInput *input)
{
    if (!input->text)
        return FALSE;
    for (const LsmFamily *const *family = lsm_families(); *family; family++)
        if ((*family)->gamma && (*family)->gamma->fbtft && (*family)->gamma->fbtft->resembles(input->text))
            return TRUE;
    return lsm_format_has_extension(&lsm_format_fbtft, input->name);
}

static gboolean read_string(LsmGamma *gamma, const LsmInput *input, GError **error)
{
    const LsmTftFbtft *fbtft = lsm_gamma_model(gamma)->fbtft;
    return fbtft && fbtft->read(gamma, input->text, error);
}

static gboolean fbtft_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    return read_as_each_chip(input, read_string, tables, error);
}

const LsmFormat lsm_format_fbtft = {
    .name = "fbtft",
    .title = "Linux fbtft",
    .extensions = (const char *const[]){"fbtft", NULL},
    .match = fbtft_match,
    .read = fbtft_read,
};

static gsize gamma_size(const LsmTftChip *chip)
{
    gsize size = 0;
    for (guint slot = 0; slot < chip->n_registers; slot++)
        size += chip->registers[slot].is_gamma ? chip->registers[slot].size : 0;
    return size;
}

/* Text of the same length is something else, unless those characters could all be codes of the fields. */
static gboolean could_be_registers(const LsmTftChip *chip, const guint8 *bytes, gsize size)
{
    if (size != gamma_size(chip))
        return FALSE;
    guint printable = 0;
    for (gsize i = 0; i < size; i++)
        printable += bytes[i] >= ' ';
    gboolean fits_fields = TRUE;
    for (guint slot = 0; slot < chip->n_registers && chip->registers[slot].is_gamma; slot++) {
        LsmTftValue value = {0};
        memcpy(value.bytes, bytes, chip->registers[slot].size);
        bytes += chip->registers[slot].size;
        value = lsm_tft_other_bits(chip, slot, &value);
        fits_fields = fits_fields && lsm_tft_value_is_zero(&value);
    }
    return fits_fields || printable < size / 2;
}

static gboolean bytes_match(const LsmInput *input)
{
    gsize size = 0, count = 0;
    const guint8 *bytes = g_bytes_get_data(input->bytes, &size);
    const LsmTftChip *const *chips = lsm_tft_chips(&count);
    for (gsize i = 0; i < count; i++)
        if (could_be_registers(chips[i], bytes, size))
            return TRUE;
    return FALSE;
}

static gboolean read_bytes(LsmGamma *gamma, const LsmInput *input, GError **error)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(input->bytes, &size);
    if (size != gamma_size(gamma->chip))
        return FALSE;
    for (guint slot = 0; slot < gamma->chip->n_registers && gamma->chip->registers[slot].is_gamma; slot++) {
        const LsmTftRegister *reg = &gamma->chip->registers[slot];
        lsm_gamma_write(gamma, reg->address, bytes, reg->size);
        bytes += reg->size;
    }
    return TRUE;
}

static gboolean bytes_read(const LsmInput *input, GPtrArray *tables, GError **error)
{
    return read_as_each_chip(input, read_bytes, tables, error);
}

const LsmFormat lsm_format_gamma_words = {
    .name = "gamma-words",
    .title = "Gamma words",
    .match = bytes_match,
    .read = bytes_read,
};
