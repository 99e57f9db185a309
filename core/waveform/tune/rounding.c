/* Rounds lengths together, by a beam search.
 *
 * If the nearest whole numbers meet every target, they are the result. Otherwise the lengths are decided
 * one by one, the most often repeated first, so that the others can mend what their rounding leaves. A
 * state is ranked by how far its lengths are from their ideals, with a heavy penalty for missing a sum by
 * more than the undecided lengths can still make up. Of the states that miss the sums alike, only the best
 * is kept. */
#include "core/waveform/tune/rounding.h"

#include <math.h>

#define BEAM 200
#define MAX_CHOICES (2 * LSM_ROUNDING_WINDOW + 2)
#define EXACT 1e-4
#define MISS_PENALTY 1e6

typedef struct {
    double miss[LSM_SUMS]; /* with the lengths still open at their ideals */
    double cost, rank;
    guint parent, value;
} State;

static guint nearest(const LsmLength *length)
{
    return length->step * (guint)MAX(1, floor(length->ideal / length->step + 0.5));
}

static guint choices(const LsmLength *length, guint values[MAX_CHOICES])
{
    guint count = 0;

    for (int offset = -LSM_ROUNDING_WINDOW; offset <= LSM_ROUNDING_WINDOW; offset++) {
        gint64 value = nearest(length) + (gint64)offset * length->step;
        if (value > 0)
            values[count++] = value;
    }
    if (length->spare)
        values[count++] = length->spare;
    return count;
}

static int most_runs_first(gconstpointer a, gconstpointer b)
{
    double x = (*(LsmLength *const *)a)->runs, y = (*(LsmLength *const *)b)->runs;
    return (x < y) - (x > y);
}

static int by_rank(gconstpointer a, gconstpointer b)
{
    double x = ((const State *)a)->rank, y = ((const State *)b)->rank;
    return (x > y) - (x < y);
}

static gboolean same_miss(const State *a, const State *b)
{
    for (guint s = 0; s < LSM_SUMS; s++)
        if (fabs(a->miss[s] - b->miss[s]) > EXACT)
            return FALSE;
    return TRUE;
}

/* Adds how far a length can move each sum. */
static void add_reach(const LsmLength *length, double sign, double reach[LSM_SUMS])
{
    guint values[MAX_CHOICES];
    double farthest = 0;

    for (guint i = 0, n = choices(length, values); i < n; i++)
        farthest = fmax(farthest, fabs(values[i] - length->ideal));
    for (guint s = 0; s < LSM_SUMS; s++)
        reach[s] += sign * farthest * fabs(length->weight[s]);
}

static GArray *extend(const GArray *states, const LsmLength *length, const double reach[LSM_SUMS])
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(State));
    guint values[MAX_CHOICES], n_values = choices(length, values);

    for (guint i = 0; i < states->len * n_values; i++) {
        State state = g_array_index(states, State, i / n_values);
        state.parent = i / n_values;
        state.value = values[i % n_values];
        double change = state.value - length->ideal;
        state.cost += length->runs * change * change / MAX(length->ideal, 1);
        state.rank = state.cost;
        for (guint s = 0; s < LSM_SUMS; s++) {
            state.miss[s] += change * length->weight[s];
            double beyond = fabs(state.miss[s]) - reach[s];
            state.rank += beyond > EXACT ? MISS_PENALTY * beyond : 0.1 * fabs(state.miss[s]);
        }
        g_array_append_val(all, state);
    }
    g_array_sort(all, by_rank);

    GArray *kept = g_array_new(FALSE, FALSE, sizeof(State));
    for (guint i = 0; i < all->len && kept->len < BEAM; i++) {
        const State *state = &g_array_index(all, State, i);
        guint k = kept->len;
        while (k > 0 && !same_miss(state, &g_array_index(kept, State, k - 1)))
            k--;
        if (k == 0)
            g_array_append_val(kept, *state);
    }
    return kept;
}

void lsm_round_lengths(LsmLength *lengths, guint count, const double targets[LSM_SUMS])
{
    State start = {0}, plain = {0};
    double reach[LSM_SUMS] = {0};
    g_autoptr(GPtrArray) order = g_ptr_array_new();

    for (guint s = 0; s < LSM_SUMS; s++)
        start.miss[s] = plain.miss[s] = -targets[s];
    for (guint i = 0; i < count; i++) {
        lengths[i].result = nearest(&lengths[i]);
        for (guint s = 0; s < LSM_SUMS; s++) {
            start.miss[s] += lengths[i].ideal * lengths[i].weight[s];
            plain.miss[s] += lengths[i].result * lengths[i].weight[s];
        }
        add_reach(&lengths[i], 1, reach);
        g_ptr_array_add(order, &lengths[i]);
    }
    if (same_miss(&plain, &(State){0}))
        return;

    g_ptr_array_sort(order, most_runs_first);
    g_autoptr(GPtrArray) beams = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_ptr_array_add(beams, g_array_append_val(g_array_new(FALSE, FALSE, sizeof(State)), start));
    for (guint i = 0; i < count; i++) {
        add_reach(order->pdata[i], -1, reach);
        g_ptr_array_add(beams, extend(beams->pdata[i], order->pdata[i], reach));
    }
    for (guint i = count, index = 0; i > 0; i--) {
        const State *state = &g_array_index((GArray *)beams->pdata[i], State, index);
        ((LsmLength *)order->pdata[i - 1])->result = state->value;
        index = state->parent;
    }
}
