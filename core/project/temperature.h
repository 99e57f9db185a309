/* Temperatures as a chip holds them. An `int` temperature is always in units of 1/LSM_DEGREE °C, whatever the
 * chip's own step is. */
#pragma once

#include "core/base/number.h"
#include "core/waveform/panel.h"

/* The lowest temperature of every chip. */
#define LSM_TEMPERATURE_MIN (-128 * LSM_DEGREE)

/* Returns the highest temperature that the chip can hold. */
int lsm_temperature_max(const LsmEpdChip *chip);

/* Returns the smallest difference between two of the chip's temperatures. */
int lsm_temperature_step(const LsmEpdChip *chip);

/* Returns what the chip's register holds at a real temperature, which is rounded down to the chip's step. */
int lsm_temperature_sense(const LsmEpdChip *chip, double celsius);

/* Fails for a temperature that the chip cannot hold, with an error that names the nearest ones. */
gboolean lsm_temperature_check(const LsmEpdChip *chip, int temperature, GError **error);

/* Reads degrees Celsius into `temperature`. It fails as lsm_temperature_check() does, except that it takes
 * 127.9 for the highest temperature, because the datasheets write it so. */
gboolean lsm_temperature_parse(const LsmEpdChip *chip, const char *text, int *temperature, GError **error);

/* Reads "LOW:HIGH" as two such temperatures. */
gboolean lsm_range_parse(const LsmEpdChip *chip, const char *text, int *low, int *high, GError **error);

/* Returns a temperature in degrees Celsius, without the unit, as lsm_temperature_parse() reads it. */
LsmText lsm_temperature_text(int temperature);
