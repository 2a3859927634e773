"""Runs a Rust decoder on logs in Parquet: parquet.py JOB INPUT FOLDER [CHECK].

With CHECK, it also saves the ERC-20 transfers there as text, for comparing. Each job imports only
what it needs, since the whole process is timed.
"""

import sys
from pathlib import Path

TRANSFER = "Transfer(address indexed from, address indexed to, uint256 value)"


def index_abis(abis, folder):
    """glaciers reads ABIs from a table of its own, whose making is not timed."""
    import glaciers
    import polars

    nobody = "0x" + "00" * 20
    tables = [
        glaciers.read_new_abi_json(p.read_text(), nobody)
        for p in sorted(Path(abis).rglob("*.json"))
    ]
    polars.concat(tables, how="vertical_relaxed").write_parquet(folder / "abis.parquet")


def run_glaciers(path, folder):
    import glaciers

    decoded = glaciers.decode_file("log", path, str(folder / "abis.parquet"))

    def transfers():
        import json

        own = decoded.filter((decoded["num_indexed_args"] == 3) & (decoded["name"] == "Transfer"))
        for block, index, values in own.select(
            "block_number", "log_index", "event_values"
        ).iter_rows():
            if values:
                yield block, index, *json.loads(values)

    return transfers


def run_cherry(path, folder):
    import cherry_core
    import pyarrow.parquet as pq

    logs = pq.read_table(path).combine_chunks()
    values = cherry_core.evm_decode_events(TRANSFER, logs.to_batches()[0], allow_decode_fail=True)
    table = logs.drop_columns(["data", "topic0", "topic1", "topic2", "topic3"])
    for name in values.schema.names:
        table = table.append_column(name, values[name])
    pq.write_table(table, folder / "cherry.parquet", compression="zstd")

    def transfers():
        for row in table.to_pylist():
            parties = ["0x" + row[name].hex() for name in ("from", "to")]
            yield row["block_number"], row["log_index"], *parties, row["value"]

    return transfers


def run_father(path, _folder):
    import evm_log_father

    logs = evm_log_father.decode_parquet(path, evm_log_father.EventSchema(TRANSFER), parallel=True)

    def transfers():
        for log in logs:
            yield (
                log["block_number"],
                log["log_index"],
                *(log["params"][name] for name in ("from", "to", "value")),
            )

    return transfers


JOBS = {
    "abis": index_abis,
    "glaciers": run_glaciers,
    "cherry-core": run_cherry,
    "evm-log-father": run_father,
}

job, source, work, *check = sys.argv[1:]
rows = JOBS[job](source, Path(work))
if check:
    Path(check[0]).write_text("".join(",".join(map(str, row)).lower() + "\n" for row in rows()))
