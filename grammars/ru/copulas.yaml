# Copulas and clauses with no verb.
#
# The noun, adjective, adverb or prepositional group is the head, and быть is its `cop`. A subject or a copula gives
# it the mark `clause`. The subject agrees with an adjective; it need not agree with a noun (он был звездой), so the
# mark carries the copula's number, gender and person for the subject to agree with.

conditions:
  # A predicate that does not agree with its subject, so that only a copula can.
  uninflected: {any: [{POS: [NOUN, PROPN, PRON, NUM, ADV, X, SYM]}, {has: preposition}, {Degree: Cmp}]}

rules:
  - name: copula-adjective
    rule: AP|AdvP|VP -> Aux AP|AdvP|VP
    head: right
    order: either
    relation: cop
    governor: {Case: [Nom, Ins, none], VerbForm: none}
    dependent: {lemma: быть}
    agree: [Number, Gender]
    once: auxiliary
    mark: clause
    carry: [Number, Gender, Person]
    layer: clause
    example: был прав
  - name: copula-noun
    rule: Noun|NumP -> Aux Noun|NumP
    head: right
    order: either
    relation: cop
    governor: {any: [{Case: [Nom, Ins, none]}, {has: preposition}]}
    dependent: {lemma: быть}
    once: auxiliary
    mark: clause
    carry: [Number, Gender, Person]
    layer: clause
    example: был врачом
  - name: subject-short-adjective
    rule: AP -> NP AP
    head: right
    order: either
    relation: nsubj
    governor: {any: [{Variant: Short}, {Degree: Cmp}]}
    dependent: nominative
    agree: [Number, Gender, {clause.Number: Number, clause.Gender: Gender}]
    once: subject
    mark: clause
    pass: wh
    layer: clause
    example: она права
  - name: subject-copula
    rule: Verbless -> NP Verbless
    head: right
    order: either
    relation: nsubj
    governor: {has: auxiliary, is: uninflected}
    dependent: nominative
    agree: [{clause.Number: Number, clause.Gender: Gender, clause.Person: Person}]
    once: subject
    pass: wh
    layer: clause
    example: брат был врачом
  - name: subject-copula-adjective
    rule: AP -> NP AP
    head: right
    order: either
    relation: nsubj
    governor: {has: auxiliary}
    dependent: nominative
    agree: [Number, Gender, {clause.Person: Person}]
    once: subject
    pass: wh
    layer: clause
    example: дом был старым
  # With это the copula agrees with the predicate.
  - name: это-subject
    rule: Verbless -> NP Verbless
    head: right
    order: either
    relation: nsubj
    governor: {any: [{Case: [Nom, none]}, {has: preposition}, {has: auxiliary}], Variant: none}
    dependent: {is: tight, POS: PRON, form: [это, то], Case: Nom}
    once: subject
    mark: clause
    layer: clause
    example: это был дом
  - name: conjoined-subject-predicate
    rule: Verbless -> NP Verbless
    head: right
    order: either
    relation: nsubj
    governor: {any: [{POS: ADJ, Number: Plur, Case: [Nom, none]}, {clause.Number: Plur}]}
    dependent: {is: [nominative, several]}
    once: subject
    mark: clause
    pass: wh
    layer: clause
    example: брат и сестра правы
  - name: counted-subject-predicate
    rule: Verbless -> NP Verbless
    head: right
    order: either
    relation: nsubj
    governor: {any: [{Variant: Short, Gender: Neut}, {clause.Gender: Neut}]}
    dependent: {is: nominative, has: quantity}
    once: subject
    mark: clause
    pass: wh
    layer: clause
    example: нужно пять минут
  - name: subject-dash
    rule: Verbless|VP -> Nominal Verbless|VP
    head: right
    relation: nsubj
    governor: {has: dash, not: auxiliary, any: [{Case: [Nom, none], VerbForm: [Inf, none], Variant: none},
      {has: preposition, not: Case=Acc}]}
    dependent: {is: tight, Case: [Nom, none], any: [argument, standalone, {POS: ADJ, Gender: Neut}]}
    once: subject
    mark: clause
    unmark: dash
    pass: wh
    layer: clause
    example: брат — врач
  - name: infinitive-dash
    rule: Verbless|VP -> VP Verbless|VP
    head: right
    relation: csubj
    governor: {has: dash, Case: [Nom, none]}
    dependent: {is: tight, VerbForm: Inf}
    once: subject
    mark: clause
    unmark: dash
    layer: clause
    example: учиться — наш долг
  - name: pronoun-predicate
    rule: NP|PP|AdvP|NumP -> NP NP|PP|AdvP|NumP
    head: right
    order: either
    relation: nsubj
    governor: {any: [{Case: Nom}, {has: preposition}, {POS: ADV}], not: auxiliary}
    dependent: {is: tight, POS: [PRON, DET], Case: Nom, not: Source=Added}
    once: subject
    mark: clause
    pass: wh
    layer: clause
    example: он врач
  - name: subject-long-adjective
    rule: AP -> NP AP
    head: right
    relation: nsubj
    governor: {Case: Nom, not: auxiliary}
    dependent: {is: argument, Case: Nom}
    agree: [Number, Gender]
    once: subject
    mark: clause
    pass: wh
    layer: clause
    example: дом очень старый
  - name: noun-predicate
    rule: NP -> NP NP
    head: right
    relation: nsubj
    governor: {Case: Nom, POS: NOUN, not: [Source=Added, auxiliary]}
    dependent: {is: argument, Case: Nom, not: Source=Added}
    agree: Number
    once: subject
    mark: clause
    layer: clause
    example: волк хищник
  - name: quantity-predicate
    rule: NP|NumP -> NP NP|NumP
    head: right
    relation: nsubj
    governor: {Case: Nom, any: [{has: quantity}, {NumForm: Digit}], not: auxiliary}
    dependent: {is: true-noun, Case: Nom}
    once: subject
    mark: clause
    layer: clause
    example: глубина пять метров
  - name: subject-possessor
    rule: PP -> PP NP
    head: left
    order: either
    relation: nsubj
    governor: {has: у, not: auxiliary}
    dependent: {is: argument, Case: Nom}
    once: subject
    mark: clause
    layer: clause
    example: у нас гости
  - name: subject-place
    rule: PP|AdvP -> NP PP|AdvP
    head: right
    order: either
    relation: nsubj
    governor: {any: [{has: preposition}, {POS: ADV}], not: [auxiliary, dash]}
    dependent: {is: true-noun, Case: Nom}
    once: subject
    mark: clause
    layer: clause
    example: в доме гости
  - name: subject-amount
    rule: AdvP|NumP -> NP AdvP|NumP
    head: right
    order: either
    relation: nsubj
    governor: {any: [{lemma: $quantifiers}, {lemma: достаточно}]}
    dependent: {is: argument, Case: Gen}
    once: subject
    mark: clause
    pass: wh
    layer: clause
    example: времени мало
  - name: subject-вправе
    rule: AdvP|VP -> NP AdvP|VP
    head: right
    order: either
    relation: nsubj
    governor: {lemma: вправе}
    dependent: nominative
    once: subject
    mark: clause
    pass: wh
    layer: clause
    example: суд вправе отказать
  - name: subject-вот
    rule: Particle -> Particle NP
    head: left
    relation: nsubj
    governor: {lemma: [вот, вон]}
    dependent: {is: argument, Case: Nom}
    once: subject
    mark: clause
    layer: clause
    example: вот мой дом
  - name: subject-after-dash
    rule: PP|AdvP -> PP|AdvP NP
    head: left
    relation: nsubj
    governor: {not: auxiliary}
    dependent: {is: whole, has: dash, Case: Nom, not: [clause, conjunction]}
    once: subject
    mark: clause
    layer: clause
    example: кругом — лес
  - name: subject-after-adjective
    rule: AP -> AP NP
    head: left
    relation: nsubj
    governor: {Case: Nom, not: auxiliary}
    dependent: {is: argument, Case: Nom, PronType: Prs}
    agree: [Number, Gender]
    once: subject
    mark: clause
    layer: clause
    example: красивые вы
  - name: subject-какой
    rule: AP -> AP NP
    head: left
    relation: nsubj
    governor: {Case: Nom, lemma: какой, not: auxiliary}
    dependent: {is: argument, Case: Nom}
    agree: [Number, Gender]
    once: subject
    mark: clause
    layer: clause
    example: какой сегодня день
  - name: это-link
    rule: Phrase -> Particle|NP Phrase
    head: right
    relation: expl
    governor: {any: [{not: [VerbForm=Fin, Variant=Short]}, {has: subject}]}
    dependent: {has: word, form: это, any: [{POS: PART}, {Case: Nom}]}
    layer: clause
    example: жизнь — это движение

  # ---- What adjectives, adverbs and other predicates govern
  - name: experiencer
    rule: Verbless -> NP Verbless
    head: right
    order: either
    relation: iobj
    governor: {any: [able, {POS: ADV}]}
    dependent: {is: argument, Case: Dat}
    once: dative
    pass: wh
    layer: clause
    example: мне холодно
  - name: adjective-dative
    rule: AP -> AP NP
    head: left
    order: either
    relation: iobj
    governor: {lemma: [подобный, равный, известный, нужный, необходимый, свойственный, близкий, чуждый, верный,
      знакомый, доступный, присущий, аналогичный, понятный, дорогой, благодарный, угодный]}
    dependent: {is: argument, Case: Dat}
    once: dative
    layer: group
    example: знакомый всем
  - name: dative-of-greeting
    rule: NP|Particle|Interjection -> NP|Particle|Interjection NP
    head: left
    order: either
    relation: iobj
    governor: {lemma: [вот, спасибо, привет, слава, год, память, удача]}
    dependent: {is: argument, Case: Dat}
    once: dative
    layer: clause
    example: спасибо вам
  - name: adverb-governs
    rule: AdvP -> AdvP PP
    head: left
    relation: obl
    governor: {lemma: [вместе, рядом, далеко, недалеко, независимо, наряду, совместно, незадолго, задолго, вслед,
      вдали, неподалеку, одновременно]}
    dependent: tight
    pass: wh
    layer: group
    example: вместе с братом
  - name: predicate-prepositional
    rule: Verbless -> Verbless PP
    head: left
    order: either
    relation: obl
    governor: able
    dependent: tight
    pass: wh
    layer: clause
    example: готов к работе
  - name: predicate-time
    rule: Verbless -> NP|AP Verbless
    head: right
    order: either
    relation: obl
    governor: able
    dependent: {is: [tight, when]}
    layer: clause
    example: весь день свободен
  - name: adjective-prepositional
    rule: AP|AdvP -> AP|AdvP PP
    head: left
    order: either
    relation: obl
    governor: {POS: [ADJ, ADV], not: NumType=Ord}
    dependent: tight
    pass: wh
    layer: group
    example: похожий на отца
  - name: adjective-case
    rule: AP -> AP NP
    head: left
    order: either
    relation: obl
    governor: {any: [{Variant: Short}, {lemma: [полный, богатый, довольный, известный, равный, подобный, достойный]}]}
    dependent: {is: true-noun, Case: [Gen, Ins, Dat]}
    pass: wh
    layer: clause
    example: полон воды
