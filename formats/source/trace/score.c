/* Reads a log of calls as commands and data under a guess at the functions' roles, and scores that reading.
 */
#include "formats/source/trace/learner.h"

gboolean lsm_channel_has_role(const LsmChannel *channel)
{
    return channel && (channel->role.sends_command || channel->role.sends_data);
}

guint64 lsm_event_key(const LsmEvent *event)
{
    guint64 key = event->channel;

    for (guint i = 0; i < MIN(event->count, MAX_POSITION); i++)
        key = lsm_mix(key, lsm_value_key(&event->arguments[i]));
    return key;
}

gboolean lsm_learner_is_cued(const LsmLearner *learner, guint index, const LsmRole *role)
{
    const LsmEvent *event = &learner->events[index];

    if (!role->sends_data)
        return TRUE;
    if (role->cue_at != LSM_NO_ARGUMENT)
        return role->cue_at < event->count && lsm_value_key(&event->arguments[role->cue_at]) == role->cue;
    for (const LsmEvent *before = event - 1;
         before >= learner->events && event - before <= CUE_REACH && before->channel != event->channel;
         before--) {
        if (lsm_event_key(before) == role->cue)
            return TRUE;
    }
    return FALSE;
}

gboolean lsm_event_passes_on(const LsmEvent *event)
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
        if (lsm_event_passes_on(g_array_index(items, LsmItem, i).event))
            g_array_index(items, LsmItem, kept++) = g_array_index(items, LsmItem, i);
    }
    g_array_set_size(items, kept);
    return kept > first;
}

void lsm_learner_read(LsmLearner *learner, guint from, guint to)
{
    for (guint i = from; i < to; i++) {
        const LsmChannel *channel = learner->channel_of[i];
        const LsmEvent *event = &learner->events[i];

        if (event->channel && !learner->stream_of[i] && !lsm_channel_has_role(channel)) {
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
            item.kind = item.role.sends_command && lsm_learner_is_cued(learner, i, &item.role)
                            ? LSM_ITEM_COMMAND
                            : LSM_ITEM_DATA;
        }
        lsm_learner_read(learner, i + 1, event->end);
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
static void weigh_item(const LsmLearner *learner, const LsmItem *item, const LsmItem *end, LsmTally *tally)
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

int lsm_learner_score(LsmLearner *learner)
{
    LsmTally tally = {0};

    learner->work += learner->count;
    g_array_set_size(learner->items, 0);
    lsm_learner_read(learner, 0, learner->count);
    LSM_EACH (const LsmItem, item, learner->items) {
        if (item->kind == LSM_ITEM_COMMAND)
            weigh_item(learner, item, &g_array_index(learner->items, LsmItem, learner->items->len), &tally);
    }
    learner->strong = tally.strong;
    return tally.sum / 2;
}
