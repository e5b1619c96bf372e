"""The workbench page in headless Chromium. HURMA names the binary."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).parents[2]
HURMA = os.environ.get("HURMA", str(ROOT / "target/release/hurma"))
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture
def grammar(tmp_path):
    return Path(shutil.copy(ROOT / "grammars/tiny.yaml", tmp_path))


@pytest.fixture
def page(grammar):
    gold = ROOT / "testset/arguments.conllu"
    command = [HURMA, "serve", "--port", "0", "--grammar", grammar, "--gold", gold]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server,
        sync_playwright() as playwright,
    ):
        try:
            address, faults = server.stdout.readline().split()[-1], []
            page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET).new_page()
            page.on("pageerror", lambda error: faults.append(error))
            page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
            page.goto(address)
            expect(page.locator("#k-type")).to_be_visible()
            yield page
            assert faults == []
        finally:
            server.kill()


def first_link(page):
    return page.locator("#tree .link").first


def test_a_slider_changes_the_tree(page):
    page.fill("#sentence", "Мать любит дочь")
    expect(first_link(page)).to_contain_text("nsubj")
    first_link(page).locator("text").first.click()
    expect(page.locator("#link")).to_contain_text("subject-verb")
    page.click("#next")
    expect(first_link(page)).to_contain_text("obj")
    # By the dictionary `цель` is likelier an object and `мать` a subject, and only word order says otherwise.
    page.fill("#sentence", "Цель видит мать")
    expect(first_link(page)).to_contain_text("nsubjЦель")
    page.locator("#k-type").fill("0")
    expect(first_link(page)).to_contain_text("objЦель")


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
