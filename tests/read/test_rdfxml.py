"""Both readers of RDF/XML against rdflib's and each other, on tidy and untidy files."""

import random
import re
from contextlib import contextmanager

import pytest
import rdflib
from rdflib.compare import isomorphic

from alcsat.base.budget import Budget
from alcsat.base.helper import Helper
from alcsat.base.lifeline import CAN_TIE
from alcsat.errors import InputError
from alcsat.owl.expressions import Literal
from alcsat.owl.vocabulary import OWL, RDF, RDFS, XSD_STRING
from alcsat.read.detection import recognise
from alcsat.read.rdf import rdfxml, scanner
from alcsat.read.rdf.graph import Graph
from alcsat.read.rdf.parsing import parse
from alcsat.read.rdf.rdfxml import read_leniently, read_rdfxml
from tests.support.rdfxml import Speller, random_nodes, triples_of

BASE = "http://e/dir/o"
READERS = pytest.mark.parametrize("reader", [parse, read_rdfxml])
VALID = [
    '<e:A rdf:ID="a" e:p="v" rdf:type="#B"><e:q rdf:resource="../b"/><e:q/></e:A>',
    '<e:A rdf:about=""><e:p><e:B rdf:nodeID="n"/></e:p><e:q rdf:nodeID="n" e:r="v"/></e:A>',
    '<e:A xml:lang="en"><e:p>a</e:p><e:p xml:lang="">b</e:p><e:p rdf:datatype="u:d">c</e:p></e:A>',
    '<e:A><e:p rdf:parseType="Collection"><e:B/><e:C/></e:p></e:A>',
    '<e:A><e:q rdf:parseType="Collection"/></e:A>',
    '<e:A><e:p rdf:parseType="Resource"><rdf:li>1</rdf:li><rdf:li>2</rdf:li></e:p></e:A>',
    "<e:A><e:p>a &amp; <![CDATA[<b>]]> c<!-- comment --> d</e:p></e:A>",
    '<e:A xml:base="sub/x" rdf:about="a"><e:p xml:base="http://f/" rdf:resource="b"/></e:A>',
    '<e:A about="a" type="http://e/B"><e:p resource="b"/></e:A>',
    '<e:A><e:p rdf:type="http://e/B"/></e:A>',
    '<e:A e:p="Ann\nLee"/>',
    "<e:A><e:p> <![CDATA[Ann]]> </e:p></e:A>",
    '<e:A><e:p rdf:ID="s">a</e:p></e:A>',
]


def wrap(body, doctype=""):
    namespaces = f'xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}" xmlns:owl="{OWL}" xmlns:e="http://e/"'
    return f"{doctype}<rdf:RDF {namespaces}>{body}</rdf:RDF>"


def read(reader, text):
    def node(term):
        if isinstance(term, str):
            return rdflib.BNode(term) if term.startswith("_:") else rdflib.URIRef(term)
        if term.language or term.datatype == XSD_STRING:
            return rdflib.Literal(term.lexical, lang=term.language or None)
        return rdflib.Literal(term.lexical, datatype=term.datatype)

    graph, result = reader(recognise(text, "a.owl", BASE), Budget()), rdflib.Graph()
    for predicate in graph.columns:
        for subject, term in graph.pairs(predicate):
            result.add((node(subject), node(predicate), node(term)))
    return result


def by_rdflib(text):
    return rdflib.Graph().parse(data=text, format="xml", publicID=BASE)


@READERS
@pytest.mark.parametrize("body", VALID)
def test_valid_documents(reader, body):
    assert isomorphic(read(reader, wrap(body)), by_rdflib(wrap(body)))


@READERS
@pytest.mark.parametrize(
    "declarations",
    [
        '<!ENTITY x "http://x/">',
        "<!ENTITY x 'http://x/'>",
        '<!ENTITY x "&y;x/"> <!ENTITY y "http://">',
        '<!ENTITY x "http://x/"> <!-- <!ENTITY x "http://old/"> --> <!ENTITY x "http://late/">',
        '<!ENTITY x "http://x/"> <!ATTLIST e:A e:p CDATA "default">',
    ],
)
def test_entities(reader, declarations):
    text = wrap('<e:A rdf:about="&x;a"/>', f"<!DOCTYPE rdf:RDF [{declarations}]>")
    assert isomorphic(read(reader, text), by_rdflib(text))


