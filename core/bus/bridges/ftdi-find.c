/* Finds the FTDI adapters on the USB, and opens one channel of the one that the user chose. */
#include "core/bus/bridges/ftdi-find.h"

#include "core/base/error.h"
#include "core/bus/bridge.h"

#include <libusb.h>

#define FTDI_VENDOR 0x0403

#define NO_PERMISSION                                                                                        \
    "no permission to open it; install 60-lutsmith.rules in /etc/udev/rules.d and plug it in again (over "   \
    "SSH, also join the group plugdev)"

/* Results of ftdi_usb_open_dev() and ftdi_usb_get_strings2(), for which libftdi has no names. */
enum {
    FTDI_CANNOT_CONFIGURE = -3,
    FTDI_CANNOT_OPEN = -4,
    FTDI_CANNOT_CLAIM = -5,
    FTDI_CANNOT_DETACH = -8,
};

static const LsmFtdiModel models[] = {
    {.name = "FT232H",
     .product = 0x6014,
     .release = 0x0900,
     .fifo_size = 1024,
     .channels = 1,
     .has_acbus = TRUE},
    {.name = "FT2232H",
     .product = 0x6010,
     .release = 0x0700,
     .fifo_size = 4096,
     .channels = 2,
     .has_acbus = TRUE},
    {.name = "FT4232H", .product = 0x6011, .release = 0x0800, .fifo_size = 2048, .channels = 2},
};

static const char *const channel_names[] = {"A", "B", "C", "D", NULL};

typedef struct {
    libusb_device *device;
    const LsmFtdiModel *model;
    char place[8];   /* "1:5", its bus and address */
    char serial[64]; /* empty where it has none, or is `locked` */
    gboolean locked;
} Found;

static const LsmFtdiModel *find_model(const struct libusb_device_descriptor *descriptor)
{
    /* The older FT2232D shares its product number with the FT2232H. */
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        if (descriptor->idVendor == FTDI_VENDOR && descriptor->idProduct == models[i].product &&
            descriptor->bcdDevice == models[i].release)
            return &models[i];
    }
    return NULL;
}

static void found_clear(gpointer data)
{
    libusb_unref_device(((Found *)data)->device);
}

static void add_if_known(struct ftdi_context *context, libusb_device *device, GArray *all)
{
    struct libusb_device_descriptor descriptor = {0};

    libusb_get_device_descriptor(device, &descriptor);
    Found found = {.model = find_model(&descriptor)};
    if (!found.model)
        return;

    found.device = libusb_ref_device(device);
    g_snprintf(found.place, sizeof found.place, "%u:%u", libusb_get_bus_number(device),
               libusb_get_device_address(device));
    /* An adapter with no EEPROM has no serial number, and fails here in another way. */
    int result = ftdi_usb_get_strings2(context, device, NULL, 0, NULL, 0, found.serial, sizeof found.serial);
    found.locked = result == FTDI_CANNOT_OPEN;
    g_strcanon(found.serial, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.", '_');
    g_array_append_val(all, found);
}

static int compare_places(gconstpointer a, gconstpointer b)
{
    return g_strcmp0(((const Found *)a)->place, ((const Found *)b)->place);
}

/* Returns an array of Found, which must be freed before the context. */
static GArray *find_all(struct ftdi_context *context)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(Found));
    struct ftdi_device_list *devices = NULL;

    g_array_set_clear_func(all, found_clear);
    ftdi_usb_find_all(context, &devices, 0, 0);
    for (const struct ftdi_device_list *item = devices; item; item = item->next)
        add_if_known(context, item->dev, all);
    ftdi_list_free(&devices);
    g_array_sort(all, compare_places);
    return all;
}

/* The serial number outlasts a replugging, so it is preferred where it tells the adapter from the others. */
static char *spec_of(const GArray *all, const Found *found)
{
    guint alike = 0;

    for (guint i = 0; i < all->len; i++)
        alike += g_str_equal(g_array_index(all, Found, i).serial, found->serial);
    return *found->serial && alike == 1 ? g_strconcat("ftdi:serial=", found->serial, NULL)
                                        : g_strconcat("ftdi:usb=", found->place, NULL);
}

static char *name_of(const Found *found)
{
    return *found->serial ? g_strdup_printf("%s %s", found->model->name, found->serial)
                          : g_strdup_printf("%s at USB %s", found->model->name, found->place);
}

static void list_channels(const GArray *all, const Found *found, GPtrArray *adapters)
{
    g_autofree char *spec = spec_of(all, found);
    g_autofree char *name = name_of(found);
    const char *problem = found->locked ? NO_PERMISSION : NULL;

    if (found->model->channels == 1) {
        lsm_adapters_add(adapters, spec, name, problem);
        return;
    }
    for (guint i = 0; i < found->model->channels; i++) {
        g_autofree char *channel_spec = g_strconcat(spec, ",channel=", channel_names[i], NULL);
        g_autofree char *channel_name = g_strconcat(name, ", channel ", channel_names[i], NULL);

        lsm_adapters_add(adapters, channel_spec, channel_name, problem);
    }
}

