"""A unit's variable cost at one instant: its plant's equipment at that day's prices and rate."""

from decimal import Decimal
from operator import attrgetter

from ledger.costs.money import Missing
from ledger.rules import variable_cost as rules
from ledger.rules.days import ALWAYS, instant_of
from ledger.rules.working import Working
from projections.costs.answers import UnitCost
from projections.costs.equipment import (
    Burner,
    Cvonc,
    Engine,
    Lack,
    Plant,
    Thermal,
    Unit,
    plants_at,
    survey,
)
from projections.costs.facts import UNITS, Conditions, in_service
from projections.costs.fuels import PricedFuel, Supply, gas_cost, priced_fuel
from projections.costs.water import Water
from projections.view import View


class Costing:
    """The costs at one instant. What units share is worked out once."""

    def __init__(self, view: View, instant: int, kind: type[Working] = Working) -> None:
        self._now = Conditions(view, instant, kind())
        self._water = Water(self._now)
        self._fuels: dict[Supply, PricedFuel] = {}

    def cost(self, plant: Plant, unit: Unit) -> UnitCost:
        now, entries, since = self._now, {*unit.entries}, unit.since
        cost = UnitCost(unit.id, unit.name, plant.id, plant.company, plant.kind)
        if unit.thermal:
            began = self._thermal(unit.thermal, cost, entries)
        elif plant.kind == "hydro":
            began = self._water.price(plant.id, plant.wear, cost, entries)
        else:
            cost.cv = now.working.label(now.apply(rules.renewable_cv), entry=plant.position)
            entries.add(plant.position)
            began = since
        if began > since:
            since = began
        if now.rate_entry in entries:
            cost.rate, cost.rate_date = now.rate_value, now.rate_period
            if now.rate_since > since:
                since = now.rate_since
        if now.rule_set in entries and now.rules_since > since:
            since = now.rules_since
        if cost.cv is not None:
            cost.since = instant_of(since)
        cost.entries = sorted(entries)
        return cost

    def _thermal(self, unit: Thermal, cost: UnitCost, entries: set[int]) -> int:
        """Fills in as much as the ledger allows, and gives the start of the latest price."""
        now, engine, maintenance = self._now, unit.engine, unit.maintenance
        apply, since, ccs = now.apply, ALWAYS, []
        if unit.in_dollars and now.rate_entry:
            entries.add(now.rate_entry)
        try:
            if isinstance(engine, Lack):
                raise Missing(engine.what)
            cost.power_kw = engine.power_kw
            for burner in engine.burners:
                fuel = self._fuels.get(burner.supply) or self._price(burner.supply)
                entries |= fuel.entries
                if fuel.since > since:
                    since = fuel.since
                answer, cc = fuel.costed or gas_cost(now, burner.supply, fuel, burner.pcs_and_pci)
                cost.fuels.append(answer)
                ccs.append(cc)
            cost.cvc = self._cvc(engine, ccs)
        except Missing as missing:
            cost.missing.append(str(missing))
        try:
            cost.cvonc = self._cvonc(unit.cvonc)
        except Missing as missing:
            cost.missing.append(str(missing))
        try:
            if isinstance(maintenance, Lack):
                raise Missing(maintenance.what)
            cost.cvm = now.soles(maintenance.cvm, maintenance.currency)
        except Missing as missing:
            cost.missing.append(str(missing))
            return since
        if cost.cvonc is not None:
            cost.cvnc = apply(rules.cvnc, cost.cvonc, cost.cvm)
            if cost.cvc is not None:
                cost.cv = apply(rules.thermal_cv, cost.cvc, cost.cvnc)
        if isinstance(engine, Engine) and engine.has_ramps and len(ccs) == len(engine.burners):
            cmarr = now.soles(maintenance.cmarr, maintenance.currency)
            up = self._ramp("CCbefa", ccs, [each.start for each in engine.burners])
            down = self._ramp("CCbefp", ccs, [each.stop for each in engine.burners])
            cost.cap = apply(rules.start_stop_cost, up, down, cmarr)
        return since

    def _price(self, supply: Supply) -> PricedFuel:
        fuel = self._fuels[supply] = priced_fuel(self._now, supply)
        return fuel

    def _cvc(self, engine: Engine, ccs: list[Decimal]) -> Decimal:
        """`ccs` are in soles per litre, kilogram or GJ."""
        apply = self._now.apply
        if len(ccs) > 1:
            mixture = []
            for burner, cc in zip(engine.burners, ccs, strict=True):
                heat, per_kg = _heat(burner)
                mixture.append((apply(rules.cost_per_gj, cc, heat), per_kg, burner.flow))
            cc = apply(rules.mixed_cost, mixture)
        elif (burner := engine.burners[0]).heat is None:
            cc = ccs[0]
        else:
            return apply(rules.cvc, ccs[0], engine.cec, _heat(burner)[0])
        heat = self._now.working.label(rules.KJ_PER_GJ, "H", "kJ/GJ")
        return apply(rules.cvc, cc, engine.cec, heat)

    def _cvonc(self, cvonc: Cvonc | list[tuple[Cvonc, Decimal]] | Lack) -> Decimal:
        now = self._now
        if isinstance(cvonc, Cvonc):
            return now.soles(cvonc.value, cvonc.currency)
        if isinstance(cvonc, Lack):
            raise Missing(cvonc.what)
        members = [(now.soles(each.value, each.currency), power) for each, power in cvonc]
        return now.apply(rules.mode_cvonc, members)

    def _ramp(self, symbol: str, ccs: list[Decimal], burnt: list[Decimal]) -> Decimal:
        cost = self._now.apply(rules.ramp_fuel_cost, [*zip(ccs, burnt, strict=True)])
        return self._now.working.label(cost, symbol)


def _heat(burner: Burner) -> tuple[Decimal, Decimal]:
    if isinstance(burner.heat, Lack) or burner.heat is None:
        raise Missing(burner.heat and burner.heat.what)
    return burner.heat


def unit_cost(
    view: View, instant: int, unit: str, kind: type[Working] = Working
) -> UnitCost | None:
    """None while the unit is not in service. With `Explaining`, each figure carries its steps."""
    registered = in_service(view, unit, instant)
    if registered is None:
        return None
    if kind.aloud or view.notes_reads:
        plant = survey(view, registered.value.plant, instant, kind, only=unit)
    else:
        (plant,) = plants_at(view, [registered.value.plant], instant)
    found = next(each for each in plant.units if each.id == unit)
    return Costing(view, instant, kind).cost(plant, found)


def cost_database(view: View, instant: int) -> list[UnitCost]:
    """By id."""
    cost, names = Costing(view, instant).cost, [*filter(None, view.keys_ever(UNITS))]
    costs = [cost(plant, unit) for plant in plants_at(view, names, instant) for unit in plant.units]
    costs.sort(key=attrgetter("unit"))
    return costs


def merit_order(units: list[UnitCost]) -> list[UnitCost]:
    """Cheapest first. Units with no cost are left out."""
    costs = [cost for cost in units if cost.cv is not None]
    return sorted(costs, key=lambda cost: (cost.cv, cost.unit))