@READERS
@pytest.mark.parametrize(
    ("untidy", "tidy"),
    [
        (
            '<e:A rdf:ID="1.0"><e:p>rdf:ID="2"</e:p></e:A>',
            '<e:A rdf:about="#1.0"><e:p>rdf:ID=&quot;2"</e:p></e:A>',
        ),
        ('<e:A rdf:ID="a"/><e:B rdf:ID="a"/>', '<e:A rdf:about="#a"/><e:B rdf:about="#a"/>'),
        ('<e:A rdf:nodeID="1"/>', "<e:A/>"),
        ('<f:A xmlns:f="f#"/>', '<f:A xmlns:f="http://e/dir/f#"/>'),
        ('<e:A><e:p e:q="1" rdf:parseType="Resource"/></e:A>', '<e:A><e:p e:q="1"/></e:A>'),
        ('<e:A><e:p rdf:parseType="Resource" e:q="1"/></e:A>', '<e:A><e:p e:q="1"/></e:A>'),
        ("<e:A><e:p><e:B/><e:C/></e:p></e:A>", "<e:A><e:p><e:B/></e:p><e:p><e:C/></e:p></e:A>"),
        (
            '<e:A><e:p rdf:parseType="daml:collection"><e:B/></e:p></e:A>',
            '<e:A><e:p rdf:parseType="Collection"><e:B/></e:p></e:A>',
        ),
    ],
)
def test_untidy_documents(reader, untidy, tidy):
    assert isomorphic(read(reader, wrap(untidy)), by_rdflib(wrap(tidy)))


def test_an_xml_literal_keeps_its_markup_and_namespaces():
    text = wrap('<e:A><e:p rdf:parseType="Literal">1 &lt; <e:b c="2">3</e:b></e:p></e:A>')
    graph = read_rdfxml(recognise(text, "a.owl", BASE), Budget())
    [(_, literal)] = graph.values("http://e/p")
    assert literal[:2] == ('1 &lt; <e:b xmlns:e="http://e/" c="2">3</e:b>', RDF + "XMLLiteral")


def test_damaged_documents_give_a_graph_or_an_input_error():
    whole, refused = wrap("".join(VALID), '<!DOCTYPE rdf:RDF [<!ENTITY x "y">]>'), 0
    for seed in range(1000):
        rng = random.Random(seed)
        start, source = rng.randrange(len(whole)), rng.randrange(len(whole))
        text = (
            whole[:start] + whole[source:][: rng.randrange(9)] + whole[start + rng.randrange(9) :]
        )
        try:
            assert parse(recognise(text, "a.owl", BASE), Budget()).columns
        except InputError as error:
            assert str(error).startswith("a.owl")
            refused += 1
    assert 0 < refused < 1000


@READERS
@pytest.mark.parametrize("content", ["a <b>c</b>", "plain"])
def test_an_xml_literal_does_not_gain_the_namespaces_of_the_document(reader, content):
    text = wrap(f'<e:A><e:p rdf:parseType="Literal">{content}</e:p></e:A>')
    ((_, value),) = reader(recognise(text, "a.owl", BASE), Budget()).values("http://e/p")
    assert (value.lexical, value.datatype) == (content, RDF + "XMLLiteral")


@READERS
@pytest.mark.parametrize(
    "body",
    [
        '<e:A><e:p rdf:about="b"/></e:A>',
        '<e:A><e:B e:q="1" rdf:about="b"><e:C/></e:B></e:A>',
        '<e:A><p xmlns="http://f/" rdf:about="b">text</p></e:A>',
    ],
)
def test_a_name_on_a_property_element_is_refused(reader, body):
    with pytest.raises(InputError, match=r"line 1, column \d+: .*rdf:about on a property"):
        read(reader, wrap(body))


@pytest.fixture
def second_readings(monkeypatch):
    """The documents that `parse` hands on."""
    documents = []

    def spy(document, budget, _lines):
        documents.append(document)
        return read_rdfxml(document, budget)

    monkeypatch.setattr(rdfxml, "read_rdfxml", spy)
    return documents


def test_every_spelling_of_a_graph_gives_that_graph(second_readings):
    runs = 400
    for seed in range(runs):
        rng = random.Random(seed)
        nodes = random_nodes(rng)
        text, expected = Speller(rng).document(nodes), triples_of(nodes)
        assert isomorphic(by_rdflib(text), expected), text
        for reader in (parse, read_rdfxml):
            assert isomorphic(read(reader, text), expected), text
    assert 0 < len(second_readings) < runs / 2


def outcome(reader, text):
    """The triples in their order, with blank nodes by number, or else the message."""
    try:
        graph = reader(recognise(text, "a.owl", BASE), Budget())
    except InputError as error:
        return str(error)
    blanks = {}

    def plain(term):
        return blanks.setdefault(term, len(blanks)) if term[:2] == "_:" else term

    return [(plain(s), name, plain(o)) for name in graph.columns for s, o in graph.pairs(name)]


