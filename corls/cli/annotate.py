"""`corls annotate`: each word's lemma, tags, place in the tree and COR id."""

import argparse
import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from corls.api.annotation import Annotated, annotate, annotate_tokens, with_trees
from corls.api.portable import Setup
from corls.api.results import json_fields
from corls.cli import conllu, records
from corls.cli.files import STDIN, Input, add_input_arguments, input_of
from corls.cli.jobs import add_jobs_argument, in_order
from corls.cli.sections import Section, sections_of
from corls.cli.session import open_index, open_settings, open_setup
from corls.cli.terminal import Progress, complain, printable
from corls.common.errors import CorlsError
from corls.linking.notation import cor_tags, with_id
from corls.pipeline.sentence import Pipeline
from corls.tagging.cg_format import format_cohorts

SECTION = 50_000
"""Characters of plain text, or of JSON Lines, in one task."""
_SENTENCES = 400
"""Sentences of CoNLL-U in one task."""
_WITH_TREES = ("conllu", "json", "jsonl")

_Content = Section | list[conllu.Tokenised] | list[records.Record]


class _Task(NamedTuple):
    source: Input
    content: _Content
    setup: Setup
    output_format: str
    is_named: bool
    """Whether the output says which file it comes from."""


class _Printed(NamedTuple):
    """A sentence, or a record of JSON, as it is printed."""

    text: str
    heading: str | None = None
    """The comments before a `sent_id`, for CoNLL-U that needs one."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="+",
        metavar="PATH",
        help="a document, a .conllu or .jsonl file, or - for standard input",
    )
    parser.add_argument("--format", choices=(*_WITH_TREES, "cg", "tags", "ids"), default="conllu")
    parser.add_argument(
        "--field", metavar="NAME", help="the field of JSON Lines that has the text (default: text)"
    )
    add_jobs_argument(parser)
    add_input_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    sources = [input_of(path, arguments) for path in arguments.paths]
    is_json = arguments.format == "json"
    count = failures = 0
    with Progress("Annotating", [source.size() for source in sources]) as progress:

        def fail(error: CorlsError) -> None:
            nonlocal failures
            failures += 1
            with progress.hidden():
                complain(str(error))

        tasks = _tasks(sources, arguments, fail)
        with closing(in_order(_annotate, tasks, arguments.jobs)) as results:
            for task, printed in results:
                with progress.hidden():
                    for text, heading in printed:
                        count += 1
                        if is_json:
                            _write("[\n" if count == 1 else ",\n")
                        elif heading is not None:
                            _write(f"{heading}# sent_id = {count}\n")
                        _write(text + "\n" * (arguments.format == "jsonl"))
                progress.advance(_text_of(task.content))
    if is_json and (count or not failures):
        _write("\n]\n" if count else "[]\n")
    return 2 if failures else 0


def _write(text: str) -> None:
    sys.stdout.write(printable(text, keep="\t\n") if sys.stdout.isatty() else text)


def _text_of(content: _Content) -> str:
    if isinstance(content, Section):
        return content.text
    return "\n".join(
        item.line if isinstance(item, records.Record) else "\n".join(map("\t".join, item.lines))
        for item in content
    )


def _tasks(
    sources: Sequence[Input], arguments: argparse.Namespace, fail: Callable[[CorlsError], None]
) -> Iterator[_Task]:
    """A file that cannot be read, or a bad line of JSON, costs only itself."""
    is_named = len(sources) > 1 or arguments.format == "jsonl"
    index: Path | None = None
    for source in sources:
        setup: Setup | None = None
        for content in _contents(source, arguments.field, fail):
            # The index is opened only now, so a refusal never waits for it to be built.
            index = index or open_index().path
            setup = setup or open_setup(open_settings(Path(source.name).parent), index)
            yield _Task(source, content, setup, arguments.format, is_named)


def _contents(
    source: Input, field: str | None, fail: Callable[[CorlsError], None]
) -> Iterator[_Content]:
    name = source.name.lower()
    try:
        if name.endswith(".conllu"):
            sentences = conllu.read_sentences(source.pieces(), source.name)
            while batch := list(islice(sentences, _SENTENCES)):
                yield batch
        elif name.endswith((".jsonl", ".ndjson")) or (
            field and (name == STDIN or name.endswith(".json"))
        ):
            found = records.read_records(source.pieces(), source.name, field or "text", fail)
            yield from records.batches(found, SECTION)
        else:
            yield from sections_of(source, SECTION)
    except CorlsError as error:
        fail(error)


def _annotate(task: _Task) -> list[_Printed]:
    pipeline, content = task.setup.pipeline(), task.content
    if isinstance(content, Section):
        [found] = _finished(task, [annotate(pipeline, content.text, task.source.format)])
        opens = task.is_named and not content.offset
        heading = conllu.document_heading(task.source.name) if opens else ""
        return _sentences(task, found, content.offset, heading)
    groups = [
        annotate(pipeline, item.text, "text")
        if isinstance(item, records.Record)
        else [annotate_tokens(pipeline, item.forms(), item.spaces())] * bool(item.forms())
        for item in content
    ]
    items: Sequence[conllu.Tokenised | records.Record] = content
    pairs = zip(items, _finished(task, groups), strict=True)
    return [printed for item, found in pairs for printed in _item(task, item, found)]


def _finished(task: _Task, groups: Iterable[Iterable[Annotated]]) -> list[list[Annotated]]:
    """Each group's sentences, with their trees if the output shows those."""
    lists = [list(group) for group in groups]
    if task.output_format not in _WITH_TREES:
        return lists
    parsed = with_trees(chain.from_iterable(lists))
    return [list(islice(parsed, len(group))) for group in lists]


def _item(
    task: _Task, item: conllu.Tokenised | records.Record, found: list[Annotated]
) -> list[_Printed]:
    if isinstance(item, conllu.Tokenised):
        if task.output_format == "conllu":
            return [_Printed(conllu.fill_sentence(item, next(iter(found), None)))]
        return _sentences(task, found, 0, "")
    if task.output_format in ("json", "jsonl"):
        return [_Printed(item.with_sentences(_json([each.result() for each in found])))]
    heading = conllu.document_heading(f"{task.source.name}:{item.number}", item.other_fields())
    return _sentences(task, found, 0, heading)


def _sentences(task: _Task, found: list[Annotated], offset: int, heading: str) -> list[_Printed]:
    """`heading` goes before the first one in CoNLL-U."""
    if task.output_format == "conllu":
        return [
            _Printed(conllu.write_sentence(each), "" if number else heading)
            for number, each in enumerate(found)
        ]
    if task.output_format in ("json", "jsonl"):
        path = {"path": task.source.name} if task.is_named else {}
        return [_Printed(_json(path | json_fields(each.result(offset)))) for each in found]
    return [_Printed(_lines(task.setup.pipeline(), each, task.output_format)) for each in found]


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=json_fields)


def _lines(pipeline: Pipeline, annotated: Annotated, output_format: str) -> str:
    if output_format == "cg":
        tokens = [word.token for word in annotated.sentence.words]
        return format_cohorts(pipeline.tagger.trace(tokens)) + "\n"
    words = zip(annotated.texts, annotated.links(pipeline.id_linker), strict=True)
    if output_format == "ids":
        return " ".join(with_id(text, link) for text, link in words) + "\n"
    return "".join("\t".join([text, *cor_tags(link)]) + "\n" for text, link in words) + "\n"
