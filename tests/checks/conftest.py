from collections import Counter

import pytest

from corls.checks.finding import Survey
from corls.checks.rules import RULES
from corls.checks.runner import check_sentence
from corls.checks.terms import Terms
from corls.text.sentences import split_sentences
from tests.support import unmark


@pytest.fixture(scope="session")
def findings(pipeline):
    """The findings in one unit of prose, hints too, with offsets from its start."""

    def find(text, kind="paragraph", start_comma="auto", also=(), terms=None):
        house_terms = Terms("house-term", terms.items()) if terms else None
        enabled = frozenset(code for code, rule in RULES.items() if not rule.off or code in also)
        reports = [
            (start, check_sentence(pipeline, text[start:end], kind, enabled, house_terms))
            for start, end in split_sentences(text)
        ]
        assert not any(report.faults for _, report in reports)
        survey = Survey(Counter(key for _, r in reports for key in r.evidence), start_comma)
        return [
            f._replace(start=f.start + start, end=f.end + start)
            for start, report in reports
            for remark in report.remarks
            if (f := remark.in_view_of(survey._replace(unit=text, start=start)))
        ]

    return find


@pytest.fixture(scope="session")
def assert_fixes(findings):
    """One finding for each mark and no other, and the first suggestions give the right text."""

    def check(marked, code=None, **options):
        text, right, marks = unmark(marked)
        found = [f for f in findings(text, **options) if RULES[f.code].severity != "hint"]
        assert len(found) == len(marks), [(text[f.start : f.end], f.code) for f in found]
        for finding in reversed(found):
            assert code in (None, finding.code)
            text = text[: finding.start] + finding.suggestions[0] + text[finding.end :]
        assert text == right

    return check
