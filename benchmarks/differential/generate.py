"""A seeded generator of small, dense OWL 2 DL ontologies, each with a few axioms to ask about."""

from random import Random

from benchmarks.differential.crowd import CrowdMaker
from benchmarks.differential.defined import DefinedMaker
from benchmarks.differential.dense import DenseMaker
from benchmarks.differential.families import FamilyMaker
from benchmarks.differential.maker import Maker
from benchmarks.differential.questions import Problem

_ROLES = {"chains", "characteristics", "self"}
PROFILES: dict[str, set[str]] = {
    "shi": set(),
    "shi-abox": {"individuals"},
    "shiq": {"individuals", "counting"},
    "sriq": {"individuals", "counting", *_ROLES},
    "shoiq": {"individuals", "counting", "nominals"},
    "data": {"individuals", "data", "keys"},
    "sroiq": {"individuals", "counting", "nominals", "data", "keys", "built-in", *_ROLES},
    "dense-shiq": {"counting"},
    "dense-shoiq": {"individuals", "counting", "nominals"},
    "defined-shiq": {"individuals", "counting"},
    "defined-data": {"individuals", "data", "keys"},
    "defined-sroiq": {"individuals", "counting", "nominals", "keys", *_ROLES},
    "crowd-shiq": {"individuals", "counting"},
    "crowd-shoiq": {"individuals", "counting", "nominals", "keys"},
    "family-shi": set(),
    "family-shiq": {"individuals", "counting"},
    "family-sroiq": {"individuals", "counting", "nominals", *_ROLES},
}
_MAKERS: dict[str, type[Maker]] = {
    "dense": DenseMaker,
    "defined": DefinedMaker,
    "crowd": CrowdMaker,
    "family": FamilyMaker,
}


def generate(profile: str, seed: int) -> Problem:
    """The same profile and seed give the same problem in every process."""
    maker = _MAKERS.get(profile.partition("-")[0], Maker)
    return maker(profile, PROFILES[profile], Random(f"{profile} {seed}")).problem()
