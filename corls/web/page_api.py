"""The page's files, and what the page asks for. None of this is public."""

import asyncio
from pathlib import Path
from typing import Any

from aiohttp import MultipartWriter, web

from corls.api.draft import Draft
from corls.api.results import Finding
from corls.checks.explanation import paragraphs
from corls.checks.rules import RULES
from corls.common.data import data_table
from corls.common.errors import CorlsError
from corls.common.messages import Language
from corls.lexicon.word_lists import add_words, user_list
from corls.web.entries import entry_data
from corls.web.kinds import kind_of
from corls.web.offsets import Utf16
from corls.web.worker import Worker

_FILES = Path(__file__).with_name("page")
# Windows' registry may give a script another type, and then a browser does not run it.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_KEPT_DRAFTS = 8
_PATIENCE = 0.6
"""Seconds after which the page gets what has been found so far, and asks again."""


class Page:
    def __init__(self, worker: Worker) -> None:
        self._worker = worker
        self._drafts: dict[str, Draft] = {}
        """That of each open page, so that a keystroke checks only its own paragraph."""
        self._files = {path.name: path for path in _FILES.iterdir() if path.suffix in _TYPES}

    def routes(self) -> list[web.RouteDef]:
        return [
            *(web.get(f"/{name}", self._file) for name in ("", *self._files)),
            web.get("/api/wording", self._wording),
            web.post("/api/check", self._check),
            web.post("/api/entry", self._entry),
            web.post("/api/words", self._add_word),
            web.post("/api/review", self._review),
        ]

    async def _file(self, request: web.Request) -> web.Response:
        path = self._files[request.path[1:] or "index.html"]
        body = path.read_bytes()
        return web.Response(body=body, content_type=_TYPES[path.suffix], charset="utf-8")

    async def _wording(self, request: web.Request) -> web.Response:
        settings = (await self._worker.open("")).settings
        messages = data_table("grammar/messages/page.toml")
        return web.json_response({"language": settings.language, "messages": messages})

    async def _check(self, request: web.Request) -> web.Response:
        asked, language = await _fields(request, page=str, text=str), _language(request)
        # It is taken out while it is in use, so that no two requests share it.
        if draft := self._drafts.pop(asked["page"], None):
            await self._worker.change(draft, asked["text"])
        else:
            draft = await self._worker.open(asked["text"])
        is_done = await self._worker.check(draft, _PATIENCE)
        findings = await self._worker.run(lambda: draft.findings(language))
        self._drafts[asked["page"]] = draft
        for stale in list(self._drafts)[:-_KEPT_DRAFTS]:
            del self._drafts[stale]
        offsets = Utf16(draft.text)
        shown = [_finding_data(finding, offsets, language) for finding in findings]
        return web.json_response({"findings": shown, "done": is_done, "progress": draft.progress})

    async def _entry(self, request: web.Request) -> web.Response:
        asked, language = await _fields(request, text=str, offset=int), _language(request)
        text = asked["text"]
        offset = Utf16(text).code_points(min(max(asked["offset"], 0), 2 * len(text)))
        draft = await self._worker.open(text)
        entry = await self._worker.run(lambda: draft.entry_at(offset))
        return web.json_response(entry and entry_data(entry, language))

    async def _add_word(self, request: web.Request) -> web.Response:
        asked = await _fields(request, word=str)
        return web.json_response(await asyncio.to_thread(add_words, user_list(), [asked["word"]]))

    async def _review(self, request: web.Request) -> web.Response:
        from corls.review.package import name_of_copy
        from corls.review.proofreading import Manuscript

        name, language = request.query.get("name", "document.docx"), _language(request)
        manuscript = await asyncio.to_thread(Manuscript, await request.read(), name)
        draft = await self._worker.open(manuscript.text, "word")
        await self._worker.check(draft)
        findings = await self._worker.run(lambda: draft.findings(language))
        reviewed = await asyncio.to_thread(manuscript.reviewed, findings, language)
        facts = {
            "name": name_of_copy(name),
            "comments": reviewed.comments,
            "changes": reviewed.changes,
            "kinds": [_kind_data(finding, language) for finding in findings],
        }
        # A browser reads a form with a file in it by itself.
        with MultipartWriter("form-data") as answer:
            answer.append_json(facts).set_content_disposition("form-data", name="facts")
            copy = answer.append(reviewed.data)
            copy.set_content_disposition("form-data", name="copy", filename="copy")
        return web.Response(body=answer)


def _language(request: web.Request) -> Language:
    return "en" if request.query.get("language") == "en" else "da"


async def _fields(request: web.Request, **types: type) -> dict[str, Any]:
    try:
        asked = await request.json()
    except (ValueError, LookupError, RecursionError) as error:
        raise CorlsError("the request is not JSON") from error
    if not isinstance(asked, dict) or any(type(asked.get(k)) is not t for k, t in types.items()):
        raise CorlsError(f"the request must have the fields {', '.join(types)}")
    return asked


def _kind_data(finding: Finding, language: Language) -> dict[str, object]:
    kind = kind_of(finding.code)
    return {
        "kind": kind.id,
        "kindName": kind.name.text(language),
        "title": RULES[finding.code].title[language],
        "severity": finding.severity,
    }


def _finding_data(finding: Finding, offsets: Utf16, language: Language) -> dict[str, object]:
    return _kind_data(finding, language) | {
        "start": offsets.units(finding.start),
        "end": offsets.units(finding.end),
        "text": finding.text,
        "code": finding.code,
        "message": finding.message,
        "suggestions": finding.suggestions,
        "rule": " ".join(paragraphs(finding.code, language)),
    }
