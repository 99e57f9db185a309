"""The USB traffic of a full SSD1683 update by 4-wire SPI, as the fake FT232H counts it.

Bytes are those of bulk transfers in both directions, from opening to closing. A round trip is a bulk write
and its reply. A BUSY poll is one that reads the pins and carries nothing for the panel.
"""

import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
import ftdi_rig  # noqa: E402

with tempfile.TemporaryDirectory() as folder:
    ratio, trips, counts = ftdi_rig.update_cost(Path(folder))
print(f"USB bytes per payload byte of an SSD1683 update: {ratio:.3f} (at most 1.05)")
print(f"USB round trips of that update, besides BUSY polls: {trips} (at most 12)")
print(f"USB bytes for each BUSY poll: {counts['poll_bytes'] / counts['polls']:.0f} (no target)")
print(f"USB control requests to open the adapter: {counts['controls']} (no target)")
