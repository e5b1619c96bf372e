# Coordination and gapping.
#
# Every later conjunct hangs on the first as `conj`, and a conjunction on the conjunct after it as `cc`. Nouns must
# share a case, modifiers their number and gender too. The first conjunct keeps its own features and gets the mark
# `conjoined`, by which other rules let it agree as a plural. The more alike two conjuncts are, the earlier the rule
# that joins them, and the more it weighs.
#
# Where a repeated verb is left out, one of its dependents stands in for it and the others hang on that as `orphan`.

lists:
  plain-coordinators: [и, или, либо, иль, да, ни]

conditions:
  # A later conjunct that is a phrase, not a clause.
  member: {is: [conjunct, free], not: [clause, comparison]}

rules:
  - name: coordinator-clause
    rule: Phrase -> Conj Phrase
    head: right
    relation: cc
    governor: predicate
    dependent: {not: [comma, dash, final], lemma: $plain-coordinators}
    once: conjunction
    layer: link
    example: и он ушёл
  - name: coordinator-conjunct
    rule: Content -> Conj Content
    head: right
    relation: cc
    dependent: {not: [comma, dash, final], lemma: $plain-coordinators}
    once: conjunction
    layer: link
    example: и сестра
  # The first of two paired conjunctions leaves its conjunct a plain member of the clause.
  - name: first-coordinator
    rule: Phrase -> Conj Phrase
    head: right
    relation: cc
    governor: {not: conjunction}
    dependent: {not: [comma, dash, final], any: [{has: fixed, lemma: не}, {lemma: как}]}
    layer: group
    example: любит не только книги, но и кино
  - name: paired-coordinator
    rule: Phrase -> Conj Phrase
    head: right
    relation: cc
    dependent: {not: [comma, dash, final], any: [{has: fixed}, {lemma: то}]}
    once: conjunction
    layer: link
    example: а также сестра
  - name: adversative-clause
    rule: Phrase -> Conj Phrase
    head: right
    relation: cc
    governor: predicate
    dependent: {not: [comma, dash, final, $plain-coordinators]}
    once: conjunction
    mark: adversative
    layer: link
    example: но он ушёл
  - name: adversative-conjunct
    rule: Content -> Conj Content
    head: right
    relation: cc
    dependent: {not: [comma, dash, final, $plain-coordinators]}
    once: conjunction
    mark: adversative
    layer: link
    example: но быстро
  # The first of two paired conjunctions does not make its phrase a later conjunct.
  - name: paired-conjuncts
    rule: Verbless -> Verbless Verbless
    head: left
    relation: conj
    governor: {has: conjunction, not: [comma, clause, adversative]}
    dependent: {is: member, has: [comma, conjunction], not: adversative}
    agree: [POS, Case]
    mark: conjoined
    unmark: [conjunction, unjoined]
    layer: clause
    example: ни брат, ни сестра не звонили
  # A conjunct seldom has conjuncts of its own: in a list, all hang on the first.
  - name: nested-conjuncts
    rule: Verbless|PartP -> Verbless|PartP Verbless|PartP
    head: left
    relation: conj
    governor: {Case: any}
    dependent: {is: member, has: conjoined, Case: any, not: preposition}
    agree: [POS, Case]
    mark: conjoined
    layer: clause
    example: столы и стулья, ножи и вилки
  - name: names-conjoined
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: [PROPN, X]}
    dependent: {is: member, POS: [PROPN, X]}
    agree: Case
    mark: conjoined
    unmark: unjoined
    layer: clause
    example: Москва и Казань
  - name: like-nouns-conjoined
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: NOUN}
    dependent: {is: member, has: conjunction, POS: NOUN}
    agree: [Case, Animacy, Number]
    mark: conjoined
    unmark: unjoined
    layer: clause
    example: брат и сестра
  - name: nouns-conjoined
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: NOUN}
    dependent: {is: member, has: conjunction, POS: NOUN}
    agree: [Case, Animacy]
    mark: conjoined
    unmark: unjoined
    layer: clause
    example: стол и стулья
  - name: like-nouns-listed
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: NOUN}
    dependent: {is: member, POS: NOUN}
    agree: [Case, Animacy, Number]
    mark: conjoined
    layer: clause
    example: столы, стулья
  - name: nouns-listed
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: NOUN}
    dependent: {is: member, POS: NOUN}
    agree: [Case, Animacy]
    mark: conjoined
    layer: clause
    example: стол, стулья
  - name: nominals-conjoined
    rule: Noun -> Noun Nominal
    head: left
    relation: conj
    dependent: {is: member, any: [{not: POS=ADJ}, standalone, {has: conjunction}]}
    agree: Case
    mark: conjoined
    layer: clause
    example: я и брат
  - name: counted-conjoined
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {has: quantity}
    dependent: {is: member, Case: Gen, Number: Plur}
    layer: clause
    example: пять столов и стульев
  - name: like-groups-conjoined
    rule: PP -> PP PP
    head: left
    relation: conj
    dependent: member
    agree: Case
    layer: clause
    example: в поле и на реке
  - name: groups-conjoined
    rule: PP -> PP PP|AdvP
    head: left
    relation: conj
    dependent: member
    layer: clause
    example: в поле и у реки
  - name: modifiers-conjoined
    rule: AP|PartP|NumP -> AP|PartP|NumP AP|PartP|NumP
    head: left
    relation: conj
    dependent: {is: conjunct, not: clause}
    agree: [Case, Number, Gender]
    mark: conjoined
    layer: clause
    example: новый и светлый
  - name: adjective-and-noun
    rule: AP|NumP -> AP|NumP NP
    head: left
    relation: conj
    governor: {Case: any}
    dependent: member
    agree: Case
    layer: clause
    example: зелёный или улун
  - name: adverbs-conjoined
    rule: AdvP -> AdvP AdvP|PP
    head: left
    relation: conj
    dependent: {is: conjunct, not: clause}
    layer: clause
    example: быстро и тихо
  - name: et-cetera
    rule: Phrase -> Phrase AdvP
    head: left
    relation: conj
    dependent: {is: conjunct, form: [т., т]}
    layer: clause
    example: столы и т. д.
  - name: nested-verbs
    rule: VP -> VP VP
    head: left
    relation: conj
    governor: {is: finite, has: comma, not: [subordinator, wh, subject]}
    dependent: {is: [conjunct, finite], not: [subject, wh]}
    agree: [Number, Gender, Person]
    layer: link
    example: встал, оделся и ушёл
  - name: verbs-conjoined
    rule: VP -> VP VP
    head: left
    relation: conj
    dependent: {is: conjunct, has: conjunction, not: [subject, wh]}
    agree: [VerbForm, Number, Gender, Person, Tense]
    layer: link
    example: встал и ушёл
  - name: verbs-listed
    rule: VP -> VP VP
    head: left
    relation: conj
    dependent: {is: conjunct, not: [subject, wh]}
    agree: [VerbForm, Number, Gender, Person]
    layer: link
    example: встал, ушёл
  - name: subordinates-listed
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: {any: [{has: subordinator}, {has: wh}]}
    dependent: {is: [whole, able], has: comma, not: conjunction, any: [{has: subordinator}, {has: wh}]}
    agree: [{wh.Number: wh.Number, wh.Gender: wh.Gender}]
    layer: link
    example: что устал, что уйдёт
  - name: subordinates-conjoined
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: {any: [{has: subordinator}, {has: wh}]}
    dependent: {is: [whole, able], has: conjunction, any: [{has: subordinator}, {has: wh}]}
    agree: [{wh.Number: wh.Number, wh.Gender: wh.Gender}]
    layer: link
    example: что устал и что уйдёт
  - name: clauses-opposed
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: predicate
    dependent: {is: [whole, predicate, free], has: adversative}
    layer: link
    example: он читал, а она спала
  - name: clauses-conjoined
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: predicate
    dependent: {is: [whole, predicate, free], has: conjunction}
    layer: link
    example: он читал, и она спала
  - name: like-clauses-listed
    rule: VP -> VP VP
    head: left
    relation: conj
    governor: predicate
    dependent: {is: [whole, predicate], has: subject, any: [{has: comma}, {has: semicolon}], not: [bracket,
      subordinator, wh]}
    agree: [VerbForm, Tense, Mood]
    layer: link
    example: он читал, она спала
  - name: clauses-listed
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    governor: predicate
    dependent: {is: [whole, predicate], any: [{has: comma}, {has: semicolon}], not: [bracket, subordinator, wh]}
    layer: link
    example: ["он читал, она устала и спит", "он умён, она спала"]
  - name: phrase-and-clause
    rule: Content -> Content Phrase
    head: left
    relation: conj
    governor: {Case: [Nom, none]}
    dependent: {is: [whole, predicate, free], any: [{has: conjunction}, {has: comma}], not: [bracket, subordinator,
      wh]}
    layer: link
    example: ночь, и все спят
  - name: clause-and-phrase
    rule: Phrase -> Phrase NP|AP|AdvP
    head: left
    relation: conj
    governor: predicate
    dependent: {is: member, Case: [Nom, none]}
    layer: link
    example: все спят, и тишина
  # Of two unlike conjuncts one must have no bare case, or else they would have to share it.
  - name: unlike-conjuncts
    rule: Phrase -> Phrase Phrase
    head: left
    relation: conj
    dependent: {is: [whole, oblique, free], has: conjunction}
    layer: clause
    example: ["быстро и с охотой", "дома и в поле", "умный и с юмором"]
  - name: tags-listed
    rule: Noun -> Noun NP
    head: left
    relation: conj
    governor: {POS: X}
    dependent: {has: word, POS: X}
    example: "#море #отпуск"

  # ---- Gapping
  # No predicate stands in these cases, so after а and a dash a verb must be missing.
  - name: gapping-object
    rule: Verbless -> Verbless Verbless
    head: left
    relation: orphan
    governor: {has: adversative, not: clause}
    dependent: {is: whole, has: dash, not: [clause, conjunction], any: [{Case: Acc}, {Case: [Dat, Ins],
      not: preposition}]}
    mark: clause
    layer: clause
    example: брат купил хлеб, а сестра — книгу
  - name: gapping
    rule: Verbless -> Verbless Verbless
    head: left
    relation: orphan
    governor: {any: [{has: conjunction}, {has: comma}, {has: semicolon}], not: subject}
    dependent: {is: whole, has: dash, not: [clause, conjunction]}
    mark: clause
    layer: clause
    example: брат купил хлеб, сестра — молоко
  - name: gapping-adjunct
    rule: Noun -> Noun|AdvP Noun
    head: right
    relation: orphan
    governor: {has: dash, not: clause}
    dependent: {is: tight, any: [{has: preposition}, {POS: ADV}, {Case: Dat}, when]}
    mark: clause
    unmark: dash
    layer: clause
    example: ["утром купил хлеб, а в обед — молоко", "брату дали мяч, сестре — куклу"]
  - name: gapping-without-dash
    rule: NP -> NP Noun|AP
    head: left
    relation: orphan
    governor: {any: [{has: adversative}, {has: comma, not: conjunction}], Case: Nom, not: clause}
    dependent: {is: tight, any: [{Case: Acc}, {has: preposition}]}
    mark: clause
    layer: clause
    example: ["брат купил хлеб, а сестра книгу", "брат уехал в Тулу, сестра в Тверь"]
