/* Everything that the made-up family has to supply: its protocol, its jobs, its burn and its virtual chip. */
#include "tests/core/device/made-up-family.h"

#include "core/base/error.h"
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/chip.h"
#include "core/device/burn/family.h"
#include "core/device/family.h"
#include "core/device/virtual/glass.h"

#include <string.h>

#define BLANK 0xFF
#define SWITCHING_MS 40
#define FIRING_MS 800
#define TAG_REPLY 1

static LsmTarget target(LsmController chip)
{
    return (LsmTarget){.chip = chip.epd->name,
                       .busy = LSM_BUSY_LOW,
                       .wire = LSM_WIRE_SPI4,
                       .reads_on_serial = TRUE,
                       .write_hz = 10000000};
}

static gboolean fires(const LsmStep *step)
{
    return step->code == MADE_UP_FIRE;
}

static void put_sleep(LsmSequence *steps, const LsmEpdChip *chip)
{
    lsm_sequence_put(steps, MADE_UP_SLEEP, 0xA5);
}

static void power_down(LsmSequence *steps, LsmController chip)
{
    lsm_sequence_reset(steps);
    put_sleep(steps, chip.epd);
}

static const LsmBusProtocol protocol = {
    .reset_ms = 2, .target = target, .fires = fires, .power_down = power_down};

static void start(LsmSequence *steps, const LsmProject *project, gboolean partial)
{
    lsm_sequence_reset(steps);
    lsm_sequence_busy(steps, LSM_BUSY_DEADLINE_MS);
    lsm_sequence_put(steps, MADE_UP_RATE, 0x3C);
}

static void write_waveform(LsmSequence *steps, const LsmWaveform *wf, int vcom)
{
    lsm_sequence_command(steps, MADE_UP_LUT, wf->bytes, wf->chip->setting_size);
}

static LsmStep *switch_power(LsmSequence *steps, gboolean on)
{
    lsm_sequence_put(steps, MADE_UP_POWER, on);
    return lsm_sequence_busy(steps, LSM_BUSY_DEADLINE_MS);
}

static void write_picture(LsmSequence *steps, const LsmWaveform *wf, const LsmPanel *panel,
                          GBytes *const planes[2])
{
    for (guint i = 0; i < 2; i++)
        lsm_sequence_command(steps, i ? MADE_UP_HIGH_PLANE : MADE_UP_LOW_PLANE,
                             g_bytes_get_data(planes[i], NULL), g_bytes_get_size(planes[i]))
            ->picture = i + 1;
}

static LsmStep *update(LsmSequence *steps, const LsmWaveform *wf)
{
    lsm_sequence_command(steps, MADE_UP_REFRESH, NULL, 0);
    return lsm_sequence_busy(steps, LSM_BUSY_DEADLINE_MS);
}

/* Returns the one byte that a read gives, or LSM_UNSET after a failure. */
static int read_byte(LsmLink *link, guint8 code, GError **error)
{
    g_autoptr(LsmSequence) steps = lsm_sequence_new();
    g_auto(LsmFeedback) feedback = {0};

    lsm_sequence_reset(steps);
    lsm_sequence_read(steps, code, 1, TAG_REPLY);
    return lsm_link_play(link, steps, &feedback, error) ? feedback.replies[TAG_REPLY]->data[0] : LSM_UNSET;
}

static gboolean probe_chip(LsmLink *link, LsmProbe *probe, GError **error)
{
    int revision = read_byte(link, MADE_UP_REVISION, error);

    probe->answered = revision != LSM_UNSET;
    lsm_probe_add_number(probe, "revision", "Revision", revision, "%d", revision);
    return probe->answered;
}

static const LsmEpdSteps update_steps = {
    .start = start,
    .write_waveform = write_waveform,
    .switch_power = switch_power,
    .write_picture = write_picture,
    .update = update,
    .sleep = put_sleep,
    .switching_ms = SWITCHING_MS,
};

static const LsmDeviceJobs jobs = {.epd = &update_steps, .probe = probe_chip};

static void assume_burnt(LsmProject *project, const LsmBurnRequest *request)
{
}

static gboolean gives(const LsmBurnPlan *plan, LsmBurnKind kind)
{
    return TRUE;
}

static gboolean plan_content(const LsmBurnPlan *plan, LsmBurnPart *part, GError **error)
{
    part->content = g_bytes_new((guint8[]){plan->request.project->panel.vcom}, 1);
    return TRUE;
}

static gboolean plan_steps(LsmBurnPlan *plan, GError **error)
{
    LsmBurnPart *part = &plan->parts[LSM_BURN_VCOM];

    plan->basis = LSM_BASIS_DATASHEET;
    plan->survey = lsm_sequence_new();
    part->comparison = lsm_sequence_new();
    part->rehearsal = lsm_sequence_new();
    part->flow = lsm_sequence_new();
    lsm_sequence_put(part->flow, MADE_UP_VCOM, plan->request.project->panel.vcom);
    lsm_sequence_ask(part->flow, LSM_SUPPLY_ON, "Switch VPP on.");
    lsm_sequence_command(part->flow, MADE_UP_FIRE, NULL, 0);
    lsm_sequence_busy(part->flow, LSM_FIRING_DEADLINE_MS);
    lsm_sequence_ask(part->flow, LSM_SUPPLY_OFF, "Switch VPP off.");
    return TRUE;
}

