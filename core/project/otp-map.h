/* The part of a family's table that says how its OTP is laid out. The OTP has two parts: an image, which
 * holds a waveform setting and a temperature range for each slot, and the options, which are everything else.
 *
 * Shared code keeps the slots, their coverage and their checks. It builds the `options.` keys, the forms, the
 * JSON and the rows of an export from this table. A family whose OTP is not known has no such table, and a
 * single chip says the same by having no slots. */
#pragma once

#include "core/project/project.h"

#define LSM_MAX_OPTION_KEYS 16
#define LSM_MAX_OPTION_COMMANDS 4

typedef enum {
    LSM_OPTION_FLAG,       /* One bit, which is "yes" or "no". */
    LSM_OPTION_BYTES,      /* Whole bytes, in hexadecimal. */
    LSM_OPTION_OTHER_BITS, /* The bits of some bytes that no flag names, in hexadecimal. */
} LsmOptionKind;

/* One named option, and where it lies in LsmOptions. Its strings are static. */
typedef struct {
    const char *key;   /* As `set` spells it: "options.version". */
    const char *title; /* The label of its row in the window. */
    const char *hint;  /* A few words under that label. */
    LsmOptionKind kind;
    guint offset;
    guint size;  /* In bytes, and 1 for a flag. It is 0 where the chip lacks the option. */
    guint8 mask; /* The bit of a flag. */
    /* It is too long for a form or for `show`, as the unknown bytes of an image are. It is still saved. */
    gboolean unlisted;
} LsmOption;

/* A command that sends some of the options. */
typedef struct {
    guint8 command;
    guint size;
    const char *contents; /* A few static words for the comment of an export. */
} LsmOptionCommand;

/* The options of one chip. LsmOptions starts with the data of the commands, one after another. Options that
 * lie within the image have no command, and come after those. */
typedef struct {
    LsmOption options[LSM_MAX_OPTION_KEYS + 1]; /* The list ends at the first that has no key. */
    LsmOptionCommand commands[LSM_MAX_OPTION_COMMANDS];
    guint n_commands;
} LsmOptionTable;

/* A stretch of the image, in bytes. */
typedef struct {
    guint offset, size;
} LsmExtent;

typedef struct {
    LsmExtent setting;
    LsmExtent range; /* Its size is 0 for a slot whose range is implied, such as a default one. */
} LsmSlotPlace;

/* The family's own words about its OTP. */
typedef struct {
    /* The datasheet's abbreviations for a slot's setting and its range, such as "WS" and "TR". */
    const char *setting, *range;
    /* What follows the number of slots in the heading of an exported image. */
    const char *image_contents;
    /* A sentence on where the options are kept and how they are burnt. */
    const char *options_place;
    /* For chips with mode bits: a sentence on what selects the display mode, and advice on finding it out. */
    const char *mode_selection, *mode_advice;
} LsmOtpWording;

struct LsmOtpMap {
    guint8 erased; /* What a byte holds before it is programmed. A new project's options start as this. */
    /* Where ranges overlap, the chip loads the first slot that matches. Otherwise it loads the last. */
    gboolean first_match_wins;
    LsmOtpWording wording;
    /* The keys of the options that `show --json` reports, in a list that ends with NULL. */
    const char *const *reported_options;

    /* Returns the size of the image in bytes. */
    gsize (*size)(const LsmEpdChip *chip);
    /* Returns where a slot lies in the image. */
    LsmSlotPlace (*locate)(const LsmEpdChip *chip, guint slot);
    /* Writes the project into `image`, which starts erased. It fails for slots that the image cannot hold. */
    gboolean (*encode)(const LsmProject *project, guint8 *image, GError **error);
    /* Fills an empty project from an image of the right size, by calling lsm_otp_add_decoded_slot() with
     * `mode` for each slot in use. Every other byte goes into the options, so that `encode` gives it back. */
    gboolean (*decode)(LsmProject *project, const guint8 *image, guint mode, GError **error);

    /* Returns the chip's options. */
    LsmOptionTable (*options)(const LsmEpdChip *chip);
    /* Returns the bit of the options that is set for a slot in mode 2. It is asked only of a chip that has
     * mode bits. */
    LsmBits (*locate_mode)(const LsmEpdChip *chip, guint slot);
    /* Carries the options over to a project for another chip of the family, and adds what is lost to the
     * findings in `notes`. Where it is NULL, they are left behind with a warning. */
    void (*move_options)(const LsmProject *from, LsmProject *to, GPtrArray *notes);
    /* Adds the findings about the slots that only this family knows of to `findings`. It may be NULL. */
    void (*check)(const LsmProject *project, GPtrArray *findings);
};

/* Returns the map of a chip's OTP, or NULL where that is not known. */
static inline const LsmOtpMap *lsm_otp_map(const LsmEpdChip *chip)
{
    return chip->otp_slots ? chip->family->otp : NULL;
}
