/* Tries roles for the functions of a log, one function or one pair at a time, and keeps what raises the
 * score. */
#include "formats/source/trace/roles.h"

#define MAX_POSITION 4   /* An opcode or its parameters start within this many arguments. */
#define MAX_CANDIDATES 8 /* for sending commands, in one round */
#define MAX_FOLLOWERS 10 /* functions that are tried as a command's data */
#define MIN_REPEAT 12    /* events within a call */
#define FIRST_COUNTED 0x20
#define MAX_ROUNDS 12
#define CUE_REACH 4 /* A cue comes within this many calls before the command. */
#define MAX_CUES 6
#define MAX_WORK 40000000 /* events that are read, for one log */

/* All the calls of one function. */
typedef struct {
    GArray *calls; /* indices of the events */
    guint arity, depth;
    gboolean has_buffers, has_numbers;
    gboolean may_send; /* It is given something that could be data. */
    guint defined;     /* a bit for each argument that is at some time more than an undefined name */
    LsmRole role;
} Channel;

typedef struct {
    Channel *channel;
    LsmRole role;
    int promise;
} Candidate;

typedef struct {
    LsmTracer *tracer;
    const LsmEvent *events;
    guint count;
    Channel **channel_of;     /* by event, or NULL for one that carries nothing */
    const LsmRun **stream_of; /* by event */
    guint8 *is_repeat; /* by event: a long call that has come before, which need not be weighed again */
    GPtrArray *channels;
    GArray *items;
    gint8 is_known[256];  /* 1 or -1 once it has been asked whether any family has this opcode */
    guint8 *is_explained; /* by event: it is within a call that has a role, or has such a command within it */
    guint strong;         /* as in the last LsmTally */
    gint64 work;
} Learner;

static gboolean has_role(const Channel *channel)
{
    return channel && (channel->role.sends_command || channel->role.sends_data);
}

static guint64 event_key(const LsmEvent *event)
{
    guint64 key = event->channel;

    for (guint i = 0; i < MIN(event->count, MAX_POSITION); i++)
        key = lsm_mix(key, lsm_value_key(&event->arguments[i]));
    return key;
}

static gboolean is_cued(const Learner *learner, guint index, const LsmRole *role)
{
    const LsmEvent *event = &learner->events[index];

    if (!role->sends_data)
        return TRUE;
    if (role->cue_at != LSM_NO_ARGUMENT)
        return role->cue_at < event->count && lsm_value_key(&event->arguments[role->cue_at]) == role->cue;
    for (const LsmEvent *before = event - 1;
         before >= learner->events && event - before <= CUE_REACH && before->channel != event->channel;
         before--) {
        if (event_key(before) == role->cue)
            return TRUE;
    }
    return FALSE;
}

/* Returns whether a call hands on something that its own function was given. */
static gboolean passes_on(const LsmEvent *event)
{
    for (guint i = 0; i < event->count; i++) {
        if (event->arguments[i].depth < event->depth)
            return TRUE;
    }
    return FALSE;
}

/* Returns whether the items from `first` on say more than the call that they happen in, and if not drops
 * them. */
static gboolean keep_inner(GArray *items, guint first, gboolean is_data)
{
    guint kept = first;

    for (guint i = first; i < items->len; i++) {
        if (g_array_index(items, LsmItem, i).kind != LSM_ITEM_DATA)
            return TRUE;
    }
    for (guint i = first; is_data && i < items->len; i++) {
        if (passes_on(g_array_index(items, LsmItem, i).event))
            g_array_index(items, LsmItem, kept++) = g_array_index(items, LsmItem, i);
    }
    g_array_set_size(items, kept);
    return kept > first;
}

static void read_range(Learner *learner, guint from, guint to)
{
    for (guint i = from; i < to; i++) {
        const Channel *channel = learner->channel_of[i];
        const LsmEvent *event = &learner->events[i];

        if (event->channel && !learner->stream_of[i] && !has_role(channel)) {
            if (learner->is_repeat[i]) {
                g_array_append_vals(learner->items, &(LsmItem){.kind = LSM_ITEM_GAP, .event = event}, 1);
                i = event->end - 1;
            }
            continue;
        }

        LsmItem item = {.kind = event->starts_run ? LSM_ITEM_START : LSM_ITEM_GAP,
                        .event = event,
                        .stream = learner->stream_of[i]};
        guint first = learner->items->len;

        if (item.stream) {
            item.kind = LSM_ITEM_STREAM;
        } else if (channel) {
            item.role = channel->role;
            item.kind =
                item.role.sends_command && is_cued(learner, i, &item.role) ? LSM_ITEM_COMMAND : LSM_ITEM_DATA;
        }
        read_range(learner, i + 1, event->end);
        if (!keep_inner(learner->items, first, item.kind == LSM_ITEM_DATA))
            g_array_append_val(learner->items, item);
        i = event->end - 1;
    }
}

