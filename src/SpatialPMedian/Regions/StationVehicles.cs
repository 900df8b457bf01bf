using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Solvers.Queues.Placing;

namespace SpatialPMedian.Regions;

/// <summary>Reads today's vehicles at the existing stations.</summary>
/// <param name="layer">The stations.</param>
/// <param name="field">The field that holds them. With none, each station has one.</param>
internal sealed class StationVehicles(Layer layer, string? field)
{
    private readonly NumberColumn? column = field is null
        ? null
        : new(layer, isCount: true, layer.Field(field, "--vehicles-field"));

    /// <summary>The vehicles of one station, which may be several buildings with a row each.</summary>
    public int Of(IEnumerable<Feature> rows, string id) => column is null ? 1 : rows.Sum(row => Read(column, row, id));

    private int Read(NumberColumn numbers, Feature row, string id)
    {
        var count = numbers.ReadAmount(row, $"station {id}") ?? throw Blank(row, id);
        return double.IsInteger(count) && count <= Placer.MostVehicles ? (int)count : throw NotACount(row, id, count);
    }

    private BadInputException Blank(Feature row, string id) =>
        new($"{layer.Place(row)}: station {Words.Printable(id)} has no {field}. Fill it in, with 0 for none.");

    private BadInputException NotACount(Feature row, string id, double count) =>
        new(
            $"{layer.Place(row)}: station {Words.Printable(id)} has {Words.Number(count)} vehicles in {field}. Give a "
                + $"whole number up to {Placer.MostVehicles:N0}, or choose another field with --vehicles-field."
        );
}
