"""Prepositional phrases by semantic distance, and predicates with their arguments."""

import pytest

from corls.syntax.attachment import attachments
from corls.syntax.parser import parse
from corls.syntax.predicates import predicates
from corls.syntax.semantics import distance


def named(sentence, attachment):
    return {sentence.word(at): sentence.word(head) for at, head in attachment.heads.items()}


def test_a_step_up_costs_ten_steps_down():
    assert distance("human", "organization") == pytest.approx(0.2)
    assert distance("organization", "human") == pytest.approx(2.0)
    assert distance("nonstate", "result") == pytest.approx(1.2)


def test_the_right_one_of_fourteen_trees_comes_first(parsed):
    sentence = parsed("Kommissionens krav nødvendiggør udvikling i bistanden fra USA til Europa.")
    [analysis] = parse(sentence.words, every=True)
    trees = attachments(sentence.words, analysis, 100)
    assert len({tuple(tree.heads.items()) for tree in trees}) == 14
    assert named(sentence, trees[0]) == {"i": "udvikling", "fra": "bistanden", "til": "bistanden"}
    assert trees[0].distance < trees[1].distance


@pytest.mark.parametrize(
    ("text", "heads"),
    [
        ("Hun solgte bilen om mandagen.", {"om": "solgte"}),
        ("Hun skrev en bog om krigen.", {"om": "bog"}),
        ("Vi så ham i byen.", {"i": "så"}),
        ("Prisen på huset steg.", {"på": "Prisen"}),
    ],
)
def test_the_nearest_head_wins(parsed, text, heads):
    sentence = parsed(text)
    assert named(sentence, attachments(sentence.words, sentence.analysis)[0]) == heads


def test_a_lexemes_ontological_types_decide(parsed):
    """The register gives types to words that the embedded lexicon has none for."""
    sentence = parsed("Hun åbnede pakken med dimsen.")

    def head_with(*types):
        words = list(sentence.words)
        form = words[4].reading.form
        form = form._replace(lexeme=form.lexeme._replace(types=types))
        words[4] = words[4]._replace(reading=words[4].reading._replace(form=form))
        return attachments(words, sentence.analysis)[0].distance

    assert head_with("Instrument") < head_with("Time")


@pytest.mark.parametrize(
    ("text", "verb", "arguments"),
    [
        ("Rådet vedtog forslaget.", "vedtog", {1: "Rådet", 2: "forslaget"}),
        ("Det nye forslag blev vedtaget af Rådet.", "vedtaget", {1: "Rådet", 2: "forslag"}),
        ("Hun gav manden bogen.", "gav", {1: "Hun", 2: "bogen", 3: "manden"}),
        ("Bogen, som jeg læste, var god.", "læste", {1: "jeg", 2: "Bogen"}),
        ("Bogen jeg læste var god.", "læste", {1: "jeg", 2: "Bogen"}),
        ("Rådet overvejer at vedtage planen.", "vedtage", {1: "Rådet", 2: "planen"}),
        ("Det tror jeg, han ved.", "ved", {1: "han", 2: "Det"}),
        ("Vi venter på bussen.", "venter", {1: "Vi", 2: "bussen"}),
    ],
)
def test_arguments_do_not_depend_on_order_or_voice(parsed, text, verb, arguments):
    sentence = parsed(text)
    words, analysis = sentence.words, sentence.analysis
    found = predicates(words, analysis, attachments(words, analysis)[0])
    [predicate] = [p for p in found if sentence.word(p.verb) == verb]
    assert {n: sentence.word(head) for n, head in predicate.arguments.items()} == arguments
