"""Small documents through the real command. The cases are model-labelled."""

import json
import os
import re

import pytest

from tests.cli.command import run_process, write
from tests.support import ROOT, unmark

CASES = [
    ("txt", "🙂 Vi har en ⟦hunnd→hund⟧."),
    ("txt", "Hej.\r\nVi har en ⟦hunnd→hund⟧.\r\n"),
    ("txt", "Vi ga\u030ar pa\u030a ⟦bibloteket→biblioteket⟧."),
    ("txt", "Vi er i sommer\xadhuset med en god ide\u0301."),
    ("txt", "Det koster 100\xa0kr. i\xa0dag."),
    ("txt", "Vi har købt ⟦en→et⟧\nhus på landet."),
    ("md", "Brug et `id` som nøgle."),
    ("md", "Vi har købt ⟦en→et⟧ **hus** på landet."),
    ("md", "Se [⟦vejledningnen→vejledningen⟧](https://example.com/hjaelp/xqz)."),
    ("md", "| Antal | Ting |\n|---|---|\n| kun | et |\n| bil | to |\n"),
    (
        "md",
        "---\nlayout: postx\n---\n\n# Kort overskrift\n\n- æbler\n- pærer\n\n"
        "```python\nimport numpyy\n```\n",
    ),
    ("md", "Formlen $x_{abc} = \\frac{qq}{zz}$ er kendt."),
    ("md", "> Hun har en\n> ⟦stort→stor⟧ hund."),
    ("tex", "Vi spiser bl\\aa{}b\\ae{}r og r\\o{}dgr\\o{}d på caf\\'{e}en."),
    ("tex", "Vi bruger et \\gls{api}, se afsnit~\\ref{sec:qwx} og \\cite{zzq2020}."),
    ("tex", "\\section{Om ⟦bibloteket→biblioteket⟧}\nHun har en \\emph{⟦stort→stor⟧} hund."),
    (
        "html",
        '<p class="xqz">Vi spiser bl&aring;b&aelig;r i <b>⟦en→et⟧</b> hus.</p>'
        "<script>var qqz;</script>",
    ),
    (
        "md",
        "<!-- corls: off -->\nVi har en hunnd.\n<!-- corls: on -->\n\n"
        "Vi mødes på ⟦bibloteket→biblioteket⟧.",
    ),
    ("md", "# Getting started\n\nInstall the package and run the tests before you send a patch.\n"),
]


@pytest.fixture(scope="module")
def findings(lexicon, tmp_path_factory):
    """Those of every case, from one run."""
    folder = tmp_path_factory.mktemp("documents")
    for number, (extension, marked) in enumerate(CASES):
        write(folder / f"{number}.{extension}", unmark(marked)[0])
    environment = {**os.environ, "CORLS_HOME": str(lexicon.path.parent), "PYTHONPATH": str(ROOT)}
    outcome = run_process("check", ".", "--format", "json", cwd=folder, env=environment)
    assert (outcome.status, outcome.err) == (1, "")
    return [finding for finding in json.loads(outcome.out) if finding["severity"] != "hint"]


@pytest.mark.parametrize("number", range(len(CASES)))
def test_each_mark_gets_one_finding_whose_fix_gives_the_right_text(number, findings):
    extension, marked = CASES[number]
    text, right, marks = unmark(marked)
    found = [finding for finding in findings if finding["path"] == f"{number}.{extension}"]
    assert len(found) == len(marks), found
    starts = [0, *(end.end() for end in re.finditer("\n", text))]
    for finding in reversed(found):
        start = starts[finding["line"] - 1] + finding["column"] - 1
        end = starts[finding["end_line"] - 1] + finding["end_column"] - 1
        assert text[start:end] == finding["text"]
        text = text[:start] + finding["suggestions"][0] + text[end:]
    assert text == right
