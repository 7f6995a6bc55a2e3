"""The Python interface."""

import os
import threading
import warnings
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import get_args

from corls.api.annotation import annotate, annotate_tokens, parts_of, with_trees
from corls.api.draft import Draft
from corls.api.findings import findings_of
from corls.api.portable import Setup
from corls.api.results import Finding, Reading, Sentence
from corls.checks.rules import RULES
from corls.common.messages import Language, Message
from corls.document.document import Document
from corls.editing.edit import applied
from corls.lexicon.store import open_lexicon
from corls.linking.lookup import lookup
from corls.linking.notation import rival_ids
from corls.settings import Depth, load_settings
from corls.text.formats import FORMATS
from corls.text.prose import Format
from corls.text.source import Source
from corls.workspace.root import workspace_root
from corls.writing.fixing import fix_all
from corls.writing.gate import Gate

# Analyzers share their caches, and threads would gain nothing from running this at once.
_LOCK = threading.RLock()


class Analyzer:
    """Analyses, checks and looks up Danish with the settings and word lists of a folder.

    It opens the lexicon on first use, and builds the index if that is missing. It can be shared
    by threads and pickled to other processes, where it opens that machine's lexicon.
    """

    def __init__(
        self,
        workspace: str | os.PathLike[str] = ".",
        *,
        language: Language | None = None,
        depth: Depth | None = None,
    ) -> None:
        """`language` is that of the messages: by default as the settings say, else English.

        `depth` is `thorough` or `quick`: by default as the settings say, else thorough.
        """
        if depth not in (None, *get_args(Depth)):
            raise ValueError(f"depth must be 'thorough' or 'quick', not {depth!r}")
        if language not in (None, *get_args(Language)):
            raise ValueError(f"language must be 'da' or 'en', not {language!r}")
        if not os.path.isdir(workspace):
            raise NotADirectoryError(f"the workspace {workspace} is not a folder")
        self._settings, problems = load_settings(workspace_root(Path(workspace)), None, RULES)
        self._settings = replace(self._settings, depth=depth or self._settings.depth)
        self._language = language or self._settings.message_language(None)
        self._setup: Setup | None = None
        self._warn(problems, stacklevel=3)

    def analyze(self, text: str, format: Format = "text") -> list[Sentence]:
        """The sentences of a text, with each word's reading, COR id and place in the tree."""
        _validate(text, format)
        with _LOCK:
            found = annotate(self._open().pipeline(), text, format)
            return [sentence.result() for sentence in with_trees(found)]

    def analyze_tokens(self, sentences: Iterable[Iterable[str]]) -> list[Sentence]:
        """The same for sentences that come as tokens: one sentence for each, one word for each.

        Offsets count in each sentence's own tokens, joined by single spaces.
        """
        given = _token_lists(sentences)
        with _LOCK:
            pipeline = self._open().pipeline()
            found = (annotate_tokens(pipeline, forms, [True] * len(forms)) for forms in given)
            return [sentence.result() for sentence in with_trees(found)]

    def check(self, text: str, format: Format = "text") -> list[Finding]:
        """The spelling and grammar findings of a text, in order."""
        _validate(text, format)
        with _LOCK:
            problems = self._open().engine().check(text, format)
            vetted = Gate(Source(text, format)).vetted(problems)
            return list(findings_of(vetted, text, self._language))

    def fix(self, text: str, format: Format = "text") -> str:
        """The text with every safe fix applied."""
        _validate(text, format)
        with _LOCK:
            document = Document(text, format)
            document.use(self._open().engine())
            return applied(text, fix_all(document))

    def lookup(self, word: str) -> list[Reading]:
        """The readings of a word out of context, best first; none if it is unknown.

        A COR id gives its form, and a lemma number such as `COR.40150` its paradigm.
        """
        _validate(word)
        with _LOCK:
            pipeline = self._open().pipeline()
            return [
                Reading(
                    e.id, e.lemma, e.tag.name, parts_of(e.link), tuple(rival_ids(e.link)), e.form
                )
                for e in lookup(pipeline.morphology, pipeline.linker, word)
            ]

    def follow(self, draft: Draft) -> None:
        """Have a draft checked as `check` would, but in steps. For corls's own commands."""
        with _LOCK:
            draft.document.use(self._open().engine(), draft.exemptions)

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_setup": None}

    def _open(self) -> Setup:
        if self._setup is None:
            self._setup = Setup.of(open_lexicon().path, self._settings)
            self._warn(self._setup.word_list_problems(), stacklevel=4)
        return self._setup

    def _warn(self, problems: Iterable[Message], stacklevel: int) -> None:
        for problem in problems:
            warnings.warn(problem.text(self._language), stacklevel=stacklevel)


def _validate(text: object, format: str = "text") -> None:
    if not isinstance(text, str):
        raise TypeError(f"the text must be a str, not {type(text).__name__}")
    if not (isinstance(format, str) and format.partition(":")[0] in FORMATS):
        raise ValueError(f"format must be one of {', '.join(FORMATS)}, not {format!r}")


def _token_lists(sentences: Iterable[Iterable[str]]) -> list[list[str]]:
    lists = []
    for number, sentence in enumerate([sentences] if isinstance(sentences, str) else sentences):
        if isinstance(sentence, str):
            raise TypeError("each sentence must be a list of tokens, as in [['Hej', '!']]")
        lists.append(list(sentence))
        for place, token in enumerate(lists[-1]):
            if not isinstance(token, str):
                kind = type(token).__name__
                raise TypeError(f"sentences[{number}][{place}] must be a str, not {kind}")
            if not token.strip():
                raise ValueError(f"sentences[{number}][{place}] is blank, and so no token")
    return lists
