# Prepositions.
#
# A preposition hangs on its noun as `case` and makes a PP of it, if the noun is in a case that it governs. A word
# that shows no case, such as a foreign name, suits any. Some kinds leave a mark for the rules that attach the group:
#   из          один из них
#   adnominal   из, о, для, между, над, против, без: they serve nouns as readily as verbs
#   with        с and the instrumental
#   у           the possessor, in у нас гости

lists:
  genitive-prepositions: [без, близ, вблизи, ввиду, вглубь, вдоль, взамен, вкруг, вместо, вне, внутри, внутрь, возле,
    вокруг, впереди, вроде, вследствие, выше, для, до, из, из-за, из-под, касательно, кроме, меж, между, мимо,
    накануне, напротив, насчет, ниже, около, от, относительно, поверх, подле, позади, помимо, поперек, порядка,
    посреди, посредством, после, прежде, против, путем, ради, с, сверх, свыше, сзади, среди, средь, типа, у,
    наподобие, посредине, посередине, промеж, сродни]
  dative-prepositions: [благодаря, вопреки, вслед, к, навстречу, наперекор, по, подобно, согласно, соответственно]
  accusative-prepositions: [в, включая, за, исключая, на, под, про, сквозь, спустя, через, чрез]
  instrumental-prepositions: [за, меж, между, над, перед, под, пред, с]
  locative-prepositions: [в, на, при]

conditions:
  # What a preposition can stand before. An adjective needs its noun.
  governed: {is: not-pointing, not: uncounted, any: [{not: POS=ADJ}, {NumType: Ord}, {lemma: [лучший, последний,
    многий, большинство]}]}

rules:
  - name: compound-preposition
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: compound}
    governor: {is: governed, Case: [Gen, none]}
    mark: preposition
    layer: group
    example: в течение года
  - name: phrasal-preposition
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: phrasal}
    governor: {is: governed, Case: [Gen, Dat, Acc, Ins, none]}
    mark: preposition
    layer: group
    example: несмотря на дождь
  - name: preposition-из
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: из}
    governor: {is: governed, Case: [Gen, none]}
    mark: [preposition, из, adnominal]
    preposition: true
    layer: group
    example: из дома
  - name: preposition-о
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: [о, об, обо]}
    governor: {is: governed, Case: [Loc, none]}
    mark: [preposition, adnominal]
    preposition: true
    layer: group
    example: о доме
  - name: preposition-между
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: [между, над]}
    governor: {is: governed, Case: [Ins, none]}
    mark: [preposition, adnominal]
    preposition: true
    layer: group
    example: между домами
  - name: preposition-для
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: [для, против, без]}
    governor: {is: governed, Case: [Gen, none]}
    mark: [preposition, adnominal]
    preposition: true
    layer: group
    example: для дома
  - name: preposition-у
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: у}
    governor: {is: governed, Case: [Gen, none]}
    mark: [preposition, у]
    preposition: true
    layer: group
    example: у дома
  - name: preposition-с
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: с}
    governor: {is: governed, Case: [Ins, none]}
    mark: [preposition, with]
    preposition: true
    layer: group
    example: с братом
  - name: preposition-genitive
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $genitive-prepositions}
    governor: {is: governed, Case: [Gen, none]}
    mark: preposition
    preposition: true
    layer: group
    example: от дома
  - name: preposition-dative
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $dative-prepositions}
    governor: {is: governed, Case: [Dat, none]}
    mark: preposition
    preposition: true
    layer: group
    example: к дому
  - name: preposition-accusative
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $accusative-prepositions}
    governor: {is: governed, Case: [Acc, none]}
    mark: preposition
    preposition: true
    layer: group
    example: через реку
  - name: preposition-instrumental
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $instrumental-prepositions}
    governor: {is: governed, Case: Ins}
    mark: preposition
    preposition: true
    layer: group
    example: под домом
  - name: preposition-locative
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: $locative-prepositions}
    governor: {is: governed, Case: Loc}
    mark: preposition
    preposition: true
    layer: group
    example: в доме
  # These adjectives often do without their noun.
  - name: preposition-adjective
    rule: PP -> Prep AP
    head: right
    relation: case
    dependent: {has: word, lemma: [в, на]}
    governor: {Case: Loc, Number: Sing, lemma: [русский, английский, немецкий, французский, китайский, испанский,
      первый, второй, третий, целый, главный]}
    mark: preposition
    layer: group
    example: на русском
  # По takes the accusative of a limit or a share, and the locative of an event that is over.
  - name: по-limit
    rule: PP -> Prep Nominal
    head: right
    relation: case
    dependent: {has: word, lemma: по}
    governor: {is: governed, Case: Acc, any: [{has: counted}, {NumType: any}, {lemma: $months}, {lemma: [год, время,
      день, сторона, рука, пояс, колено, горло, ухо]}]}
    mark: preposition
    preposition: true
    layer: group
    example: по два рубля
  - name: в-rank
    rule: PP -> Prep NP
    head: right
    relation: case
    dependent: {has: word, lemma: в}
    governor: {Case: Nom, Number: Plur, lemma: [гость, президент, депутат, мэр, губернатор, член, солдат, офицер,
      человек, жена, кандидат, лидер]}
    mark: preposition
    set: {Case: Acc}
    layer: group
    example: кандидат в президенты
  - name: по-after
    rule: PP -> Prep NP
    head: right
    relation: case
    dependent: {has: word, lemma: по}
    governor: {Case: Loc, lemma: [окончание, завершение, истечение, прибытие, возвращение, приезд, достижение,
      прошествие, получение, прекращение, исполнение, рассмотрение, наступление, вступление, выполнение, миновение]}
    mark: preposition
    preposition: true
    layer: group
    example: по окончании школы
  - name: preposition-adverb-of-time
    rule: PP -> Prep AdvP
    head: right
    relation: case
    dependent: {has: word, lemma: [на, до]}
    governor: {lemma: [завтра, сегодня, послезавтра, потом]}
    mark: preposition
    layer: group
    example: на завтра
  - name: postposition
    rule: PP -> NP Prep
    head: left
    relation: case
    governor: {Case: Acc, lemma: $time}
    dependent: {has: word, lemma: спустя}
    mark: preposition
    layer: group
    example: год спустя
