"""Running the rules on one sentence."""

from collections.abc import Container

from corls.checks.finding import Evidence, Finding, Report
from corls.checks.registry import CHECKS, RULES
from corls.checks.rule import Context


def check_sentence(context: Context, enabled: Container[str]) -> Report:
    """Run the enabled checks. One error gives one finding, so overlapping findings give way."""
    findings: list[Finding] = []
    evidence: list[str] = []
    claimed = bytearray(len(context.sentence.text))
    for rule in RULES:
        # The first test nearly always settles it, and is much cheaper than the second.
        if rule.checks[0].code not in enabled and all(c.code not in enabled for c in rule.checks):
            continue
        for found in rule.run(context):
            if isinstance(found, Evidence):
                evidence.append(found.key)
            elif found.code in enabled and not any(claimed[found.start : found.end]):
                findings.append(found)
                if CHECKS[found.code].severity != "hint":
                    claimed[found.start : found.end] = b"\1" * (found.end - found.start)
    findings.sort(key=lambda finding: finding.start)
    return Report(tuple(findings), tuple(evidence))
