#include "tests/core/bus/bridges/fake/board.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#define SYSTEM_CALL_NS 1000

static gboolean level_of(const FakeBoard *self, guint line, gboolean unclaimed)
{
    return self->lines[line].output ? self->lines[line].level : unclaimed;
}

static void move_pins(FakeBoard *self, gboolean sck, int data, double after_ns)
{
    self->now_ns += after_ns;
    fake_panel_update(self->panel,
                      (FakePins){.cs = !self->selected,
                                 .dc = level_of(self, self->dc, FALSE),
                                 .reset = level_of(self, self->reset, TRUE),
                                 .sck = sck,
                                 .data = data},
                      self->now_ns);
}

static void set_selected(FakeBoard *self, gboolean selected)
{
    self->selected = selected;
    move_pins(self, FALSE, 0, SYSTEM_CALL_NS);
    self->now_ns += SYSTEM_CALL_NS;
}

static guint8 shift(FakeBoard *self, int out, guint hz)
{
    gboolean hears = self->mode & SPI_3WIRE || self->miso_joined;
    guint8 in = 0;

    for (int bit = 7; bit >= 0; bit--) {
        int data = out == FAKE_RELEASED ? out : out >> bit & 1;

        move_pins(self, TRUE, data, 0.5e9 / hz);
        in = in << 1 | (hears && fake_panel_data(self->panel) & 1);
        move_pins(self, FALSE, data, 0.5e9 / hz);
    }
    return in;
}

/* The checks are those of spidev_message() and __spi_validate() in Linux. */
static long message(FakeBoard *self, UMockdevIoctlData *argument)
{
    g_autoptr(UMockdevIoctlData) block = fake_resolve(argument, 0, sizeof(struct spi_ioc_transfer));
    const struct spi_ioc_transfer *transfer = (const struct spi_ioc_transfer *)block->data;
    const guint8 *out = fake_follow(block, G_STRUCT_OFFSET(struct spi_ioc_transfer, tx_buf), transfer->len);
    guint8 *in = fake_follow(block, G_STRUCT_OFFSET(struct spi_ioc_transfer, rx_buf), transfer->len);
    const guint size = self->is_cut ? transfer->len / 2 : transfer->len;
    const int failure = self->failure;

    if (transfer->len > self->bufsiz)
        return -EMSGSIZE;
    if (transfer->bits_per_word % 8 || (self->mode & SPI_3WIRE && in && out))
        return -EINVAL;
    self->failure = self->is_cut = 0;
    if (failure)
        return -failure;
    if (self->mode & ~SPI_3WIRE)
        fake_panel_complain(self->panel, "the SPI mode is %#x", self->mode);
    if (!self->panel->tft && !level_of(self, self->power, FALSE))
        fake_panel_complain(self->panel, "the HAT is not switched on");

    fake_panel_catch_up(self->panel);
    if (size)
        set_selected(self, TRUE);
    for (guint i = 0; i < size; i++) {
        guint8 byte = shift(self,
                            out                      ? out[i]
                            : self->mode & SPI_3WIRE ? FAKE_RELEASED
                                                     : 0,
                            transfer->speed_hz);

        if (in)
            in[i] = byte;
    }
    set_selected(self, transfer->cs_change);
    return size;
}

static long serve_spi(gpointer device, gulong request, UMockdevIoctlData *argument)
{
    FakeBoard *self = device;

    if (request == SPI_IOC_MESSAGE(1))
        return message(self, argument);
    if (request != SPI_IOC_RD_MODE32 && request != SPI_IOC_WR_MODE32)
        return -ENOTTY;

    guint32 *mode = fake_follow(argument, 0, sizeof *mode);
    if (request == SPI_IOC_RD_MODE32)
        *mode = self->mode;
    else if (*mode & SPI_3WIRE && !self->has_3wire)
        return -EINVAL;
    self->mode = *mode;
    return 0;
}

static long serve_line(gpointer device, gulong request, UMockdevIoctlData *argument)
{
    FakeLine *line = device;
    FakeBoard *board = line->board;
    struct gpio_v2_line_values *values = fake_follow(argument, 0, sizeof *values);

    if (line->failure || !(values->mask & 1))
        return line->failure ? -line->failure : -EINVAL;
    fake_panel_catch_up(board->panel);
    if (request == GPIO_V2_LINE_GET_VALUES_IOCTL) {
        values->bits = line == &board->lines[board->busy] && fake_panel_busy(board->panel);
        return 0;
    }
    if (request != GPIO_V2_LINE_SET_VALUES_IOCTL || !line->output)
        return -EPERM;
    line->level = (values->bits & 1) != 0;
    move_pins(board, FALSE, 0, SYSTEM_CALL_NS);
    return 0;
}

