/* The table through which a TFT family tells the rest of Lutsmith how its chips make their greys.
 *
 * A family fills in one const LsmGammaModel, and points LsmFamily.gamma at it. With the registers and fields
 * in its chips' rows (chip.h), that is all that the commands, the plots, the window and the file formats know
 * of it. Every member is needed unless its comment says that it may be NULL. Every list ends with an entry
 * whose `key` is NULL, and may itself be NULL where it is empty.
 *
 * A "level" is one of the outputs V0 to V63 of a ladder, as the datasheet numbers them. A "grey" is a pixel's
 * value, from 0 for black to 63 for white. Voltages are in volts against ground. */
#pragma once

#include "core/base/basis.h"
#include "core/gamma/design.h"

/* Absorbs rounding where a voltage lands exactly on a limit or on another voltage. */
#define LSM_VOLTS_SLACK 1e-9

/* The voltages V0 to V63 of each polarity. */
typedef struct {
    double at[LSM_POLARITIES][LSM_GREYS];
} LsmLevels;

typedef enum {
    LSM_TFT_RAIL_LADDER, /* an end of a ladder, such as VLCD63 */
    LSM_TFT_RAIL_COMMON, /* a voltage of the common electrode */
    LSM_TFT_RAIL_SWING,  /* a difference between two rails, which has no place on a chart */
} LsmTftRailKind;

/* A voltage that the power registers make. */
typedef struct {
    const char *key;   /* as `set` spells it: "vlcd63" */
    const char *title; /* "VLCD63" */
    LsmTftRailKind kind;
    /* Returns the voltage, or NAN where the registers leave it stopped, floating or undefined. */
    double (*volts)(const LsmGamma *gamma);
    /* Sets the codes that come nearest to `volts`, or returns FALSE and sets `error` where other registers
     * rule that out. It is NULL for a rail that cannot be set by itself. */
    gboolean (*choose)(LsmGamma *gamma, double volts, GError **error);
    /* Returns a remark on where the voltage comes from, which the caller frees. It may be NULL. */
    char *(*remark)(const LsmGamma *gamma);
} LsmTftRail;

/* A level that one field of each polarity moves directly. Users drag these in the chart of voltages. */
typedef struct {
    guint level;
    guint field[LSM_POLARITIES];
} LsmTftTap;

/* A whole number that describes the chip but lies in no register, such as the contents of its OTP. Entry n of
 * the family's list is kept in LsmGamma.settings[n]. */
typedef struct {
    const char *key, *title, *help;
    guint max;
} LsmTftSetting;

/* A supply that the user may let a fit choose. Entry n of the family's list is bit n of a fit's `freedom`. */
typedef struct {
    const char *key;        /* as `fit --free` spells it */
    const char *menu_label; /* with an underscore before its access key */
    gboolean moves_levels;  /* FALSE where it moves only VCOM, and so is of no use in a fit to voltages */
} LsmTftFreedom;

/* The switch between normally white and normally black glass. */
typedef struct {
    const char *key, *title; /* of a field or a setting whose value is 0 or 1: "rev" and "REV" */
    guint white_code;        /* the value that suits normally white glass */
    /* Returns whether the switch has that value now. */
    gboolean (*suits_normally_white)(const LsmGamma *gamma);
} LsmTftInversion;

/* The adjustment that shifts the residual DC of all greys alike, and so stops flicker. */
typedef struct {
    guint field;              /* the field that holds it */
    const char *rail;         /* the title of the voltage that it moves */
    const char *button_label; /* with an underscore before its access key */
    /* Chooses the safe code that brings the middle of the residual DC nearest to `goal` volts. It also sets
     * any other field that is needed for the code to take effect. */
    void (*apply)(LsmGamma *gamma, double goal);
    /* The keys that set those other fields, such as "notp=1", or NULL where there are none. */
    const char *enable;
} LsmTftTrim;

/* The gamma string of the family's driver in Linux fbtft. */
typedef struct {
    /* Returns whether `text` is meant as such a string, even if it has a mistake. */
    gboolean (*resembles)(const char *text);
    /* Sets the gamma registers from `text`, or returns FALSE and sets `error`. */
    gboolean (*read)(LsmGamma *gamma, const char *text, GError **error);
    /* Returns the string, which the caller unrefs, or NULL with `error` set. */
    GBytes *(*write)(const LsmGamma *gamma, GError **error);
} LsmTftFbtft;