static gboolean survey(LsmLink *link, const LsmBurnPlan *plan, gboolean blind, LsmBurnResult *result,
                       GError **error)
{
    int held = read_byte(link, MADE_UP_READ_OTP, error);

    result->answered = result->surveyed = held != LSM_UNSET;
    result->states[LSM_BURN_VCOM] = held == BLANK ? LSM_PART_BLANK : LSM_PART_OTHER;
    return result->surveyed;
}

static int fired_part(const LsmStep *step)
{
    return LSM_BURN_VCOM;
}

static gboolean check_staged(const LsmBurnPlan *plan, const LsmBurnPart *part, const LsmFeedback *feedback,
                             LsmBurnResult *result, GError **error)
{
    return TRUE;
}

static gboolean compare(LsmLink *link, const LsmBurnPlan *plan, const LsmBurnPart *part,
                        LsmBurnResult *result, GError **error)
{
    gboolean same = read_byte(link, MADE_UP_READ_OTP, NULL) == plan->request.project->panel.vcom;

    result->states[part->kind] = same ? LSM_PART_VERIFIED : LSM_PART_FAILED;
    return same || lsm_fail(error, LSM_ERROR_DEVICE, "the OTP holds another VCOM");
}

static const LsmBurnFamily burn = {
    .has_part = {[LSM_BURN_VCOM] = TRUE},
    .assume_burnt = assume_burnt,
    .gives = gives,
    .plan_content = plan_content,
    .plan_steps = plan_steps,
    .survey = survey,
    .fired_part = fired_part,
    .check_staged = check_staged,
    .compare = compare,
};

typedef struct {
    guint8 setting[LSM_MAX_SETTING];
    guint8 vcom;
} Registers;

static void reset(LsmVirtual *self)
{
    memset(self->registers, 0, sizeof(Registers));
}

static guint8 *plane(const LsmVirtual *self, guint index)
{
    return self->ram + (gsize)index * self->chip.epd->sources / 8 * self->chip.epd->gates;
}

static int lut_at(const LsmVirtual *self, guint pin, guint x, gconstpointer data)
{
    gsize at = ((gsize)pin * self->chip.epd->sources + x) / 8;

    return (plane(self, 1)[at] >> (7 - x % 8) & 1) << 1 | (plane(self, 0)[at] >> (7 - x % 8) & 1);
}

static void refresh(LsmVirtual *self)
{
    const LsmEpdChip *chip = self->chip.epd;
    const Registers *registers = self->registers;
    g_autoptr(LsmWaveform) wf =
        lsm_waveform_decode(chip, 1, "sent", registers->setting, chip->setting_size, NULL);
    LsmPreview preview;

    lsm_virtual_occupy(self, SWITCHING_MS);
    if (lsm_virtual_run_waveform(self, wf, chip->gates, &preview))
        lsm_virtual_move_ink(self, &preview, lut_at, NULL);
}

static void take_command(LsmVirtual *self, guint8 code)
{
    const Registers *registers = self->registers;

    if (lsm_virtual_busy(self))
        lsm_virtual_complain(self, "command 0x%02X came while BUSY was low", code);
    self->command = code;
    self->count = 0;
    if (code == MADE_UP_REFRESH)
        refresh(self);
    if (code == MADE_UP_FIRE) {
        self->firings++;
        lsm_virtual_occupy(self, FIRING_MS);
        lsm_virtual_program(self, self->otp.vcom, &registers->vcom, self->supply ? 1 : 0, FIRING_MS);
    }
}

static void take_data(LsmVirtual *self, guint8 byte)
{
    Registers *registers = self->registers;
    gsize at = self->count++;

    if (self->command == MADE_UP_LUT)
        registers->setting[at] = byte;
    else if (self->command == MADE_UP_VCOM)
        registers->vcom = byte;
    else if (self->command == MADE_UP_LOW_PLANE || self->command == MADE_UP_HIGH_PLANE)
        plane(self, self->command == MADE_UP_HIGH_PLANE)[at] = byte;
}

static guint8 give_reply(LsmVirtual *self)
{
    return self->command == MADE_UP_REVISION ? MADE_UP_REVISION_NUMBER : self->otp.vcom[0];
}

static guint list_otp(LsmController chip, LsmVirtualOtp *otp, LsmSavedArea areas[LSM_MAX_SAVED_AREAS])
{
    areas[0] = (LsmSavedArea){.key = "vcom", .bytes = otp->vcom, .size = 1};
    return 1;
}

static const LsmVirtualModel model = {
    .registers_size = sizeof(Registers),
    .blank_byte = BLANK,
    .reset = reset,
    .command = take_command,
    .data = take_data,
    .read = give_reply,
    .image = lsm_virtual_ink_image,
    .list_otp = list_otp,
};

const LsmEpdChip *made_up_chip(void)
{
    static LsmFamily family;
    static LsmSsd16xxChip row;

    if (!family.name) {
        row = *lsm_ssd16xx_chip(lsm_epd_chip_find("ssd1680"));
        family = *row.epd.family;
        family.name = row.epd.name = "xy100";
        family.protocol = &protocol;
        family.jobs = &jobs;
        family.burn = &burn;
        family.virtual_chip = &model;
        row.epd.title = "XY100";
        row.epd.family = &family;
    }
    return &row.epd;
}
