import pytest

from corls.linking.annotations import add_ids
from corls.linking.foreign import ForeignLinker
from corls.linking.tag_filter import TagFilter


@pytest.fixture
def link_of(pipeline):
    """The link of the word between ⟦ and ⟧ in a sentence."""

    def find(marked):
        sentence = pipeline.analyse(marked.replace("⟦", "").replace("⟧", ""))
        starts = [word.token.start for word in sentence.words]
        return sentence.links[starts.index(marked.index("⟦"))]

    return find


@pytest.fixture
def linked(pipeline):
    """Another parser's output with ids added."""
    linker = ForeignLinker(pipeline.morphology)
    return lambda text: "".join(add_ids(text.splitlines(True), "input", linker, TagFilter()))
