"""Runs the built program, as a user's script would."""

import functools
import json
import os
import resource
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jsonschema
import pytest

ROOT = Path(__file__).resolve().parents[2]
MESHER = Path(os.environ.get("MESHER", ROOT / "build/release/mesher")).resolve()
# scripts/test_ports sets these. MESHER then starts a program for another system, and NATIVE is this one's.
PORT = os.environ.get("MESHER_PORT")
NATIVE = os.environ.get("MESHER_NATIVE")
SAMPLE = ROOT / "samples/world"
# Whether the running test is one whose cases the sanitizer run thins out. conftest.py sets it.
IS_THINNED = False

Argument = str | int | Path


class WindowsText(str):
    """What the program prints on Windows, where it joins paths with backslashes. Tests look for slashes."""

    def __contains__(self, part: object) -> bool:
        return isinstance(part, str) and (part in str(self) or part in self.replace("\\", "/"))


def text_of(printed: bytes) -> str:
    return WindowsText(printed.decode()) if PORT == "windows" else printed.decode()


@dataclass
class Result:
    status: int
    data: bytes
    err: str

    @property
    def out(self) -> str:
        return text_of(self.data)


def run(*arguments: Argument, status: int | None = 0, memory_mb: int | None = None,
        seconds: float = 300) -> Result:
    """Runs mesher, and checks its exit status unless `status` is None."""
    def cap_memory() -> None:
        if memory_mb is not None:
            resource.setrlimit(resource.RLIMIT_AS, (memory_mb << 20, memory_mb << 20))

    assert not (status == 2 and IS_THINNED), "mark this test with @pytest.mark.bad_input"
    done = subprocess.run([str(MESHER), *map(str, arguments)], capture_output=True, timeout=seconds,
                          preexec_fn=cap_memory)
    result = Result(done.returncode, done.stdout, text_of(done.stderr))
    assert result.status in (0, 1, 2) and "Sanitizer" not in result.err, result.err
    assert status is None or result.status == status, result.err or result.out
    if NATIVE and arguments[:1] == ("bake",) and result.status == 0:
        check_native_blobs(NATIVE, list(map(str, arguments)))
    return result


def check_native_blobs(native: str, words: list[str]) -> None:
    """Repeats a bake of one whole folder with this machine's program, which must make the same blobs."""
    if "-o" not in words or {"--each", "--shard", "--box", "--dry-run", "--help"} & set(words):
        return
    place = words.index("-o") + 1
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([native, *words[:place], folder, *words[place + 1:]], check=True, capture_output=True)
        ours, theirs = ({blob.name: blob.read_bytes() for blob in Path(baked).glob("chunk_*.bin")}
                        for baked in (words[place], folder))
    assert ours == theirs, f"the blobs differ from those of {native}"


@functools.cache
def validator_of(name: str) -> Any:
    schema = json.loads((ROOT / f"schemas/{name}.schema.json").read_text())
    validator = jsonschema.validators.validator_for(schema)
    validator.check_schema(schema)
    return validator(schema)


def check_schema(value: Any, name: str) -> None:
    validator_of(name).validate(value)


def report(command: str, *arguments: Argument, status: int | None = 0) -> Any:
    """The JSON report of a command, checked against schemas/COMMAND-report.schema.json."""
    value = json.loads(run(command, *arguments, "--json", status=status).out)
    check_schema(value, f"{command}-report")
    return value


def refusal(*arguments: Argument) -> str:
    """The message of a command that must fail with status 2 and say how to go on."""
    message = run(*arguments, status=2).err
    assert message.startswith("mesher: ") and "\n  " in message, message
    return message


def faces(path: Argument, *flags: Argument) -> list[str]:
    """The surface of a bake, as sorted rows of CSV."""
    return sorted(run("decode", path, "--format", "faces", *flags).out.splitlines()[1:])


def contents(folder: Argument) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in Path(str(folder)).iterdir()}


def public_data(name: str) -> Path:
    """A file of the public test data, which is not part of the project. Skips the test without it."""
    folder = ROOT.parent / "shared/data"
    path = folder / name
    if not path.exists():
        pytest.skip(f"no public test data at {path if folder.exists() else folder}")
    return path
