// Stands in for the RP2040's boot ROM, which rp2040js does not come with: loading a UF2, starting
// the second stage, and the routines that a program looks up, as section 2.8 of the datasheet has them.

import assert from 'node:assert/strict';

export const ROM_BYTES = 0x4000;
const FLASH_START = 0x10000000;
const SECTOR_BYTES = 4096;
const PAGE_BYTES = 256;
const SECOND_STAGE_IN_RAM = 0x20041f00;
const LOOKUP_POINTER = 0x18;
const LOOKUP = 0x100;
const FIRST_ROUTINE = 0x200;

export function loadUf2(uf2, flash) {
  for (let start = 0; start < uf2.length; start += 512) {
    const word = (index) => uf2.readUInt32LE(start + 4 * index);
    assert.deepEqual([word(0), word(1), word(127)], [0x0a324655, 0x9e5d5157, 0x0ab16f30], 'magic');
    assert.deepEqual([word(2), word(4), word(7)], [0x2000, PAGE_BYTES, 0xe48bff56], 'for an RP2040');
    assert.deepEqual([word(5), word(6)], [start / 512, uf2.length / 512], 'numbered');
    flash.set(uf2.subarray(start + 32, start + 32 + PAGE_BYTES), word(3) - FLASH_START);
  }
}

// The CRC-32 without reflection or a final inversion, which the second stage must end in.
function checksum(bytes) {
  let crc = 0xffffffff;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >>> 31 ? 0x04c11db7 : 0);
  }
  return crc >>> 0;
}

export class BootRom {
  constructor(mcu) {
    this.mcu = mcu;
    const read = (from, length) => Array.from({ length }, (_, index) => mcu.readUint8(from + index));
    const write = (to, bytes) => (bytes.forEach((byte, index) => mcu.writeUint8(to + index, byte)), to);
    const copy = (to, from, length) => write(to, read(from, length));
    const fill = (to, byte, length) => write(to, Array(length).fill(byte & 0xff));
    const nothing = () => 0;
    this.routines = Object.entries({
      MC: copy,
      C4: copy,
      MS: fill,
      S4: fill,
      IF: nothing,
      EX: nothing,
      FC: nothing,
      CX: nothing,
      RE: (offset, length) => {
        assert(offset % SECTOR_BYTES === 0 && length % SECTOR_BYTES === 0, 'whole sectors');
        mcu.flash.fill(0xff, offset, offset + length);
        return 0;
      },
      RP: (offset, from, length) => {
        assert(offset % PAGE_BYTES === 0 && length % PAGE_BYTES === 0, 'whole pages');
        assert(from >= 0x20000000, 'the flash cannot be read while it is written');
        read(from, length).forEach((byte, index) => (mcu.flash[offset + index] &= byte));
        return 0;
      },
    });
    mcu.bootrom[LOOKUP_POINTER / 4] = LOOKUP | 1;
  }

  start() {
    const { core, flash, flashView } = this.mcu;
    assert.equal(checksum(flash.subarray(0, 252)), flashView.getUint32(252, true), 'second stage');
    flash.subarray(0, 256).forEach((byte, index) => this.mcu.writeUint8(SECOND_STAGE_IN_RAM + index, byte));
    core.SP = SECOND_STAGE_IN_RAM;
    // This tells the second stage to go on into the program.
    core.LR = 0;
    core.PC = SECOND_STAGE_IN_RAM;
  }

  // Does what the routine at the program counter would, and returns from it.
  call() {
    const { core } = this.mcu;
    const [first, second, third] = core.registers;
    if (core.PC === LOOKUP) {
      const code = String.fromCharCode(second & 0xff, second >> 8);
      const index = this.routines.findIndex(([name]) => name === code);
      assert(index >= 0, `the firmware needs the ROM's routine ${code}`);
      core.registers[0] = (FIRST_ROUTINE + 4 * index) | 1;
    } else {
      const routine = this.routines[(core.PC - FIRST_ROUTINE) / 4];
      assert(routine, `the firmware jumped to 0x${core.PC.toString(16)}`);
      core.registers[0] = routine[1](first, second, third);
    }
    core.PC = core.LR & ~1;
  }
}
