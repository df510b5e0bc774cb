format: jb-book
root: book/index
parts:
  - caption: Drying
    numbered: true
    chapters:
      - file: book/drying/water
      - file: book/drying/air
      - file: book/drying/surface
      - file: book/drying/curve
      - file: book/drying/together
      - file: book/drying/dryer
      - file: book/drying/tables
  - caption: The methods
    numbered: true
    chapters:
      - file: book/methods/balances
      - file: book/methods/laplace
      - file: book/methods/expansion
      - file: book/methods/coupled
      - file: book/methods/numbers
  - caption: Five papers
    numbered: true
    chapters:
      - file: book/walnut/index
        sections:
          - file: book/walnut/problem
          - file: book/walnut/derivation
          - file: book/walnut/steady
          - file: book/walnut/numbers
          - file: book/walnut/results
          - file: book/walnut/explorer
          - file: book/walnut/shell
          - file: book/walnut/summary
          - file: book/walnut/exercises
          - file: book/walnut/ledger
      - file: book/crossflow/index
        sections:
          - file: book/crossflow/problem
          - file: book/crossflow/exact
          - file: book/crossflow/design
          - file: book/crossflow/moisture
          - file: book/crossflow/route
          - file: book/crossflow/explorer
          - file: book/crossflow/results
          - file: book/crossflow/summary
          - file: book/crossflow/exercises
          - file: book/crossflow/ledger
      - file: book/induction/index
        sections:
          - file: book/induction/problem
          - file: book/induction/reduction
          - file: book/induction/approximate
          - file: book/induction/exact
          - file: book/induction/results
          - file: book/induction/explorer
          - file: book/induction/summary
          - file: book/induction/exercises
          - file: book/induction/ledger
      - file: book/cooker/index
        sections:
          - file: book/cooker/problem
          - file: book/cooker/derivation
          - file: book/cooker/numbers
          - file: book/cooker/explorer
          - file: book/cooker/dalton
          - file: book/cooker/balances
          - file: book/cooker/vats
          - file: book/cooker/summary
          - file: book/cooker/exercises
          - file: book/cooker/ledger
      - file: book/vibromill/index
        sections:
          - file: book/vibromill/transfer
          - file: book/vibromill/balances
          - file: book/vibromill/reduction
          - file: book/vibromill/numbers
          - file: book/vibromill/explorer
          - file: book/vibromill/experiments
          - file: book/vibromill/sizing
          - file: book/vibromill/summary
          - file: book/vibromill/exercises
          - file: book/vibromill/ledger
  - caption: Your own work
    numbered: true
    chapters:
      - file: book/lab/index
      - file: book/audit/index
  - caption: Reference
    chapters:
      - file: book/course/start
      - file: book/errata/index
        sections:
          - file: book/errata/walnut
          - file: book/errata/crossflow
          - file: book/errata/induction
          - file: book/errata/cooker
          - file: book/errata/vibromill
      - file: book/course/lecturer
      - file: book/course/glossary
      - file: book/course/notation
      - file: book/course/api
      - file: book/bibliography
      - file: book/course/subjects
