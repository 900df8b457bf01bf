using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Inspection;

/// <summary>Finds options that make a layer a set of areas, by reading it with them as solve would.</summary>
internal static class Suggestion
{
    public static Scenario For(Layer layer, InputFile file, Run run)
    {
        var name = FieldChoice.Name(layer) ?? LikeliestName(layer);
        var plain = new Scenario { Areas = file with { Name = name is { } field ? layer.Fields[field] : null } };
        foreach (var scenario in WithPopulation(plain, layer))
        {
            try
            {
                return Tried(scenario, layer, run);
            }
            catch (BadInputException)
            {
                // The next reading asks less of the fields, and the last asks nothing.
            }
        }
        return Tried(plain with { EqualDemand = true }, layer, run);
    }

    private static Scenario[] WithPopulation(Scenario plain, Layer layer)
    {
        if (FieldChoice.Populations(layer).FirstOrNull() is not { } field)
            return [];

        var scenario = plain with { Demand = layer.Fields[field] };
        return [scenario, scenario with { MissingDemand = MissingDemand.Zero }];
    }

    /// <summary>The scenario with an id field and a number of stations, once it has been seen to work.</summary>
    private static Scenario Tried(Scenario scenario, Layer layer, Run run)
    {
        var region = RegionReader.Read(Opening.Areas(scenario), Opening.Demand(scenario), layer, run);
        if (region.HasBoundaries)
        {
            // Building the graph finds the islands. Any one site will do.
            var site = new Site("", "", region.Areas[0].Point, 0, SiteKind.AreaPoint);
            TravelModel.For(Opening.Travel(scenario), region, new AreaLocator(region), [site], run);
        }

        var stations = (int)Math.Ceiling(Math.Sqrt(region.Areas.Count) / 2);
        return scenario with { Areas = scenario.Areas! with { Id = region.Fields.Id }, Stations = stations };
    }

    private static int? LikeliestName(Layer layer) =>
        layer
            .Fields.Numbers()
            .Where(field => SoundsLikeAName(Words.Bare(layer.Fields[field])))
            .OrderByDescending(field => layer.Features.DistinctBy(row => row.Text(field)).Count())
            .FirstOrNull();

    private static bool SoundsLikeAName(string bare) =>
        bare.Contains("name") || bare.Contains("naam") || bare.EndsWith("nm", StringComparison.Ordinal);
}
