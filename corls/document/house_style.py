"""House terms in the second pass: their reasons, and the spellings that they settle."""

from corls.checks.candidate import Candidate
from corls.checks.rules import RULES
from corls.common.messages import Message
from corls.editing.edit import applied
from corls.morphology.readings import Morphology
from corls.settings import Settings

HOUSE_TERM = "house-term"


class HouseStyle:
    def __init__(self, morphology: Morphology, settings: Settings) -> None:
        self._morphology = morphology
        self._terms = settings.terms
        wanted = dict(settings.terms)
        self._reasons = {_said(term, wanted[term]): why for term, why in settings.term_reasons}

    def settled(self, one: Candidate, sentence: str) -> Candidate | None:
        """A term chooses between two right spellings, whichever of them the document has most."""
        if one.code != "consistency-spelling" or not self._terms:
            return one
        written = sentence[slice(*one.limits)]
        for fix in (one.fix, *(other.fix for other in one.alternatives)):
            meant = applied(sentence, fix, *one.limits)
            for unwanted, wanted in self._terms:
                if self._is_form_of(wanted, written) and self._is_form_of(unwanted, meant):
                    return None
                if self._is_form_of(unwanted, written) and self._is_form_of(wanted, meant):
                    return Candidate(HOUSE_TERM, fix, _said(unwanted, wanted), span=one.span)
        return one

    def with_reason(self, said: Message) -> Message:
        reason = self._reasons.get(said)
        return Message(f"{said.da} {reason}", f"{said.en} {reason}") if reason else said

    def _is_form_of(self, term: str, text: str) -> bool:
        if text.lower() == term.lower():
            return True
        # Two spellings may share a lemma, and only the inflected forms need it to be recognised.
        readings = self._morphology.readings(text) if " " not in text else ()
        return text.lower().startswith(term[:-1].lower()) and any(
            reading.lemma.lower() == term.lower() for reading in readings
        )


def _said(unwanted: str, wanted: str) -> Message:
    return RULES[HOUSE_TERM].say(unwanted=unwanted, wanted=wanted)
