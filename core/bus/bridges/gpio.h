/* Single lines of a Linux GPIO character device. */
#pragma once

#include <glib.h>

typedef enum {
    LSM_GPIO_LOW,
    LSM_GPIO_HIGH,
    LSM_GPIO_INPUT, /* pulled up */
} LsmGpioMode;

typedef struct LsmGpio LsmGpio;

/* The path of the chip behind a Raspberry Pi's header, whose number differs between models. */
char *lsm_gpio_find_header(GError **error);
/* Returns whether the header is behind an RP1, as on a Raspberry Pi 5. It is FALSE where the GPIO chips
 * cannot be opened. */
gboolean lsm_gpio_is_pi_5(void);

/* `key` is the bridge option that chose the line; it is static, and is for messages. */
LsmGpio *lsm_gpio_claim(const char *chip, guint offset, const char *key, LsmGpioMode mode, GError **error);
void lsm_gpio_release(LsmGpio *line);

gboolean lsm_gpio_set(const LsmGpio *line, gboolean high, GError **error);
gboolean lsm_gpio_get(const LsmGpio *line, gboolean *high, GError **error);
