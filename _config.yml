title: Drybook
author: The Drybook authors
copyright: The Drybook authors

only_build_toc_files: true
exclude_patterns: [".*", build, dist, docs, tests]
bibtex_bibfiles: [book/references.bib]

execute:
  execute_notebooks: "off"  # outputs are stored, and the tests check them
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false  # book/_ext lays the PDF out
  latex_documents:
    targetname: drybook.tex

sphinx:
  extra_extensions: [sphinx_exercise, sphinx-mathjax-offline]
  local_extensions:
    book._ext: .
  config:
    project: Drybook
    release: "0.2"  # on the title page; the errata ask to be cited by it
    language: en
    bibtex_default_style: plain
    numfig_format:
      figure: Figure %s
    myst_dmath_double_inline: true
    nb_render_markdown_format: myst
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code

    html_static_path: [book/_static]
    html_css_files: [drybook.css]
    html_js_files: [filter.js, overflow.js]
    html_context:
      default_mode: auto
    mathjax3_config:
      chtml: {matchFontHeight: false, scale: 1.05}  # a line holds as much as one of the PDF
    html_show_copyright: false
    html_show_search_summary: false  # needs fetch(), which file:// forbids
    html_theme_options:
      home_page_in_toc: true
      navbar_persistent: []
      search_bar_text: Search the book

    latex_additional_files: [book/_latex/drybook.sty]
    latex_use_xindy: false
    latex_elements:
      papersize: a4paper
      pointsize: 11pt
      extraclassoptions: openany,oneside
      babel: \usepackage[british]{babel}
      fontpkg: ""
      fncychap: ""
      fvset: ""
      printindex: ""
      figure_align: "!htbp"
      geometry: \usepackage[textwidth=6.3in,top=26mm,bottom=25mm]{geometry}
      preamble: \usepackage{drybook}
      maketitle: \booktitlepage{Heat and mass transfer in drying, derived and checked}
