import assert from 'node:assert';
import { hashMessage, recover, verifySignature } from 'solwire/signature';
import { holds } from '../holds.js';

const hash = hashMessage('Log in to example.org');
const signature =
  '0xb336f0c7b883b411ae6aba77257e24289dd4f162e65f7ea34e78870f314cadfb0612c073a5c2587d8e2df709bad45a7221bdbcf2cc5942467062219183094d901b';

holds(recover(hash, signature), '0xac52a3b4bf12919ce03be9d7779867afb2329639');
holds(verifySignature(hash, signature, '0xac52A3B4Bf12919Ce03be9D7779867AFb2329639'), true);

holds(hashMessage({ raw: '0x6869' }) === hashMessage('hi'), true);
holds(hashMessage('hi', { prefix: 'klaytn' }) === hashMessage('hi'), false);

import { readFileSync } from 'node:fs';
import {
  domainSeparator,
  encodeType,
  hashStruct,
  hashTypedData,
  typedDataSteps,
} from 'solwire/signature';

const permit = JSON.parse(readFileSync('permit.json', 'utf8'));
holds(hashTypedData(permit), '0xfd3cc64036072ae7c0d013943fae308f980448d3eea037018616630be9ac54fd');

const steps = typedDataSteps(permit);
holds(steps.domain.structHash, domainSeparator(permit.domain));
holds(steps.message?.structHash, hashStruct(permit.types, 'Permit', permit.message));
holds(
  encodeType(permit.types, 'Permit'),
  'Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)',
);

import { ecrecover, joinSignature, splitSignature } from 'solwire/signature';

const { r, s, v } = splitSignature(signature);
holds(ecrecover(hash, v, r, s), '0xac52a3b4bf12919ce03be9d7779867afb2329639');
holds(ecrecover(hash, 0, r, s), '0x0000000000000000000000000000000000000000');
holds(joinSignature({ r, s, v: 0 }), signature);
await assert.rejects(async () => recover(hash, { r, s, v: 37 }), { code: 'INVALID_SIGNATURE' });

import {
  compressPublicKey,
  decompressPublicKey,
  isPublicKey,
  publicKeyToAddress,
  recoverPublicKey,
} from 'solwire/signature';

const key = recoverPublicKey(hash, signature);
holds(decompressPublicKey(compressPublicKey(key)), key);
holds(publicKeyToAddress(key), '0xac52a3b4bf12919ce03be9d7779867afb2329639');
holds(isPublicKey(hash), false);
