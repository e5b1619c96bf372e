# Auxiliaries, negation, particles and adverbs.
#
# Быть is `aux` in the future and `aux:pass` with a short participle; the future takes over its number and person, so
# that the subject agrees with it. Particles and adverbs are all `advmod`. Which word one belongs to is a matter of
# its class: очень goes with an adjective, даже with the next word, же with the one before.

lists:
  degree: [абсолютно, более, весьма, вполне, гораздо, довольно, достаточно, крайне, максимально, менее, наиболее,
    наименее, намного, настолько, немного, относительно, очень, совершенно, совсем, слишком, столь, так, чрезвычайно,
    чуть, значительно, сравнительно, несколько]
  focus: [всего, еще, лишь, особенно, почти, примерно, приблизительно, ровно, только, уже, более, менее, больше,
    меньше, прямо, сразу, далеко, практически, минимум, максимум, преимущественно, исключительно]

rules:
  - name: passive-auxiliary
    rule: VP -> Aux VP
    head: right
    order: either
    relation: aux:pass
    governor: {VerbForm: Part}
    dependent: {lemma: быть}
    agree: [Number, Gender]
    once: auxiliary
    layer: clause
    example: был построен
  - name: future
    rule: VP -> Aux VP
    head: right
    order: either
    relation: aux
    governor: {VerbForm: Inf, Aspect: Imp}
    dependent: {lemma: быть, VerbForm: Fin, not: Tense=Past}
    take: [VerbForm, Number, Person]
    once: auxiliary
    layer: clause
    example: будет читать
  - name: conditional
    rule: Phrase -> Phrase Aux
    head: left
    order: either
    relation: aux
    governor: able
    dependent: {Mood: Cnd}
    example: пришёл бы
  - name: negation
    rule: Verbal -> Particle Verbal
    head: right
    relation: advmod
    dependent: {has: word, lemma: не}
    once: negated
    layer: word
    example: не знаю
  # Не before an auxiliary belongs to the main verb.
  - name: auxiliary-negation
    rule: VP -> Particle VP
    head: right
    relation: advmod
    governor: {has: auxiliary}
    dependent: {has: word, lemma: не}
    once: negated
    layer: clause
    example: не будет читать
  - name: constituent-negation
    rule: Verbless|Particle -> Particle Verbless|Particle
    head: right
    relation: advmod
    dependent: {has: word, lemma: [не, ни]}
    example: не дома
  # Ли makes a question, which can be a complement as one with a question word can.
  - name: question-particle
    rule: Phrase -> Phrase Particle
    head: left
    relation: advmod
    dependent: {has: word, lemma: [ли, ль]}
    mark: wh
    layer: word
    example: знаешь ли
  - name: enclitic
    rule: Content -> Content Particle
    head: left
    relation: advmod
    dependent: {has: word, lemma: [же, ж, уж, то, таки]}
    layer: word
    example: он же
  - name: focus-particle
    rule: Verbless -> Particle Verbless
    head: right
    relation: advmod
    dependent: {is: tight, lemma: [только, даже, лишь, именно, вот, просто, хоть, аж, уж, почти, прямо, ровно]}
    example: даже он
  - name: focus-и
    rule: Phrase -> Particle Phrase
    head: right
    relation: advmod
    dependent: {has: word, lemma: и}
    example: пришёл и он
  - name: particle-predicate
    rule: Phrase -> Particle Phrase
    head: right
    order: either
    relation: advmod
    governor: able
    dependent: {is: tight, not: [lemma=не, lemma=это]}
    layer: clause
    example: тоже пришёл
  - name: particle-phrase
    rule: Verbless -> Particle Verbless
    head: right
    relation: advmod
    dependent: {is: tight, not: [lemma=не, lemma=это]}
    layer: clause
    example: он тоже врач
  - name: degree-adverb
    rule: AP|AdvP|NumP -> AdvP AP|AdvP|NumP
    head: right
    relation: advmod
    governor: {not: POS=DET}
    dependent: {is: tight, lemma: $degree}
    layer: attribute
    example: очень большой
  - name: focus-adverb
    rule: Verbless -> AdvP Verbless
    head: right
    relation: advmod
    governor: {any: [{has: counted}, {has: preposition}, {POS: [NUM, ADV, DET, ADJ]}]}
    dependent: {is: tight, any: [{lemma: $focus}, {has: fixed}]}
    example: уже в мае
  # Что means `why`, and это is a particle, only where they cannot be the subject or the object.
  - name: что-is-no-adverb
    rule: Verbal -> AdvP|Particle Verbal
    head: right
    relation: advmod
    governor: {Valency: Tran, not: [subject, object]}
    dependent: {has: word, form: [что, это]}
    forbid: true
  - name: question-adverb
    rule: Phrase -> AdvP Phrase
    head: right
    relation: advmod
    governor: able
    dependent: {is: tight, has: wh}
    pass: wh
    layer: clause
    example: где живёт
  - name: adverb-verb
    rule: Verbal -> AdvP Verbal
    head: right
    order: either
    relation: advmod
    dependent: tight
    pass: wh
    layer: clause
    example: быстро бежит
  - name: comparative-verb
    rule: Verbal -> Verbal AP
    head: left
    order: either
    relation: advmod
    dependent: {is: tight, Degree: Cmp}
    layer: clause
    example: стал работать лучше
  - name: adverb-predicate
    rule: Verbless -> AdvP Verbless
    head: right
    order: either
    relation: advmod
    governor: able
    dependent: tight
    pass: wh
    layer: clause
    example: всегда прав
  - name: adverb-adjective
    rule: AP|AdvP -> AdvP AP|AdvP
    head: right
    relation: advmod
    governor: {POS: [ADJ, ADV]}
    dependent: tight
    pass: wh
    layer: attribute
    example: необычно тёплый
  - name: adverb-noun
    rule: Noun|NumP|Particle -> AdvP Noun|NumP|Particle
    head: right
    relation: advmod
    dependent: tight
    pass: wh
    layer: clause
    example: он теперь врач
  - name: fronted-adverb
    rule: Phrase -> AdvP Phrase
    head: right
    relation: advmod
    governor: able
    dependent: {is: fronted, not: [clause, subordinator]}
    layer: clause
    example: потом, подумав, ушёл
  - name: isolated-adverb
    rule: Phrase -> Phrase AdvP
    head: left
    relation: advmod
    governor: able
    dependent: isolated
    layer: clause
    example: ушёл, навсегда
