# The fitted numbers, as `hurma tune` writes them. docs/russian.md gives the commands.
k:
  distance: 0.257
  type: 0.35
  lexical: 0.153
  preposition: 0.171
  reading: 0.215
  context: 1.0
penalty: 4.0
fault: 70.0
relations:
  acl: 0.37
  acl:relcl: 0.82
  advcl: 0.18
  advmod: -0.68
  amod: 0.87
  appos: -0.46
  aux: 1.66
  aux:pass: 1.81
  case: 1.51
  cc: 1.03
  ccomp: 0.61
  compound: 1.28
  conj: -0.13
  cop: -0.09
  csubj: 0.41
  det: 1.19
  discourse: -1.32
  dislocated: 1.71
  expl: -0.03
  fixed: 0.95
  flat: 2.53
  flat:foreign: 0.67
  flat:name: 0.69
  goeswith: 1.26
  iobj: -0.95
  list: 2.01
  mark: 0.58
  nmod: -0.61
  nsubj: -0.38
  nsubj:pass: 1.88
  nummod: 0.9
  nummod:gov: 1.07
  obj: 0.6
  obl: -1.47
  obl:agent: -0.92
  orphan: 0.6
  parataxis: -0.54
  punct: 0.18
  vocative: -0.44
  xcomp: 0.29
