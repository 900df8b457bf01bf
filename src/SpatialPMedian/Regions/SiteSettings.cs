using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Regions;

/// <summary>Gives the sites of one layer their turnout and capacity: their own field's value, else the one for all.</summary>
internal sealed class SiteSettings(Scenario scenario, Layer layer)
{
    private readonly NumberColumn? turnouts = Column(layer, scenario.TurnoutField, isCount: false);
    private readonly NumberColumn? capacities = Column(layer, scenario.CapacityField, isCount: true);

    public Site Apply(Site site, Feature row)
    {
        var turnout = turnouts?.ReadAmount(row, $"site {site.Id}") ?? scenario.Turnout;
        var capacity = capacities?.ReadAmount(row, $"site {site.Id}") ?? scenario.Capacity;
        if (turnout is null && turnouts is not null)
        {
            throw new BadInputException(
                $"{layer.Place(row)}: site {site.Id} has no {scenario.TurnoutField}. Fill it in, or give --turnout MINUTES for sites that have none."
            );
        }

        if (capacity is null && scenario.CapacityField is not null)
        {
            throw new BadInputException(
                capacities is null
                    ? $"{layer.Source.Name} has no field {Words.Quote(scenario.CapacityField)} (--capacity-field). Give --capacity N for its sites. {layer.FieldList}"
                    : $"{layer.Place(row)}: site {site.Id} has no {scenario.CapacityField}. Fill it in, or give --capacity N for sites that have none."
            );
        }
        return site with { TurnoutMinutes = turnout ?? 0, Capacity = capacity };
    }

    private static NumberColumn? Column(Layer layer, string? name, bool isCount) =>
        name is not null && layer.Find(name) is { } field ? new(layer, isCount, field) : null;
}
