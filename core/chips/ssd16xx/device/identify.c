/* Tells the e-paper chips apart by how much of a pattern their LUT register gives back. */
#include "core/device/identify.h"

#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/device/steps.h"

/* Longer than any chip's setting, so that the end of the register always shows. */
#define PATTERN_SIZE (LSM_MAX_SETTING + 7)
#define TRIES 2

enum {
    TAG_STATUS = 1,
    TAG_PATTERNS
};

const char *const lsm_identity_names[] = {"unasked", "unclear", "match", "mismatch", NULL};

/* The bytes run from 0x80 to 0xF0. So none is what an idle line reads, or a VGH or EOPT code, which is what
 * follows a LUT. The period is prime, so a register that repeats itself does not pass for a longer one. */
static guint8 pattern_byte(guint attempt, guint index)
{
    return 0x80 + (index + 37 * attempt) % 113;
}

static guint returned_length(const GByteArray *replies, guint attempt)
{
    const guint8 *reply = replies->data + (gsize)attempt * PATTERN_SIZE;
    guint length = 0;

    while (length < PATTERN_SIZE && reply[length] == pattern_byte(attempt, length))
        length++;
    return length;
}

/* It is not known whether 0x32 also fills the registers that follow the LUT, so either length counts. */
static gboolean fits(const LsmEpdChip *chip, guint length)
{
    return length == chip->lut_size || length == chip->setting_size;
}

static void judge(LsmIdentity *identity)
{
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);

    if (fits(identity->expected, identity->length)) {
        identity->verdict = LSM_IDENTITY_MATCH;
        identity->found = identity->expected;
    }
    for (gsize i = 0; i < count && !identity->found; i++) {
        if (fits(chips[i], identity->length)) {
            identity->verdict = LSM_IDENTITY_MISMATCH;
            identity->found = chips[i];
        }
    }
}

/* Only commands that every chip has are sent, as it is not yet known which one is there. */
static gboolean ask_status(LsmLink *link, LsmFeedback *feedback, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();

    steps->stage = "Identify the chip";
    lsm_epd_reset(steps);
    lsm_epd_run(steps, LSM_SSD16XX_SOFT_RESET, LSM_BUSY_DEADLINE_MS);
    lsm_sequence_read(steps, LSM_SSD16XX_READ_STATUS, 1, TAG_STATUS)->optional = TRUE;
    return lsm_link_play(link, steps, feedback, error);
}

static gboolean try_patterns(LsmLink *link, LsmFeedback *feedback, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    guint8 pattern[PATTERN_SIZE];

    steps->stage = "Identify the chip";
    for (guint attempt = 0; attempt < TRIES; attempt++) {
        for (guint i = 0; i < PATTERN_SIZE; i++)
            pattern[i] = pattern_byte(attempt, i);
        lsm_sequence_command(steps, LSM_SSD16XX_WRITE_LUT, pattern, PATTERN_SIZE);
        lsm_sequence_read(steps, LSM_SSD16XX_READ_LUT, PATTERN_SIZE, TAG_PATTERNS);
    }
    return lsm_link_play(link, steps, feedback, error);
}

gboolean lsm_identify(LsmLink *link, LsmIdentity *identity, GError **error)
{
    g_auto(LsmFeedback) feedback = {0};

    *identity = (LsmIdentity){.verdict = LSM_IDENTITY_UNASKED, .expected = link->chip.epd};
    if (!link->chip.epd)
        return TRUE;
    if (!ask_status(link, &feedback, error))
        return FALSE;
    if (!feedback.replies[TAG_STATUS])
        return TRUE;

    identity->verdict = LSM_IDENTITY_UNCLEAR;
    identity->silent =
        (feedback.replies[TAG_STATUS]->data[0] & LSM_EPD_STATUS_MASK) != LSM_EPD_STATUS_PRESENT;
    if (identity->silent)
        return TRUE;
    if (!try_patterns(link, &feedback, error))
        return FALSE;

    guint length = returned_length(feedback.replies[TAG_PATTERNS], 0);
    if (length == returned_length(feedback.replies[TAG_PATTERNS], 1))
        identity->length = length;
    judge(identity);
    return TRUE;
}

/* Returns "an SSD1680 or SSD1681". */
static char *chips_of_length(guint length)
{
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);
    GString *names = g_string_new(NULL);

    for (gsize i = 0; i < count; i++) {
        if (fits(chips[i], length))
            g_string_append_printf(names, "%s %s", names->len ? " or" : "an", chips[i]->title);
    }
    return g_string_free(names, FALSE);
}

gboolean lsm_confirm_chip(LsmLink *link, LsmIdentity *identity, GError **error)
{
    if (!lsm_identify(link, identity, error))
        return FALSE;
    if (identity->verdict != LSM_IDENTITY_MISMATCH)
        return TRUE;

    g_autofree char *names = chips_of_length(identity->length);
    lsm_link_abandon(link);
    return lsm_fail(
        error, LSM_ERROR_REFUSED,
        "this panel's chip is not an %s: its LUT register gives back %u bytes, as that of %s does; "
        "connect the right panel, or name its chip (`lutsmith retarget` moves a project)",
        identity->expected->title, identity->length, names);
}

char *lsm_identity_describe(const LsmIdentity *identity)
{
    if (identity->verdict == LSM_IDENTITY_UNASKED)
        return NULL;
    if (identity->silent)
        return g_strdup_printf(
            "Nothing could be read from the chip, so it is taken to be an %s. If the wiring "
            "cannot read, give the bridge read=no.",
            identity->expected->title);
    if (identity->verdict == LSM_IDENTITY_UNCLEAR)
        return g_strdup_printf(
            "The chip gave no clear answer to the undocumented command 0x33, so it is taken "
            "to be an %s.",
            identity->expected->title);

    g_autofree char *names = chips_of_length(identity->length);
    return g_strdup_printf("The chip's LUT register gives back %u bytes, as that of %s does.",
                           identity->length, names);
}
