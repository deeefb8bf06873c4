// A Pico's first day on a shelf: node check.mjs UF2 SHELFINK FOLDER. The folder gets the glass after each step.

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

const [uf2, program, folder] = process.argv.slice(2).map((path) => resolve(path));
// The pause after a reset and the panel's rest are each 3 minutes.
const REST_SECONDS = 200;
const MILK = ['--name', 'Whole milk', '--size', '750 ml', '--barcode', '2001234000017'];

mkdirSync(folder, { recursive: true });
const flash = new Uint8Array(2 << 20).fill(0xff);
loadUf2(readFileSync(uf2), flash);
const panel = new Panel();
let board = new Board(flash, panel);

const server = createServer((socket) => {
  board.onByte = (byte) => socket.write(Uint8Array.of(byte));
  socket.setNoDelay().on('data', (bytes) => board.receive(bytes));
  // A sender may leave before the reply to a repeat.
  socket.on('error', () => {});
});
await once(server.listen(0, '127.0.0.1'), 'listening');

async function shelfink(...flags) {
  const { stdout } = await promisify(execFile)(program, [...flags, '--json'], { cwd: folder });
  return JSON.parse(stdout);
}

async function send(product, result, form) {
  const address = `tcp://127.0.0.1:${server.address().port}`;
  const line = await board.runDuring(shelfink('send', '--to', address, '--timeout', '300', ...product));
  assert.deepEqual([line.result, line.sent_as], [result, form]);
  return line;
}

// `replay` gives the glass unturned, so the label of `render` takes the same way.
async function check(step, product, refreshes) {
  writeFileSync(resolve(folder, 'board.trace'), panel.trace);
  const replay = await shelfink('replay', 'board.trace', '--out', `${step}.png`);
  assert.deepEqual(replay.problems, []);
  assert.equal(replay.refreshes.length, refreshes);
  await shelfink('render', '--panel', '2in66b', ...product, '--out', 'render.png', '--trace', 'render.trace');
  await shelfink('replay', 'render.trace', '--out', 'render.png');
  const [glass, wanted] = [step, 'render'].map((name) => readFileSync(resolve(folder, `${name}.png`)));
  assert(glass.equals(wanted), `${step}.png differs from render.png in ${folder}`);
  console.log(`${step}: the glass is as rendered`);
}

// One red pixel, as a BMP. A logo makes the label a picture.
function writeLogo() {
  const bmp = Buffer.alloc(58);
  bmp.write('BM');
  const words = { 2: bmp.length, 10: 54, 14: 40, 18: 1, 22: 1, 26: (24 << 16) | 1, 54: 0xff0000 };
  for (const [offset, word] of Object.entries(words)) bmp.writeUInt32LE(word, Number(offset));
  writeFileSync(resolve(folder, 'logo.bmp'), bmp);
  return ['--logo', 'logo.bmp'];
}

// The id is the first refresh.
await board.wait(2 * REST_SECONDS);
const first = [...MILK, '--price', '1.49'];
await send(first, 'shown', 'product');
await check('first-price', first, 2);

const second = [...MILK, '--price', '1.19', '--was', '1.49', '--currency', 'GBP'];
const { wait_seconds: waitSeconds } = await send(second, 'deferred', 'product');
await check('second-price-deferred', first, 2);
await board.wait(waitSeconds + 1);
await check('second-price', second, 3);
await send(second, 'unchanged', null);

await board.wait(REST_SECONDS);
const third = [...MILK, '--price', '0.99', ...writeLogo()];
await send(third, 'shown', 'picture');
await check('picture', third, 4);

// The emulator warns of a supply that is cut just after the sleep command.
await board.wait(10);
panel.cutPower();
board = new Board(board.mcu.flash, panel);
await board.wait(REST_SECONDS);
await check('after-a-power-cut', third, 5);
await send(third, 'unchanged', null);

await board.wait(24 * 3600);
await check('daily-refresh', third, 6);
server.close();
