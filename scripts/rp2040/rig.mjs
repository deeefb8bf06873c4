// A Pico on a shelf, and the commands that talk to it. The folder gets the glass after each step.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { resolve } from 'node:path';
import { promisify } from 'node:util';

import { Board } from './board.mjs';
import { loadUf2 } from './boot-rom.mjs';
import { Panel } from './panel.mjs';

// The pause after a reset and the panel's rest are each 3 minutes.
export const REST_SECONDS = 200;

export class Rig {
  panel = new Panel();

  // `renderer` is the program whose `render` the glass must equal.
  static async start(uf2, renderer, folder) {
    const rig = new Rig();
    Object.assign(rig, { renderer, folder });
    mkdirSync(folder, { recursive: true });
    const flash = new Uint8Array(2 << 20).fill(0xff);
    loadUf2(readFileSync(uf2), flash);
    rig.board = new Board(flash, rig.panel);
    rig.server = createServer((socket) => {
      rig.board.onByte = (byte) => socket.write(Uint8Array.of(byte));
      socket.setNoDelay().on('data', (bytes) => rig.board.receive(bytes));
      // A sender may leave before the reply to a repeat.
      socket.on('error', () => {});
    });
    await once(rig.server.listen(0, '127.0.0.1'), 'listening');
    return rig;
  }

  wait(seconds) {
    return this.board.wait(seconds);
  }

  async cutPower() {
    // The emulator warns of a supply that is cut just after the sleep command.
    await this.wait(10);
    this.panel.cutPower();
    this.board = new Board(this.board.mcu.flash, this.panel);
  }

  async run(program, ...flags) {
    const { stdout } = await promisify(execFile)(program, [...flags, '--json'], { cwd: this.folder });
    return JSON.parse(stdout);
  }

  async send(sender, product, result, form) {
    const address = `tcp://127.0.0.1:${this.server.address().port}`;
    const line = await this.board.runDuring(this.run(sender, 'send', '--to', address, '--timeout', '300', ...product));
    assert.deepEqual([line.result, line.sent_as], [result, form]);
    return line;
  }

  // `replay` gives the glass unturned, so the label of `render` takes the same way.
  async check(step, product, refreshes) {
    const run = (...flags) => this.run(this.renderer, ...flags);
    writeFileSync(resolve(this.folder, 'board.trace'), this.panel.trace);
    const replay = await run('replay', 'board.trace', '--out', `${step}.png`);
    assert.deepEqual(replay.problems, []);
    assert.equal(replay.refreshes.length, refreshes);
    await run('render', '--panel', '2in66b', ...product, '--out', 'render.png', '--trace', 'render.trace');
    await run('replay', 'render.trace', '--out', 'render.png');
    const [glass, wanted] = [step, 'render'].map((name) => readFileSync(resolve(this.folder, `${name}.png`)));
    assert(glass.equals(wanted), `${step}.png differs from render.png in ${this.folder}`);
    console.log(`${step}: the glass is as rendered`);
  }

  stop() {
    this.server.close();
  }
}
