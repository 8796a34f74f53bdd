"""Patterns with many individuals: enumerations, differences, equalities, chains and hubs."""

from itertools import combinations, pairwise
from math import isqrt
from random import Random

from benchmarks.patterns import pattern
from benchmarks.patterns.blueprint import Blueprint
from benchmarks.patterns.expressions import (
    and_,
    at_least,
    at_most,
    inverse,
    not_,
    one_of,
    only,
    some,
    value,
)


def _close_world(o: Blueprint, n: int, rng: Random) -> dict[str, list[str]]:
    """What owlready2's `close_world(Person)` says. Returns whom each person knows."""
    o.declare("ObjectProperty", "knows", "livesIn")
    o.axiom("FunctionalObjectProperty", "livesIn")
    o.axiom("ObjectPropertyDomain", "knows", "Person")
    o.axiom("ObjectPropertyRange", "knows", "Person")
    o.add_class("City")
    o.disjoint("Person", "City")
    o.disjoint("Student", "Teacher")
    people, cities = [f"p{i}" for i in range(n)], [f"c{i}" for i in range(2 + n // 20)]
    teachers = set(people[::3])
    known = {name: rng.sample(people, rng.randint(0, 3)) for name in people}
    known.update(p0=["p1", "p3"], p1=["p0"], p2=[], p3=[], p4=["p1"], p6=["p1"])
    o.define("Pupil", "Person", some("knows", "Teacher"))
    o.define("Peer", "Person", only("knows", "Student"))
    for city in cities:
        o.add_individual(city, "City")
    for name, others in known.items():
        closure = only("knows", one_of(*others) if others else "owl:Nothing")
        o.add_individual(name, "Teacher" if name in teachers else "Student", closure)
        o.relate(name, "knows", *others)
        o.relate(name, "livesIn", rng.choice(cities))
        o.expect_type(name, "Peer" if teachers.isdisjoint(others) else "Pupil")
    o.add_class("Student", "Person")
    o.add_class("Teacher", "Person")
    for class_, members in (
        ("Person", people),
        ("Student", [name for name in people if name not in teachers]),
        ("Teacher", people[::3]),
    ):
        acquaintances = sorted({other for name in members for other in known[name]})
        o.add_class(class_, one_of(*members), only("knows", one_of(*acquaintances)))
        o.add_class(class_, only("livesIn", one_of(*cities)))
    return known


@pattern(2000)
def closed_world(o: Blueprint, n: int, rng: Random) -> None:
    """Classes and individuals closed as by owlready2's `close_world`, with no differences."""
    _close_world(o, n, rng)


@pattern(2000)
def closed_and_different(o: Blueprint, n: int, rng: Random) -> None:
    """The same with all individuals different, and classes that count acquaintances."""
    known = _close_world(o, n, rng)
    o.axiom("DifferentIndividuals", *known)
    o.define("Sociable", "Person", at_least(2, "knows"))
    o.define("Reserved", "Person", at_most(1, "knows"))
    for name, others in known.items():
        o.expect_type(name, "Sociable" if len(others) > 1 else "Reserved")


@pattern(1000)
def newcomers(o: Blueprint, n: int, rng: Random) -> None:
    """Individuals in an enumerated class that are none of its listed members by name."""
    o.add_class("Adult")
    staff = [f"staff{i}" for i in range(n)]
    o.add_class("Employee", one_of(*staff))
    o.add_class("Manager")
    o.expect("Employee", "Adult")
    for place, name in enumerate(staff):
        o.add_individual(name, "Adult", "Employee", *["Manager"] * (place % 2))
    for i in range(n // 4):
        o.add_individual(f"author{i}", "Employee")


@pattern(20_000)
def pairwise_different(o: Blueprint, n: int, rng: Random) -> None:
    """`differentFrom` for each pair of the members of some enumerations."""
    o.declare("ObjectProperty", "in")
    names = [f"site{i}" for i in range(max(8, isqrt(2 * n)))]
    for pair in combinations(names, 2):
        o.axiom("DifferentIndividuals", *pair)
    o.define("Site", one_of(*names))
    o.add_class("Thing")
    for k in range(4):
        o.define(f"Zone{k}", one_of(*names[k::4]))
        o.expect(f"Zone{k}", "Site")
        o.define(f"Only{k}", "Thing", only("in", f"Zone{k}"))
        o.add_class(f"Nowhere{k}", f"Zone{k}", f"Zone{(k + 1) % 4}")
        o.expect(f"Nowhere{k}", "owl:Nothing")
        for name in names[k::4]:
            o.expect_type(name, f"Zone{k}")
            o.add_individual(f"at_{name}", "Thing", at_most(1, "in"))
            o.relate(f"at_{name}", "in", name)
            o.expect_type(f"at_{name}", f"Only{k}")


@pattern(5000)
def long_chain(o: Blueprint, n: int, rng: Random) -> None:
    """One chain of individuals, along which classes travel in both directions."""
    o.declare("ObjectProperty", "next", "before")
    o.axiom("FunctionalObjectProperty", "next")
    o.axiom("InverseFunctionalObjectProperty", "next")
    o.axiom("SubObjectPropertyOf", "next", "before")
    o.axiom("TransitiveObjectProperty", "before")
    o.add_class("Late", only("next", "Late"))
    o.add_class("Goal")
    o.define("Early", some("before", "Goal"))
    steps = [f"step{i}" for i in range(n)]
    for first, second in rng.sample(list(pairwise(steps)), n - 1):
        o.relate(first, "next", second)
    o.add_individual(steps[n // 3], "Late")
    o.add_individual(steps[2 * n // 3], "Goal")
    for place, step in enumerate(steps):
        o.expect_type(step, *["Late"] * (place >= n // 3), *["Early"] * (place < 2 * n // 3))


@pattern(3000)
def aliases(o: Blueprint, n: int, rng: Random) -> None:
    """Records joined by `sameAs`, and by an inverse functional property."""
    o.declare("ObjectProperty", "mailbox")
    o.axiom("InverseFunctionalObjectProperty", "mailbox")
    kinds = ["Buyer", "Seller", "Member", "Author"]
    for kind in kinds:
        o.add_class(kind)
    o.define("Trader", "Buyer", "Seller")
    for i in range(n // 4):
        own = {f"record{i}_{j}": rng.choice(kinds) for j in range(4)}
        shared = set(own.values())
        for name, kind in own.items():
            o.add_individual(name, kind)
            o.expect_type(name, *shared, *["Trader"] * (shared >= {"Buyer", "Seller"}))
        first, *others = own
        o.axiom("SameIndividual", first, others[0])
        o.expect_type(f"box{i}")
        for name in others:
            o.relate(name, "mailbox", f"box{i}")


@pattern(3000)
def hubs(o: Blueprint, n: int, rng: Random) -> None:
    """Individuals with thousands of different neighbours, under a cardinality that they fill."""
    o.declare("ObjectProperty", "seats")
    o.add_class("Hall", at_most(n, "seats"))
    o.add_class("Guest")
    o.define("Busy", "Hall", at_least(n // 2, "seats", "Guest"))
    guests = [f"guest{i}" for i in range(n)]
    o.axiom("DifferentIndividuals", *guests)
    for guest in guests:
        o.add_individual(guest, "Guest")
    for hall, seated in ("full", n), ("half", n // 2), ("quiet", n // 4):
        o.add_individual(hall, "Hall")
        o.relate(hall, "seats", *rng.sample(guests, seated))
        o.expect_type(hall, *["Busy"] * (seated >= n // 2))


@pattern(1000)
def one_value(o: Blueprint, n: int, rng: Random) -> None:
    """One individual with many values of a functional property, which are therefore all equal."""
    o.declare("ObjectProperty", "mother")
    o.axiom("FunctionalObjectProperty", "mother")
    kinds = ["Doctor", "Author", "Rower"]
    o.expect_type("child")
    for i in range(n):
        o.add_class(kinds[i % 3])
        o.add_individual(f"name{i}", kinds[i % 3])
        o.expect_type(f"name{i}", *kinds)
        o.relate("child", "mother", f"name{i}")


@pattern(1000)
def coauthors(o: Blueprint, n: int, rng: Random) -> None:
    """Classes that count neighbours which are not declared different, and so may be one."""
    o.declare("ObjectProperty", "wrote")
    o.add_class("Author")
    o.add_class("Book")
    o.add_class("Paper")
    o.disjoint("Author", "Book", "Paper")
    o.define("Prolific", "Author", at_least(4, "wrote"))
    o.define("Versatile", "Author", at_least(2, "wrote"))
    o.expect("Prolific", "Versatile")
    kinds = {f"work{i}": rng.choice(["Book", "Paper"]) for i in range(n)}
    for work, kind in kinds.items():
        o.add_individual(work, kind)
    works = list(kinds)
    for i in range(n // 2):
        own = rng.sample(works, rng.randint(1, 7))
        o.add_individual(f"author{i}", "Author")
        o.relate(f"author{i}", "wrote", *own)
        o.expect_type(f"author{i}", *["Versatile"] * (len({kinds[work] for work in own}) > 1))


@pattern(1000)
def overbooked(o: Blueprint, n: int, rng: Random) -> None:
    """Individuals with more neighbours than their limit, so that some of those are equal."""
    o.declare("ObjectProperty", "teacher")
    o.add_class("Course", at_most(3, "teacher"))
    o.add_class("Professor")
    o.define("Advanced", "Course", some("teacher", "Professor"))
    staff = [f"teacher{i}" for i in range(n)]
    for place, name in enumerate(staff):
        o.add_individual(name, *["Professor"] * (place < n // 4))
    for i in range(n // 4):
        teachers = [staff[i], *rng.sample(staff[n // 4 :], rng.randint(1, 4))]
        o.add_individual(f"course{i}", "Course")
        o.relate(f"course{i}", "teacher", *teachers)
        o.expect_type(f"course{i}", "Advanced")


@pattern(1000)
def statuses(o: Blueprint, n: int, rng: Random) -> None:
    """Many names in a range of three members, each of which may be any of them."""
    o.declare("ObjectProperty", "status")
    members = "open", "closed", "held"
    o.axiom("DifferentIndividuals", *members)
    o.define("Status", one_of(*members))
    o.axiom("ObjectPropertyRange", "status", "Status")
    o.define("Tracked", some("status", "Status"))
    o.define("Open", value("status", "open"))
    o.expect("Open", "Tracked")
    for name in members:
        o.expect_type(name, "Status")
    for i in range(n):
        o.relate(f"ticket{i}", "status", f"status{i}")
        o.expect_type(f"ticket{i}", "Tracked")
        o.expect_type(f"status{i}", "Status")


@pattern(2000)
def shared_mailboxes(o: Blueprint, n: int, rng: Random) -> None:
    """One long chain of records, each equal to the next by an inverse functional property."""
    o.declare("ObjectProperty", "mailbox")
    o.axiom("InverseFunctionalObjectProperty", "mailbox")
    kinds = ["Buyer", "Seller", "Member"]
    o.expect_type(f"box{n}")
    for place, i in enumerate(rng.sample(range(n), n)):
        o.add_class(kinds[i % 3])
        o.add_individual(f"record{i}", kinds[i % 3])
        o.relate(f"record{i}", "mailbox", f"box{place}", f"box{place + 1}")
        o.expect_type(f"record{i}", *kinds)
        o.expect_type(f"box{place}")


def _regions(o: Blueprint, n: int) -> dict[str, list[str]]:
    """Enumerated regions of enumerated towns, and classes for living in, or outside, each."""
    o.declare("ObjectProperty", "livesIn")
    o.axiom("FunctionalObjectProperty", "livesIn")
    o.add_class("Person")
    towns, count = [f"town{i}" for i in range(n)], max(4, n // 20)
    o.define("Town", one_of(*towns))
    regions = {f"Region{k}": towns[k::count] for k in range(count)}
    for region, members in regions.items():
        o.define(region, one_of(*members))
        o.expect(region, "Town")
        o.define(f"In{region}", "Person", some("livesIn", region))
        o.define(f"Outside{region}", "Person", some("livesIn", and_("Town", not_(region))))
        for town in members:
            o.expect_type(town, region)
            o.define(f"From_{town}", "Person", value("livesIn", town))
            o.expect(f"From_{town}", f"In{region}")
    return regions


@pattern(200)
def open_regions(o: Blueprint, n: int, rng: Random) -> None:
    """Enumerations whose members are not declared different, so that they may overlap."""
    _regions(o, n)


@pattern(200)
def residents(o: Blueprint, n: int, rng: Random) -> None:
    """An enumerated range, in which everyone has a value, and whose members notice their users."""
    regions = _regions(o, n)
    o.axiom("DifferentIndividuals", *(town for members in regions.values() for town in members))
    o.axiom("ObjectPropertyRange", "livesIn", "Town")
    o.add_class("Person", some("livesIn", "Town"))
    o.define("Inhabited", some(inverse("livesIn"), "Person"))
    o.expect("Inhabited", "Town")
    for region in regions:
        o.expect(f"In{region}", *(f"Outside{other}" for other in regions if other != region))
