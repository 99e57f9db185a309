"""A second model of the TFT ladder, written from the datasheets, and a made-up bench for the gamma tests."""

import random
from pathlib import Path

# A start-up with arbitrary gamma words. VLCD63 is 5 V, VCOMH 4 V and VCOM's amplitude 4.5 V.
WRITES = {0x00: 0x0001, 0x01: 0x3B3F, 0x0C: 0x0004, 0x0D: 0x000C, 0x0E: 0x2A00, 0x1E: 0x00AD,
          0x30: 0x0106, 0x31: 0x0305, 0x32: 0x0002, 0x33: 0x0401, 0x34: 0x0507, 0x35: 0x0204, 0x36: 0x0106,
          0x37: 0x0104, 0x3A: 0x0603, 0x3B: 0x0402}
REGISTERS = {f"r{address:02x}": word for address, word in WRITES.items() if address >= 0x30}
DRIVER = "void lcd_start(void)\n{\n" + "".join(
    f"    lcd_write(0x{address:02X}, 0x{word:04X});\n" for address, word in WRITES.items()) + "}\n"


def ladder(registers: dict[str, int], negative: bool, vlcd63: float = 5.0) -> list[float]:
    """V0 to V63 of an SSD1298."""
    words = [registers[f"r{0x30 + 4 * negative + i:02x}"] for i in range(4)]
    pk = [word >> shift & 7 for word in words[:3] for shift in (0, 8)]
    high, low = 4 * (words[3] & 7), 4 * (words[3] >> 8 & 7)
    amplitude = registers["r3b" if negative else "r3a"]
    top = 2 * (amplitude & 15)
    total = 128 + top + high + low + (amplitude >> 8 & 31)
    x: dict[int, float] = {0: 0, 1: 5 + 4 * pk[0], 8: 33 + high + pk[1], 20: 45 + high + pk[2],
                           43: 68 + high + pk[3], 55: 80 + high + pk[4], 62: 87 + high + low + 4 * pk[5],
                           63: 120 + high + low}
    for i, (upper, lower) in enumerate(zip((30, 23, 16, 12, 8, 4), (44, 40, 36, 32, 25, 18))):
        x[2 + i] = x[8] + (x[1] - x[8]) * upper / 48
        x[56 + i] = x[62] + (x[55] - x[62]) * lower / 48
    for a, b in ((8, 20), (20, 43), (43, 55)):
        x.update({n: x[a] + (x[b] - x[a]) * (n - a) / (b - a) for n in range(a, b)})
    return [vlcd63 * (1 - (top + x[n]) / total) for n in range(64)]


def write_levels(path: Path, registers: dict[str, int], vlcd63: float = 5.0) -> None:
    rows = zip(range(64), ladder(registers, False, vlcd63), ladder(registers, True, vlcd63))
    path.write_text("level,positive,negative\n" + "".join("%d,%f,%f\n" % row for row in rows))


def panel(volts: float) -> float:
    """In cd/m²."""
    return float(0.6 + 220 / (1 + 10 ** ((abs(volts) - 2.05) / 0.55)))


def luminance(registers: dict[str, int]) -> list[float]:
    """Of each grey, with the power registers of WRITES."""
    vcomh, vcoml = 4.0, 0.9475 * 4.0 - 4.5
    pairs = zip(ladder(registers, False), reversed(ladder(registers, True)))
    return [panel((positive - vcoml + vcomh - negative) / 2) for positive, negative in pairs]


def lightness(share: float) -> float:
    return float(116 * share ** (1 / 3) - 16 if share > (6 / 29) ** 3 else share * 24389 / 27)


def error(registers: dict[str, int], exponent: float = 2.2) -> float:
    """Root mean square, in L*, on the true panel."""
    light, black = luminance(registers), 0.6 / 220.6
    misses = [lightness(light[n] / light[63]) - lightness(black + (1 - black) * (n / 63) ** exponent)
              for n in range(64)]
    return float((sum(miss * miss for miss in misses) / 64) ** 0.5)


def write_readings(path: Path) -> None:
    """What a meter with 1% of noise reads with the registers of WRITES."""
    noise = random.Random(1)
    path.write_text("grey,luminance\n" + "".join(
        f"{grey},{light * noise.gauss(1, 0.01):.3f}\n" for grey, light in enumerate(luminance(REGISTERS))))
