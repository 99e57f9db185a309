/* Plays the steps of a sequence on a bridge, times the waits, and guards the steps that program OTP. */
#include "core/bus/link.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <string.h>

#define POLL_US 1000
#define DELAY_SLICE_US 50000
/* How long a firing is left alone where BUSY does not show it. */
#define UNSEEN_FIRING_US (10 * G_USEC_PER_SEC)

typedef struct {
    LsmLink *link;
    LsmTarget target;
    LsmFeedback *feedback;
    const LsmStep *step;
    double done, total; /* The progress, in the milliseconds that the steps are likely to take. */
} Run;

void lsm_feedback_clear(LsmFeedback *feedback)
{
    for (guint tag = 0; tag < LSM_STEP_TAGS; tag++)
        g_clear_pointer(&feedback->replies[tag], g_byte_array_unref);
    *feedback = (LsmFeedback){0};
}

gboolean lsm_replies_agree(const GByteArray *first, const GByteArray *second, GError **error)
{
    if (first->len == second->len && memcmp(first->data, second->data, first->len) == 0)
        return TRUE;
    return lsm_fail(error, LSM_ERROR_DEVICE,
                    "two readings of the chip differ; shorten the wires or lower the clock");
}

gboolean lsm_link_is_simulated(const LsmLink *link)
{
    return link->bridge->driver->advance != NULL;
}

/* Lets time pass, and returns the clock in microseconds. */
static gint64 let_time_pass(LsmLink *link, gint64 microseconds)
{
    if (lsm_link_is_simulated(link))
        return link->bridge->driver->advance(link->bridge, microseconds);
    if (microseconds)
        g_usleep(microseconds);
    return g_get_monotonic_time();
}

static GCancellable *cancellable(const LsmLink *link)
{
    return link->firings ? NULL : link->cancellable;
}

static gboolean check_not_cancelled(const LsmLink *link, GError **error)
{
    if (!g_cancellable_is_cancelled(cancellable(link)))
        return TRUE;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "cancelled");
    return FALSE;
}

/* Returns about how many milliseconds a step takes, for the progress bar. */
static double weight(const LsmStep *step)
{
    return 1 + step->likely_ms + (step->data ? (double)g_bytes_get_size(step->data) / 500 : 0);
}

static void show_progress(const Run *run, double ms_into_step)
{
    const LsmListener *listener = &run->link->listener;

    if (listener->progress && run->step->stage)
        listener->progress(run->step->stage, (run->done + MIN(ms_into_step, weight(run->step))) / run->total,
                           listener->data);
}

static void record(LsmLink *link, const LsmStep *step, const guint8 *reply)
{
    if (link->trace) {
        lsm_step_print(step, reply, 0, link->trace);
        g_string_append_c(link->trace, '\n');
    }
    if (link->listener.step)
        link->listener.step(step, reply, link->listener.data);
}

static gboolean flush(LsmLink *link, GError **error)
{
    return link->bridge->driver->flush(link->bridge, error);
}

static gboolean transfer(LsmLink *link, const LsmStep *step, guint8 *reply, GError **error)
{
    const guint8 index[] = {0, step->code};
    gboolean wide = link->bridge->wire == LSM_WIRE_8080 && link->chip.family->protocol->wide_8080_commands;
    LsmTransfer transfer = {.command = wide ? index : index + 1, .command_size = wide ? 2 : 1, .in = reply};
    const guint8 *data = lsm_step_data(step, &transfer.size);

    transfer.out = reply ? NULL : data;
    return link->bridge->driver->transfer(link->bridge, &transfer, error);
}

static gboolean reset(LsmLink *link, const LsmStep *step, GError **error)
{
    guint usual = lsm_controller_reset_ms(link->chip);
    LsmStep shown = *step;

    /* A trace gives the length of the pulse unless that is the usual one. */
    if (!shown.ms && link->reset_ms != usual)
        shown.ms = link->reset_ms;
    record(link, &shown, NULL);
    if (!link->bridge->driver->reset(link->bridge, TRUE, error) || !flush(link, error))
        return FALSE;
    let_time_pass(link, (gint64)(shown.ms ? shown.ms : usual) * 1000);
    if (!link->bridge->driver->reset(link->bridge, FALSE, error) || !flush(link, error))
        return FALSE;
    let_time_pass(link, (gint64)LSM_RESET_RECOVERY_MS * 1000);
    return TRUE;
}

