/* Parses a sequence file into steps. */
#include "formats/device/sequence-text.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/waveform/panel.h"

#include <string.h>

#define LONGEST_WORD 32

typedef struct {
    LsmSequence *sequence;
    const char *at, *end; /* what is left of the line */
    char word[LONGEST_WORD + 1];
    gboolean lettered; /* the last step is a command in the datasheets' spelling, "C 22 D 80" */
} Reader;

static gboolean is_separator(const char *p)
{
    return *p == ',' || g_unichar_isspace(g_utf8_get_char(p));
}

static gboolean starts_comment(const char *p)
{
    return *p == '#' || *p == ';' || (p[0] == '/' && p[1] == '/');
}

static void skip_separators(Reader *reader)
{
    while (reader->at < reader->end && is_separator(reader->at))
        reader->at = g_utf8_next_char(reader->at);
}

/* Moves to the next word, and returns FALSE at the end of the line. A word that is too long is cut, and then
 * means nothing. */
static gboolean next_word(Reader *reader)
{
    skip_separators(reader);

    const char *start = reader->at, *cut = start;
    while (reader->at < reader->end && !is_separator(reader->at) && !starts_comment(reader->at)) {
        reader->at = g_utf8_next_char(reader->at);
        if (reader->at - start <= LONGEST_WORD)
            cut = reader->at;
    }
    memcpy(reader->word, start, cut - start);
    reader->word[cut - start] = '\0';
    return cut > start;
}

static gboolean word_is(const Reader *reader, const char *word)
{
    return g_ascii_strcasecmp(reader->word, word) == 0;
}

/* Parses "c7", "0xC7" or "C7h", or a TFT's word of four digits. Returns how many bytes, or 0. A bare digit is
 * none: it might be meant as decimal, or be the datasheets' C or D. */
static gsize parse_hex(const char *text, gsize length, guint8 bytes[2])
{
    if (length > 2 && g_ascii_strncasecmp(text, "0x", 2) == 0) {
        text += 2;
        length -= 2;
    } else if (length > 1 && g_ascii_tolower(text[length - 1]) == 'h') {
        length--;
    } else if (length == 1) {
        return 0;
    }
    if (length != 1 && length != 2 && length != 4)
        return 0;

    guint value = 0;
    for (gsize i = 0; i < length; i++) {
        if (!g_ascii_isxdigit(text[i]))
            return 0;
        value = value << 4 | g_ascii_xdigit_value(text[i]);
    }
    bytes[0] = length == 4 ? value >> 8 : value;
    bytes[1] = value & 0xFF;
    return length == 4 ? 2 : 1;
}

static gboolean not_a_byte(const Reader *reader, GError **error)
{
    return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a byte; write two hexadecimal digits, such as 0c",
                    reader->word);
}

static gboolean read_code(Reader *reader, guint8 *code, GError **error)
{
    guint8 bytes[2];

    if (!next_word(reader))
        return lsm_fail(error, LSM_ERROR_INPUT, "the command's code is missing");
    if (parse_hex(reader->word, strlen(reader->word), bytes) != 1)
        return not_a_byte(reader, error);
    *code = bytes[0];
    return TRUE;
}

static gboolean fits(const GByteArray *data, GError **error)
{
    return data->len <= LSM_MAX_STEP_BYTES ||
           lsm_fail(error, LSM_ERROR_INPUT, "a step has at most %d bytes", LSM_MAX_STEP_BYTES);
}

/* Adds to the last command, up to the end of the line or the next C, which is left unread. */
static gboolean read_data(Reader *reader, GError **error)
{
    LsmStep *step = lsm_sequence_step(reader->sequence, reader->sequence->steps->len - 1);
    g_autoptr(GByteArray) data = g_bytes_unref_to_array(g_steal_pointer(&step->data));
    const char *before = reader->at;

    for (; next_word(reader) && !(reader->lettered && word_is(reader, "c")); before = reader->at) {
        if (reader->lettered && word_is(reader, "d") && !next_word(reader))
            return lsm_fail(error, LSM_ERROR_INPUT, "this D has no byte after it");
        guint8 bytes[2];
        gsize size = parse_hex(reader->word, strlen(reader->word), bytes);

        if (!size && !word_is(reader, "$content"))
            return not_a_byte(reader, error);
        if (step->wants_content || (!size && data->len))
            return lsm_fail(error, LSM_ERROR_INPUT, "$content is a command's whole payload");
        step->wants_content = !size;
        if (!fits(g_byte_array_append(data, bytes, size), error))
            return FALSE;
    }
    reader->at = before;
    step->data = g_byte_array_free_to_bytes(g_steal_pointer(&data));
    return TRUE;
}

static gboolean read_command(Reader *reader, GError **error)
{
    guint8 code = 0;

    if (!read_code(reader, &code, error))
        return FALSE;
    lsm_sequence_command(reader->sequence, code, NULL, 0);
    return read_data(reader, error);
}

static gboolean read_expectation(Reader *reader, GError **error)
{
    g_autoptr(GByteArray) data = g_byte_array_new();
    g_autoptr(GByteArray) mask = g_byte_array_new();
    guint8 code = 0;

    if (!read_code(reader, &code, error))
        return FALSE;
    while (next_word(reader)) {
        const char *slash = strchr(reader->word, '/');
        gsize length = strcspn(reader->word, "/");
        guint8 bytes[2] = {0}, bits[2] = {0xFF, 0xFF};
        gsize size = word_is(reader, "..") ? 1 : parse_hex(reader->word, length, bytes);

        if (!size || (slash && parse_hex(slash + 1, strlen(slash + 1), bits) != size))
            return not_a_byte(reader, error);
        if (word_is(reader, ".."))
            bits[0] = 0;
        g_byte_array_append(mask, bits, size);
        if (!fits(g_byte_array_append(data, bytes, size), error))
            return FALSE;
    }
    if (!data->len)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "a read lists the bytes that it expects, with .. for any byte");
    lsm_sequence_expect(reader->sequence, code, data->data, mask->data, data->len, NULL);
    return TRUE;
}

