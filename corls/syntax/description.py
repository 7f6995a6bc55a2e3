"""An analysis as plain data, on all three levels: what `corls parse --format json` prints."""

from collections.abc import Sequence

from corls.syntax.analysis import Analysis, Clause, Constituent
from corls.syntax.attachment import Attachment
from corls.syntax.phrase import Phrase
from corls.syntax.predicates import predicates
from corls.syntax.table import text_of
from corls.tagging.word import Word

Data = dict[str, object]


def describe(words: Sequence[Word], analysis: Analysis, attachment: Attachment) -> Data:
    """Words are named by their index in the sentence's tokens, from 0; an `end` is excluded."""

    def span(part: Clause | Constituent | Phrase) -> Data:
        return {"text": text_of(words, part.start, part.end), "start": part.start, "end": part.end}

    def constituent(part: Constituent) -> Data:
        return {
            "field": part.field,
            "function": part.function,
            **span(part),
            "kind": part.phrase.kind if part.phrase else "clause",
            "head": part.phrase.head if part.phrase else None,
            "clause": part.clause.number if part.clause else None,
            "home": part.home,
            "modifiers": [constituent(inner) for inner in part.modifiers],
            "conjuncts": [constituent(inner) for inner in part.conjuncts],
        }

    def clause(part: Clause) -> Data:
        return {
            "kind": part.kind,
            **span(part),
            "parent": part.parent,
            "function": part.function,
            "follows": part.follows,
            "antecedent": part.antecedent,
            "order": part.order,
            "sure": analysis.is_sure(part),
            "constituents": [constituent(inner) for inner in part.constituents],
        }

    return {
        "weight": round(analysis.weight, 2),
        "distance": round(attachment.distance, 2),
        "clauses": [clause(part) for part in analysis.clauses],
        "attachments": [{"preposition": p, "head": h} for p, h in sorted(attachment.heads.items())],
        "predicates": [
            {
                "clause": found.clause,
                "verb": found.verb,
                "lemma": words[found.verb].reading.lemma,
                "arguments": {str(number): head for number, head in found.arguments.items()},
                "modifiers": list(found.modifiers),
            }
            for found in predicates(words, analysis, attachment)
        ],
        "overrides": [
            {
                "word": change.word,
                "feature": change.feature,
                "wanted": change.wanted,
                "agrees_with": change.agrees_with,
                "weight": change.weight,
            }
            for change in analysis.overrides
        ],
        "errors": [{"rule": m.rule, "word": m.word, "weight": m.weight} for m in analysis.mistakes],
        "fragments": [span(phrase) for phrase in analysis.fragments],
    }
