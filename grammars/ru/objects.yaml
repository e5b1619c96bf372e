# What a verb governs, on either side of it.
#
# A transitive verb takes an accusative `obj`, or a genitive one under negation. A bare dative or instrumental is
# `iobj`, and the noun or adjective after a verb like стать is `xcomp`. Each needs a verb that government.yaml lists,
# or one whose own demands are met: an intransitive, a passive, or a transitive that has its object. Prepositional
# groups and bare nouns of time are `obl`, and any verb takes any number of them.

conditions:
  # A verb that can take an accusative object.
  transitive: {not: [Voice=Pass, Voice=Mid, lemma=быть], VerbForm: any, any: [{not: Valency=Intr},
    {lemma: $also-transitive}]}
  # It lacks no object, so a noun in another case is no mistake for one.
  sated: {any: [{has: object}, passive, {Valency: Intr, not: [$genitive-verbs, $dative-verbs]}]}
  # A bare noun that tells the time: весь день, вечером, часами, 9 мая, год назад.
  when: {any: [{lemma: $time, Case: [Acc, none]}, {lemma: $time, Case: Ins, Number: Plur}, {lemma: [утро, день, вечер,
    ночь, зима, весна, лето, осень, пора, время], Case: Ins}, {has: date}, {has: adverbial}]}
  # An adjective read as a noun would excuse any failure to agree.
  true-noun: {is: argument, not: Source=Added}
  # As an object, such an adjective is refused only in small letters: with a capital it may be a name.
  true-object: {is: argument, any: [{not: Source=Added}, {not: Shape=Lower}, {POS: PRON}]}

