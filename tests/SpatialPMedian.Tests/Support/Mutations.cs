namespace SpatialPMedian.Tests.Support;

public static class Mutations
{
    /// <summary>Damages a file in seeded ways. PMEDIAN_MUTATIONS asks for a longer round.</summary>
    public static void Survive(string path, Func<Ran> run)
    {
        var original = File.ReadAllBytes(path);
        var filled = Enumerable
            .Range(0, original.Length)
            .Where(at => original.Length < 5000 || original[at] != 0)
            .ToList();
        for (var seed = 0; seed < int.Parse(Environment.GetEnvironmentVariable("PMEDIAN_MUTATIONS") ?? "40"); seed++)
        {
            var (random, bytes) = (new Random(seed), original.ToList());
            for (var edits = 1 + random.Next(3); edits > 0 && bytes.Count > 0; edits--)
            {
                var at = Math.Min(bytes.Count - 1, filled[random.Next(filled.Count)]);
                var length = Math.Min(bytes.Count - at, random.Next(1, 24));
                Action[] damage =
                [
                    () => bytes[at] = (byte)random.Next(256),
                    () => bytes[at] = (byte)"0189-e.,[]{}\"\0\x7F"[random.Next(15)],
                    () => bytes[at] ^= (byte)(1 << random.Next(8)),
                    () => bytes[at] = 0xFF,
                    () => bytes.RemoveRange(at, length),
                    () => bytes.InsertRange(at, bytes.GetRange(at, length)),
                    () => bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : 1),
                ];
                damage[random.Next(damage.Length)]();
            }
            File.WriteAllBytes(path, [.. bytes]);
            var ran = run();
            Assert.True(ran.Exit is 0 or 2 or 3, $"Seed {seed}: {ran.Error}");
        }
    }
}
