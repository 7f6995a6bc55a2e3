"""Word and OpenDocument files with no more in them than the reader looks at."""

import io
import zipfile


def packed(parts, compression=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", compression) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return data.getvalue()


def word(body, **others):
    parts = {"document": body, **others}
    return packed({f"word/{name}.xml": f'<a xmlns="w">{xml}</a>' for name, xml in parts.items()})


def open_document(body, styles=""):
    parts = {"content.xml": body, "styles.xml": styles}
    return packed({name: f'<a xmlns="o">{xml}</a>' for name, xml in parts.items()})


def r(text, style=""):
    return f"<r><rPr>{style}</rPr><t>{text}</t></r>"


def field(edge):
    return f'<r><fldChar fldCharType="{edge}"/></r>'
