"""The short cuts in reading functional syntax, against the tokens and checks that they skip."""

import random
import re
from functools import partial

from alcsat.base.budget import Budget
from alcsat.errors import InputError
from alcsat.owl.functional import render
from alcsat.owl.ontology import Ontology
from alcsat.read import functional
from alcsat.read.builder import Builder
from alcsat.read.document import Document, Syntax
from tests.syntax.samples import DATA, EX, damaged, random_axioms


def outcome(text, keep):
    ontology = Ontology()
    builder = Builder(ontology, keep=keep)
    try:
        functional.parse(Document("a.ofn", Syntax.FUNCTIONAL, text, EX), builder, Budget())
    except InputError as error:
        return str(error)
    found = dict(vars(ontology))
    return found, builder.declared, builder.labels, builder.header, builder.statements


def documents():
    farm = (DATA / "farm.ofn").read_text("utf-8")
    yield farm
    for seed in range(400):
        rng = random.Random(seed)
        prefixes = rng.choice([{}, {"": EX}])
        ends = ["\n"] * 8 + [" ", " # (a) note\n", "\n\n  "]
        body = "".join(render(axiom, prefixes) + rng.choice(ends) for axiom in random_axioms(rng))
        if rng.random() < 0.2:
            body = re.sub("[()]", lambda found, r=rng: r.choice(["", " ", "\n"]) + found[0], body)
        text = f"Prefix(:=<{EX}>)\nOntology(\n{body}{body})\n"
        yield from (text, damaged(rng, text), damaged(rng, farm))


def test_whole_lines_and_known_operands_give_what_tokens_and_checks_do(monkeypatch):
    lines, line = [], functional._Parser.line
    monkeypatch.setattr(
        functional._Parser, "line", lambda *args: lines.append(line(*args)) or lines[-1]
    )
    cases = [(text, number % 4 == 0) for number, text in enumerate(documents())]
    quick = [outcome(*case) for case in cases]
    assert 1000 < lines.count(None) < len(lines) - 1000
    assert 200 < sum(isinstance(found, str) for found in quick) < 800

    monkeypatch.setattr(functional._Parser, "line", lambda *_: None)
    monkeypatch.setattr(Builder, "_maker", lambda self, name: partial(self.build, name))
    for case, found in zip(cases, quick, strict=True):
        assert outcome(*case) == found, case
