# Subordinate and relative clauses.
#
# A subordinator hangs on the predicate of its clause as `mark`. The clause is `ccomp` if it is the object of a verb
# or adjective, `csubj` if it is the subject, `acl` if it explains a noun, and otherwise `advcl`.
#
# A relative word is a member of its clause, and its mark `wh` is passed up to the predicate. With который the mark
# carries number, gender and animacy, and the clause hangs only on a noun that agrees in them, however deep the word
# lies: с братом актрисы, в доме которого мы жили.

conditions:
  # A clause with a relative word, after a comma or in brackets.
  relative: {is: [whole, able], has: wh, any: [{has: comma}, {has: bracket}], not: [conjunction, subordinator,
    VerbForm=Conv]}

rules:
  - name: complementiser
    rule: Phrase -> Sub Phrase
    head: right
    relation: mark
    governor: able
    dependent: {has: word, lemma: что}
    once: subordinator
    mark: что
    layer: link
    example: что он пришёл
  - name: purpose-subordinator
    rule: Phrase -> Sub Phrase
    head: right
    relation: mark
    governor: able
    dependent: {has: word, lemma: [чтобы, чтоб]}
    once: subordinator
    mark: что
    layer: link
    example: чтобы он пришёл
  - name: correlative-то
    rule: Phrase -> Sub Phrase
    head: right
    relation: mark
    governor: able
    dependent: {has: word, lemma: [то, тем]}
    layer: clause
    example: если устал, то отдохни
  - name: subordinator-clause
    rule: Phrase -> Sub Phrase
    head: right
    relation: mark
    governor: able
    dependent: {not: [comma, dash, final]}
    once: subordinator
    layer: link
    example: если он придёт
  - name: subordinator-phrase
    rule: Verbless|Particle -> Sub Verbless|Particle
    head: right
    relation: mark
    governor: complete
    dependent: {not: [comma, dash, final]}
    once: subordinator
    layer: link
    example: хотя и маленький
  - name: speech-complement
    rule: Verbal -> Verbal Phrase
    head: left
    relation: ccomp
    governor: {lemma: $speech}
    dependent: {is: [whole, free], has: comma, any: [{has: subordinator}, {is: able, has: wh}], not: [conjunction,
      VerbForm=Conv]}
    once: object
    unmark: objectless
    layer: clause
    example: ["сказал, что придёт", "не помню, закрыл ли дверь"]
  - name: complement-clause
    rule: Verbal|AP|AdvP -> Verbal|AP|AdvP Phrase
    head: left
    relation: ccomp
    governor: able
    dependent: {is: [whole, able, free], has: comma, any: [{has: что}, {has: wh}], not: [conjunction, VerbForm=Conv]}
    once: object
    unmark: objectless
    layer: clause
    example: уверен, что придёт
  - name: direct-speech
    rule: Verbal -> Verbal Content
    head: left
    relation: ccomp
    governor: {lemma: $speech}
    dependent: {is: whole, has: colon}
    once: object
    unmark: objectless
    layer: clause
    example: "писал: «Жду»"
  - name: bare-complement
    rule: Verbal -> Verbal Phrase
    head: left
    relation: ccomp
    governor: {lemma: $speech}
    dependent: {is: [whole, predicate, free], any: [{has: comma}, {has: что}, {has: wh}], not: conjunction}
    once: object
    layer: clause
    example: думаю, он придёт
  - name: subject-clause
    rule: VP|AP|AdvP -> VP|AP|AdvP Phrase
    head: left
    relation: csubj
    governor: {any: [{Gender: Neut, is: predicate}, {Voice: [Mid, Pass], Person: 3, Number: Sing}, {POS: ADV},
      {POS: VERB, VerbForm: none}]}
    dependent: {is: [whole, able, free], has: comma, any: [{has: subordinator}, {has: wh}], not: conjunction}
    once: subject
    mark: clause
    layer: clause
    example: известно, что он придёт
  - name: fronted-clause
    rule: Phrase -> Phrase Phrase
    head: right
    relation: advcl
    governor: able
    dependent: {is: fronted, has: subordinator}
    layer: clause
    example: когда стемнело, мы ушли
  - name: fronted-question
    rule: Phrase -> VP Phrase
    head: right
    relation: advcl
    governor: able
    dependent: {is: [fronted, free], has: wh}
    layer: clause
    example: куда ни глянь, стоит лес
  - name: adverbial-clause
    rule: Phrase -> Phrase Phrase
    head: left
    relation: advcl
    governor: {any: [able, {POS: ADV, PronType: Dem}]}
    dependent: {is: whole, has: subordinator, not: conjunction}
    layer: clause
    example: ушли, потому что стемнело
  - name: pronoun-clause
    rule: Noun -> Noun Phrase
    head: left
    relation: acl
    governor: {lemma: [то, тот]}
    dependent: {is: [whole, free], has: comma, any: [{has: subordinator}, {is: able, has: wh}], not: conjunction}
    layer: group
    example: о том, что он пришёл
  - name: noun-clause
    rule: Noun -> Noun Phrase
    head: left
    relation: acl
    governor: {POS: NOUN}
    dependent: {is: [whole, free], has: [comma, subordinator], not: conjunction}
    layer: clause
    example: мысль, что он придёт

  # ---- Relative clauses
  - name: relative-clause
    rule: Noun|AP|NumP -> Noun|AP|NumP Phrase
    head: left
    relation: acl:relcl
    governor: {any: [noun, standalone, {POS: PRON}]}
    dependent: {is: relative, wh.Number: any}
    agree: [{Number: wh.Number, Gender: wh.Gender, Animacy: wh.Animacy}]
    layer: clause
    example: дом, который построил Джек
  - name: conjuncts-relative-clause
    rule: Noun -> Noun Phrase
    head: left
    relation: acl:relcl
    governor: {has: conjoined}
    dependent: {is: relative, wh.Number: Plur}
    layer: clause
    example: дом и сарай, которые построил Джек
  - name: woman-relative-clause
    rule: Noun -> Noun Phrase
    head: left
    relation: acl:relcl
    governor: {is: woman, any: [{has: named}, {POS: PROPN, Case: Nom}]}
    dependent: {is: relative, wh.Gender: Fem}
    layer: clause
    example: врач Иванова, которая пришла
  - name: pronoun-relative-clause
    rule: Noun|AP|AdvP -> Noun|AP|AdvP Phrase
    head: left
    relation: acl:relcl
    governor: {PronType: [Dem, Tot, Ind]}
    dependent: {is: [relative, free]}
    layer: clause
    example: тот, кто пришёл
  - name: adverb-relative-clause
    rule: Noun -> Noun Phrase
    head: left
    relation: acl:relcl
    governor: noun
    dependent: {is: [relative, free]}
    layer: clause
    example: дом, где он жил
  - name: что-clause
    rule: Noun|AP -> Noun|AP VP
    head: left
    relation: acl:relcl
    dependent: {has: [antecedent, comma], not: [final, conjunction, subordinator]}
    agree: [Number, Gender]
    layer: clause
    example: дома, что стоят у реки
  # Что and где can also refer to a whole clause.
  - name: sentence-relative
    rule: VP -> VP Phrase
    head: left
    relation: advcl
    dependent: {is: [relative, free]}
    layer: clause
    example: ушёл, куда хотел
