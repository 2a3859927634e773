import assert from 'node:assert';
import { readLayoutFile } from 'solwire/files';
import { storage } from 'solwire/storage';
import { holds } from '../holds.js';

const layout = await readLayoutFile('storage/Vault.sol');
const vault = storage(layout);

holds(vault.locate('paused'), {
  slot: '0x0000000000000000000000000000000000000000000000000000000000000000',
  offset: 20,
  size: 1,
  type: 'bool',
});
await assert.rejects(async () => vault.locate('pause'), { code: 'INVALID_PATH' });

const holder = '0x000000000000000000000000000000000000dead';
holds(
  vault.locate(['positions', holder, 'main', 'entry']),
  vault.locate(`positions[${holder}]["main"].entry`),
);

import { integerToHex } from 'solwire';

const position = `positions[${holder}]["main"]`;
const words = new Map([[vault.locate(position).slot, integerToHex(0x64_fffffe)]]);
const getWord = (slot: `0x${string}`) => words.get(slot) ?? integerToHex(0);

holds(await vault.read(position, getWord), { tick: -2, entry: 100n, memo: '' });
await assert.rejects(async () => await vault.read('history[0]', getWord), { code: 'OUT_OF_RANGE' });

const entry = `${position}.entry`;
holds(
  await storage((layout as { storageLayout: object }).storageLayout).read(entry, getWord),
  '0x000000000000000000000064',
);
holds(
  await storage((layout as { storageLayout: object }).storageLayout, {
    valueTypes: { Price: 'uint96' },
  }).read(entry, getWord),
  100n,
);

import { erc7201Slot } from 'solwire/storage';

holds(vault.locate('Fees.collector').slot, erc7201Slot('example.main'));

const facet = await readLayoutFile('storage/Facets.sol:BurnFacet');
holds(
  storage(facet, { roots: { s: { type: 'AppStorage', slot: 0 } } }).locate('s.locked').offset,
  16,
);

import { checkUpgrade } from 'solwire/storage';

holds(checkUpgrade(layout, await readLayoutFile('storage/VaultV2.sol'))[0], {
  severity: 'warning',
  path: 'owner',
  message: 'renamed to admin, which takes over its value',
});

import { selectorClashes } from 'solwire/storage';

holds(selectorClashes({ A: 'owner()', B: ['owner()', 'pause()'] }), [
  {
    selector: '0x8da5cb5b',
    functions: [
      { facet: 'A', signature: 'owner()' },
      { facet: 'B', signature: 'owner()' },
    ],
  },
]);

import { addSlots, mappingSlot } from 'solwire/storage';

holds(
  addSlots(mappingSlot(1, 'address, string', [holder, 'main']), 1),
  vault.locate(`${position}.memo`).slot,
);
