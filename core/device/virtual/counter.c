/* Moves an address counter through its window. */
#include "core/device/virtual/counter.h"

/* Moves along one axis, and returns whether the counter has wrapped. */
static gboolean step_axis(LsmAddressCounter *counter, guint axis)
{
    guint low = MIN(counter->start[axis], counter->end[axis]);
    guint high = MAX(counter->start[axis], counter->end[axis]);
    guint *at = &counter->at[axis];
    gboolean wraps = counter->up[axis] ? *at >= high : *at <= low;

    if (counter->up[axis])
        *at = wraps ? low : *at + 1;
    else
        *at = wraps ? high : *at - 1;
    return wraps;
}

void lsm_counter_step(LsmAddressCounter *counter)
{
    if (step_axis(counter, counter->y_first ? LSM_Y : LSM_X))
        step_axis(counter, counter->y_first ? LSM_X : LSM_Y);
}

gboolean lsm_counter_is_inside(const LsmAddressCounter *counter, guint width, guint height)
{
    for (guint axis = LSM_X; axis <= LSM_Y; axis++) {
        guint high = MAX(counter->start[axis], counter->end[axis]);

        if (high >= (axis == LSM_X ? width : height) || counter->at[axis] > high ||
            counter->at[axis] < MIN(counter->start[axis], counter->end[axis]))
            return FALSE;
    }
    return TRUE;
}
