import pickle
import shutil
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span

import hurma

FORMATS = Path(__file__).parents[2] / "tests" / "formats"
UNTIDY = "\n Ёж  спит.\r\n\r\nКто-то купил 10 000 книг,\u00a0в т.ч. новых.Мальчик\u200b читает\tкнигу. \n"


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


def pipeline(**config):
    nlp = spacy.blank("ru")
    nlp.add_pipe("hurma", config=config)
    return nlp


@pytest.mark.parametrize(
    "sentences",
    [["Ёж спит", "\n Кот ест"], ["\n Ёж спит \n", "\t \n Кот ест"], ["\n", "Ёж спит", "\n \t", "\n Кот ест"]],
)
def test_the_documents_own_sentences_keep_their_blank_space(sentences):
    nlp, sentences = pipeline(retokenize=False), [one.split(" ") for one in sentences]
    starts = [place == 0 for one in sentences for place in range(len(one))]
    doc = nlp(Doc(nlp.vocab, sum(sentences, []), sent_starts=starts))
    assert [[word.text for word in one] for one in doc.sents] == sentences


def test_spans_keep_their_text_when_the_words_change():
    nlp = pipeline()
    words = ["Кто", "-", "то", "купил", "10", "000", "книг.Иван", "Петров", "ушёл"]
    doc = Doc(nlp.vocab, words, [0, 0, 1, 1, 1, 1, 1, 1, 0])
    places = [(3, 4), (6, 8), (8, 9), (2, 4), (9, 9)]
    doc.spans["mine"] = [Span(doc, *place, "L", kb_id="Q1", span_id="s") for place in places]
    doc.spans["mine"].attrs["scores"] = [1, 2, 3, 4, 5]
    doc.ents = [Span(doc, 2, 4, "A"), Span(doc, 7, 8, "PER")]
    group = nlp(doc).spans["mine"]
    assert [span.text for span in group] == ["купил", "книг.Иван Петров", "ушёл", "Кто-то купил", ""]
    assert {(span.label_, span.kb_id_, span.id_) for span in group} == {("L", "Q1", "s")}
    assert len(group.attrs["scores"]) == 5
    assert [(one.text, one.label_) for one in doc.ents] == [("Кто-то купил", "A"), ("Петров", "PER")]


def test_a_saved_pipeline_needs_none_of_its_files(tmp_path):
    (own := tmp_path / "own").mkdir()
    (own / "words.tsv").write_text("form\tlemma\tupos\nзюзь\tкран\tNOUN\n", "utf-8")
    (own / "my.yaml").write_text("extends: ru\nlexicon: [words.tsv]\n", "utf-8")
    model, table = (shutil.copy(FORMATS / name, own) for name in ("context-2.model", "counts-2.tsv"))
    nlp = pipeline(grammar=str(own / "my.yaml"), model=model, lexcomb=table)
    nlp.to_disk(tmp_path / "saved")
    shutil.rmtree(own)
    for again in (
        spacy.load(tmp_path / "saved"),
        type(nlp).from_config(nlp.config).from_bytes(nlp.to_bytes()),
    ):
        assert again("Вот зюзь")[1].lemma_ == "кран"
        assert pickle.dumps(again.get_pipe("hurma").parser) == pickle.dumps(nlp.get_pipe("hurma").parser)
    overridden = spacy.load(tmp_path / "saved", config={"components.hurma.grammar": None})
    assert overridden("Вот зюзь")[1].lemma_ != "кран"
    with pytest.raises(FileNotFoundError):
        pipeline(grammar=str(own / "my.yaml"))


def test_pipelines_of_every_version_load(tmp_path):
    (grammar := tmp_path / "my.yaml").write_text("extends: ru\nk: {context: 0}\n", "utf-8")
    pipeline(grammar=str(grammar)).to_disk(tmp_path / "saved")
    # At first a pipeline held only the names of its files.
    shutil.rmtree(tmp_path / "saved" / "hurma")
    assert spacy.load(tmp_path / "saved").get_pipe("hurma").parser.k["context"] == 0
    (tmp_path / "saved" / "hurma").mkdir()
    saved = shutil.copy(FORMATS / "spacy-1.msgpack", tmp_path / "saved" / "hurma" / "files.msgpack")
    nlp = spacy.load(tmp_path / "saved", config={"components.hurma.grammar": "my.yaml"})
    assert nlp("Вот зюзь")[1].lemma_ == "кран"
    for content, cause in (
        (b"\x81\xa7version\x02", "newer hurma"),
        (Path(saved).read_bytes()[:30], "damaged"),
    ):
        with pytest.raises(hurma.HurmaError, match=cause):
            nlp.get_pipe("hurma").from_bytes(content)


def test_a_document_that_fails_goes_to_the_error_handler():
    nlp, failed, texts = pipeline(), [], ["Ёж спит.", "а" * 40_000, "Кот ест.", "б" * 40_000]
    with pytest.raises(hurma.HurmaError, match="limit"):
        list(nlp.pipe(texts))
    nlp.set_error_handler(lambda name, _, docs, error: failed.append((name, docs[0].text[0], type(error))))
    assert [doc[0].lemma_ for doc in nlp.pipe(texts)] == ["ёж", "кот"]
    nlp(texts[1])
    assert failed == [("hurma", letter, hurma.HurmaError) for letter in "аба"]


def test_noun_chunks():
    text, nlp = "Новый  дом стоит у реки.\nРешение Верховного суда вступило в силу.", pipeline()
    doc, expected = nlp(text), ["Новый  дом", "реки", "Решение Верховного суда", "силу"]
    [stored] = DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(nlp.vocab)
    for one in (doc, stored, hurma.to_spacy(hurma.parse(text))):
        assert [span.text for span in one.noun_chunks] == expected
    assert [(span.root.text, span.label_) for span in list(doc.sents)[1].noun_chunks][0] == ("Решение", "NP")
    assert list(nlp(" ").noun_chunks) == []
    with pytest.raises(ValueError, match="need trees"):
        list(nlp.make_doc(text).noun_chunks)
