namespace SpatialPMedian.Solvers.Numerics;

/// <summary>The arrays that the searches start from.</summary>
internal static class Arrays
{
    public static T[] Filled<T>(int length, T value)
    {
        var values = new T[length];
        Array.Fill(values, value);
        return values;
    }

    /// <summary>0, 1, 2 and so on.</summary>
    public static int[] Counting(int length) => [.. Enumerable.Range(0, length)];

    /// <summary>True at each of the given indexes.</summary>
    public static bool[] Marking(int[] indexes, int length)
    {
        var isMarked = new bool[length];
        foreach (var index in indexes)
            isMarked[index] = true;
        return isMarked;
    }

    /// <summary>For each index below <paramref name="length"/>, its place among the given ones, or -1.</summary>
    public static int[] PlacesIn(int[] indexes, int length)
    {
        var places = Filled(length, -1);
        for (var place = 0; place < indexes.Length; place++)
            places[indexes[place]] = place;
        return places;
    }

    /// <summary>The values at the given indexes, in that order.</summary>
    public static T[] At<T>(this T[] values, int[] indexes) => Array.ConvertAll(indexes, index => values[index]);

    /// <summary>A copy with one value changed.</summary>
    public static T[] With<T>(this T[] values, int index, T value)
    {
        var copy = (T[])values.Clone();
        copy[index] = value;
        return copy;
    }
}
