/* The bridge "spidev", which drives a panel from a Linux SPI controller and GPIO lines, as on a Raspberry Pi.
 */
#include "core/base/error.h"
#include "core/bus/bridges/drivers.h"
#include "core/bus/bridges/gpio.h"
#include "core/bus/bridges/node.h"
#include "core/bus/bridges/spi.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define USUAL_BUFSIZ 4096 /* spidev's limit on a message, unless the module was told otherwise */
#define POWER_UP_US 10000 /* SSD1680 section 9.1 */
#define NO_LINE (-1)
#define IF_ABSENT "enable SPI (on a Raspberry Pi: dtparam=spi=on in config.txt), or name another with device="
#define USE_MISO "; put 1 kΩ between MOSI and SDA, join SDA to MISO, and use read=miso"
/* Its DesignWare controller's driver, spi-dw-core.c in Linux, does not list SPI_3WIRE among its modes. */
#define PI_5_CANNOT_READ                                                                                      \
    "the SPI controller of a Raspberry Pi 5 cannot turn its data pin round (it has no SPI_3WIRE), so a HAT "  \
    "on the header can only be sent to; to read, put 1 kΩ between MOSI (header pin 19) and the panel's SDA " \
    "or DIN, join that to MISO (pin 21), and use --bridge spidev:read=miso"
#define PI_5_BOOT_FLASH "/dev/spidev10.0"

typedef enum {
    READ_SDA,
    READ_MISO,
    READ_NO,
} ReadWay;

static const char *const read_names[] = {"sda", "miso", "no", NULL};

enum {
    LINE_RESET,
    LINE_DC,
    LINE_BUSY,
    LINE_POWER,
    N_LINES,
};

/* The usual lines are those of Waveshare's e-Paper HAT. */
static const struct {
    const char *key;
    int usual;
    LsmGpioMode mode;
    gboolean
        epaper_only; /* A chip without a BUSY pin is on another board, and has it only where it is given. */
} line_kinds[N_LINES] = {
    [LINE_RESET] = {.key = "reset", .usual = 17, .mode = LSM_GPIO_HIGH},
    [LINE_DC] = {.key = "dc", .usual = 25, .mode = LSM_GPIO_LOW},
    [LINE_BUSY] = {.key = "busy", .usual = 24, .mode = LSM_GPIO_INPUT, .epaper_only = TRUE},
    [LINE_POWER] = {.key = "power", .usual = 18, .mode = LSM_GPIO_HIGH, .epaper_only = TRUE},
};

typedef struct {
    LsmBridge base;
    char *path;
    int fd;
    gboolean mode_changed;
    guint32 old_mode;
    gsize message_limit;
    LsmSpiClocks clocks;
    const char *cannot_read; /* why not and what to do, or NULL */
    LsmGpio *lines[N_LINES]; /* NULL where absent */
} Spidev;

/* Moves one run of bytes, in as many messages as it takes. CS stays low between them, and afterwards with
 * `hold`.
 */
static gboolean shift(Spidev *self, const guint8 *out, guint8 *in, gsize size, guint hz, gboolean hold,
                      GError **error)
{
    for (gsize done = 0; done < size;) {
        gsize run = MIN(size - done, self->message_limit);
        struct spi_ioc_transfer message = {
            .tx_buf = out ? (guintptr)(out + done) : 0,
            .rx_buf = in ? (guintptr)(in + done) : 0,
            .len = run,
            .speed_hz = hz,
            .bits_per_word = 8,
            .cs_change = hold || done + run < size,
        };
        int moved = ioctl(self->fd, SPI_IOC_MESSAGE(1), &message);

        /* The kernel checks the size before it sends anything, so this is no retry of the data. */
        if (moved < 0 && errno == EMSGSIZE && run > 1)
            self->message_limit = run / 2;
        else if (moved != (int)run)
            return lsm_fail(error, LSM_ERROR_DEVICE,
                            "%s failed: %s; try a slower clock=, and look in dmesg for the cause", self->path,
                            moved < 0 ? g_strerror(errno) : "the transfer was cut short");
        else
            done += run;
    }
    return TRUE;
}

/* D/C cannot change within a message, so the command and its data are two. */
static gboolean transfer_4wire(Spidev *self, const LsmTransfer *transfer, guint hz, GError **error)
{
    if (!lsm_gpio_set(self->lines[LINE_DC], FALSE, error) ||
        !shift(self, transfer->command, NULL, transfer->command_size, hz, transfer->size > 0, error))
        return FALSE;
    return transfer->size == 0 ||
           (lsm_gpio_set(self->lines[LINE_DC], TRUE, error) &&
            shift(self, transfer->out, transfer->in, transfer->size, hz, FALSE, error));
}

/* A Raspberry Pi before the 5 has no nine-bit words, so on every board they are packed into bytes. The chip
 * is assumed to drop the incomplete word at the end when CS rises. */
