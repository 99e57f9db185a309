/* Records the traffic as a value change dump, for PulseView, sigrok-cli or GTKWave. */
#pragma once

#include "core/bus/bridge.h"

/* Returns a bridge that takes ownership of `inner`, passes everything on to it, and draws the pins into
 * `out`. The dump is complete once the bridge is closed. It shows what was asked and answered, at nominal
 * clocks: it is no capture. The wires are cs, dc, reset and busy, with sck and sda, or wr, rd and d0 to d7.
 */
LsmBridge *lsm_vcd_wrap(LsmBridge *inner, const LsmTarget *target, GString *out);
