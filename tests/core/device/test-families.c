/* Runs the shared jobs on a made-up family, which no line of the source knows of. */
#include "tests/core/device/made-up-family.h"

#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/connect/virtual.h"
#include "core/device/burn/burn.h"
#include "core/device/probe.h"
#include "core/device/read.h"
#include "core/device/send.h"
#include "formats/device/export-sequence.h"

#include <string.h>

typedef struct {
    LsmProject *project;
    LsmWaveform *wf;
    LsmVirtual *chip;
    LsmLink link;
} Fixture;

/* Puts a new virtual `chip` at the end of the link, whatever chip the link is for. */
static void plug_in(Fixture *f, const LsmEpdChip *chip, LsmFault fault)
{
    LsmVirtualSetup setup = {.wire = LSM_WIRE_SPI4, .strict = TRUE, .fault = fault, .at = 1};

    lsm_bridge_close(f->link.bridge);
    f->chip = lsm_virtual_new_for(lsm_controller_of_epd(chip));
    f->link.bridge = lsm_virtual_bridge_new(f->chip, &setup);
}

/* The waveform drives LUTs 0 and 2 to white and then to black, and LUTs 1 and 3 the other way round. Its two
 * phases of 50 frames take 2 s at the 50 Hz of rate code 2. */
static void set_up(Fixture *f, gconstpointer data)
{
    guint8 setting[159] = {[0] = 0x90, [12] = 0x60, [24] = 0x90, [36] = 0x60, [60] = 50, [61] = 50};

    memset(setting + 144, 0x22, 6);
    memcpy(setting + 153, (guint8[]){0x22, 0x17, 0x41, 0xA8, 0x32, 0x30}, 6);
    f->project = lsm_project_new(made_up_chip());
    f->wf = lsm_project_add(f->project,
                            lsm_waveform_decode(made_up_chip(), 1, "full", setting, sizeof setting, NULL));
    f->project->panel.vcom = 0x30;
    f->link = (LsmLink){.chip = lsm_controller_of(f->project), .trace = g_string_new(NULL)};
    plug_in(f, made_up_chip(), LSM_FAULT_NONE);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    lsm_bridge_close(f->link.bridge);
    g_string_free(f->link.trace, TRUE);
    lsm_project_free(f->project);
}

static LsmSendRequest request_of(const Fixture *f)
{
    return (LsmSendRequest){.project = f->project, .wf = f->wf, .palette = LSM_PALETTE_MONO};
}

static void test_send(Fixture *f, gconstpointer data)
{
    g_autoptr(LsmImage) picture = lsm_pattern_draw("white", 176, 296, LSM_PALETTE_MONO);
    g_autoptr(GError) error = NULL;
    LsmSendRequest request = request_of(f);
    LsmSendReport report;

    memset(lsm_image_pixel(picture, 20, 30), 0, 3);
    request.picture = picture;
    lsm_send(&f->link, &request, &report, &error);
    g_assert_no_error(error);
    g_assert_true(g_str_has_prefix(f->link.trace->str, "reset\nbusy\ncmd 30 3c\ncmd 20 90 "));
    g_assert_true(g_str_has_suffix(f->link.trace->str, "\ncmd 12\nbusy\ncmd 07 a5\n"));
    g_assert_cmpfloat_with_epsilon(report.busy_ms, 2040, 3);
    g_assert_cmpfloat_with_epsilon(report.hz, 50, 0.1);

    g_autoptr(LsmImage) glass = lsm_virtual_image(f->chip);
    g_assert_cmpuint(*lsm_image_pixel(glass, 20, 30), <, 100);
    g_assert_cmpuint(*lsm_image_pixel(glass, 21, 30), >, 150);
}

static void test_busy_faults(Fixture *f, gconstpointer data)
{
    static const struct {
        LsmFault fault;
        const char *message;
    } cases[] = {
        {.fault = LSM_FAULT_STUCK_BUSY, .message = "BUSY is still low after 5"},
        {.fault = LSM_FAULT_ABSENT, .message = "BUSY never fell"},
    };
    LsmSendRequest request = request_of(f);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        plug_in(f, made_up_chip(), cases[i].fault);
        g_assert_false(lsm_send(&f->link, &request, &(LsmSendReport){0}, &error));
        g_assert_true(g_str_has_prefix(error->message, cases[i].message));
    }
}

/* An idle SSD1680 holds BUSY low, so the wait after the reset never ends, and it never gets command 0x30. */
static void test_a_chip_of_the_other_polarity_is_not_fired(Fixture *f, gconstpointer data)
{
    LsmSendRequest request = request_of(f);

    plug_in(f, lsm_epd_chip_find("ssd1680"), LSM_FAULT_NONE);
    g_assert_false(lsm_send(&f->link, &request, &(LsmSendReport){0}, NULL));
    g_assert_null(strstr(f->link.trace->str, "cmd 30"));
    g_assert_cmpuint(lsm_virtual_firings(f->chip), ==, 0);
}

