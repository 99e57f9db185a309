"""Our own tables, and the ways in which drivers spell bytes, for the import tests and benchmarks."""

from typing import Callable


def ssd1680_lut(frames: int = 20) -> bytes:
    """Balanced: every LUT spends as long at VSH1 as at VSL. 6 × frames + 14 frames in all."""
    levels = [[0x60, 0x90], [0x90, 0x60], [0x60, 0x06], [0x90, 0x09], [0, 0]]
    timing = [[frames, frames, 0, 0, 0, 0, 2], [3, 3, 0, 4, 4, 0, 0]] + [[0] * 7] * 10
    return bytes(sum([row + [0] * 10 for row in levels] + timing, []) + [0x22] * 6 + [0] * 3)


def ssd1675_lut() -> bytes:
    levels = [[0x60], [0x90], [0x60], [0x90], [0]]
    return bytes(sum([row + [0] * 6 for row in levels], []) + [12, 12, 0, 0, 1] + [0] * 30)


def ssd1683_lut(mode: int, runs: int = 1) -> bytes:
    """One group in each LUT: 9 frames towards black, and 9 towards white."""
    luts, size = (4, 56) if mode == 1 else (5, 42)
    rows = [bytes([runs, 9, 9, 0, 0, runs, runs] if lut == 0 else [runs, 0x49, 0x89, 0, 0, runs, runs])
            for lut in range(luts)]
    return b"".join(row.ljust(size, b"\0") for row in rows).ljust(224, b"\0") + bytes([2, 0, 0])


LUT = ssd1680_lut()
OTHER = ssd1680_lut(33)
REGISTERS = bytes([0x22, 0x17, 0x41, 0xA8, 0x32, 0x28])
SETTING = LUT + REGISTERS


def rows(data: bytes, spell: Callable[[int], str] = "0x{:02X}".format, end: str = ",\n") -> str:
    """Twelve to a line, without the last line's end."""
    return end.join(", ".join(map(spell, data[i:i + 12])) for i in range(0, len(data), 12))


def escapes(data: bytes, between: str) -> str:
    return between.join("".join(f"\\x{b:02x}" for b in data[i:i + 12]) for i in range(0, len(data), 12))


def array(name: str, data: bytes) -> str:
    return f"const uint8_t {name}[] = {{\n{rows(data)}\n}};\n"
