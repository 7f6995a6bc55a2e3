"""Findings in SARIF 2.1.0, with what GitHub's code scanning asks for."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

import corls
from corls.api.results import Finding
from corls.checks.explanation import explanation, plain_explanation
from corls.checks.rules import RULES

_LEVELS = {"warning": "warning", "information": "note", "hint": "note"}
_RESULTS_END = "]}]}"


def opening() -> str:
    """The log up to its first result."""
    driver = {"name": "corls", "version": corls.__version__, "rules": [*map(_rule, RULES)]}
    run = {"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": []}
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    log = {"$schema": schema, "version": "2.1.0", "runs": [run]}
    return json.dumps(log, ensure_ascii=False).removesuffix(_RESULTS_END)


def ending(errors: Sequence[str]) -> str:
    """The log after its last result. It says whether every file was checked in full."""
    notes = [{"level": "error", "message": _message(error)} for error in errors]
    invocation = {"executionSuccessful": not errors, "toolExecutionNotifications": notes}
    return f'], "invocations": [{json.dumps(invocation)}]}}]}}'


def result(path: str, finding: Finding, line_hash: str) -> str:
    artifact = {"uri": _uri(path)}
    region = {
        "startLine": finding.line,
        "startColumn": finding.column,
        "endLine": finding.end_line,
        "endColumn": finding.end_column,
    }
    changes = (
        {
            "artifactLocation": artifact,
            "replacements": [{"deletedRegion": region, "insertedContent": {"text": text}}],
        }
        for text in dict.fromkeys(finding.suggestions)
    )
    fields = {
        "ruleId": finding.code,
        "level": _LEVELS[finding.severity],
        "message": _message(finding.message),
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
        "partialFingerprints": {"primaryLocationLineHash": line_hash},
        "fixes": [{"artifactChanges": [change]} for change in changes],
        "properties": {"confidence": finding.confidence, "safe": finding.safe},
    }
    return json.dumps(fields, ensure_ascii=False)


def _rule(code: str) -> dict[str, object]:
    rule, text = RULES[code], plain_explanation(code, "en")
    severity = "warning" if rule.severity == "warning" else "recommendation"
    return {
        "id": code,
        "shortDescription": {"text": rule.title["en"]},
        "fullDescription": {"text": text.split("\n\n")[1]},
        "help": {"text": text, "markdown": explanation(code, "en")},
        "defaultConfiguration": {"level": _LEVELS[rule.severity], "enabled": not rule.off},
        "properties": {"tags": [code.partition("-")[0]], "problem.severity": severity},
    }


def _message(text: str) -> dict[str, str]:
    """Square brackets would be read as a link."""
    return {"text": text.replace("[", "\\[").replace("]", "\\]")}


def _uri(name: str) -> str:
    """One file has one name in every run, and GitHub shows no result in a link."""
    path, here = Path(os.path.realpath(name)), os.path.realpath(".")
    if path.is_relative_to(here):
        return quote(os.fsencode(path.relative_to(here).as_posix()))
    return path.as_uri()
