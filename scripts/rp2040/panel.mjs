// The wires to the panel: it writes down what crosses them, with the time between, and holds BUSY.
// What the bytes do to the glass is left to `shelfink replay`.

import { GPIOPinState } from 'rp2040js';

const PINS = { dataCommand: 8, chipSelect: 9, reset: 12, busy: 13 };
const SOFTWARE_RESET = 0x12;
const ACTIVATE = 0x20;
const CHOOSE_STEPS = 0x22;
const DRIVES_GLASS = 0x04;
// Each a little longer than on the emulator, which reports any byte that comes while it is busy.
const RESET_MS = 10;
const COMMAND_MS = 300;
const REFRESH_MS = 21_000;

export class Panel {
  lines = ['panel 2in66b'];
  isBusy = false;

  // Wires it to a board that has just been powered up.
  attach(mcu) {
    this.mcu = mcu;
    this.notedMicros = 0;
    this.endOfBusy = mcu.clock.createAlarm(() => this.setBusy(false));
    mcu.spi[1].onTransmit = (byte) => {
      if (!this.isHigh(PINS.chipSelect)) this.take(byte);
      mcu.spi[1].completeTransmit(0);
    };
    let lowSinceMicros = null;
    mcu.gpio[PINS.reset].addListener((state) => {
      if (state === GPIOPinState.Low) {
        this.noteDelay();
        lowSinceMicros = mcu.clock.micros;
      } else if (lowSinceMicros !== null) {
        this.lines.push(`reset ${Math.floor(mcu.clock.micros - lowSinceMicros)}`);
        this.notedMicros = mcu.clock.micros;
        lowSinceMicros = null;
        this.holdBusy(RESET_MS);
      }
    });
  }

  cutPower() {
    this.noteDelay();
    this.lines.push('power-cycle');
  }

  get trace() {
    return this.lines.join('\n') + '\n';
  }

  take(byte) {
    const hex = byte.toString(16).padStart(2, '0');
    if (this.isHigh(PINS.dataCommand)) {
      if (this.command === CHOOSE_STEPS) this.steps = byte;
      this.lines.push(`data ${hex}`);
      return;
    }
    this.noteDelay();
    this.lines.push(`cmd ${hex}`);
    this.command = byte;
    if (byte === SOFTWARE_RESET) this.holdBusy(RESET_MS);
    if (byte === ACTIVATE) this.holdBusy(this.steps & DRIVES_GLASS ? REFRESH_MS : COMMAND_MS);
  }

  noteDelay() {
    const micros = Math.floor(this.mcu.clock.micros - this.notedMicros);
    this.notedMicros += micros;
    if (micros > 0) this.lines.push(`delay ${micros}`);
  }

  isHigh(pin) {
    return this.mcu.gpio[pin].value === GPIOPinState.High;
  }

  holdBusy(ms) {
    this.setBusy(true);
    this.endOfBusy.schedule(ms * 1e6);
  }

  setBusy(isBusy) {
    this.isBusy = isBusy;
    this.mcu.gpio[PINS.busy].setInputValue(isBusy);
  }
}
