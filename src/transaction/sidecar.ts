import { sha256 } from '@noble/hashes/sha2.js';
import { bytesOf, bytesOfSize } from '../bytes/convert.js';
import { type Hex, hexOf } from '../bytes/hex.js';
import { atPath, SolwireError } from '../errors.js';
import type { Sidecar } from './transaction.js';

/** A sidecar as its RLP has it. */
export interface SidecarFields extends Omit<Sidecar, 'version'> {
  readonly version?: bigint;
}

const BLOB_SIZE = 131_072;
const POINT_SIZE = 48;
const CELLS_IN_BLOB = 128;

/** Checks that a sidecar has what the versioned hashes of its transaction call for. */
export function checkedSidecar(fields: SidecarFields, hashes: readonly Hex[]): Sidecar {
  const { version, blobs, commitments, proofs } = fields;
  if (version !== undefined && version !== 1n) throw invalid('version', `${version} is unknown`);
  const lists = [
    ['blobs', blobs, BLOB_SIZE, 1],
    ['commitments', commitments, POINT_SIZE, 1],
    ['proofs', proofs, POINT_SIZE, version ? CELLS_IN_BLOB : 1],
  ] as const;
  for (const [name, list, size, perBlob] of lists) {
    const count = perBlob * hashes.length;
    if (list.length !== count) throw invalid(name, `expected ${count}, got ${list.length}`);
    for (const [i, each] of list.entries()) {
      atPath(`${name}[${i}]`, () => bytesOfSize(each, size, 'it'));
    }
  }
  const stray = commitments.findIndex((commitment, i) => versionedHashOf(commitment) !== hashes[i]);
  if (stray >= 0) throw invalid(`commitments[${stray}]`, 'it is not the one that was signed');
  return { version: version ? 1 : 0, blobs, commitments, proofs };
}

function versionedHashOf(commitment: Hex): Hex {
  return `0x01${hexOf(sha256(bytesOf(commitment)), 1).slice(2)}`;
}

function invalid(path: string, problem: string): SolwireError {
  return new SolwireError('INVALID_TRANSACTION', problem, { path });
}