static void add_piece(LsmProposal *proposal, const LsmPiece *piece)
{
    for (guint i = 0; i < piece->count && proposal->count + i < G_N_ELEMENTS(proposal->first); i++) {
        const LsmValue *value = piece->values + (piece->is_uniform ? 0 : i);

        proposal->first[proposal->count + i] = value->kind == LSM_VALUE_NUMBER ? value->number : -1;
    }
    proposal->count += piece->count;
    proposal->is_open |= piece->is_open;
}

/* Weighs a command with the data that follow it. Of several arms that send data, only the first is counted.
 */
static void weigh_item(const Learner *learner, const LsmItem *item, const LsmItem *end, LsmTally *tally)
{
    const LsmGuard *guard = item->event->guard;
    LsmPiece piece = lsm_piece_of(learner->tracer, item, guard, item->event->loop);
    int opcode = piece.opcode ? lsm_opcode_of(learner->tracer, piece.opcode) : LSM_OPCODE_UNKNOWN;
    LsmProposal proposal = {.opcode = opcode, .first = {-1, -1}};
    guint64 sender = piece.count ? item->event->channel : 0;
    guint64 table = GPOINTER_TO_SIZE(item->event->token) + (piece.count ? piece.values->place.offset : 0);
    gboolean is_mixed = FALSE, has_blind = FALSE;

    if (opcode == LSM_OPCODE_UNKNOWN)
        return;
    add_piece(&proposal, &piece);
    for (const LsmItem *data = item + 1; data < end && data->kind == LSM_ITEM_DATA; data++) {
        if (data->event->guard != guard &&
            lsm_guard_given(data->event->guard, guard) < (data == item + 1 ? LSM_MAYBE : LSM_ALWAYS)) {
            is_mixed |= sender && sender != data->event->channel;
            continue;
        }
        guard = data == item + 1 ? data->event->guard : guard;
        piece = lsm_piece_of(learner->tracer, data, guard, item->event->loop);
        is_mixed |= sender && sender != data->event->channel;
        has_blind |= piece.is_uniform;
        sender = data->event->channel;
        table += !proposal.count && piece.count ? piece.values->place.offset : 0;
        add_piece(&proposal, &piece);
    }

    LsmWeight weight = lsm_weigh(learner->tracer, &proposal);

    if (!proposal.count && item + 1 < end && item[1].kind == LSM_ITEM_GAP)
        return;
    /* Any call of an unknown and a number passes for a buffer and its length. */
    if (proposal.count && proposal.first[0] < 0 && proposal.first[1] < 0)
        weight = MIN(weight, weight == LSM_WEIGHT_TABLE ? LSM_WEIGHT_TYPICAL
                             : proposal.count > 2       ? LSM_WEIGHT_POSSIBLE
                                                        : weight);
    /* A delay after a parameter must not pass for a second one, so two senders prove nothing but a table. */
    lsm_tally_add(tally, opcode,
                  is_mixed && (weight < LSM_WEIGHT_TABLE || has_blind) ? MIN(weight, LSM_WEIGHT_NEUTRAL)
                                                                       : weight,
                  table);
}

/* Reads the log under the present roles. */
static int score(Learner *learner)
{
    LsmTally tally = {0};

    learner->work += learner->count;
    g_array_set_size(learner->items, 0);
    read_range(learner, 0, learner->count);
    LSM_EACH (const LsmItem, item, learner->items) {
        if (item->kind == LSM_ITEM_COMMAND)
            weigh_item(learner, item, &g_array_index(learner->items, LsmItem, learner->items->len), &tally);
    }
    learner->strong = tally.strong;
    return tally.sum / 2;
}

static gboolean is_known(Learner *learner, int opcode)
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
static void propose(Learner *learner, GArray *candidates, Channel *channel, LsmRole role)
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
        is_selective = is_selective || !is_cued(learner, *index, &role);
        if (opcode > 1 && !is_seen[opcode] && !learner->is_explained[*index] &&
            is_cued(learner, *index, &role)) {
            is_seen[opcode] = TRUE;
            candidate.promise += is_known(learner, opcode) ? 4 : -2;
        }
    }
    /* A cue that every call has tells nothing. */
    if (candidate.promise > 0 && is_selective)
        g_array_append_val(candidates, candidate);
}

