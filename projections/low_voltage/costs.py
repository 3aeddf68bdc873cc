"""The annual costs of the low-voltage network and of serving its users."""

from decimal import Decimal

from projections.kernel import RATIO, SHARE, Books, Figure, Ref, total
from projections.kernel.annuity import frc
from projections.low_voltage.terms import STUDY, one_of, yearly, yearly_input
from projections.low_voltage.updating import commercial_index, network_index, or_indexed

BY_OWNER = one_of("kind of asset", ("own", "third-party", "land"))
BY_ACTIVITY = one_of("activity", ("distribution", "commercial"))

_CAPITAL, _RUNNING, _TAX = f"{STUDY}, §2.1", f"{STUDY}, §2.2", f"{STUDY}, §2.3"

rate = yearly_input("RATE_BT", title="The rate of return", article=_CAPITAL, unit=SHARE)
life = yearly_input("LIFE_BT", title="The useful life", article="Decreto 277/002, art. 64", unit="years")
vnr = yearly_input("VNR_BT", keys=BY_OWNER, title="New replacement value", article=_CAPITAL)
gross = yearly_input("CAOYM_GROSS_BT", keys=BY_ACTIVITY, title="All of an activity's CAOyM", article=_RUNNING)
connecting = yearly_input(
    "NEW_SUPPLIES_BT", keys=BY_ACTIVITY, title="The CAOyM of new connections", article=_RUNNING
)
disconnecting = yearly_input(
    "DISCONNECTIONS_BT", keys=BY_ACTIVITY, title="The CAOyM of cutting and reconnecting", article=_RUNNING
)


@yearly(
    "FRC_BT",
    title="Capital recovery factor of the distributor's own assets",
    formula="RATE_BT · (1 + RATE_BT)^LIFE_BT / ((1 + RATE_BT)^LIFE_BT − 1)",
    article=_CAPITAL,
    unit=RATIO,
)
def frc_own(books: Books, year: int) -> Decimal:
    return frc(rate(books, year), life(books, year))


@yearly(
    "FRC_THIRD_PARTY_BT",
    title="Capital recovery factor of third parties' assets, which earn no return",
    formula="FRC_BT − RATE_BT",
    article=_CAPITAL,
    unit=RATIO,
)
def frc_third_party(books: Books, year: int) -> Decimal:
    return frc_own(books, year) - rate(books, year)


@yearly(
    "AVNR_BT",
    title="Annuity of the network",
    formula="VNR_BT[own] · FRC_BT + VNR_BT[third-party] · FRC_THIRD_PARTY_BT + VNR_BT[land] · RATE_BT; "
    "between studies, the study's · NETWORK_INDEX_BT",
    article=_CAPITAL,
)
def avnr(books: Books, year: int) -> Decimal:
    def computed() -> Decimal:
        factors = {"own": frc_own, "third-party": frc_third_party, "land": rate}
        return total(vnr(books, year, owner) * factor(books, year) for owner, factor in factors.items())

    inputs = (
        ref for each in (vnr, rate, life, frc_own, frc_third_party) for ref in books.stated_refs(each, year)
    )
    return or_indexed(books, avnr, year, network_index, computed, inputs)


def _net(books: Books, cost: Figure, year: int, index: Figure, activity: str) -> Decimal:
    """New connections and disconnections are left out, as they have charges of their own."""
    whole, *apart = inputs = [Ref(each, year, activity) for each in (gross, connecting, disconnecting)]
    return or_indexed(
        books, cost, year, index, lambda: books.read(whole) - total(map(books.read, apart)), inputs
    )


@yearly(
    "CAOYM_DIST_BT",
    title="CAOyM of the network",
    formula="CAOYM_GROSS_BT − NEW_SUPPLIES_BT − DISCONNECTIONS_BT, of distribution; "
    "between studies, the study's · NETWORK_INDEX_BT",
    article=_RUNNING,
)
def caoym_dist(books: Books, year: int) -> Decimal:
    return _net(books, caoym_dist, year, network_index, "distribution")


@yearly(
    "CAOYM_COM_BT",
    title="Commercial CAOyM",
    formula="CAOYM_GROSS_BT − NEW_SUPPLIES_BT − DISCONNECTIONS_BT, of commercial; "
    "between studies, the study's · COMMERCIAL_INDEX_BT",
    article=_RUNNING,
)
def caoym_com(books: Books, year: int) -> Decimal:
    return _net(books, caoym_com, year, commercial_index, "commercial")


@yearly(
    "IP_DIST_BT",
    title="Wealth tax on the network",
    formula="as stated; between studies, the study's · NETWORK_INDEX_BT",
    article=_TAX,
)
def ip_dist(books: Books, year: int) -> Decimal:
    return or_indexed(books, ip_dist, year, network_index)


@yearly(
    "IP_COM_BT",
    title="Wealth tax on the commercial activity",
    formula="as stated; between studies, the study's · COMMERCIAL_INDEX_BT",
    article=_TAX,
)
def ip_com(books: Books, year: int) -> Decimal:
    return or_indexed(books, ip_com, year, commercial_index)


@yearly(
    "CT_BT",
    title="Annual cost of the network",
    formula="AVNR_BT + CAOYM_DIST_BT + IP_DIST_BT",
    article=f"{STUDY}, §3.2.2",
)
def network_cost(books: Books, year: int) -> Decimal:
    return avnr(books, year) + caoym_dist(books, year) + ip_dist(books, year)
