import doctest
import itertools
import os
import pickle
import runpy
import shutil
import threading
from collections import Counter
from pathlib import Path

import pytest
from distributed import Client

import hurma

ROOT = Path(__file__).parents[2]
TINY = ROOT / "grammars" / "tiny.yaml"


def relations(sentence):
    return [token.deprel for token in sentence]


def test_offsets_index_the_string():
    text = "😀 Ёж спит.\r\nНовый дом стоит."
    sentences = hurma.parse(text)
    assert len(sentences) == 2
    assert all(text[token.start : token.end] == token.form for one in sentences for token in one)
    assert (sentences[1][0].lemma, sentences[1][0].rule) == ("новый", "adjective-noun")


def test_a_pickled_parser_keeps_its_grammar_and_k_without_the_file(tmp_path):
    path = Path(shutil.copy(TINY, tmp_path))
    pickled = pickle.dumps(hurma.Parser(path, k={"type": -1}, kbest=5))
    path.unlink()
    sentence = pickle.loads(pickled).parse_tokens(["Мать", "любит", "дочь"])
    assert [relations(tokens)[0] for _, tokens in sentence.trees] == ["obj", "nsubj"]
    again = pickle.loads(pickle.dumps(sentence))
    assert (again.tokens, again.to_conllu()) == (sentence.tokens, sentence.to_conllu())


def test_a_table_too_large_to_write_out_as_yaml_loads_and_pickles(tmp_path):
    # As YAML these rows would be over a grammar's limit of 32 MB. Few and long, they load quickly.
    lemma = '"' * 200
    rows = "".join(f"зюзя{number}\tx{lemma}\tNOUN\n" for number in range(85_000))
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "words.tsv").write_text(f"form\tlemma\tupos\n{rows}зюзь\tкран\tNOUN\n", "utf-8")
    (tmp_path / "in" / "base.yaml").write_text("extends: ru\nlexicon: [words.tsv]\n", "utf-8")
    (tmp_path / "in" / "my.yaml").write_text(f"extends: {tmp_path}/in/base.yaml\n", "utf-8")
    pickled = pickle.dumps(hurma.Parser(tmp_path / "in" / "my.yaml"))
    shutil.rmtree(tmp_path / "in")
    assert pickle.loads(pickled).parse("Вот зюзь.")[0][1].lemma == "кран"


def test_the_first_pickles_open():
    parser, sentence, match, chunk = pickle.loads((ROOT / "tests/formats/python-1.pickle").read_bytes())
    assert relations(parser.parse("Я видел её дом")[0])[2] == "nmod"
    assert (sentence[2].phrase, sentence.doc_id) == ("книгу", None)
    assert (match.text, match.doc_id, chunk.term, chunk.doc_id) == ("книгу", None, "книга", None)


def test_a_batch_is_streamed_in_order():
    endless = (f"Дом номер {number} стоит.".ljust(200) for number in itertools.count())
    first = list(itertools.islice(hurma.Parser().parse_batch(endless, threads=2), 3000))
    assert [one[0][2].form for one in first] == [str(number) for number in range(3000)]
    assert [len(one) for one in hurma.Parser().parse_batch(["", "Да. Нет."])] == [0, 2]


def test_a_bad_text_comes_after_those_before_it():
    batch = hurma.Parser().parse_batch(["Дом стоит.", "а" * 40_000, "Ёж спит."])
    assert next(batch)[0].text == "Дом стоит."
    with pytest.raises(hurma.HurmaError, match="limit"):
        next(batch)


def failing_source():
    yield "Дом стоит."
    raise OSError("the source failed")


@pytest.mark.parametrize(
    ("texts", "error", "cause"),
    [
        (["Дом стоит.", None], TypeError, "index 1 is None"),
        (["Дом стоит.", float("nan")], TypeError, "index 1 is nan"),
        (["Дом стоит.", "\ud800"], UnicodeEncodeError, "surrogate"),
        (failing_source(), OSError, "the source failed"),
    ],
)
def test_what_is_no_text_comes_after_the_texts_before_it(texts, error, cause):
    batch = hurma.Parser().parse_batch(texts)
    assert next(batch)[0].text == "Дом стоит."
    with pytest.raises(error, match=cause):
        next(batch)


def test_tokens_are_those_of_the_json():
    sentence = hurma.parse("Ёж спит в новом доме.")[0]
    assert [token.to_dict() for token in sentence] == sentence.to_dict()["tokens"]
    assert [token.form for token in sentence[-2:]] == ["доме", "."]
    assert repr(sentence[0]).startswith('Token(id=1, form="Ёж"')


def forms(tokens):
    return " ".join(token.form for token in tokens)


