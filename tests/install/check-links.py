"""Usage: check-links.py MANUAL-FOLDER

Fails if a link, an anchor or a picture of the manual leads nowhere, or if nothing leads to a file.
"""

import sys
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.anchors, self.links, self.loads = {""}, [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name == "id":
                self.anchors.add(value)
            elif name in ("href", "src"):
                (self.links if tag == "a" else self.loads).append(value)


def find_faults(folder):
    files = {path for path in folder.rglob("*") if path.is_file()}
    pages = {path: Page(path) for path in files if path.suffix == ".html"}
    reached = set()
    if folder / "index.html" not in pages:
        yield "there is no index.html"
    for path, page in pages.items():
        for address in page.links + page.loads:
            parts = urlsplit(address)
            if parts.scheme and address in page.links:
                continue
            target = (folder / unquote(parts.path)).resolve() if parts.path else path
            if target not in files:
                yield f"{path.name}: there is no {address}"
            elif target in pages and unquote(parts.fragment) not in pages[target].anchors:
                yield f"{path.name}: no heading answers to {address}"
            if target != path:
                reached.add(target)
    for path in files - reached:
        yield f"nothing leads to {path.relative_to(folder)}"


sys.exit("\n".join(sorted(find_faults(Path(sys.argv[1]).resolve()))) or 0)
