"""Helpers that tests and benchmarks share."""

from pathlib import Path

import pytest

from grammar.training.corrections import marked_ranges, sides

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"

FAULTY_RULE = """
import sys
from corls.checks.checker import Checker
from corls.cli.main import main

def fail(context):
    print("chatter")
    return [] if "kat" not in context.sentence.text else 1 / 0

def with_cats(self, *given, made=Checker.__init__):
    made(self, *given)
    self.proposers["cats"] = fail

Checker.__init__ = with_cats
sys.exit(main(sys.argv[1:]))
"""
"""corls as a program, with one more rule, which raises in a sentence about a cat."""


def shared(name):
    """A file of the reference data that may lie beside the checkout; without it, skip the test."""
    if not (SHARED / name).exists():
        pytest.skip(f"needs the reference data ../shared/{name}")
    return SHARED / name


def unmark(marked):
    """Split `Vi har ⟦en→et⟧ hus.` into the wrong text, the right text and the marks' ranges."""
    return *sides(marked), marked_ranges(marked)
