# Parentheticals, direct speech, address and interjections.
#
# What stands beside a clause without being a member of it is `parataxis`: a parenthetic word, the author's words
# after speech, a bracket, a clause after a colon or a dash. Each needs its sign. So does a `vocative`, which
# would otherwise take any nominative that fails to agree with its verb.

lists:
  parenthetic: [безусловно, вероятно, видимо, во-вторых, во-первых, возможно, впрочем, да, естественно, значит, итак,
    кажется, конечно, кстати, наверно, наверное, наконец, наоборот, например, несомненно, нет, однако, очевидно,
    по-моему, пожалуй, пожалуйста, правда, разумеется, так, в-третьих, вообще, действительно, казалось, может,
    напротив, оказывается, по-видимому, похоже, собственно, соответственно, следовательно, словом, главное, верно,
    видно, бывало, говорят, скажем, допустим, ладно]
  # Nouns that make a parenthetical with a preposition: по словам врача, с другой стороны
  sources: [слово, мнение, данные, сведение, выражение, версия, сообщение, правило, информация, оценка, счастие,
    счастье, несчастье, то, частность, сторона, очередь, пример, суть, взгляд, идея, слух, сомнение, видимость,
    сожаление, удивление, изумление, прискорбие, огорчение, досада, стыд]
  # What a person may be addressed with: с праздником, Ира
  greetings: [спасибо, привет, утро, день, вечер, ночь, праздник, год, рождение, удача, здоровье]

conditions:
  # A word or a fixed expression that can be a parenthetical.
  parenthetic: {any: [{form: $parenthetic}, {Use: Parenthetic}, {has: fixed, not: Case=Nom}], not: [conjunction,
    subordinator, clause, subject]}

