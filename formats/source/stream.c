/* The dialects. A list is a stream where one of them reads it to its end as commands of these chips. */
#include "formats/source/stream.h"

#include "formats/import/fit.h"

#define MAX_STREAM 2048
#define MAX_PARAMETERS 16 /* of a command that is not known */
#define DELAY_FLAG 0x80
#define FIRST_MARKER 0xF0 /* from here up, a length is an order to the driver: wait, reset */

typedef struct {
    gboolean length_first, counts_opcode, wide, delay_flag;
} Dialect;

static const Dialect dialects[] = {
    {0},                                           /* Adafruit_EPD: 0xFF waits and 0xFE ends */
    {.delay_flag = TRUE},                          /* CircuitPython */
    {.delay_flag = TRUE, .wide = TRUE},            /* the same with two_byte_sequence_length */
    {.length_first = TRUE, .counts_opcode = TRUE}, /* bb_epaper: 0 ends */
    {.length_first = TRUE},
};

typedef struct {
    const Dialect *dialect;
    const LsmConst *items;
    guint count;
    gboolean any_command;
} Stream;

int lsm_stream_opcode(const LsmConst *value)
{
    static const struct {
        const char *part;
        int opcode;
    } names[] = {
        {"writelut", 0x32},       {"lutreg", 0x32},        {"updatelut", 0x32},    {"setlut", 0x32},
        {"gatevolt", 0x03},       {"gatedriv", 0x03},      {"sourcevolt", 0x04},   {"sourcedriv", 0x04},
        {"writevcom", 0x2C},      {"vcomvolt", 0x2C},      {"vcomreg", 0x2C},      {"dispctrl2", 0x22},
        {"updatecontrol2", 0x22}, {"updatectrl2", 0x22},   {"dummy", 0x3A},        {"gateline", 0x3B},
        {"endoption", 0x3F},      {"eopt", 0x3F},          {"swreset", 0x12},      {"softreset", 0x12},
        {"masteractiv", 0x20},    {"drivercontrol", 0x01}, {"driveroutput", 0x01},
    };
    char plain[64] = "";

    if (lsm_const_is_byte(value))
        return (guint8)value->number;
    if (value->kind != LSM_CONST_BAD || value->why != lsm_not_defined)
        return LSM_OP_UNKNOWN;
    for (guint i = 0, length = 0; i < value->culprit->length && length + 1 < sizeof plain; i++) {
        if (value->culprit->text[i] != '_')
            plain[length++] = g_ascii_tolower(value->culprit->text[i]);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (strstr(plain, names[i].part) && !strstr(plain, "otp"))
            return names[i].opcode;
    }
    return LSM_OP_UNKNOWN;
}

/* By the command tables of the datasheets, taken together. */
static gboolean is_usual(const LsmSent *command)
{
    static const struct {
        guint8 opcode, fewest, most;
    } usual[] = {
        {0x01, 2, 3}, {0x03, 1, 2},  {0x04, 1, 3}, {0x0C, 3, 5}, {0x0F, 1, 2}, {0x10, 1, 1}, {0x11, 1, 1},
        {0x12, 0, 0}, {0x18, 1, 1},  {0x1A, 1, 2}, {0x20, 0, 0}, {0x21, 1, 2}, {0x22, 1, 1}, {0x2B, 2, 2},
        {0x2C, 1, 1}, {0x37, 4, 10}, {0x3A, 1, 1}, {0x3B, 1, 1}, {0x3C, 1, 1}, {0x3F, 1, 1}, {0x44, 2, 4},
        {0x45, 2, 4}, {0x46, 1, 1},  {0x47, 1, 1}, {0x4E, 1, 2}, {0x4F, 1, 2}, {0x74, 1, 1}, {0x7E, 1, 1},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++) {
        if (usual[i].opcode == command->opcode)
            return command->declared >= usual[i].fewest && command->declared <= usual[i].most;
    }
    return FALSE;
}

static gboolean is_lut(const LsmSent *command)
{
    return command->opcode == LSM_OP_LUT && command->declared >= LSM_MIN_LUT;
}

