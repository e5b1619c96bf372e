"""The page of `hurma eval --report` in headless Chromium. HURMA names the binary."""

import os
import shutil
import subprocess
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).parents[2]
HURMA = os.environ.get("HURMA", str(ROOT / "target/release/hurma"))
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
MARKUP = "</script><img/src=x>"


def tree(first: str, relations: str) -> str:
    words = zip([first, "любит", "дочь"], [2, 0, 2], relations.split(), strict=True)
    rows = (
        f"{at}\t{form}\t_\tX\t_\t_\t{head}\t{name}\t_\t_\n" for at, (form, head, name) in enumerate(words, 1)
    )
    return "".join(rows) + "\n"


def test_a_cell_of_the_matrix_opens_its_sentences_with_their_trees(tmp_path: Path) -> None:
    gold, system, report = tmp_path / "gold.conllu", tmp_path / "other.conllu", tmp_path / "report.html"
    gold.write_text(tree("Мать", "nsubj root obj") * 20 + tree(MARKUP, "obj root nsubj"), "utf-8")
    system.write_text(tree("Мать", "nsubj root iobj") * 20 + tree(MARKUP, "obl root nsubj"), "utf-8")
    command = [
        HURMA,
        "eval",
        "--grammar",
        ROOT / "grammars/tiny.yaml",
        "--system",
        system,
        "--report",
        report,
    ]
    subprocess.run([*map(str, command), str(gold)], check=True, stdout=subprocess.DEVNULL)
    faults: list[object] = []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET).new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: faults.append(request.url))
        page.goto(report.as_uri())
        expect(page.locator(".matrix")).to_have_count(2)

        page.get_by_title("obj taken for iobj").click()
        expect(page.locator("#shown")).to_have_text("obj taken for iobj by other.conllu: 20 sentences")
        first = page.locator("article").first
        expect(first).to_be_in_viewport()
        expect(first.locator("h3")).to_have_text(["gold", "hurma with tiny.yaml", "other.conllu"])
        expect(first.locator(".chosen .relation")).to_have_text(["obj", "obj", "iobj"])
        expect(first.locator(".wrong .relation")).to_have_text(["iobj"])
        page.locator("#more").click()
        expect(page.locator("article")).to_have_count(20)

        page.get_by_title("obj taken for obl").click()
        expect(page.locator("article .chosen .form")).to_have_text([MARKUP] * 3)
    assert faults == [report.as_uri()]
