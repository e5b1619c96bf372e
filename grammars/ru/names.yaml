# Names and apposition.
#
# The parts of a personal or foreign name hang on the first. A name after a common noun is its `appos`: it agrees
# with the noun (писателя Чехова) or stays in the nominative (на озере Байкал). An apposition that a comma or a dash
# sets off always agrees in case.

lists:
  # A name after them may stay in the nominative: на озере Байкал
  named: [город, село, деревня, поселок, река, озеро, остров, гора, штат, станция, улица, провинция, округ, графство,
    район, компания, группа, клуб, имя, название, планета, республика, хутор]
  # So may a title, which wants quotation marks and often lacks them: в фильме Белое солнце
  titled: [фильм, сериал, роман, повесть, книга, песня, альбом, статья, журнал, газета, передача, программа, игра,
    фестиваль, кнопка, вкладка, раздел, приложение, тариф, магазин, отель, ресторан, кафе, банк, фирма]

rules:
  - name: first-name-surname
    rule: Noun -> Noun NP
    head: left
    relation: flat:name
    governor: {POS: PROPN, NameType: Giv}
    dependent: {POS: PROPN, has: word}
    agree: [Case, Number]
    layer: word
    example: Антон Павлович Чехов
  - name: name-name
    rule: Noun -> Noun NP
    head: left
    relation: flat:name
    governor: {POS: PROPN, not: NameType=Geo}
    dependent: {POS: PROPN, has: word, not: NameType=Geo}
    agree: [Case, Number]
    layer: word
    example: Чехов Антон
  # Foreign names, and women's surnames in a consonant, often do not decline.
  - name: name-undeclined
    rule: Noun -> Noun NP
    head: left
    relation: flat:name
    governor: {POS: PROPN, not: NameType=Geo}
    dependent: {POS: PROPN, has: word, Case: Nom}
    layer: word
    example: с Анной Смит
  - name: name-particle
    rule: Noun -> Noun Word
    head: left
    relation: flat:name
    governor: {POS: PROPN}
    dependent: {has: word, form: [де, ди, фон, ван, дер, ла, ле, аль, эль, ибн, бен, дель]}
    layer: word
    example: Шарль де Голль
  - name: name-number
    rule: Noun -> Noun AP
    head: left
    relation: amod
    governor: {POS: PROPN}
    dependent: {has: word, NumForm: Roman}
    agree: Case
    layer: word
    example: Пётр I
  - name: foreign-phrase
    rule: Noun -> Noun NP
    head: left
    relation: flat:foreign
    governor: {Script: Other}
    dependent: {Script: Other, has: word}
    layer: word
    example: New York Times
  - name: title-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN, Animacy: Anim}
    dependent: {is: tight, POS: PROPN, not: NameType=Geo}
    agree: [Case, Number]
    once: named
    layer: group
    example: писатель Чехов
  - name: noun-quoted-name
    rule: Noun -> Noun Content
    head: left
    relation: appos
    governor: noun
    dependent: {is: unbroken, has: quoted, Shape: [Title, Upper, Mixed, Digits], not: trailing}
    once: named
    layer: group
    example: роман «Идиот»
  - name: noun-quoted-phrase
    rule: Noun -> Noun Content
    head: left
    relation: appos
    governor: noun
    dependent: {is: unbroken, has: quoted, not: trailing, any: [{Case: [Nom, none]}, {has: preposition}]}
    once: named
    layer: group
    example: роман «Белая гвардия»
  - name: noun-number-sign
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: [NOUN, PROPN]}
    dependent: {is: tight, form: №}
    layer: group
    example: заказ № 5
  - name: noun-foreign-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: [NOUN, PROPN], Script: Cyrillic}
    dependent: {is: tight, Script: Other}
    once: named
    layer: group
    example: компания Google
  - name: place-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {lemma: $named}
    dependent: {is: tight, POS: PROPN, Case: Nom}
    once: named
    layer: group
    example: на озере Байкал
  - name: noun-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN, not: [Source=Added, $time, $months]}
    dependent: {is: tight, POS: PROPN, Case: Nom, not: Animacy=Anim, any: [{not: Source=Added}, {Gender: none}]}
    once: named
    layer: group
    example: на стадионе Лужники
  # A thing seldom has a surname: надежда соколова is a woman.
  - name: thing-surname
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN, Animacy: Inan, not: [Source=Added, $named, lemma=фамилия, lemma=отчество]}
    dependent: {is: tight, NameType: [Sur, Pat]}
    agree: Case
    once: named
    layer: group
    example: псевдоним Чехов
  - name: noun-agreeing-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN, not: Source=Added}
    dependent: {is: tight, POS: PROPN}
    agree: Case
    once: named
    layer: group
    example: в городе Москве
  - name: noun-number
    rule: Noun -> Noun NumP
    head: left
    relation: appos
    governor: noun
    dependent: {is: tight, NumForm: Digit, Case: Nom}
    layer: group
    example: в сезоне 2007/08
  - name: hyphenated-apposition
    rule: Noun -> Noun NP|NumP
    head: left
    relation: appos
    dependent: {has: hyphen, not: [final, clause]}
    layer: word
    example: учёными-энтузиастами
  - name: name-after-comma
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN}
    dependent: {is: isolated, POS: PROPN, not: comparison}
    agree: [Case, Number, Animacy]
    layer: clause
    example: с братом, Антоном
  - name: description-after-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: [PROPN, PRON]}
    dependent: {is: isolated, POS: NOUN, not: comparison}
    agree: [Case, Number, Animacy]
    layer: clause
    example: с Антоном, опытным врачом
  # Two persons with only a comma between them are more often one.
  - name: person-described
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: NOUN, Animacy: Anim, Number: Sing, not: [conjoined, comma]}
    dependent: {is: isolated, POS: NOUN, not: [comparison, conjoined]}
    agree: [Case, Number, Gender, Animacy]
    layer: clause
    example: с братом, опытным врачом
  - name: apposition-after-dash
    rule: Noun -> Noun Nominal
    head: left
    relation: appos
    dependent: {is: whole, has: dash, not: [conjunction, subordinator, clause, comparison], any: [noun, standalone]}
    agree: Case
    layer: clause
    example: в столице — Москве
  - name: isolated-apposition
    rule: Noun -> Noun Nominal
    head: left
    relation: appos
    dependent: {is: isolated, not: comparison, any: [noun, standalone]}
    agree: Case
    layer: clause
    example: в столице, крупном городе
  - name: apposition-after-colon
    rule: Noun -> Noun NP
    head: left
    relation: appos
    dependent: {is: whole, has: colon, not: clause}
    agree: Case
    layer: clause
    example: "два города: Москва и Казань"
  - name: bracketed-foreign-name
    rule: Noun -> Noun NP
    head: left
    relation: appos
    dependent: {is: whole, has: bracket, Script: Other, not: clause}
    example: Москва (Moscow)
  - name: bracketed-agreeing-apposition
    rule: Noun -> Noun NP
    head: left
    relation: appos
    dependent: {is: whole, has: bracket, Case: [Gen, Dat, Acc, Ins, Loc], not: clause}
    agree: Case
    example: в столице (Москве)
  - name: bracketed-apposition
    rule: Noun -> Noun NP
    head: left
    relation: appos
    dependent: {is: whole, has: bracket, not: clause}
    example: столица (Москва)
  - name: bracketed-number
    rule: Noun -> Noun AP|NumP
    head: left
    relation: appos
    dependent: {is: whole, has: bracket, NumForm: Digit, not: clause}
    example: премия (1939)
  # A place is followed by the region that it lies in.
  - name: place-region
    rule: Noun -> Noun NP
    head: left
    relation: appos
    governor: {POS: PROPN}
    dependent: {is: isolated, Case: Nom, NameType: Geo}
    layer: clause
    example: в Линце, Австрия
