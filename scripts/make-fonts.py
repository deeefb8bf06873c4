#!/usr/bin/env python3
"""Rebuilds widgets/fonts from Roboto Condensed.

Usage: scripts/make-fonts.py DIRECTORY_WITH_THE_TTF_FILES
Needs the Python packages freetype-py and fonttools. The formats are described in docs/fonts.md.
"""

import struct
import sys
from dataclasses import dataclass
from itertools import groupby, islice, product
from pathlib import Path

import freetype
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

OUT = Path(__file__).resolve().parent.parent / "widgets" / "fonts"
SIZES_PX = {"Bold": [13, 16, 20, 24], "Regular": [13, 15]}
INDEXED = range(0x20, 0x180)
# Esperanto, Sami, Greenlandic and obsolete letters would cost flash on every tag.
LEFT_OUT = "\xa0\xad¤¦¨¬¯¶¸ĈĉĜĝĤĥĨĩĲĳĴĵĸĿŀŉŊŋŎŏŜŝŦŧŨũŬŭĔĕĬĭſ"
TEXT = [chr(c) for c in INDEXED if not 0x7F <= c < 0xA0 and chr(c) not in LEFT_OUT]
# In the order of `EXTRAS` in widgets/src/text/font.rs.
EXTRAS = "€−’ȘșȚț–—‘‚“”„•…‹›₹₺₽™"
TEXT += EXTRAS
OUTLINED = sorted(" $%'+,-./:0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZeiklrtz¢£¥ÅÉčł’€₹₺−")
CAP_UNITS = 1024
CURVE_TOLERANCE_UNITS = 4
GLYPHS_PER_JUMP = 8

Point = tuple[float, float]


@dataclass
class Glyph:
    char: str
    width: int
    height: int
    left: int
    bottom: int
    advance: int
    pixels: list[int]


