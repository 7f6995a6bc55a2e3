"""`corls parse`: the field table of each sentence."""

import argparse
import json
from collections.abc import Iterator, Sequence

from corls.cli.files import read_input
from corls.cli.session import language_of, open_pipeline, open_settings
from corls.cli.terminal import printable
from corls.common.messages import Language, message
from corls.lexicon.index import Lexicon
from corls.pipeline.prose import sentences_in
from corls.syntax.analysis import Analysis
from corls.syntax.attachment import Attachment, attachments
from corls.syntax.description import describe
from corls.syntax.parser import parse
from corls.syntax.table import field_table, text_of
from corls.tagging.word import Word
from corls.text.formats import format_of
from corls.text.source import Source

_MOST_TREES = 50
Tree = tuple[Analysis, Attachment]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", help="a file, or - for standard input")
    parser.add_argument(
        "--all", action="store_true", help="show every well-formed analysis, best first"
    )
    parser.add_argument("--format", choices=("text", "json"), default="text")


def run(arguments: argparse.Namespace) -> int:
    source = Source(read_input(arguments.path), format_of(arguments.path) or "text")
    settings = open_settings()
    pipeline, language = open_pipeline(settings=settings), language_of(settings)
    count = 0
    for count, text in enumerate(_sentences(source, pipeline.lexicon), 1):
        words = pipeline.analyse(text).words
        trees = _trees(words, arguments.all)
        if arguments.format == "json":
            sentence = {
                "text": text,
                "tokens": [word.token.text for word in words],
                "analyses": [describe(words, *tree) for tree in trees],
            }
            print("[" if count == 1 else ",", json.dumps(sentence, ensure_ascii=False), sep="")
        else:
            print(f"# {printable(text)}", *_tables(words, trees, language), sep="\n\n", end="\n\n")
    if arguments.format == "json":
        print("]" if count else "[]")
    return 0


def _sentences(source: Source, lexicon: Lexicon) -> Iterator[str]:
    for block in source.blocks:
        for unit in block.units:
            for sentence in sentences_in(unit, lexicon):
                yield sentence.text


def _trees(words: Sequence[Word], every: bool) -> list[Tree]:
    """The lightest analysis first, each with its attachments from the nearest to the farthest."""
    trees: list[Tree] = []
    for analysis in parse(words, every=every):
        room = _MOST_TREES - len(trees) if every else 1
        if room:
            trees += [(analysis, attached) for attached in attachments(words, analysis, room)]
    return trees


def _tables(words: Sequence[Word], trees: list[Tree], language: Language) -> Iterator[str]:
    shown = None
    for number, (analysis, attachment) in enumerate(trees, 1):
        if len(trees) > 1:
            yield "## " + message("syntax.analysis", number=number, count=len(trees)).text(language)
        # Trees that differ only in attachment have the same table.
        if analysis is not shown and analysis.clauses:
            yield field_table(words, analysis, language)
        shown = analysis
        ends = {phrase.head: phrase.end for phrase in analysis.phrases}
        notes = [
            message(
                "syntax.attached", phrase=text_of(words, at, ends[at]), head=words[head].token.text
            )
            for at, head in sorted(attachment.heads.items())
        ]
        if notes:
            yield "\n".join(f"- {printable(note.text(language))}" for note in notes)
