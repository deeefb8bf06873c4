"""Writes the flash content of an RP2040 program as a UF2 file: elf-to-uf2.py PROGRAM FILE."""

import struct
import sys
from pathlib import Path

FLASH_START = 0x10000000
PAGE_BYTES = 256
LOADABLE = 1
MAGIC_START = (0x0A324655, 0x9E5D5157)
MAGIC_END = 0x0AB16F30
HAS_FAMILY = 0x2000
RP2040_FAMILY = 0xE48BFF56


def flash_image(elf):
    """The loadable segments by their physical addresses, with no gaps."""
    (table,) = struct.unpack_from("<I", elf, 28)
    entry_bytes, entries = struct.unpack_from("<HH", elf, 42)
    image = bytearray()
    for entry in range(table, table + entries * entry_bytes, entry_bytes):
        kind, offset, _, address, length = struct.unpack_from("<5I", elf, entry)
        if kind == LOADABLE and length:
            start = address - FLASH_START
            if not 0 <= start < 16 << 20:
                sys.exit(f"a segment at {address:#x} is outside the flash")
            image = image.ljust(start + length, b"\xff")
            image[start : start + length] = elf[offset : offset + length]
    return image


def blocks(image):
    starts = range(0, len(image), PAGE_BYTES)
    for number, start in enumerate(starts):
        fields = (HAS_FAMILY, FLASH_START + start, PAGE_BYTES, number, len(starts), RP2040_FAMILY)
        page = bytes(image[start : start + PAGE_BYTES])
        yield struct.pack("<8I476sI", *MAGIC_START, *fields, page, MAGIC_END)


program, file = map(Path, sys.argv[1:])
file.write_bytes(b"".join(blocks(flash_image(program.read_bytes()))))
