def style_man_pages(app):
    """Makes man pages look as DocBook XSL's did. MAN_VERSION and MAN_DATE replace those of the headers."""
    import os
    import re

    from docutils import nodes
    from sphinx.writers.manpage import ManualPageTranslator

    def escaped(text):
        return text.replace("\\", "\\e").replace('"', "\\(dq").replace("\n", " ")

    class Translator(ManualPageTranslator):
        section = ""

        def header(self):
            fields = self._docinfo
            fields["date"] = escaped(os.environ["MAN_DATE"]) if "MAN_DATE" in os.environ else fields["date"]
            if "MAN_VERSION" in os.environ:
                source = re.sub(r"(^| )v?\d\S*$", "", fields["version"])
                fields["version"] = f"{source} {escaped(os.environ['MAN_VERSION'])}".strip()
            # An option must never be hyphenated, so nothing is. The register holds that after a listing.
            return super().header() + ".nr HY 0\n.nh\n.ad l\n"

        def visit_document(self, node):
            fields = self._docinfo
            fields["copyright"] = escaped(fields["copyright"]) if globals().get("man_show_copyright", True) else ""
            fields["author"] = [escaped(name) for name in fields["author"]]
            # What comes from man_headers is escaped already.
            if fields["manual_group"] == project:
                fields["manual_group"] = escaped(project)
            super().visit_document(node)

        def visit_title(self, node):
            if self.section_level != 1 or not isinstance(node.parent, nodes.section):
                return super().visit_title(node)
            self.section = node.astext().upper()
            self.body.append(f".SH {escaped(self.section)}\n")
            raise nodes.SkipNode

        def visit_term(self, node):
            # Commas part several terms, and only their code is bold.
            for at, part in enumerate(node.children[:-1]):
                if isinstance(part, nodes.Text) and part.endswith(" / ") and isinstance(node[at + 1], nodes.literal):
                    node[at] = nodes.Text(part.removesuffix(" / ") + ", ")
            self.body.append("\n\\&")

        def visit_literal_block(self, node):
            super().visit_literal_block(node)
            if self.section == "SYNOPSIS" and node.get("language") == "c":
                self.body.append(".ft B\n")

    app.set_translator("man", Translator, override=True)


def setup(app):
    app.connect("builder-inited", style_man_pages)
