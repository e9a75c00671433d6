def right_to_left(app, pagename, templatename, context, doctree):
    """Few themes turn the page round for Arabic, Hebrew and the like."""
    if app.config.language.split("_")[0] in "ar ckb dv fa he ps sd ug ur yi".split():
        style = "<style>html { direction: rtl } pre, code { direction: ltr; unicode-bidi: isolate }</style>"
        context["metatags"] = context.get("metatags", "") + style


def setup(app):
    app.connect("html-page-context", right_to_left)
