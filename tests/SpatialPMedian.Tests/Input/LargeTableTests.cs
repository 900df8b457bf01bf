using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Running;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Tests.Input;

public class LargeTableTests : Desk
{
    private const int RowCount = RowStore.EvidenceRows + 5 * RowStore.LastRows + 7;

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.json")]
    public void Packed_rows_are_the_rows_that_were_read(string name)
    {
        Write("a.csv", Table(row => $"{row * 1e-5 + 1},{row * 1e-5 + 2}") + "Total,,,,,\nSource: made up\n");
        var features = Enumerable
            .Range(0, RowCount)
            .Select(row =>
                Made.Feature(
                    row % 7 == 0 ? Made.Box(row, 0) : Made.Point(row, 0),
                    new
                    {
                        id = row,
                        kind = Kind(row),
                        units = row / 4.0,
                        note = $"é{row}",
                    }
                )
            );
        Write("a.json", Made.Collection(features));

        var whole = Read(name, Keeping.Everything);
        Assert.Equal(RowCount - (RowCount + 2) / 3, whole.Features.Count);
        Assert.Equal(Rows(whole, [.. whole.Fields]), Rows(Read(name, Keeping.Packed), [.. whole.Fields]));

        var lean = Read(name, Keeping.ExpectedOnly);
        Assert.Equal(Rows(whole, "units"), Rows(lean, "units"));
        Assert.Contains(lean.Features, row => row[lean.Find("note").Value] is null);
    }

    [Fact]
    public void Records_that_are_forgiven_have_no_position_where_it_makes_no_sense()
    {
        string[] cells = ["1.5,2.5", "NULL,NULL", "0,0", "-1,-1", "999,999", "redacted,2.5", "1.6,2.6", "1.7,2.7"];
        Write("a.csv", Table(row => cells[row % cells.Length]));
        var run = new Run(Workers.All);
        var source = new Source(At("a.csv"), "incidents")
        {
            Keeping = Keeping.ExpectedOnly,
            ForgivesBadPositions = true,
        };

        var positions = Georeferencing.Positions(LayerReader.Read(source, Wanted.Places, run), run);
        Assert.All(Enumerable.Range(0, RowCount), row =>
            Assert.Equal(row % cells.Length is 0 or 6 or 7, positions.Has(row))
        );
    }

    [Fact]
    public void A_character_that_straddles_two_pieces_of_a_file_is_still_utf_8()
    {
        Write("a.csv", "id,kind,lon,lat\n" + new string('a', (1 << 16) - 17) + "é,fall,1.5,2.5\n");
        Assert.EndsWith("aé", Read("a.csv", Keeping.Everything).Features[0].Text(0));
    }

    private static string Kind(int row) => row % 3 == 0 ? "fire" : "fall";

    private static string Table(Func<int, string> position) =>
        "id,kind,units,note,lon,lat\n"
        + string.Concat(
            Enumerable.Range(0, RowCount).Select(row => $"{row},{Kind(row)},{row % 5},é{row},{position(row)}\n")
        );

    private static List<string> Rows(Layer layer, params string[] names) =>
        [
            .. layer.Features.Select(row =>
                $"{row.Row} {row.Geometry} {string.Join('|', names.Select(name => row[layer.Find(name).Value]))}"
            ),
        ];

    private Layer Read(string name, Keeping keeping)
    {
        var file = new InputFile(At(name)) { Where = ["kind=fall"] };
        return LayerReader.Read(
            new(file, "incidents") { Expected = ["Units"], Keeping = keeping },
            Wanted.Places,
            new Run(Workers.All)
        );
    }
}
