"""End results. They move with the weights, so only a few plain ones must each hold."""

import pytest

from grammar.training.corrections import read_rows
from tests.checks.outcomes import DEPTHS, Case, cases, failures, known_failures
from tests.support import shared

FLOORS = {"thorough": 0.93, "quick": 0.88}
"""The share of the cases that any snapshot must pass."""
BORDERLINE = 4
"""Another processor rounds otherwise, which can move so many cases across a threshold."""
SHORT_OF_IT = pytest.mark.xfail(
    reason="85% should pass, and about two thirds do", raises=AssertionError
)
FORMATS = {"txt": "text", "md": "markdown", "tex": "latex", "typ": "typst"}

ALWAYS = [
    "Vi mødes på ⟦bibloteket→biblioteket⟧.",
    "Vi har købt ⟦en→et⟧ hus på landet.",
    "Hun ⟦lære→lærer⟧ dansk på aftenskole.",
    "Vi vil gerne ⟦kører→køre⟧ hjem nu.",
    "Vi ses ⟦imorgen→i morgen⟧.",
    "Hun købte en ⟦fodbold trøje→fodboldtrøje⟧ til sin søn.",
    "Når det ⟦regner→regner,⟧ bliver vi hjemme.",
    "Han ville gerne ⟦med→med,⟧ men han var syg.",
    "Vi har købt ⟦en en→en⟧ bil.",
    "Det er ⟦intresandt→interessant⟧. Bogen er også ⟦intresandt→interessant⟧.",
    "Bussen holder flere ⟦stder→steder⟧ undervejs.",
    "Jeg tror at han kommer.",
    "Jeg tror, at han kommer.",
    "Hun driver et sommerhusudlejningsbureau.",
    "Vi talte med Oksana Hrytsenko i går.",
    "Prisen er inkl. moms og bl.a. fragt, jf. § 3, stk. 2.",
    "Skriv dit kontonr. i feltet.",
]


@pytest.mark.parametrize("depth", DEPTHS)
@pytest.mark.parametrize("marked", ALWAYS)
def test_what_must_never_fail(assert_fixes, marked, depth):
    assert_fixes(marked, depth=depth)


@pytest.mark.parametrize("depth", DEPTHS)
def test_the_snapshot_holds_and_is_above_its_floor(pipeline, depth):
    given, known = list(cases()), known_failures(depth)
    failed = failures(pipeline, depth, given)
    changed = {key: failed.get(key, "passes") for key in known ^ failed.keys()}
    assert len(changed) <= BORDERLINE, "run python -m tests.checks.outcomes, and read its diff"
    assert 1 - len(failed) / len(given) >= FLOORS[depth]


@pytest.mark.parametrize(
    ("name", "floor"),
    [("norm", 0.9), ("writers", 0.65), pytest.param("writers", 0.85, marks=SHORT_OF_IT)],
)
def test_most_of_the_reference_cases_pass(pipeline, name, floor):
    given = [
        Case(kind, marked.replace("\\n", "\n").replace("\\\\", "\\"), FORMATS[ending])
        for kind, ending, marked in read_rows(shared(f"cases/{name}.tsv"))
    ]
    failed = failures(pipeline, "thorough", given)
    assert 1 - len(failed) / len(given) >= floor, failed


def test_a_finding_does_not_depend_on_how_clean_the_rest_is(findings):
    wrong = "Formålet med projekt er at spare strøm."
    clean = " ".join(f"Vi målte forbruget i uge {week}, og det var lavt." for week in range(60))
    [alone], [among] = findings(wrong), findings(f"{wrong} {clean}")
    assert alone == among
