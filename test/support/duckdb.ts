// DuckDB writes the Parquet that the tests read, and judges what solwire writes.
import { DuckDBInstance } from '@duckdb/node-api';

let connecting;

/** Runs SQL, and gives the rows of its last statement. Integers of 64 bits and more are strings. */
export async function sql(statements) {
  const offline = { autoinstall_known_extensions: 'false', threads: '1' };
  connecting ??= DuckDBInstance.create(':memory:', offline).then((database) => database.connect());
  return (await (await connecting).runAndReadAll(statements)).getRowObjectsJson();
}

/** Writes the result of a query, and gives the path. */
export async function writeParquet(path, query, options = '') {
  await sql(`COPY (${query}) TO '${path}' (FORMAT parquet ${options && `, ${options}`})`);
  return path;
}

/** The type of each column of a file, by its name. */
export async function typesIn(path) {
  const columns = await sql(`DESCRIBE FROM '${path}'`);
  return Object.fromEntries(columns.map((column) => [column.column_name, column.column_type]));
}
