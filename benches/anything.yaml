# Joins any words, each to the one before it, and prefers no reading. `readings.py` lists the dictionary's readings with it.
version: 2
k: {distance: 1, type: 0, lexical: 0, preposition: 0, reading: 0, context: 0}
words:
  - {category: X}
rules:
  - {rule: X -> X X, head: left, relation: dep, governor: {has: word}}
