/* GTK 4.8 gives a screen reader a class name for the inner button of a drop-down or a split button and for
 * the items of a list, and reads out a mnemonic's underscore. */
#pragma once

/* From now on, each such part is named when it is shown. Call it once, after GTK has started. */
void lsm_name_parts(void);