/* Collects the keys that an argument has, or that the calls before have. Returns how many there are. */
static guint collect_cues(const Learner *learner, const Channel *channel, guint at, guint64 *cues)
{
    guint count = 0;

    for (guint i = 0; i < MIN(channel->calls->len, at == LSM_NO_ARGUMENT ? 8 : 4096); i++) {
        const LsmEvent *event = &learner->events[g_array_index(channel->calls, guint, i)],
                       *before = event - 1;

        do {
            if (at == LSM_NO_ARGUMENT ? before < learner->events || before->channel == event->channel ||
                                            before->depth < event->depth || passes_on(before)
                                      : at >= event->count)
                break;

            guint64 cue = at == LSM_NO_ARGUMENT ? event_key(before) : lsm_value_key(&event->arguments[at]);
            guint known = 0;

            while (known < count && cues[known] != cue)
                known++;
            if (known == count && count < MAX_CUES)
                cues[count++] = cue;
        } while (at == LSM_NO_ARGUMENT && event - --before <= CUE_REACH);
    }
    return count;
}

static void propose_channel(Learner *learner, GArray *candidates, Channel *channel)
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
    return (int)(*(Channel *const *)b)->depth - (int)(*(Channel *const *)a)->depth;
}

/* Returns the functions without a role that are called soon after a command, as the log was last read. */
static GPtrArray *find_followers(const Learner *learner)
{
    GPtrArray *followers = g_ptr_array_new();

    LSM_EACH (const LsmItem, item, learner->items) {
        guint seen = 0;

        for (guint i = item->event->end;
             item->kind == LSM_ITEM_COMMAND && i < MIN(learner->count, item->event->end + 64) && seen < 8 &&
             followers->len < MAX_FOLLOWERS * 2;
             i++) {
            Channel *channel = learner->channel_of[i];

            if (has_role(channel))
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
    Channel *channels[2];
    LsmRole roles[2];
    int score;
    int least;    /* that a new sender of commands must reach */
    guint strong; /* before the round */
    gboolean is_first;
    gboolean has_byte_sender; /* Some function is known to send single parameters. */
} Move;

static void try_move(Learner *learner, Move *best, Channel *command, Channel *data)
{
    int result = learner->work < MAX_WORK ? score(learner) : G_MININT;

    /* Once there is a sender, a second pair of functions needs a table or a typical command to its credit.
     * So does a second function for single parameters, since a delay looks just like one. */
    if (result > best->score && (!command || result >= best->least) &&
        (best->is_first || (command && !data) || learner->strong > best->strong ||
         (!command && result >= best->least - 1 && (data->has_buffers || !best->has_byte_sender)))) {
        best->channels[0] = command;
        best->channels[1] = data;
        best->score = result;
        for (guint i = 0; i < 2; i++)
            best->roles[i] = best->channels[i] ? best->channels[i]->role : (LsmRole){0};
    }
}

static void try_followers(Learner *learner, Move *best, Channel *command)
{
    g_autoptr(GPtrArray) followers = find_followers(learner);

    for (guint i = 0; i < followers->len; i++) {
        Channel *data = followers->pdata[i];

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

static void try_candidate(Learner *learner, Move *best, const Candidate *candidate)
{
    Channel *channel = candidate->channel;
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

static void mark_explained(Learner *learner)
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

static Move find_move(Learner *learner, int total, int least_gain)
{
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    Move best = {
        .score = total, .least = total + least_gain, .strong = learner->strong, .is_first = total == 0};

    mark_explained(learner);
    for (guint i = 0; i < learner->channels->len && learner->work < MAX_WORK; i++) {
        Channel *channel = learner->channels->pdata[i];

        best.has_byte_sender |= channel->role.sends_data && channel->role.is_scalar;
        if (!has_role(channel))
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

static int learn(Learner *learner, int least_gain)
{
    int total = score(learner);

    for (guint round = 0; round < MAX_ROUNDS; round++) {
        Move best = find_move(learner, total, least_gain);

        if (best.score == total)
            break;
        for (guint i = 0; i < 2; i++) {
            if (best.channels[i])
                best.channels[i]->role = best.roles[i];
        }
        total = score(learner);
    }
    return total;
}

static void channel_free(gpointer channel)
{
    g_array_unref(((Channel *)channel)->calls);
    g_free(channel);
}

static void add_event(Learner *learner, GHashTable *by_key, guint index)
{
    const LsmEvent *event = &learner->events[index];
    Channel *channel = g_hash_table_lookup(by_key, &event->channel);

    for (guint i = 0; i < MIN(event->count, MAX_POSITION) && event->token && !learner->stream_of[index]; i++)
        learner->stream_of[index] = lsm_stream_of(learner->tracer, &event->arguments[i]);
    if (!event->count || learner->stream_of[index])
        return;
    if (!channel) {
        channel = g_new0(Channel, 1);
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
static void find_repeats(Learner *learner)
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
    g_autofree Channel **channel_of = g_new0(Channel *, events->len);
    g_autofree const LsmRun **stream_of = g_new0(const LsmRun *, events->len);
    g_autofree guint8 *is_repeat = g_malloc0(events->len + 1);
    g_autofree guint8 *is_explained = g_malloc0(events->len + 1);
    Learner learner = {.is_explained = is_explained,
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
    read_range(&learner, 0, events->len);
    return learner.items;
}
