# The Russian grammar of hurma. docs/grammar.md describes the format, and docs/russian.md the analysis.
#
# Trees follow Universal Dependencies: content words are heads, and prepositions, conjunctions,
# copulas and punctuation hang on them. A head takes its left dependents first, nearest first, and
# then its right ones. Of the rules for one relation, the first that fits is the one that applies,
# so the order of the parts matters: special cases, general ones, gaps, faults.
version: 2

include:
  - ru/terms.yaml           # categories, layers, marks and the conditions that all parts share
  - ru/documents.yaml       # list markers, references and the like
  - ru/words.yaml           # readings become constituents; what a sentence may be
  - ru/government.yaml      # which words take which case
  - ru/fixed.yaml           # в течение, потому что, до сих пор
  - ru/numerals.yaml        # пять столов, 9 мая 1945 года
  - ru/names.yaml           # Антон Чехов, писатель Чехов
  - ru/nouns.yaml           # новый дом, крыша дома, дом у реки
  - ru/prepositions.yaml    # в доме
  - ru/subjects.yaml        # мальчик читает
  - ru/objects.yaml         # читает книгу, помог брату, живёт в городе
  - ru/adverbs.yaml         # не знаю, очень большой
  - ru/copulas.yaml         # был врачом, она права
  - ru/comparison.yaml      # выше дома, как птица
  - ru/participles.yaml     # построенный отцом дом, прочитав письмо
  - ru/clauses.yaml         # сказал, что придёт; дом, который построил Джек
  - ru/coordination.yaml    # брат и сестра; а сестра — молоко
  - ru/parentheticals.yaml  # конечно, придёт; «Иди», — сказал отец
  - ru/punctuation.yaml
  - ru/crossing.yaml        # книгу он хотел прочитать
  - ru/unpunctuated.yaml    # text with no commas: купи молоко хлеб сыр
  - ru/gaps.yaml            # what the rules above lack: cheap, and keeps agreement and case
  - ru/faults.yaml          # what breaks the rules above: dear
  - ru/weights.yaml         # every fitted number
