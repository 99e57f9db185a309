/* A bridge is the adapter between the computer and a panel's pins. This is what its driver has to provide.
 * The drivers of hardware are in bridges/, and core/connect/bridges.c lists all drivers. */
#pragma once

#include <glib.h>

typedef enum {
    LSM_WIRE_SPI4, /* SPI with words of eight bits and a D/C pin. */
    LSM_WIRE_SPI3, /* SPI with words of nine bits, of which the first is D/C. */
    LSM_WIRE_8080, /* Eight data pins, with WR, RD and D/C. */
} LsmWire;

/* The level of a chip's BUSY pin while the chip is busy. */
typedef enum {
    LSM_BUSY_NO_PIN,
    LSM_BUSY_HIGH,
    LSM_BUSY_LOW,
} LsmBusyPin;

/* What a driver needs to know of the chip at the far end. */
typedef struct {
    const char *chip; /* Its name, for messages. */
    LsmBusyPin busy;
    LsmWire wire; /* Its usual wiring, for when the options name none. */
    gboolean has_8080;
    gboolean reads_on_serial; /* It answers a read over SPI, on the pin that also takes its data. */
    guint write_hz, read_hz;  /* The fastest serial clocks that it takes. */
} LsmTarget;

/* One selection of the chip: CS falls, `command` goes out with D/C low, the data goes out or comes in
 * with D/C high, and CS rises. */
typedef struct {
    const guint8 *command;
    gsize command_size; /* This is 1, or 2 for a chip that takes a register's index as a word. */
    const guint8 *out;  /* The data of a write, or NULL in a read. */
    guint8 *in;         /* Room for a read's reply, with any dummy bytes, or NULL in a write. */
    gsize size;         /* The length of the data, which is 0 for a bare command. */
} LsmTransfer;

typedef struct LsmBridgeDriver LsmBridgeDriver;

/* An open bridge. This is the first member of each driver's own structure. */
typedef struct {
    const LsmBridgeDriver *driver;
    LsmWire wire;
} LsmBridge;

/* One of the keys that may follow a driver's name, as in "ftdi:serial=FT1234,clock=4000000". */
typedef struct {
    const char *key;
    const char *fallback; /* The value that it has when it is not given, or NULL. */
    const char *help;
} LsmBridgeOption;

/* An adapter that is plugged in. */
typedef struct {
    char *spec;    /* The value of --bridge that selects it. */
    char *title;   /* Its name for people. */
    char *problem; /* Why it cannot be used and what to do about that, or NULL. */
} LsmAdapter;

/* A function that fails returns FALSE or NULL, with an LSM_ERROR_DEVICE that says what to do. A bad option is
 * LSM_ERROR_USAGE, and a read that the wiring cannot do is LSM_ERROR_REFUSED. No function waits without a
 * deadline.
 *
 * Writes and changes of RESET may be queued, in order. A read, `busy` and `flush` send the queue and return
 * only once the pins have moved. After a failure the queue is dropped and never sent again, because part of
 * it may have reached the chip. The bridge may still be used then, to power the panel down. */
struct LsmBridgeDriver {
    const char *name;
    const char *summary;
    const char *verified;           /* How it has been tested, and how it has not. */
    const LsmBridgeOption *options; /* The list ends with a NULL key. */

    /* Adds each adapter that is plugged in to `adapters`, with lsm_adapters_add(). */
    void (*list)(GPtrArray *adapters);
    /* Returns an open bridge with CS and RESET high. `options` maps keys to text, and has the fallbacks of
     * the keys that were not given. */
    LsmBridge *(*open)(GHashTable *options, const LsmTarget *target, GError **error);
    /* Drops the queue and frees the bridge. */
    void (*close)(LsmBridge *bridge);

    gboolean (*transfer)(LsmBridge *bridge, const LsmTransfer *transfer, GError **error);
    /* Pulls RESET low if `active`, and otherwise lets it go high. */
    gboolean (*reset)(LsmBridge *bridge, gboolean active, GError **error);
    /* Stores the present level of the BUSY pin in `high`. The caller knows what that level means. */
    gboolean (*busy)(LsmBridge *bridge, gboolean *high, GError **error);
    gboolean (*flush)(LsmBridge *bridge, GError **error);

    /* The last two are for a simulation, and are NULL in a driver of hardware. This one moves the
     * simulation's clock on, and returns that clock in microseconds. */
    gint64 (*advance)(LsmBridge *bridge, gint64 microseconds);
    /* Tells the simulation that the user has switched the programming supply on or off. */
    void (*supply)(LsmBridge *bridge, gboolean on);
};

/* Closes and frees a bridge, which may be NULL. */
void lsm_bridge_close(LsmBridge *bridge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmBridge, lsm_bridge_close)

/* Returns an empty list of LsmAdapter, which the caller frees with g_ptr_array_unref(). */
GPtrArray *lsm_adapters_new(void);
/* Adds an adapter with copies of these texts to such a list. `problem` may be NULL. */
void lsm_adapters_add(GPtrArray *adapters, const char *spec, const char *title, const char *problem);

/* With these a driver reads the option `key` from `options`. An absent key leaves the result as it is. A bad
 * value returns FALSE, with an error that names the key. */
gboolean lsm_option_integer(GHashTable *options, const char *key, gint64 min, gint64 max, gint64 *value,
                            GError **error);
gboolean lsm_option_boolean(GHashTable *options, const char *key, gboolean *value, GError **error);
/* `names` ends with NULL, and `index` gets the place of the value in it. */
gboolean lsm_option_choice(GHashTable *options, const char *key, const char *const *names, guint *index,
                           GError **error);
/* Reads the key "wire", which is by default the target's. It refuses 8080 for a chip without that bus. */
gboolean lsm_option_wire(GHashTable *options, const LsmTarget *target, LsmWire *wire, GError **error);

/* Returns "spi4", "spi3" or "8080". */
const char *lsm_wire_name(LsmWire wire);
