"""Mark a table of answers against a key.

`entries` finds the answers in the table, and `names` their students and problems. `numbers` and
`units` read an answer, `verdicts` and `slips` judge it, `marks` adds up, and `report` shows it all.
"""
