"""Findings in SARIF 2.1.0, which code scanning services read."""

import json
import os
from pathlib import Path
from urllib.parse import quote

import corls
from corls.api.results import Finding
from corls.checks.rules import RULES

_LEVELS = {"warning": "warning", "information": "note", "hint": "note"}
ENDING = "]}]}"


def opening() -> str:
    """The log up to its first result."""
    rules = [
        {
            "id": code,
            "shortDescription": {"text": rule.title["en"]},
            "fullDescription": {"text": " ".join(rule.about.split())},
            "defaultConfiguration": {"level": _LEVELS[rule.severity], "enabled": not rule.off},
        }
        for code, rule in RULES.items()
    ]
    driver = {"name": "corls", "version": corls.__version__, "rules": rules}
    run = {"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": []}
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    log = {"$schema": schema, "version": "2.1.0", "runs": [run]}
    return json.dumps(log, ensure_ascii=False).removesuffix(ENDING)


def result(path: str, finding: Finding) -> str:
    uri = Path(path).as_uri() if os.path.isabs(path) else quote(os.fsencode(Path(path).as_posix()))
    artifact = {"uri": uri}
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
        # Square brackets would be read as a link.
        "message": {"text": finding.message.replace("[", "\\[").replace("]", "\\]")},
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
        "fixes": [{"artifactChanges": [change]} for change in changes],
        "properties": {"confidence": finding.confidence, "safe": finding.safe},
    }
    return json.dumps(fields, ensure_ascii=False)