rules:
  # A question with these verbs asks what a thing means or holds, and not which thing does.
  - name: что-asked
    rule: VP -> NP VP
    head: right
    relation: obj
    governor: {VerbForm: Fin, lemma: [означать, значить, обозначать, символизировать, включать, содержать, показывать,
      давать, подразумевать, предусматривать, изучать, измерять, делать]}
    dependent: {has: word, form: что, Case: Acc, Place: First}
    once: object
    unmark: objectless
    pass: wh
    layer: clause
    example: что означает этот знак
  - name: pronoun-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: transitive
    dependent: {is: argument, POS: [PRON, DET], Case: Acc}
    once: object
    unmark: objectless
    pass: wh
    layer: clause
    example: вижу его
  - name: infinitive-object
    rule: VP -> VP NP
    head: left
    order: either
    relation: obj
    governor: {is: transitive, VerbForm: [Inf, Conv]}
    dependent: {is: true-object, Case: [Acc, Par, none]}
    once: object
    unmark: objectless
    pass: wh
    layer: clause
    example: читать книгу
  - name: verb-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: transitive
    dependent: {is: true-object, Case: [Acc, Par, none]}
    once: object
    unmark: objectless
    pass: wh
    layer: clause
    example: читает книгу
  - name: genitive-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: {any: [{is: transitive, has: negated}, {lemma: надо, has: negated}, {lemma: $genitive-verbs}]}
    dependent: {is: argument, Case: Gen}
    once: object
    unmark: objectless
    pass: wh
    layer: clause
    example: не читает книг
  # The negation may stand on a higher verb: не мог ничего понять.
  - name: negative-object
    rule: VP -> VP NP
    head: left
    order: either
    relation: obj
    governor: transitive
    dependent: {is: argument, Case: Gen, PronType: Neg}
    once: object
    layer: clause
    example: ничего понять не мог
  - name: elliptic-object
    rule: Verbal -> Verbal AP|NumP
    head: left
    order: either
    relation: obj
    governor: transitive
    dependent: {is: [tight, standalone], Case: Acc}
    once: object
    unmark: objectless
    pass: wh
    layer: clause
    example: выбрал одну из книг
  - name: governed-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: {lemma: $instrumental-verbs}
    dependent: {is: argument, Case: Ins}
    once: object
    pass: wh
    layer: clause
    example: занимается музыкой
  - name: dative-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: iobj
    governor: {lemma: $dative-verbs}
    dependent: {is: argument, Case: Dat}
    once: dative
    pass: wh
    layer: clause
    example: помог брату
  - name: dative-pronoun
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: iobj
    governor: {any: [sated, {VerbForm: [Inf, none]}]}
    dependent: {is: argument, POS: PRON, Case: Dat}
    once: dative
    pass: wh
    layer: clause
    example: мне не спится
  - name: free-dative
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: iobj
    governor: {any: [{has: object}, passive]}
    dependent: {is: true-noun, Case: Dat}
    once: dative
    pass: wh
    layer: clause
    example: построил дом брату
  # Before the object the dative must wait for it, or it would do for an object in the wrong case.
  - name: early-dative
    rule: VP -> VP NP
    head: left
    order: either
    relation: iobj
    governor: {is: transitive, VerbForm: Fin}
    dependent: {is: true-noun, POS: [NOUN, PROPN], Case: Dat}
    once: dative
    mark: objectless
    pass: wh
    layer: clause
    example: построил брату дом
  - name: predicative-complement
    rule: Verbal -> Verbal NP|AP|NumP|PartP
    head: left
    order: either
    relation: xcomp
    governor: {lemma: $semi-copulas, not: lemma=быть}
    dependent: {is: tight, any: [{Case: Ins}, {Degree: Cmp}]}
    once: complement
    pass: wh
    layer: clause
    example: стал врачом
  - name: short-complement
    rule: VP -> VP AP|AdvP
    head: left
    order: either
    relation: xcomp
    governor: {lemma: [стать, становиться, оказаться, казаться, сделаться]}
    dependent: {is: tight, any: [{Variant: Short}, {Use: Predicative}]}
    agree: [Number, Gender]
    once: complement
    layer: clause
    example: стало известно
  - name: name-complement
    rule: Verbal -> Verbal NP
    head: left
    relation: xcomp
    governor: {lemma: [звать, зваться, называть, называться, назвать, именоваться]}
    dependent: {is: tight, Case: [Nom, none], any: [{has: quoted}, {POS: [PROPN, X]}]}
    once: complement
    layer: clause
    example: его зовут Антон
  # An infinitive быть is the copula of its complement, and a passive participle can have one too.
  - name: copular-complement
    rule: Verbal|AP -> Verbal|AP Phrase
    head: left
    relation: xcomp
    governor: {lemma: $modals}
    dependent: {is: unbroken, has: auxiliary, clause.Number: none, not: [subject, subordinator, trailing]}
    once: complement
    layer: clause
    example: ["может быть опасным", "должен быть построен"]
  - name: passive-agent
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obl:agent
    governor: passive
    dependent: {is: argument, Case: Ins, not: $time}
    once: instrumental
    pass: wh
    layer: clause
    example: построен рабочими
  - name: instrumental-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: iobj
    governor: {any: [sated, {lemma: $instrumental-verbs}]}
    dependent: {is: true-noun, Case: Ins, not: $time}
    once: instrumental
    pass: wh
    layer: clause
    example: управляет заводом
  - name: reflexive-oblique
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: iobj
    dependent: {has: word, lemma: себя, Case: [Ins, Dat]}
    layer: clause
    example: представляет собой степь
  - name: verb-time
    rule: Verbal -> NP|AP Verbal
    head: right
    order: either
    relation: obl
    dependent: {is: [tight, when]}
    layer: clause
    example: весь день работал
  - name: verb-measure
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obl
    governor: {any: [{not: Valency=Tran}, {lemma: [стоить, весить]}]}
    dependent: {is: tight, Case: Acc, has: quantity}
    layer: clause
    example: стоит пять рублей
  - name: verb-manner
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obl
    dependent: {is: tight, Case: Ins, lemma: [образ, способ, путь, голос, тон, шаг]}
    layer: clause
    example: решил таким образом
  - name: verb-bare-oblique
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obl
    governor: sated
    dependent: {is: true-noun, Case: Ins}
    pass: wh
    layer: clause
    example: шёл лесом
  - name: verb-genitive
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obl
    governor: {lemma: $genitive-verbs}
    dependent: {is: argument, Case: Gen}
    once: genitive
    pass: wh
    layer: clause
    example: лишил его слова

  # ---- Prepositional groups. The rules differ only in their weights.
  - name: verb-prepositional-time
    rule: Verbal -> Verbal PP
    head: left
    order: either
    relation: obl
    dependent: {is: tight, any: [{lemma: $time}, {lemma: $months}, {NumType: Ord}]}
    pass: wh
    layer: clause
    example: приехал в мае
  - name: participle-prepositional
    rule: PartP -> PartP PP
    head: left
    order: either
    relation: obl
    dependent: tight
    pass: wh
    layer: clause
    example: стоящий у окна
  - name: verb-prepositional-pronoun
    rule: VP -> VP PP
    head: left
    order: either
    relation: obl
    dependent: {is: tight, POS: [PRON, DET]}
    pass: wh
    layer: clause
    example: пришёл к нам
  - name: verb-goal
    rule: VP -> VP PP
    head: left
    order: either
    relation: obl
    dependent: {is: tight, Case: Acc}
    pass: wh
    layer: clause
    example: вошёл в дом
  - name: verb-location
    rule: VP -> VP PP
    head: left
    order: either
    relation: obl
    dependent: {is: tight, Case: Loc, not: adnominal}
    pass: wh
    layer: clause
    example: живёт в городе
  - name: verb-prepositional
    rule: VP -> VP PP
    head: left
    order: either
    relation: obl
    dependent: tight
    pass: wh
    layer: clause
    example: идёт к реке
  - name: fronted-group
    rule: Phrase -> PP Phrase
    head: right
    relation: obl
    governor: {is: able, any: [{Case: none}, {has: clause}]}
    dependent: {is: fronted, not: [clause, subordinator]}
    layer: clause
    example: несмотря на дождь, пошли
  - name: isolated-group
    rule: Phrase -> Phrase PP
    head: left
    relation: obl
    governor: able
    dependent: isolated
    layer: clause
    example: пошли, несмотря на дождь

  # ---- Infinitives
  # In вопросы начал решать совет, the two nouns cannot be the objects of the two verbs.
  - name: no-infinitive-after-object
    rule: Phrase -> Phrase VP
    head: left
    order: either
    relation: xcomp
    governor: {lemma: $self-modals, has: object}
    dependent: {VerbForm: Inf}
    forbid: true
  - name: no-object-after-infinitive
    rule: Phrase -> Phrase Nominal
    head: left
    order: either
    relation: obj
    governor: {lemma: $self-modals, has: complement}
    forbid: true
  - name: modal-infinitive
    rule: Verbal|AP|AdvP -> Verbal|AP|AdvP VP
    head: left
    order: either
    relation: xcomp
    governor: {lemma: $modals}
    dependent: {is: tight, VerbForm: Inf}
    once: complement
    pass: wh
    layer: clause
    example: хочет спать
  - name: verb-infinitive
    rule: Verbal|AP -> Verbal|AP VP
    head: left
    order: either
    relation: xcomp
    governor: {any: [{POS: VERB}, {Variant: Short}], not: lemma=быть}
    dependent: {is: tight, VerbForm: Inf}
    once: complement
    unmark: objectless
    pass: wh
    layer: clause
    example: пошёл гулять
