using System.Numerics;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>What a table offers where neighbouring points have much the same times, as they do on a map.</summary>
/// <param name="Positions">Roughly where each point is, on a flat map of any scale.</param>
/// <param name="Fill">Adds the rows that a block asks for, far faster than asking for each point's sites.</param>
internal sealed record Terrain(Vector2[] Positions, Action<TimeBlock> Fill);
