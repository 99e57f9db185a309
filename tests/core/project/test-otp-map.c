/* A made-up family whose OTP is unlike the SSD16xx's shows that shared code knows nothing of any one map. Its
 * erased bytes are FF, it has boundaries instead of ranges, its first match wins, and most of its image has
 * no known meaning. It borrows the waveform codec of the SSD1683. */
#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/project/check/check.h"
#include "core/project/check/coverage.h"
#include "core/project/keys.h"
#include "core/project/otp.h"
#include "core/project/tune/retarget.h"
#include "formats/bytes/payload.h"

#define IMAGE_SIZE 1024
#define SLOTS 3
#define KEY 0xA5
#define BOUNDARIES 1
#define LAST_BOUNDARY 127
#define DEFAULTS 8
#define DEFAULTS_SIZE 4

static gsize image_size(const LsmEpdChip *chip)
{
    return IMAGE_SIZE;
}

static LsmSlotPlace locate(const LsmEpdChip *chip, guint slot)
{
    return (LsmSlotPlace){.setting = {.offset = 256 * (slot + 1), .size = chip->setting_size},
                          .range = {.offset = BOUNDARIES + slot, .size = 1}};
}

/* The options are a copy of the image, in which one stretch has a key of its own. */
static LsmOptionTable option_table(const LsmEpdChip *chip)
{
    return (LsmOptionTable){
        .options = {
            {.key = "options.image", .kind = LSM_OPTION_BYTES, .size = IMAGE_SIZE, .unlisted = TRUE},
            {.key = "options.defaults", .kind = LSM_OPTION_BYTES, .offset = DEFAULTS, .size = DEFAULTS_SIZE},
        }};
}

static gboolean encode(const LsmProject *project, guint8 *image, GError **error)
{
    int boundary = LSM_TEMPERATURE_MIN;

    memcpy(image, project->options.bytes, IMAGE_SIZE);
    image[0] = KEY;
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        const LsmWaveform *wf = lsm_project_slot_waveform(project, i);

        if (slot->low != boundary)
            return lsm_fail(error, LSM_ERROR_REFUSED, "slot %u does not start at the boundary", i);
        boundary = slot->high;
        image[BOUNDARIES + i] = boundary / LSM_DEGREE;
        if (wf && !lsm_waveform_encode(wf, image + locate(project->chip, i).setting.offset, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean decode(LsmProject *project, const guint8 *image, guint mode, GError **error)
{
    int low = LSM_TEMPERATURE_MIN;

    if (image[0] != KEY)
        return lsm_fail(error, LSM_ERROR_INPUT, "the image lacks its key");
    memcpy(project->options.bytes, image, IMAGE_SIZE);
    for (guint i = 0; i < SLOTS && low < LAST_BOUNDARY * LSM_DEGREE; i++) {
        int high = (gint8)image[BOUNDARIES + i] * LSM_DEGREE;

        lsm_otp_add_decoded_slot(project, low, high, image + locate(project->chip, i).setting.offset, mode);
        low = high;
    }
    return TRUE;
}

static const LsmOtpMap map = {
    .erased = 0xFF,
    .first_match_wins = TRUE,
    .wording = {.setting = "LUT", .range = "TB", .image_contents = "ranges"},
    .size = image_size,
    .locate = locate,
    .encode = encode,
    .decode = decode,
    .options = option_table,
};

static LsmFamily family;
static LsmSsd16xxChip mapped, unmapped;

static void make_chips(void)
{
    mapped = *lsm_ssd16xx_chip(lsm_epd_chip_find("ssd1683"));
    family = *mapped.epd.family;
    family.otp = &map;
    mapped.epd.family = &family;
    mapped.epd.otp_slots = SLOTS;
    mapped.epd.has_mode_bits = FALSE;
    unmapped = mapped;
    unmapped.epd.otp_slots = 0;
}

static LsmProject *project_with(const LsmEpdChip *chip, const char *assignments)
{
    LsmProject *project = lsm_project_new(chip);
    g_auto(GStrv) each = g_strsplit(assignments, " ", -1);

    for (guint i = 0; each[i]; i++) {
        g_auto(GStrv) parts = g_strsplit(each[i], "=", 2);
        g_autoptr(GError) error = NULL;

        lsm_project_set(project, NULL, parts[0], parts[1], &error);
        g_assert_no_error(error);
    }
    return project;
}

static const char *message_of(const GPtrArray *findings, const char *rule)
{
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];

        if (g_str_equal(finding->rule, rule))
            return finding->message;
    }
    return "";
}

static const char *comment_at(const LsmPayload *payload, guint offset)
{
    for (guint i = 0; i < payload->rows->len; i++) {
        const LsmRow *row = &g_array_index(payload->rows, LsmRow, i);

        if (row->offset == offset)
            return row->comment;
    }
    return NULL;
}

static void test_image_comes_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint8 image[IMAGE_SIZE];

    for (gsize i = 0; i < sizeof image; i++)
        image[i] = g_rand_int(random);
    memcpy(image, (guint8[]){KEY, 0xFB, LAST_BOUNDARY}, 3);

    g_autoptr(LsmProject) project = lsm_otp_decode(&mapped.epd, image, sizeof image, NULL, 1, NULL);
    g_assert_cmpuint(project->slots->len, ==, 2);
    g_assert_cmpint(lsm_otp_select(project, -5 * LSM_DEGREE, 1), ==, 0);
    g_assert_cmpint(lsm_otp_select(project, -4 * LSM_DEGREE, 1), ==, 1);

    /* A project file holds the options as the text of their keys. */
    g_autoptr(LsmProject) saved = lsm_project_copy(project);
    g_auto(GStrv) keys = lsm_project_keys(project, "options.");
    saved->options = lsm_options_erased(saved->chip);
    g_assert_false(lsm_project_equal(saved, project));
    for (guint i = 0; keys[i]; i++) {
        g_autofree char *value = lsm_project_get(project, keys[i]);

        g_assert_true(lsm_project_set_property(saved, keys[i], value, NULL));
    }

    g_autoptr(GBytes) encoded = lsm_otp_encode(saved, NULL);
    g_autoptr(LsmPayload) payload = lsm_payload_new(saved, "image");
    lsm_payload_add_image(payload, encoded);
    g_assert_cmpmem(payload->bytes->data, payload->bytes->len, image, sizeof image);
    g_assert_cmpstr(comment_at(payload, BOUNDARIES + 2), ==, "TB2: unused");
    g_assert_cmpstr(comment_at(payload, 512), ==, "LUT1: ws1, above -5 up to 127 degrees C");

    image[0] = 0xFF;
    g_assert_null(lsm_otp_decode(&mapped.epd, image, sizeof image, NULL, 1, NULL));
}