def as_editors_write(rng, depth=3, most=4):
    """Nodes whose tags have one attribute at most, but for a few."""

    def tag(name, attributes, content):
        attribute = rng.choice(attributes) + ' e:r="1"' * (rng.random() < 0.03)
        space = rng.choice(["", "", " ", "\n"])
        if not content and rng.random() < 0.8:
            return f"<{name}{attribute}{space}/>"
        return f"<{name}{attribute}{space}>{content}</{name}>"

    def several(make, most=4):
        gaps = ["", "\n  ", "\n  ", " <!-- <e:no/> - --> ", "<?note x?>" * (rng.random() < 0.1)]
        return "".join(rng.choice(gaps) + make() for _ in range(rng.randrange(most))) + gaps[1]

    def iris(*names):
        values = ["http://e/a", "&x;b", "#c", "d", "", "u:&#x41;&amp;", "u:\n>"]
        return [f' rdf:{name}{rng.choice(["=", " = "])}"{rng.choice(values)}"' for name in names]

    def node(depth):
        name = rng.choice(["e:A", "owl:Class", "rdf:Description"])
        return tag(name, ["", *iris("about", "about", "ID", "nodeID")], properties(depth))

    def properties(depth):
        return several(lambda: value(depth - 1)) if depth else ""

    def value(depth):
        name = rng.choice(["e:p", "e:q", "rdf:type", "rdfs:label"])
        texts = ["", " ", "a > b", "&lt;&#233;&x;", "<![CDATA[<&]>]]]>", "a<!-- b -->c", "é\n😀"]
        kinds = ["", ' xml:lang="EN"', ' xml:lang=""', *iris("datatype")]
        return rng.choice(
            [
                tag(name, iris("resource", "resource", "nodeID"), ""),
                tag(name, kinds, rng.choice(texts)),
                tag(name, [""], node(depth) * rng.choice([1, 1, 2])),
                tag(name, [' rdf:parseType="Collection"'], several(lambda: node(0))),
                tag(name, [' rdf:parseType="Resource"'], properties(min(depth, 1))),
            ]
        )

    text = wrap(
        several(lambda: node(depth), most), '<!DOCTYPE rdf:RDF [<!ENTITY x "http://x/&amp;">]>'
    )
    root = rng.choice(["", ' xml:lang="De"', ' xml:base="sub/x"'])
    return text.replace("<rdf:RDF", "<rdf:RDF" + root)


@pytest.mark.parametrize("window", [40, 1 << 15])
def test_the_quick_reader_gives_the_triples_of_the_exact_one(window, second_readings, monkeypatch):
    monkeypatch.setattr(scanner, "_WINDOW", window)
    for seed in range(300):
        text = as_editors_write(random.Random(seed))
        second_readings.clear()
        exact = outcome(read_rdfxml, text)
        assert outcome(parse, text) == exact, text
        assert bool(second_readings) == isinstance(exact, str), text
    for seed in range(300):
        rng = random.Random(seed)
        text = Speller(rng).document(random_nodes(rng))
        assert outcome(parse, text) == outcome(read_rdfxml, text), text


def has_plain_slip(text):
    """One of those that only the exact reader minds."""
    bare = re.sub(r"(?s)<!--((?!--).)*-->|<!\[CDATA\[.*?]]>", "", text)
    names = re.findall(r"<([^\s/>!?]+)", bare)
    is_misnamed = not all(re.fullmatch(r"\w+:[^\W\d][\w.-]*", name) for name in names)
    return is_misnamed or re.search(r'<!--|]]>|&#(x1?[0-9A-F]|[12]?\d|3[01]);|= ?"[^"\n]*<', bare)


def test_the_quick_reader_refuses_the_damage_that_the_exact_one_does():
    refused = 0
    for seed in range(3000):
        rng = random.Random(seed)
        whole = as_editors_write(rng, 2)
        start, source = (rng.randrange(whole.index("xmlns:e"), len(whole)) for _ in range(2))
        piece = whole[source:][: rng.choice([0, 1, 3, 20])]
        text = whole[:start] + piece + whole[start + rng.choice([0, 1, 3, 20]) :]
        quick, exact = outcome(parse, text), outcome(read_leniently, text)
        refused += isinstance(quick, str)
        assert quick == exact or (isinstance(exact, str) and has_plain_slip(text)), text
    assert 1000 < refused < 2900


class Eager(Helper):
    """It works on a busy machine too, and notes whether each of its results was used."""

    def __init__(self):
        super().__init__()
        self.used = []

    def is_free(self):
        return True

    @contextmanager
    def working_on(self, task):
        self.used.append(False)

        def noted():
            found = result()
            self.used[-1] = found is not None
            return found

        with super().working_on(task) as result:
            yield noted


