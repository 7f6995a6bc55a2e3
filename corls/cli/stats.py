"""`corls stats`: how hard each document is to read."""

import argparse
import json

from corls.cli.documents import SECTION, add_path_arguments, inputs_of
from corls.cli.files import Input
from corls.cli.sections import sections_of
from corls.cli.session import open_index
from corls.cli.terminal import complain, printable
from corls.common.errors import CorlsError
from corls.lexicon.index import Lexicon
from corls.text.source import Source
from corls.writing.readability import Readability, danish_sentences


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_path_arguments(parser)
    parser.add_argument("--format", choices=("text", "json"), default="text")


def run(arguments: argparse.Namespace) -> int:
    status, measured, lexicon = 0, {}, open_index()
    for source in inputs_of(arguments):
        try:
            if isinstance(source, CorlsError):
                raise source
            measured[source.name] = _measure(source, lexicon)
        except CorlsError as error:
            complain(str(error))
            status = 2
    if arguments.format == "json":
        rows = [{"path": name, **one.fields()} for name, one in measured.items()]
        print(json.dumps(rows, ensure_ascii=False, indent=1))
    elif measured:
        print(f"{'LIX':>5}{'words':>9}{'sentences':>11}{'long words':>12}  file")
        for name, one in measured.items():
            counts = f"{one.lix:5.0f}{one.words:9}{one.sentences:11}{one.long_words:12}"
            print(f"{counts}  {printable(name)}")
    return status


def _measure(source: Input, lexicon: Lexicon) -> Readability:
    measure = Readability()
    for section in sections_of(source, SECTION):
        for sentence in danish_sentences(Source(section.text, source.format).blocks, lexicon):
            measure.add(sentence)
    return measure
