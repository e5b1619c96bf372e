# The subject of a verb, on either side of it.
#
# A subject is nominative and agrees with its verb in number, person and gender. A feature that one of them lacks
# does not block: a past verb has no person, and a present or plural one no gender. The rules after the general
# ones name each case in which good Russian agrees by sense. Subjects of other predicates are in copulas.yaml.

lists:
  # With a genitive they may take a plural verb: большинство студентов пришли
  collective: [большинство, меньшинство, множество, ряд, часть, половина, треть, четверть, пара, десяток, сотня,
    тысяча, миллион, миллиард]
  # Masculine nouns that take a feminine verb when they name a woman
  professions: [автор, адвокат, агент, архитектор, врач, глава, губернатор, депутат, директор, доктор, журналист,
    инженер, канцлер, коллега, корреспондент, лидер, менеджер, министр, мэр, педагог, политик, посол, председатель,
    представитель, президент, премьер, премьер-министр, пресс-секретарь, продюсер, прокурор, профессор, психолог,
    редактор, режиссер, руководитель, секретарь, сенатор, сирота, специалист, спикер, судья, тренер, эксперт, юрист]

conditions:
  # A noun that can be a subject.
  nominative: {is: argument, Case: [Nom, none]}
  # A singular that stands for several.
  several: {Number: [Sing, none], any: [{has: conjoined}, {lemma: $collective}, {lemma: кто}]}
  # A masculine word that may name a woman.
  woman: {Number: Sing, Gender: Masc, Animacy: Anim, any: [{has: named}, {lemma: $professions}, {POS: PROPN,
    not: NameType=Giv}, {Source: Guess}, {form: [саша, женя, валя, шура]}]}
  # The form of a verb that has nothing to agree with.
  impersonal: {Number: [Sing, none], Gender: [Neut, none], Person: [3, none]}
  # A finite verb that can take a noun as its `nsubj`.
  active: {VerbForm: Fin, not: [Voice=Pass, Mood=Imp]}

rules:
  - name: passive-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj:pass
    governor: {is: passive, VerbForm: [Fin, Part]}
    dependent: nominative
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    example: дом построен
  - name: passive-conjoined-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj:pass
    governor: {is: passive, Number: Plur}
    dependent: {is: [nominative, several]}
    once: subject
    pass: wh
    layer: clause
    example: дом и сарай построены
  - name: passive-counted-subject
    rule: VP -> NP|NumP VP
    head: right
    order: either
    relation: nsubj:pass
    governor: {is: [passive, impersonal], VerbForm: [Fin, Part]}
    dependent: {is: tight, Case: [Nom, none], any: [{has: quantity}, {POS: NUM, Number: none}]}
    once: subject
    pass: wh
    layer: clause
    example: построено пять домов
  - name: pronoun-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {VerbForm: Fin, not: Voice=Pass, any: [{not: Mood=Imp}, {Person: 2}]}
    dependent: {is: argument, PronType: Prs, Case: Nom}
    agree: [Number, Person, Gender]
    once: subject
    layer: clause
    example: она пришла
  # Conjuncts before their verb seldom leave it in the singular.
  - name: first-conjunct-subject
    rule: VP -> NP VP
    head: right
    relation: nsubj
    governor: {is: active, Number: Sing}
    dependent: {is: nominative, has: conjoined}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    example: шум и гам стоял
  - name: animate-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: active
    dependent: {is: nominative, Animacy: Anim, not: PronType=Prs}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    example: мальчик читает
  - name: subject-intransitive
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {is: active, not: Valency=Tran}
    dependent: {is: nominative, not: PronType=Prs}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    example: поезд пришёл
  - name: subject-after-object
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {is: active, has: object}
    dependent: {is: nominative, not: PronType=Prs}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    example: выпускает станки завод
  - name: subject-verb
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: active
    dependent: {is: nominative, not: PronType=Prs}
    agree: [Number, Person, Gender]
    once: subject
    pass: wh
    layer: clause
    example: завод выпускает станки
  - name: elliptic-subject
    rule: VP -> AP|NumP VP
    head: right
    order: either
    relation: nsubj
    governor: active
    dependent: {is: [tight, standalone], Case: Nom}
    agree: [Number, Gender]
    once: subject
    pass: wh
    layer: clause
    example: один из нас остался

  # ---- Agreement by sense
  - name: conjoined-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {is: active, Number: Plur}
    dependent: {is: [nominative, several]}
    once: subject
    pass: wh
    layer: clause
    example: брат и сестра пришли
  - name: counted-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {is: [active, impersonal]}
    dependent: {is: nominative, has: quantity}
    once: subject
    pass: wh
    layer: clause
    example: пришло пять человек
  - name: woman-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {is: active, Gender: Fem}
    dependent: {is: [nominative, woman]}
    once: subject
    layer: clause
    example: врач пришла
  # Relative что leaves agreement to its noun, which что-clause checks.
  - name: что-subject
    rule: VP -> NP VP
    head: right
    relation: nsubj
    governor: active
    dependent: {has: word, form: что, Case: Nom}
    once: subject
    mark: antecedent
    pass: wh
    layer: clause
    example: дома, что стоят у реки
  - name: genitive-subject
    rule: VP -> NP VP
    head: right
    order: either
    relation: nsubj
    governor: {is: impersonal, any: [{lemma: [нет, нету, хватать, хватить]}, {has: negated, any: [{Voice: Pass},
      {lemma: [быть, бывать, стать, существовать, остаться, оставаться, оказаться, найтись, иметься, произойти,
      случиться, возникнуть, поступать, требоваться, надо]}]}]}
    dependent: {is: argument, Case: Gen}
    once: subject
    pass: wh
    layer: clause
    example: нет времени

  # ---- Infinitives as subjects, and words that agree with the subject from afar
  - name: infinitive-subject
    rule: VP|AP|AdvP -> VP|AP|AdvP VP
    head: left
    order: either
    relation: csubj
    governor: {any: [{lemma: $impersonal, is: impersonal}, {Variant: Short, Gender: Neut}, {POS: ADV,
      Use: Predicative}, {Degree: Cmp}]}
    dependent: {is: tight, VerbForm: Inf}
    once: subject
    mark: clause
    pass: wh
    layer: clause
    example: нужно работать
  - name: verb-depictive
    rule: VP -> VP AP
    head: left
    order: either
    relation: acl
    dependent: {is: tight, lemma: [сам, один, весь], Case: Nom}
    agree: [Number, Gender]
    layer: clause
    example: пришёл сам
  - name: floating-determiner
    rule: VP -> AP VP
    head: right
    order: either
    relation: obl
    dependent: {is: tight, lemma: [сам, один, весь], Case: Nom}
    agree: [Number, Gender]
    layer: clause
    example: сам пришёл
