"""The cases of errors in context, and of terms, through the engine. They are model-labelled."""

import pytest

from corls.document.engine import Engine
from corls.settings import Settings
from tests.support import shared, unmark

CONTEXT = [
    ("text", "Han er større ⟦en→end⟧ ⟦mig→mig,⟧ men jeg er stærkere."),
    ("text", "Når vi går ned ⟦af→ad⟧ ⟦trappen→trappen,⟧ bliver vi trætte."),
    ("text", "Tallet ⟦variere→varierer⟧ meget, og vi har derfor valgt ⟦og→at⟧ gentage forsøget."),
    ("latex", "Det er ⟦en→et⟧ problem~\\cite{hansen}."),
    ("markdown", "Vandet er ⟦kold→koldt⟧ [@hansen2020]."),
    ("typst", "Vi bruger ⟦en→et⟧ spørgeskema @hansen."),
    ("text", "Bilen er ⟦rødt→rød⟧ og gammel."),
    ("text", "Her er ⟦min→mine⟧ to børn."),
    ("text", "Vi har to ⟦barn→børn⟧."),
    ("text", "Vi mangler flere ⟦lærer→lærere⟧ i folkeskolen."),
    ("text", "Alle ⟦medarbejder→medarbejdere⟧ er inviteret til mødet."),
    ("text", "Det bliver ⟦dyrer→dyrere⟧ at parkere i midtbyen."),
    ("text", "Min mand ⟦arbejde→arbejder⟧ på et hospital."),
    ("text", "Du kan læse mere og ⟦tilmelder→tilmelde⟧ dig på hjemmesiden."),
    ("text", "Reglerne bliver ⟦ændrer→ændret⟧ til januar."),
    ("text", "For mere information se vejledningen."),
    ("text", "Skriv dit ⟦telefon nummer→telefonnummer⟧ her."),
    ("text", "Din ⟦sags behandler→sagsbehandler⟧ ringer i morgen."),
    ("text", "Kontakt ⟦borger service→borgerservice⟧ for at få hjælp."),
    ("text", "Husk dit ⟦CPR nummer→CPR-nummer⟧."),
    ("text", "⟦Android applikationer→Android-applikationer⟧ er skrevet i Java."),
    ("text", "Vi løser det som et korteste vej-problem."),
    ("text", "Klik her for at ⟦forsætte→fortsætte⟧."),
    ("text", "Jeg ⟦kunde→kunne⟧ ikke finde noget."),
    ("text", "Hun ⟦ble→blev⟧ vred."),
    ("text", "Det kan godt ⟦værre→være⟧, at jeg tager fejl."),
    ("text", "Kommuneplanen ⟦ligger→lægger⟧ stor vægt på transport."),
    ("text", "Han fik gaven ⟦ad→af⟧ sin far."),
    ("text", "Vi har brug ⟦for→for at⟧ købe mere mælk."),
    ("text", "Det sker i ⟦forbindelse→forbindelse med⟧ flytningen."),
    ("text", "Jeg vil gerne ⟦at lære→lære⟧ dansk."),
    ("text", "Svaret er ⟦korrekt korrekt→korrekt⟧."),
    ("markdown", "Du kan kun vælge op til [højeste antal filer] filer på samme tid."),
    ("text", "Efter ⟦mødet,→mødet⟧ gik vi hjem."),
    ("text", "Alle borgere i ⟦kommunen,→kommunen⟧ får et brev."),
    ("text", "Vi tilbyder ⟦kaffe→kaffe,⟧ te og kage."),
    ("text", "Vi køber æbler, ⟦pærer,→pærer⟧ og blommer."),
    ("text", "Der er mange mennesker, der ikke ved, hvad de skal ⟦gør→gøre⟧."),
    ("markdown", "Kontakt os, hvis:\n\n- Du ikke ønsker at dele dine spørgsmål med andre."),
]
TERMS = [
    ("text", "Headeren ligger over footeren, og modalen har to knapper."),
    ("text", "Opret en ny branch i git, og lav et merge."),
    ("text", "Kortet består af tiles, og hver sprite tegnes af en shader."),
    ("text", "Metoden returnerer void og tager en bool."),
    ("text", "Vi refaktorerer koden og debugger den bagefter."),
    ("text", "Patienten har atrieflimmer og har haft et myokardieinfarkt."),
    ("text", "Vi har to accelerometre og måler de ohmske tab."),
    ("text", "Sandet har et lavt poretal."),
    ("text", "Siden er responsiv, og de nye synergier er tydelige."),
    ("text", "Leret er fastere end sandet, og det er den fasteste lejring."),
    ("text", "Tilbygningen har et saddeltag."),
    ("text", "Vi mødes på en cafe og taler om entreindtægter."),
    ("text", "Vi opkræver et ⟦tranaktionsgebyr→transaktionsgebyr⟧."),
    ("text", "⟦Gennerelt→Generelt⟧ er resultatet godt."),
    ("text", "Vi ⟦gjorder→gjorde⟧ det i går."),
    (
        "text",
        "Når ⟦ventiklerne→ventriklerne⟧ udvides, bliver ventriklerne tynde, "
        "og ventriklerne svækkes.",
    ),
    ("text", "Vi købte ⟦bla.→bl.a.⟧ æbler."),
    ("text", "Tag ⟦feks.→f.eks.⟧ bussen."),
    ("text", "Vi spiste grød med ⟦floede→fløde⟧."),
    ("text", "Kagerne er ⟦soede→søde⟧."),
    ("text", "Min bror ⟦heder→hedder⟧ Ali og bor i en ⟦lejlihed→lejlighed⟧."),
    ("text", "⟦Vorfor→Hvorfor⟧ kommer du ⟦ike→ikke⟧ i ⟦moren→morgen⟧?"),
    ("text", "⟦Jaj→Jeg⟧ skal på ⟦abejde→arbejde⟧ om lidt."),
    ("text", "Min ⟦vænd→ven⟧ ⟦hedre→hedder⟧ Ali og bor i en ⟦lejlihed→lejlighed⟧."),
    ("text", 'Loven siger, at "[k]ommunen træffer afgørelse".'),
    ("markdown", "Ansøgningen sendes til kommu-\nnen i dag."),
]
KNOWN_MISSES = {
    "Vi mangler flere ⟦lærer→lærere⟧ i folkeskolen.",
    "⟦Android applikationer→Android-applikationer⟧ er skrevet i Java.",
    "Klik her for at ⟦forsætte→fortsætte⟧.",
    "Du kan kun vælge op til [højeste antal filer] filer på samme tid.",
    "Vi tilbyder ⟦kaffe→kaffe,⟧ te og kage.",
    "Sandet har et lavt poretal.",
}


