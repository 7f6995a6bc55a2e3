"""A Constraint Grammar engine for this subset of VISL CG-3. Anything else is refused with its line.

    LIST A = sb (adj pl) "hus" "<en>"i ;  Readings with any of these tags; brackets need all theirs.
                                          "hus" is a lemma, "<en>" a form, and i ignores case.
    SET B = A + (sg) - (gen) OR (*) ;     + is both and - is except; they bind tighter than OR or |.
                                          (*) is any reading, and >>> stands before the first word.
    SECTION                               Runs with all earlier sections until nothing changes.
    SELECT:name A IF (…) (…) ;            Keeps only the readings in A, where all contexts hold.
    REMOVE:name A IF (…) ;                Removes them, but never a word's last reading.
                                          :name, IF and a TARGET before the set are optional.
    (-1 A), (1C A)                        That word has a reading in A; with C, only such readings.
    (*1 A), (*-1 A)                       Scans from there to the first word with a reading in A.
    (**1 A LINK …)                        Scans on if what is linked fails.
    CBARRIER A, BARRIER A                 End a scan at a word with only, or with any, readings
                                          in A; in this order if both.
    LINK 1 A                              A further test, counted from the word just found.
    NOT                                   Inverts one test, which has no C, **, barrier or link.
    NEGATE                                Inverts a test with all that is linked to it.

There is no DELIMITERS: a window is one sentence, or 255 words of a longer one. Each set is a bit,
and each context is compiled to a function over bit masks.

The tests compare it with vislcg3. One difference is known: in vislcg3 1.3.9, `(a b) OR (a)` misses
a reading that has only `a`. Put the shorter alternative first.
"""