def rasterise(face: freetype.Face, char: str) -> Glyph:
    assert face.get_char_index(char), f"the font lacks {char}"
    face.load_char(char, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO)
    slot, bitmap = face.glyph, face.glyph.bitmap
    data = bitmap.buffer
    ink = {
        (slot.bitmap_left + x, slot.bitmap_top - 1 - y)
        for y, x in product(range(bitmap.rows), range(bitmap.width))
        if data[y * bitmap.pitch + x // 8] >> (7 - x % 8) & 1
    }
    advance = round(slot.advance.x / 64)
    if not ink:
        # The hinted space is so narrow that "1 kg" reads as one word.
        return Glyph(char, 0, 0, 0, 0, max(advance, -(-face.size.y_ppem // 4)), [])
    xs, ys = [x for x, _ in ink], [y for _, y in ink]
    columns, rows = range(min(xs), max(xs) + 1), range(max(ys), min(ys) - 1, -1)
    pixels = [int((x, y) in ink) for y in rows for x in columns]
    # Ink stays inside the advance, with a clear column after it: letters never touch or get cut.
    left = max(0, min(min(xs), advance - len(columns) - 1))
    advance = max(advance, left + len(columns) + 1)
    return Glyph(char, len(columns), len(rows), left, min(ys), advance, pixels)


def runs(pixels: list[int], zero_bits: int, one_bits: int) -> list[tuple[int, int]]:
    pairs, at = [], 0
    while at < len(pixels):
        pair = []
        for value, bits in ((0, zero_bits), (1, one_bits)):
            start = at
            while at < len(pixels) and pixels[at] == value and at - start < 2**bits - 1:
                at += 1
            pair.append(at - start)
        pairs.append((pair[0], pair[1]))
    return pairs


def encode_glyph(glyph: Glyph, field_bits: list[int], zero_bits: int, one_bits: int) -> bytes:
    signed = zip((glyph.left, glyph.bottom, glyph.advance), field_bits[2:])
    fields = [(glyph.width, field_bits[0]), (glyph.height, field_bits[1])]
    fields += [(value + 2 ** (bits - 1), bits) for value, bits in signed]
    for (zeros, ones), repeats in groupby(runs(glyph.pixels, zero_bits, one_bits)):
        fields += [(zeros, zero_bits), (ones, one_bits)]
        fields += [(1, 1)] * (len(list(repeats)) - 1) + [(0, 1)]
    stream = length = 0
    for value, bits in fields:
        stream |= value << length
        length += bits
    body = stream.to_bytes((length + 7) // 8, "little")
    code = ord(glyph.char).to_bytes(1 if ord(glyph.char) < 256 else 2, "big")
    return code + bytes([len(code) + 1 + len(body)]) + body


def u8g2_font(glyphs: list[Glyph], zero_bits: int, one_bits: int) -> bytes:
    field_bits = [max(getattr(g, name) for g in glyphs).bit_length() for name in ("width", "height")]
    for name in ("left", "bottom", "advance"):
        field_bits.append(max(abs(getattr(g, name)) for g in glyphs).bit_length() + 1)
    encoded = {g.char: encode_glyph(g, field_bits, zero_bits, one_bits) for g in glyphs}

    def offset(char: str) -> int:
        return sum(len(data) for other, data in encoded.items() if other < char)

    narrow = b"".join(data for char, data in encoded.items() if char < "\u0100") + b"\0\0"
    wide = [char for char in encoded if char >= "\u0100"]
    blocks = [wide[i : i + GLYPHS_PER_JUMP] for i in range(0, len(wide), GLYPHS_PER_JUMP)]
    jumps, distance = b"", 4 * len(blocks)
    for block in blocks:
        jumps += struct.pack(">HH", distance, 0xFFFF if block is blocks[-1] else ord(block[-1]))
        distance = sum(len(encoded[char]) for char in block)
    top, bottom = max(g.bottom + g.height for g in glyphs), min(g.bottom for g in glyphs)
    capital = next(g for g in glyphs if g.char == "H")
    header = bytes([len(glyphs) % 256, 0, zero_bits, one_bits, *field_bits])
    header += struct.pack("4b", max(g.advance for g in glyphs), top - bottom, 0, bottom)
    header += struct.pack("4b", capital.height, bottom, top, bottom)
    header += struct.pack(">3H", offset("A"), offset("a"), len(narrow))
    return header + narrow + jumps + b"".join(encoded[char] for char in wide) + b"\0\0\0"


def text_font(path: Path, size_px: int) -> bytes:
    face = freetype.Face(str(path))
    face.set_pixel_sizes(0, size_px)
    glyphs = [rasterise(face, char) for char in sorted(TEXT)]
    ascent = max(g.bottom + g.height for g in glyphs if g.char < "\x7f")
    entries = {g.char: g.advance | (g.bottom + g.height > ascent) << 7 for g in glyphs}
    index = bytes(entries.get(char, 0) for char in [*map(chr, INDEXED), *EXTRAS])
    font = min((u8g2_font(glyphs, *bits) for bits in product(range(2, 6), repeat=2)), key=len)
    return bytes([ascent]) + index + font


class Polygons(BasePen):
    """Flattens a glyph into closed polygons, scaled so that capitals are CAP_UNITS high."""

    def __init__(self, font: TTFont) -> None:
        super().__init__(font.getGlyphSet())
        self.scale: float = CAP_UNITS / font["glyf"]["H"].yMax
        self.polygons: list[list[Point]] = []

    def _moveTo(self, point: Point) -> None:
        self.polygons.append([point])

    def _lineTo(self, point: Point) -> None:
        self.polygons[-1].append(point)

    def _qCurveToOne(self, control: Point, end: Point) -> None:
        start = self.polygons[-1][-1]
        bulge = abs(complex(*start) - 2 * complex(*control) + complex(*end)) / 4 * self.scale
        steps = int((bulge / CURVE_TOLERANCE_UNITS) ** 0.5) + 1
        for step in range(1, steps + 1):
            t = step / steps
            x, y = ((1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c for a, b, c in zip(start, control, end))
            self._lineTo((x, y))


def outline_font(path: Path) -> bytes:
    font = TTFont(path)
    directory, points = b"", b""
    for char in OUTLINED:
        name, pen = font.getBestCmap()[ord(char)], Polygons(font)
        font.getGlyphSet()[name].draw(pen)
        polygons = [polygon + polygon[:1] * (polygon[0] != polygon[-1]) for polygon in pen.polygons]
        closed = [point for polygon in polygons for point in polygon]
        xs, ys = ([round(p[axis] * pen.scale) for p in closed] or [0] for axis in (0, 1))
        if char.isalnum() and -20 < min(ys) and max(ys) < CAP_UNITS + 20:
            # Round shapes overshoot the flat ones, which at a few dozen pixels only leaves a pimple.
            low, high = min(ys), max(ys)
            floor, ceiling = max(low, 0), min(high, CAP_UNITS)
            ys = [round(floor + (y - low) * (ceiling - floor) / (high - low)) for y in ys]
        xs = [x - min(0, *xs) for x in xs]
        advance = max(round(font["hmtx"][name][0] * pen.scale), *xs)
        records, scaled = [], zip(xs, ys)
        for polygon in polygons:
            records += [(len(polygon), 0), *islice(scaled, len(polygon))]
        directory += struct.pack("<4H2h", ord(char), advance, len(points) // 4, len(records), min(ys), max(ys))
        points += b"".join(struct.pack("<2h", *record) for record in records)
    return bytes([len(OUTLINED)]) + directory + points


def main(source: Path) -> None:
    for weight, sizes in SIZES_PX.items():
        for size_px in sizes:
            data = text_font(source / f"RobotoCondensed-{weight}.ttf", size_px)
            (OUT / f"{weight.lower()}-{size_px}.bin").write_bytes(data)
    (OUT / "outlines.bin").write_bytes(outline_font(source / "RobotoCondensed-Bold.ttf"))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
