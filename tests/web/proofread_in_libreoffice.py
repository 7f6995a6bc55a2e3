"""For LibreOffice's own Python: prints the errors that a running LibreOffice finds in a text."""

import json
import sys
import time

import uno

pipe, text = sys.argv[1:]
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
while True:
    try:
        office = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        break
    except uno.getClass("com.sun.star.connection.NoConnectException"):
        time.sleep(0.2)
services = office.ServiceManager
checker = services.createInstance("org.openoffice.lingu.LanguageToolGrammarChecker")
[danish] = [locale for locale in checker.getLocales() if locale.Language == "da"]
errors = checker.doProofreading("a", text, danish, 0, len(text), ()).aErrors
print(
    json.dumps([(e.nErrorStart, e.nErrorLength, e.aSuggestions, e.aShortComment) for e in errors])
)
services.createInstance("com.sun.star.frame.Desktop").terminate()
