def keep_to_one_output(app, doctree):
    """Does for a section with the class man-only or site-only, and for such a span, what `only` does for blocks."""
    from docutils import nodes
    from sphinx import addnodes

    def keep_to(builders, node):
        only = addnodes.only(expr=builders)
        node.parent.replace(node, only)
        only += node

    for section in list(doctree.findall(nodes.section)):
        for name, builders in (("man-only", "man"), ("site-only", "not man")):
            if name in section["classes"]:
                keep_to(builders, section)
    for start in list(doctree.findall(nodes.raw)):
        if start.astext() == '<span class="site-only">':
            parent, only, depth = start.parent, addnodes.only(expr="not man"), 0
            at = parent.index(start)
            while at < len(parent) and (depth or not only.children):
                only += parent.pop(at)
                tag = only[-1].astext() if isinstance(only[-1], nodes.raw) else ""
                depth += tag.count("<span") - tag.count("</span")
            parent.insert(at, only)

    def builders_of(node):
        return node if node is None else node["expr"] if isinstance(node, addnodes.only) else builders_of(node.parent)

    # A footnote goes where its marks go.
    marks = list(doctree.findall(nodes.footnote_reference))
    for note in list(doctree.findall(nodes.footnote)):
        builders, *others = {builders_of(mark) for mark in marks if mark.get("refid") in note["ids"]} or [None]
        if builders and not others:
            keep_to(builders, note)


def setup(app):
    app.connect("doctree-read", keep_to_one_output, priority=400)
