/* A snapshot is all that one table of a driver gives the chip, as a flat list of bytes. An origin keeps one,
 * so that `patch` can tell whether the driver has changed since the import.
 *
 * A waveform's snapshot is its LUT, then its registers in the order of the setting, and then panel.vcom on a
 * chip whose setting has no VCOM. A TFT's is its registers in the order of their slots. Project files hold
 * snapshots, so these orders must never change. */
#pragma once

#include "core/project/project.h"

#define LSM_MAX_SNAPSHOT 1024

typedef struct {
    guint count;
    gint16 bytes[LSM_MAX_SNAPSHOT]; /* LSM_UNSET stands for a byte of a register that is not given. */
} LsmSnapshot;

/* Returns the registers that follow the LUT in a snapshot for this chip. */
LsmRegisterList lsm_snapshot_registers(const LsmEpdChip *chip);

/* Returns the snapshot of `wf`, a waveform of the project, or with NULL that of a TFT project. */
LsmSnapshot lsm_snapshot_take(const LsmProject *project, const LsmWaveform *wf);
/* Keeps that snapshot in `origin`, with its chip and mode. */
void lsm_snapshot_remember(const LsmProject *project, const LsmWaveform *wf, LsmOrigin *origin);
/* Returns the snapshot that `origin` keeps. Its count is 0 if there is none. */
LsmSnapshot lsm_snapshot_recall(const LsmOrigin *origin);

gboolean lsm_snapshot_equal(const LsmSnapshot *a, const LsmSnapshot *b);
