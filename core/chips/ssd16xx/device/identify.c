/* Tells the SSD16xx chips apart by the size of their LUT register.
 *
 * They all have the same chip ID. But command 0x33 gives back what 0x32 wrote, so a long pattern comes back
 * only as far as the register reaches. No datasheet lists 0x33, though public firmware tells chips apart this
 * way. So only a length that is another chip's, twice over, counts as a mismatch. */
#include "core/chips/ssd16xx/device/jobs.h"

#include "core/chips/ssd16xx/device/payloads.h"
#include "core/chips/ssd16xx/device/steps.h"

/* Longer than any chip's setting, so that the end of the register always shows. */
#define PATTERN_SIZE (LSM_MAX_SETTING + 7)
#define TRIES 2

enum {
    TAG_STATUS = 1,
    TAG_PATTERNS
};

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
    if (fits(identity->expected, identity->length)) {
        identity->verdict = LSM_IDENTITY_MATCH;
        identity->found = identity->expected;
    }
    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip && !identity->found; chip++) {
        if (fits(*chip, identity->length)) {
            identity->verdict = LSM_IDENTITY_MISMATCH;
            identity->found = *chip;
        }
    }
}

/* Only commands that every chip has are sent, as it is not yet known which one is there. */
static gboolean ask_status(LsmLink *link, LsmFeedback *feedback, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();

    steps->stage = "Identify the chip";
    lsm_ssd16xx_reset(steps);
    lsm_ssd16xx_run(steps, LSM_SSD16XX_SOFT_RESET, LSM_BUSY_DEADLINE_MS);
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

gboolean lsm_ssd16xx_identify(LsmLink *link, LsmIdentity *identity, GError **error)
{
    g_auto(LsmFeedback) feedback = {0};

    if (!ask_status(link, &feedback, error))
        return FALSE;
    if (!feedback.replies[TAG_STATUS])
        return TRUE;

    identity->verdict = LSM_IDENTITY_UNCLEAR;
    identity->silent =
        (feedback.replies[TAG_STATUS]->data[0] & LSM_SSD16XX_STATUS_MASK) != LSM_SSD16XX_STATUS_PRESENT;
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

char *lsm_ssd16xx_identity_evidence(const LsmIdentity *identity)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip; chip++) {
        if (fits(*chip, identity->length))
            g_string_append_printf(names, "%s %s", names->len ? " or" : "an", (*chip)->title);
    }
    return g_strdup_printf("LUT register gives back %u bytes, as that of %s does", identity->length,
                           names->str);
}
