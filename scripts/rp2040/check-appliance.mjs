// The image of a project with the appliance example: node check-appliance.mjs UF2 SHELFINK PROJECTS_PROGRAM FOLDER.

import assert from 'node:assert/strict';
import { resolve } from 'node:path';

import { REST_SECONDS, Rig } from './rig.mjs';

const [uf2, shelfink, program, folder] = process.argv.slice(2).map((path) => resolve(path));
const fields = ['rating=4', 'stock=12 left', 'energy=F', 'features=34 bottles\nTwo zones', 'link=https://example.com/p/4711'];
const cooler = [
  ...['--template', 'appliance', '--name', 'Wine cooler', '--price', '449', '--barcode', '2001234000017'],
  ...fields.flatMap((field) => ['--field', field]),
];

const rig = await Rig.start(uf2, program, folder);
// The id is the first refresh.
await rig.wait(2 * REST_SECONDS);
const before = rig.board.instructions;
const { bytes, problems } = await rig.send(shelfink, cooler, 'shown', 'product');
assert.deepEqual(problems, []);
console.log(`appliance: ${Math.round((rig.board.instructions - before) / 1e6)} million instructions`);
await rig.check(`appliance-in-${bytes}-bytes`, cooler, 2);
rig.stop();
