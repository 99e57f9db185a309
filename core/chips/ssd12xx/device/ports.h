/* How each SSD12xx is wired, addressed, started and programmed. All of it is static data. */
#pragma once

#include "core/bus/bridge.h"
#include "core/gamma/design.h"

/* One line of a script: a word to write, and the pause after it. A script ends with a negative address. */
typedef struct {
    int address;
    guint16 word;
    guint pause_ms;
} LsmSsd12xxScript;

/* The bits of a register that hold a coordinate. */
typedef struct {
    guint8 address, shift;
    guint16 mask;
} LsmSsd12xxPlace;

/* The coordinates are those of the window's two corners and of the address counter. */
enum {
    LSM_SSD12XX_START,
    LSM_SSD12XX_END,
    LSM_SSD12XX_COUNTER,
    LSM_SSD12XX_PLACES
};

typedef struct {
    const char *chip;
    LsmWire wire; /* How most modules are wired. */
    guint serial_hz;
    guint16 device_codes[2]; /* The datasheet's code, and one that drivers also expect. */
    guint8 registers[16][2]; /* The first and last address of each run of registers that exist. */
    guint8 entry_mode;       /* The address of the entry mode register. */
    LsmSsd12xxPlace places[LSM_SSD12XX_PLACES][2]; /* Each has an x and a y. */
    guint reset_wait_ms; /* The time from the end of the reset to the first write. */
    const LsmSsd12xxScript *start;
    LsmTftPanel usual_glass; /* Where the usual module's glass lies in RAM while TB is as `start` sets it. */

    /* The datasheet's OTP programming sequence: two scripts, three questions, and the time to wait. */
    const LsmSsd12xxScript *before_power_down, *otp_start;
    const char *connect_logic, *connect_supply, *remove_supply;
    guint firing_ms;
} LsmSsd12xxPort;

/* Returns the data for `chip`, which must be of this family. */
const LsmSsd12xxPort *lsm_ssd12xx_port(const LsmTftChip *chip);
/* Returns what the start-up script last writes to a register, or -1 where it writes nothing. */
int lsm_ssd12xx_start_word(const LsmTftChip *chip, guint8 address);