/* The parts of shared messages that name the family's own fields. */
typedef struct {
    const char *keys_help;      /* the lines of `set --help` for its registers, fields, rails and settings */
    const char *ladder_keys;    /* the keys of the ladders' fields in short, for a list of keys in an error */
    const char *level_range;    /* how far the levels run, for an error about a table of target voltages */
    const char *crushed_advice; /* what to do where several greys look alike */
    const char *drive_key;      /* the key that raises the voltage across the crystal for all greys */
    const char *drive_advice;   /* what to do where that voltage passes through zero */
    const char *stray_title; /* what `diff` calls a stray write; NULL where no register has such an address */
} LsmTftWording;

struct LsmGammaModel {
    /* From registers to voltages. */

    /* Stores the voltage of each level, or NAN where the ladders have no supply. Nothing relies on their
     * order: a ladder may rise, fall or turn back. */
    void (*levels)(const LsmGamma *gamma, LsmLevels *levels);
    /* Returns the level that a grey takes in a polarity. That must be the grey itself or 63 less it, so the
     * same function gives the grey of a level. */
    guint (*level_of)(const LsmGamma *gamma, LsmPolarity polarity, guint grey);
    /* Stores what the common electrode has during each polarity, or NAN where that is not known. The crystal
     * sees the difference between this and the level. A VCOM that does not swing is the same in both. */
    void (*common)(const LsmGamma *gamma, double volts[LSM_POLARITIES]);
    /* Returns a static phrase that says why a level or the common electrode is NAN, or NULL where none is. */
    const char *(*why_unknown)(const LsmGamma *gamma);
    /* Returns how well the least certain of those voltages is known. */
    LsmBasis (*basis)(const LsmGamma *gamma);
    const LsmTftRail *rails;
    /* The voltages between which a level may lie in a table of target voltages. */
    double lowest_level, highest_level;

    /* Editing. */

    const LsmTftTap *taps; /* by rising level */
    guint n_taps;
    const LsmTftSetting *settings; /* at most LSM_GAMMA_MAX_SETTINGS */
    LsmTftInversion inversion;
    LsmTftTrim trim;
    /* Makes the other polarity follow `field`, a ladder field that was just changed, so that the two stay
     * symmetric as far as locks and ranges allow. */
    void (*mirror)(LsmGamma *gamma, guint field);

    /* Adds what is wrong with the registers and the supplies to `findings`, a list of LsmFinding. */
    void (*check)(const LsmGamma *gamma, GPtrArray *findings);

    /* Fitting. core/gamma/fit.h says what these must do. */

    const LsmTftFreedom *freedoms;
    gboolean (*fit_volts)(LsmGamma *gamma, const LsmLevels *target, guint freedom, GError **error);
    gboolean (*fit_gamma)(LsmGamma *gamma, guint freedom, GError **error);
    /* Gives `to`, a new design for another chip of the family that already has the curve and the target of
     * `from`, the registers that come nearest to it. It may be NULL in a family of one chip. */
    gboolean (*retarget)(const LsmGamma *from, LsmGamma *to, GPtrArray *findings, GError **error);

    /* Reports. */

    /* Returns a few words on what a power field comes to, such as "VLCD63 4.65 V", which the caller frees. */
    char *(*describe_field)(const LsmGamma *gamma, guint field);
    /* These add to a JSON report: the first the supplies of the ladders, for `show` and `fit`, and the second
     * those of the common electrode, for `show` alone. `members` is open, and of the type a{sv}. A value is a
     * double, which may be NAN, a boolean, a string or another a{sv}. */
    void (*report_supplies)(const LsmGamma *gamma, GVariantBuilder *members);
    void (*report_vcom)(const LsmGamma *gamma, GVariantBuilder *members);
    /* These say what it would take to burn the design's VCOM, as the JSON object `vcom_otp` and as a phrase.
     * The caller frees the phrase, which is NULL where there is nothing to say. Both are NULL where VCOM
     * cannot be burnt. */
    void (*report_otp)(const LsmGamma *gamma, GVariantBuilder *members);
    char *(*describe_otp)(const LsmGamma *gamma);

    const LsmTftFbtft *fbtft; /* may be NULL */
    LsmTftWording wording;
};

/* Returns the model of a design's chip. */
static inline const LsmGammaModel *lsm_gamma_model(const LsmGamma *gamma)
{
    return gamma->chip->family->gamma;
}