static gboolean delay(const Run *run, GError **error)
{
    if (!flush(run->link, error))
        return FALSE;

    gint64 length = (gint64)run->step->ms * 1000;
    for (gint64 spent = 0; spent < length; spent += DELAY_SLICE_US) {
        show_progress(run, (double)spent / 1000);
        if (!check_not_cancelled(run->link, error))
            return FALSE;
        let_time_pass(run->link, MIN(DELAY_SLICE_US, length - spent));
    }
    /* Without a BUSY pin, programming is over after the delay that the datasheet gives. */
    if (run->target.busy == LSM_BUSY_NO_PIN)
        run->link->firing = FALSE;
    return TRUE;
}

static gboolean poll_busy(const Run *run, gboolean *busy, GError **error)
{
    LsmBridge *bridge = run->link->bridge;
    gboolean high = FALSE;

    if (!bridge->driver->busy(bridge, &high, error))
        return FALSE;
    *busy = run->target.busy == LSM_BUSY_LOW ? !high : high;
    return TRUE;
}

static gboolean wait_while_busy(const Run *run, GError **error)
{
    LsmLink *link = run->link;
    const LsmStep *step = run->step;
    gboolean busy = FALSE, seen = FALSE;

    /* The first look sends the queue, so the clock starts after it. It may come before the chip has become
     * busy, so there is always a second. */
    if (!poll_busy(run, &busy, error))
        return FALSE;

    gint64 start = let_time_pass(link, 0), spent = 0;
    do {
        seen |= busy;
        if (spent > (gint64)step->ms * 1000 && step->optional)
            return TRUE;
        if (spent > (gint64)step->ms * 1000)
            return lsm_fail(error, LSM_ERROR_DEVICE,
                            "BUSY is still %s after %s, so there is no panel or it is stuck; check its "
                            "cable and supply, the BUSY and RESET wires, the booster circuit, and that the "
                            "reset pulse suits the board",
                            run->target.busy == LSM_BUSY_LOW ? "low" : "high",
                            lsm_pretty_duration((double)step->ms).text);
        show_progress(run, (double)spent / 1000);
        if (!check_not_cancelled(link, error))
            return FALSE;
        /* A simulation skips ahead, and is still timed to a thousandth. */
        spent =
            let_time_pass(link, lsm_link_is_simulated(link) ? MAX(POLL_US, spent / 1000) : POLL_US) - start;
        if (!poll_busy(run, &busy, error))
            return FALSE;
    } while (busy || (link->firing && !seen && spent < UNSEEN_FIRING_US));
    run->feedback->was_busy[step->tag] |= seen;
    run->feedback->busy_ms[step->tag] += (double)spent / 1000;
    link->firing = FALSE;
    return TRUE;
}

static gboolean read_reply(const Run *run, GError **error)
{
    const LsmStep *step = run->step;
    gsize size = 0;
    const guint8 *expected = lsm_step_data(step, &size), *mask = g_bytes_get_data(step->mask, NULL);
    g_autofree guint8 *reply = g_malloc0(size);
    g_autoptr(GError) cause = NULL;

    /* A chip that cannot be read over SPI would take the clocks of the read for data. */
    if (step->optional && !run->target.reads_on_serial && run->link->bridge->wire != LSM_WIRE_8080)
        return TRUE;
    if (!transfer(run->link, step, reply, &cause)) {
        if (step->optional && g_error_matches(cause, LSM_ERROR, LSM_ERROR_REFUSED))
            return TRUE;
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    record(run->link, step, reply);
    for (gsize i = 0; i < size; i++) {
        if ((reply[i] ^ expected[i]) & mask[i])
            return lsm_fail(error, LSM_ERROR_DEVICE, "%s (byte %zu of the reply to 0x%02X is %02X, not %02X)",
                            step->text ? step->text : "the chip does not answer as the sequence expects", i,
                            step->code, reply[i], expected[i]);
    }
    if (step->tag) {
        if (!run->feedback->replies[step->tag])
            run->feedback->replies[step->tag] = g_byte_array_new();
        g_byte_array_append(run->feedback->replies[step->tag], reply, size);
    }
    return TRUE;
}

static gboolean ask(LsmLink *link, const LsmStep *step, GCancellable *stop, GError **error)
{
    /* The user may have switched it on and then not answered. */
    link->supply_on |= step->supply == LSM_SUPPLY_ON;
    if (link->listener.ask && !link->listener.ask(step, stop, link->listener.data)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "“%s” was not confirmed", step->text);
        return FALSE;
    }
    if (step->supply == LSM_SUPPLY_SAME)
        return TRUE;
    link->supply_on = step->supply == LSM_SUPPLY_ON;
    if (lsm_link_is_simulated(link))
        link->bridge->driver->supply(link->bridge, link->supply_on);
    return TRUE;
}