def test_a_token_knows_its_relatives():
    [parsed] = hurma.parse("Иван, Пётр и Анна купили дом, который стоял у реки.")
    for sentence in (parsed, pickle.loads(pickle.dumps(parsed))):
        ivan, peter, bought, house = (sentence[place] for place in (0, 2, 5, 6))
        assert (ivan.parent, bought.parent, forms(bought.children)) == (bought, None, "Иван дом .")
        assert [forms(one.conjuncts) for one in (ivan, peter, house)] == ["Пётр Анна", "Иван Анна", ""]
        assert (forms(peter.subtree), peter.phrase) == (", Пётр", "Пётр")
        assert house.phrase == "дом, который стоял у реки" and {*bought.subtree} == {*sentence}
    assert pickle.loads(pickle.dumps(parsed[0])).parent == parsed[5]
    with pytest.raises(hurma.HurmaError, match="without its sentence"):
        _ = hurma.Token(parsed[0].to_dict()).parent


def test_a_phrase_is_the_one_that_a_search_gives():
    for sentence in hurma.parse("Вот «новая» книга (моя), которую он, кажется, хотел прочитать вслух."):
        found = {match.start: match.phrases[1] for match in hurma.find("[1:]", sentence, parse=True)}
        assert found == {token.start: token.phrase for token in sentence}


def test_the_enhanced_graph():
    text, pattern = "Иван и Пётр купили и продали дом.", "[2:;verb;] >nsubj [1:] >obj [3:]"
    [plain], [parsed] = hurma.parse(text), hurma.Parser(enhanced=True).parse(text)
    for sentence in (parsed, pickle.loads(pickle.dumps(parsed))):
        assert {"head": 6, "deprel": "nsubj"} in sentence[2].deps and "6:nsubj" in sentence.to_conllu()
        assert [token.to_dict() for token in sentence] == sentence.to_dict()["tokens"]
    assert plain[2].deps is None
    for source in (text, plain, pickle.loads(pickle.dumps(parsed))):
        assert len(hurma.find(pattern, source, enhanced=True)) == 4 > len(hurma.find(pattern, source))


def test_analyses_and_kept_readings():
    parser = pickle.loads(pickle.dumps(hurma.Parser(analyses=5, keep_readings=True)))
    [parsed] = parser.parse("Эти типы стали есть в цехе.")
    for sentence in (parsed, pickle.loads(pickle.dumps(parsed))):
        (first, *others), record = sentence.analyses, sentence.to_dict()
        assert (first.tokens, first.differences) == (sentence.tokens, {})
        assert any(one.tokens[2].lemma == "сталь" and "сталь" in one.differences[3] for one in others)
        assert [list(one.differences) for one in others] == [
            one["differing_tokens"] for one in record["alternatives"]
        ]
        assert [token.to_dict() for token in sentence] == record["tokens"]
        assert sentence[2].readings[0]["lemma"] == "стать"
    kept = [
        len(hurma.Parser(keep_readings=least).parse("Мать любит дочь")[0][0].readings) for least in (0, 1)
    ]
    assert kept[0] > kept[1] == 1 and hurma.parse("Мать любит дочь")[0][0].readings is None
    with pytest.raises(hurma.HurmaError, match="not for both"):
        hurma.Parser(analyses=2, kbest=2)


def test_proofreading():
    text = "Всё хорошо.\nВопреки прогнозов дождь кончился."
    [finding], parsed = hurma.proofread(text), hurma.parse(text)
    assert (text[finding.start : finding.end], finding.suggestions[0]) == ("прогнозов", "прогнозам")
    assert str(finding).startswith(f"<text>:2:9: {finding.message}")
    assert hurma.proofread(parsed) == hurma.proofread(pickle.loads(pickle.dumps(parsed))) == [finding]
    table = hurma.to_pandas(hurma.proofread([("Да.", "a"), (None, "b"), (text, "c")], skip_empty=True))
    assert table[["doc_id", "form"]].values.tolist() == [["c", "прогнозов"]]
    literal = hurma.Parser(as_written=True)
    assert (parsed[1][1].correct_form, literal.parse(text)[1][1].correct_form) == ("прогнозам", None)
    for call in (lambda: literal.proofread(text), lambda: hurma.proofread(literal.parse(text))):
        with pytest.raises(hurma.HurmaError, match="no slip can be found"):
            call()


def test_a_token_has_its_fault_and_a_confidence_unless_that_is_off():
    [sentence] = hurma.Parser(confidence=False, exact=True).parse("Девочка пришёл домой.")
    assert [token.to_dict() for token in pickle.loads(pickle.dumps(sentence))] == sentence.to_dict()["tokens"]
    assert any(token.fault and token.fault["reason"] for token in sentence)
    assert sentence[0].confidence is None and hurma.parse("Ёж спит.")[0][0].confidence > 0.5


