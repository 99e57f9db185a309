/* Finds out which of a driver's functions send commands and which send data, without looking at their names.
 * Each round tries roles for one more function, or for a pair, and keeps the change that most raises the
 * score of the whole log (score.c). It stops when no change does. */
#include "formats/source/trace/learner.h"

#define MAX_CANDIDATES 8 /* for sending commands, in one round */
#define MAX_FOLLOWERS 10 /* functions that are tried as a command's data */
#define MIN_REPEAT 12    /* events within a call */
#define FIRST_COUNTED 0x20
#define MAX_ROUNDS 12
#define MAX_CUES 6
#define MAX_WORK 40000000 /* events that are read, for one log */

typedef struct {
    LsmChannel *channel;
    LsmRole role;
    int promise;
} Candidate;

static gboolean is_known(LsmLearner *learner, int opcode)
{
    for (guint count = 0; count <= 3 && !learner->is_known[opcode]; count++) {
        LsmProposal proposal = {
            .opcode = opcode, .count = count, .is_open = count == 3, .first = {0x0102, -1}};

        learner->is_known[opcode] = lsm_weigh(learner->tracer, &proposal) > LSM_WEIGHT_NEUTRAL ? 1
                                    : count == 3                                               ? -1
                                                                                               : 0;
    }
    return learner->is_known[opcode] > 0;
}

/* Adds a candidate if the opcodes that it would send are mostly ones that some family has. */
static void propose(LsmLearner *learner, GArray *candidates, LsmChannel *channel, LsmRole role)
{
    Candidate candidate = {.channel = channel, .role = role};
    guint8 is_seen[256] = {0};
    gboolean is_counter = FALSE, is_selective = !role.sends_data;

    candidate.role.sends_command = TRUE;
    learner->work += channel->calls->len;
    LSM_EACH (const guint, index, channel->calls) {
        const LsmEvent *event = &learner->events[*index];
        const LsmValue *value = role.opcode_at < event->count ? &event->arguments[role.opcode_at] : NULL;

        while (value && value->kind == LSM_VALUE_CHOICE)
            value = &value->choice->then;
        if (value && lsm_value_count(value) && !value->list->is_text)
            value = lsm_value_items(value);

        int opcode = value ? lsm_opcode_of(learner->tracer, value) : LSM_OPCODE_UNKNOWN;

        /* A loop's counter runs through opcodes too. Only one that starts at an address can be meant so. */
        if (opcode >= 0 && value->place.written == LSM_WRITTEN_EXPRESSION &&
            (is_counter |= opcode < FIRST_COUNTED))
            continue;
        is_selective = is_selective || !lsm_learner_is_cued(learner, *index, &role);
        if (opcode > 1 && !is_seen[opcode] && !learner->is_explained[*index] &&
            lsm_learner_is_cued(learner, *index, &role)) {
            is_seen[opcode] = TRUE;
            candidate.promise += is_known(learner, opcode) ? 4 : -2;
        }
    }
    /* A cue that every call has tells nothing. */
    if (candidate.promise > 0 && is_selective)
        g_array_append_val(candidates, candidate);
}

/* Collects the keys that an argument has, or that the calls before have. Returns how many there are. */
static guint collect_cues(const LsmLearner *learner, const LsmChannel *channel, guint at, guint64 *cues)
{
    guint count = 0;

    for (guint i = 0; i < MIN(channel->calls->len, at == LSM_NO_ARGUMENT ? 8 : 4096); i++) {
        const LsmEvent *event = &learner->events[g_array_index(channel->calls, guint, i)],
                       *before = event - 1;

        do {
            if (at == LSM_NO_ARGUMENT ? before < learner->events || before->channel == event->channel ||
                                            before->depth < event->depth || lsm_event_passes_on(before)
                                      : at >= event->count)
                break;

            guint64 cue =
                at == LSM_NO_ARGUMENT ? lsm_event_key(before) : lsm_value_key(&event->arguments[at]);
            guint known = 0;

            while (known < count && cues[known] != cue)
                known++;
            if (known == count && count < MAX_CUES)
                cues[count++] = cue;
        } while (at == LSM_NO_ARGUMENT && event - --before <= CUE_REACH);
    }
    return count;
}