/* Refuses a step that is for burning, unless a burn is under way and agrees to it. */
static gboolean permit(const Run *run, GError **error)
{
    LsmLink *link = run->link;

    if (!link->permit)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "a step that is for programming OTP is sent only by a burn");
    if (!lsm_step_fires(link->chip, run->step))
        return TRUE;
    /* With the queue empty, a failure up to here is known to have left the OTP alone. */
    if (!flush(link, error) || !check_not_cancelled(link, error) ||
        !link->permit(run->step, run->feedback, link->permit_data, error))
        return FALSE;
    link->firings++;
    link->firing = TRUE;
    return TRUE;
}

static gboolean play_step(const Run *run, GError **error)
{
    LsmLink *link = run->link;
    const LsmStep *step = run->step;

    if (!check_not_cancelled(link, error) ||
        (lsm_step_is_for_burning(link->chip, step) && !permit(run, error)))
        return FALSE;
    if (step->kind == LSM_STEP_READ)
        return read_reply(run, error);
    if (step->kind == LSM_STEP_RESET)
        return reset(link, step, error);

    record(link, step, NULL);
    switch (step->kind) {
    case LSM_STEP_BUSY:
        return wait_while_busy(run, error);
    case LSM_STEP_DELAY:
        return delay(run, error);
    case LSM_STEP_ASK:
        return flush(link, error) && ask(link, step, cancellable(link), error);
    default:
        return transfer(link, step, NULL, error);
    }
}

/* Adds the wait that a sequence file may have left out after step `index`. */
static gboolean wait_after_reset(const Run *run, const LsmSequence *sequence, guint index, GError **error)
{
    const LsmStep wait = {.kind = LSM_STEP_BUSY, .ms = LSM_BUSY_DEADLINE_MS, .stage = run->step->stage};
    Run waiting = *run;

    if (run->target.busy == LSM_BUSY_NO_PIN || run->step->kind != LSM_STEP_RESET ||
        (index + 1 < sequence->steps->len && lsm_sequence_step(sequence, index + 1)->kind == LSM_STEP_BUSY))
        return TRUE;
    waiting.step = &wait;
    return play_step(&waiting, error);
}

static gboolean play(LsmLink *link, const LsmSequence *sequence, LsmFeedback *feedback, GError **error)
{
    g_auto(LsmFeedback) unwanted = {0};
    Run run = {.link = link,
               .target = lsm_controller_target(link->chip),
               .feedback = feedback ? feedback : &unwanted};

    for (guint i = 0; i < sequence->steps->len; i++)
        run.total += weight(lsm_sequence_step(sequence, i));
    for (guint i = 0; i < sequence->steps->len; i++) {
        run.step = lsm_sequence_step(sequence, i);
        show_progress(&run, 0);
        if (!play_step(&run, error) || !wait_after_reset(&run, sequence, i, error))
            return FALSE;
        run.done += weight(run.step);
    }
    return flush(link, error);
}

void lsm_link_abandon(LsmLink *link)
{
    g_autoptr(LsmSequence) ending = lsm_sequence_new();

    if (link->supply_on) {
        const LsmStep *step = lsm_sequence_ask(
            ending, LSM_SUPPLY_OFF,
            link->firing ? "The chip may still be programming. Wait a minute, then switch the programming "
                           "supply off."
                         : "The burn has stopped. Switch the programming supply off.");

        record(link, step, NULL);
        ask(link, step, NULL, NULL);
        g_ptr_array_set_size(ending->steps, 0);
    }
    /* A reset would cut the programming short. */
    if (link->firing)
        return;

    GCancellable *stop = g_steal_pointer(&link->cancellable);
    lsm_sequence_power_down(ending, link->chip);
    play(link, ending, NULL, NULL);
    link->cancellable = stop;
}

gboolean lsm_link_play(LsmLink *link, const LsmSequence *sequence, LsmFeedback *feedback, GError **error)
{
    if (play(link, sequence, feedback, error))
        return TRUE;
    lsm_link_abandon(link);
    return FALSE;
}