def test_the_lexicon_serves_every_call(tmp_path):
    words = (
        "[{form: кр., lemma: кран, upos: NOUN}, {lemma: зюзить, like: пилить}, {lemma: зюзьнул, upos: NOUN}]"
    )
    (grammar := tmp_path / "my.yaml").write_text(f"extends: ru\nlexicon: {words}\n", "utf-8")
    (path := tmp_path / "text.txt").write_text(text := "Он зюзит про кр. Петрова.", "utf-8")
    parser = pickle.loads(pickle.dumps(hurma.Parser(grammar)))
    for [sentence] in (parser.parse(text), *parser.parse_batch([text]), parser.parse_file(path)):
        assert [sentence[1].lemma, sentence[3].lemma] == ["зюзить", "кран"]
    assert "кран" in parser.explain(text).text
    for pattern in ("[кран][]", "[кран] < []"):
        found = (
            hurma.find(pattern, text, parser=parser),
            list(hurma.find_in_files(pattern, path, parser=parser)),
        )
        assert [len(hurma.find(pattern, text)), *map(len, found)] == [0, 1, 1]
    assert [chunk.head for chunk in hurma.chunk("Вот новый зюзьнул.", parser=parser)] == ["зюзьнул"]


def test_a_chunk_model_is_read_again_when_it_changes(tmp_path):
    path, text = tmp_path / "my.crf", "Кошки и собаки спят."
    found = []
    for time, name in enumerate(["np-base.crf", "np-recursive.crf"]):
        shutil.copy(ROOT / "models" / name, path)
        os.utime(path, (time, time))
        found.append([chunk.text for chunk in hurma.chunk(text, crf=path)])
    assert found == [["Кошки", "собаки"], ["Кошки и собаки"]]


def test_parsing_releases_the_gil(tmp_path):
    # The parser waits inside the native call for a pipe that only this thread can fill.
    os.mkfifo(pipe := tmp_path / "pipe")
    found = []
    thread = threading.Thread(target=lambda: found.extend(hurma.Parser().parse_file(pipe)))
    thread.start()
    with open(pipe, "wb", buffering=0) as writer:
        writer.write("Дом ".encode())
        thread.join(0.2)
        writer.write("стоит.".encode())
    thread.join()
    assert [one.text for one in found] == ["Дом стоит."]


def test_errors_and_warnings(tmp_path, caplog):
    (bad := tmp_path / "bad.yaml").write_text(TINY.read_text("utf-8").replace("Nom", "Nomn"), "utf-8")
    with pytest.raises(hurma.HurmaError, match="bad.yaml:25"):
        hurma.Parser(bad)
    with pytest.raises(hurma.HurmaError, match="did you mean `context`"):
        hurma.Parser(k={"contxt": 0})
    with pytest.raises(FileNotFoundError):
        list(hurma.Parser().parse_file(tmp_path / "missing.txt"))
    assert len(hurma.parse("три " * 400)[0]) == 400
    assert "in pieces" in caplog.text


def test_a_tree_draws_itself_and_text_stays_text():
    svg = hurma.Parser().parse_tokens(["<b>", "дом"])._repr_svg_()
    assert svg.startswith("<svg") and "&lt;b&gt;" in svg
    assert "\\%" in pickle.loads(pickle.dumps(hurma.parse("Скидка 5%")[0])).to_tikz()


def test_evaluate():
    scores = hurma.evaluate(ROOT / "testset" / "noun-groups.conllu")
    assert scores["las"] > 90 > hurma.Parser(TINY).evaluate(ROOT / "testset" / "noun-groups.conllu")["las"]


def test_spacy():
    doc = hurma.to_spacy(hurma.parse("Ёж спит. Мальчик читает книгу."))
    assert [one.text for one in doc.sents] == ["Ёж спит.", "Мальчик читает книгу."]
    book = doc[5]
    assert (book.lemma_, book.dep_, book.head.text, book.morph.get("Case")) == (
        "книга",
        "obj",
        "читает",
        ["Acc"],
    )


def test_the_dask_job_gives_the_table_of_one_run(tmp_path):
    shards = [str(path) for path in sorted((ROOT / "testset").glob("*.conllu"))[:4]]
    parser, job = hurma.Parser(), runpy.run_path(str(ROOT / "python/examples/dask_collocations.py"))
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        job["build_table"](client, parser, shards, str(tmp_path / "merged.tsv"))
    pairs = (pair for shard in shards for one in parser.parse_file(shard) for pair in one.collocations())
    hurma.save_counts(Counter(pairs), tmp_path / "whole.tsv")
    merged = (tmp_path / "merged.tsv").read_text("utf-8")
    assert merged == (tmp_path / "whole.tsv").read_text("utf-8") and "любить\tnsubj\t_\tмать" in merged
    assert relations(hurma.Parser(lexcomb=tmp_path / "merged.tsv").parse("Ёж спит")[0]) == ["nsubj", "root"]


def test_the_manual_prints_what_it_shows():
    results = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert results.attempted > 5 and results.failed == 0
