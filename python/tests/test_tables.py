"""Searching trees, pandas and spaCy."""

import csv
import pickle

import pytest
import spacy
from spacy.tokens import Doc

import hurma

UNTIDY = "\n Ёж  спит.\r\n\r\nКто-то купил 10 000 книг,\u00a0в т.ч. новых.Мальчик\u200b читает\tкнигу. \n"


def test_links_are_found_in_strings_and_in_folders(tmp_path):
    pattern, text = "[читать] >obj [1:]", "Ёж спит. Мальчик читает новую книгу вслух."
    [match] = hurma.find(pattern, text)
    assert (match.left, match.text, match.right) == ("Мальчик", "читает новую книгу", "вслух.")
    assert (match.phrases, match.captures[1][0].deprel) == ({1: "новую книгу"}, "obj")
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.conllu").write_text("".join(one.to_conllu() for one in hurma.parse(text)), "utf-8")
    (tmp_path / "z.txt").write_text(text, "utf-8")
    assert [one.file[-5:] for one in hurma.find_in_files(pattern, tmp_path)] == ["onllu", "z.txt"]
    trusting = hurma.find_in_files(pattern, tmp_path, trust_tags=True)
    assert next(trusting).lemmas == "читать книга"
    with pytest.raises(hurma.HurmaError, match="z.txt:1: there are no tags"):
        next(trusting)


def test_matches_and_tokens_go_into_a_data_frame():
    table = hurma.to_pandas(hurma.find("[] >nsubj [1:] >obj [2:]", "Мальчик читает новую книгу."))
    assert table[["1", "2:lemma", "2:phrase"]].values.tolist() == [["Мальчик", "книга", "новую книгу"]]
    tokens = hurma.to_pandas(hurma.Parser().parse_batch(["Ёж спит. Да", "Нет"]))
    assert (list(tokens["sentence"]), tokens["deprel"][0]) == ([1, 1, 1, 2, 3], "nsubj")
    assert list(hurma.to_pandas(hurma.chunk("Вижу новую книгу."))["term"]) == ["новая книга"]
    assert hurma.to_pandas([]).empty
    with pytest.raises(TypeError, match="found str"):
        hurma.to_pandas("Ёж спит.")


def test_python_reads_every_row_of_a_count_table(tmp_path):
    lemmas = ['"', "дом", '"']
    counts = {hurma.Collocation(f"а{at}", "punct", None, lemma): 1 for at, lemma in enumerate(lemmas)}
    hurma.save_counts(counts, tmp_path / "counts.tsv")
    with open(tmp_path / "counts.tsv", encoding="utf-8", newline="") as file:
        assert [row[3] for row in list(csv.reader(file, delimiter="\t"))[2:-1]] == lemmas


def test_a_doc_has_its_text_and_what_spacy_knows_of_words():
    sentences = hurma.parse(UNTIDY)
    tokens, doc = [token for one in sentences for token in one], hurma.to_spacy(sentences)
    assert doc.text == UNTIDY and len(list(doc.sents)) == len(sentences)
    assert [word.idx for word in doc if word.pos_ != "SPACE"] == [token.start for token in tokens]
    assert (doc[1].lower_, doc[1].head.text, doc[4].is_punct) == ("ёж", "спит", True)
    # Without the string, or without a sentence, the offsets still fit.
    for others in (pickle.loads(pickle.dumps(sentences)), [sentences[0], sentences[-1]]):
        text = hurma.to_spacy(others).text
        assert all(text[token.start : token.end] == token.form for one in others for token in one)
    assert hurma.to_spacy(hurma.parse("Да. Нет.")[1]).text == "Нет."
    assert hurma.to_spacy(hurma.parse("Да") + hurma.parse("Нет")).text == "Да Нет"


def described(doc):
    words = (word for word in doc if word.pos_ != "SPACE")
    return [(word.idx, word.text, word.lemma_, word.dep_, word.head.idx, str(word.morph)) for word in words]


def test_the_pipeline_component(tmp_path):
    nlp = spacy.blank("ru")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "WHO", "pattern": "Ёж"}])
    nlp.add_pipe("hurma")
    doc = nlp(UNTIDY)
    assert doc.text == UNTIDY and [entity.text for entity in doc.ents] == ["Ёж"]
    assert described(doc) == described(hurma.to_spacy(hurma.parse(UNTIDY)))
    assert len(list(doc.sents)) == len(hurma.parse(UNTIDY))
    nlp.to_disk(tmp_path)
    docs = spacy.load(tmp_path).pipe([(UNTIDY, 1), ("", 2), (" ", 3)], as_tuples=True)
    assert [(len(one), number) for one, number in docs] == [(len(doc), 1), (0, 2), (1, 3)]


def test_the_component_can_keep_the_documents_words():
    nlp = spacy.blank("ru")
    nlp.add_pipe("hurma", config={"retokenize": False, "k": {"context": 0}})
    doc = nlp(Doc(nlp.vocab, ["Ёж", "спит", ".", "\n", "Кто", "-", "то", "ест"], [1, 0, 0, 0, 0, 0, 1, 0]))
    assert [len(one) for one in doc.sents] == [4, 4] and doc[0].dep_ == "nsubj"
