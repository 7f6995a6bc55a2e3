"""LanguageTool's HTTP protocol, version 2 (docs/browser.md)."""

import asyncio
from collections.abc import Mapping, Sequence

from aiohttp import web

import corls
from corls.api.results import Finding
from corls.checks.rules import RULES
from corls.common.errors import CorlsError
from corls.common.messages import Language
from corls.text.locales import DANISH, locale_of
from corls.text.sentences import split_sentences
from corls.web.annotated import AnnotatedText, Placed, annotated_text, plain_text
from corls.web.form import parameters_of
from corls.web.kinds import kind_of
from corls.web.offsets import Utf16
from corls.web.worker import Worker

_DANISH = {"name": "Danish", "code": "da-DK"}
_SOFTWARE = {
    "name": "corls",
    "version": corls.__version__,
    "buildDate": "",
    "apiVersion": 1,
    "premium": False,
    "status": "",
}
_CONTEXT = 40
_SENTENCE_REACH = 400


class LanguageTool:
    def __init__(self, worker: Worker) -> None:
        self._worker = worker

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/v2/languages", self._languages),
            web.get("/v2/check", self._check),
            web.post("/v2/check", self._check),
            *(web.options(f"/v2/{name}", self._preflight) for name in ("languages", "check")),
        ]

    async def _languages(self, request: web.Request) -> web.Response:
        return web.json_response([{"name": "Danish", "code": "da", "longCode": "da-DK"}])

    async def _preflight(self, request: web.Request) -> web.Response:
        return web.Response(status=204)

    async def _check(self, request: web.Request) -> web.Response:
        form = await request.read()
        asked = {**request.query, **await asyncio.to_thread(parameters_of, form)}
        text = await asyncio.to_thread(_text_of, asked)
        code = asked.get("language", "").strip() or "auto"
        if code != "auto" and locale_of(code) != DANISH:
            return _answer({"name": code, "code": code}, [])
        # The browser add-on asks once for each mode, and shows both answers.
        if asked.get("mode") == "textLevelOnly":
            return _answer(_DANISH, [])
        draft = await self._worker.open(text.prose)
        await self._worker.check(draft)
        language = draft.settings.message_language("da")
        findings = await self._worker.run(lambda: draft.findings(language))
        wanted = [finding for finding in findings if _is_wanted(finding, asked)]
        return await asyncio.to_thread(lambda: _answer(_DANISH, _matches(wanted, text, language)))


def _text_of(asked: Mapping[str, str]) -> AnnotatedText:
    if ("text" in asked) == ("data" in asked):
        raise CorlsError("give one of the parameters 'text' and 'data'")
    return plain_text(asked["text"]) if "text" in asked else annotated_text(asked["data"])


def _is_wanted(finding: Finding, asked: Mapping[str, str]) -> bool:
    def names(parameter: str, id: str) -> bool:
        return id.lower() in map(str.strip, asked.get(parameter, "").lower().split(","))

    category = kind_of(finding.code).category
    # The add-on blanks out quoted lines, and names this rule of LanguageTool's for that reason.
    is_blank = finding.code == "mark-space" and "  " in finding.text
    if names("disabledRules", "WHITESPACE_RULE") and is_blank:
        return False
    if names("disabledRules", finding.code):
        return False
    if names("enabledRules", finding.code):
        return True
    if names("disabledCategories", category):
        return False
    if asked.get("enabledOnly") in ("true", "yes") and not names("enabledCategories", category):
        return False
    # The protocol has no severities, so a hint would look like an error.
    return finding.severity != "hint" or asked.get("level") == "picky"


def _answer(language: Mapping[str, str], matches: Sequence[object]) -> web.Response:
    answer = {
        "software": _SOFTWARE,
        "warnings": {"incompleteResults": False},
        "language": {**language, "detectedLanguage": language},
        "matches": matches,
    }
    return web.json_response(answer)


def _matches(findings: list[Finding], text: AnnotatedText, language: Language) -> list[object]:
    offsets = Utf16(text.source)
    return [
        _place(placed, text.source, offsets)
        | _description(finding, language)
        | {"sentence": _sentence_at(text.prose, finding.start)}
        for finding in findings
        if (placed := text.place(finding))
    ]


def _place(placed: Placed, source: str, offsets: Utf16) -> dict[str, object]:
    start, end = offsets.units(placed.start), offsets.units(placed.end)
    # TeXstudio finds the match by searching for its context, so that is an exact excerpt.
    left = max(placed.start - _CONTEXT, 0)
    return {
        "offset": start,
        "length": end - start,
        "replacements": [{"value": replacement} for replacement in placed.replacements],
        "context": {
            "text": source[left : placed.end + _CONTEXT],
            "offset": start - offsets.units(left),
            "length": end - start,
        },
    }


def _description(finding: Finding, language: Language) -> dict[str, object]:
    kind, title = kind_of(finding.code), RULES[finding.code].title[language]
    is_spelling = kind.issue_type == "misspelling"
    return {
        "message": finding.message,
        "shortMessage": title,
        "type": {"typeName": "UnknownWord" if is_spelling else "Other"},
        "rule": {
            "id": finding.code,
            "description": title,
            "issueType": kind.issue_type,
            "category": {"id": kind.category, "name": kind.name.text(language)},
        },
        "ignoreForIncompleteSentence": not is_spelling,
        "contextForSureMatch": 0 if is_spelling else -1,
    }


def _sentence_at(prose: str, offset: int) -> str:
    before = prose[max(offset - _SENTENCE_REACH, 0) : offset].rpartition("\n")[2]
    line = before + prose[offset : offset + _SENTENCE_REACH].partition("\n")[0]
    return next((line[a:b] for a, b in split_sentences(line) if b > len(before)), line)
