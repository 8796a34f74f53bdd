"""Imports point one way along the pipeline, and the common path stays light."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

from tests.support.outside import ROOT

LAYERS = [
    "errors",
    "base",
    "owl",
    "datatypes",
    "swrl",
    "read",
    "modal",
    "translate",
    "engine",
    "services",
    "write",
    "api",
    "owlready",
    "__init__",
    "cli",
    "__main__",
]
# Reasoner takes owlready2 objects, and imports their reader only when it is given one.
EXCEPTIONS = {("api/terms.py", "alcsat.owlready.source")}


def imported(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else ()
            module = ".".join([*base, *filter(None, [node.module])])
            yield from [f"alcsat.{a.name}" for a in node.names] if module == "alcsat" else [module]


def imported_names(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from ((node.module or "", alias.name) for alias in node.names)


def rank(name):
    return LAYERS.index(name if name in LAYERS else "__init__")


def test_imports_point_one_way():
    backward = []
    for path in sorted((ROOT / "alcsat").rglob("*.py")):
        place = path.relative_to(ROOT / "alcsat")
        layer = place.parts[0].removesuffix(".py")
        assert layer in LAYERS, f"{place} needs a place in LAYERS"
        for module in imported(path):
            package, target, *_ = *module.split("."), "__init__"
            if package == "alcsat" and rank(target) > rank(layer):
                backward.append((place.as_posix(), module))
    assert set(backward) == EXCEPTIONS


def sources():
    for path in sorted((ROOT / "alcsat").rglob("*.py")):
        parts = path.relative_to(ROOT).with_suffix("").parts
        yield ".".join(parts).removesuffix(".__init__"), path


def test_no_modules_import_each_other_in_a_circle():
    # `from package import module` names the package, so packages are no part of a circle.
    graph = {}
    for name, path in sources():
        if path.name != "__init__.py":
            members = {f"{module}.{member}" for module, member in imported_names(path)}
            graph[name] = {*imported(path), *members} - {name}
    assert "alcsat.engine.counting.integers" in graph["alcsat.engine.data.values"]
    assert set(TopologicalSorter(graph).static_order()) >= graph.keys()


def test_no_private_name_is_imported():
    private = [
        (name, member)
        for name, path in sources()
        for module, member in imported_names(path)
        if module.startswith("alcsat") and member.startswith("_") and not member.endswith("__")
    ]
    assert private == []


def loaded_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, check=True)
    return set(done.stderr.decode().split())


def test_classifying_a_file_imports_no_slow_library():
    modules = loaded_by(
        "from alcsat.cli.main import main\nmain(['classify', 'ontologies/menu.ttl'])"
    )
    assert "alcsat.services.knowledge" in modules
    assert not modules & {"rdflib", "owlready2", "dataclasses", "logging", "inspect"}


def test_json_from_rdf_xml_needs_neither_pyoxigraph_nor_json(tmp_path):
    path, result = str(tmp_path / "menu.owl"), str(tmp_path / "menu.json")
    run = "from alcsat.cli.main import main\nmain({})".format
    loaded_by(run(["convert", "ontologies/menu.ttl", "-o", path]))
    modules = loaded_by(run(["classify", path, "-o", result]))
    assert "alcsat.write.json" in modules
    assert not modules & {"pyoxigraph", "json", "alcsat.read.rdf.rdfxml"}


def test_an_ontology_without_data_imports_no_datatype_map(tmp_path):
    path = tmp_path / "plain.ofn"
    path.write_text("Ontology(SubClassOf(<urn:a> ObjectSomeValuesFrom(<urn:r> <urn:b>)))")
    modules = loaded_by(f"from alcsat.cli.main import main\nmain(['classify', {str(path)!r}])")
    assert "alcsat.engine.engine" in modules
    assert not modules & {"alcsat.datatypes.spaces", "alcsat.datatypes.literals"}


def test_help_imports_no_reasoning():
    modules = loaded_by("from alcsat.cli.main import main\nmain(['--help'])")
    assert "alcsat.cli.query" in modules
    assert not modules & {"alcsat.services.knowledge", "alcsat.read.load", "pyoxigraph"}
