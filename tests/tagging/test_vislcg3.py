"""Our engine and vislcg3 give the same output from the same rules."""

import random
import re
import shutil
import subprocess

import pytest

from corls.common.data import data_path
from corls.tagging.cg.engine import Grammar
from corls.tagging.cg.rules import parse_rules
from corls.tagging.constraints import RULE_FILE, cg_tags
from corls.text.tokens import tokenize
from tests.support import shared

pytestmark = pytest.mark.skipif(not shutil.which("vislcg3"), reason="needs vislcg3 (package cg3)")

RULES = data_path(RULE_FILE).read_text(encoding="utf-8")


def run_ours(rules, sentences):
    """For each word, its readings that are left, and its removed ones with their rules."""
    grammar = Grammar(parse_rules(rules, "rules"))
    words = []
    for sentence in sentences:
        trace = []
        grammar.run([grammar.cohort(form, readings) for form, readings in sentence], trace)
        for place, (_, readings) in enumerate(sentence):
            removals = [removal for removal in trace if removal.place == place]
            words.append(
                {
                    (
                        line(*reading),
                        next((str(r.rule) for r in removals if r.readings >> n & 1), ""),
                    )
                    for n, reading in enumerate(readings)
                }
            )
    return words


def run_vislcg3(rules, sentences, folder):
    (folder / "rules.cg3").write_text(rules, encoding="utf-8")
    stream = "".join(
        "".join(
            f'"<{form}>"\n' + "".join(f"\t{line(*reading)}\n" for reading in readings)
            for form, readings in sentence
        )
        + "<STREAMCMD:FLUSH>\n"
        for sentence in sentences
    )
    command = ["vislcg3", "--grammar", folder / "rules.cg3", "--trace"]
    done = subprocess.run(command, input=stream, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    words = []
    for row in done.stdout.split("\n"):
        if row.startswith('"<'):
            words.append(set())
        elif row.startswith(("\t", ";\t")):
            reading, *marks = re.split(r" (?=SELECT:|REMOVE:)", row.partition("\t")[2])
            words[-1].add((reading, marks[-1] if row[0] == ";" else ""))
    return words


def line(lemma, tags):
    return f'"{lemma}" {" ".join(tags)}'


def assert_same_on(texts, pipeline, folder):
    sentences = [
        [
            (token.form, [(r.lemma, cg_tags(token.form, r)) for r in readings])
            for token, readings in zip(tokens, pipeline.morphology.cohorts(tokens), strict=True)
        ]
        for tokens in map(tokenize, texts)
    ]
    ours = run_ours(RULES, sentences)
    assert sum(bool(rule) for word in ours for _, rule in word) > len(texts)
    assert ours == run_vislcg3(RULES, sentences, folder)


def test_the_danish_rules_on_their_examples(pipeline, tmp_path):
    examples = re.findall(r"^# (.*\[.*) →", RULES, re.MULTILINE)
    assert_same_on([re.sub(r"[][]", "", text) for text in examples], pipeline, tmp_path)


def test_the_danish_rules_on_news(pipeline, tmp_path):
    news = shared("data/text/news.txt").read_text(encoding="utf-8")
    assert_same_on([text for text in news.split("\n") if text], pipeline, tmp_path)


def random_set(chance):
    def operand():
        tags = ["a", "b", "c", "d", "a b", '"x"', '"<W>"', '"<w>"i', '"Y"i c', "*", ">>>"]
        return "L" if chance.random() < 0.1 else f"({chance.choice(tags)})"

    operators = chance.choices(["OR", "|", "+", "-"], k=chance.choice([0, 0, 0, 1, 2]))
    return " ".join([operand(), *(f"{operator} {operand()}" for operator in operators)])


def random_test(chance, links):
    prefix = chance.choice(["", "", "", "NOT ", "NEGATE "])
    scan = chance.choice(["", "", "*", "**"])
    offset = chance.choice([-2, -1, 1, 2] if scan else [-2, -1, 0, 1, 2])
    if prefix == "NOT ":
        return f"NOT {scan[:1]}{offset} {random_set(chance)}"
    test = f"{prefix}{scan}{offset}{chance.choice(['', '', 'C'])} {random_set(chance)}"
    for barrier in ("CBARRIER", "BARRIER"):
        if scan and chance.random() < 0.4:
            test += f" {barrier} {random_set(chance)}"
    if links and chance.random() < 0.4:
        test += f" LINK {random_test(chance, links - 1)}"
    return test


@pytest.mark.parametrize("seed", range(40))
def test_random_rules_on_random_cohorts(seed, tmp_path):
    chance = random.Random(seed)
    rules = 'LIST L = a (b c) "y" ;\n'
    for _ in range(chance.randint(1, 3)):
        rules += "SECTION\n"
        for _ in range(3):
            tests = " ".join(f"({random_test(chance, 2)})" for _ in range(chance.randint(1, 2)))
            rules += f"{chance.choice(['SELECT', 'REMOVE'])} {random_set(chance)} IF {tests} ;\n"
    readings = [(lemma, list(tags)) for lemma in "xy" for tags in ("a", "b", "ab", "bc", "c", "d")]
    sentences = [
        [
            (chance.choice("wWv"), chance.sample(readings, chance.randint(1, 4)))
            for _ in range(chance.randint(1, 7))
        ]
        for _ in range(60)
    ]
    assert run_ours(rules, sentences) == run_vislcg3(rules, sentences, tmp_path), rules