static void propose_channel(LsmLearner *learner, GArray *candidates, LsmChannel *channel)
{
    for (guint at = 0; at < MIN(channel->arity, MAX_POSITION); at++) {
        LsmRole role = {.opcode_at = at,
                        .payload_at = LSM_NO_ARGUMENT,
                        .is_scalar =
                            !channel->has_buffers && channel->has_numbers && channel->arity <= at + 1};
        guint64 cues[MAX_CUES];

        propose(learner, candidates, channel, role);
        role.sends_data = TRUE;
        for (guint other = 0; other <= MIN(channel->arity, MAX_POSITION) && channel->calls->len > 1;
             other++) {
            role.cue_at = other == MIN(channel->arity, MAX_POSITION) ? LSM_NO_ARGUMENT : other;
            role.is_single = !channel->has_buffers;

            guint count = other == at ? 0 : collect_cues(learner, channel, role.cue_at, cues);

            for (guint i = 0; i < count && (count == 2 || role.cue_at == LSM_NO_ARGUMENT); i++) {
                role.cue = cues[i];
                propose(learner, candidates, channel, role);
            }
        }
    }
}

/* A plain role comes before one with a cue, and a function nearer to the wire before one that calls it. */
static int by_promise(gconstpointer a, gconstpointer b)
{
    const Candidate *first = a, *second = b;

    if (first->promise != second->promise)
        return second->promise - first->promise;
    if (first->role.sends_data != second->role.sends_data)
        return first->role.sends_data - second->role.sends_data;
    return (int)second->channel->depth - (int)first->channel->depth;
}

static int by_depth(gconstpointer a, gconstpointer b)
{
    return (int)(*(LsmChannel *const *)b)->depth - (int)(*(LsmChannel *const *)a)->depth;
}

/* Returns the functions without a role that are called soon after a command, as the log was last read. */
static GPtrArray *find_followers(const LsmLearner *learner)
{
    GPtrArray *followers = g_ptr_array_new();

    LSM_EACH (const LsmItem, item, learner->items) {
        guint seen = 0;

        for (guint i = item->event->end;
             item->kind == LSM_ITEM_COMMAND && i < MIN(learner->count, item->event->end + 64) && seen < 8 &&
             followers->len < MAX_FOLLOWERS * 2;
             i++) {
            LsmChannel *channel = learner->channel_of[i];

            if (lsm_channel_has_role(channel))
                break;
            seen += channel != NULL;
            if (channel && channel->may_send && !g_ptr_array_find(followers, channel, NULL))
                g_ptr_array_add(followers, channel);
        }
    }
    g_ptr_array_sort(followers, by_depth);
    return followers;
}

/* The best change of roles so far in a round. */
typedef struct {
    LsmChannel *channels[2];
    LsmRole roles[2];
    int score;
    int least;    /* that a new sender of commands must reach */
    guint strong; /* before the round */
    gboolean is_first;
    gboolean has_byte_sender; /* Some function is known to send single parameters. */
} Move;

static void try_move(LsmLearner *learner, Move *best, LsmChannel *command, LsmChannel *data)
{
    int result = learner->work < MAX_WORK ? lsm_learner_score(learner) : G_MININT;

    /* Once there is a sender, a second pair of functions needs a table or a typical command to its credit.
     * So does a second function for single parameters, since a delay looks just like one. */
    if (result > best->score && (!command || result >= best->least) &&
        (best->is_first || (command && !data) || learner->strong > best->strong ||
         (!command && data && result >= best->least - 1 && (data->has_buffers || !best->has_byte_sender)))) {
        best->channels[0] = command;
        best->channels[1] = data;
        best->score = result;
        for (guint i = 0; i < 2; i++)
            best->roles[i] = best->channels[i] ? best->channels[i]->role : (LsmRole){0};
    }
}