@pytest.mark.skipif(not CAN_TIE, reason="only Linux has a helper")
@pytest.mark.filterwarnings("ignore:.*use of fork")
def test_a_helper_changes_neither_the_triples_nor_the_message(monkeypatch):
    monkeypatch.setattr(scanner, "_SHARED", 0)
    helper = Eager()

    def shared(document, budget):
        budget.helper = helper
        return parse(document, budget)

    for seed in range(200):
        rng = random.Random(seed)
        text = as_editors_write(rng, most=12).replace("<!-- <", rng.choice(["<!-- <", "<!--\n  <"]))
        if seed % 3:  # as in an indented file, where the guess of a child of the root is right
            other = as_editors_write(rng).replace("\n", " ")
            body = other[other.index(">", other.index("<rdf:RDF")) + 1 : other.rindex("<")]
            head = text[: text.index(">", text.index("<rdf:RDF")) + 1]
            text = head + f"\n\t<e:A/>{body}" * 5 + text[len(head) :]
        if seed % 4 == 0:
            at = rng.randrange(len(text))
            text = text[:at] + text[at + 5 :]
        assert outcome(shared, text) == outcome(parse, text), text
    assert 20 < sum(helper.used) < len(helper.used) - 20


def test_packed_triples_keep_their_place_among_others():
    def graph(*numbers):
        made = Graph()
        made.add([("s", "p", str(number)) for number in numbers], Budget())
        return made

    first, second = graph(0), graph(2)
    first.add_packed(graph(1).packed())
    second.add_packed(graph(3).packed())
    union = Graph.union([first, second])
    union.add([("s", "p", "4")], Budget())
    assert union.links("p") == graph(0, 1, 2, 3, 4).links("p")


@pytest.mark.parametrize(
    ("body", "name", "value"),
    [
        ("<e:p>a\x0b]]></e:p> <!-- a -- b -->", "p", Literal("a\x0b]]>")),
        ("<e:001>a</e:001>", "001", Literal("a")),
        ('<e:a%20(b) rdf:resource="urn:1<2>3"/>', "a%20(b)", "urn:1<2>3"),
        ("<e:a/b>é</e:a/b>", "a/b", Literal("é")),
        ('<e:p rdf:datatype="u:d"xml:lang="">a</e:p>', "p", Literal("a", "u:d")),
        ('<?xml version="1.0"?><e:p>a</e:p>', "p", Literal("a")),
        ("<e:p>a<!-- -- -->\x0b<![CDATA[<!-- -- -->]]></e:p>", "p", Literal("a\x0b<!-- -- -->")),
    ],
)
@pytest.mark.parametrize("reader", [parse, read_leniently])
def test_a_slip_that_leaves_the_meaning_plain_is_taken(reader, body, name, value):
    text = wrap(f"<rdf:Description>{body}</rdf:Description>")
    assert outcome(reader, text) == [(0, "http://e/" + name, value)]


@pytest.mark.parametrize(
    "body", ['<e:prdf:resource="a"/>', '<e:p rdf:resource="a/><e:p rdf:resource="/>']
)
def test_a_slip_that_does_not_is_refused(body):
    assert "bad XML" in outcome(parse, wrap(f"<e:A>{body}</e:A>"))


def test_what_editors_write_is_read_once(second_readings):
    body = """<!-- A --> <!-- <e:B/> -->
    <owl:Class rdf:about="&x;A">
        <owl:equivalentClass rdf:resource="#B"/> <!-- why -->
    </owl:Class>
    <owl:Class rdf:about="#B" xml:base="&x;">
        <owl:unionOf rdf:parseType="Collection"/>
        <e:p rdf:datatype="&x;d"><![CDATA[a
        b]]></e:p> <!-- end -->
    </owl:Class>"""
    text = wrap(body, '<!DOCTYPE rdf:RDF [<!ENTITY x "http://x/">]>')
    assert isomorphic(read(parse, text), by_rdflib(text))
    assert not second_readings


def test_a_long_literal_arrives_whole(second_readings):
    value = "é€😀x" * 10_000
    text = wrap(f'<rdf:Description rdf:about="#a"><e:p>{value}</e:p></rdf:Description>')
    graph = parse(recognise(f"<!-- é -->{text}", "a.owl", BASE), Budget())
    assert [literal.lexical for _, literal in graph.values("http://e/p")] == [value]
    assert not second_readings


@pytest.mark.parametrize("name", ["owl:Class", "rdf:Description", "owl:NamedIndividual"])
def test_a_usual_node_in_the_place_of_a_property_is_refused(name):
    with pytest.raises(InputError):
        read(parse, wrap(f'<owl:Class rdf:about="#a"><{name} rdf:about="#b"/></owl:Class>'))