void lsm_ftdi_list(GPtrArray *adapters)
{
    struct ftdi_context *context = ftdi_new();
    if (!context)
        return;

    GArray *all = find_all(context);
    for (guint i = 0; i < all->len; i++)
        list_channels(all, &g_array_index(all, Found, i), adapters);
    g_array_unref(all);
    ftdi_free(context);
}

static char *describe_all(const GArray *all)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < all->len; i++) {
        const Found *found = &g_array_index(all, Found, i);
        g_autofree char *spec = spec_of(all, found);

        g_string_append_printf(text, "\n  --bridge %s  (%s%s)", spec, found->model->name,
                               found->locked ? ": " NO_PERMISSION : "");
    }
    return g_string_free(text, FALSE);
}

static const Found *choose(const GArray *all, GHashTable *options, GError **error)
{
    const char *serial = g_hash_table_lookup(options, "serial");
    const char *place = g_hash_table_lookup(options, "usb");
    const Found *chosen = NULL;
    guint matches = 0;

    for (guint i = 0; i < all->len; i++) {
        const Found *found = &g_array_index(all, Found, i);

        if ((!serial || g_str_equal(serial, found->serial)) && (!place || g_str_equal(place, found->place))) {
            chosen = found;
            matches++;
        }
    }
    if (matches == 1)
        return chosen;

    g_autofree char *list = describe_all(all);
    if (matches)
        lsm_fail(error, LSM_ERROR_AMBIGUOUS, "several FTDI adapters are plugged in; choose one:%s", list);
    else if (all->len)
        lsm_fail(error, LSM_ERROR_DEVICE, "no FTDI adapter matches “%s”; these are plugged in:%s",
                 serial ? serial : place, list);
    else
        lsm_fail(error, LSM_ERROR_DEVICE,
                 "no FT232H, FT2232H or FT4232H is plugged in; check the USB cable (the FT232R and FT2232D "
                 "will not do), or use --bridge virtual");
    return NULL;
}

static gboolean open_channel(LsmFtdiPort *port, const Found *found, guint channel, GError **error)
{
    port->model = found->model;
    port->name = name_of(found);
    if (channel >= port->model->channels)
        return lsm_fail(error, LSM_ERROR_USAGE, "%s: channel %s cannot drive a panel; use channel=A%s",
                        port->name, channel_names[channel], port->model->channels > 1 ? " or channel=B" : "");

    /* The serial driver is detached and not given back. The pins then keep their levels after a job, and no
     * program that probes serial ports can write opcodes to them. */
    port->context->module_detach_mode = AUTO_DETACH_SIO_MODULE;
    ftdi_set_interface(port->context, INTERFACE_A + channel);
    switch (ftdi_usb_open_dev(port->context, found->device)) {
    case 0:
        return TRUE;
    case FTDI_CANNOT_OPEN:
    case FTDI_CANNOT_DETACH:
        return lsm_fail(error, LSM_ERROR_DEVICE, "%s: " NO_PERMISSION, port->name);
    case FTDI_CANNOT_CONFIGURE:
    case FTDI_CANNOT_CLAIM:
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "%s: another program is using it; close that (another Lutsmith, OpenOCD, a script) and "
            "try again",
            port->name);
    default:
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "%s: it cannot be opened (%s); unplug it and plug it in again", port->name,
                        ftdi_get_error_string(port->context));
    }
}

LsmFtdiPort *lsm_ftdi_port_open(GHashTable *options, GError **error)
{
    guint channel = 0;
    if (!lsm_option_choice(options, "channel", channel_names, &channel, error))
        return NULL;

    g_autoptr(LsmFtdiPort) port = g_new0(LsmFtdiPort, 1);
    port->context = ftdi_new();
    if (!port->context) {
        lsm_fail(
            error, LSM_ERROR_DEVICE,
            "the USB cannot be reached; in a container, pass /dev/bus/usb through, or use --bridge virtual");
        return NULL;
    }

    g_autoptr(GArray) all = find_all(port->context);
    const Found *found = choose(all, options, error);
    return found && open_channel(port, found, channel, error) ? g_steal_pointer(&port) : NULL;
}

void lsm_ftdi_port_close(LsmFtdiPort *port)
{
    if (!port)
        return;
    if (port->context) {
        ftdi_usb_close(port->context);
        ftdi_free(port->context);
    }
    g_free(port->name);
    g_free(port);
}
