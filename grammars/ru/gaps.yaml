# Gaps: what real text has and the strict rules lack.
#
# A gap drops what a strict rule asks about punctuation, word order or word lists. It never drops agreement or case.
# So no gap takes a bare nominative as anything but an agreeing subject, a conjunct or apposition of a nominative,
# a person who is addressed or greeted, or a phrase that a sign sets off. A clause with который goes only to a noun
# that agrees. Each gap pays `penalty`; the weights of those that stand for a lost comma give some of it back.

conditions:
  # It is not a noun in a bare case.
  unbound: {any: [oblique, {has: clause}, {has: subordinator}]}
  # A phrase, not a clause.
  phrase: {is: loose, not: [clause, subordinator]}

rules:
  - name: any-sign
    rule: Word|Punct -> Word|Punct Punct
    head: left
    order: either
    relation: punct
    relaxed: true

  # ---- Function words
  - name: any-preposition
    rule: PP -> Prep Phrase|Symbol|Particle
    head: right
    relation: case
    governor: {not: [uncounted, preposition], any: [{Case: none}, {has: quoted}, {has: quote}, {has: quantity},
      {Source: [Guess, Rule]}, {POS: PROPN, Case: Nom, not: Source=Dictionary}]}
    mark: preposition
    relaxed: true
  - name: any-genitive-preposition
    rule: PP -> Prep|AdvP Nominal|PartP
    head: right
    order: either
    relation: case
    governor: {Case: Gen, not: uncounted}
    dependent: {any: [{lemma: $genitive-prepositions}, {has: compound}]}
    mark: preposition
    relaxed: true
    example: из старых
  - name: any-dative-preposition
    rule: PP -> Prep|AdvP Nominal|PartP
    head: right
    order: either
    relation: case
    governor: {Case: Dat}
    dependent: {lemma: $dative-prepositions}
    mark: preposition
    relaxed: true
  - name: any-accusative-preposition
    rule: PP -> Prep Nominal|PartP
    head: right
    relation: case
    governor: {Case: Acc}
    dependent: {lemma: [$accusative-prepositions, о, об, по, с]}
    mark: preposition
    relaxed: true
    example: о камень
  - name: any-instrumental-preposition
    rule: PP -> Prep Nominal|PartP
    head: right
    relation: case
    governor: {Case: Ins}
    dependent: {lemma: $instrumental-prepositions}
    mark: preposition
    relaxed: true
  - name: any-locative-preposition
    rule: PP -> Prep Nominal|PartP
    head: right
    relation: case
    governor: {Case: Loc}
    dependent: {lemma: [$locative-prepositions, о, об, обо]}
    mark: preposition
    relaxed: true
  - name: rank-preposition
    rule: PP -> Prep NP
    head: right
    relation: case
    governor: {Case: Nom, Number: Plur, Animacy: Anim}
    dependent: {has: word, lemma: в}
    mark: preposition
    set: {Case: Acc}
    relaxed: true
    example: произведён в капитаны
  - name: any-case
    rule: Phrase -> Sub|Particle|AdvP Phrase
    head: right
    relation: case
    governor: {not: uncounted}
    dependent: {any: [{POS: [SCONJ, PART]}, {has: fixed}]}
    mark: comparison
    relaxed: true
  - name: any-copula
    rule: Content -> Aux Content
    head: right
    order: either
    relation: cop
    governor: {not: VerbForm=Fin}
    dependent: {lemma: быть}
    agree: [Number, Gender]
    once: auxiliary
    mark: clause
    carry: [Number, Gender, Person]
    relaxed: true
  - name: any-future
    rule: VP -> Aux VP
    head: right
    order: either
    relation: aux
    governor: {VerbForm: Inf, not: subject}
    dependent: {Tense: Fut}
    take: [VerbForm, Number, Person]
    once: auxiliary
    relaxed: true
  - name: any-auxiliary
    rule: Content -> Aux Content
    head: right
    order: either
    relation: aux
    dependent: {any: [{Mood: Cnd}, {form: было}]}
    relaxed: true
  - name: any-passive-auxiliary
    rule: Verbal|AP -> Aux Verbal|AP
    head: right
    order: either
    relation: aux:pass
    governor: {VerbForm: [Part, none]}
    dependent: {lemma: быть}
    agree: [Number, Gender]
    once: auxiliary
    relaxed: true
  - name: any-subordinator
    rule: Content -> Sub|AdvP|Particle|Conj Content
    head: right
    relation: mark
    dependent: {any: [{POS: [SCONJ, ADV, PART, CCONJ]}, {has: fixed}], not: [clause, subject]}
    mark: subordinator
    relaxed: true
  # With no mark, so that the first of two paired conjunctions leaves a plain member: и брат, и сестра пришли.
  - name: any-coordinator
    rule: Content -> Conj|Particle|Sub|AdvP|Symbol Content
    head: right
    relation: cc
    dependent: {any: [{has: word}, {has: fixed}, {POS: CCONJ}]}
    relaxed: true
  - name: any-expletive
    rule: Content -> Particle|NP Content
    head: right
    order: either
    relation: expl
    governor: {any: [{not: VerbForm=Fin}, {has: subject}, {has: object}, {Valency: Intr}]}
    dependent: {has: word, form: [это, то]}
    relaxed: true
  - name: any-fixed
    rule: Word -> Word Word
    head: left
    relation: fixed
    governor: {is: plain, POS: [ADP, ADV, PART, SCONJ, CCONJ, PRON]}
    dependent: {is: plain, POS: [ADP, ADV, PART, SCONJ, CCONJ, AUX]}
    relaxed: true
  - name: any-adverb
    rule: Content -> AdvP|Particle|Conj Content
    head: right
    order: either
    relation: advmod
    dependent: {is: loose, not: clause}
    pass: wh
    relaxed: true

  # ---- The noun group
  - name: any-attribute
    rule: Verbless|PartP -> AP|PartP Verbless|PartP
    head: right
    order: either
    relation: amod
    dependent: {is: phrase, Variant: none}
    agree: [Case, Number, Gender]
    pass: wh
    relaxed: true
  - name: any-determiner
    rule: Verbless|PartP -> AP Verbless|PartP
    head: right
    order: either
    relation: det
    dependent: {is: phrase, POS: DET}
    agree: [Case, Number, Gender]
    pass: wh
    relaxed: true
  - name: any-numeral
    rule: Verbless -> NumP Verbless
    head: right
    order: either
    relation: nummod
    dependent: phrase
    agree: [Case, Number, Gender]
    mark: counted
    relaxed: true
  - name: any-quantity
    rule: NP|AP -> NumP|AdvP NP|AP
    head: right
    order: either
    relation: nummod:gov
    governor: {Case: [Gen, none]}
    dependent: {is: phrase, POS: NUM, Case: [Nom, Acc, none]}
    take: Case
    set: {Number: Plur, Animacy: none}
    once: counted
    mark: quantity
    unmark: uncounted
    pass: wh
    relaxed: true
  - name: any-noun-modifier
    rule: Verbless|Symbol -> Verbless|Symbol Phrase|Symbol
    head: left
    order: either
    relation: nmod
    dependent: {is: phrase, any: [oblique, {NumForm: Digit}], not: VerbForm=Fin}
    pass: wh
    relaxed: true
  - name: any-case-modifier
    rule: Noun|AP|NumP -> Noun|AP|NumP Nominal
    head: left
    order: either
    relation: nmod
    dependent: {is: phrase, Case: [Gen, Dat, Ins]}
    pass: wh
    relaxed: true
    example: заката луч
  - name: any-apposition
    rule: Verbless -> Verbless Content
    head: left
    relation: appos
    governor: {not: POS=ADV}
    dependent: {is: [loose, free, set-off]}
    agree: Case
    relaxed: true
  # With no sign between them, two nouns must agree in everything.
  - name: bare-apposition
    rule: Noun -> Noun Nominal
    head: left
    relation: appos
    governor: {Case: any, not: [conjunction, conjoined]}
    dependent: {is: [phrase, free]}
    agree: [Case, Number, Gender]
    relaxed: true
    example: самолёт разведчик
  - name: any-label
    rule: Verbless -> Verbless Content
    head: left
    relation: appos
    dependent: {is: [loose, free], any: [set-off, {POS: [PROPN, X]}, {NumForm: Digit}, {Source: Guess}],
      all: [{any: [{Case: Nom}, unbound]}]}
    relaxed: true
  - name: any-flat
    rule: Verbless -> Verbless Verbless
    head: left
    relation: flat
    dependent: {is: loose, any: [{POS: [PROPN, X, NUM]}, {lemma: $months}, {NumForm: Digit}]}
    relaxed: true
  - name: any-name
    rule: Noun -> Noun Verbless
    head: left
    relation: flat:name
    governor: {any: [{Shape: [Title, Upper]}, {POS: PROPN}]}
    dependent: {not: [final, clause, preposition], POS: [PROPN, X]}
    relaxed: true
  - name: any-foreign
    rule: Noun -> Noun Nominal
    head: left
    relation: flat:foreign
    dependent: {is: loose, any: [{Script: Other}, {POS: X}, {NumForm: Digit}]}
    relaxed: true
  - name: any-compound
    rule: Verbless -> Verbless Verbless
    head: right
    relation: compound
    dependent: {is: phrase, any: [{Case: none}, {POS: NUM}, {Abbr: "Yes"}]}
    relaxed: true
  - name: any-list-item
    rule: Verbless -> Verbless Verbless
    head: left
    relation: list
    dependent: {is: loose, any: [set-off, {Case: none}, {NumForm: Digit}]}
    relaxed: true
  - name: any-noun-clause
    rule: Verbless -> Verbless Phrase
    head: left
    order: either
    relation: acl
    dependent: {is: [loose, free], any: [{POS: [VERB, ADJ, DET]}, unbound]}
    agree: [Case, Number, Gender]
    relaxed: true
  - name: any-clause-of-noun
    rule: Verbless -> Verbless Phrase
    head: left
    relation: acl
    dependent: {is: [loose, free], any: [predicate, {has: subordinator}, {has: comparison}]}
    relaxed: true
  - name: any-relative-clause
    rule: Verbless -> Verbless Phrase
    head: left
    relation: acl:relcl
    dependent: {is: loose, any: [{has: wh}, {has: subordinator}]}
    agree: [{Number: wh.Number, Gender: wh.Gender}]
    relaxed: true

  # ---- The clause
  - name: any-subject
    rule: Verbal|AP -> Nominal|PartP Verbal|AP
    head: right
    order: either
    relation: nsubj
    dependent: {is: phrase, Case: [Nom, none], Variant: none}
    agree: [Number, Person, Gender, {clause.Number: Number, clause.Gender: Gender}]
    once: subject
    mark: clause
    pass: wh
    relaxed: true
  - name: any-subject-of-noun
    rule: Noun|NumP|AdvP|Particle|Symbol -> Nominal|PartP Noun|NumP|AdvP|Particle|Symbol
    head: right
    order: either
    relation: nsubj
    governor: {any: [oblique, {Case: [Nom, Gen]}, {has: auxiliary}, {Case: Ins, not: [dash, conjunction]}]}
    dependent: {is: phrase, Case: [Nom, none], Variant: none}
    agree: [{clause.Number: Number, clause.Gender: Gender}]
    once: subject
    mark: clause
    pass: wh
    relaxed: true
  - name: any-plural-subject
    rule: VP|AP -> Nominal VP|AP
    head: right
    order: either
    relation: nsubj
    governor: {Number: Plur}
    dependent: {is: [phrase, several], Case: Nom}
    once: subject
    mark: clause
    pass: wh
    relaxed: true
  - name: any-woman-subject
    rule: VP|AP -> NP VP|AP
    head: right
    order: either
    relation: nsubj
    governor: {Gender: Fem}
    dependent: {is: [phrase, woman], Case: Nom}
    once: subject
    mark: clause
    relaxed: true
  - name: any-impersonal-subject
    rule: Phrase -> Nominal|PP Phrase
    head: right
    order: either
    relation: nsubj
    governor: {is: [able, impersonal], not: Valency=Tran}
    dependent: {is: phrase, any: [{Case: Gen, not: preposition}, {has: counted}]}
    once: subject
    mark: clause
    pass: wh
    relaxed: true
  - name: any-passive-subject
    rule: Verbal|AP -> Nominal Verbal|AP
    head: right
    order: either
    relation: nsubj:pass
    governor: {any: [{Voice: [Pass, Mid]}, {Variant: Short}]}
    dependent: {is: phrase, Case: [Nom, none]}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    relaxed: true
  - name: any-clausal-subject
    rule: Phrase -> Phrase Phrase
    head: left
    order: either
    relation: csubj
    governor: {not: $self-modals}
    dependent: {is: [loose, able, free]}
    once: subject
    mark: clause
    relaxed: true
  - name: any-object
    rule: Verbal|AP|AdvP -> Verbal|AP|AdvP Nominal|PartP|Symbol
    head: left
    order: either
    relation: obj
    governor: {is: able, not: Voice=Pass, any: [{not: Valency=Intr}, {Source: Guess, not: Voice=Mid}]}
    dependent: {is: phrase, Case: [Acc, none], Variant: none}
    once: object
    unmark: objectless
    pass: wh
    relaxed: true
  # The genitive of a part, or under a negation that stands on a higher verb.
  - name: any-genitive-object
    rule: Verbal -> Verbal Nominal
    head: left
    order: either
    relation: obj
    governor: {any: [transitive, {VerbForm: none}, {lemma: $genitive-verbs}]}
    dependent: {is: phrase, Case: Gen}
    once: object
    unmark: objectless
    pass: wh
    relaxed: true
    example: купил хлеба
  - name: any-quoted-object
    rule: Verbal -> Verbal Verbless
    head: left
    relation: obj
    governor: transitive
    dependent: {is: loose, any: [{has: quoted}, {has: [preposition, counted]}]}
    once: object
    relaxed: true
  - name: any-instrumental-object
    rule: Verbal -> Verbal NP
    head: left
    order: either
    relation: obj
    governor: {not: Valency=Tran}
    dependent: {is: phrase, Case: [Ins, Dat]}
    once: object
    pass: wh
    relaxed: true
  - name: any-indirect-object
    rule: Content -> Content Nominal|PartP
    head: left
    order: either
    relation: iobj
    dependent: {is: phrase, Case: [Dat, Ins]}
    pass: wh
    relaxed: true
    example: режет ножом хлеб
  - name: any-agent
    rule: Verbal|AP -> Verbal|AP NP
    head: left
    order: either
    relation: obl:agent
    governor: {any: [passive, {Voice: Mid}]}
    dependent: {is: phrase, Case: Ins}
    pass: wh
    relaxed: true
  - name: any-oblique
    rule: Content -> Content Verbless|PartP
    head: left
    order: either
    relation: obl
    dependent: {is: phrase, any: [oblique, {Case: Ins}, {Case: [Gen, Acc], lemma: $time}, {NumForm: Digit}],
      not: Variant=Short}
    pass: wh
    relaxed: true
  - name: any-dative-oblique
    rule: Phrase -> Phrase NP
    head: left
    order: either
    relation: obl
    governor: {not: Valency=Tran}
    dependent: {is: phrase, Case: Dat}
    pass: wh
    relaxed: true
  - name: any-genitive-oblique
    rule: Verbal|AP|AdvP -> Verbal|AP|AdvP NP
    head: left
    order: either
    relation: obl
    governor: {not: Valency=Tran}
    dependent: {is: phrase, Case: Gen}
    pass: wh
    relaxed: true
  - name: any-complement
    rule: Phrase -> Phrase Phrase
    head: left
    order: either
    relation: xcomp
    dependent: {is: loose, not: [subject, preposition], any: [{VerbForm: Inf}, {Case: Ins}, {Variant: Short},
      {Degree: Cmp}, {has: auxiliary}, {has: quoted}]}
    pass: wh
    relaxed: true
  - name: any-agreeing-complement
    rule: Verbal -> Verbal AP|PartP
    head: left
    order: either
    relation: xcomp
    dependent: {is: phrase, Case: Nom}
    agree: [Number, Gender]
    relaxed: true
    example: вернулся усталый
  - name: any-complement-clause
    rule: Phrase -> Phrase Content
    head: left
    order: either
    relation: ccomp
    governor: {is: able, any: [{not: $self-modals}, {not: object}]}
    dependent: {is: [loose, free], any: [able, set-off, {has: subordinator}, {has: wh}]}
    relaxed: true
  - name: any-adverbial-clause
    rule: Content -> Content Phrase
    head: left
    order: either
    relation: advcl
    dependent: {is: [loose, free], any: [{is: able, Case: none}, {has: clause}, {has: subordinator},
      {has: comparison}]}
    relaxed: true
  - name: any-depictive
    rule: Verbal|AP -> Verbal|AP AP|PartP
    head: left
    order: either
    relation: acl
    dependent: {is: phrase, Case: [Nom, Ins]}
    agree: [Number, Gender]
    relaxed: true
  - name: any-orphan
    rule: Verbless -> Verbless Verbless
    head: left
    order: either
    relation: orphan
    governor: {any: [{has: adversative}, {not: conjunction}, {has: comma}]}
    dependent: {is: phrase, any: [set-off, {not: Case=Nom}]}
    mark: clause
    relaxed: true

  # ---- Coordination and what stands beside the clause
  - name: any-conjunct
    rule: Word -> Word Word
    head: left
    relation: conj
    governor: {Case: any}
    dependent: {is: [loose, free, set-off]}
    agree: Case
    mark: conjoined
    unmark: unjoined
    relaxed: true
  - name: bare-conjunct
    rule: Word -> Word Word
    head: left
    relation: conj
    governor: {not: conjunction}
    dependent: {is: [loose, free]}
    agree: [POS, Case, Number, Gender]
    mark: conjoined
    relaxed: true
    example: читать писать
  - name: any-unlike-conjunct
    rule: Content -> Content Content
    head: left
    relation: conj
    dependent: {is: [loose, free, unbound]}
    relaxed: true
  - name: any-conjunct-of-clause
    rule: Content -> Content Content
    head: left
    relation: conj
    governor: {any: [{Case: none}, {has: clause}]}
    dependent: {is: [loose, free, set-off]}
    relaxed: true
  - name: any-parataxis
    rule: Content -> Content Word
    head: left
    order: either
    relation: parataxis
    dependent: {is: [loose, free], any: [set-off, unbound, parenthetic, {Script: Other}, {NumForm: Digit}]}
    relaxed: true
  - name: any-discourse
    rule: Content -> Content Word
    head: left
    order: either
    relation: discourse
    dependent: {is: loose, POS: [INTJ, PART, SYM, X, ADV, CCONJ]}
    relaxed: true
  - name: any-address
    rule: Content -> Nominal Content
    head: right
    order: either
    relation: vocative
    dependent: {is: [phrase, free], Case: [Nom, Voc, none], any: [set-off, {Case: Voc}, {Script: Other}]}
    relaxed: true
  - name: any-bare-address
    rule: Content -> NP Content
    head: right
    order: either
    relation: vocative
    governor: {any: [{POS: VERB, Person: 2}, {Person: 1, has: subject}, {POS: VERB, VerbForm: none}, {POS: [INTJ, PART]},
      {lemma: $greetings}]}
    dependent: {is: phrase, Case: Nom, Animacy: Anim}
    relaxed: true
    example: [Маша иди, с праздником Ирочка]
  - name: any-dislocated
    rule: Phrase -> NP Phrase
    head: right
    relation: dislocated
    governor: {any: [able, {Case: Nom}]}
    dependent: {is: [phrase, set-off], Case: Nom}
    relaxed: true
  - name: any-broken-word
    rule: Word -> Word Word
    head: left
    relation: goeswith
    dependent: {has: word, POS: X}
    governor: {has: word}
    relaxed: true
