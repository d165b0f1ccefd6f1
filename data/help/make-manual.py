#!/usr/bin/env python3
"""Usage: make-manual.py CMARK-GFM SOURCE-FOLDER OUTPUT-FOLDER DEPFILE

Turns docs/ into the web pages that F1 opens. The README's table of pages is their contents.
"""

import html
import re
import shutil
import string
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
INDEX = "index.html"


def name_page(address: str) -> str:
    """The pages share one folder, and the contents stand in for the README."""
    address = address.removeprefix("docs/").replace("../README.md", INDEX)
    return re.sub(r"^([\w-]+)\.md(?=#|$)", r"\1.html", address)


def plain_text(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def add_anchors(body: str) -> str:
    """Named as GitHub names them, so that one link serves both."""
    used: list[str] = []

    def add(heading: re.Match[str]) -> str:
        name = re.sub(r"[^\w\- ]", "", plain_text(heading[2]).lower()).replace(" ", "-")
        anchor = f"{name}-{used.count(name)}" if name in used else name
        used.append(name)
        return f'<{heading[1]} id="{anchor}">{heading[2]}</{heading[1]}>'

    return re.sub(r"<(h[1-6])>(.*?)</\1>", add, body)


def convert(cmark: str, markdown: str) -> str:
    body = subprocess.run([cmark, "--extension", "table"], input=markdown, encoding="utf-8",
                          stdout=subprocess.PIPE, check=True).stdout
    body = re.sub(r'\b(href|src)="([^"]*)"', lambda link: f'{link[1]}="{name_page(link[2])}"', body)
    return add_anchors(body)


def read_contents(readme: Path) -> str:
    section = re.search(r"^## Manual\n(.*?)(?=^## |\Z)", readme.read_text("utf-8"), re.M | re.S)
    if section is None:
        sys.exit(f"{readme} has no section named Manual")
    return "# Voicemark manual\n" + section[1]


def list_pages(contents: str, current: str) -> str:
    table = contents[contents.index("<table>"):]
    items = []
    for address, name in re.findall(r'<a href="([\w-]+\.html)">(.*?)</a>', table):
        mark = ' aria-current="page"' if address == current else ""
        items.append(f'<a href="{address}"{mark}>{name[0].upper()}{name[1:]}</a>')
    return "\n".join(items)


def write_depfile(depfile: Path, out: Path, inputs: list[Path]) -> None:
    words = [str(path).replace(" ", "\\ ") for path in [out, *inputs]]
    depfile.write_text(f"{words[0]}: {' '.join(words[1:])}\n", "utf-8")


def main(cmark: str, source: Path, out: Path, depfile: Path) -> None:
    docs, readme = source / "docs", source / "README.md"
    pages = sorted(docs.glob("*.md"))
    pictures = sorted(path for path in (docs / "pictures").iterdir() if path.is_file())
    template = string.Template((HERE / "page.html").read_text("utf-8"))
    bodies = {name_page(page.name): convert(cmark, page.read_text("utf-8")) for page in pages}
    bodies[INDEX] = convert(cmark, read_contents(readme))

    shutil.rmtree(out, ignore_errors=True)
    (out / "pictures").mkdir(parents=True)
    for picture in pictures:
        shutil.copyfile(picture, out / "pictures" / picture.name)
    shutil.copyfile(HERE / "style.css", out / "style.css")
    for name, body in bodies.items():
        title = html.escape(plain_text(body.partition("\n")[0]))
        page = template.substitute(title=title, pages=list_pages(bodies[INDEX], name), body=body)
        (out / name).write_text(page, "utf-8")
    # The folders too, so that a new page or picture is noticed.
    write_depfile(depfile, out, [readme, docs, docs / "pictures", *pages, *pictures])


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]), Path(sys.argv[4]))
