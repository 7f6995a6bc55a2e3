"""Heads and relations, from the shipped model."""

import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.syntax.dependencies import dependencies
from corls.syntax.trees.network import shipped_network
from corls.syntax.trees.spanning import best_heads
from corls.text.tokens import make_token
from tests.cli.command import run, write

WORDS = 'han siger at den lille hund har været , . ( ) " og som i meget huset der er 3 Ole - ikke'
SENTENCES = st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=25)


def tagged(pipeline, forms):
    return pipeline.tagger.tag([make_token(form) for form in forms])


def assert_is_tree(heads):
    assert heads.count(0) == 1
    for place in range(1, len(heads) + 1):
        seen = set()
        while place:
            assert place not in seen
            seen.add(place)
            place = heads[place - 1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Min nabo har købt et stort hus.",
            "2:det 4:nsubj 4:aux 0:root 7:det 7:amod 4:obj 4:punct",
        ),
        ("Huset er ikke stort.", "4:nsubj 4:cop 4:advmod 0:root 4:punct"),
        (
            "Manden, der sover, bor i byen.",
            "6:nsubj 4:punct 4:nsubj 1:acl:relcl 4:punct 0:root 8:case 6:obl 6:punct",
        ),
        ("Ole og Eva synger.", "4:nsubj 3:cc 1:conj 0:root 4:punct"),
        ("Hun blev glad.", "2:nsubj 0:root 2:xcomp 2:punct"),
        ("Luk døren!", "0:root 1:obj 1:punct"),
        ("?!", "0:root 1:punct"),
    ],
)
def test_dependencies(pipeline, text, expected):
    [tree] = dependencies([pipeline.analyse(text).words])
    assert " ".join(f"{node.head}:{node.relation}" for node in tree) == expected


@given(SENTENCES)
def test_any_words_give_a_tree_with_one_subject_to_a_head(pipeline, forms):
    [tree] = dependencies([tagged(pipeline, forms)])
    assert_is_tree([node.head for node in tree])
    subjects = [node.head for node in tree if node.relation == "nsubj"]
    assert len(subjects) == len(set(subjects))
    assert all((n.relation == "punct") == (n.upos == "PUNCT") for n in tree if n.head)


@given(st.lists(SENTENCES, min_size=2, max_size=5))
def test_a_sentences_scores_do_not_depend_on_its_batch(pipeline, texts):
    sentences = [tagged(pipeline, forms) for forms in texts]
    for words, together in zip(sentences, shipped_network().encode(sentences), strict=True):
        [alone] = shipped_network().encode([words])
        assert all(map(np.array_equal, alone, together))


@given(st.integers(2, 12), st.integers(0, 1000))
def test_any_scores_give_a_tree(size, seed):
    scores = np.random.default_rng(seed).normal(size=(size, size)).astype(np.float32)
    assert_is_tree(best_heads(scores)[1:])


@pytest.mark.parametrize("piece", ["at han siger", "(", "( a )", "og"])
def test_a_long_repetition_is_one_tree(pipeline, piece):
    words = tagged(pipeline, piece.split() * 300)
    [tree] = dependencies([words])
    assert len(tree) == len(words)
    assert_is_tree([node.head for node in tree])


def test_uds_validator_accepts_the_output(home, tmp_path):
    validator = shutil.which("udvalidate", path=Path(sys.executable).parent)
    if validator is None:
        pytest.skip("needs the `interop` extra")
    text = (
        '"Kom nu," sagde hun (lidt for højt), og så gik vi - uden at vente - hjem til Ole.\n\n'
        "Kør `git log -p` igen, hvis de 30\u00a0000 linjer, som du så, ikke er nok.\n"
    )
    path = write(tmp_path / "a.conllu", run("annotate", write(tmp_path / "a.md", text)).out)
    done = subprocess.run([validator, "--lang", "da", path], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
