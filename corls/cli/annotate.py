"""`corls annotate`: each word's lemma, tags, place in the tree and COR id."""

import argparse
import json
import sys
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from corls.api.annotation import Annotated, annotate, annotate_tokens
from corls.api.portable import Setup
from corls.api.results import json_fields
from corls.cli import conllu
from corls.cli.files import Input, add_input_arguments, input_of
from corls.cli.jobs import add_jobs_argument, in_order
from corls.cli.sections import Section, sections_of
from corls.cli.session import open_settings, open_setup
from corls.cli.terminal import Progress, printable
from corls.linking.notation import cor_tags, with_id
from corls.pipeline.sentence import Pipeline
from corls.tagging.cg_format import format_cohorts

SECTION = 50_000
"""Characters of plain text in one task."""
_SENTENCES = 400
"""Sentences of CoNLL-U in one task."""


class _Task(NamedTuple):
    source: Input
    content: Section | list[conllu.Tokenised]
    setup: Setup
    output_format: str


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "path", metavar="PATH", help="a document, a .conllu file, or - for standard input"
    )
    parser.add_argument(
        "--format", choices=("conllu", "json", "cg", "tags", "ids"), default="conllu"
    )
    add_jobs_argument(parser)
    add_input_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    source = input_of(arguments.path, arguments)
    is_json = arguments.format == "json"
    is_numbered = arguments.format == "conllu" and not _is_conllu(source)
    count = 0
    results = in_order(_annotate, _tasks(source, arguments.format), arguments.jobs)
    with Progress("Annotating", [source.size()]) as progress, closing(results):
        for task, sentences in results:
            with progress.hidden():
                for sentence in sentences:
                    count += 1
                    if is_json:
                        _write("[\n" if count == 1 else ",\n")
                    elif is_numbered:
                        _write(f"# sent_id = {count}\n")
                    _write(sentence)
            progress.advance(_text_of(task.content))
    if is_json:
        _write("\n]\n" if count else "[]\n")
    return 0


def _write(text: str) -> None:
    sys.stdout.write(printable(text, keep="\t\n") if sys.stdout.isatty() else text)


def _is_conllu(source: Input) -> bool:
    return source.name.lower().endswith(".conllu")


def _text_of(content: Section | list[conllu.Tokenised]) -> str:
    if isinstance(content, Section):
        return content.text
    return "\n".join("\t".join(row) for sentence in content for row in sentence.lines)


def _tasks(source: Input, output_format: str) -> Iterator[_Task]:
    setup: Setup | None = None
    for content in _batches(source) if _is_conllu(source) else sections_of(source, SECTION):
        # The index is opened only now, so a refusal never waits for it to be built.
        setup = setup or open_setup(open_settings(Path(source.name).parent))
        yield _Task(source, content, setup, output_format)


def _batches(source: Input) -> Iterator[list[conllu.Tokenised]]:
    sentences = conllu.read_sentences(source.pieces(), source.name)
    while batch := list(islice(sentences, _SENTENCES)):
        yield batch


def _annotate(task: _Task) -> list[str]:
    """Each sentence as it is printed."""
    source, content, setup, output_format = task
    pipeline = setup.pipeline()
    if isinstance(content, Section):
        found = annotate(pipeline, content.text, source.format)
        return [_formatted(pipeline, each, output_format, content.offset) for each in found]
    printed = []
    for given in content:
        forms = given.forms()
        annotated = annotate_tokens(pipeline, forms, given.spaces()) if forms else None
        if output_format == "conllu":
            printed.append(conllu.fill_sentence(given, annotated))
        elif annotated:
            printed.append(_formatted(pipeline, annotated, output_format, 0))
    return printed


def _formatted(pipeline: Pipeline, annotated: Annotated, output_format: str, offset: int) -> str:
    if output_format == "conllu":
        return conllu.write_sentence(annotated)
    if output_format == "json":
        return json.dumps(annotated.result(offset), ensure_ascii=False, default=json_fields)
    if output_format == "cg":
        tokens = [word.token for word in annotated.sentence.words]
        return format_cohorts(pipeline.tagger.trace(tokens)) + "\n"
    words = zip(annotated.texts, annotated.links(), strict=True)
    if output_format == "ids":
        return " ".join(with_id(text, link) for text, link in words) + "\n"
    return "".join("\t".join([text, *cor_tags(link)]) + "\n" for text, link in words) + "\n"
