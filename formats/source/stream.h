/* Command streams: tables that hold opcodes and lengths around the LUT. */
#pragma once

#include "formats/base/table.h"
#include "formats/source/constant.h"

enum {
    LSM_OP_GATES = 0x01,
    LSM_OP_RESET = 0x12,
    LSM_OP_ACTIVATE = 0x20,
    LSM_OP_UPDATE = 0x22,
    LSM_OP_LUT = 0x32,
    LSM_OP_UNKNOWN = -1,
};

/* The shortest payload that is taken for a LUT: the SSD1608's has 30 bytes. */
#define LSM_MIN_LUT 25

typedef struct {
    int opcode;
    guint line;
    const LsmConst *data;
    guint count;
    guint declared;      /* what its length says, which may be wrong */
    guint left;          /* the elements from `data` to the end of the table, where that length is wrong */
    gboolean bare;       /* it has no length, so it may be a whole setting that is sent in parts */
    gboolean flag_clash; /* that length has bit 7 set, where the bit asks for a delay */
} LsmSent;

/* The LsmSent of a flat list in any known dialect, or NULL where it is no stream. */
GArray *lsm_stream_parse(const LsmConst *items, guint count);
/* Whether it is a stream for some other kind of controller. */
gboolean lsm_stream_is_foreign(const LsmConst *items, guint count);
/* The LsmSent of rows such as {0x32, {…}, 153}, or for the arguments of one call. */
GArray *lsm_stream_parse_rows(const LsmConst *value);
/* A number, or a name such as SSD1680_WRITE_LUT that is defined elsewhere. */
int lsm_stream_opcode(const LsmConst *value);

/* Gives a table the registers that one command sets. */
void lsm_stream_take_registers(LsmTable *table, const LsmSent *command);
/* Whether a command 0x22 is known to neither load a LUT nor show one. */
gboolean lsm_stream_only_powers(const LsmSent *update);
/* The gate count that a command sets, or 0. */
guint lsm_stream_gates(const LsmSent *command);
/* What the commands after the LUT at `index` do with it: its mode, and lut-overwritten. Returns
 * whether they settle its fate. */
gboolean lsm_stream_follow(LsmTable *table, const GArray *commands, guint index);
/* All that a stream says of the LUT at `index`, whose bytes the table has. */
void lsm_stream_describe(LsmTable *table, const GArray *commands, guint index);
/* Where the bytes of a table from some other format are a stream, leaves it the LUT. */
void lsm_stream_unwrap(LsmTable *table);
