/* Makes designs for the gamma tests from short lists of keys. */
#include "tests/core/gamma/designs.h"

#include "core/chips/registry.h"
#include "core/gamma/keys.h"

void lsm_test_gamma_set(LsmGamma *gamma, const char *settings)
{
    g_auto(GStrv) pairs = g_strsplit(settings, " ", -1);
    for (char **pair = pairs; *pair; pair++) {
        g_auto(GStrv) parts = g_strsplit(*pair, "=", 2);
        g_autoptr(GError) error = NULL;
        lsm_gamma_set(gamma, parts[0], parts[1], &error);
        g_assert_no_error(error);
    }
}

LsmGamma *lsm_test_gamma(const char *chip, const char *settings)
{
    LsmGamma *gamma = lsm_gamma_new(lsm_tft_chip_find(chip));
    lsm_test_gamma_set(gamma, settings);
    return gamma;
}

LsmGamma *lsm_test_random_gamma(const char *chip, const char *settings, GRand *random)
{
    LsmGamma *gamma = lsm_test_gamma(chip, settings);
    for (guint field = 0; field < gamma->chip->n_fields; field++)
        if (gamma->chip->fields[field].group != LSM_FIELDS_POWER)
            lsm_gamma_set_field(gamma, field,
                                g_rand_int_range(random, 0, (int)lsm_tft_field_max(gamma->chip, field) + 1));
    return gamma;
}
