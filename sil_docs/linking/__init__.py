"""Study to links: what each name in a study refers to, decided once, before anything is calculated.

docs/verdict.md gives the rules under "How names are matched". Read the modules in this order.

These work on text alone:

- `names` reduces a name to its key, so that "sif 02" and "SIF-2" are one.
- `matcher` finds ids in a text, and says how surely the text names them.
- `tags` reads the letters of a tag: PIT-7 may be PT-7. `devices` tells a sensor from a valve by them.
- `words` reads English words that describe a layer, such as "alarm". `layer_type` gives its type from them.
- `phrases` cuts out the words around a name. `cause_wording` reads them in a cause: "PT-1 fails". `layer_wording`
  reads them in a layer: "independent of PT-1".
- `absence` reads that a layer is not there: "proposed". `system_wording` reads that a system fails: "DCS failure".
- `trip_wording` reads that a SIF is energised to trip, and that a device is a supply.
- `diversity_wording` reads that channels are "not independent".
- `likeness` and `categories` say whether two names without an id may mean one thing.

These work on a study:

- `links` holds the records that the rest of the program reads.
- `terms` lists the names that the study defines, and `vocabulary` makes the matchers for them.
- `causes` and `factors` bind the cause, the layers and the modifiers of one row. To bind is to find what a name means.
- `rows` binds a whole row, from its few sources. It keeps each binding for the next version of the study.
- `same_layer` says whether two names in one row may mean one layer.
- `binding` puts it all together. Its class `Links` is the way in.
"""
