/* Makes the members of a temperature series, and makes them again after their anchor has been edited. */
#pragma once

#include "core/project/project.h"

/* Returns a copy of `anchor` that is called `name`, runs `factor` times as long, has no notes, and remembers
 * how it was made. The caller owns it. `tuned_at` is the anchor's temperature in °C. Remarks on the scaling
 * are added to the findings in `notes`. Returns NULL where the result does not fit the chip. */
LsmWaveform *lsm_series_member_new(const LsmWaveform *anchor, const LsmPanel *panel, const char *name,
                                   double tuned_at, double factor, GPtrArray *notes, GError **error);

/* Returns the sentence that tells the user how a member for `celsius` was made. The caller frees it. */
char *lsm_series_member_note(const LsmWaveform *member, double celsius, gboolean has_scale_table);

/* Scales each outdated member of `anchor` from it again, by the same factor. Names, slots and waivers stay. A
 * member that the user had edited is kept as a copy outside the slots, and `notes` says so. After a failure
 * some members may have been rebuilt and others not. */
gboolean lsm_series_rebuild(LsmProject *project, LsmWaveform *anchor, GPtrArray *notes, GError **error);

/* Links the members of a series to their anchors by the sentence in their notes, which is the only record
 * that a project file of version 1 has. */
void lsm_series_link_by_notes(LsmProject *project);
