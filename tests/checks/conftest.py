from functools import cache

import pytest

from corls.checks.checker import Checker
from corls.checks.rivals import rivals_among
from corls.document.engine import Engine
from corls.scoring.scorer import shipped_scorer
from corls.settings import Settings
from tests.checks.outcomes import mended
from tests.support import unmark


@pytest.fixture(scope="session")
def findings(pipeline):
    """The findings in a Danish text, hints too. A failure in a rule fails the test."""
    engine = cache(lambda **settings: Engine(pipeline, Settings(text_language="da", **settings)))

    def find(text, **settings):
        failed = []
        found = engine(**settings).outcome(text, "text", on_failure=failed.append).problems
        assert not failed, failed[0].traceback
        return found

    return find


@pytest.fixture(scope="session")
def likeliest(pipeline):
    """A sentence's likeliest candidate with a cause, also if it is too unsure to be shown."""
    checker, scorer = Checker(pipeline, "thorough"), shipped_scorer("thorough")
    checker.reader.least_chance = 0.002

    def find(text):
        [context] = checker.contexts([(text, "paragraph")])
        proposed = (one for one in checker.proposed(context, []) if getattr(one, "cause", None))
        scored = (one.scored(context, scorer)[0] for one in rivals_among(context, proposed))
        return max(scored, key=lambda one: one.confidence)

    return find


@pytest.fixture(scope="session")
def assert_fixes(findings):
    """One finding for each mark and no other, and the first suggestions give the right text."""

    def check(marked, code=None, **settings):
        text, right, marks = unmark(marked)
        found = [f for f in findings(text, **settings) if f.severity != "hint"]
        assert (len(found), mended(text, found)) == (len(marks), right)
        assert all(code in (None, finding.code) for finding in found)

    return check