rules:
  - name: parenthetic-word-clause
    rule: Phrase -> Content Phrase
    head: right
    order: either
    relation: parataxis
    governor: predicate
    dependent: {is: [whole, parenthetic], any: [{has: trailing}, {has: comma}]}
    layer: clause
    example: конечно, придёт
  - name: parenthetic-word
    rule: Phrase -> Content Phrase
    head: right
    order: either
    relation: parataxis
    governor: {any: [able, {not: POS=PRON}]}
    dependent: {is: [whole, parenthetic], any: [{has: trailing}, {has: comma}]}
    layer: clause
    example: конечно, завтра
  # These words are parenthetic even where the writer has left the commas out.
  - name: bare-parenthetic-word
    rule: Phrase -> Content Phrase
    head: right
    relation: parataxis
    dependent: {is: tight, form: [конечно, видимо, наверно, наверное, например, кстати, впрочем, возможно, по-моему,
      пожалуйста, значит, разумеется, кажется, может]}
    layer: clause
    example: конечно придёт
  - name: parenthetic-source
    rule: Phrase -> PP Phrase
    head: right
    order: either
    relation: parataxis
    dependent: {is: whole, any: [{has: trailing}, {has: comma}], lemma: $sources,
      not: [clause, conjunction, subordinator]}
    layer: clause
    example: по словам врача, он здоров
  - name: parenthetic-verb
    rule: Phrase -> VP|AP Phrase
    head: right
    relation: parataxis
    governor: able
    dependent: {is: [fronted, free], any: [{has: subordinator}, {has: wh}, {Person: [1, 2]}], lemma: [$speech,
      известный, ясный, оказаться, выясниться, сообщаться, отмечаться, ожидаться]}
    layer: clause
    example: как известно, он здоров
  # Where speech goes on after the author's words, what came before them is a part of it.
  - name: parenthetic-phrase
    rule: Phrase -> VP Phrase
    head: right
    relation: parataxis
    governor: able
    dependent: {is: [whole, finite, free], has: trailing, not: [colon, bracket, conjunction], any: [{not: dash},
      {has: subject}]}
    layer: clause
    example: ["как сообщают, он здоров", "— Завтра, — сказал капитан, — мы выходим"]
  - name: parenthetic-group
    rule: Phrase -> PP|NP Phrase
    head: right
    relation: parataxis
    governor: {is: able, any: [{Case: none}, {has: clause}]}
    dependent: {is: fronted, not: [clause, subordinator], any: [{has: preposition}, {Case: Ins}, {has: comparison}]}
    layer: clause
    example: таким образом, всё ясно
  - name: brackets
    rule: Content -> Content Content
    head: left
    relation: parataxis
    dependent: {is: whole, has: bracket}
    example: пришёл (и ушёл)
  - name: author-after-speech
    rule: Content -> Content VP
    head: left
    relation: parataxis
    dependent: {is: [whole, finite], lemma: $speech, any: [{has: dash}, {has: comma, not: object}],
      not: [subordinator, conjunction, wh]}
    layer: link
    example: «Иди», — сказал отец
  - name: clauses-juxtaposed
    rule: Content -> Content Phrase
    head: left
    relation: parataxis
    governor: {any: [predicate, {Case: [Nom, none]}]}
    dependent: {is: [whole, predicate, free], any: [{has: comma}, {has: semicolon}], not: [conjunction, subordinator,
      bracket, dash]}
    layer: link
    example: поздно, все спят
  - name: clause-after-stop
    rule: Content -> Content Phrase
    head: left
    relation: parataxis
    governor: {has: stop}
    dependent: {is: [tight, predicate, free]}
    example: устал… надо спать
  - name: clause-after-colon
    rule: Content -> Content Content
    head: left
    relation: parataxis
    dependent: {is: whole, has: colon}
    layer: clause
    example: "отец сказал: «Иди»"
  - name: predicate-after-dash
    rule: Content -> Content Phrase
    head: left
    relation: parataxis
    dependent: {is: [whole, predicate], has: dash}
    layer: link
    example: стемнело — пора домой
  - name: clause-after-dash
    rule: Content -> Content Content
    head: left
    relation: parataxis
    dependent: {is: whole, has: dash}
    layer: link
    example: стемнело — домой
  - name: phrase-after-comma
    rule: Phrase -> Phrase Content
    head: left
    relation: parataxis
    governor: predicate
    dependent: {is: [isolated, free], Case: [Nom, none], not: VerbForm=Part}
    layer: link
    example: все пришли, спасибо
  # Hashtags and links close a post.
  - name: closing-tag
    rule: Content -> Content NP
    head: left
    relation: parataxis
    dependent: {is: whole, POS: X}
    example: "пришёл #отпуск"
  - name: address
    rule: Content -> NP|AP Content
    head: right
    order: either
    relation: vocative
    dependent: {is: [whole, free], Case: [Nom, Voc], any: [{has: trailing}, {has: comma}], not: [clause, conjunction,
      Animacy=Inan, POS=PRON, POS=DET]}
    layer: clause
    example: Маша, иди
  - name: address-to-listener
    rule: VP -> NP VP
    head: right
    order: either
    relation: vocative
    governor: {Person: 2}
    dependent: {is: [whole, free], POS: NOUN, Case: Nom, any: [{has: trailing}, {has: comma}], not: [clause,
      conjunction]}
    layer: clause
    example: ветер, утихни
  - name: mention-clause
    rule: Phrase -> NP Phrase
    head: right
    relation: vocative
    governor: predicate
    dependent: {has: word, POS: [PROPN, X], Script: Other, Place: First}
    example: "@masha приходи"
  - name: mention
    rule: Content -> NP Content
    head: right
    relation: vocative
    dependent: {has: word, POS: [PROPN, X], Script: Other, Place: First}
    example: "@masha привет"
  - name: interjection-clause
    rule: Content -> Interjection|Particle Content
    head: right
    order: either
    relation: discourse
    governor: {any: [able, {not: POS=PRON}]}
    dependent: {is: whole, any: [{POS: INTJ}, {lemma: [ну, мол, да, вот, де]}]}
    layer: clause
    example: ах, устал
  - name: emoticon-clause
    rule: Phrase -> Phrase Symbol
    head: left
    order: either
    relation: discourse
    governor: predicate
    dependent: loose
    example: пришёл 😀
  - name: emoticon
    rule: Phrase|Particle|Interjection -> Phrase|Particle|Interjection Symbol
    head: left
    order: either
    relation: discourse
    dependent: loose
    example: спасибо 😀
