/* Reads a devicetree. Its byte strings are arrays, and the properties of a node that a family knows as
 * commands are a run. */
#include "formats/source/trace/tracer.h"

#define MIN_LISTED 7

typedef struct {
    const char *name;
    guint width, height;
} Node;

static void add_byte_string(LsmMachine *machine, LsmSpan span, GArray *bytes)
{
    for (const LsmToken *at = span.begin; at < span.end && bytes->len <= LSM_MAX_ELEMENTS; at++) {
        gboolean is_hex = at->length % 2 == 0 && strspn(at->text, "0123456789abcdefABCDEF") >= at->length;
        LsmValue byte = lsm_value_unknown(machine, at, "is not pairs of hex digits, as a byte string has");

        if (lsm_token_is(at + 1, ":"))
            at++;
        else if (!is_hex)
            g_array_append_val(bytes, byte);
        for (guint i = 0;
             is_hex && i < MIN(at->length, 2 * LSM_MAX_ELEMENTS + 2) && at->kind != LSM_TOKEN_PUNCT; i += 2) {
            byte = lsm_value_number(
                machine, g_ascii_xdigit_value(at->text[i]) * 16 + g_ascii_xdigit_value(at->text[i + 1]),
                lsm_place_of(machine, at, LSM_WRITTEN_HEX_DIGITS));
            byte.place.offset += at->from_macro ? 0 : i;
            byte.place.length = at->from_macro ? byte.place.length : 2;
            g_array_append_val(bytes, byte);
        }
    }
}

/* Reads `[80 48]`, `<0x80 (VSL << 6)>` or a string. */
static LsmValue read_value(LsmMachine *machine, LsmSpan span)
{
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LsmValue));

    lsm_machine_renew(machine);
    if (span.begin->kind == LSM_TOKEN_STRING)
        return lsm_eval(machine, lsm_parse_span(machine->build, LSM_SPAN(span.begin, span.begin + 1)));
    for (const LsmToken *at = span.begin; at < span.end && items->len <= LSM_MAX_ELEMENTS;
         at += at->span + 1) {
        LsmSpan whole = LSM_SPAN(at, MIN(at + at->span + 1, span.end));

        if (lsm_token_is(at, "[")) {
            add_byte_string(machine, LSM_SPAN(at + 1, whole.end - lsm_token_is(whole.end - 1, "]")), items);
        } else if (span.end - at > 3 && lsm_token_is(at + 1, "bits")) {
            at += 3;
        } else if (!lsm_token_among(at, "< > ,")) {
            LsmValue cell = lsm_eval(machine, lsm_parse_span(machine->build, whole));

            g_array_append_val(items, cell);
        }
    }
    return lsm_value_list_of(machine, span.begin, items);
}

/* Returns the last word of `label: name@1`, without its address. */
static const char *name_before(LsmTracer *tracer, const LsmToken *begin, const LsmToken *end)
{
    const LsmToken *first = end;

    while (first > begin && (first == end || first[-1].text + first[-1].length == first->text) &&
           !lsm_token_among(first - 1, ": & /"))
        first--;
    return lsm_arena_take(tracer->trace->arena,
                          lsm_tokens_text(LSM_SPAN(first, lsm_token_find(LSM_SPAN(first, end), "@"))));
}

static int opcode_of(const LsmTracer *tracer, const char *property)
{
    int opcode = LSM_OPCODE_UNKNOWN;

    for (const LsmTraceReader *const *reader = tracer->readers; *reader && opcode == LSM_OPCODE_UNKNOWN;
         reader++)
        opcode = (*reader)->property_opcode ? (*reader)->property_opcode(property) : opcode;
    return opcode;
}

static void read_property(LsmTracer *tracer, Node *node, const char *name, LsmSpan span, GArray *commands)
{
    LsmWireCommand command = {.opcode = opcode_of(tracer, name),
                              .function = node->name,
                              .place = lsm_place_of(tracer->machine, span.begin - 1, LSM_WRITTEN_NOWHERE)};
    gboolean is_size = g_str_equal(name, "width") || g_str_equal(name, "height"),
             is_text = span.begin->kind == LSM_TOKEN_STRING;

    if (command.opcode == LSM_OPCODE_UNKNOWN && !is_size && !is_text && !lsm_token_among(span.begin, "[ /"))
        return;

    LsmValue list = read_value(tracer->machine, span);
    LsmDatum *data = lsm_arena_alloc(tracer->trace->arena, MAX(lsm_value_count(&list), 1) * sizeof *data);

    command.declared = command.count = list.kind == LSM_VALUE_LIST ? lsm_value_count(&list) : 1;
    for (guint i = 0; i < command.count; i++)
        data[i] = lsm_value_datum(tracer->machine,
                                  list.kind == LSM_VALUE_LIST ? &lsm_value_items(&list)[i] : &list);
    command.data = data;
    if (is_size && !data->why)
        *(*name == 'w' ? &node->width : &node->height) = CLAMP(data->value, 0, G_MAXUINT16);
    if (command.opcode != LSM_OPCODE_UNKNOWN && !is_text)
        g_array_append_val(commands, command);

    LsmArray array = {.file = command.place.file,
                      .line = command.place.line,
                      .last_line = span.end->line,
                      .items = data,
                      .count = command.count,
                      .is_text = is_text,
                      .is_included = span.begin->file != 0,
                      .is_mentioned = TRUE,
                      .symbol = lsm_arena_take(tracer->trace->arena,
                                               g_strconcat(is_text ? "" : node->name,
                                                           *node->name && !is_text ? "." : "", name, NULL))};

    if (array.count >= MIN_LISTED && tracer->trace->arrays->len < LSM_MAX_ELEMENTS)
        lsm_trace_add_array(tracer->trace, array);
}

static void read_node(LsmTracer *tracer, LsmSpan span, Node node, guint depth)
{
    g_autoptr(GArray) commands = g_array_new(FALSE, FALSE, sizeof(LsmWireCommand));

    while (span.begin < span.end && depth < LSM_MAX_NESTING && !tracer->machine->build->refusal) {
        const LsmToken *stop = lsm_token_find(span, "{ = ;"), *end = stop;
        const char *name = name_before(tracer, span.begin, stop);

        if (stop < span.end && lsm_token_is(stop, "{")) {
            end = MIN(stop + stop->span, span.end);
            read_node(tracer, LSM_SPAN(stop + 1, end),
                      (Node){.name = name, .width = node.width, .height = node.height}, depth + 1);
        } else if (stop < span.end && lsm_token_is(stop, "=")) {
            while (end < span.end && !lsm_token_is(end, ";"))
                end++;
            if (*name && end > stop + 1)
                read_property(tracer, &node, name, LSM_SPAN(stop + 1, end), commands);
        }
        span.begin = end + 1;
    }
    if (commands->len) {
        LsmRun *run = lsm_run_new(tracer, LSM_RUN_PROFILE, node.name, commands);

        run->width = node.width;
        run->height = node.height;
        g_array_append_vals(tracer->trace->runs, run, 1);
    }
}

void lsm_trace_devicetree(LsmTracer *tracer)
{
    g_autoptr(GArray) tokens = lsm_build_tokens(tracer->machine->build, 0);

    read_node(tracer, lsm_tokens_span(tokens), (Node){.name = ""}, 0);
}
