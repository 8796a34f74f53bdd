"""A short way to this package's own modules, for the command, which loads over a hundred of them.

Python searches each folder for every kind of module, and opens its bytecode through several layers.
That costs a third as much again as running the modules does. Ours are source files in known places,
so this goes straight to their bytecode. Where that is missing or stale, Python takes over.
"""

import marshal
import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import MAGIC_NUMBER
from types import CodeType

import alcsat


class _Loader(SourceFileLoader):
    def __init__(self, name: str, path: str, code: CodeType) -> None:
        self.name, self.path, self._code = name, path, code

    def get_code(self, fullname: str) -> CodeType | None:
        return self._code


class _Finder:
    def __init__(self, suffix: str) -> None:
        self._suffix = suffix

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        if not path or not name.startswith("alcsat."):
            return None
        folder, stem = path[0], name.rpartition(".")[2]
        if is_package := os.access(f"{folder}{os.sep}{stem}{os.sep}__init__.py", os.F_OK):
            folder, stem = f"{folder}{os.sep}{stem}", "__init__"
        source = f"{folder}{os.sep}{stem}.py"
        cached = f"{folder}{os.sep}__pycache__{os.sep}{stem}{self._suffix}"
        try:
            status = os.stat(source)
            with open(cached, "rb", 0) as file:
                data = file.read()
            stamp = (int(status.st_mtime) | status.st_size << 32).to_bytes(8, "little")
        except (OSError, OverflowError):
            return None
        if data[:16] != MAGIC_NUMBER + bytes(4) + stamp:
            return None
        code = marshal.loads(data[16:])
        if code.co_filename != source:  # the files were moved
            return None
        spec = ModuleSpec(name, _Loader(name, source, code), origin=source)
        spec.has_location, spec.cached = True, cached
        spec.submodule_search_locations = [folder] if is_package else None
        return spec


def shorten() -> None:
    """From here on, for the whole process."""
    cached = alcsat.__spec__.cached if alcsat.__spec__ else None
    if cached and not sys.pycache_prefix:
        suffix = os.path.basename(cached).removeprefix("__init__")
        sys.meta_path.insert(0, _Finder(suffix))
