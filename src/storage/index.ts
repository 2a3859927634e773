export type { LayoutSource } from './artifact.js';
export { type SelectorClash, selectorClashes } from './clashes.js';
export type { StoragePath } from './path.js';
export {
  addSlots,
  arraySlot,
  bytesSlots,
  dataSlot,
  eip1967Slot,
  erc7201Slot,
  mappingSlot,
} from './slots.js';
export {
  type ContractStorage,
  type StorageLocation,
  type StorageOptions,
  storage,
} from './storage.js';
export { checkUpgrade, type UpgradeFinding, type UpgradeOptions } from './upgrade.js';
export type { GetWord } from './words.js';
