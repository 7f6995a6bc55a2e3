"""The examples of Bick (2023), with the ids that they have in today's register."""

import re

import pytest

from corls.linking.matching import Description, score
from corls.linking.notation import cor_tags, with_id


def ids(text):
    """The ids in a line of output, without their variant numbers."""
    return re.findall(r"<(?:\d:)?COR\.(\d+(?:\.\d{3})?)", text)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        # Section 2
        ("hoste [hoste] V INF AKT", "37309.200"),
        ("hoster [hoste] V PR AKT", "37309.203"),
        ("brud [brud] N UTR S IDF NOM", "47455.110"),
        ("brud [brud] N NEU S IDF NOM", "48668.120"),
        ("bøgetræ [bøgetræ] <Btree> N NEU S IDF NOM", "56312.120"),
        ("bøgetræ [bøgetræ] <mat> N NEU S IDF NOM", "59335.120"),
        # Example 4
        ("vise [vise] V INF AKT", "30363.200"),
        ("vise [vise] N UTR S IDF NOM", "46620.110"),
        ("vise [vis] ADJ nG S DEF NOM", "16117.302"),
        ("vise [vis] ADJ nG P nD", "16117.303"),
        # Examples 5 to 8
        ("ret [ret] <aquant> ADV", "10343.900"),
        ("ret [ret] <jshape> <jappro> ADJ UTR S IDF NOM", "15719.300"),
        ("ret [ret-1] <f-right> <conv> N UTR S IDF NOM", "43157.110"),
        ("ret [ret-2] <food-c-h> N UTR S IDF NOM", "43153.110"),
        ("ret [ret-3] <inst> N UTR S IDF NOM", "43153.110"),
        ("ret [rette] <vt> V IMP", "31211.209"),
        ("brok [brok-1] <sick> N UTR S IDF NOM", "56686.110"),
        ("brok [brok-2] <sem-s> N UTR S IDF NOM", "55539.110"),
        ("marsvin [marsvin] <Aich> N NEU S IDF NOM", "71663.120"),
        ("marsvin [marsvin] <Azo> N NEU S IDF NOM", "77141.120"),
        # Examples 9 and 10. Today's register has `børnelitteratur`.
        ("havvindmøller [havvindmølle] <N:hav+vindmølle> N UTR #P IDF NOM", "59371.129 88335.112"),
        ("nervøsitetsindikatoren [nervøsitetsindikator] <N:nervøsitet~s+indikator> N UTR S #DEF",
         "85108.110 98639.111"),
        ("ægteskabsbrud [=] <N:ægteskab~s+brud-2> <act-d> N NEU S IDF NOM", "43176.120 48668.120"),
        ("børnelitteraturfestival [=] <N:børnelitteratur+festival> N UTR S IDF NOM",
         "74415.110 97204.110"),
        ("specialgeotekniske [specialgeoteknisk] <F:special+geoteknisk> ADJ nG S DEF NOM",
         "0 22830.302"),
        ("momsmæssig [momsmæssig] <N:moms+mæssig> <jtype> ADJ UTR S IDF NOM", "41058.119 0"),
        ("en=til=en-programmet [en=til=en-program] N NEU S DEF NOM", "0 44162.121"),
        # Example 11 and the rest of section 4.4
        ("frem=for [=] <complex> PRP", "04976.930"),
        ("med=rette [=] <complex> ADV", "04087.960 04080.960"),
        ("i=stedet=for [=] <complex> PRP", "00852.880 44318.121 00093.880"),
        ("om=ikke [=] <complex> KS", "00529.970 10161.900"),
        ("i=hvert=fald [=] <complex> ADV", "04676.930"),
        ("Jens=Bager [=] PROP", ""),
        ("black=box [=] <heur> N UTR S IDF NOM", ""),
        # Section 5
        ("ukontrolleret [=] ADJ UTR S IDF NOM", "0 32963.208"),
        ("Pisatesten [Pisatest] N UTR S DEF NOM", "0 47068.111"),
        ("63-årig [=] ADJ UTR S IDF NOM", "0 02987.056"),
        ("C20-indekset [C20-indeks] N NEU S DEF NOM", "0 61983.121"),
        ("der [der] <rel> INDP nG nN", "00721.940"),
        ("meget [meget] ADV", "16100.309"),
    ],
)  # fmt: skip
def test_dangram_analyses(linked, line, expected):
    output = linked(line)
    assert ids(output) == expected.split()
    assert "<?" not in output


@pytest.mark.parametrize(
    ("line", "lemmas"),
    [
        ("i=eftermiddags [=] <complex> ADV", ["i", "eftermiddag"]),
        ("quiche=lorraine [=] N UTR S IDF NOM", ["quiche=lorraine"]),
        ("Sankt=Petersborg [=] PROP", ["Sankt=Petersborg"]),
        ("dag=til=dag-levering [=] N UTR S IDF NOM", ["dag=til=dag-levering"]),
        ("sådan [sådan] ADV", ["sådan"]),
    ],
)
def test_entries_whose_numbers_the_paper_leaves_out(linked, line, lemmas):
    found = re.findall(r"COR\.\d{5}[\d.]*:([^:]+):", linked(line))
    assert [lemma.removesuffix("s") for lemma in found] == lemmas


@pytest.mark.parametrize(
    ("line", "numbers"),
    [
        ("large [large] <jsize> ADJ UTR S IDF NOM", {"23199", "27411"}),
        ("hænge [hænge] <fn:put_spatial> V INF AKT", {"31130", "31685"}),
    ],
)
def test_doubt_is_shown_where_the_headword_table_cannot_tell(linked, line, numbers):
    output = linked(line)
    assert set(re.findall(r"COR\.(\d+)", output)) == numbers
    assert "<?COR." in output


def test_the_scores_of_section_4_2(pipeline):
    wise = Description("vis", ("adjective",), (("number", "singular"),))
    scores = {r.tag.name: score(r, wise) for r in pipeline.morphology.readings("vise")}
    assert scores == {"adj.sg.best": 3, "adj.pl": 2, "sb.fk.sg.ubest": 1, "vb.inf.akt": 0}


def test_the_tags_format(link_of):
    assert cor_tags(link_of("Det er ⟦lærerens⟧ bog.")) == [
        "<COR.49032.115.01:lærer:N.UTR.S.DEF.GEN>"
    ]
    assert cor_tags(link_of("De bygger ⟦havvindmøller⟧.")) == [
        "<1:COR.59371.129.01:hav:N.NEU.COMP>",
        "<2:COR.88335.112.01:vindmølle:N.UTR.P.IDF>",
    ]
    assert cor_tags(link_of("Det er en ⟦momsmæssig⟧ fordel."))[1] == "<2:COR.0:mæssig:X>"


def test_the_ids_format(pipeline):
    sentence = pipeline.analyse("katten åd musen")
    words = zip(sentence.words, sentence.links, strict=True)
    assert [with_id(word.token.text, link) for word, link in words] == [
        "katten_40150.111",
        "åd_38929.206",
        "musen_74798.111",
    ]


def test_the_wise_man(link_of):
    assert link_of("Vi spurgte den ⟦vise⟧ mand.").form.id.startswith("COR.16117.302")