static gboolean transfer_3wire(Spidev *self, const LsmTransfer *transfer, guint hz, GError **error)
{
    g_autoptr(GByteArray) words = lsm_spi_pack9(transfer, transfer->size);

    if (!shift(self, words->data, transfer->in ? words->data : NULL, words->len, hz, FALSE, error))
        return FALSE;
    for (gsize i = 0; transfer->in && i < transfer->size; i++)
        transfer->in[i] = lsm_spi_unpack9(words->data, transfer->command_size + i);
    return TRUE;
}

static gboolean spidev_transfer(LsmBridge *bridge, const LsmTransfer *transfer, GError **error)
{
    Spidev *self = (Spidev *)bridge;
    guint hz = transfer->in ? self->clocks.read_hz : self->clocks.write_hz;

    if (transfer->in && self->cannot_read)
        return lsm_fail(error, LSM_ERROR_REFUSED, "%s cannot read from the panel: %s", self->path,
                        self->cannot_read);
    if ((bridge->wire == LSM_WIRE_SPI3 ? transfer_3wire : transfer_4wire)(self, transfer, hz, error))
        return TRUE;
    /* An empty message raises a CS that was being held. */
    ioctl(self->fd, SPI_IOC_MESSAGE(1), &(struct spi_ioc_transfer){0});
    return FALSE;
}

static gboolean spidev_reset(LsmBridge *bridge, gboolean active, GError **error)
{
    return lsm_gpio_set(((Spidev *)bridge)->lines[LINE_RESET], !active, error);
}

static gboolean spidev_busy(LsmBridge *bridge, gboolean *high, GError **error)
{
    const LsmGpio *line = ((Spidev *)bridge)->lines[LINE_BUSY];

    *high = FALSE;
    return !line || lsm_gpio_get(line, high, error);
}

/* Nothing is ever queued. */
static gboolean spidev_flush(LsmBridge *bridge, GError **error)
{
    return TRUE;
}

static void spidev_close(LsmBridge *bridge)
{
    Spidev *self = (Spidev *)bridge;

    /* The mode outlasts the descriptor, and SPI_3WIRE would break the next program. */
    if (self->mode_changed)
        ioctl(self->fd, SPI_IOC_WR_MODE32, &self->old_mode);
    if (self->fd >= 0)
        close(self->fd);
    for (guint i = 0; i < N_LINES; i++)
        lsm_gpio_release(self->lines[i]);
    g_free(self->path);
    g_free(self);
}

static gboolean choose_lines(GHashTable *options, const LsmTarget *target, LsmWire wire,
                             gint64 offsets[N_LINES], GError **error)
{
    for (guint i = 0; i < N_LINES; i++) {
        const char *key = line_kinds[i].key;
        gboolean optional = i == LINE_POWER || (i == LINE_DC && wire == LSM_WIRE_SPI3);

        offsets[i] =
            target->busy == LSM_BUSY_NO_PIN && line_kinds[i].epaper_only ? NO_LINE : line_kinds[i].usual;
        if (optional && g_strcmp0(g_hash_table_lookup(options, key), "none") == 0)
            offsets[i] = NO_LINE;
        else if (!lsm_option_integer(options, key, 0, G_MAXUINT16, &offsets[i], error))
            return FALSE;
        for (guint other = 0; other < i && offsets[i] != NO_LINE; other++) {
            if (offsets[other] == offsets[i])
                return lsm_fail(error, LSM_ERROR_USAGE,
                                "GPIO %d cannot carry both %s and %s; move one with %s=N", (int)offsets[i],
                                line_kinds[other].key, key, key);
        }
    }
    return TRUE;
}

static gboolean claim_lines(Spidev *self, const char *given_chip, const gint64 offsets[N_LINES],
                            GError **error)
{
    g_autofree char *chip = given_chip ? g_strdup(given_chip) : lsm_gpio_find_header(error);

    for (guint i = 0; chip && i < N_LINES; i++) {
        if (offsets[i] == NO_LINE)
            continue;
        self->lines[i] = lsm_gpio_claim(chip, offsets[i], line_kinds[i].key, line_kinds[i].mode, error);
        if (!self->lines[i])
            return FALSE;
    }
    if (self->lines[LINE_POWER])
        g_usleep(POWER_UP_US);
    return chip != NULL;
}

/* Returns a descriptor, or -1. A flash chip would take a panel's commands for its own, erase included. */
static int open_controller(const char *path, GError **error)
{
    if (g_str_equal(path, PI_5_BOOT_FLASH) && lsm_gpio_is_pi_5()) {
        lsm_fail(error, LSM_ERROR_DEVICE,
                 "%s is the boot flash of a Raspberry Pi 5; the header is /dev/spidev0.0, which needs "
                 "dtparam=spi=on in config.txt",
                 path);
        return -1;
    }
    return lsm_node_open(path, IF_ABSENT, "spi", error);
}

static gboolean open_node(Spidev *self, GError **error)
{
    self->fd = open_controller(self->path, error);
    return self->fd >= 0 &&
           (ioctl(self->fd, SPI_IOC_RD_MODE32, &self->old_mode) == 0 ||
            lsm_fail(error, LSM_ERROR_DEVICE, "%s is no SPI device; name one with device=/dev/spidevB.C",
                     self->path));
}

