"""Helpers that tests and benchmarks share."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"

FAULTY_RULE = """
import sys
from corls.checks import runner
from corls.cli.main import main

def fail(context):
    print("chatter")
    return [] if "kat" not in context.sentence.text else 1 / 0

runner.proposers()["cats"] = fail
sys.exit(main(sys.argv[1:]))
"""
"""corls as a program, with one more rule, which raises in a sentence about a cat."""

_MARK = re.compile("⟦(.*?)→(.*?)⟧", re.DOTALL)


def shared(name):
    """A file of the reference data that may lie beside the checkout; without it, skip the test."""
    if not (SHARED / name).exists():
        pytest.skip(f"needs the reference data ../shared/{name}")
    return SHARED / name


def unmark(marked):
    """Split `Vi har ⟦en→et⟧ hus.` into the wrong text, the right text and the marks' ranges."""
    ranges, removed = [], 0
    for mark in _MARK.finditer(marked):
        start = mark.start() - removed
        ranges.append((start, start + len(mark[1])))
        removed += len(mark[0]) - len(mark[1])
    return _MARK.sub(r"\1", marked), _MARK.sub(r"\2", marked), ranges
