import pytest

from tests.text.documents import SENTENCE, prose

FULL = "I sommerferien kørte hele familien med tog og færge helt op igennem"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Vi har købt en\nhus på landet.", "Vi har købt en hus på landet."),
        (f"{FULL}\nNorge og Sverige.", f"{FULL} Norge og Sverige."),
        ("Vi rejser til\nAarhus kl.\n12 i dag.", "Vi rejser til Aarhus kl. 12 i dag."),
        ("Vi ses den\n1. maj i år.", "Vi ses den 1. maj i år."),
        (f"{SENTENCE}\n{SENTENCE}", f"{SENTENCE} ¶ {SENTENCE}"),
        (f"{SENTENCE}\n{FULL[:50]}\n{SENTENCE}", f"{SENTENCE} ¶ # {FULL[:50]} ¶ {SENTENCE}"),
        (f"{SENTENCE}\n{FULL}\nlandet.", f"{SENTENCE} {FULL} landet."),
        (f"Om huset\n{SENTENCE}", f"# Om huset ¶ {SENTENCE}"),
        ("Kære Bo,\nTak for sidst.", "Kære Bo, ¶ Tak for sidst."),
        ("Titel\n=====\nog så tekst.", "# Titel ¶ og så tekst."),
        ("Køb:\n- et\n  brød\n- mælk\n2) te", "Køb: ¶ • et brød ¶ • mælk ¶ • te"),
        ("æbler\npærer\nmælk", "# æbler ¶ # pærer ¶ # mælk"),
        ("kun\tet\nbil\tto", "| kun ¶ | et ¶ | bil ¶ | to"),
        ("> Hun har en\n> hund.", "Hun har en hund."),
        ("Et som-\nmerhus til børne-\nog ungdomsliv.", "Et som÷merhus til børne- og ungdomsliv."),
        ("\ufeffTo  rum.\fNy side\u2028her.", "To  rum. ¶ Ny side her."),
        ("En h\0nd og en \ud800.", "En h□nd og en □."),
        ("Kør `ls` nu.", "Kør □ nu."),
    ],
)
def test_plain_text(text, expected, newline):
    assert prose(text.replace("\n", newline), "text") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fix(cli)!: ret en fejl\n\nDen var\nder længe.", "# ret en fejl ¶ Den var der længe."),
        ("\n# Please enter\nRet\n\nSe her.\n# On branch main\n", "# Ret ¶ Se her."),
        ("Ret\n\nSe her.\n; Skriv en besked\n;\n;\tændret: a.md\n", "# Ret ¶ Se her."),
        ("Ret\n\nSe her\nSigned-off-by: Bo <bo@example.org>", "# Ret ¶ # Se her"),
        ("Ret\n\n# ------ >8 ------\ndiff --git a b\n+kode her", "# Ret"),
        ("Ret\n\n    x = kode\n\n```\nmere kode\n```\n- et punkt", "# Ret ¶ • et punkt"),
        ("Kald min_fil og run() fra 1a2b3c4d med --alle", "# Kald □ og □ fra □ med □"),
    ],
)
def test_commit_messages(text, expected):
    assert prose(text, "gitcommit") == expected
