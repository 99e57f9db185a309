#include "tests/core/bus/bridges/fake/adapter.h"

#include <errno.h>
#include <linux/usb/ch9.h>
#include <linux/usbdevice_fs.h>
#include <string.h>
#include <sys/ioctl.h>

#define PACKET_SIZE 512
#define SERIAL_INDEX 3
#define IDLE_US 1000
#define POLL_SIZE 3 /* a read of the pins, and no room for a command that moves any */

/* FTDI's vendor requests. */
enum {
    SIO_RESET = 0x00,
    SIO_SET_BITMODE = 0x0b,
};

const FakeModel fake_ft232h = {0x6014, 0x0900, 1, 1024};
const FakeModel fake_ft2232h = {0x6010, 0x0700, 2, 4096};
const FakeModel fake_ft4232h = {0x6011, 0x0800, 4, 2048};
const FakeModel fake_ft2232d = {0x6010, 0x0500, 2, 384};

const char *const fake_fault_names[] = {"none",  "unplug", "unplug-after", "stall",
                                        "short", "extra",  "slow",         NULL};

static int string_descriptor(const FakeAdapter *self, guint index, guint8 *out, gsize room)
{
    /* String 0 lists the languages: 0x0409. */
    guint8 descriptor[128] = {4, USB_DT_STRING, 0x09, 0x04};

    if (index != 0 && (index != SERIAL_INDEX || !self->serial))
        return -EPIPE;
    for (gsize i = 0; index && self->serial[i]; i++) {
        descriptor[2 + 2 * i] = self->serial[i];
        descriptor[3 + 2 * i] = 0;
        descriptor[0] = 4 + 2 * i;
    }
    memcpy(out, descriptor, MIN(descriptor[0], room));
    return MIN(descriptor[0], room);
}

/* The endpoint functions return the bytes moved, or minus an errno. */
static int control(FakeAdapter *self, guint8 *buffer)
{
    const struct usb_ctrlrequest *request = (const struct usb_ctrlrequest *)buffer;
    const guint value = GUINT16_FROM_LE(request->wValue);

    self->traffic.controls++;
    if (request->bRequestType == USB_DIR_IN && request->bRequest == USB_REQ_GET_DESCRIPTOR)
        return string_descriptor(self, value & 0xff, buffer + sizeof *request,
                                 GUINT16_FROM_LE(request->wLength));
    if (request->bRequestType != USB_TYPE_VENDOR)
        return -EPIPE;
    if ((GUINT16_FROM_LE(request->wIndex) & 0xff) != self->channel + 1)
        fake_panel_complain(self->engine.panel, "a request for another channel");
    if (request->bRequest == SIO_RESET)
        g_byte_array_set_size(self->engine.reply, 0);
    if (request->bRequest == SIO_SET_BITMODE)
        fake_engine_enable(&self->engine, value >> 8 == 0x02);
    return 0;
}

static void count(FakeAdapter *self, guint writes, gsize bytes)
{
    self->traffic.writes += writes;
    self->traffic.bytes += bytes;
    self->polls.writes += self->polling ? writes : 0;
    self->polls.bytes += self->polling ? bytes : 0;
}

static int bulk_out(FakeAdapter *self, const guint8 *buffer, int size)
{
    FakeEngine *engine = &self->engine;
    const gboolean is_poll = size <= POLL_SIZE && (buffer[0] == 0x81 || buffer[0] == 0x83);
    const FakeFault fault = !is_poll && self->fault_after-- == 0 ? self->fault : FAKE_FAULT_NONE;
    const gboolean halved = fault == FAKE_FAULT_UNPLUG || fault == FAKE_FAULT_STALL;

    fake_engine_feed(engine, buffer, halved ? size / 2 : size);
    self->polling = is_poll;
    count(self, 1, size);
    if (engine->reply->len > self->model->fifo_size)
        fake_panel_complain(engine->panel, "a reply of %u bytes overfills the FIFO", engine->reply->len);

    self->unplugged = fault == FAKE_FAULT_UNPLUG || fault == FAKE_FAULT_UNPLUG_AFTER;
    self->trickle = fault == FAKE_FAULT_SLOW;
    if (fault == FAKE_FAULT_SHORT && engine->reply->len)
        g_byte_array_remove_index(engine->reply, 0);
    if (fault == FAKE_FAULT_EXTRA)
        g_byte_array_prepend(engine->reply, (const guint8[]){0x00}, 1);
    return !halved ? size : fault == FAKE_FAULT_STALL ? -EINPROGRESS : -ESHUTDOWN;
}

/* Each packet starts with two bytes of status, and a short one ends the transfer. */
static int bulk_in(FakeAdapter *self, guint8 *buffer, int room)
{
    GByteArray *reply = self->engine.reply;
    const guint most = self->trickle ? self->trickle++ % 2 : G_MAXUINT;
    guint offered = MIN(reply->len, most);
    int size = 0;

    if (offered == 0)
        g_usleep(IDLE_US);
    do {
        guint run = MIN(offered, PACKET_SIZE - 2);

        buffer[size++] = 0x32;
        buffer[size++] = 0x60;
        if (run) {
            memcpy(buffer + size, reply->data, run);
            g_byte_array_remove_range(reply, 0, run);
        }
        size += (int)run;
        offered -= run;
    } while (size % PACKET_SIZE == 0 && size < room);
    count(self, 0, size);
    return size;
}

