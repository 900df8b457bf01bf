using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Gives the sites of one layer their turnout and capacity: their own field's value, else the one for all.</summary>
internal sealed class SiteAmounts(SiteSettings settings, Layer layer)
{
    private readonly NumberColumn? turnouts = Column(layer, settings.TurnoutMinutes.Field, isCount: false);
    private readonly NumberColumn? capacities = Column(layer, settings.Capacity.Field, isCount: true);

    public Site Apply(Site site, Feature row)
    {
        var turnout = turnouts?.ReadAmount(row, $"site {site.Id}") ?? settings.TurnoutMinutes.Otherwise;
        var capacity = capacities?.ReadAmount(row, $"site {site.Id}") ?? settings.Capacity.Otherwise;
        if (turnout is null && turnouts is not null)
        {
            throw new BadInputException(
                $"{layer.Place(row)}: site {site.Id} has no {settings.TurnoutMinutes.Field}. Fill it in, or give --turnout MINUTES for sites that have none."
            );
        }

        if (capacity is null && settings.Capacity.Field is not null)
        {
            throw new BadInputException(
                capacities is null
                    ? $"{layer.Source.Name} has no field {Words.Quote(settings.Capacity.Field)} (--capacity-field). Give --capacity N for its sites. {layer.FieldList}"
                    : $"{layer.Place(row)}: site {site.Id} has no {settings.Capacity.Field}. Fill it in, or give --capacity N for sites that have none."
            );
        }
        return site with { TurnoutMinutes = turnout ?? 0, Capacity = capacity };
    }

    private static NumberColumn? Column(Layer layer, string? name, bool isCount) =>
        name is not null && layer.Find(name) is { } field ? new(layer, isCount, field) : null;
}
