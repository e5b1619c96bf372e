# The noun group.
#
# Adjectives and determiners agree with their noun in case, number and gender, and in the accusative in animacy too.
# They stand closest to it. After the noun come a genitive and prepositional groups, all `nmod`. The rules for those
# groups differ only in their weights: a noun takes о войне more readily than в среду.

lists:
  measures: [длина, ширина, высота, глубина, площадь, вес, масса, объем, размер, мощность, диаметр, толщина,
    стоимость, численность, протяженность, тираж, рост, скорость, сумма, расстояние, температура, возраст, цена,
    население, отметка, уровень, калибр]

rules:
  - name: adjective-noun
    rule: NP -> AP NP
    head: right
    relation: amod
    governor: noun
    dependent: {is: tight, POS: ADJ, Case: any, NumForm: [none, Word, Combi]}
    agree: [Case, Number, Gender, Animacy]
    pass: wh
    layer: attribute
    example: новый дом
  # Singular adjectives can share a plural noun.
  - name: adjectives-shared-noun
    rule: NP -> AP NP
    head: right
    relation: amod
    governor: {is: noun, Number: Plur}
    dependent: {is: tight, POS: ADJ, Case: any, has: conjoined}
    agree: [Case, Gender]
    layer: attribute
    example: в северной и южной частях
  # So can singular nouns a plural adjective.
  - name: adjective-conjuncts
    rule: NP -> AP|PartP NP
    head: right
    relation: amod
    governor: {is: noun, Number: Sing}
    dependent: {is: tight, POS: [ADJ, VERB], Number: Plur, Case: any}
    agree: Case
    mark: unjoined
    layer: attribute
    example: новые стол и стул
  - name: determiner-conjuncts
    rule: NP -> AP NP
    head: right
    relation: det
    governor: {is: noun, Number: Sing}
    dependent: {is: tight, POS: DET, Number: Plur, Case: any}
    agree: Case
    mark: unjoined
    layer: attribute
    example: эти стол и стул
  # An adjective after its noun ends the group. Before a genitive it has more likely failed to agree with that.
  - name: noun-adjective
    rule: Noun -> Noun AP
    head: left
    relation: amod
    governor: {is: noun, not: genitive}
    dependent: {is: tight, POS: ADJ, Case: any, NumForm: [none, Word, Roman]}
    agree: [Case, Number, Gender, Animacy]
    layer: clause
    example: роза белая
  - name: pronoun-adjective
    rule: Noun -> Noun AP
    head: left
    relation: amod
    governor: {POS: PRON, PronType: [Ind, Neg, Tot, Int]}
    dependent: {is: tight, POS: ADJ, Case: any}
    agree: [Case, Number, Gender]
    layer: attribute
    example: что-то новое
  - name: determiner-noun
    rule: NP -> AP NP
    head: right
    order: either
    relation: det
    governor: noun
    dependent: {is: tight, POS: DET, Case: any}
    agree: [Case, Number, Gender, Animacy]
    pass: wh
    layer: attribute
    example: этот дом
  - name: noun-determiner
    rule: PP -> PP AP
    head: left
    relation: det
    dependent: {is: tight, POS: DET, Case: any}
    agree: [Case, Number, Gender]
    layer: attribute
    example: в доме моём
  # Его, её and их do not decline, and neither does что за.
  - name: possessor-noun
    rule: NP -> AP NP
    head: right
    relation: det
    governor: noun
    dependent: {is: tight, Case: none, any: [{POS: DET, Variant: none}, {has: fixed}]}
    layer: attribute
    example: её дом
  - name: который-noun
    rule: NP -> NP NP
    head: right
    relation: det
    governor: {lemma: [час, раз, день, год]}
    dependent: {has: word, lemma: который, POS: DET}
    agree: [Case, Number, Gender]
    layer: attribute
    example: который час
  - name: noun-possessor
    rule: Noun -> Noun AP
    head: left
    relation: det
    governor: {POS: NOUN}
    dependent: {has: word, POS: DET, Case: none, Variant: none}
    layer: attribute
    example: копьё его
  - name: determiner-pronoun
    rule: NP -> AP NP
    head: right
    order: either
    relation: det
    governor: {POS: PRON}
    dependent: {is: tight, POS: DET, lemma: [весь, сам, такой, самый, другой]}
    agree: [Case, Number, Gender]
    layer: attribute
    example: все мы
  - name: superlative
    rule: AP -> AP AP
    head: right
    relation: amod
    governor: {POS: ADJ}
    dependent: {has: word, lemma: самый}
    agree: [Case, Number, Gender]
    layer: attribute
    example: самый новый
  - name: determiner-adjective
    rule: AP -> AP AP
    head: right
    relation: det
    governor: {POS: [ADJ, DET], Case: any}
    dependent: {has: word, POS: DET, Case: any}
    agree: [Case, Number, Gender]
    layer: attribute
    example: все остальные
  - name: determiner-numeral
    rule: NumP -> AP NumP
    head: right
    relation: det
    dependent: {has: word, POS: DET, Number: Plur}
    agree: Case
    layer: attribute
    example: все трое

  # ---- Bare cases and infinitives
  - name: noun-genitive-name
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, POS: PROPN, Case: Gen}
    once: genitive
    layer: group
    example: столица Франции
  - name: noun-genitive
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, Case: Gen, any: [{POS: [NOUN, SYM]}, {has: wh}, {POS: PRON, Person: 3, not: PronType=Prs}]}
    once: genitive
    pass: wh
    layer: group
    example: крыша дома
  - name: name-genitive
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: [PROPN, SYM]}
    dependent: {is: tight, POS: [NOUN, PROPN], Case: Gen}
    once: genitive
    layer: group
    example: Совет Европы
  - name: second-genitive
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: NOUN, has: genitive}
    dependent: {is: tight, Case: Gen, any: [{POS: PROPN}, {lemma: [год, век, страна, мир, город, область, район,
      федерация, республика]}]}
    layer: group
    example: министр иностранных дел России
  - name: numeral-genitive
    rule: NumP|PP -> NumP|PP NP
    head: left
    relation: nmod
    governor: {POS: NUM, lemma: $quantifiers}
    dependent: {is: argument, Case: Gen}
    once: genitive
    layer: group
    example: много всего
  - name: noun-dative
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {lemma: $dative-nouns}
    dependent: {is: argument, Case: Dat}
    layer: group
    example: памятник поэту
  - name: noun-measure
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: noun
    dependent: {is: tight, Case: Ins, lemma: $measures}
    layer: group
    example: мост длиной в километр
  - name: measure-quantity
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {lemma: $measures, not: Case=Nom}
    dependent: {is: tight, has: quantity, Case: Nom}
    layer: group
    example: мост длиной 100 метров
  - name: noun-oblique
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: {POS: NOUN, Source: [Dictionary, Guess, User], any: [{Animacy: Inan, Gender: Neut}, {lemma: [торговля,
      поддержка, обеспеченность, руководство, обмен, победа, передача, обработка, атака, удар, недовольство, больной,
      заведующий, командующий, управляющий]}]}
    dependent: {is: tight, POS: [NOUN, PROPN], Case: Ins}
    layer: group
    example: управление страной
  - name: noun-infinitive
    rule: Noun -> Noun VP
    head: left
    relation: nmod
    governor: {POS: NOUN, Animacy: Inan}
    dependent: {is: tight, VerbForm: Inf}
    layer: group
    example: желание учиться
  - name: noun-purpose
    rule: Noun -> Noun VP
    head: left
    relation: acl
    governor: {POS: NOUN, Animacy: Inan}
    dependent: {is: tight, VerbForm: Inf}
    layer: group
    example: попытка уйти
  - name: noun-adverb
    rule: Noun -> Noun AdvP
    head: left
    relation: advmod
    governor: {lemma: $time}
    dependent: {is: tight, lemma: [назад, спустя, подряд, позже, ранее]}
    mark: adverbial
    layer: group
    example: год назад

  # ---- Prepositional groups
  - name: part-of-group
    rule: Nominal|PP -> Nominal|PP PP
    head: left
    relation: nmod
    governor: {any: [{POS: [NUM, DET, PRON]}, {NumType: Ord}, {Degree: Sup}, {lemma: [лучший, последний, многий,
      большинство]}]}
    dependent: {is: tight, has: из}
    pass: wh
    layer: group
    example: один из них
  # A companion makes the group plural: мать с дочерью пришли.
  - name: noun-companion
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {any: [{Animacy: Anim}, {PronType: Prs}], Case: Nom}
    dependent: {is: tight, has: with, not: Animacy=Inan}
    mark: conjoined
    layer: group
    example: мать с дочерью
  - name: noun-topic
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, has: adnominal}
    pass: wh
    layer: group
    example: книга о войне
  - name: noun-time
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: noun
    dependent: {is: tight, any: [{lemma: $time}, {lemma: $months}, {NumType: Ord}]}
    layer: group
    example: встреча в среду
  - name: name-prepositional
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: [PROPN, X, SYM]}
    dependent: tight
    layer: group
    example: Чехов в Ялте
  - name: noun-with
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, has: with}
    pass: wh
    layer: group
    example: чай с лимоном
  - name: noun-along
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, has: preposition, Case: Dat}
    pass: wh
    layer: group
    example: учебник по физике
  - name: noun-goal
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, Case: Acc}
    pass: wh
    layer: group
    example: вход в дом
  - name: noun-location
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, Case: Loc}
    pass: wh
    layer: group
    example: дом в деревне
  - name: noun-place
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: tight
    pass: wh
    layer: group
    example: дом у реки
  - name: noun-prepositional
    rule: Noun -> Noun PP
    head: left
    relation: nmod
    governor: {PronType: [Ind, Neg, Tot]}
    dependent: tight
    layer: group
    example: что-то про любовь
  - name: noun-isolated-group
    rule: Noun -> Noun PP|NP
    head: left
    relation: nmod
    dependent: {is: isolated, any: [{has: comparison}, {has: preposition}]}
    layer: clause
    example: все книги, кроме одной
  - name: noun-as
    rule: Noun -> Noun NP
    head: left
    relation: nmod
    governor: noun
    dependent: {is: unbroken, has: comparison, not: clause}
    layer: group
    example: язык как система
