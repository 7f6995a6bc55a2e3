import pytest

from tests.text.documents import prose


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('<p class="a>b">bl&aring;b&#230;r i <b>et</b>\r\n  hus.</p>', "blåbær i et hus."),
        ("<!DOCTYPE html><title>Om os</title><style>p{a:b}</style><H1>Hej</H1>", "# Om os ¶ # Hej"),
        ("<script>if (a<b) x='<p>qq'</script><pre>a\n<p>b</pre><p>Tekst", "Tekst"),
        ("<ul><li>et<li><p>to</p></ul>ud<td>tre", "• et ¶ • to ¶ ud ¶ | tre"),
        ("Se <code>a <b>c</b></code>'et<sup>1</sup> og <img alt='x'>.", "Se □'et og □."),
        ('Se <span translate="no">a <span>b</span> c</span> her', "Se □ her"),
        ("Vej 1<br>Aarhus og<br/>omegn", "Vej 1 ¶ Aarhus og omegn"),
        ('<a href="a">Hjem</a><a href="b">Om</a>', "Hjem ¶ Om"),
        ("Hej {{ a.b }} og <?php echo 1 ?><!-- <p>nej --> nu", "Hej □ og □ nu"),
        ('<a href="<?= $a ?>" onclick="a<b">Se</a> her', "Se her"),
        ("R&D, 1 < 2 og som&shy;mer &qq;", "R&D, 1 < 2 og som\xadmer □"),
        ('<p>Et <a href="qq og mere</p><p>Næste <', "Et □ og mere ¶ Næste"),
        (
            '<p title="En titel">Se <img alt="Et h&uuml;s" src="a b"> <a aria-label=\'Luk\' '
            'title="qq">nu</a>',
            "# En titel ¶ Se □ nu ¶ # Et hüs ¶ # Luk",
        ),
        ('<input placeholder="Søg i {{ a }}"> <i lang="en">qq</i> her', "□ □ her ¶ # Søg i □"),
        ("---\ntitle: Om os\n---\n<p>Hej", "• Om os ¶ Hej"),
    ],
)
def test_prose(text, expected):
    assert prose(text, "html") == expected