static void test_new_image_is_erased(void)
{
    static const guint8 start[] = {KEY, 20, 127, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x12, 0x34, 0xFF, 0xFF, 0xFF};
    g_autoptr(LsmProject) project =
        project_with(&mapped.epd, "add=a slot0=-128:20:a slot1=20:127:a options.defaults=1234");
    g_autoptr(GBytes) image = lsm_otp_encode(project, NULL);
    g_autofree char *boundary = lsm_otp_range_bytes(project, 1);

    g_assert_cmpmem(g_bytes_get_data(image, NULL), sizeof start, start, sizeof start);
    g_assert_cmpstr(boundary, ==, "7f");
    g_assert_false(lsm_project_set(project, NULL, "options.user-id", "01", NULL));
}

static void test_first_match_wins(void)
{
    g_autoptr(LsmProject) project = project_with(&mapped.epd, "add=a slot0=-128:127:a slot1=0:20:a");
    g_autoptr(GPtrArray) findings = lsm_findings_new();

    g_assert_cmpint(lsm_otp_select(project, 10 * LSM_DEGREE, 1), ==, 0);
    g_assert_false(lsm_otp_slot_wins(project, 1));
    lsm_project_check(project, findings);
    g_assert_nonnull(
        strstr(message_of(findings, "range-shadowed"), "the first match wins, and earlier slots"));
    g_assert_null(lsm_otp_encode(project, NULL));
}

static void test_options_stay_in_their_family(void)
{
    g_autoptr(LsmProject) from = project_with(lsm_epd_chip_find("ssd1683"), "options.user-id=text:LOT7");
    g_autoptr(LsmProject) to = lsm_project_new(&mapped.epd);
    g_autoptr(GPtrArray) notes = lsm_findings_new();

    g_assert_true(lsm_retarget_into(from, NULL, to, 0, notes, NULL));
    g_assert_cmpstr(message_of(notes, "options"), ==, "the OTP options of the SSD1683 are left behind");

    g_autofree char *defaults = lsm_project_get(to, "options.defaults");
    g_assert_cmpstr(defaults, ==, "ff ff ff ff");
}

static void test_unknown_map(void)
{
    g_autoptr(LsmProject) project = project_with(&unmapped.epd, "add=a");
    g_auto(GStrv) keys = lsm_project_keys(project, "options.");
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(lsm_otp_size(project->chip), ==, 0);
    g_assert_null(keys[0]);
    g_assert_false(lsm_project_set(project, NULL, "slot0", "0:20:a", NULL));
    g_assert_null(lsm_otp_encode(project, &error));
    g_assert_cmpstr(error->message, ==, "the layout of the SSD1683's OTP is not known");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    make_chips();
    g_test_add_func("/otp-map/image-comes-back", test_image_comes_back);
    g_test_add_func("/otp-map/new-image-is-erased", test_new_image_is_erased);
    g_test_add_func("/otp-map/first-match-wins", test_first_match_wins);
    g_test_add_func("/otp-map/options-stay-in-their-family", test_options_stay_in_their_family);
    g_test_add_func("/otp-map/unknown-map", test_unknown_map);
    return g_test_run();
}
