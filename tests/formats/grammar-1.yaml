# The tutorial's grammar: see docs/grammar.md.
version: 1
k: {distance: 1, type: 1, lexical: 0, preposition: 0, reading: 0.1, context: 0}

words:
  - {category: NP, when: {POS: [NOUN, PROPN]}}
  - {category: AP, when: {POS: ADJ}}
  - {category: VP, when: {POS: VERB}}

roots:
  - {category: VP}

rules:
  - name: adjective-noun
    rule: NP -> AP NP
    head: right
    relation: amod
    agree: [Case, Number, Gender]
    example: новый дом
  - name: subject-verb
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    dependent: {Case: Nom}
    agree: [Number, Gender]
    once: subject
    weight: 1.0
    inverted: 0.5
    example: мальчик читает
  - name: verb-object
    rule: VP -> VP NP
    head: left
    order: either
    relation: obj
    dependent: {Case: Acc}
    once: object
    example: читает книгу
  - name: full-stop
    rule: VP -> VP PUNCT
    head: left
    relation: punct
    example: Читает.