static void test_only_a_burn_fires(Fixture *f, gconstpointer data)
{
    g_autoptr(LsmSequence) firing = lsm_sequence_new();
    g_autoptr(GError) error = NULL;
    LsmSendRequest request = request_of(f);
    LsmSendReport report;

    lsm_sequence_command(firing, MADE_UP_FIRE, NULL, 0);
    g_assert_false(lsm_link_play(&f->link, firing, NULL, &error));
    g_assert_error(error, LSM_ERROR, LSM_ERROR_REFUSED);
    g_assert_cmpstr(f->link.trace->str, ==, "reset\nbusy\ncmd 07 a5\n");

    request.extra = firing;
    g_assert_true(lsm_send(&f->link, &request, &report, NULL));
    g_assert_cmpuint(report.left_out, ==, 1);
    g_assert_cmpuint(lsm_virtual_firings(f->chip), ==, 0);
}

static void test_burn(Fixture *f, gconstpointer data)
{
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(LsmBurnPlan) plan =
        lsm_burn_plan(&(LsmBurnRequest){.project = f->project, .kind = LSM_BURN_ALL}, findings, &error);
    g_auto(LsmBurnResult) result = {0};

    g_assert_no_error(error);

    LsmBurnConsent consent = {.token = plan->token};
    g_assert_cmphex(lsm_virtual_otp(f->chip)->vcom[0], ==, 0xFF);
    g_assert_true(lsm_burn(&f->link, plan, &consent, NULL, &result, NULL));
    g_assert_cmpint(result.verdict, ==, LSM_VERDICT_VERIFIED);
    g_assert_cmphex(lsm_virtual_otp(f->chip)->vcom[0], ==, 0x30);

    g_autoptr(GBytes) state = lsm_virtual_save(f->chip);
    g_assert_nonnull(
        g_strstr_len(g_bytes_get_data(state, NULL), (gssize)g_bytes_get_size(state), "vcom=MA==\n"));
    g_assert_false(lsm_burn(&f->link, plan, &consent, NULL, &result, NULL));
    g_assert_cmpuint(lsm_virtual_firings(f->chip), ==, 1);

    plug_in(f, made_up_chip(), LSM_FAULT_WEAK_OTP);
    g_assert_false(lsm_burn(&f->link, plan, &consent, NULL, &result, NULL));
    g_assert_cmpint(result.verdict, ==, LSM_VERDICT_FAILED);
    g_assert_cmphex(lsm_virtual_otp(f->chip)->vcom[0], ==, 0x31);
}

static void test_probe(Fixture *f, gconstpointer data)
{
    LsmProbe probe;

    g_assert_true(lsm_probe(&f->link, &probe, NULL));

    g_autofree char *text = lsm_probe_describe(f->link.chip, &probe);
    g_assert_cmpstr(text, ==, "An XY100 answers.\nRevision: 12");
}

static void test_jobs_that_it_lacks(Fixture *f, gconstpointer data)
{
    g_autoptr(GError) reading = NULL;
    g_autoptr(GError) sensing = NULL;

    g_assert_null(lsm_read_waveforms(&f->link, NULL, &(LsmReadMethod){LSM_READ_AUTO}, &reading));
    g_assert_cmpstr(reading->message, ==, "no way is known to make an XY100 give its waveforms");
    g_assert_false(lsm_sense_vcom(&f->link, &f->project->panel, NULL, &(guint8){0}, &sensing));
    g_assert_cmpstr(sensing->message, ==, "no way is known to make an XY100 sense VCOM");
    g_assert_cmpstr(f->link.trace->str, ==, "");
}

static gboolean export_has(const Fixture *f, const char *format, const char *text)
{
    g_autoptr(GBytes) bytes =
        lsm_export_sequence.write(&(LsmExportRequest){.project = f->project, .format = format}, f->wf, NULL);

    return g_strstr_len(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), text) != NULL;
}

static void test_exports(Fixture *f, gconstpointer data)
{
    g_assert_true(export_has(f, "c", "} while (!port->busy(port->user));"));
    g_assert_true(export_has(f, "c", "commands 0x10 and 0x13"));
    g_assert_true(export_has(f, "c", "{LUTSMITH_COMMAND, 0x13, 2, 6512u,"));
    g_assert_true(export_has(f, "text", "# The BUSY pin is low while this chip is busy"));
}

static void add(const char *path, void (*test)(Fixture *, gconstpointer))
{
    g_test_add(path, Fixture, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add("/families/send", test_send);
    add("/families/busy-faults", test_busy_faults);
    add("/families/other-polarity", test_a_chip_of_the_other_polarity_is_not_fired);
    add("/families/only-a-burn-fires", test_only_a_burn_fires);
    add("/families/burn", test_burn);
    add("/families/probe", test_probe);
    add("/families/jobs-that-it-lacks", test_jobs_that_it_lacks);
    add("/families/exports", test_exports);
    return g_test_run();
}
