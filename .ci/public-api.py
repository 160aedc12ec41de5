#!/usr/bin/env python3
"""Prints the public API, an item a line, from the pages that `cargo doc --workspace --all-features` has built."""

import html
import os
import re
from collections.abc import Iterator
from pathlib import Path

DOCS: Path = Path(os.environ.get("CARGO_TARGET_DIR", Path(__file__).resolve().parent.parent / "target")) / "doc"


def plain(markup: str) -> str:
    markup = re.sub(r'<a [^>]*class="tooltip".*?</a>|<summary.*?</summary>', "", markup, flags=re.DOTALL)
    text = html.unescape(re.sub(r"<[^>]+>", "", markup.replace("<div", " <div")))
    return re.sub(r",? \)", ")", re.sub(r"\s+", " ", text).replace("( ", "(")).strip().removesuffix(",")


def headers(part: str, levels: str) -> Iterator[str]:
    return map(plain, re.findall(rf'<h[{levels}] class="code-header">(.*?)</h\d>', part, re.DOTALL))


def impls(part: str) -> Iterator[str]:
    """Each impl, with the values of its associated types."""
    for block in re.split(r'(?=<h3 class="code-header">)', part)[1:]:
        head, *members = headers(block, "34")
        types = [member for member in members if member.startswith("type ")]
        if "StructuralPartialEq" not in head:
            yield f"{head} {{ {'; '.join(types)} }}" if types else head


def signatures(page: str) -> Iterator[str]:
    """The declaration, the members, the impls, and whether the type is Send and Sync."""
    page = page.partition('id="blanket-implementations"')[0]
    page, _, automatic = page.partition('id="synthetic-implementations"')
    page, _, traits = page.partition('id="trait-implementations"')
    page, _, implementors = page.partition('id="foreign-impls"' if 'id="foreign-impls"' in page else 'id="implementors"')
    page = page.partition('<h2 id="deref-methods')[0].partition('id="aliased-type"')[0]
    declarations = re.findall(r'<pre class="rust item-decl">(.*?)</pre>', page, re.DOTALL)
    yield from (plain(declaration).partition(" {")[0] for declaration in declarations)
    yield from map(plain, re.findall(r'id="structfield\.\w+".*?<code>(.*?)</code>', page, re.DOTALL))
    for variant, field in re.findall(r'id="variant\.(\w+)\.field\.\w+".*?<code>(.*?)</code>', page, re.DOTALL):
        yield f"{variant}.{plain(field)}"
    yield from (f"requires {name}" for name in re.findall(r'id="tymethod\.(\w+)"', page))
    yield from headers(page, "34")
    yield from impls(traits + implementors)
    yield from (line.partition(" where")[0] for line in headers(automatic, "3") if re.search(" !?(Send|Sync) for ", line))


def main() -> None:
    root = DOCS / "sigbasis"
    pages = [file for file in root.rglob("*.*.html") if not {"typenum", "num_traits", "prelude"} & set(file.parts)]
    foreign = [file for file in pages if file.stem.endswith(("UBig", "IBig", "paste"))]
    pages = [file for file in pages if file not in foreign]
    lines = {f"{file.relative_to(root).with_suffix('')}: {line}" for file in pages for line in signatures(file.read_text())}
    lines |= {f"{file.stem}: re-exported" for file in foreign if "paste" not in file.stem}
    prelude = re.findall(r'id="reexport\.(\w+)"|title="\w+ sigbasis::prelude::(\w+)"', (root / "prelude/index.html").read_text())
    lines |= {f"prelude: {''.join(name)}" for name in prelude}
    print("\n".join(sorted(lines)))


if __name__ == "__main__":
    main()
