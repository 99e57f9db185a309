/* Claims, sets and reads single lines of a Linux GPIO character device. */
#include "core/bus/bridges/gpio.h"

#include "core/base/error.h"
#include "core/bus/bridges/node.h"

#include <errno.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define PI_5_LABEL "pinctrl-rp1"
#define NAME_THE_CHIP "name the chip with gpio=/dev/gpiochipN, which gpiodetect lists"

struct LsmGpio {
    int fd;
    guint offset;
    const char *key;
};

static gboolean has_label(const char *path, const char *const *labels, GError **error)
{
    struct gpiochip_info info = {0};
    int fd = lsm_node_open(path, NAME_THE_CHIP, "gpio", error);

    if (fd < 0)
        return FALSE;
    gboolean found = ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &info) == 0 && g_strv_contains(labels, info.label);
    close(fd);
    return found;
}

/* Returns the path of the first chip that has one of these labels. */
static char *find_by_label(const char *const *labels, GError **error)
{
    g_autoptr(GError) first = NULL;
    g_autoptr(GPtrArray) paths = lsm_nodes_find("gpiochip");

    for (guint i = 0; i < paths->len; i++) {
        if (has_label(paths->pdata[i], labels, first ? NULL : &first))
            return g_strdup(paths->pdata[i]);
    }
    /* The same line numbers on an unknown chip could be anything, so there is no guess. */
    if (first)
        g_propagate_error(error, g_steal_pointer(&first));
    else
        lsm_fail(error, LSM_ERROR_DEVICE, "there is no Raspberry Pi header here; " NAME_THE_CHIP);
    return NULL;
}

char *lsm_gpio_find_header(GError **error)
{
    static const char *const labels[] = {"pinctrl-bcm2835", "pinctrl-bcm2711", PI_5_LABEL, NULL};

    return find_by_label(labels, error);
}

gboolean lsm_gpio_is_pi_5(void)
{
    static const char *const labels[] = {PI_5_LABEL, NULL};
    g_autofree char *path = find_by_label(labels, NULL);

    return path != NULL;
}

static void explain_refusal(int chip_fd, const char *chip, guint offset, const char *key, int cause,
                            GError **error)
{
    struct gpiochip_info info = {0};
    struct gpio_v2_line_info line = {.offset = offset};

    if (ioctl(chip_fd, GPIO_GET_CHIPINFO_IOCTL, &info) < 0)
        lsm_fail(error, LSM_ERROR_DEVICE, "%s is no GPIO chip; " NAME_THE_CHIP, chip);
    else if (offset >= info.lines)
        lsm_fail(error, LSM_ERROR_USAGE, "bridge option “%s”: %s has %u lines, and no line %u", key, chip,
                 info.lines, offset);
    else if (cause == EBUSY && ioctl(chip_fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) == 0)
        lsm_fail(error, LSM_ERROR_DEVICE,
                 "GPIO %u is in use by “%s”; stop that, or choose another line with %s=N", offset,
                 line.consumer, key);
    else
        lsm_fail(error, LSM_ERROR_DEVICE,
                 "cannot claim line %u of %s (%s); check the option “%s”, and that Linux is 5.10 or later",
                 offset, chip, g_strerror(cause), key);
}

LsmGpio *lsm_gpio_claim(const char *chip, guint offset, const char *key, LsmGpioMode mode, GError **error)
{
    struct gpio_v2_line_request request = {.offsets = {offset}, .num_lines = 1, .consumer = "lutsmith"};
    int chip_fd = lsm_node_open(chip, NAME_THE_CHIP, "gpio", error);

    if (chip_fd < 0)
        return NULL;
    if (mode == LSM_GPIO_INPUT) {
        request.config.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
    } else {
        /* The level is part of the request, or RESET would dip. */
        request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
        request.config.num_attrs = 1;
        request.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
        request.config.attrs[0].attr.values = mode == LSM_GPIO_HIGH;
        request.config.attrs[0].mask = 1;
    }

    gboolean claimed = ioctl(chip_fd, GPIO_V2_GET_LINE_IOCTL, &request) == 0;
    if (!claimed)
        explain_refusal(chip_fd, chip, offset, key, errno, error);
    close(chip_fd);
    return claimed ? g_memdup2(&(LsmGpio){.fd = request.fd, .offset = offset, .key = key}, sizeof(LsmGpio))
                   : NULL;
}

void lsm_gpio_release(LsmGpio *line)
{
    if (line)
        close(line->fd);
    g_free(line);
}

static gboolean use(const LsmGpio *line, unsigned long request, struct gpio_v2_line_values *values,
                    GError **error)
{
    return ioctl(line->fd, request, values) == 0 ||
           lsm_fail(error, LSM_ERROR_DEVICE,
                    "GPIO %u (%s) failed: %s; switch the panel off, and look in dmesg for the cause",
                    line->offset, line->key, g_strerror(errno));
}

gboolean lsm_gpio_set(const LsmGpio *line, gboolean high, GError **error)
{
    return use(line, GPIO_V2_LINE_SET_VALUES_IOCTL,
               &(struct gpio_v2_line_values){.bits = high != FALSE, .mask = 1}, error);
}

gboolean lsm_gpio_get(const LsmGpio *line, gboolean *high, GError **error)
{
    struct gpio_v2_line_values values = {.mask = 1};

    if (!use(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values, error))
        return FALSE;
    *high = (values.bits & 1) != 0;
    return TRUE;
}