def mended(pipeline, text, format):
    """The number of findings, and the text with the first suggestion of each."""
    found = [p for p in Engine(pipeline, Settings()).check(text, format) if p.severity != "hint"]
    for problem in reversed(found):
        text = text[: problem.start] + "".join(problem.suggestions[:1]) + text[problem.end :]
    return len(found), text


@pytest.mark.parametrize(
    ("format", "marked"),
    [
        pytest.param(*case, marks=[pytest.mark.xfail(strict=True)] * (case[1] in KNOWN_MISSES))
        for case in CONTEXT + TERMS
    ],
)
def test_each_mark_has_one_finding_and_its_first_suggestion_mends_it(pipeline, format, marked):
    text, right, marks = unmark(marked)
    assert mended(pipeline, text, format) == (len(marks), right)


def test_nine_in_ten_cases_of_the_norm_pass(pipeline):
    lines = shared("cases/norm.tsv").read_text("utf-8").splitlines()
    cases = [line.split("\t") for line in lines if not line.startswith("#")]
    formats = {"txt": "text", "md": "markdown", "tex": "latex"}
    failed = []
    for kind, ending, marked in cases:
        text, right, marks = unmark(marked.replace("\\n", "\n").replace("\\\\", "\\"))
        if mended(pipeline, text, formats[ending]) != (len(marks), right):
            failed.append((kind, marked))
    assert len(failed) <= len(cases) // 10, failed
