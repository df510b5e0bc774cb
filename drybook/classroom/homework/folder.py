"""The homework's folder: written whole or not at all, and only ever added to.

A record of checksums there tells our own unchanged files from edited ones and from strangers'.
"""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from drybook.errors import UserError
from drybook.outputs import check_outputs, write_all

KEY, ANSWERS, MOODLE, ALL_SHEETS = "key.csv", "answers.csv", "moodle.xml", "sheets/all.html"
RECORD = ".drybook-homework.json"
_FORMAT = 1
_GROW_WITH_THE_CLASS = (KEY, ANSWERS, ALL_SHEETS)
_ADVICE = "Nothing was written; choose another folder with --out"


def write_folder(folder: Path, contents: Mapping[str, bytes], roster: Path) -> list[str]:
    """Returns the notes for the lecturer."""
    try:
        record = _read_record(folder)
        sums = {name: _checksum(data) for name, data in contents.items()}
        _check_same_homework(folder, record, sums)
        changes, notes = {}, []
        for name, data in contents.items():
            path = folder / name
            found = _checksum(path.read_bytes()) if path.is_file() else None
            if found == sums[name]:
                continue
            if not (path.exists() or path.is_symlink()) or (found and found == record.get(name)):
                changes[path] = data
            elif name == ANSWERS and name in record:
                more = "" if sums[name] == record[name] else "; add rows for any new students"
                notes.append(f"{path} has been filled in, and is left as it is{more}")
            else:
                cause = "has been edited" if name in record else "is not from this homework"
                raise UserError(f"{path} {cause}. {_ADVICE}, or move that file away")
        if sums != record:  # last, so that a call that was cut short can be repeated
            text = json.dumps({"format": _FORMAT, "files": sums}, indent=1, sort_keys=True)
            changes[folder / RECORD] = f"{text}\n".encode()
        _write(changes, roster)
    except OSError as error:
        raise UserError(f"cannot write in {folder}: {error.strerror}") from error
    return notes


def _read_record(folder: Path) -> dict[str, str]:
    path = folder / RECORD
    if not (path.exists() or path.is_symlink()):
        return {}
    with suppress(ValueError, RecursionError):
        match json.loads(path.read_bytes()):
            case {"format": version, "files": dict(sums)} if version == _FORMAT:
                # Whoever empties a folder overlooks a hidden file.
                return sums if any((folder / name).exists() for name in sums) else {}
    raise UserError(f"{path} is damaged, or from a later release. {_ADVICE}")


def _check_same_homework(folder: Path, record: Mapping[str, str], sums: Mapping[str, str]) -> None:
    """Sheets may be with the students already, so the key must go on fitting every one."""
    if record and record.get(MOODLE) != sums[MOODLE]:
        raise UserError(f"{folder} holds the key for another seed or other problems. {_ADVICE}")
    for name in record:
        if name not in sums:
            raise UserError(
                f"{folder / name} is for a student who is not in this roster, "
                f"and the key would lose those answers. {_ADVICE}"
            )
        if name not in _GROW_WITH_THE_CLASS and record[name] != sums[name]:
            raise UserError(f"{folder / name} would change, and may be handed out. {_ADVICE}")


def _write(changes: Mapping[Path, bytes], roster: Path) -> None:
    missing = {one for path in changes for one in path.parents if not one.exists()}
    made = []
    try:
        for one in sorted(missing, key=lambda path: len(path.parts)):
            if not one.exists():  # new/.. has come with new
                one.mkdir()
                made.append(one)
        check_outputs(changes, roster)
        write_all(changes)
    except BaseException:
        for one in reversed(made):
            with suppress(OSError):
                one.rmdir()
        raise


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
