def arrange_pdf(app, doctree, docname):
    """Letters the appendices, numbers no other matter, and keeps chapters outside parts chapters."""
    from docutils import nodes
    from sphinx import addnodes

    def latex(text):
        return nodes.raw("", text, format="latex")

    if app.builder.format != "latex":
        return
    is_lettered = False
    pages = list(doctree.findall(addnodes.start_of_file))
    inner = {each["docname"] for page in pages for each in page.findall(addnodes.start_of_file, include_self=False)}
    for page in pages:
        kind = page_kinds.get(page["docname"])
        if page["docname"] not in inner and kind != "part" and "part" in page_kinds.values():
            page[:] = [nodes.section("", *page.children)]
        if kind == "appendix" and not is_lettered:
            page.insert(0, latex(r"\appendix"))
            is_lettered = True
        if kind == "unnumbered":
            page.insert(0, latex(r"\addtocounter{secnumdepth}{-9}"))
            page.append(latex(r"\addtocounter{secnumdepth}{9}"))


def setup(app):
    app.connect("doctree-resolved", arrange_pdf)
