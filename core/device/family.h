/* The part of a family's table that the jobs on a panel call: sending, probing, identifying and reading. The
 * files beside this one hold what all families share, and spell no opcode. Burning has its own table, in
 * burn/family.h, and so has the virtual chip, in virtual/model.h.
 *
 * A function that takes `steps` only appends to them. A function that takes a link plays its steps there, and
 * when it fails it returns FALSE or NULL with the panel powered down. */
#pragma once

#include "core/device/probe.h"
#include "core/device/read.h"
#include "core/gamma/design.h"
#include "core/image/image.h"

/* The steps of an e-paper update, in the order in which they are called. */
typedef struct {
    /* Resets the chip and fits it to the project's panel. `partial` says which kind of update comes first. */
    void (*start)(LsmSequence *steps, const LsmProject *project, gboolean partial);
    /* Changes whatever `start` set for the other kind of update. It may be NULL. */
    void (*change_update)(LsmSequence *steps, const LsmPanel *panel, gboolean partial);
    /* Sends the waveform's LUTs and registers, and the VCOM code `vcom` unless that is LSM_UNSET. */
    void (*write_waveform)(LsmSequence *steps, const LsmWaveform *wf, int vcom);
    /* Switches the high voltages on or off without an update, and returns the wait for that. */
    LsmStep *(*switch_power)(LsmSequence *steps, gboolean on);
    /* Sends a picture, and sets `picture` in the steps that carry it. The planes hold bit 0 and bit 1 of the
     * number of each pixel's LUT. Their rows run from the top, start on a byte, and have the leftmost pixel
     * in the highest bit. */
    void (*write_picture)(LsmSequence *steps, const LsmWaveform *wf, const LsmPanel *panel,
                          GBytes *const planes[2]);
    /* Powers on, runs the waveform that was sent, and powers off. It returns the wait for the waveform, whose
     * deadline the caller extends. */
    LsmStep *(*update)(LsmSequence *steps, const LsmWaveform *wf);
    void (*sleep)(LsmSequence *steps, const LsmEpdChip *chip);

    /* How much of that wait usually goes on switching the power. */
    double switching_ms;
    /* These say whether a code of VGH is too low to open the gates, or above the datasheet's range. They are
     * for chips that power on with such a code, and may be NULL. */
    gboolean (*vgh_is_too_low)(const LsmEpdChip *chip, guint8 code);
    gboolean (*vgh_is_too_high)(const LsmEpdChip *chip, guint8 code);
} LsmEpdSteps;

/* The steps that show a picture on a TFT. Each function sets its own stage. */
typedef struct {
    /* Resets the chip and starts the display. */
    void (*start)(LsmSequence *steps, const LsmGamma *gamma);
    /* Writes the design's registers. Unless `before` is NULL, it writes only those that differ from it. */
    void (*write_registers)(LsmSequence *steps, const LsmGamma *gamma, const LsmGamma *before);
    /* Draws an image that has the size of the design's panel, and sets `picture` in the step with its pixels.
     */
    void (*draw)(LsmSequence *steps, const LsmGamma *gamma, const LsmImage *image);
    /* Appends an optional read of the device code, under `tag`. */
    void (*read_code)(LsmSequence *steps, guint tag);
    /* Returns whether the reply to that read is this chip's. */
    gboolean (*is_own_code)(const LsmTftChip *chip, const GByteArray *reply);
} LsmTftSteps;

struct LsmDeviceJobs {
    /* A family has the steps for its kind of panel, and the other member is NULL. */
    const LsmEpdSteps *epd;
    const LsmTftSteps *tft;

    /* Asks the chip what it can tell, and sets `answered` and the readings of `probe`. */
    gboolean (*probe)(LsmLink *link, LsmProbe *probe, GError **error);

    /* Finds out which of the family's chips is there. `identity` arrives as LSM_IDENTITY_UNASKED, with the
     * expected chip. Where the chips cannot be told apart, this and the next two are NULL. */
    gboolean (*identify)(LsmLink *link, LsmIdentity *identity, GError **error);
    /* What the chip is asked, as it follows "The chip gave no clear answer to". */
    const char *identity_question;
    /* Returns what a clear answer showed, as it follows "The chip's". The caller frees it. */
    char *(*identity_evidence)(const LsmIdentity *identity);

    /* Fails where the chip cannot be read by this method. Where there is no way to read waveforms at all,
     * this and the next two are NULL. */
    gboolean (*check_read_method)(const LsmEpdChip *chip, LsmReadMethod method, GError **error);
    /* Returns a project with the chip's waveforms, slots, options and panel.vcom, which the caller owns. It
     * replaces LSM_READ_AUTO in `method` by the method that it used. */
    LsmProject *(*read_waveforms)(LsmLink *link, LsmReadMethod *method, GError **error);
    /* Returns static sentences on how a method works and how far it can be trusted. */
    const char *(*read_basis)(LsmReadMethod method);

    /* Stores the VCOM code that the chip senses in `code`. `wf` may be NULL, and so may this function. */
    gboolean (*sense_vcom)(LsmLink *link, const LsmPanel *panel, const LsmWaveform *wf, guint8 *code,
                           GError **error);
};
