using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Gives a layer's sites their turnout and capacity: their own field's value, else the one for all.</summary>
internal sealed class SiteAmounts(SiteSettings settings, Layer layer)
{
    private readonly NumberColumn? turnouts = Column(layer, settings.TurnoutMinutes.Field, isCount: false);
    private readonly NumberColumn? capacities = Column(layer, settings.Capacity.Field, isCount: true);

    public Site Apply(Site site, Feature row)
    {
        var turnout = turnouts?.ReadAmount(row, $"site {site.Id}") ?? settings.TurnoutMinutes.Otherwise;
        var capacity = capacities?.ReadAmount(row, $"site {site.Id}") ?? settings.Capacity.Otherwise;
        if (turnout is null && turnouts is not null)
            throw Blank(site, row, settings.TurnoutMinutes.Field!, "--turnout MINUTES");
        if (capacity is null && settings.Capacity.Field is { } field)
            throw capacities is null ? NoCapacities(field) : Blank(site, row, field, "--capacity N");
        return site with { TurnoutMinutes = turnout ?? 0, Capacity = capacity };
    }

    private BadInputException Blank(Site site, Feature row, string field, string option) =>
        new(
            $"{layer.Place(row)}: site {site.Id} has no {field}. Fill it in, or give {option} for sites that have none."
        );

    private BadInputException NoCapacities(string field) =>
        new(
            $"{layer.Source.Name} has no field {Words.Quote(field)} (--capacity-field). "
                + $"Give --capacity N for its sites. {layer.FieldList}"
        );

    private static NumberColumn? Column(Layer layer, string? name, bool isCount) =>
        name is not null && layer.Find(name) is { } field ? new(layer, isCount, field) : null;
}
