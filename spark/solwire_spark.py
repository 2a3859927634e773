"""Decodes a Spark DataFrame of logs, calls or traces, by running solwire on each partition.

Each executor needs Node, the solwire command, pyarrow and pandas. See docs/spark.md.
"""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Literal

import pyarrow
from pyspark.sql import Column, DataFrame, functions, types

__all__ = ["decode"]

_PLACE = "blockNumber long, blockHash string, transactionHash string, transactionIndex long"
_CALL = f"{_PLACE}, `from` string, `to` string, value string, kind string"
_OUTCOME = (
    "name string, signature string, args string, error struct<code: string, message: string>, "
    "raw string, blockTimestamp long"
)
_SCHEMAS = {
    "logs": f"{_PLACE}, logIndex long, address string, removed boolean, {_OUTCOME}, "
    "topics array<string>, data string, alsoFits array<string>",
    "calls": f"{_CALL}, success boolean, {_OUTCOME}, input string",
    "traces": f"{_CALL}, traceAddress array<int>, callType string, success boolean, {_OUTCOME}, "
    "input string, result string, revert string, output string",
}
# A null `to` means a creation, so nulls must be written; and by default times lose microseconds.
_JSON = {
    "ignoreNullFields": "false",
    "timestampFormat": "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
    "timestampNTZFormat": "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
    "timeZone": "UTC",
}
_KEPT = "solwire_kept"


def decode(
    records: DataFrame,
    kind: Literal["logs", "calls", "traces"] = "logs",
    *,
    abi: Sequence[str] = (),
    keep: Sequence[str] = (),
    options: Sequence[str] = (),
    tolerate: Sequence[str] = (),
    command: Sequence[str] = ("solwire",),
) -> DataFrame:
    """Gives a row for each record, with the fields of solwire's JSON lines as columns.

    abi: as for --abi. Files and folders are read on the driver, and shipped to the executors.
    keep: columns of `records` to carry through, with their types.
    options: more flags, such as ["--event", "Transfer"].
    tolerate: the codes of the warnings to let pass. Any other fails the job.
    command: how an executor runs solwire.
    """
    if kind not in _SCHEMAS:
        raise ValueError(f"kind must be logs, calls or traces, not {kind!r}")
    if any(isinstance(given, str) for given in (abi, keep, options, tolerate, command)):
        raise TypeError("abi, keep, options, tolerate and command are lists of strings")
    files, abi_flags = _packed(abi)
    flags = [kind, "-", "--json", "--threads=1", f"--keep={_KEPT}", *abi_flags, *options]
    arguments = [*command, *flags]

    # This refers to no other name of this module, so executors need not have the module.
    def run(batches: Iterable[Any]) -> Iterator[Any]:
        def feed(stdin: IO[bytes]) -> None:
            # If solwire stops reading, its exit code tells why.
            with suppress(BrokenPipeError), stdin:
                for batch in batches:
                    stdin.write("\n".join([*batch.column(0).to_pylist(), ""]).encode())

        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as errors:
            for name, content in files.items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_bytes(content)
            program = shutil.which(arguments[0])
            if program is None:
                raise FileNotFoundError(f"the executor has no command {arguments[0]!r}")
            own = [program, *(each.replace("\0", folder) for each in arguments[1:])]
            pipe = subprocess.PIPE
            with (
                subprocess.Popen(own, stdin=pipe, stdout=pipe, stderr=errors) as child,
                ThreadPoolExecutor(1) as thread,
            ):
                assert child.stdin and child.stdout
                feeding = thread.submit(feed, child.stdin)
                try:
                    while lines := child.stdout.readlines(1 << 22):
                        yield pyarrow.record_batch([pyarrow.array(lines, "string")], ["line"])
                    feeding.result()
                    child.wait()
                finally:
                    child.kill()
            errors.seek(0)
            report = errors.read().decode(errors="replace").strip()
        if child.returncode != 0:
            raise RuntimeError(f"solwire exited with {child.returncode}: {report}")
        for warning in json.loads(report.splitlines()[-1])["warnings"]:
            if warning["code"] not in tolerate:
                code, message = warning["code"], warning["message"]
                raise RuntimeError(f"solwire warns: {message}; to go on, tolerate={[code]}")

    ordered = _whole_traces(records) if kind == "traces" else records
    kept = functions.struct(*map(_named, keep))
    cells = [
        _as_text(_named(field.name), field.dataType).alias(field.name) for field in records.schema
    ]
    cells.append((functions.to_json(kept, _JSON) if keep else functions.lit("")).alias(_KEPT))
    lines = ordered.select(functions.to_json(functions.struct(*cells), _JSON).alias("line"))
    parsed = functions.from_json("line", f"{_SCHEMAS[kind]}, {_KEPT} string", {"mode": "FAILFAST"})
    decoded = lines.mapInArrow(run, "line string").select(parsed.alias("row")).select("row.*")
    if not keep:
        return decoded.drop(_KEPT)
    schema = records.select(*map(_named, keep)).schema
    decoded = decoded.withColumn(_KEPT, functions.from_json(_KEPT, schema, _JSON))
    own = decoded.columns[:-1]
    taken = {name.lower() for name in own}
    names = [f"kept_{name}" if name.lower() in taken else name for name in schema.names]
    restored = [
        decoded[_KEPT][old].alias(new) for old, new in zip(schema.names, names, strict=True)
    ]
    return decoded.select(*own, *restored)


