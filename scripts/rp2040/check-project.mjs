// The image of a project named `wine`: node check-project.mjs UF2 SHELFINK PROJECTS_PROGRAM FOLDER.

import assert from 'node:assert/strict';
import { resolve } from 'node:path';

import { REST_SECONDS, Rig } from './rig.mjs';

const [uf2, shelfink, program, folder] = process.argv.slice(2).map((path) => resolve(path));
const MAX_MESSAGE_BYTES = 250;
const RIESLING = ['--name', 'Riesling trocken', '--size', '750 ml', '--barcode', '2001234000017', '--locale', 'de-DE'];
const wine = (price, stock) => [...RIESLING, '--template', 'wine', '--price', price, '--field', `stock=${stock}`];

const rig = await Rig.start(uf2, program, folder);
// The id is the first refresh.
await rig.wait(2 * REST_SECONDS);
let refreshes = 1;

// The stock command has not the layout, and the project's own program has.
const steps = [
  ['first-price', shelfink, wine('8.99', 12)],
  ['new-price', shelfink, wine('7.49', 12)],
  ['new-stock', shelfink, wine('7.49', 3)],
  ['from-the-project', program, wine('7.99', 24)],
];
for (const [step, sender, product] of steps) {
  const { bytes, problems } = await rig.send(sender, product, 'shown', 'product');
  assert(bytes <= MAX_MESSAGE_BYTES, `${step} took ${bytes} bytes`);
  assert.deepEqual(problems, []);
  await rig.check(`${step}-in-${bytes}-bytes`, product, ++refreshes);
  await rig.wait(REST_SECONDS);
}

// The image links no template, so one comes as a picture.
const standard = [...RIESLING, '--template', 'standard', '--price', '7.99'];
await rig.send(program, standard, 'shown', 'picture');
await rig.check('template', standard, ++refreshes);
await rig.wait(REST_SECONDS);

const last = wine('6.99', 1);
await rig.send(shelfink, last, 'shown', 'product');
await rig.cutPower();
await rig.wait(REST_SECONDS);
await rig.check('after-a-power-cut', last, refreshes + 2);
await rig.send(shelfink, last, 'unchanged', null);
rig.stop();
