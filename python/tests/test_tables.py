"""Searching trees, texts with ids, and pandas."""

import csv
import pickle

import pandas
import pytest

import hurma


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


REVIEWS = pandas.Series(
    ["Ёж спит. Курьер разбил новую чашку.", None, " ", "Кот ловит мышь."], [10, 20, 30, "x"]
)
OBJECTS = "[] >obj [1:]"


@pytest.mark.parametrize(
    ("texts", "ids"),
    [
        (REVIEWS, [10, "x"]),
        (REVIEWS.astype("string"), [10, "x"]),
        (list(zip(REVIEWS, REVIEWS.index, strict=True)), [10, "x"]),
        (list(REVIEWS), [0, 3]),
    ],
)
def test_results_join_back_to_their_rows(texts, ids):
    for results in (
        hurma.Parser().parse_batch(texts, skip_empty=True),
        hurma.find(OBJECTS, texts, skip_empty=True),
        hurma.chunk(texts, skip_empty=True),
        hurma.chunk(texts, skip_empty=True, from_parse=True),
    ):
        assert list(hurma.to_pandas(pickle.loads(pickle.dumps(list(results))))["doc_id"].unique()) == ids


def test_an_id_names_its_document_in_conllu():
    [[first, second]] = hurma.Parser().parse_batch([("Да. Нет.", 17)])
    assert first.to_conllu().startswith("# newdoc id = 17\n") and "newdoc" not in second.to_conllu()
    again = hurma.parse(first.to_conllu() + second.to_conllu(), input="conllu")
    assert [one.doc_id for one in (first, second, *again)] == [17, 17, "17", "17"]


def test_tables_and_documents_are_read_as_the_command_reads_them(tmp_path):
    rows = "key;title;body\nr1;Ёж ест жука;Кот ловит мышь.\nr2;Пусто;\nr3;Ёж пьёт воду;Курьер разбил чашку.\n"
    (path := tmp_path / "reviews.csv").write_text(rows, "cp1251")
    sentences = hurma.Parser().parse_file(path, column="body", id_column="key")
    assert [(one.doc_id, one[0].form) for one in sentences] == [("r1", "Кот"), ("r3", "Курьер")]
    found = hurma.to_pandas(hurma.find_in_files(OBJECTS, path, column="title", id_column="key"))
    assert found[["doc_id", "1"]].values.tolist() == [["r1", "жука"], ["r3", "воду"]]
    with pytest.raises(hurma.HurmaError, match="body"):
        next(hurma.Parser().parse_file(path, column="bodi"))
    sentences = hurma.parse("<h1>Ёж</h1><p>Кот <b>ловит</b> мышь.</p><p>Он спит.</p>", input="html")
    assert hurma.to_spacy(sentences).text == "Ёж Кот ловит мышь. Он спит."


def test_a_bad_row_is_named():
    with pytest.raises(TypeError, match="the id 20 is .*skip_empty"):
        hurma.find(OBJECTS, REVIEWS)
    with pytest.raises(TypeError, match="index 1 is 5, not a string$"):
        hurma.chunk(["Да.", 5], skip_empty=True)
    with pytest.raises(hurma.HurmaError, match="the id 'long'.*limit"):
        list(hurma.Parser().parse_batch([("Да.", "short"), ("а" * 40_000, "long")]))
    with pytest.raises(TypeError, match="name its column"):
        hurma.find(OBJECTS, REVIEWS.to_frame())


def test_parsed_sentences_give_what_their_texts_give():
    parsed = list(hurma.Parser().parse_batch(REVIEWS, skip_empty=True))
    column = REVIEWS.dropna().map(hurma.parse)
    for sentences in (parsed, sum(parsed, []), column, pickle.loads(pickle.dumps(parsed))):
        for pattern in (OBJECTS, "[;adj;][1:чашка]"):
            found, expected = hurma.find(pattern, sentences), hurma.find(pattern, REVIEWS, skip_empty=True)
            assert [(one.doc_id, one.start, one.end, one.captures[1][0].start) for one in found] == [
                (one.doc_id, one.start, one.end, one.captures[1][0].start) for one in expected
            ]
            assert found
        for from_parse in (False, True):
            expected = hurma.to_pandas(hurma.chunk(REVIEWS, skip_empty=True, from_parse=from_parse))
            assert hurma.to_pandas(hurma.chunk(sentences, from_parse=from_parse)).equals(expected)
    assert hurma.find(OBJECTS, parsed[0]) == hurma.find(OBJECTS, REVIEWS[10])


def test_parsed_sentences_are_not_parsed_again():
    pinned = hurma.parse_pinned("Мать любит дочь", [hurma.Pin(1, head=2, deprel="obj")])
    assert [match.phrases[1] for match in hurma.find(OBJECTS, pinned)] == ["Мать"]
    apart = hurma.parse_pinned("Вижу новую книгу", [hurma.Pin(2, head=1, deprel="xcomp")])
    assert [one.text for one in hurma.chunk(apart)] == ["книгу"]
    assert [one.text for one in hurma.chunk(apart, from_parse=False)] == ["новую книгу"]
