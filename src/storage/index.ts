export type { LayoutSource } from './layout/artifact.js';
export {
  addSlots,
  arraySlot,
  bytesSlots,
  dataSlot,
  eip1967Slot,
  erc7201Slot,
  mappingSlot,
} from './layout/slots.js';
export { type SelectorClash, selectorClashes } from './upgrade/clashes.js';
export type { UpgradeFinding } from './upgrade/finding.js';
export { checkUpgrade, type UpgradeOptions } from './upgrade/upgrade.js';
export type { NamingOptions } from './values/clues.js';
export type { StorageChange, StorageWords } from './values/diff.js';
export type { StoragePath } from './values/path.js';
export {
  type ContractStorage,
  type SlotName,
  type StorageLocation,
  type StorageOptions,
  storage,
} from './values/storage.js';
export type { GetWord } from './values/words.js';
