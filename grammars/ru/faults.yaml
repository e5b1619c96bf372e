# Faults: breaches of agreement, government or punctuation.
#
# Writers slip and the dictionary errs, and such a sentence must still get its tree. A fault makes the link that a
# strict rule would have made, names that rule, and pays `fault` on top of `penalty`. The parser uses one only where
# every grammatical analysis is far less likely.

rules:
  - name: wrong-attribute
    rule: Verbless -> AP|PartP Verbless
    head: right
    order: either
    relation: amod
    dependent: phrase
    breaks: [adjective-noun, noun-adjective, participle-attribute]
    example: новая дом
  - name: wrong-determiner
    rule: Verbless -> AP Verbless
    head: right
    order: either
    relation: det
    dependent: {is: phrase, POS: DET}
    pass: wh
    breaks: [determiner-noun, noun-determiner]
    example: эта дом
  - name: wrong-participle
    rule: Verbless -> Verbless PartP|AP
    head: left
    order: either
    relation: acl
    dependent: phrase
    breaks: [noun-participle, participle-noun, noun-isolated-adjective]
    example: дом, построенная отцом
  - name: wrong-relative-clause
    rule: Verbless -> Verbless Phrase
    head: left
    relation: acl:relcl
    dependent: {has: wh, not: final}
    breaks: relative-clause
    example: дом, которая стоит
  - name: wrong-numeral
    rule: Verbless -> NumP Verbless
    head: right
    order: either
    relation: nummod
    dependent: phrase
    mark: counted
    unmark: uncounted
    breaks: [numeral-agrees, one-agrees]
    example: двумя столах
  - name: wrong-quantity
    rule: NP -> NumP NP
    head: right
    relation: nummod:gov
    dependent: phrase
    take: Case
    set: {Number: Plur}
    mark: [counted, quantity]
    unmark: uncounted
    breaks: [numeral-governs, small-numeral-governs]
    example: пять столом
  - name: wrong-preposition
    rule: PP -> Prep Phrase
    head: right
    relation: case
    mark: preposition
    breaks: [preposition-genitive, preposition-dative, preposition-accusative, preposition-instrumental,
      preposition-locative]
    example: к стола
  - name: wrong-noun-modifier
    rule: Verbless -> Verbless Nominal
    head: left
    order: either
    relation: nmod
    dependent: phrase
    pass: wh
    breaks: noun-genitive
    example: крыша дом
  - name: wrong-apposition
    rule: Noun -> Noun NP
    head: left
    relation: appos
    dependent: phrase
    breaks: [title-name, isolated-apposition]
    example: с братом, врачу
  - name: wrong-subject
    rule: Phrase -> Nominal Phrase
    head: right
    order: either
    relation: nsubj
    dependent: phrase
    once: subject
    mark: clause
    pass: wh
    breaks: [subject-verb, pronoun-subject, subject-short-adjective, subject-copula]
    example: она пришёл
  - name: wrong-passive-subject
    rule: VP -> Nominal VP
    head: right
    order: either
    relation: nsubj:pass
    governor: passive
    dependent: phrase
    once: subject
    pass: wh
    breaks: passive-subject
    example: дом построена
  - name: wrong-copula
    rule: Verbless -> Aux Verbless
    head: right
    order: either
    relation: cop
    dependent: {lemma: быть}
    once: auxiliary
    mark: clause
    breaks: [copula-adjective, copula-noun]
    example: была прав
  - name: wrong-passive-auxiliary
    rule: VP -> Aux VP
    head: right
    order: either
    relation: aux:pass
    governor: {VerbForm: Part}
    dependent: {lemma: быть}
    once: auxiliary
    breaks: passive-auxiliary
    example: была построен
  - name: wrong-object
    rule: Verbal -> Verbal Nominal
    head: left
    order: either
    relation: obj
    dependent: phrase
    once: object
    unmark: objectless
    pass: wh
    breaks: [verb-object, genitive-object, governed-object]
    example: читает книга
  - name: wrong-indirect-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: iobj
    dependent: phrase
    pass: wh
    breaks: [dative-object, instrumental-object]
    example: помог брата
  - name: wrong-oblique
    rule: Phrase -> Phrase Nominal
    head: left
    order: either
    relation: obl
    governor: able
    dependent: phrase
    pass: wh
    breaks: [verb-time, verb-bare-oblique]
    example: живёт городе
  - name: wrong-complement
    rule: Verbal -> Verbal Nominal|PartP
    head: left
    order: either
    relation: xcomp
    governor: {lemma: $semi-copulas}
    dependent: phrase
    once: complement
    breaks: predicative-complement
    example: стал врачу
  - name: wrong-conjunct
    rule: Content -> Content Phrase
    head: left
    relation: conj
    dependent: loose
    mark: conjoined
    breaks: [nominals-conjoined, modifiers-conjoined]
    example: с братом и сестру
  - name: unmarked-address
    rule: Content -> NP Content
    head: right
    order: either
    relation: vocative
    dependent: {is: phrase, Case: Nom}
    breaks: address
  - name: unmarked-parataxis
    rule: Content -> Content Word
    head: left
    order: either
    relation: parataxis
    dependent: {not: final}
    breaks: [clauses-juxtaposed, parenthetic-word]