static void try_followers(LsmLearner *learner, Move *best, LsmChannel *command)
{
    g_autoptr(GPtrArray) followers = find_followers(learner);

    for (guint i = 0; i < followers->len; i++) {
        LsmChannel *data = followers->pdata[i];

        for (guint variant = 0; variant < 2 * MIN(data->arity, MAX_POSITION); variant++) {
            data->role = (LsmRole){.sends_data = TRUE,
                                   .payload_at = variant / 2,
                                   .is_single = variant % 2,
                                   .is_scalar = !data->has_buffers && data->has_numbers &&
                                                data->arity == variant / 2 + 1};
            if ((!data->role.is_single || data->role.payload_at + 1U < data->arity) &&
                data->defined >> variant / 2 & 1)
                try_move(learner, best, command, data);
        }
        data->role = (LsmRole){0};
    }
}

static void try_candidate(LsmLearner *learner, Move *best, const Candidate *candidate)
{
    LsmChannel *channel = candidate->channel;
    guint first = candidate->role.opcode_at + 1;

    /* The parameters may follow the opcode at once, or after a count, or come by other calls. */
    for (guint variant = 0; variant < 4 && !candidate->role.sends_data; variant++) {
        channel->role = candidate->role;
        channel->role.payload_at = first + variant / 2;
        channel->role.is_single = variant % 2;
        if (channel->role.payload_at + variant % 2 >= channel->arity)
            continue;
        try_move(learner, best, channel, NULL);
    }
    channel->role = candidate->role;
    try_move(learner, best, channel, NULL);
    if (!candidate->role.sends_data)
        try_followers(learner, best, channel);
    channel->role = (LsmRole){0};
}

static void mark_explained(LsmLearner *learner)
{
    guint next_command = learner->count;

    memset(learner->is_explained, 0, learner->count);
    LSM_EACH (const LsmItem, item, learner->items) {
        guint index = item->event - learner->events;

        memset(learner->is_explained + index, item->kind == LSM_ITEM_COMMAND ? 2 : 1,
               item->event->end - index);
    }
    for (guint i = learner->count; i-- > 0;) {
        next_command = learner->is_explained[i] == 2 ? i : next_command;
        learner->is_explained[i] |= next_command < learner->events[i].end;
    }
}

static Move find_move(LsmLearner *learner, int total, int least_gain)
{
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    Move best = {
        .score = total, .least = total + least_gain, .strong = learner->strong, .is_first = total == 0};

    mark_explained(learner);
    for (guint i = 0; i < learner->channels->len && learner->work < MAX_WORK; i++) {
        LsmChannel *channel = learner->channels->pdata[i];

        best.has_byte_sender |= channel->role.sends_data && channel->role.is_scalar;
        if (!lsm_channel_has_role(channel))
            propose_channel(learner, candidates, channel);
    }
    g_array_sort(candidates, by_promise);
    try_followers(learner, &best, NULL);
    for (guint i = 0; i < MIN(candidates->len, MAX_CANDIDATES); i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);

        /* What promises much less than one that has done well can wait for the next round. A function that
         * carries every byte may promise more than the wrapper that gives it only the commands. */
        if (!best.channels[0] || candidate->role.sends_data ||
            4 * candidate->promise > (candidate->channel->depth < best.channels[0]->depth ? 1 : 3) *
                                         g_array_index(candidates, Candidate, 0).promise)
            try_candidate(learner, &best, candidate);
    }
    return best;
}

static int learn(LsmLearner *learner, int least_gain)
{
    int total = lsm_learner_score(learner);

    for (guint round = 0; round < MAX_ROUNDS; round++) {
        Move best = find_move(learner, total, least_gain);

        if (best.score == total)
            break;
        for (guint i = 0; i < 2; i++) {
            if (best.channels[i])
                best.channels[i]->role = best.roles[i];
        }
        total = lsm_learner_score(learner);
    }
    return total;
}

