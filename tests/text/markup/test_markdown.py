import pyromark
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.text.documents import prose


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Se `id`'et på **blå**bær og _æ_.", "Se □'et på blåbær og æ."),
        ("\ufeff---\nlayout: post\n\nx: y\n---\n# Titel #\n\nTekst", "# Titel ¶ Tekst"),
        ('+++\nslug = "x y"\n+++\nTekst', "Tekst"),
        ("---\nlayout: post\n\nVi skriver endnu.", "Vi skriver endnu."),
        ("Titel {#sec-a}\n---\ntekst\n***\nmere", "# Titel ¶ tekst ¶ mere"),
        ("- et\n  to\n\n    tre\n\n        kode\n- [x] fire", "• et to ¶ • tre ¶ • fire"),
        ("1.\tet\n\t- to\n\n\t  tre", "• et ¶ • to ¶ • tre"),
        ("> en\n> hund\nher\n>\n> ```\n> kode\n\nud", "en hund her ¶ ud"),
        ("Vi ses den\n5. maj.", "Vi ses den 5. maj."),
        ("a | b\n--|--\n`x|y` z | d\\|e\n\nf | g", "| a ¶ | b ¶ | □ z ¶ | d|e ¶ f | g"),
        ("```{r}\nx <- 1\n\ny\n```\nDer er `r n` fisk.", "Der er □ fisk."),
        ("```\n    ```\nkode\n```\nTekst", "Tekst"),
        ("Titel\n=====\n**Mellemtitel**\nSå tekst.", "# Titel ¶ # Mellemtitel ¶ Så tekst."),
        ("````\n```\nkode\n````\n~~~\nåben", ""),
        ("Et hus[^1] her^[En note.] nu.\n\n[^1]: Mere.", "Et hus her nu. ¶ En note. ¶ Mere."),
        ("Se [her](a.md 'x'), [der][ref] og ![alt](b.png).\n\n[ref]: c.md", "Se her, der og □."),
        ("Se <https://a.dk> og https://a.dk/_b_/@c nu", "Se □ og □ nu"),
        ("Se [@bog, s. 2], @fig-a og \\@ref(tab:b) hos bo@a.dk", "Se □, □ og □ hos bo@a.dk"),
        ("Når $a_{bc}$ og \\(x\\) er 5$ og 6$.", "Når □ og □ er 5$ og 6$."),
        ("Vi har\n$$\na\n- b\n$$\nhvor det går.", "Vi har □ hvor det går."),
        ('Klik:\n{% include a b="c d" %}\nSå er det gjort.', "Klik: ¶ Så er det gjort."),
        ("Se **{{ page.a }}** og [her]({{ a }}{% link b.md %}).\n{: .note}", "Se □ og her."),
        ("{% highlight c %}\nint a;\n\nint b;\n{% endhighlight %}\n\nSe {{< a >}}.", "Se □."),
        ("::: {.callout-note}\nEt [ord]{.mark} her.\n:::", "Et ord her."),
        ('!!! note "x"\n\n    Husk det.', "• Husk det."),
        ("> [!NOTE]\n> Husk :smile: og [[Side]].", "Husk □ og □."),
        ("import A from './a'\n\nSe <Boks a={1} /> og {b.c}.", "Se □ og □."),
        ("<div class='a'>\nEt <b>h</b>us og <kbd>Esc</kbd>.\n</div>", "Et hus og □."),
        ("<table><tr><td>et</td><td>bil</td></tr></table>", "| et ¶ | bil"),
        ("<!-- en\n\nkommentar -->\nTekst <!-- x --> her", "Tekst her"),
        ("<script>\nvar a;\n\nvar b;\n</script>\n\nTekst", "Tekst"),
        ("bl&aring; &#230;g \\*her\\* 2 * 3", "blå æg *her* 2 * 3"),
        ("Vej 1  \nAarhus og\\\nomegn<br>Danmark", "Vej 1 ¶ Aarhus og omegn ¶ Danmark"),
        ("Et **halvt [link](http://a.dk/qq og `kod", "Et halvt link og □"),
        ('Et <a href="qq og {% inclu qq', "Et □ og □"),
        (
            "---\ntitle: 'Om os'\ntags: [qq qq]\ndescription: >\n  En lang\n  tekst\n---\n",
            "• Om os ¶ • En lang tekst",
        ),
        ('+++\ntitle = "Om \\"os\\""\n+++\n', '• Om "os"'),
        (
            'Se ![Et *hus*](a.png "En titel"), ![En bro][qq] og ![img_1](b).',
            "Se □, □ og □. ¶ # Et hus ¶ # En titel ¶ # En bro",
        ),
        ('<img src="a" alt="Et hus">', "# Et hus"),
        (
            "````{admonition} Min titel\n:class: qq qq\n\nHusk.\n```c\nqq\n```\n````\nUd",
            "# Min titel ¶ Husk. ¶ Ud",
        ),
        (
            "```{figure} a.png\n---\nalt: qq\n---\nEt hus\n```\n\n:::{code-block} c\nqq\n:::\nUd",
            "Et hus ¶ Ud",
        ),
        ("Køn  Ord\n---- ---\nen   bord\n\nUd", "| Køn ¶ | Ord ¶ | en ¶ | bord ¶ Ud"),
        (
            "-------\nA   B\n--- ---\nen  hus\n\net  bil\n-------\n\nUd",
            "| A ¶ | B ¶ | en ¶ | hus ¶ | et ¶ | bil ¶ Ud",
        ),
        (
            "Se [qq qq]{lang=en} og [den]{lang=da}.\n\n::: {lang=sv}\nqq\n:::\nUd",
            "Se □ og den. ¶ Ud",
        ),
        ('[qq]:\n  /sti\n  "qq qq"\n[b]: <c d>\nUd', "Ud"),
        ("> Til kommu-\n> nen og børne-\n> og ungelivet", "Til kommu÷nen og børne- og ungelivet"),
    ],
)
def test_prose(text, expected, newline):
    assert prose(text.replace("\n", newline), "markdown") == expected


def test_mdx_has_no_indented_code():
    text = "<A>\n\n    En\n    hund.\n\n    - et\n\n    ```\n    a\n\n    b\n    ```\n</A>\n\nUd"
    assert prose(text, "mdx") == "En hund. ¶ • et ¶ Ud"


PREFIXES = st.lists(st.sampled_from(["> ", "- ", "1. ", "  ", "    "]), max_size=3).map("".join)
LINES = st.tuples(PREFIXES, st.sampled_from(["ord@", "ord@", "# ord@", "```", "***"]))


@given(st.lists(LINES | st.just(("", "")), max_size=8))
def test_blocks_hold_the_words_that_the_parser_finds_in_the_whole_document(lines):
    text = "".join(f"{a}{b}\n".replace("@", str(number)) for number, (a, b) in enumerate(lines))
    words, in_code = [], False
    for event in pyromark.events(text):
        if isinstance(event, dict):
            in_code = "CodeBlock" in event.get("Start", ()) or (in_code and "End" not in event)
            words += [] if in_code else event.get("Text", "").split()
    found = prose(text, "markdown").split()
    assert [word for word in found if "ord" in word] == [word for word in words if "ord" in word]
