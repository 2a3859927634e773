import { unexpected } from '../../errors.js';
import { checkText } from '../web3-1/hex.js';

/** Klaytn's transaction types, by the first byte of their encoding. */
export const txTypeToString: Record<string, string> = {
  '0x08': 'VALUE_TRANSFER',
  '0x09': 'FEE_DELEGATED_VALUE_TRANSFER',
  '0x0a': 'FEE_DELEGATED_VALUE_TRANSFER_WITH_RATIO',
  '0x10': 'VALUE_TRANSFER_MEMO',
  '0x11': 'FEE_DELEGATED_VALUE_TRANSFER_MEMO',
  '0x12': 'FEE_DELEGATED_VALUE_TRANSFER_MEMO_WITH_RATIO',
  '0x20': 'ACCOUNT_UPDATE',
  '0x21': 'FEE_DELEGATED_ACCOUNT_UPDATE',
  '0x22': 'FEE_DELEGATED_ACCOUNT_UPDATE_WITH_RATIO',
  '0x28': 'SMART_CONTRACT_DEPLOY',
  '0x29': 'FEE_DELEGATED_SMART_CONTRACT_DEPLOY',
  '0x2a': 'FEE_DELEGATED_SMART_CONTRACT_DEPLOY_WITH_RATIO',
  '0x30': 'SMART_CONTRACT_EXECUTION',
  '0x31': 'FEE_DELEGATED_SMART_CONTRACT_EXECUTION',
  '0x32': 'FEE_DELEGATED_SMART_CONTRACT_EXECUTION_WITH_RATIO',
  '0x38': 'CANCEL',
  '0x39': 'FEE_DELEGATED_CANCEL',
  '0x3a': 'FEE_DELEGATED_CANCEL_WITH_RATIO',
  '0x48': 'CHAIN_DATA_ANCHORING',
};

/** The name of an encoded transaction's type, or `undefined` if `txTypeToString` lacks it. */
export function getTxTypeStringFromRawTransaction(rawTransaction: string): string {
  // No member of Object.prototype has a name this short.
  return txTypeToString[checkText(rawTransaction).slice(0, 4)] as string;
}

/** Whether a transaction is of a deploying type, or is a legacy one with `data` and no `to`. */
export function isContractDeployment(transaction: object): boolean {
  if (transaction === null || transaction === undefined) {
    throw unexpected('a transaction', transaction);
  }
  const { type, data, to } = transaction as Record<string, unknown>;
  if (!type || type === 'LEGACY' || type === 'TxTypeLegacyTransaction') {
    return isGiven(data) && !isGiven(to);
  }
  return /SMART_CONTRACT_DEPLOY|SmartContractDeploy/.test(checkText(type));
}

function isGiven(field: unknown): boolean {
  return Boolean(field) && field !== '0x';
}