static long claim(FakeBoard *self, struct gpio_v2_line_request *request)
{
    const struct gpio_v2_line_config *config = &request->config;
    const struct gpio_v2_line_config_attribute *first = &config->attrs[0];

    if (request->num_lines != 1 || request->offsets[0] >= FAKE_LINES)
        return -EINVAL;

    FakeLine *line = &self->lines[request->offsets[0]];
    if (line->held_by)
        return -EBUSY;
    line->claimed = TRUE;
    line->output = (config->flags & GPIO_V2_LINE_FLAG_OUTPUT) != 0;
    line->level = config->num_attrs && first->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES &&
                  first->mask & first->attr.values & 1;
    if (line->output && request->offsets[0] == self->busy)
        fake_panel_complain(self->panel, "the host drives BUSY");
    move_pins(self, FALSE, 0, SYSTEM_CALL_NS);
    request->fd = open(line->node, O_RDWR | O_CLOEXEC);
    return request->fd < 0 ? -errno : 0;
}

static long describe_chip(const char *label, UMockdevIoctlData *argument)
{
    struct gpiochip_info *info = fake_follow(argument, 0, sizeof *info);

    g_strlcpy(info->label, label, sizeof info->label);
    info->lines = FAKE_LINES;
    return 0;
}

static long serve_header(gpointer device, gulong request, UMockdevIoctlData *argument)
{
    FakeBoard *self = device;

    if (request == GPIO_GET_CHIPINFO_IOCTL)
        return describe_chip(self->label, argument);
    if (request == GPIO_V2_GET_LINE_IOCTL)
        return claim(self, fake_follow(argument, 0, sizeof(struct gpio_v2_line_request)));
    if (request != GPIO_V2_GET_LINEINFO_IOCTL)
        return -EINVAL;

    struct gpio_v2_line_info *info = fake_follow(argument, 0, sizeof *info);
    if (info->offset < FAKE_LINES && self->lines[info->offset].held_by)
        g_strlcpy(info->consumer, self->lines[info->offset].held_by, sizeof info->consumer);
    return 0;
}

static long serve_other_chip(gpointer device, gulong request, UMockdevIoctlData *argument)
{
    if (request == GPIO_GET_CHIPINFO_IOCTL)
        return describe_chip("gpio-brcmstb", argument);
    if (request == GPIO_V2_GET_LINE_IOCTL)
        fake_panel_complain(((FakeBoard *)device)->panel, "a line of the wrong GPIO chip was claimed");
    return -EINVAL;
}

static long serve_gpiochip0(gpointer device, gulong request, UMockdevIoctlData *argument)
{
    return (((FakeBoard *)device)->header_is_first ? serve_header : serve_other_chip)(device, request,
                                                                                      argument);
}

static long serve_gpiochip4(gpointer device, gulong request, UMockdevIoctlData *argument)
{
    return (((FakeBoard *)device)->header_is_first ? serve_other_chip : serve_header)(device, request,
                                                                                      argument);
}

FakeBoard *fake_board_new(UMockdevTestbed *testbed, FakePanel *panel)
{
    FakeBoard *self = g_new(FakeBoard, 1);

    *self = (FakeBoard){
        .panel = panel,
        .dc = 25,
        .reset = 17,
        .busy = 24,
        .power = 18,
        .label = "pinctrl-rp1",
        .has_3wire = TRUE,
        .bufsiz = 4096,
        .mode = SPI_MODE_3, /* left by an earlier program */
    };
    fake_node_add(testbed, "/dev/spidev0.0", serve_spi, self);
    fake_node_add(testbed, "/dev/gpiochip0", serve_gpiochip0, self);
    fake_node_add(testbed, "/dev/gpiochip4", serve_gpiochip4, self);
    for (guint i = 0; i < FAKE_LINES; i++) {
        self->lines[i] = (FakeLine){.board = self, .node = g_strdup_printf("/dev/lines/%u", i)};
        fake_node_add(testbed, self->lines[i].node, serve_line, &self->lines[i]);
    }
    return self;
}

void fake_board_free(FakeBoard *self)
{
    for (guint i = 0; i < FAKE_LINES; i++)
        g_free(self->lines[i].node);
    fake_panel_free(self->panel);
    g_free(self);
}
