// The stock image's first day on a shelf: node check.mjs UF2 SHELFINK FOLDER.

import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

import { REST_SECONDS, Rig } from './rig.mjs';

const [uf2, shelfink, folder] = process.argv.slice(2).map((path) => resolve(path));
const MILK = ['--name', 'Whole milk', '--size', '750 ml', '--barcode', '2001234000017'];

// One red pixel, as a BMP. A logo makes the label a picture.
function writeLogo() {
  const bmp = Buffer.alloc(58);
  bmp.write('BM');
  const words = { 2: bmp.length, 10: 54, 14: 40, 18: 1, 22: 1, 26: (24 << 16) | 1, 54: 0xff0000 };
  for (const [offset, word] of Object.entries(words)) bmp.writeUInt32LE(word, Number(offset));
  writeFileSync(resolve(folder, 'logo.bmp'), bmp);
  return ['--logo', 'logo.bmp'];
}

const rig = await Rig.start(uf2, shelfink, folder);

// The id is the first refresh.
await rig.wait(2 * REST_SECONDS);
const first = [...MILK, '--price', '1.49'];
await rig.send(shelfink, first, 'shown', 'product');
await rig.check('first-price', first, 2);

const second = [...MILK, '--price', '1.19', '--was', '1.49', '--currency', 'GBP'];
const { wait_seconds: waitSeconds } = await rig.send(shelfink, second, 'deferred', 'product');
await rig.check('second-price-deferred', first, 2);
await rig.wait(waitSeconds + 1);
await rig.check('second-price', second, 3);
await rig.send(shelfink, second, 'unchanged', null);

await rig.wait(REST_SECONDS);
const third = [...MILK, '--price', '0.99', ...writeLogo()];
await rig.send(shelfink, third, 'shown', 'picture');
await rig.check('picture', third, 4);

await rig.cutPower();
await rig.wait(REST_SECONDS);
await rig.check('after-a-power-cut', third, 5);
await rig.send(shelfink, third, 'unchanged', null);

await rig.wait(24 * 3600);
await rig.check('daily-refresh', third, 6);
rig.stop();
