def lift_toctrees(app, doctree):
    """The pages that a toctree lists stand beside the sections of its page, not under the last one."""
    from docutils import nodes

    page = doctree.next_node(nodes.section)
    for toctree in list(doctree.findall(nodes.compound)):
        if page is not None and "toctree-wrapper" in toctree["classes"] and toctree.parent is not page:
            toctree.parent.remove(toctree)
            page.append(toctree)


# Sphinx collects toctrees at priority 500, so this must run earlier.
def setup(app):
    app.connect("doctree-read", lift_toctrees, priority=400)