weights:
  words:
    stray-letter: 1.28
    relative-который: -0.34
    relative-pronoun: 0.81
    relative-adjective: 0.02
    relative-adverb: -0.16
    relative-numeral: -0.76
    personal-pronoun: 1.23
    determiner-as-pronoun: 0.65
    pronoun: 0.34
    partitive: -0.25
    converted-noun: -0.22
    abbreviation: -0.31
    noun: 0.34
    converted-name: 0.47
    name: -0.25
    foreign-word: 0.25
    unit-sign: 0.59
    symbol: -0.02
    short-adjective: -0.17
    converted-adjective: 0.19
    adjective: 0.4
    determiner: -0.6
    numeral: -0.11
    participle: -0.37
    full-быть: -0.47
    reflexive-passive: -1.3
    imperative: -1.56
    verb: -1.08
    auxiliary: 1.71
    converted-adverb: -0.62
    adverb: 0.36
    preposition: -0.81
    converted-coordinator: -1.96
    coordinator: -1.21
    subordinator: 0.44
    particle: 1.05
    interjection: 1.4
    punctuation: 0.09
  roots:
    subordinate-root: -5.48
    full-clause-root: 3.26
    finite-root: 3.89
    verbless-root: 1.84
    nominative-root: 0.94
    infinitive-root: -2.76
    phrase-root: -5.39
    any-root: -2.17
  rules:
    preposition-noun: 9
    preposition-means: 9
    preposition-manner: 4
    preposition-frame: 0.45
    preposition-link: 4
    link-preposition: 9
    such-as: 4
    complex-subordinator: 9
    subordinator-particle: 4
    subordinator-opening: 2
    subordinator-middle: 2
    long-subordinator: 9
    more-than: 1
    that-is: 9
    complex-coordinator: 9
    not-only: 9
    but-also: 4
    either: 4
    fixed-adverb: 9
    как-adverb: 9
    hardly: 9
    at-least: 9
    all-the-more: 4
    so-too: -0.53
    preposition-adverb: 0.22
    besides: -0.24
    fixed-opening: 1.92
    fixed-phrase: 9
    fixed-idiom: -0.5
    what-kind: 9
    reciprocal-preposition: 2.02
    reciprocal-group: 9
    reciprocal: 9
    adjective-counted-noun: -0.46
    small-numeral-governs: -0.69
    numeral-governs: 0.41
    animate-numeral-governs: -0.5
    large-number-governs: 0.96
    one-agrees: 1.17
    numeral-agrees: 0.38
    digits-noun: -1.5
    noun-numeral: -2.01
    sign-numeral: -2.54
    compound-numeral: -1.91
    compound-large-number: -1.02
    quantity-adjective: 0
    approximate-quantity: -0.06
    quantity-bound: 0.98
    range: 2.75
    ordinal-date: -0.88
    ordinal-noun: -2.55
    day-month: 1.75
    date-year: -1.34
    month-year: -0.65
    date-range: 0.68
    day-and-date: 0
    numeral-prepositional: -1
    first-name-surname: 0.32
    name-name: -0.74
    name-undeclined: -1.57
    name-particle: 0.66
    name-number: 1.33
    foreign-phrase: 0.67
    title-name: 0.7
    noun-quoted-name: -1.28
    noun-quoted-phrase: -1.25
    noun-foreign-name: -1.01
    place-name: 0.18
    noun-name: -1.46
    noun-agreeing-name: -1.37
    noun-number: -1.6
    hyphenated-apposition: -0.82
    name-after-comma: -1.93
    description-after-name: -1.83
    apposition-after-dash: -2.0
    isolated-apposition: -2.0
    apposition-after-colon: -1.82
    bracketed-foreign-name: -0.8
    bracketed-agreeing-apposition: -1.3
    bracketed-apposition: -1.73
    bracketed-number: -1.72
    place-region: -2.18
    adjective-noun: 0.63
    adjectives-shared-noun: -0.53
    adjective-conjuncts: -2.45
    noun-adjective: -1.49
    pronoun-adjective: -1.06
    determiner-noun: [1.22, -1.18]
    noun-determiner: -0.94
    possessor-noun: 0.28
    который-noun: 0
    noun-possessor: -1.26
    determiner-pronoun: [0.53, -1.57]
    superlative: 1.64
    determiner-adjective: -0.87
    determiner-numeral: -1
    noun-genitive-name: 0.01
    noun-genitive: -0.56
    name-genitive: -2.23
    second-genitive: -1.47
    numeral-genitive: -2.1
    noun-dative: -1.24
    noun-measure: -0.47
    measure-quantity: 0
    noun-oblique: -2.89
    noun-infinitive: -1.92
    noun-purpose: -2.92
    noun-adverb: 0.65
    part-of-group: -0.32
    noun-companion: -0.39
    noun-topic: -0.59
    noun-time: -1.12
    name-prepositional: -2.19
    noun-with: -0.47
    noun-along: -0.73
    noun-goal: -1.21
    noun-location: -0.99
    noun-place: -1.35
    noun-prepositional: -1.24
    noun-isolated-group: -2.44
    noun-as: -2.68
    compound-preposition: -0.32
    phrasal-preposition: 0.39
    preposition-из: -0.89
    preposition-о: -0.59
    preposition-между: 0.57
    preposition-для: 0.55
    preposition-у: -0.3
    preposition-с: 0.78
    preposition-genitive: -0.34
    preposition-dative: 1.15
    preposition-accusative: -0.12
    preposition-instrumental: 0.47
    preposition-locative: 0.43
    preposition-adjective: -1
    по-limit: -0.58
    в-rank: 0
    по-after: 0
    preposition-adverb-of-time: -1.01
    postposition: -0.06
    passive-subject: [-0.19, -1.0]
    passive-conjoined-subject: [0.12, -1.02]
    passive-counted-subject: [-0.51, -0.68]
    pronoun-subject: [3.38, -0.2]
    first-conjunct-subject: -1.05
    animate-subject: [2.34, 0.88]
    subject-intransitive: [1.86, 1.59]
    subject-verb: [1.15, -0.77]
    elliptic-subject: [-0.76, -1.3]
    conjoined-subject: [0.54, 0.18]
    counted-subject: [0.14, 0.0]
    woman-subject: [-0.51, -0.4]
    что-subject: 0.24
    genitive-subject: [1.52, 2.21]
    infinitive-subject: [1.16, -1.31]
    verb-depictive: [-1.55, -0.64]
    floating-determiner: [-0.08, -0.35]
    pronoun-object: [-0.44, -0.54]
    infinitive-object: [-0.21, -1.59]
    verb-object: [-1.19, -1.88]
    genitive-object: [-0.84, -1.49]
    negative-object: [-0.5, -0.56]
    elliptic-object: [-2.43, -1.95]
    governed-object: [-1.75, -1.71]
    dative-object: [-0.55, 0.26]
    dative-pronoun: -1.63
    free-dative: [-1.9, -2.01]
    predicative-complement: [-1.5, -1.91]
    short-complement: [-0.34, -1.42]
    name-complement: -0.88
    copular-complement: 1.31
    passive-agent: [-0.49, -1.16]
    instrumental-object: [-1.31, -1.63]
    reflexive-oblique: [0.04, 0.15]
    verb-time: [0.05, -0.05]
    verb-measure: [-1.21, -1.31]
    verb-manner: [0.08, -0.29]
    verb-bare-oblique: [-1.82, -1.21]
    verb-genitive: [-1.96, -1.57]
    verb-prepositional-time: [0.5, 0.81]
    participle-prepositional: [0.57, -1.96]
    verb-prepositional-pronoun: [-0.42, -0.13]
    verb-goal: [0.42, -0.33]
    verb-location: [0.14, -0.3]
    verb-prepositional: [0.17, -0.16]
    fronted-group: -1.01
    isolated-group: -1.35
    modal-infinitive: [1.97, -0.64]
    verb-infinitive: [-1.31, -3.68]
    passive-auxiliary: [0.91, -1.0]
    future: [0.88, 1.34]
    conditional: [-0.84, -1.37]
    negation: -0.33
    auxiliary-negation: 0.64
    constituent-negation: -0.22
    question-particle: 0.33
    enclitic: -0.02
    focus-particle: -0.39
    focus-и: -0.07
    particle-predicate: [-1.08, -2.46]
    particle-phrase: -2.32
    degree-adverb: 0.72
    focus-adverb: -0.11
    question-adverb: 0.66
    adverb-verb: [0.03, -1.18]
    comparative-verb: [-1.45, -2.23]
    adverb-predicate: [-0.95, -2.05]
    adverb-adjective: -1.82
    adverb-noun: -1.72
    fronted-adverb: -1.54
    isolated-adverb: -3.03
    copula-adjective: [0.74, 0.14]
    copula-noun: [-0.49, -0.59]
    subject-short-adjective: [1.18, 0.18]
    subject-copula: [2.09, 0.03]
    subject-copula-adjective: [2.22, -1.11]
    это-subject: [0.48, -2.24]
    conjoined-subject-predicate: [0.13, -1.11]
    counted-subject-predicate: [-0.3, 0.02]
    subject-dash: -0.91
    infinitive-dash: -1.65
    pronoun-predicate: [-1.85, -2.75]
    subject-long-adjective: -2.08
    noun-predicate: -3.98
    quantity-predicate: -2.45
    subject-possessor: [-1.4, -2.33]
    subject-place: [-4.33, -2.81]
    subject-amount: [-1.24, -1.76]
    subject-вправе: 1
    subject-вот: -0.67
    subject-after-dash: -1.75
    subject-after-adjective: -1.85
    subject-какой: -1.84
    это-link: -1.24
    experiencer: [-1.33, -1.92]
    adjective-dative: [-0.85, -0.88]
    dative-of-greeting: [-0.35, -0.74]
    adverb-governs: -0.98
    predicate-prepositional: [-0.99, -0.87]
    predicate-time: [-0.62, -1.3]
    adjective-prepositional: [-1.56, -2.71]
    adjective-case: [-1.5, -1.7]
    comparative-genitive: [-0.1, -0.97]
    comparison-word: -1.08
    comparison: [-0.38, -1.31]
    participle-attribute: 0.98
    participle-phrase-attribute: -1.15
    participle-noun: 0.44
    noun-participle: 2.08
    conjuncts-participle: -0.15
    quantity-participle: 1.75
    noun-bare-participle: -1.06
    noun-isolated-adjective: -2.57
    noun-isolated-attribute: -3.08
    bracketed-participle: -1.38
    fronted-participle: -1.95
    fronted-participle-clause: -3.24
    isolated-depictive: -3.05
    fronted-gerund: 1.31
    bare-gerund: -1.99
    verb-gerund: -0.79
    complementiser: 1.28
    purpose-subordinator: 1.29
    correlative-то: -0.76
    subordinator-clause: 0.01
    subordinator-phrase: -3.04
    speech-complement: 0.41
    complement-clause: -1.55
    direct-speech: -2.96
    bare-complement: -2.19
    subject-clause: -2.03
    fronted-clause: -1.19
    fronted-question: -2.41
    adverbial-clause: -1.94
    pronoun-clause: 0.46
    noun-clause: -2.65
    relative-clause: 1
    conjuncts-relative-clause: 0.15
    woman-relative-clause: -1.0
    pronoun-relative-clause: 0.71
    adverb-relative-clause: -1.25
    что-clause: 0.24
    sentence-relative: -2.02
    coordinator-clause: 0
    coordinator-conjunct: -0.17
    first-coordinator: -0.53
    paired-coordinator: -0.45
    adversative-clause: 0.3
    adversative-conjunct: -0.32
    nested-conjuncts: -4
    names-conjoined: 0.09
    like-nouns-conjoined: -0.14
    nouns-conjoined: -0.5
    like-nouns-listed: -1.03
    nouns-listed: -1.41
    nominals-conjoined: -2.22
    counted-conjoined: -0.87
    like-groups-conjoined: 0.03
    groups-conjoined: -2.85
    modifiers-conjoined: 1.2
    adjective-and-noun: -3.5
    adverbs-conjoined: -1.77
    et-cetera: 1.23
    nested-verbs: 0
    verbs-conjoined: 2.96
    verbs-listed: 1.23
    subordinates-listed: -1.5
    subordinates-conjoined: -0.45
    clauses-opposed: 0.88
    clauses-conjoined: -0.64
    like-clauses-listed: -0.32
    clauses-listed: -1.74
    phrase-and-clause: -3.22
    clause-and-phrase: -3.27
    unlike-conjuncts: -3.62
    tags-listed: 0.79
    gapping-object: -1.56
    gapping: -3
    gapping-adjunct: -4.04
    gapping-without-dash: -3.95
    parenthetic-word-clause: [0.5, -1.5]
    parenthetic-word: [-0.03, -1.65]
    bare-parenthetic-word: -1.46
    parenthetic-source: [-0.38, -2.43]
    parenthetic-verb: -1
    parenthetic-phrase: -3.51
    parenthetic-group: -2.11
    brackets: -1.67
    author-after-speech: -0.58
    clauses-juxtaposed: -2.78
    clause-after-stop: -1.73
    clause-after-colon: -1.73
    predicate-after-dash: -1.09
    clause-after-dash: -2.49
    phrase-after-comma: -2.86
    closing-tag: -1.96
    address: [-3.36, -3.1]
    address-to-listener: [-2.87, -1.78]
    mention-clause: 1.5
    mention: 0.63
    interjection-clause: [-1.2, -2.49]
    emoticon-clause: [0, -1]
    emoticon: [-2, -2.5]
    closing-quote: 1.22
    closing-bracket: 4.06
    final-sign: -2.93
    closing-comma: -0.48
    trailing-comma: -1.3
    inner-stop: -0.83
    trailing-sign: -1.06
    opening-quote: 0.09
    opening-bracket: -1.87
    leading-comma: 0.41
    hyphen: 0.15
    opening-sign: -1.84
    dash: -0.08
    colon: 0.9
    semicolon: 1.51
    leading-dots: -1.62
    other-sign: [-3.31, -2.88]
    any-sign: [-0.44, -0.46]
    any-preposition: -0.88
    any-genitive-preposition: [-0.02, -2.69]
    any-dative-preposition: [-0.75, -2.63]
    any-accusative-preposition: -0.95
    any-instrumental-preposition: -1.25
    any-locative-preposition: -1.37
    rank-preposition: -0.71
    any-case: -1.85
    any-copula: [-1.28, -1.81]
    any-future: [-2.0, -1.84]
    any-auxiliary: [-1.79, -1.05]
    any-passive-auxiliary: [-1.69, -1.32]
    any-subordinator: -1.41
    any-coordinator: -0.75
    any-expletive: [-1.27, -1.65]
    any-fixed: -0.52
    any-adverb: [1.01, 0.87]
    any-attribute: [-0.53, -0.51]
    any-determiner: [-0.29, -0.47]
    any-numeral: [-0.99, -0.87]
    any-quantity: [-1.04, -1.62]
    any-noun-modifier: [0.78, 0.24]
    any-case-modifier: [0.63, 0.26]
    any-apposition: 0.51
    bare-apposition: 0.84
    any-label: 0.57
    any-flat: -2.27
    any-name: -2.0
    any-foreign: -2.0
    any-compound: -1.75
    any-list-item: -1.93
    any-noun-clause: [-0.4, -1.16]
    any-clause-of-noun: -0.39
    any-relative-clause: -0.5
    any-subject: [-0.37, -0.5]
    any-subject-of-noun: [-0.62, -0.02]
    any-plural-subject: [-1.08, -1.15]
    any-woman-subject: [-1.5, -1.27]
    any-impersonal-subject: [-1.5, -1.36]
    any-passive-subject: [-1.05, -1.04]
    any-clausal-subject: [-1.81, -2.64]
    any-object: [-0.51, -0.81]
    any-genitive-object: [-0.63, -1.27]
    any-quoted-object: -1.83
    any-instrumental-object: [-0.16, -1.06]
    any-indirect-object: [1.11, 0.73]
    any-agent: -2.0
    any-oblique: [1.58, 1.16]
    any-genitive-oblique: [-0.05, 0.29]
    any-complement: [-0.22, -0.97]
    any-agreeing-complement: [-0.79, -0.69]
    any-complement-clause: [-0.61, -1.62]
    any-adverbial-clause: [-0.22, -0.99]
    any-depictive: [-0.86, -1.31]
    any-orphan: [-1.27, -1.86]
    any-conjunct: 0.2
    bare-conjunct: 0.95
    any-unlike-conjunct: 0.15
    any-conjunct-of-clause: 0.17
    any-parataxis: [0.59, -0.25]
    any-discourse: [0.51, 0.42]
    any-address: [-0.22, 0.47]
    any-bare-address: [0.01, 0.08]
    any-dislocated: -2.45
    any-broken-word: -2.58