static void channel_free(gpointer channel)
{
    g_array_unref(((LsmChannel *)channel)->calls);
    g_free(channel);
}

static void add_event(LsmLearner *learner, GHashTable *by_key, guint index)
{
    const LsmEvent *event = &learner->events[index];
    LsmChannel *channel = g_hash_table_lookup(by_key, &event->channel);

    for (guint i = 0; i < MIN(event->count, MAX_POSITION) && event->token && !learner->stream_of[index]; i++)
        learner->stream_of[index] = lsm_stream_of(learner->tracer, &event->arguments[i]);
    if (!event->count || learner->stream_of[index])
        return;
    if (!channel) {
        channel = g_new0(LsmChannel, 1);
        channel->calls = g_array_new(FALSE, FALSE, sizeof(guint));
        g_ptr_array_add(learner->channels, channel);
        g_hash_table_insert(by_key, (gpointer)&event->channel, channel);
    }
    g_array_append_val(channel->calls, index);
    channel->arity = MAX(channel->arity, event->count);
    channel->depth = MAX(channel->depth, event->depth);
    for (guint i = 0; i < event->count; i++) {
        channel->defined |= i < MAX_POSITION && !lsm_value_is_undefined(&event->arguments[i]) ? 1U << i : 0;
        channel->has_buffers |= event->arguments[i].kind == LSM_VALUE_LIST;
        channel->has_numbers |= event->arguments[i].kind == LSM_VALUE_NUMBER;
        channel->may_send |= event->arguments[i].kind == LSM_VALUE_LIST
                                 ? !event->arguments[i].list->is_text
                                 : !event->arguments[i].is_result &&
                                       !(event->arguments[i].why && event->arguments[i].culprit &&
                                         event->arguments[i].culprit->kind == LSM_TOKEN_NUMBER);
    }
    learner->channel_of[index] = channel;
}

/* A driver's start-up is followed from every entry point, and says the same each time. */
static void find_repeats(LsmLearner *learner)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < learner->count; i++) {
        const LsmEvent *event = &learner->events[i];
        guint64 key = lsm_mix(event->channel, event->end - i);

        for (guint k = 0; k < event->count && event->end - i >= MIN_REPEAT; k++)
            key = lsm_mix(key, event->arguments[k].kind == LSM_VALUE_UNKNOWN ||
                                       event->arguments[k].kind == LSM_VALUE_CHOICE
                                   ? 0
                                   : lsm_value_key(&event->arguments[k]));
        learner->is_repeat[i] =
            event->end - i >= MIN_REPEAT && !g_hash_table_add(seen, GSIZE_TO_POINTER(key));
    }
}

GArray *lsm_read_wire(LsmTracer *tracer, const GArray *events, int least_gain, int *total)
{
    g_autoptr(GHashTable) by_key = g_hash_table_new(g_int64_hash, g_int64_equal);
    g_autoptr(GPtrArray) channels = g_ptr_array_new_with_free_func(channel_free);
    g_autofree LsmChannel **channel_of = g_new0(LsmChannel *, events->len);
    g_autofree const LsmRun **stream_of = g_new0(const LsmRun *, events->len);
    g_autofree guint8 *is_repeat = g_malloc0(events->len + 1);
    g_autofree guint8 *is_explained = g_malloc0(events->len + 1);
    LsmLearner learner = {.is_explained = is_explained,
                          .is_repeat = is_repeat,
                          .tracer = tracer,
                          .events = (const LsmEvent *)(gpointer)events->data,
                          .count = events->len,
                          .channel_of = channel_of,
                          .stream_of = stream_of,
                          .channels = channels,
                          .items = g_array_new(FALSE, FALSE, sizeof(LsmItem))};

    for (guint i = 0; i < events->len; i++)
        add_event(&learner, by_key, i);
    find_repeats(&learner);
    *total = learn(&learner, least_gain);
    memset(is_repeat, 0, events->len + 1);
    g_array_set_size(learner.items, 0);
    lsm_learner_read(&learner, 0, events->len);
    return learner.items;
}
