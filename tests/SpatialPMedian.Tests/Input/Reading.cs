using SpatialPMedian.Input;
using SpatialPMedian.Running;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Tests.Input;

/// <summary>A desk at which a file is read as a layer, with no plan made.</summary>
public abstract class Reading : Desk
{
    private protected Layer Read(string name, Wanted wanted = Wanted.Places, string xy = null, string layer = null) =>
        LayerReader.Read(
            new(new InputFile(At(name)) { Xy = xy, Layer = layer }, "existing"),
            wanted,
            new Run(Workers.All)
        );

    private protected Layer ReadText(string text, Wanted wanted = Wanted.Places, string xy = null)
    {
        Write("file", text);
        return Read("file", wanted, xy);
    }

    protected static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"")}\"";
}
