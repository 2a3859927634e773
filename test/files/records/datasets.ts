// Queries whose rows are `log(0)`, `log(1)` and so on, in the layouts of well-known datasets.
import { ANN, BOB, TOKEN, TRANSFER, word } from './samples.js';

export const blob = (hex) => `unhex('${hex.slice(2)}')`;

/** SQL for the digits of a word. */
export const digitsOf = (number) => `lpad(lower(hex(${number})), 64, '0')`;

const TOPICS = [TRANSFER, word(ANN), word(BOB)];
const LISTED = `['${TOPICS.join("', '")}']`;
const TIME = `TIMESTAMP '2023-11-14 22:13:20'`;
export const SECONDS = 1_700_000_000;

export const LAYOUTS = {
  cryo: (count) => `SELECT 31::UINTEGER AS block_number, ${blob(word(0xdef))} AS block_hash,
    0::UINTEGER AS transaction_index, n::UINTEGER AS log_index,
    ${blob(word(0xabc))} AS transaction_hash, ${blob(TOKEN)} AS address,
    ${TOPICS.map((topic, i) => `${blob(topic)} AS topic${i}`)}, NULL::BLOB AS topic3,
    unhex(${digitsOf('n')}) AS data, 1::UBIGINT AS chain_id FROM range(${count}) AS _(n)`,
  aws: (count) => `SELECT n AS log_index, '${word(0xabc)}' AS transaction_hash,
    0::BIGINT AS transaction_index, '${TOKEN}' AS address, '0x' || ${digitsOf('n')} AS data,
    ${LISTED} AS topics, ${TIME} AS block_timestamp, 31::BIGINT AS block_number,
    '${word(0xdef)}' AS block_hash, '2023-11-14' AS date FROM range(${count}) AS _(n)`,
  bigQuery: (count) => `SELECT '${word(0xdef)}' AS block_hash, 31::DECIMAL(38, 9) AS block_number,
    ${TIME} AT TIME ZONE 'UTC' AS block_timestamp, '${word(0xabc)}' AS transaction_hash,
    0::BIGINT AS transaction_index, n AS log_index, '${TOKEN}' AS address,
    '0x' || ${digitsOf('n')} AS data, ${LISTED} AS topics, false AS removed
    FROM range(${count}) AS _(n)`,
};
