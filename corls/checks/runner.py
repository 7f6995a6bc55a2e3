"""Running the rules on one sentence."""

from collections.abc import Set

from corls.checks.finding import Evidence, Finding, Report
from corls.checks.registry import CHECKS, RULES
from corls.checks.rule import Context

_RUNS = [([check.code for check in rule.checks], rule.run) for rule in RULES]


def check_sentence(context: Context, enabled: Set[str]) -> Report:
    """Run the enabled checks. One error gives one finding, so overlapping findings give way."""
    findings: list[Finding] = []
    evidence: list[str] = []
    claimed = bytearray(len(context.sentence.text))
    for codes, run in _RUNS:
        if enabled.isdisjoint(codes):
            continue
        for found in run(context):
            if isinstance(found, Evidence):
                evidence.append(found.key)
            elif found.code in enabled and not any(claimed[found.start : found.end]):
                findings.append(found)
                if CHECKS[found.code].severity != "hint":
                    claimed[found.start : found.end] = b"\1" * (found.end - found.start)
    findings.sort(key=lambda finding: finding.start)
    return Report(tuple(findings), tuple(evidence))
