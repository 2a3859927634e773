import { contract } from 'solwire';
import { allAbis, erc20, erc2612 } from 'solwire/abis';
import { holds } from '../holds.js';

const token = contract([...erc20, ...erc2612]);
const data = token.encodeCall('approve', ['0x000000000022d473030f116ddee9f6b43ac78ba3', 5n]);

holds(contract(allAbis).decodeCall(data).signature, 'approve(address,uint256)');
