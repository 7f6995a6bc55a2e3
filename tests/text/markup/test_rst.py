import pytest

from tests.text.documents import prose


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=====\nTitel\n=====\n\nEn *stor*\n**hund**.", "# Titel ¶ En stor hund."),
        ("Se ``a b``, :math:`x`, `y`, |z| og [B]_ her [1]_.", "Se □, □, □, □ og □ her."),
        ("Se `siden <http://a>`_, :ref:`den <a>` og navn_.", "Se siden, den og navn."),
        ("- .. code:: c\n\n     int a;\n- :func:`f <g>` her", "• □ her"),
        ("- et\n  to\n- tre\n\n#. fire", "• et to ¶ • tre ¶ • fire"),
        ("Sådan::\n\n  kode\n\n  mere\n\nUd ::\n\n  kode", "Sådan: ¶ Ud"),
        (".. code:: c\n\n   int a;\n\n.. _a: b\n.. nej\n   nej\n\nTekst", "Tekst"),
        (".. note:: Husk\n   det.\n\n   Og mere.", "Husk det. ¶ Og mere."),
        (".. figure:: a.png\n   :alt: b c\n\n   Et hus.", "# b c ¶ Et hus."),
        (".. [1] En note.\n\n:Author: Bo\n:Emne: et hus", "En note. ¶ • et hus"),
        ("ord\n  Det betyder noget.\n\n>>> 1 + 1\n2", "• ord ¶ Det betyder noget."),
        ("===  ===\net   bil\n===  ===\n\nUd", "| et ¶ | bil ¶ Ud"),
        ("+-----+----+\n| et  | to |\n| hus |    |\n+-----+----+", "| et hus ¶ | to"),
        ("blå\\ *bær* \\* og :ref:`qq", "blåbær * og □"),
        (
            ".. WARNING:: Husk\n\n.. csv-table:: Min tabel\n   :header: a, b\n\n   qq, qq\n\nUd",
            "Husk ¶ # Min tabel ¶ Ud",
        ),
        (".. image:: a.png\n   :alt: Et hus\n   :class: qq qq", "# Et hus"),
        ("Sådan::\n\n> qq qq\n> qq\n\nUd", "Sådan: ¶ Ud"),
    ],
)
def test_prose(text, expected, newline):
    assert prose(text.replace("\n", newline), "rst") == expected
