// A Pico on rp2040js, with its serial port as a queue of bytes. Its clock stands still while it
// waits for a sender, so a slow computer gives the same result as a fast one.

import { setImmediate, setTimeout } from 'node:timers/promises';
import { RP2040 } from 'rp2040js';

import { BootRom, ROM_BYTES } from './boot-rom.mjs';

const CYCLE_NANOS = 8;
const BYTE_NANOS = 1e10 / 115_200;
// A sleep shorter than this is part of some work, such as a pulse of the panel's reset.
const SHORT_SLEEP_NANOS = 1e9;
const INSTRUCTIONS_A_TURN = 200_000;
// Many times what the whole check takes.
const MAX_INSTRUCTIONS = 1e8;
const SEND_EVENT = 0xbf40;
const TRANSMIT_INTERRUPT = 1 << 5;
const UART_DMA_CONTROL = 0x48;
const XIP_CONTROL = 0x14000000;

export class Board {
  incoming = [];
  onByte = () => {};
  instructions = 0;

  constructor(flash, panel) {
    const mcu = (this.mcu = new RP2040());
    const ignore = () => {};
    const fail = (source, message) => {
      throw new Error(`${source}: ${message}`);
    };
    mcu.logger = { debug: ignore, info: ignore, warn: ignore, error: fail };
    mcu.onBreak = () => fail('firmware', 'it stopped at a breakpoint, as after a panic');
    mcu.flash.set(flash);
    // rp2040js lacks the flash's cache controller. embassy asks it whether a read is under way.
    mcu.peripherals[XIP_CONTROL >>> 12] = { readUint32: () => 0 };
    this.wireUart(mcu.uart[0]);
    this.nextByte = mcu.clock.createAlarm(() => this.feed());
    this.isFeeding = false;
    this.panel = panel;
    panel.attach(mcu);
    this.rom = new BootRom(mcu);
    this.rom.start();
  }

  wireUart(uart) {
    // rp2040js lacks this register and reads it as ones, which would leave all bytes to the DMA.
    const read = uart.readUint32.bind(uart);
    uart.readUint32 = (offset) => (offset === UART_DMA_CONTROL ? 0 : read(offset));

    // It also never lets the transmit interrupt end. The chip raises it once, as its FIFO drains.
    uart.checkInterrupts = () => this.mcu.setInterrupt(uart.irq, (uart.interruptStatus & uart.interruptMask) !== 0);
    const drained = this.mcu.clock.createAlarm(() => {
      uart.interruptStatus |= TRANSMIT_INTERRUPT;
      uart.checkInterrupts();
    });
    uart.onByte = (byte) => {
      this.onByte(byte);
      drained.schedule(BYTE_NANOS);
    };
  }

  receive(bytes) {
    this.incoming.push(...bytes);
    if (!this.isFeeding) this.feed();
  }

  feed() {
    this.isFeeding = this.incoming.length > 0;
    if (this.isFeeding) {
      this.mcu.uart[0].feedByte(this.incoming.shift());
      this.nextByte.schedule(BYTE_NANOS);
    }
  }

  // Lets time pass, and then any refresh end.
  async wait(seconds) {
    const { clock } = this.mcu;
    let hasPassed = false;
    clock.createAlarm(() => (hasPassed = true)).schedule(seconds * 1e9);
    while (this.work() || !hasPassed) {
      if (this.isAsleep && !hasPassed) clock.tick(clock.nanosToNextAlarm);
      await setImmediate();
    }
  }

  // Runs until `task` has ended, and gives its result.
  async runDuring(task) {
    let hasEnded = false;
    const result = task.finally(() => (hasEnded = true));
    while (!hasEnded) await (this.work() ? setImmediate() : setTimeout(5));
    return result;
  }

  get isAsleep() {
    return this.mcu.core.waiting;
  }

  // Runs for a turn. Returns false once the board has nothing to do for a long while.
  work() {
    const { clock, core } = this.mcu;
    for (let turn = 0; turn < INSTRUCTIONS_A_TURN; turn++) {
      if (this.isAsleep) {
        const wakesSoon = clock.nextAlarm && clock.nanosToNextAlarm < SHORT_SLEEP_NANOS;
        if (!wakesSoon && !this.panel.isBusy) return false;
        clock.tick(clock.nanosToNextAlarm);
      } else if (core.PC < ROM_BYTES) {
        this.rom.call();
      } else {
        // embassy wakes itself with SEV, which rp2040js ignores.
        if (this.mcu.readUint16(core.PC & ~1) === SEND_EVENT) core.eventRegistered = true;
        clock.tick(core.executeInstruction() * CYCLE_NANOS);
        if (++this.instructions > MAX_INSTRUCTIONS) throw new Error('the firmware never sleeps');
      }
    }
    return true;
  }
}
