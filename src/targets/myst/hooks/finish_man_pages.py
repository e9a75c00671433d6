def finish_man_page(app, doctree, docname):
    """Gives a man page its own header, its line breaks and its links' addresses."""
    from docutils import nodes

    if app.builder.format != "man":
        return
    date, source, manual = man_headers.get(docname, ("", "", ""))
    app.config.today = date
    app.config.version = source or globals().get("release", "")
    app.config.project = manual or project
    for raw in list(doctree.findall(nodes.raw)):
        if raw["format"] == "html" and raw.astext().startswith("<br"):
            raw.replace_self(nodes.raw("", "\n.br\n", format="manpage"))
    for link in list(doctree.findall(nodes.reference)):
        address = link.get("refuri", "").removeprefix("mailto:")
        is_shown = link.get("internal") or not address or address == link.astext()
        link.replace_self(nodes.inline("", "", *link.children, nodes.Text("" if is_shown else f" <{address}>")))


def setup(app):
    app.connect("doctree-resolved", finish_man_page)