static void finish(FakeAdapter *self, UMockdevIoctlData *block, int result)
{
    struct usbdevfs_urb *urb = (struct usbdevfs_urb *)block->data;

    urb->status = MIN(result, 0);
    urb->actual_length = MAX(result, 0);
    g_queue_push_tail(&self->finished, block);
}

static long submit(FakeAdapter *self, UMockdevIoctlData *argument)
{
    UMockdevIoctlData *block = fake_resolve(argument, 0, sizeof(struct usbdevfs_urb));
    const struct usbdevfs_urb *urb = (const struct usbdevfs_urb *)block->data;
    guint8 *buffer = fake_follow(block, G_STRUCT_OFFSET(struct usbdevfs_urb, buffer), urb->buffer_length);
    int result = -EPIPE;

    if (urb->endpoint == 0)
        result = control(self, buffer);
    else if (urb->endpoint == 0x02 + 2 * self->channel)
        result = bulk_out(self, buffer, urb->buffer_length);
    else if (urb->endpoint == 0x81 + 2 * self->channel)
        result = bulk_in(self, buffer, urb->buffer_length);

    if (result == -EINPROGRESS)
        self->stalled = block;
    else
        finish(self, block, result);
    return 0;
}

static long reap(FakeAdapter *self, UMockdevIoctlData *argument)
{
    g_autoptr(UMockdevIoctlData) block = g_queue_pop_head(&self->finished);

    if (!block) {
        /* libusb polls a plain file here, which is always ready. */
        g_usleep(IDLE_US);
        return self->unplugged ? -ENODEV : -EAGAIN;
    }

    g_autoptr(UMockdevIoctlData) pointer = fake_resolve(argument, 0, sizeof(gpointer));
    umockdev_ioctl_data_set_ptr(pointer, 0, block);
    return 0;
}

static long serve(gpointer device, gulong request, UMockdevIoctlData *argument)
{
    FakeAdapter *self = device;

    if (request == USBDEVFS_REAPURBNDELAY)
        return reap(self, argument);
    if (self->unplugged)
        return -ENODEV;
    switch (request) {
    case USBDEVFS_SUBMITURB:
        return submit(self, argument);
    case USBDEVFS_DISCARDURB:
        if (!self->stalled)
            return -EINVAL;
        finish(self, g_steal_pointer(&self->stalled), -ENOENT);
        return 0;
    case USBDEVFS_GET_CAPABILITIES:
        *(guint32 *)fake_follow(argument, 0, sizeof(guint32)) = USBDEVFS_CAP_NO_PACKET_SIZE_LIM;
        return 0;
    case USBDEVFS_CLAIMINTERFACE:
    case USBDEVFS_RELEASEINTERFACE:
        self->claimed = request == USBDEVFS_CLAIMINTERFACE && !self->claimed_already;
        return self->claimed_already ? -EBUSY : 0;
    case USBDEVFS_GETDRIVER:
    case USBDEVFS_IOCTL:
        return -ENODATA; /* no kernel driver has it */
    default:
        return -ENOTTY;
    }
}

/* In hex: the device, its configuration, and for each channel an interface with two bulk endpoints. */
static char *descriptors(const FakeAdapter *self)
{
    const FakeModel *model = self->model;
    GString *hex = g_string_new(NULL);

    g_string_append_printf(hex, "12010002000000400304%04X%04X0000%02X01", GUINT16_SWAP_LE_BE(model->product),
                           GUINT16_SWAP_LE_BE(model->release), self->serial ? SERIAL_INDEX : 0);
    g_string_append_printf(hex, "0902%02X00%02X010080FA", 9 + 23 * model->channels, model->channels);
    for (guint i = 0; i < model->channels; i++)
        g_string_append_printf(hex, "0904%02X0002FFFFFF000705%02X020002000705%02X02000200", i, 0x81 + 2 * i,
                               0x02 + 2 * i);
    return g_string_free(hex, FALSE);
}

FakeAdapter *fake_adapter_new(UMockdevTestbed *testbed, const FakeModel *model, guint address,
                              const char *serial, FakePanel *panel)
{
    FakeAdapter *self = g_new0(FakeAdapter, 1);
    g_autoptr(GError) error = NULL;

    fake_engine_init(&self->engine, panel, model != &fake_ft4232h);
    self->model = model;
    self->serial = g_strdup(serial);
    self->node = g_strdup_printf("/dev/bus/usb/001/%03u", address);

    g_autofree char *hex = descriptors(self);
    g_autofree char *record = g_strdup_printf("P: /devices/usb1/1-%u\n"
                                              "E: SUBSYSTEM=usb\nE: DEVTYPE=usb_device\nE: DEVNAME=%s\n"
                                              "A: busnum=1\\n\nA: devnum=%u\\n\nA: speed=480\\n\n"
                                              "A: bConfigurationValue=1\\n\nH: descriptors=%s\n",
                                              address, self->node, address, hex);
    umockdev_testbed_add_from_string(testbed, record, &error);
    g_assert_no_error(error);
    fake_node_add(testbed, self->node, serve, self);
    return self;
}

void fake_adapter_free(FakeAdapter *self)
{
    fake_engine_clear(&self->engine);
    g_queue_clear_full(&self->finished, g_object_unref);
    g_clear_object(&self->stalled);
    g_free(self->serial);
    g_free(self->node);
    g_free(self);
}
