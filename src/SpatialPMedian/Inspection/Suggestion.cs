using SpatialPMedian.Doubts;
using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Regions.Fields;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Inspection;

/// <summary>
/// Finds options that make a layer a set of areas, by reading and checking it with them as solve would. Where solve
/// would ask, the likeliest answer is written into the command, for the user to see.
/// </summary>
internal static class Suggestion
{
    public static Scenario For(Layer layer, InputFile file, Run run)
    {
        if ((IdOfParts(layer) ?? FieldChoice.Id(layer)) is { } id)
        {
            file = file with { Id = layer.Fields[id] };
            layer = layer with { Source = layer.Source with { File = file } };
        }

        var plain = new Scenario { Areas = file };
        foreach (var scenario in WithPopulation(plain, layer, run))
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

    /// <summary>The field that gathers rows into areas, where the rows have no real id of their own.</summary>
    private static int? IdOfParts(Layer layer)
    {
        var hasPolygons = layer.Features.Any(row => row.Geometry is IPolygonal);
        return hasPolygons ? Parts.IdField(layer) : null;
    }

    private static Scenario[] WithPopulation(Scenario plain, Layer layer, Run run)
    {
        var population = PopulationField.In(layer);
        if (population.Likeliest is not { } field)
            return [];

        if (population.Plain is null)
        {
            var names = Words.List(population.Contenders.Select(rival => Words.Printable(layer.Fields[rival])));
            run.Notes.Add(
                $"Several fields may hold the population: {names}. Check that the first is the one you want."
            );
        }

        var scenario = plain with { Demand = layer.Fields[field] };
        return [scenario, scenario with { MissingDemand = MissingDemand.Zero }];
    }

    /// <summary>The scenario with its fields and a number of stations, once it has been seen to work.</summary>
    private static Scenario Tried(Scenario scenario, Layer layer, Run run)
    {
        var demand = Opening.Demand(scenario);
        var region = RegionReader.Read(Opening.Areas(scenario), demand, layer, run);
        var locator = new AreaLocator(region);
        Checks.OfAreas(region, locator, demand, run);
        if (region.HasBoundaries)
        {
            // Building the graph finds the islands. Any one site will do.
            var settings = Opening.Travel(scenario);
            var site = new Site("", "", region.Areas[0].Point, 0, SiteKind.AreaPoint);
            Checks.OfTravel(region, locator, settings, TravelModel.For(settings, region, locator, [site], run), run);
        }

        return scenario with
        {
            Areas = scenario.Areas! with { Id = region.Fields.Id, Name = region.Fields.Name },
            Stations = (int)Math.Ceiling(Math.Sqrt(region.Areas.Count) / 2),
        };
    }
}
