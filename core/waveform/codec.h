/* The part of a family's table that says where the fields of a waveform lie and what their codes mean. With a
 * chip's row, it is all that the timeline, the checks, the tuning aids and the window know of a family. */
#pragma once

#include "core/waveform/rail.h"
#include "core/waveform/waveform.h"

#define LSM_MAX_LUT_COMMANDS 6

typedef struct {
    const char *key;   /* As `set` and project files spell it: "vsh1". */
    const char *title; /* As the datasheet does: "VSH1". */
    const char *help;  /* One sentence for a tooltip. */
    guint8 command;    /* The command that sends it. */

    /* The rest is for a register that is not a rail. Either it is a number from 0 to `last_code`, or the
     * datasheet gives it in hexadecimal and lists a few `choices`. */
    guint8 last_code;
    guint8 choices[4], n_choices;
} LsmRegisterInfo;

/* A stretch of a waveform's LUT, and the command that sends it. */
typedef struct {
    guint8 command;
    guint offset, size;
} LsmLutCommand;

struct LsmWaveformCodec {
    /* Indexed by LsmRegister. Every family names all five rails, even where its chips lack one. */
    LsmRegisterInfo registers[LSM_MAX_REGISTERS];
    /* The datasheet's names for the levels of a pixel's LUT, by LsmLevel, and for VCOM's level of rest. */
    const char *level_names[4];
    const char *vcom_rest_name;
    /* Whether Zephyr's ssd16xx devicetree binding describes these chips. */
    gboolean has_devicetree_binding;

    /* Returns the bits of a field of the LUT. It is asked only for fields that the chip's row says it has. */
    LsmBits (*locate)(const LsmEpdChip *chip, guint mode, LsmField field);
    /* Fills in the commands that send the LUT, in the order of their offsets, and returns how many. */
    guint (*lut_commands)(const LsmEpdChip *chip, guint mode, LsmLutCommand commands[LSM_MAX_LUT_COMMANDS]);
    /* Returns a static sentence or two on what the display modes mean on this chip. */
    const char *(*explain_modes)(const LsmEpdChip *chip);

    LsmCodeStatus (*rail_status)(const LsmEpdChip *chip, LsmRegister rail, guint8 code);
    /* It is asked only for codes that are not undefined. */
    double (*rail_volts)(const LsmEpdChip *chip, LsmRegister rail, guint8 code);
    /* Returns the frame rate that a code gives while the chip scans `gates` gates. */
    LsmRate (*rate)(const LsmEpdChip *chip, guint gates, guint code);

    /* Gives a new waveform, whose registers hold their power-on values, the ones that drivers usually send.
     */
    void (*set_usual_values)(LsmWaveform *wf);
    /* Adds the findings that only this family knows of to `findings`. It may be NULL. */
    void (*check)(const LsmWaveform *wf, GPtrArray *findings);
};
