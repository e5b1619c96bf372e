# Fixed expressions: several words that work as one preposition, conjunction or adverb.
#
# The later words hang on the first as `fixed`, and the whole gets the category of the word that it stands for. A rule
# pairs any of its first words with any of its second, so words share a rule only if the pairs that are not
# expressions do not occur in text. The first two words of a longer expression are an Opening, which nothing else takes.
#
# A rule insists where its words are all but always an expression. Looser ones, such as во время, compete with the
# analysis word by word. Only the last link of a longer one may insist, since its first words also occur without it:
# в конце года, во главе партии.
#
# Marks: `compound`, a preposition that takes the genitive; `linked`, one that awaits its last word; `phrasal`, one
# that ends in a simple preposition; `fixed`, an adverb, a conjunction or a determiner.

conditions:
  # A single word that can be part of an expression.
  plain: {has: word, not: [POS=PROPN, POS=X]}

rules:
  # ---- Prepositions
  - name: preposition-noun
    rule: Prep -> Prep NP
    head: left
    relation: fixed
    governor: {has: word, lemma: в}
    dependent: {is: plain, form: [течение, течении, ходе, виде, качестве, отношении, пользу]}
    mark: compound
    insist: true
    example: в течение года
  - name: preposition-means
    rule: Prep -> Prep NP
    head: left
    relation: fixed
    governor: {has: word, form: [с, при]}
    dependent: {is: plain, form: [помощью, помощи]}
    mark: compound
    insist: true
    example: с помощью ножа
  - name: preposition-manner
    rule: Prep -> Prep NP
    head: left
    relation: fixed
    governor: {has: word, form: [по, за, во]}
    dependent: {is: plain, form: [мере, поводу, счет, исключением, имя]}
    mark: compound
    example: по мере роста
  - name: preposition-frame
    rule: Prep -> Prep NP
    head: left
    relation: fixed
    governor: {has: word, form: [в, во, со]}
    dependent: {is: plain, form: [время, рамках, стороны]}
    mark: compound
    example: во время войны
  - name: preposition-cause
    rule: Prep -> Prep NP
    head: left
    relation: fixed
    governor: {has: word, form: [в, по]}
    dependent: {is: plain, form: [результате, целях, силу, причине, честь, случае, процессе]}
    mark: compound
    example: в результате пожара
  - name: preposition-link
    rule: Prep -> Prep NP
    head: left
    relation: fixed
    governor: {has: word, form: [в, во, по]}
    dependent: {is: plain, form: [связи, отличие, соответствии, зависимости, сравнению, отношению, главе]}
    mark: linked
    example: в связи с дождём
  - name: link-preposition
    rule: Prep -> Prep Prep
    head: left
    relation: fixed
    governor: {has: linked}
    dependent: {has: word, lemma: [с, от, к]}
    once: phrasal
    unmark: linked
    insist: true
    example: в связи с дождём
  - name: adverb-preposition
    rule: Prep -> Prep|AdvP|VP Prep
    head: left
    relation: fixed
    governor: {has: word, form: [несмотря, невзирая, судя, вплоть, исходя]}
    dependent: {has: word, lemma: [на, по, до, из]}
    mark: phrasal
    insist: true
    example: несмотря на дождь
  - name: such-as
    rule: Sub -> AP Sub
    head: left
    relation: fixed
    governor: {has: word, lemma: такой, Number: Plur}
    dependent: {has: word, form: как}
    mark: fixed
    set: {Case: none, Number: none}
    example: страны, такие как Франция

  # ---- Subordinators
  - name: complex-subordinator
    rule: Sub -> Sub|AdvP Sub
    head: left
    relation: fixed
    governor: {has: word, form: [так, потому, тогда, прежде, оттого]}
    dependent: {has: word, form: [как, что, чем]}
    mark: fixed
    insist: true
    example: ушёл, потому что устал
  - name: subordinator-particle
    rule: Sub -> Sub|AdvP Sub|AdvP|Particle
    head: left
    relation: fixed
    governor: {has: word, form: как}
    dependent: {has: word, form: [будто, только, и]}
    mark: fixed
    unmark: wh
    example: ушёл, как только стемнело
  - name: although
    rule: Sub -> Sub|AdvP|Particle Particle|Conj
    head: left
    relation: fixed
    governor: {has: word, form: [хоть, хотя]}
    dependent: {has: word, form: и}
    mark: fixed
    example: пришёл, хоть и опоздал
  - name: subordinator-opening
    rule: Opening -> Prep NP|AP
    head: left
    relation: fixed
    governor: {has: word, form: [в, с]}
    dependent: {is: plain, form: [то, тех]}
    example: в то время как он спал
  - name: subordinator-middle
    rule: Opening -> Opening NP
    head: left
    relation: fixed
    governor: {form: [в, с]}
    dependent: {is: plain, form: [время, пор]}
    example: в то время как он спал
  - name: long-subordinator
    rule: Sub -> Opening Sub
    head: left
    relation: fixed
    governor: {form: [в, с]}
    dependent: {has: word, form: как}
    mark: fixed
    insist: true
    example: в то время как он спал
  - name: more-than
    rule: AdvP -> AdvP Sub
    head: left
    relation: fixed
    governor: {has: word, form: [более, менее]}
    dependent: {has: word, form: чем}
    mark: fixed
    example: более чем достаточно
  - name: that-is
    rule: Sub -> NP Aux|VP
    head: left
    relation: fixed
    governor: {has: word, form: то, Case: Nom}
    dependent: {has: word, form: есть, lemma: быть, Number: Sing}
    mark: fixed
    set: {Case: none, Number: none, Gender: none}
    insist: true
    example: устал, то есть не придёт

  # ---- Coordinators
  - name: complex-coordinator
    rule: Conj -> Conj Particle|Conj|AdvP
    head: left
    relation: fixed
    governor: {has: word, form: а}
    dependent: {has: word, form: [также, именно]}
    mark: fixed
    insist: true
    example: брат, а также сестра
  - name: not-only
    rule: Conj -> Particle Particle|AdvP
    head: left
    relation: fixed
    governor: {has: word, lemma: не}
    dependent: {has: word, form: [только, столько]}
    mark: fixed
    insist: true
    example: не только брат
  - name: but-also
    rule: Conj -> Conj|AdvP Particle|Conj
    head: left
    relation: fixed
    governor: {has: word, form: [но, да, так]}
    dependent: {has: word, form: и}
    mark: fixed
    example: не только брат, но и сестра
  - name: either
    rule: Conj -> Conj Particle|Conj
    head: left
    relation: fixed
    governor: {has: word, form: [то, а]}
    dependent: {has: word, form: [ли, то]}
    mark: fixed
    example: то ли дождь, то ли снег

  # ---- Adverbs
  - name: fixed-adverb
    rule: AdvP -> NP|AdvP|Particle Word
    head: left
    relation: fixed
    governor: {has: word, form: [все, всё], not: Number=Plur}
    dependent: {is: plain, form: [еще, же, ж, равно]}
    mark: fixed
    set: {Case: none, Number: none, Gender: none}
    insist: true
    example: всё ещё спит
  - name: как-adverb
    rule: AdvP -> AdvP|Sub Word
    head: left
    relation: fixed
    governor: {has: word, form: как}
    dependent: {is: plain, form: [раз, бы, можно, будто]}
    mark: fixed
    unmark: wh
    insist: true
    example: как раз успел
  - name: hardly
    rule: AdvP -> AdvP|Particle Particle
    head: left
    relation: fixed
    governor: {has: word, form: [едва, вряд, навряд, чуть]}
    dependent: {has: word, form: [ли, ль]}
    mark: fixed
    insist: true
    example: вряд ли придёт
  - name: at-least
    rule: AdvP -> Particle Particle|Aux
    head: left
    relation: fixed
    governor: {has: word, form: [хотя, лишь, будто]}
    dependent: {has: word, form: бы}
    mark: fixed
    insist: true
    example: хотя бы позвони
  - name: all-the-more
    rule: AdvP -> NP|AP|Sub AdvP|AP
    head: left
    relation: fixed
    governor: {has: word, form: тем}
    dependent: {has: word, form: [более, паче, самым]}
    mark: fixed
    set: {Case: none, Number: none, Gender: none}
    example: тем более придёт
  - name: for-now
    rule: AdvP -> AdvP Sub|Particle
    head: left
    relation: fixed
    governor: {has: word, form: пока}
    dependent: {has: word, form: что}
    mark: fixed
    example: пока что спит
  - name: merely
    rule: AdvP -> AdvP|Particle AdvP|Particle
    head: left
    relation: fixed
    governor: {has: word, form: всего}
    dependent: {has: word, form: лишь}
    mark: fixed
    example: всего лишь спит
  - name: so-too
    rule: AdvP -> AdvP Particle
    head: left
    relation: fixed
    governor: {has: word, form: так}
    dependent: {has: word, form: [и, вот]}
    mark: fixed
    example: так вот, он пришёл
  - name: preposition-adverb
    rule: AdvP -> Prep NP|AP
    head: left
    relation: fixed
    governor: {has: word, lemma: в}
    dependent: {is: plain, form: [частности, основном, общем]}
    mark: fixed
    example: в частности, пришёл
  - name: besides
    rule: AdvP -> Prep|AdvP|Particle NP
    head: left
    relation: fixed
    governor: {has: word, form: [кроме, более, прежде, ни]}
    dependent: {is: plain, form: [того, всего, разу]}
    mark: fixed
    example: ни разу не был
  - name: fixed-opening
    rule: Opening -> Prep|NP|Sub Word
    head: left
    relation: fixed
    governor: {has: word, form: [до, в, по, тем, на]}
    dependent: {is: plain, form: [сих, том, крайней, меньшей, не, конце, самом, первую, общей, значительной]}
    example: до сих пор спит
  - name: fixed-phrase
    rule: AdvP -> Opening Word
    head: left
    relation: fixed
    dependent: {is: plain, form: [пор, числе, мере, менее, концов]}
    mark: fixed
    set: {Case: none, Number: none, Gender: none}
    insist: true
    example: до сих пор спит
  - name: fixed-idiom
    rule: AdvP -> Opening NP
    head: left
    relation: fixed
    dependent: {is: plain, form: [деле, очередь, сложности]}
    mark: fixed
    example: на самом деле спит
  # An idiom with no subject, though the treebanks give it the relation of a free phrase.
  - name: стало-быть
    rule: AdvP -> VP VP
    head: left
    relation: xcomp
    governor: {has: word, form: стало}
    dependent: {has: word, form: быть}
    mark: fixed
    set: {Number: none, Gender: none}
    example: он, стало быть, ушёл
  - name: time-opening
    rule: Opening -> NP Prep
    head: left
    relation: fixed
    governor: {has: word, form: время, Case: Nom}
    dependent: {has: word, lemma: от}
    example: время от времени спит
  - name: time-to-time
    rule: AdvP -> Opening NP
    head: left
    relation: fixed
    governor: {form: время}
    dependent: {has: word, form: времени}
    mark: fixed
    set: {Case: none, Number: none, Gender: none}
    insist: true
    example: время от времени спит

  # ---- Pronouns
  - name: what-kind
    rule: AP -> NP Prep
    head: left
    relation: fixed
    governor: {has: word, form: что, Case: Nom}
    dependent: {has: word, lemma: за}
    mark: fixed
    set: {Case: none, Number: none, Gender: none}
    insist: true
    example: что за жизнь
  - name: reciprocal-preposition
    rule: Opening -> NP Prep
    head: left
    relation: fixed
    governor: {has: word, form: друг, POS: PRON}
    dependent: {has: word}
    example: думают друг о друге
  - name: reciprocal-group
    rule: PP -> Opening NP
    head: left
    relation: fixed
    governor: {form: друг}
    dependent: {has: word, lemma: друг, POS: PRON}
    take: Case
    mark: preposition
    insist: true
    example: думают друг о друге
  - name: reciprocal
    rule: NP -> NP NP
    head: left
    relation: fixed
    governor: {has: word, form: друг, POS: PRON}
    dependent: {has: word, lemma: друг, POS: PRON}
    take: Case
    insist: true
    example: любят друг друга