static gboolean is_name(const LsmConst *item)
{
    return item->kind == LSM_CONST_BAD && item->why == lsm_not_defined;
}

/* A zero may be the last byte of a LUT, so `strict` takes it for an end mark only where it has to be one. */
static gboolean at_end(const Stream *stream, guint at, gboolean strict)
{
    if (stream->count - at > (strict ? 1 : 2))
        return FALSE;
    for (; at < stream->count; at++) {
        const LsmConst *item = &stream->items[at];
        gboolean zero_ends = !strict || stream->dialect->length_first;

        if (!is_name(item) &&
            !(lsm_const_is_byte(item) && (item->number >= 0xFE || (!item->number && zero_ends))))
            return FALSE;
    }
    return TRUE;
}

typedef enum {
    STEP_FAILED,
    STEP_MARKER,
    STEP_COMMAND,
} Step;

/* Reads the opcode and the length, and moves `at` to the payload. `after` is what follows that. */
static Step read_head(const Stream *stream, guint *at, LsmSent *command, guint *after)
{
    const Dialect *dialect = stream->dialect;
    const LsmConst *first = &stream->items[*at];
    guint size = dialect->wide ? 3 : 2;

    if (dialect->length_first && (is_name(first) || first->number >= FIRST_MARKER)) {
        (*at)++;
        return STEP_MARKER;
    }
    if (stream->count - *at < size)
        return STEP_FAILED;
    *at += size;
    if (dialect == dialects && first->number == 0xFF)
        return STEP_MARKER;

    const LsmConst *opcode = first + dialect->length_first, *length = first + !dialect->length_first;

    if (!lsm_const_is_byte(length) || !lsm_const_is_byte(length + dialect->wide) ||
        !(lsm_const_is_byte(opcode) || is_name(opcode)))
        return STEP_FAILED;
    *command =
        (LsmSent){lsm_stream_opcode(opcode), opcode->line, first + size, .declared = (guint8)length->number};
    command->flag_clash = dialect->delay_flag && !dialect->wide && command->opcode == LSM_OP_LUT &&
                          command->declared & DELAY_FLAG && lsm_fits_any(command->declared);
    *after = dialect->delay_flag && command->declared & DELAY_FLAG && !command->flag_clash;
    command->declared &= *after ? ~DELAY_FLAG : G_MAXUINT8;
    if (dialect->wide)
        command->declared = command->declared << 8 | (guint8)length[1].number;
    if (dialect->counts_opcode && command->declared-- == 0)
        return STEP_FAILED;
    command->count = command->declared;
    if (is_lut(command) || stream->any_command)
        return STEP_COMMAND;
    return command->opcode != 0 && command->count <= MAX_PARAMETERS &&
                   command->count + *after <= stream->count - *at
               ? STEP_COMMAND
               : STEP_FAILED;
}

/* Whether commands run from here to the end, or to another LUT. */
static gboolean continues(const Stream *stream, guint at, gboolean strict)
{
    while (at <= stream->count && !at_end(stream, at, strict)) {
        LsmSent command;
        guint after = 0;
        gboolean named = is_name(&stream->items[MIN(at + stream->dialect->length_first, stream->count - 1)]);
        Step step = read_head(stream, &at, &command, &after);

        if (step == STEP_FAILED ||
            (step == STEP_COMMAND && strict && !named && !is_usual(&command) && !is_lut(&command)))
            return FALSE;
        if (step == STEP_COMMAND && is_lut(&command))
            return !strict || lsm_fits_any(command.declared);
        at += step == STEP_COMMAND ? command.count + after : 0;
    }
    return at <= stream->count;
}

/* How long a payload really is whose length is wrong: up to where the commands resume. */
static guint measure(const Stream *stream, guint start)
{
    guint first = 0;

    for (guint at = MIN(start + LSM_MIN_LUT, stream->count); at <= stream->count; at++) {
        if (!continues(stream, at, TRUE))
            continue;
        if (lsm_fits_any(at - start))
            return at - start;
        first = first ? first : at;
    }
    return first - start;
}

