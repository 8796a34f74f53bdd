"""The command's short way to its modules gives what Python's own does."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support.outside import ROOT

SCRIPT = """
import sys
from alcsat.cli import importing
if sys.argv[1:]:
    importing.shorten()
import alcsat.owl.vocabulary
for module in alcsat.owl, alcsat.owl.vocabulary:
    print(module.__file__, module.__spec__.cached, module.__package__, vars(module).get("__path__"))
print(module.THING, type(module.__loader__).__module__.startswith("alcsat"))
"""


@pytest.fixture
def folder(tmp_path):
    caches = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "alcsat", tmp_path / "here" / "alcsat", ignore=caches)
    return tmp_path / "here"


def imported(folder, *short):
    """What the modules say of themselves, and whether they came the short way."""
    settings = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
    command = [sys.executable, "-c", SCRIPT, *short]
    *facts, is_short = subprocess.check_output(command, cwd=folder, env=settings, text=True).split()
    return facts, is_short == "True"


def test_only_fresh_bytecode_is_taken(folder):
    facts, is_short = imported(folder, "short")
    assert not is_short and str(folder) in facts[0]
    assert imported(folder, "short") == (facts, True)
    assert imported(folder) == (facts, False)

    with open(folder / "alcsat" / "owl" / "vocabulary.py", "a") as file:
        file.write("THING = 'edited'\n")
    assert imported(folder, "short") == ([*facts[:-1], "edited"], False)
    assert imported(folder, "short") == ([*facts[:-1], "edited"], True)


def test_moved_files_are_known_by_their_new_place(folder):
    imported(folder)
    moved = folder.rename(folder.with_name("there"))
    assert imported(moved, "short") == imported(moved)