def _packed(abis: Sequence[str]) -> tuple[dict[str, bytes], list[str]]:
    """The files of the ABIs, and flags in which a NUL stands for their folder on an executor."""
    files: dict[str, bytes] = {}
    flags = []
    for number, argument in enumerate(abis):
        address, source = re.findall(r"(?s)^(0x\w*=)?(.+)", argument)[0]
        if "(" in source and not Path(source[:255]).exists():
            flags.append(f"--abi={argument}")
            continue
        # Names stay as they are, since one such as 0xADDRESS.json binds its ABI.
        path = Path(source).absolute()
        inner = [each for each in path.rglob("*") if each.suffix.lower() in (".json", ".abi")]
        for file in filter(Path.is_file, inner) if path.is_dir() else [path]:
            steps = file.relative_to(path.parent).parts
            if not {"node_modules", "build-info"}.intersection(steps[1:]):
                files["/".join([str(number), *steps])] = file.read_bytes()
        flags.append(f"--abi={address}\0/{number}/{path.name}")
    return files, flags


def _named(name: str) -> Column:
    return functions.col("`" + name.replace("`", "``") + "`")


def _as_text(column: Column, of: types.DataType) -> Column:
    """Spark would write bytes in base64, and a decimal zero as 0E-9."""
    if isinstance(of, types.BinaryType):
        return functions.concat(functions.lit("0x"), functions.lower(functions.hex(column)))
    if isinstance(of, types.DecimalType):
        return functions.regexp_replace(column.cast("string"), r"(\.0+|(?<=^0)E-\d+)$", "")
    if isinstance(of, types.ArrayType):
        return functions.transform(column, lambda element: _as_text(element, of.elementType))
    if isinstance(of, types.StructType):
        members = [_as_text(column[each.name], each.dataType).alias(each.name) for each in of]
        return functions.when(column.isNotNull(), functions.struct(*members))
    return column


def _whole_traces(frames: DataFrame) -> DataFrame:
    """A frame fails with its parent, so each transaction must be in one partition, in order."""
    columns = {re.sub(r"[^a-z0-9]", "", name.lower()): _named(name) for name in frames.columns}
    known = "blocknumber transactionhash txhash transactionindex txindex transactionposition"
    keys = [columns[name] for name in known.split() if name in columns]
    if "traceaddress" not in columns or not keys:
        return frames
    text = functions.coalesce(columns["traceaddress"].cast("string"), functions.lit(""))
    path = functions.regexp_extract_all(text, functions.lit(r"(\d{1,9})")).cast("array<int>")
    return frames.repartition(*keys).sortWithinPartitions(*keys, path)
