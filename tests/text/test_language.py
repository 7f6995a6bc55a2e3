import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.text.language.foreign import foreign_spans


@pytest.fixture(scope="module")
def marked(lexicon):
    """The text with its foreign stretches in ⟦ ⟧."""

    def mark(prose):
        for start, end in reversed(foreign_spans(prose, lambda word: bool(lexicon.forms(word)))):
            prose = f"{prose[:start]}⟦{prose[start:end]}⟧{prose[end:]}"
        return prose

    return mark


@pytest.mark.parametrize(
    "prose",
    [
        "Clone the repository and build it. It takes a minute. Have fun!",
        "Getting started",
        "Usage",
        "Troubleshooting",
        "Known issues",
        "Running kubectl in Docker",
        "We met Søren Ødegård at Københavns Hovedbanegård.",
        "I don’t know.",
        "Der Zug nach Hamburg fährt heute später ab. Das tut uns leid.",
        "Guten Morgen!",
        "Vi åkte till stugan i helgen och det regnade hela tiden. Det var kallt.",
        "Tack så mycket för hjälpen.",
        "Vi dro til hytta i helgen, men det ble ikke noe av fisketuren. Jeg liker ikke regn.",
        "Hva heter du, og hvor kommer du fra?",
        "Regjeringen vil legge fram en ny plan for skolene etter sommeren.",
        "Lorem ipsum dolor sit amet, consectetur adipiscing elit.",
    ],
)
def test_other_languages_are_covered(marked, prose):
    assert re.sub(r"⟦.*?⟧", "", marked(prose)).strip() == ""


@pytest.mark.parametrize(
    "prose",
    [
        "Hej verdn",
        "Indlednig",
        "Inledning",
        "Vi har en hunt.",
        "Det er en av dem.",
        "Hun blir hjemme.",
        "Jeg ved ikke hva du mener.",
        "Send din address til os.",
        "Vi har to and i dammen.",
        "Mange tack!",
        "Jei kan ike lide bibloteket, for der er aldrig noen bøger.",
        "Se § 8 a. Det står på www.the-best-of.example og i read_the_file.",
        "Sommerhusudlejningsbureauet efterlyser weekendrengøringsassistenter.",
        "Vores team holder et online meeting om marketing.",
    ],
)
def test_danish_is_checked_also_with_a_typo(marked, prose):
    assert marked(prose) == prose


@pytest.mark.parametrize(
    "prose",
    [
        'Hun råbte "⟦leave me alone⟧" og gik på bibloteket.',
        "På skiltet stod der »⟦Bitte nicht stören⟧«, så vi gik igen.",
        "Svenskeren sagde “⟦jag vet inte⟧” og rystede på hovedet.",
        "Nordmanden svarede: »⟦Jeg vet ikke hva du mener⟧«, og så gik han hjem igen uden at hilse.",
        "Vi så ⟦The Return of the Lost King⟧ i bigrafen.",
        "Hun arbejder med ⟦natural language processing-modeller⟧ til daglig.",
        "Vi har en hunnd. ⟦The dog is very old.⟧ Den sover meget.",
        "Byen hedder ⟦Москва⟧ på russisk.",
    ],
)
def test_only_the_foreign_part_is_covered(marked, prose):
    assert marked(re.sub("[⟦⟧]", "", prose)) == prose


WORDS = ["the", "should", "ikke", "och", "hva", "nicht", '"', "(", ")", ".", "Og", "é", "\n", "я"]


@given(st.text() | st.lists(st.sampled_from(WORDS)).map(" ".join))
def test_spans_are_sorted_and_inside_the_text(prose):
    limits = [limit for span in foreign_spans(prose, {"ikke", "og"}.__contains__) for limit in span]
    assert limits == sorted(set(limits))
    assert all(0 <= limit <= len(prose) for limit in limits)
