lexicon:
  - {lemma: рофлить, like: пилить}
  - {form: нов., lemma: новый, feats: {Gender: Fem}, before: [word, name], weight: 2}
  - {name: новая дочь}
rules: [{rule: NOUN -> ADJ NOUN, head: right, relation: amod}]
