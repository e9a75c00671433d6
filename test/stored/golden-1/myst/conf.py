project = "Contents"
language = "en"

extensions = ["myst_parser"]
myst_enable_extensions = ["attrs_block", "attrs_inline", "colon_fence", "deflist", "substitution"]
exclude_patterns = ["_build"]
# A link leads to a label or a page, and never to a glossary term of the same name.
myst_ref_domains = []
html_title = project
html_show_copyright = False
# Otherwise Sphinx shows --flag with a dash.
smartquotes = False
# A listing may name no language, or be a fragment that no lexer accepts.
highlight_language = "none"
suppress_warnings = ["misc.highlighting_failure"]
