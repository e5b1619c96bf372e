# The number of a year is nummod, not amod: в 1812 году.
extends: ru
rules:
  - {name: year-number, rule: NP -> AP NP, head: right, relation: nummod, governor: {lemma: год},
     dependent: {NumForm: Digit}, insist: true}
