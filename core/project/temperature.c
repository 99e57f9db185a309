/* Checks, rounds, reads and writes temperatures on the scale of a chip. */
#include "core/project/temperature.h"

#include "core/base/error.h"

#include <math.h>

int lsm_temperature_step(const LsmEpdChip *chip)
{
    /* The first eight bits count whole degrees, and any more are a fraction. */
    return LSM_DEGREE >> (MAX(chip->temperature_bits, 8) - 8);
}

int lsm_temperature_max(const LsmEpdChip *chip)
{
    return -LSM_TEMPERATURE_MIN - lsm_temperature_step(chip);
}

LsmText lsm_temperature_text(int temperature)
{
    return lsm_number((double)temperature / LSM_DEGREE, 4);
}

static gboolean check(const LsmEpdChip *chip, double sixteenths, GError **error)
{
    int step = lsm_temperature_step(chip);
    LsmText asked = lsm_number(sixteenths / LSM_DEGREE, 6);

    if (sixteenths < LSM_TEMPERATURE_MIN || sixteenths > lsm_temperature_max(chip))
        return lsm_fail(error, LSM_ERROR_INPUT, "%s °C is outside the %s's range, -128 to %s °C", asked.text,
                        chip->title, lsm_temperature_text(lsm_temperature_max(chip)).text);

    int below = lsm_temperature_sense(chip, sixteenths / LSM_DEGREE);
    if (below != sixteenths)
        return lsm_fail(error, LSM_ERROR_INPUT, "the %s cannot hold %s °C; the nearest are %s and %s °C",
                        chip->title, asked.text, lsm_temperature_text(below).text,
                        lsm_temperature_text(below + step).text);
    return TRUE;
}

gboolean lsm_temperature_check(const LsmEpdChip *chip, int temperature, GError **error)
{
    return check(chip, temperature, error);
}

gboolean lsm_temperature_parse(const LsmEpdChip *chip, const char *text, int *temperature, GError **error)
{
    double celsius = 0;

    if (!lsm_parse_number(text, "°C", &celsius, error))
        return FALSE;
    if (celsius >= 127.9 && celsius < 128) {
        *temperature = lsm_temperature_max(chip);
        return TRUE;
    }
    if (!check(chip, celsius * LSM_DEGREE, error))
        return FALSE;
    *temperature = (int)(celsius * LSM_DEGREE);
    return TRUE;
}

gboolean lsm_range_parse(const LsmEpdChip *chip, const char *text, int *low, int *high, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ":", 3);

    if (g_strv_length(parts) != 2)
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a range of LOW:HIGH in °C, such as -128:5",
                        text);
    return lsm_temperature_parse(chip, parts[0], low, error) &&
           lsm_temperature_parse(chip, parts[1], high, error);
}

int lsm_temperature_sense(const LsmEpdChip *chip, double celsius)
{
    int step = lsm_temperature_step(chip);
    double held = floor(celsius * LSM_DEGREE / step) * step;

    return (int)CLAMP(held, LSM_TEMPERATURE_MIN, lsm_temperature_max(chip));
}