static gboolean try_mode(Spidev *self, guint32 mode)
{
    self->mode_changed = ioctl(self->fd, SPI_IOC_WR_MODE32, &mode) == 0;
    return self->mode_changed;
}

static gboolean set_mode(Spidev *self, ReadWay way, GError **error)
{
    if (way == READ_NO)
        self->cannot_read = "it was opened with read=no; wire it for reading and leave that option out";
    else if (way == READ_SDA && self->base.wire == LSM_WIRE_SPI3)
        self->cannot_read = "it cannot turn its data pin round within a nine-bit word" USE_MISO;
    else if (way == READ_SDA && try_mode(self, SPI_MODE_0 | SPI_3WIRE))
        return TRUE;
    else if (way == READ_SDA)
        self->cannot_read = lsm_gpio_is_pi_5()
                                ? PI_5_CANNOT_READ
                                : "this SPI controller cannot turn its data pin round" USE_MISO;

    return try_mode(self, SPI_MODE_0) ||
           lsm_fail(error, LSM_ERROR_DEVICE,
                    "%s refuses SPI mode 0 (%s); name another with device=", self->path, g_strerror(errno));
}

static LsmBridge *spidev_open(GHashTable *options, const LsmTarget *target, GError **error)
{
    Spidev *self = g_new(Spidev, 1);
    guint way = target->reads_on_serial ? READ_SDA : READ_MISO;
    gint64 offsets[N_LINES] = {0};
    /* There is no 8080 bus here, even for a chip that usually has one. */
    LsmTarget serial = *target;

    serial.wire = target->wire == LSM_WIRE_8080 ? LSM_WIRE_SPI4 : target->wire;
    *self = (Spidev){.base.driver = &lsm_spidev_driver,
                     .path = g_strdup(g_hash_table_lookup(options, "device")),
                     .fd = -1,
                     .message_limit = USUAL_BUFSIZ};

    /* The lines are claimed before the mode is touched: only they show that another program has the panel. */
    if (lsm_option_wire(options, &serial, &self->base.wire, error) &&
        (self->base.wire != LSM_WIRE_8080 ||
         lsm_fail(error, LSM_ERROR_USAGE, "spidev has no 8080 bus; use wire=spi4, or the ftdi bridge")) &&
        lsm_spi_clocks(options, target, &self->clocks, error) &&
        lsm_option_choice(options, "read", read_names, &way, error) &&
        choose_lines(options, target, self->base.wire, offsets, error) && open_node(self, error) &&
        claim_lines(self, g_hash_table_lookup(options, "gpio"), offsets, error) && set_mode(self, way, error))
        return &self->base;
    spidev_close(&self->base);
    return NULL;
}

static void spidev_list(GPtrArray *adapters)
{
    g_autoptr(GPtrArray) paths = lsm_nodes_find("spidev");

    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        g_autofree char *spec = g_strconcat("spidev:device=", path, NULL);
        g_autofree char *title = g_strconcat("SPI controller ", path, NULL);
        g_autoptr(GError) problem = NULL;
        int fd = open_controller(path, &problem);

        lsm_adapters_add(adapters, spec, title, problem ? problem->message : NULL);
        if (fd >= 0)
            close(fd);
    }
}

static const LsmBridgeOption spidev_options[] = {
    {.key = "device", .fallback = "/dev/spidev0.0", .help = "The SPI controller and its chip select"},
    {.key = "gpio", .help = "The GPIO chip, as /dev/gpiochipN; a Raspberry Pi's header if not given"},
    {.key = "wire", .help = "spi4, or spi3 (nine bits)"},
    {.key = "clock", .help = LSM_SPI_CLOCK_HELP},
    {.key = "read-clock", .help = LSM_SPI_READ_CLOCK_HELP},
    {.key = "read",
     .help = "Where data comes back: sda (e-paper's default), miso (a TFT's) or no. To read, a Raspberry Pi "
             "5 needs "
             "miso, 1 kΩ from MOSI to SDA, and SDA joined to MISO"},
    {.key = "reset", .help = "The GPIO line of RESET: 17"},
    {.key = "dc", .help = "The GPIO line of D/C: 25; with spi3 it may be none"},
    {.key = "busy", .help = "The GPIO line of an e-paper's BUSY: 24"},
    {.key = "power", .help = "A GPIO line that switches the panel on, or none: 18 for e-paper"},
    {.key = NULL},
};

const LsmBridgeDriver lsm_spidev_driver = {
    .name = "spidev",
    .summary = "Linux SPI and GPIO, as on a Raspberry Pi HAT: 4-wire and 3-wire SPI",
    .verified = "Tested at its ioctls against a simulated kernel; no hardware has been tried yet",
    .options = spidev_options,
    .list = spidev_list,
    .open = spidev_open,
    .close = spidev_close,
    .transfer = spidev_transfer,
    .reset = spidev_reset,
    .busy = spidev_busy,
    .flush = spidev_flush,
};
