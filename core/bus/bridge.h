/* The way to a panel. A driver is one file that exports one const LsmBridgeDriver. */
#pragma once

#include <glib.h>

typedef enum {
    LSM_WIRE_SPI4, /* eight bits and a D/C pin */
    LSM_WIRE_SPI3, /* nine bits, of which the first is D/C */
    LSM_WIRE_8080, /* eight data pins, WR, RD and D/C */
} LsmWire;

/* What a driver needs to know of the chip at the far end. */
typedef struct {
    const char *chip; /* its name */
    gboolean tft;     /* it has no BUSY pin, and may be wired as 8080 */
    LsmWire wire;     /* its usual wiring, for when the options name none */
    guint write_hz;   /* the fastest serial clocks that it takes */
    guint read_hz;
} LsmTarget;

/* One selection of the chip: CS falls, `command` goes out with D/C low, the data goes out or comes in
 * with D/C high, and CS rises. */
typedef struct {
    const guint8 *command;
    gsize command_size; /* 1, or 2 for a TFT's index on the 8080 bus */
    const guint8 *out;  /* NULL in a read */
    guint8 *in;         /* NULL in a write. Dummy bytes are read like any other. */
    gsize size;         /* of the data; 0 for a bare command */
} LsmTransfer;

typedef struct LsmBridgeDriver LsmBridgeDriver;

/* The first member of a driver's own structure. */
typedef struct {
    const LsmBridgeDriver *driver;
    LsmWire wire;
} LsmBridge;

/* One key of "ftdi:serial=FT1234,clock=4000000". */
typedef struct {
    const char *key;
    const char *fallback; /* its value when not given, or NULL */
    const char *help;
} LsmBridgeOption;

/* An adapter that is plugged in. */
typedef struct {
    char *spec;    /* the --bridge that selects it */
    char *title;   /* for people */
    char *problem; /* why it cannot be used and what to do about that, or NULL */
} LsmAdapter;

/* Errors are LSM_ERROR_DEVICE and say what to do; a bad option is LSM_ERROR_USAGE. No function waits
 * without a deadline.
 *
 * Writes and changes of RESET may be queued, in order. A read, `busy` and `flush` send the queue and return
 * only once the pins have moved. After a failure the queue is dropped and never sent again: part of it may
 * have reached the chip. The bridge may still be used then, to power the panel down. */
struct LsmBridgeDriver {
    const char *name;
    const char *summary;
    const char *verified;           /* how it has been tested, and how not */
    const LsmBridgeOption *options; /* ends with a NULL key */

    /* Adds what is plugged in with lsm_adapters_add(). */
    void (*list)(GPtrArray *adapters);
    /* `options` maps keys to text: the given ones and the fallbacks. Leaves CS and RESET high. */
    LsmBridge *(*open)(GHashTable *options, const LsmTarget *target, GError **error);
    /* Drops the queue and frees the bridge. */
    void (*close)(LsmBridge *bridge);

    gboolean (*transfer)(LsmBridge *bridge, const LsmTransfer *transfer, GError **error);
    /* `active` pulls RESET low. */
    gboolean (*reset)(LsmBridge *bridge, gboolean active, GError **error);
    /* One look at the BUSY pin. */
    gboolean (*busy)(LsmBridge *bridge, gboolean *high, GError **error);
    gboolean (*flush)(LsmBridge *bridge, GError **error);

    /* The rest are for a simulation, and NULL in a driver of hardware. */
    /* Moves its own clock on, and returns that clock in microseconds. */
    gint64 (*advance)(LsmBridge *bridge, gint64 microseconds);
    /* The user has switched the programming supply. */
    void (*supply)(LsmBridge *bridge, gboolean on);
};

/* NULL-terminated. */
const LsmBridgeDriver *const *lsm_bridge_drivers(void);

/* The LsmAdapter of every driver. */
GPtrArray *lsm_bridge_list(void);
void lsm_adapters_add(GPtrArray *adapters, const char *spec, const char *title, const char *problem);

/* Splits "name[:key=value,…]", in which ",," is a comma. Refuses unknown and repeated keys. */
GHashTable *lsm_bridge_parse(const char *spec, const LsmBridgeDriver **driver, GError **error);
LsmBridge *lsm_bridge_open(const char *spec, const LsmTarget *target, GError **error);
void lsm_bridge_close(LsmBridge *bridge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmBridge, lsm_bridge_close)

/* For drivers. An absent key leaves the value as it is. Errors name the key. */
gboolean lsm_option_integer(GHashTable *options, const char *key, gint64 min, gint64 max, gint64 *value,
                            GError **error);
gboolean lsm_option_boolean(GHashTable *options, const char *key, gboolean *value, GError **error);
gboolean lsm_option_choice(GHashTable *options, const char *key, const char *const *names, guint *index,
                           GError **error);
/* The key "wire": spi4, spi3 or 8080, and otherwise the target's. Refuses 8080 for e-paper. */
gboolean lsm_option_wire(GHashTable *options, const LsmTarget *target, LsmWire *wire, GError **error);
const char *lsm_wire_name(LsmWire wire);
