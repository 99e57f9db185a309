/* What every e-paper controller has, whatever its family. A chip is a row of data: shared code asks the row,
 * or the codec of its family, and never looks at the name. */
#pragma once

#include "core/base/basis.h"
#include "core/base/family.h"

#include <glib.h>

/* These size the arrays that hold a waveform. A family that needs more only has to raise them. */
#define LSM_MAX_GROUPS 20
#define LSM_MAX_SETTING 384
#define LSM_MAX_REGISTERS 12
#define LSM_MAX_SLOTS 36
#define LSM_MAX_OPTIONS 10  /* The longest data of a command that sends OTP options. */
#define LSM_USER_ID_SIZE 10 /* The longest user ID. */
#define LSM_MAX_BOOSTER 5

/* A group has up to four phases, A to D. A chip that has a plain list of phases instead of groups is
 * described as that many groups of one phase. */
#define LSM_MAX_PHASES 4

/* On every chip, LUTs 0 to 3 drive the pixels and are numbered by two bits. In a partial update those are
 * (old pixel << 1) | new pixel, with 1 for white. In a full update they are the bits of the two RAM planes.
 */
#define LSM_PIXEL_LUTS 4
#define LSM_LUT_VCOM 4
#define LSM_LUTS 5

/* A register is a byte that goes with a LUT but is sent by another command. The first five are the rails,
 * which play the same part on every chip; each family has its own names for them. A chip may lack any
 * register. */
typedef enum {
    LSM_REG_VGH,  /* The gate voltage. */
    LSM_REG_VSH1, /* The source voltage that drives a pixel towards black. */
    LSM_REG_VSH2, /* The second positive source voltage, usually for red ink. */
    LSM_REG_VSL,  /* The one that drives towards white. Without this register it is the negative of VSH1. */
    LSM_REG_VCOM, /* The DC level of the common electrode. */
    LSM_REG_FIRST_OWN, /* A family numbers its other registers from here, up to LSM_MAX_REGISTERS. */
} LsmRegister;

/* Where a waveform keeps the code that selects its frame rate. */
typedef enum {
    LSM_RATE_BY_REGISTERS, /* In one register, or in two as a high and a low byte. */
    LSM_RATE_BY_GROUP,     /* In a field of each group. */
    LSM_RATE_BY_WAVEFORM,  /* In one field of the LUT. */
} LsmRateKind;

typedef struct {
    double hz; /* This is NAN where the basis is unknown. */
    LsmBasis basis;
    gboolean undocumented; /* The code has been seen to work, but no datasheet lists it. */
} LsmRate;

struct LsmEpdChip {
    const char *name;  /* As the command line spells it: "ssd1680". */
    const char *title; /* As the datasheet does: "SSD1680". */
    const LsmFamily *family;
    guint sources, gates;

    /* A waveform's setting is its LUT, whichever commands send that, and then its registers. */
    guint lut_size, setting_size;
    guint16
        register_offset[LSM_MAX_REGISTERS]; /* Where each lies in the setting; 0 where the chip lacks it. */
    guint8 power_on[LSM_MAX_REGISTERS];

    /* The next two are by display mode, 1 and then 2. A LUT that a mode lacks has no name. */
    const char *lut_names[2][LSM_LUTS];
    guint groups[2];
    guint phases;               /* In each group. */
    guint max_frames;           /* Of one phase. */
    guint min_runs, max_runs;   /* A repeat code of n means min_runs + n runs. Both are 1 without repeats. */
    gboolean timing_per_lut;    /* Each LUT has its own lengths and repeats; otherwise all share them. */
    gboolean has_state_repeats; /* Phases A and B, and C and D, repeat as pairs within their group. */
    gboolean has_xon;           /* Each pair of phases has a bit that turns all gates on. */
    gboolean vcom_floats;       /* Level 3 of the VCOM LUT lets VCOM float; otherwise it is undefined. */

    LsmRateKind rate_kind;
    guint rate_code_mask; /* The bits that a rate code can have. More than eight take two registers. */
    LsmRegister rate_registers[2];

    /* The OTP. The map of the family says how it is laid out (core/project/otp-map.h). */
    guint otp_slots;        /* It is 0 where the chip's map is not known. */
    guint temperature_bits; /* With 8 the chip counts degrees, and with 12 sixteenths of a degree. */
    gboolean has_mode_bits; /* Each slot serves one display mode. Otherwise every slot serves both. */
    LsmBasis burn_basis;

    /* How many bytes the booster's soft start has, which panel.booster gives. */
    guint booster_size;
    /* A chip that can leave its outer sources unused drives this many in the middle then. Otherwise it is 0.
     */
    guint narrow_sources;
};

/* Some registers of a chip. */
typedef struct {
    guint count;
    LsmRegister items[LSM_MAX_REGISTERS];
} LsmRegisterList;

/* Returns whether the same bytes mean the same levels and frames on both chips. */
gboolean lsm_epd_chips_share_layout(const LsmEpdChip *a, const LsmEpdChip *b);

/* Returns how many groups a waveform has in `mode`, which is 1 or 2. */
guint lsm_chip_groups(const LsmEpdChip *chip, guint mode);

/* Returns the datasheet's name for a LUT, such as "L0", "WW" or "VCOM", or NULL where the mode lacks it. */
const char *lsm_chip_lut_name(const LsmEpdChip *chip, guint mode, guint lut);

/* Returns the number of the LUT that has this name, in upper or lower case, or -1 where there is none. */
int lsm_chip_find_lut(const LsmEpdChip *chip, guint mode, const char *name);

/* Returns whether the chip's setting holds this register. */
gboolean lsm_chip_has_register(const LsmEpdChip *chip, LsmRegister reg);

/* Returns the registers that the chip's setting holds, in the order in which they lie there. */
LsmRegisterList lsm_chip_registers(const LsmEpdChip *chip);

/* Returns the register that has this key, or -1 where the chip's setting holds none. */
int lsm_chip_find_register(const LsmEpdChip *chip, const char *key);

/* Return a register's name as `set` spells it ("vsh1") and as the datasheet does ("VSH1"). Both are static.
 */
const char *lsm_register_key(const LsmEpdChip *chip, LsmRegister reg);
const char *lsm_register_title(const LsmEpdChip *chip, LsmRegister reg);

/* Returns the source that the first column of RAM drives while the sources are narrowed to the middle ones.
 */
guint lsm_chip_first_narrow_source(const LsmEpdChip *chip);
