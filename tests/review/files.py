"""Whole Word files for the tests, and reading a reviewed one without corls's own reader."""

import io
import zipfile

from lxml import etree

from tests.text.office_files import packed

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"
TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
ROOTS = {"header": "hdr", "footer": "ftr"}
EARLIER = 'w:author="Redaktør" w:date="2024-01-01T00:00:00Z"'


def r(text, look=""):
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def p(*content):
    return f"<w:p>{''.join(content)}</w:p>"


def docx(body, main=f"{TYPE}.document.main+xml", **others):
    """`others` are the contents of parts such as `footnotes`, which are related by that name."""

    def part(root, content):
        return f'<w:{root} xmlns:w="{W}" xmlns:r="{RELATIONSHIPS}">{content}</w:{root}>'

    def relations(targets):
        rows = (
            f'<Relationship Id="{kind}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>'
            for kind, target in targets.items()
        )
        return f'<Relationships xmlns="{PACKAGE}/relationships">{"".join(rows)}</Relationships>'

    types = {"document": main} | {name: f"{TYPE}.{name}+xml" for name in others}
    overrides = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{type}"/>'
        for name, type in types.items()
    )
    return packed(
        {
            "[Content_Types].xml": f'<Types xmlns="{PACKAGE}/content-types">{overrides}</Types>',
            "_rels/.rels": relations({"officeDocument": "word/document.xml"}),
            "word/_rels/document.xml.rels": relations({name: f"{name}.xml" for name in others}),
            "word/document.xml": part("document", f"<w:body>{body}</w:body>"),
        }
        | {f"word/{name}.xml": part(ROOTS.get(name, name), xml) for name, xml in others.items()}
    )


def root_of(data, part="document"):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return etree.fromstring(archive.read(f"word/{part}.xml"))


def tag(element):
    return etree.QName(element).localname


def get(element, name):
    return element.get(f"{{{W}}}{name}")


def shown(data, part="document"):
    """The text with corls's marks: `Vi har ⟦[-en][+et]⟧ hus.`"""

    def show(element):
        inner = "".join(map(show, element))
        if tag(element) in ("ins", "del") and get(element, "author") == "corls":
            return f"[{'+' if tag(element) == 'ins' else '-'}{inner}]"
        marks = {"commentRangeStart": "⟦", "commentRangeEnd": "⟧", "p": f"{inner}\n"}
        return element.text if tag(element) in ("t", "delText") else marks.get(tag(element), inner)

    return show(root_of(data, part)).strip()


def comments(data):
    return [
        "\n".join("".join(text.text for text in line.iter("{*}t")) for line in comment)
        for comment in root_of(data, "comments")
    ]


def without_review(root, earlier_comments=()):
    """Each character and empty element in order, with all that is around it.

    What corls added is left out, so it is the same before and after a review.
    """

    def facts(element):
        kept = {k: v for k, v in element.items() if k != f"{{{W}}}id" or not get(element, "author")}
        look = element.find("{*}rPr")
        return (
            tag(element),
            sorted(kept.items()),
            [] if look is None else [*map(facts, look.iter())],
        )

    def leaves(element, around):
        name, is_ours = tag(element), get(element, "author") == "corls"
        is_mark = name.startswith("commentR") and get(element, "id") not in earlier_comments
        if is_mark or (is_ours and name == "ins") or (name == "rPr" and around[-1][0] == "r"):
            return
        if name in ("t", "delText"):
            yield from ((around, letter) for letter in element.text or "")
        elif len(element) or name == "p":
            yield from [(around, "¶")] * (name == "p")
            for inner in element.iterchildren("*"):
                yield from leaves(inner, around if is_ours else [*around, facts(element)])
        else:
            yield around, facts(element), (element.text or "").strip()

    return list(leaves(root, []))