/* Reads the current word, and any "ms" after it, as the length of `what`. */
static gboolean read_time(Reader *reader, const char *what, guint least, guint most, guint64 *ms,
                          GError **error)
{
    if (g_str_has_suffix(reader->word, "ms"))
        reader->word[strlen(reader->word) - 2] = '\0';
    if (!g_ascii_string_to_unsigned(reader->word, 10, least, most, ms, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "%s is a whole number of milliseconds from %u up to %u, not “%s”", what, least, most,
                        reader->word);

    const char *before = reader->at;
    if (!next_word(reader) || !word_is(reader, "ms"))
        reader->at = before;
    return TRUE;
}

static gboolean read_delay(Reader *reader, GError **error)
{
    guint64 ms = 0;

    next_word(reader);
    return read_time(reader, "a delay", 0, LSM_MAX_DELAY_MS, &ms, error) &&
           lsm_sequence_delay(reader->sequence, ms);
}

static gboolean read_reset(Reader *reader, GError **error)
{
    LsmStep *step = lsm_sequence_reset(reader->sequence);

    return !next_word(reader) || read_time(reader, "a reset pulse", 1, LSM_MAX_RESET_MS, &step->ms, error);
}

static gboolean read_question(Reader *reader, GError **error)
{
    const char *before = reader->at;
    LsmSupply supply = LSM_SUPPLY_SAME;

    next_word(reader);
    for (LsmSupply each = LSM_SUPPLY_ON; each <= LSM_SUPPLY_OFF; each++) {
        if (word_is(reader, lsm_supply_name(each)))
            supply = each;
    }
    if (supply == LSM_SUPPLY_SAME)
        reader->at = before;
    skip_separators(reader);

    g_autofree char *text = g_strchomp(g_strndup(reader->at, reader->end - reader->at));
    reader->at = reader->end;
    if (!*text)
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "a question needs its text, such as: ask supply-on Switch VPP on.");
    if (!lsm_check_text("a question", text, error))
        return FALSE;
    lsm_sequence_ask(reader->sequence, supply, text);
    return TRUE;
}

/* Reads the step that the current word starts. */
static gboolean read_step(Reader *reader, GError **error)
{
    if (reader->lettered && word_is(reader, "d")) {
        reader->at -= strlen("d");
        return read_data(reader, error);
    }
    reader->lettered = word_is(reader, "c");
    if (reader->lettered || word_is(reader, "cmd"))
        return read_command(reader, error);
    if (word_is(reader, "read"))
        return read_expectation(reader, error);
    if (word_is(reader, "delay"))
        return read_delay(reader, error);
    if (word_is(reader, "ask"))
        return read_question(reader, error);
    if (word_is(reader, "reset"))
        return read_reset(reader, error);
    if (word_is(reader, "busy"))
        return lsm_sequence_busy(reader->sequence, LSM_FIRING_DEADLINE_MS) != NULL;
    if (word_is(reader, "d"))
        return lsm_fail(error, LSM_ERROR_INPUT, "this D follows no command that starts with C");
    return lsm_fail(error, LSM_ERROR_INPUT,
                    "“%s” is not a step; the steps are reset, cmd, busy, delay, read and ask", reader->word);
}

static gboolean read_line(Reader *reader, guint line, GError **error)
{
    GPtrArray *steps = reader->sequence->steps;

    for (gboolean first = TRUE; next_word(reader); first = FALSE) {
        guint count = steps->len;

        if (!first && !(reader->lettered && word_is(reader, "c")))
            return lsm_fail(error, LSM_ERROR_INPUT, "“%s” follows the end of the step", reader->word);
        if (!read_step(reader, error))
            return FALSE;
        if (steps->len > LSM_MAX_SEQUENCE_STEPS)
            return lsm_fail(error, LSM_ERROR_INPUT, "a sequence has at most %d steps",
                            LSM_MAX_SEQUENCE_STEPS);
        if (steps->len > count)
            lsm_sequence_step(reader->sequence, count)->line = line;
    }
    return TRUE;
}

LsmSequence *lsm_sequence_parse(const LsmInput *input, GError **error)
{
    g_autoptr(LsmSequence) sequence = lsm_sequence_new();
    Reader reader = {.sequence = sequence};
    guint line = 1;

    for (const char *start = input->text; start && *start;
         start = reader.end + (*reader.end != '\0'), line++) {
        reader.at = start;
        reader.end = strchrnul(start, '\n');
        if (!read_line(&reader, line, error)) {
            lsm_error_locate(error, input->name, line);
            return NULL;
        }
    }
    if (!sequence->steps->len) {
        lsm_fail_at(error, LSM_ERROR_INPUT, input->name, 0, "%s",
                    input->text ? "there are no steps in this file" : "a sequence is text, and this is not");
        return NULL;
    }
    return g_steal_pointer(&sequence);
}

LsmSequence *lsm_sequence_load(const char *path, GError **error)
{
    g_autoptr(LsmInput) input = lsm_input_open(path, error);

    return input ? lsm_sequence_parse(input, error) : NULL;
}
