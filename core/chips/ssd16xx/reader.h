/* Finds the SSD16xx's waveforms in a trace, with the voltages, the mode and the chip that the driver gives
 * them. Only lsm_ssd16xx_reader is for other folders. The rest is shared by the files that make it. */
#pragma once

#include "core/chips/ssd16xx/chip.h"
#include "core/chips/ssd16xx/commands.h"
#include "core/trace/force.h"
#include "core/trace/reader.h"

extern const LsmTraceReader lsm_ssd16xx_reader;

/* The shortest LUT has 70 bytes, and one that has lost a row is still taken for one. */
#define LSM_SSD16XX_SLACK 8
#define LSM_SSD16XX_SHORTEST (70 - LSM_SSD16XX_SLACK)
#define LSM_SSD16XX_LONGEST 260

/* One sending of a LUT. */
typedef struct {
    const LsmRun *run;
    const LsmWireCommand *command;
    const LsmArray *array; /* that its bytes are written in, or NULL */
    guint start;           /* of those bytes in the array */
    gboolean is_first;     /* It is the first LUT of its run. */
} LsmLutWrite;

/* read-commands.c */
LsmWeight lsm_ssd16xx_weigh(const LsmProposal *command);
gboolean lsm_ssd16xx_takes_length(gsize length);
/* Returns whether a length is within a few bytes of some chip's LUT or setting. */
gboolean lsm_ssd16xx_is_near(gsize length);
void lsm_ssd16xx_guess_opcodes(const LsmTrace *trace, int *opcodes);
int lsm_ssd16xx_property_opcode(const char *property);
/* Returns whether the trace names one of these chips, or sends several of their commands. */
gboolean lsm_ssd16xx_is_driver(const LsmTrace *trace);

/* read-uses.c. Gives a table what its sendings say: the registers, the mode, the panel and the faults.
 * `layout` is a chip that takes the table, or NULL. */
void lsm_ssd16xx_read_uses(const LsmTrace *trace, const LsmLutWrite *writes, guint count,
                           const LsmEpdChip *layout, LsmFound *found);
/* Returns the rule by which a register is sent. */
LsmRegisterRule lsm_ssd16xx_register_rule(LsmRegister reg);

/* read-panel.c */
/* Gives a table the panel's size, from the runs of its sendings or else from the whole trace. */
void lsm_ssd16xx_read_panel(const LsmTrace *trace, const LsmLutWrite *writes, guint count, LsmFound *found);
/* Chooses a table's chip, by the names in the input and by the panel's size. */
void lsm_ssd16xx_choose_chip(const LsmTrace *trace, const GPtrArray *all, LsmFound *found);

/* read-looks.c */
/* Returns how likely an array is to be a waveform, by its name and its bytes alone. */
LsmLikelihood lsm_ssd16xx_judge(const LsmArray *array, gboolean is_driver);
/* Returns a chip whose LUT these bytes start with, where what follows is its registers, or some of them, or a
 * few more; or NULL. */
const LsmEpdChip *lsm_ssd16xx_layout_of(const LsmDatum *bytes, guint count);
