// An order book as one is written for caver. The tests compile and run it with either import.
import Caver, {
  type AbiInput,
  type AbiItem,
  type Mixed,
  type Result,
  type SignatureData,
  type Unit,
} from 'caver-js';

const { utils, abi } = Caver;

const inputs: AbiInput[] = [
  { name: 'maker', type: 'address', indexed: true },
  { name: 'price', type: 'uint256' },
  { name: 'note', type: 'string' },
];
const placed: AbiItem = { type: 'event', name: 'Placed', inputs };
const unit: Unit = 'mKLAY';

const maker: string = utils.toChecksumAddress(`0x${'b8'.repeat(20)}`);
const price: string = utils.toPeb('2.5', unit);
const doubled: string = utils.toPeb(utils.toBN(5), unit).toString(10);
const data: string = abi.encodeParameters(['uint256', 'string'], [price, 'first']);
const log: Result = abi.decodeLog(inputs, data, [abi.encodeParameter('address', maker)]);
const count: number = log.__length__;
const first: string = abi.decodeParameter('uint256', data);

const parts: Mixed[] = [maker, { t: 'uint64', v: 7 }, { type: 'string', value: 'first' }, true];
const digest: string | null = utils.soliditySha3(...parts);

const one: string = utils.leftPad('1', 64);
// The x of secp256k1's generator, which makes a signature that some key has.
const curveX = '79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';
const signature: SignatureData = utils.decodeSignature(`0x${curveX}${curveX}1b`);
const key: string = utils.recoverPublicKey('first', signature);
const [x, y]: [string, string] = utils.xyPointFromPublicKey(key);
const bytes: Buffer = utils.toBuffer(x);
const wallet = utils.parsePrivateKey(`0x${one}0x00${maker}`);

console.log(abi.encodeEventSignature(placed), log, count, first, doubled, digest);
console.log(signature.encode(), utils.recover('first', signature), utils.publicKeyToAddress(key));
console.log(bytes.length, y, wallet.address, utils.Iban.isValid('XE00'), utils.unitMap.KLAY);
console.log(utils.transformSignaturesToObject([signature]).map(({ V }) => V));
