import { decodeParameters, encodeParameters } from 'solwire/web3-eth-abi';
import { encodePacked, fromWei } from 'solwire/web3-utils';
import { holds } from '../holds.js';

holds(encodePacked('id', { type: 'uint16', value: 7 }), '0x69640007');
holds(fromWei('-50000000000000000', 'ether'), '-0.05');

const data = encodeParameters(['uint256 amount'], ['12']);
holds(decodeParameters(['uint256 amount'], data), { 0: 12n, __length__: 1, amount: 12n });
