from pathlib import Path

import pytest

import hurma

TESTSET = Path(__file__).parents[2] / "testset"


@pytest.fixture
def gold(tmp_path):
    trees = "".join((TESTSET / name).read_text("utf-8") for name in ("arguments.conllu", "negation.conllu"))
    (tmp_path / "gold.conllu").write_text(trees.replace("\tobj\t", "\tdobj\t"), "utf-8")
    return tmp_path / "gold.conllu"


def test_a_learned_grammar_parses_and_can_be_learned_on(gold, tmp_path):
    report = hurma.learn(gold, output=tmp_path / "my.yaml", max_rules=1)
    assert [rule["name"] for rule in report.data["rules"]] == ["obj-as-dobj"]
    assert report.data["held_out"]["las_after"] > report.data["held_out"]["las_before"]
    gold.write_text(gold.read_text("utf-8").replace("\tnsubj\t", "\tsubj\t"), "utf-8")
    hurma.learn(gold, output=tmp_path / "my.yaml", parser=hurma.Parser(tmp_path / "my.yaml"), dev=gold)
    sentence = hurma.Parser(tmp_path / "my.yaml").parse("Кот ловит мышь")[0]
    assert [token.deprel for token in sentence] == ["subj", "root", "dobj"]


def test_a_trained_model_keeps_what_it_knew(gold, tmp_path):
    (tmp_path / "my.model").touch(0o600)
    report = hurma.train(gold, output=tmp_path / "my.model")
    assert (tmp_path / "my.model").stat().st_mode & 0o777 == 0o600
    assert report.data["after"] >= report.data["before"]
    assert "LAS" in report.text
    assert sorted(path.name for path in tmp_path.iterdir()) == ["gold.conllu", "my.model"]
    assert hurma.Parser(model=tmp_path / "my.model").evaluate(TESTSET / "relative.conllu")["las"] > 85


def test_training_does_not_start_if_its_folder_is_missing(tmp_path):
    with pytest.raises(FileNotFoundError, match="nowhere"):
        hurma.train(tmp_path / "no.conllu", output=tmp_path / "nowhere" / "my.model")


def test_the_rest_is_parsed_around_a_pin():
    for sentence in ("Мать любит дочь", ["Мать", "любит", "дочь"]):
        parsed = hurma.parse_pinned(sentence, [hurma.Pin(1, head=2, deprel="obj")])
        assert [token.deprel for token in parsed] == ["obj", "root", "nsubj"]
    with pytest.raises(hurma.HurmaError, match="cycle"):
        hurma.parse_pinned("новый дом", [hurma.Pin(1, head=2), hurma.Pin(2, head=1)])