/* How well the dialect reads the list: 0 for not at all. */
static guint parse(const Stream *stream, GArray *commands)
{
    int score = 0;

    for (guint at = 0; !at_end(stream, at, FALSE);) {
        LsmSent command;
        guint after = 0;
        Step step = read_head(stream, &at, &command, &after);

        if (step == STEP_FAILED)
            return 0;
        if (step == STEP_MARKER)
            continue;
        if (is_lut(&command) && !continues(stream, at + command.count + after, FALSE)) {
            if (!lsm_fits_any(command.declared) && !lsm_nearly_fits(command.declared))
                return 0;
            command.count = measure(stream, at);
            command.left = stream->count - at;
            after = 0;
        }
        if (is_lut(&command))
            score += 4 + 2 * (command.count == command.declared) + 2 * lsm_fits_any(command.count);
        else
            score += is_usual(&command) ? 2 : command.opcode == LSM_OP_UNKNOWN ? 0 : -1;
        at += command.count + after;
        g_array_append_val(commands, command);
    }
    return score >= 4 ? score : 0;
}

static GArray *parse_best(const LsmConst *items, guint count)
{
    g_autoptr(GArray) best = NULL;
    guint best_score = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(dialects); i++) {
        g_autoptr(GArray) commands = g_array_new(FALSE, FALSE, sizeof(LsmSent));
        guint score = parse(&(Stream){&dialects[i], items, count}, commands);

        if (score > best_score) {
            best_score = score;
            g_clear_pointer(&best, g_array_unref);
            best = g_steal_pointer(&commands);
        }
    }
    return g_steal_pointer(&best);
}

static gboolean has_sound_lut(const GArray *commands)
{
    for (guint i = 0; commands && i < commands->len; i++) {
        const LsmSent *command = &g_array_index(commands, LsmSent, i);

        if (is_lut(command) && command->count == command->declared && lsm_fits_any(command->count))
            return TRUE;
    }
    return FALSE;
}

static GArray *one_lut(const LsmConst *opcode, const LsmConst *data, guint count)
{
    LsmSent command = {LSM_OP_LUT, opcode->line, data, count, count, .bare = TRUE};

    return g_array_append_val(g_array_new(FALSE, FALSE, sizeof command), command);
}

GArray *lsm_stream_parse(const LsmConst *items, guint count)
{
    guint written = count;

    while (written && items[written - 1].filled)
        written--;
    if (written < 2 || written > MAX_STREAM)
        return NULL;

    g_autoptr(GArray) commands = parse_best(items, written);
    gboolean leads = lsm_stream_opcode(items) == LSM_OP_LUT;
    gboolean end_mark = commands && items[written - 1].number == 0xFE;

    if (has_sound_lut(commands) || end_mark)
        return g_steal_pointer(&commands);
    /* A LUT may begin with 0x32 by chance, but then its own length fits. */
    if (lsm_fits_any(count))
        return NULL;
    if (leads && lsm_fits_any(count - 1) && !(commands && items[1].number == count - 1))
        return one_lut(items, items + 1, count - 1);
    if (!commands && leads && lsm_nearly_fits(count - 1))
        return one_lut(items, items + 1, count - 1);
    return g_steal_pointer(&commands);
}

gboolean lsm_stream_is_foreign(const LsmConst *items, guint count)
{
    for (gsize i = 0; i < G_N_ELEMENTS(dialects); i++) {
        const Stream stream = {&dialects[i], items, count, .any_command = TRUE};
        guint at = 0, commands = 0, blanks = 0;
        Step step = STEP_MARKER;

        while (step != STEP_FAILED && at <= count && !at_end(&stream, at, TRUE)) {
            LsmSent command = {0};
            guint after = 0;

            step = read_head(&stream, &at, &command, &after);
            commands += step == STEP_COMMAND;
            blanks += step == STEP_COMMAND && command.opcode == 0 && command.count == 0;
            at += command.count + after;
        }
        if (step != STEP_FAILED && at <= count && commands >= 4 && blanks == 0 &&
            (at < count || dialects[i].delay_flag))
            return TRUE;
    }
    return FALSE;
}
