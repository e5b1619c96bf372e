# Numerals and dates.
#
# The noun is the head. In the nominative and accusative the numeral governs it (`nummod:gov`): два, три and четыре
# ask for the genitive singular and the rest for the plural. The group then takes the numeral's case and counts as
# plural. In other cases, and with один, the numeral agrees (`nummod`). Digits stand in any case.
#
# In a date the day is the head, the month is `flat` and the year `nmod`.

lists:
  large-numbers: [тысяча, миллион, миллиард, триллион]
  small-numbers: [два, три, четыре, оба, полтора]
  # They also measure what is not counted: много воды
  quantifiers: [много, мало, немало, немного, сколько, столько, больше, меньше, более, менее]
  ones: [один, "1", "21", "31", "41", "51", "61", "71", "81", "91", "101", "121", "131", "141", "151", "161", "171",
    "181", "191", "201"]

conditions:
  # A numeral in a case in which it governs its noun.
  governing: {is: tight, Case: [Nom, Acc, none], not: lemma=один}
  # What a numeral can count.
  countable: {POS: [NOUN, PROPN, SYM, X]}

rules:
  # Between два and its noun an adjective is plural.
  - name: adjective-counted-noun
    rule: NP -> AP|PartP NP
    head: right
    relation: amod
    governor: {POS: NOUN, Case: Gen, Number: Sing, not: counted}
    dependent: {is: tight, POS: [ADJ, VERB], Case: [Gen, Nom], Number: Plur}
    mark: uncounted
    layer: attribute
    example: два новых дома
  - name: determiner-counted-noun
    rule: NP -> AP NP
    head: right
    relation: det
    governor: {POS: NOUN, Case: Gen, Number: Sing, not: counted}
    dependent: {is: tight, POS: DET, Case: [Gen, Nom], Number: Plur}
    mark: uncounted
    layer: attribute
    example: три своих последних матча
  - name: small-numeral-governs
    rule: NP -> NumP NP
    head: right
    relation: nummod:gov
    governor: {is: countable, Case: [Gen, none], Number: [Sing, none]}
    dependent: {is: governing, any: [{lemma: $small-numbers}, {lemma: $quantifiers}, {NumForm: Digit}]}
    agree: Gender
    take: Case
    set: {Number: Plur, Animacy: none}
    once: counted
    mark: quantity
    unmark: uncounted
    pass: wh
    layer: attribute
    example: ["два стола", "много воды"]
  - name: numeral-governs
    rule: NP -> NumP NP
    head: right
    relation: nummod:gov
    governor: {is: countable, Case: [Gen, none], Number: [Plur, none]}
    dependent: {is: governing, not: $small-numbers}
    take: Case
    set: {Number: Plur, Animacy: none}
    once: counted
    mark: quantity
    pass: wh
    layer: attribute
    example: пять столов
  - name: animate-numeral-governs
    rule: NP -> NumP NP
    head: right
    relation: nummod:gov
    governor: {POS: NOUN, Case: Gen, Number: Plur, Animacy: Anim}
    dependent: {is: governing, Case: Acc, Animacy: Anim}
    take: Case
    once: counted
    mark: quantity
    layer: attribute
    example: вижу двух мужчин
  - name: large-number-governs
    rule: NP -> NP NP
    head: right
    relation: nummod:gov
    governor: {is: countable, Case: [Gen, none], Number: [Plur, none]}
    dependent: {is: tight, lemma: $large-numbers}
    take: Case
    set: {Number: Plur, Animacy: none}
    once: counted
    mark: quantity
    layer: attribute
    example: тысяча рублей
  - name: one-agrees
    rule: NP -> NumP NP
    head: right
    relation: nummod
    governor: {is: countable, Number: [Sing, none]}
    dependent: {is: tight, lemma: $ones}
    agree: [Case, Number, Gender, Animacy]
    once: counted
    layer: attribute
    example: один стол
  - name: numeral-agrees
    rule: NP -> NumP NP
    head: right
    relation: nummod
    governor: {is: countable, any: [{Number: [Plur, none]}, {Case: Gen}]}
    dependent: {is: tight, any: [{Case: [Gen, Dat, Ins, Loc]}, {Case: Acc, Animacy: Anim}], not: lemma=один}
    agree: [Case, Gender, Animacy]
    once: counted
    layer: attribute
    example: двумя столами
  # The treebanks often write plain `nummod` for digits that govern.
  - name: digits-noun
    rule: NP -> NumP NP
    head: right
    relation: nummod
    governor: {is: countable, Case: [Gen, none]}
    dependent: {is: governing, NumForm: Digit}
    take: Case
    set: {Number: Plur, Animacy: none}
    once: counted
    mark: quantity
    unmark: uncounted
    layer: attribute
    example: 5 столов
  # A numeral after its noun is approximate.
  - name: noun-numeral
    rule: Noun -> Noun NumP
    head: left
    relation: nummod:gov
    governor: {POS: NOUN, Case: Gen, not: preposition}
    dependent: {is: governing, has: word, NumForm: Word}
    take: Case
    set: {Number: Plur, Animacy: none}
    once: counted
    mark: quantity
    layer: word
    example: лет пять
  - name: sign-numeral
    rule: Noun -> Noun NumP
    head: left
    relation: nummod
    governor: countable
    dependent: {is: tight, Shape: Digits}
    once: counted
    layer: word
    example: айфон 5
  - name: compound-numeral
    rule: NumP|AP -> NumP NumP|AP
    head: right
    relation: compound
    governor: {NumForm: Word}
    dependent: {is: tight, NumForm: Word, Number: none}
    layer: word
    example: двадцать пять
  - name: compound-large-number
    rule: NP -> NumP NP
    head: right
    relation: compound
    governor: {lemma: $large-numbers}
    dependent: tight
    take: Case
    once: counted
    layer: attribute
    example: 12 тысяч рублей
  # What stands before the numeral agrees with the whole group, or is genitive: целых пять лет.
  - name: quantity-adjective
    rule: NP -> AP NP
    head: right
    relation: amod
    governor: {has: quantity}
    dependent: {is: tight, lemma: [целый, добрый, полный, долгий, лишний], Case: Gen, Number: Plur}
    layer: attribute
    example: целых пять лет
  # A bound puts the numeral in the genitive, yet the group can be a subject or an object.
  - name: approximate-quantity
    rule: NP -> Prep NP
    head: right
    relation: case
    governor: {Case: [Gen, none], any: [{has: counted}, {lemma: $large-numbers}]}
    dependent: {has: word, lemma: [около, свыше, порядка, до]}
    set: {Case: [Nom, Acc], Number: Plur}
    mark: quantity
    layer: group
    example: около ста книг
  - name: quantity-bound
    rule: NP -> AdvP NP
    head: right
    relation: advmod
    governor: {Case: [Gen, none], any: [{has: counted}, {lemma: $large-numbers}]}
    dependent: {is: tight, lemma: [более, менее, больше, меньше]}
    set: {Case: [Nom, Acc, Gen], Number: Plur}
    mark: quantity
    layer: attribute
    example: более ста книг
  - name: range
    rule: NumP|AP -> NumP|AP NumP|AP
    head: left
    relation: nmod
    governor: {NumType: any}
    dependent: {NumType: any, has: dash, not: [final, clause]}
    agree: [POS, Case]
    mark: conjoined
    layer: word
    example: 5 — 7

  # ---- Dates
  - name: ordinal-date
    rule: NP -> AP NP
    head: right
    relation: amod
    governor: {lemma: [год, век, столетие, гг]}
    dependent: {is: tight, NumForm: [Digit, Roman]}
    agree: Case
    layer: attribute
    example: в 1812 году
  - name: ordinal-noun
    rule: NP -> AP NP
    head: right
    relation: amod
    governor: {is: noun, Number: [Sing, none], not: $months}
    dependent: {is: tight, NumForm: [Digit, Roman]}
    agree: Case
    layer: attribute
    example: на 5 этаже
  - name: day-month
    rule: AP|PP -> AP|PP NP
    head: left
    relation: flat
    governor: {NumType: Ord}
    dependent: {is: tight, lemma: $months, Case: Gen}
    once: date
    layer: word
    example: 9 мая
  - name: date-year
    rule: AP|PP -> AP|PP NP|AP
    head: left
    relation: nmod
    governor: {has: date}
    dependent: {is: tight, Case: Gen, any: [{lemma: год}, {NumForm: Digit}]}
    once: genitive
    layer: group
    example: 9 мая 1945 года
  - name: month-year
    rule: Noun -> Noun AP
    head: left
    relation: nmod
    governor: {POS: NOUN}
    dependent: {is: tight, NumForm: [Digit, Combi], Case: Gen}
    layer: group
    example: в мае 1945
  - name: date-range
    rule: AP|PP -> AP|PP AP
    head: left
    relation: nmod
    governor: {has: date}
    dependent: {is: whole, has: [date, dash]}
    example: 9 мая — 5 июня
  - name: day-and-date
    rule: Noun -> Noun AP
    head: left
    relation: appos
    governor: {lemma: $time}
    dependent: {is: isolated, has: date}
    layer: clause
    example: в среду, 5 ноября
  - name: numeral-prepositional
    rule: NumP|AP|PP -> NumP|AP|PP PP
    head: left
    relation: nmod
    governor: {NumType: any}
    dependent: {is: tight, any: [{NumType: any}, {lemma: [половина, лишний, небольшой]}]}
    layer: group
    example: два с половиной
