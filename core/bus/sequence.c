/* Builds sequences, and prints their steps as text. */
#include "core/bus/sequence.h"

#include <string.h>

static void step_free(gpointer data)
{
    LsmStep *step = data;

    g_clear_pointer(&step->data, g_bytes_unref);
    g_clear_pointer(&step->mask, g_bytes_unref);
    g_free(step->text);
    g_free(step);
}

LsmSequence *lsm_sequence_new(void)
{
    LsmSequence *sequence = g_new0(LsmSequence, 1);

    sequence->steps = g_ptr_array_new_with_free_func(step_free);
    return sequence;
}

void lsm_sequence_free(LsmSequence *sequence)
{
    if (!sequence)
        return;
    g_ptr_array_unref(sequence->steps);
    g_free(sequence);
}

/* Appends a step, and takes ownership of the data and the text that it points to. */
static LsmStep *add(LsmSequence *sequence, LsmStep value)
{
    LsmStep *step = g_memdup2(&value, sizeof value);

    if (!step->stage)
        step->stage = sequence->stage;
    g_ptr_array_add(sequence->steps, step);
    return step;
}

static GBytes *filled(guint8 value, gsize size)
{
    return g_bytes_new_take(memset(g_malloc(size), value, size), size);
}

LsmStep *lsm_sequence_reset(LsmSequence *sequence)
{
    return add(sequence, (LsmStep){.kind = LSM_STEP_RESET});
}

LsmStep *lsm_sequence_command(LsmSequence *sequence, guint8 code, const guint8 *data, gsize size)
{
    return add(sequence, (LsmStep){.kind = LSM_STEP_COMMAND, .code = code, .data = g_bytes_new(data, size)});
}

LsmStep *lsm_sequence_busy(LsmSequence *sequence, guint64 deadline_ms)
{
    return add(sequence, (LsmStep){.kind = LSM_STEP_BUSY, .ms = deadline_ms});
}

LsmStep *lsm_sequence_delay(LsmSequence *sequence, guint64 ms)
{
    return add(sequence, (LsmStep){.kind = LSM_STEP_DELAY, .ms = ms, .likely_ms = (double)ms});
}

LsmStep *lsm_sequence_read(LsmSequence *sequence, guint8 code, gsize size, guint tag)
{
    return add(sequence, (LsmStep){.kind = LSM_STEP_READ,
                                   .code = code,
                                   .data = filled(0, size),
                                   .mask = filled(0, size),
                                   .tag = tag});
}

LsmStep *lsm_sequence_expect(LsmSequence *sequence, guint8 code, const guint8 *data, const guint8 *mask,
                             gsize size, const char *meaning)
{
    return add(sequence, (LsmStep){.kind = LSM_STEP_READ,
                                   .code = code,
                                   .data = g_bytes_new(data, size),
                                   .mask = mask ? g_bytes_new(mask, size) : filled(0xFF, size),
                                   .text = g_strdup(meaning)});
}

LsmStep *lsm_sequence_ask(LsmSequence *sequence, LsmSupply supply, const char *text)
{
    return add(sequence, (LsmStep){.kind = LSM_STEP_ASK, .supply = supply, .text = g_strdup(text)});
}

LsmStep *lsm_sequence_add_copy(LsmSequence *sequence, const LsmStep *step)
{
    LsmStep copy = *step;

    copy.data = step->data ? g_bytes_ref(step->data) : NULL;
    copy.mask = step->mask ? g_bytes_ref(step->mask) : NULL;
    copy.text = g_strdup(step->text);
    return add(sequence, copy);
}

void lsm_sequence_append(LsmSequence *sequence, const LsmSequence *more)
{
    for (guint i = 0; i < more->steps->len; i++)
        lsm_sequence_add_copy(sequence, lsm_sequence_step(more, i));
}

const guint8 *lsm_step_data(const LsmStep *step, gsize *size)
{
    *size = 0;
    return step->data ? g_bytes_get_data(step->data, size) : NULL;
}

gboolean lsm_step_has_bits(const LsmStep *step, guint8 bits)
{
    gsize size = 0;
    const guint8 *data = lsm_step_data(step, &size);

    for (gsize i = 0; i < size; i++) {
        if (data[i] & bits)
            return TRUE;
    }
    return FALSE;
}

const char *lsm_supply_name(LsmSupply supply)
{
    static const char *const names[] = {NULL, "supply-on", "supply-off"};

    return names[supply];
}

static void print_byte(char before, guint8 byte, GString *out)
{
    static const char digits[] = "0123456789abcdef";

    g_string_append_len(out, (char[]){before, digits[byte >> 4], digits[byte & 15]}, 3);
}

static void print_bytes(const LsmStep *step, const guint8 *reply, gsize limit, GString *out)
{
    gsize size = 0;
    const guint8 *data = lsm_step_data(step, &size);
    const guint8 *mask = step->mask && !reply ? g_bytes_get_data(step->mask, NULL) : NULL;
    gsize shown = limit && size > limit ? limit / 2 : size;

    print_byte(' ', step->code, out);
    for (gsize i = 0; data && i < shown; i++) {
        if (mask && !mask[i])
            g_string_append(out, " ..");
        else
            print_byte(' ', reply ? reply[i] : data[i], out);
        if (mask && mask[i] && mask[i] != 0xFF)
            print_byte('/', mask[i], out);
    }
    if (shown < size)
        g_string_append_printf(out, " … (%zu bytes)", size);
    if (step->wants_content)
        g_string_append(out, " $content");
}

void lsm_step_print(const LsmStep *step, const guint8 *reply, gsize limit, GString *out)
{
    static const char *const words[] = {"reset", "cmd", "busy", "delay", "read", "ask"};

    g_string_append(out, words[step->kind]);
    if (step->kind == LSM_STEP_COMMAND || step->kind == LSM_STEP_READ)
        print_bytes(step, reply, limit, out);
    if (step->kind == LSM_STEP_DELAY || (step->kind == LSM_STEP_RESET && step->ms))
        g_string_append_printf(out, " %" G_GUINT64_FORMAT, step->ms);
    if (step->supply != LSM_SUPPLY_SAME)
        g_string_append_printf(out, " %s", lsm_supply_name(step->supply));
    if (step->kind == LSM_STEP_ASK)
        g_string_append_printf(out, " %s", step->text);
}

void lsm_sequence_print(const LsmSequence *sequence, gsize limit, GString *out)
{
    const char *stage = NULL;

    for (guint i = 0; i < sequence->steps->len; i++) {
        const LsmStep *step = lsm_sequence_step(sequence, i);

        if (step->stage && g_strcmp0(step->stage, stage) != 0)
            g_string_append_printf(out, "# %s\n", step->stage);
        stage = step->stage;
        lsm_step_print(step, NULL, limit, out);
        g_string_append_c(out, '\n');
    }
}
