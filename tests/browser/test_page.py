"""The workbench page in headless Chromium. HURMA names the binary."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).parents[2]
HURMA = os.environ.get("HURMA", str(ROOT / "target/release/hurma"))
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
LONG = (
    "Когда наступила весна и снег на полях почти растаял, жители маленькой деревни, которая стояла на "
    "высоком берегу реки, начали чинить старые лодки, потому что каждый год вода поднималась до самых "
    "огородов и отрезала их от ближайшего города на несколько недель."
)

expect.set_options(timeout=15_000)


@pytest.fixture
def grammar(tmp_path):
    return Path(shutil.copy(ROOT / "grammars/tiny.yaml", tmp_path))


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def serve(browser):
    """Starts a server with these arguments, and opens its page on this device."""
    servers, pages, faults = [], [], []

    def start(*arguments, **device):
        command = [HURMA, "serve", "--port", "0", *arguments]
        servers.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        address, page = servers[-1].stdout.readline().split()[-1], browser.new_page(**device)
        pages.append(page)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
        page.goto(address)
        expect(page.locator("#k-type")).to_be_visible()
        return page

    yield start
    for page in pages:
        page.close()
    for server in servers:
        server.kill()
        server.communicate()
    assert faults == []


@pytest.fixture
def page(serve, grammar):
    return serve("--grammar", grammar, "--gold", ROOT / "testset/arguments.conllu")


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "my.yaml").write_text("extends: ru\n", "utf-8")
    return tmp_path / "my.yaml"


def show(page, text):
    page.fill("#sentence", text)
    expect(page.locator("#tree .word").first).to_have_text(text.split()[0])


def link_of(page, form):
    return page.locator("#tree .link").filter(has=page.get_by_text(form, exact=True))


def relation(page, form):
    return link_of(page, form).locator("text").first


def word(page, form):
    return link_of(page, form).locator(".handle")


def middle(locator):
    box = locator.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def first_link(page):
    return page.locator("#tree .link").first


def test_a_slider_changes_the_tree(page):
    page.fill("#sentence", "Мать любит дочь")
    expect(first_link(page)).to_contain_text("nsubj")
    first_link(page).locator("text").first.click()
    expect(page.locator("#link")).to_contain_text("subject-verb")
    page.locator("#analyses button").nth(1).click()
    expect(first_link(page)).to_contain_text("obj")
    # By the dictionary `цель` is likelier an object and `мать` a subject, and only word order says otherwise.
    page.fill("#sentence", "Цель видит мать")
    expect(first_link(page)).to_contain_text("nsubjЦель")
    page.locator("#k-type").fill("0")
    expect(first_link(page)).to_contain_text("objЦель")


def test_a_slider_rescores_the_gold_file_and_has_a_curve(serve):
    gold = ROOT / "testset/arguments.conllu"
    page = serve("--gold", gold)
    expect(page.locator("#curve-distance .dot")).to_have_count(9)
    # A default as small as this one has the middle of its slider.
    expect(page.locator("#k-lexical")).to_have_value("0.5")
    page.fill("#value-distance", "30")
    expect(page.locator("#summary")).to_contain_text("The sliders fixed")
    expect(page.locator("#change .broken").first).to_be_visible()
    scores = json.loads(subprocess.check_output([HURMA, "eval", "--json", "--k", "distance=30", gold]))
    expect(page.locator("#scores")).to_contain_text(f"LAS {scores['las']:.2f}")
    page.click("#reset")
    expect(page.locator("#change .broken")).to_have_count(0)


def test_the_analyses_lead_and_the_one_that_is_shown_is_saved(serve, tmp_path):
    saved = tmp_path / "corrected.conllu"
    page = serve("--corrections", saved)
    show(page, "Он видел их семью своими глазами.")
    expect(page.locator("#analyses mark", has_text="семью")).to_be_visible()
    page.locator("#analyses button", has_text="семью is семь,").first.click()
    expect(link_of(page, "семью")).to_contain_text("семь NUM Ins")
    expect(link_of(page, "семью").locator(".word")).to_have_attribute("font-weight", "bold")
    expect(link_of(page, "Он").locator(".word")).not_to_have_attribute("font-weight", "bold")
    page.select_option("#layout", "column")
    expect(page.locator("#tree .column")).to_contain_text("семь NUM Ins")
    page.click("#save")
    expect(page.locator("#status")).to_contain_text("1 sentence")
    assert "\tсемью\tсемь\tNUM\t" in saved.read_text("utf-8")


def test_markup_stays_text(page):
    page.fill("#sentence", "<script>document.title='x'</script> <img src=x onerror=alert(1)>")
    page.click("#chart-box summary")
    expect(page.locator("#chart")).to_contain_text("<script>")
    expect(page.locator("#tree")).to_contain_text("script")
    assert page.title() == "hurma workbench"
    assert page.locator("body script, body img").count() == 0


def test_an_edit_shows_what_it_broke_and_a_mistake_is_shown_in_place(page, grammar):
    source = grammar.read_text("utf-8")
    expect(page.locator("#scores")).to_contain_text("LAS")
    grammar.write_text(source.replace("relation: obj", "relation: obl"), "utf-8")
    expect(page.locator("#change .broken").first).to_be_visible()
    grammar.write_text(source.replace("Case: Nom", "Case: Nomn"), "utf-8")
    expect(page.locator("#grammar-error")).to_contain_text("did you mean `Nom`?")
    page.fill("#sentence", "Читает книгу")
    expect(page.locator("#tree")).to_contain_text("obl")


def test_a_corrected_relation_becomes_a_rule_that_mends_another_sentence(serve, mine, tmp_path):
    gold, parsed = (
        tmp_path / "gold.conllu",
        subprocess.check_output([HURMA, "parse"], input="Её брат спит.".encode()),
    )
    gold.write_bytes(parsed.replace(b"\tdet\t", b"\tnmod\t"))
    page = serve("--grammar", mine, "--gold", gold)
    show(page, "Мы нашли её дом.")
    word(page, "её").click()
    page.select_option("#pick-relation", "nmod")
    expect(relation(page, "её")).to_have_text("nmod")
    expect(page.locator("#why")).to_contain_text("её nmod")
    expect(page.locator(".offer").first).to_contain_text("gold: fixes 1, breaks 0")
    page.locator(".accept").first.click()
    expect(page.locator("#offers")).to_contain_text("without the pin")
    show(page, "Сосед читает её письмо.")
    expect(relation(page, "её")).to_have_text("nmod")
    assert "relation: nmod" in mine.read_text("utf-8")
    page.click("#undo")
    expect(relation(page, "её")).to_have_text("det")
    assert mine.read_text("utf-8") == "extends: ru\n"


def test_a_dragged_word_becomes_a_rule_and_a_saved_tree(serve, mine, tmp_path):
    saved = tmp_path / "corrected.conllu"
    page = serve("--grammar", mine, "--corrections", saved)
    show(page, "Мы купили хлеб и молоко.")
    word(page, "и").drag_to(word(page, "хлеб"))
    expect(page.locator("#link")).to_contain_text("хлеб → и")
    page.select_option("#pick-relation", "cc")
    expect(page.locator("#link")).to_contain_text("хлеб → и cc")
    page.click("#save")
    expect(page.locator("#status")).to_contain_text("1 sentence")
    assert "\t3\tcc\t" in saved.read_text("utf-8")
    page.locator(".accept").first.click()
    expect(page.locator("#status")).to_contain_text("Added")
    show(page, "Там растут берёзы и сосны.")
    word(page, "и").click()
    expect(page.locator("#link")).to_contain_text("берёзы → и cc")


def test_a_pinned_reading_reparses_the_rest_and_the_address_keeps_the_view(serve):
    page = serve()
    show(page, "Мать любит дочь.")
    word(page, "Мать").click()
    page.select_option(
        "#pick-reading", page.locator("#pick-reading option", has_text="Acc").first.inner_text()
    )
    expect(relation(page, "дочь")).to_have_text("nsubj")
    expect(page.locator("#why")).to_contain_text("lost")
    address = page.locator("#share").get_attribute("href")
    page.goto("about:blank")
    page.goto(address)
    expect(page.locator("#link")).to_contain_text("любит → Мать obj")
    with page.expect_download() as download:
        page.click("#download")
    assert "Мать" in "".join(ElementTree.parse(download.value.path()).getroot().itertext())


def test_gold_and_a_corpus_are_walked_worst_first(serve, grammar, tmp_path):
    corpus = tmp_path / "corpus.txt"
    corpus.write_text("Мальчик читает книгу.\n\nОчень уж быстро.\n", "utf-8")
    page = serve("--grammar", grammar, "--gold", ROOT / "testset/arguments.conllu", "--corpus", corpus)
    page.click("#walk-corpus")
    expect(page.locator("#sentence")).to_have_value("Очень уж быстро.")
    page.click("#forth")
    expect(page.locator("#place")).to_contain_text("2 of 2")
    page.click("#walk-gold")
    differences = page.locator("#tree .gold")
    expect(differences).not_to_have_count(0)
    token = differences.first.get_attribute("data-token")
    page.locator(f'#tree .link[data-token="{token}"] .handle').click()
    page.click("#take-gold")
    expect(page.locator(f'#tree .gold[data-token="{token}"]')).to_have_count(0)


@pytest.mark.parametrize("device", [PHONE, {"viewport": {"width": 1280, "height": 800}}])
def test_a_long_tree_is_whole_and_legible(serve, device):
    page = serve(**device)
    show(page, LONG)
    assert page.locator("#tree .word").count() >= 40
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert page.eval_on_selector("#tree", "tree => tree.scrollWidth <= tree.clientWidth")
    sizes = "texts => texts.map(text => text.getAttribute('font-size') * text.getScreenCTM().a)"
    assert min(page.eval_on_selector_all("#tree .link text:first-of-type", sizes)) >= 10


def test_a_long_tree_fills_a_wide_window_and_a_word_is_dragged_between_its_rows(serve):
    page = serve(viewport={"width": 1280, "height": 1000})
    show(page, LONG)
    boxes = [one.bounding_box() for one in page.locator("#tree .word").all()]
    assert max(box["x"] for box in boxes) > 900
    assert 2 <= len({round(box["y"]) for box in boxes}) <= 4
    word(page, "недель").drag_to(word(page, "начали"))
    expect(relation(page, "недель")).to_contain_text("of начали")


def test_a_finger_drags_the_word_that_it_has_chosen(serve):
    page = serve(**PHONE)
    show(page, "Мальчик нашёл ключ от старого склада.")
    word(page, "склада").tap()
    screen, start, end = (
        page.context.new_cdp_session(page),
        *(middle(word(page, one)) for one in ("склада", "нашёл")),
    )
    for kind, points in [("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])]:
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(page.locator("#link")).to_contain_text("нашёл → склада obl")
