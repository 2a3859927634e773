import { readFileSync } from 'node:fs';
import { encode } from 'solwire';
import { explain } from 'solwire/inspect';
import { holds } from '../holds.js';

const { spans, nodes } = explain(encode('string', ['hi']), { types: 'string greeting' });
holds(
  spans.map(({ start, end, role }) => `${start}-${end} ${role}`),
  ['0-32 offset', '32-64 length', '64-66 content', '66-96 padding'],
);
holds(nodes[spans[2].node].value, 'hi');

const broken = explain(encode('uint256, uint256', [999, 5]), { types: 'bytes memo, uint8 count' });
holds([broken.error?.code, broken.error?.path, broken.error?.offset], ['BAD_OFFSET', 'memo', 0]);
holds(broken.nodes[2].value, 5);

const batch = explain(readFileSync('safe-batch.hex', 'utf8').trim() as `0x${string}`);
holds(
  batch.nodes.find((node) => node.signature === 'approve(address,uint256)')?.path,
  'data.transactions[0].data',
);
holds(
  batch.warnings.map((warning) => warning.code),
  ['DELEGATECALL', 'UNLIMITED_APPROVAL'],
);
