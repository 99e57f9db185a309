/* Single lines of a Linux GPIO character device. */
#pragma once

#include <glib.h>

typedef enum {
    LSM_GPIO_LOW,
    LSM_GPIO_HIGH,
    LSM_GPIO_INPUT, /* The line is pulled up. */
} LsmGpioMode;

typedef struct LsmGpio LsmGpio;

/* Returns the path of the GPIO chip behind a Raspberry Pi's header, whose number differs between models. The
 * caller frees it. It is NULL, with an error, where there is no such chip. */
char *lsm_gpio_find_header(GError **error);
/* Returns whether the header is behind an RP1, as on a Raspberry Pi 5. It is FALSE where the GPIO chips
 * cannot be opened. */
gboolean lsm_gpio_is_pi_5(void);

/* Claims line `offset` of the chip at the path `chip`, and returns NULL where it cannot. `key` is the static
 * name of the bridge option that chose the line, for messages. The caller releases the result. */
LsmGpio *lsm_gpio_claim(const char *chip, guint offset, const char *key, LsmGpioMode mode, GError **error);
void lsm_gpio_release(LsmGpio *line);

/* These set and read the line's level, and fail with LSM_ERROR_DEVICE where the kernel refuses. */
gboolean lsm_gpio_set(const LsmGpio *line, gboolean high, GError **error);
gboolean lsm_gpio_get(const LsmGpio *line, gboolean *high, GError **error);
