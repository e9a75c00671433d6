def captioned(kind):
    """A directive whose argument is a caption, which Sphinx numbers as that of a listing or a figure."""
    from docutils import nodes
    from sphinx.util.docutils import SphinxDirective

    class Captioned(SphinxDirective):
        has_content = final_argument_whitespace = True
        required_arguments = 1

        def run(self):
            caption = nodes.caption("", "", *self.parse_inline(self.arguments[0])[0])
            content = self.parse_content_to_nodes()
            if kind == "figure":
                return [nodes.figure("", *content, caption)]
            return [nodes.container("", caption, *content, literal_block=True, classes=["literal-block-wrapper"])]

    return Captioned


def setup(app):
    app.add_directive("example", captioned("container"))
    app.add_directive("captioned-figure", captioned("figure"))
