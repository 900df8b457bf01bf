namespace SpatialPMedian.Solvers.Search;

/// <summary>Reduced-cost fixing: a site is settled when forcing it the other way lifts the bound far enough.</summary>
/// <param name="States">What is settled.</param>
/// <param name="Discarded">A bound on every plan that the states rule out.</param>
internal sealed record Fixing(SiteState[] States, double Discarded)
{
    public int FreeCount => States.AsSpan().Count(SiteState.Free);

    public static Fixing By(Ascent<Relaxation> ascent, double enough)
    {
        var relaxation = ascent.AtBest();
        var penalties = relaxation.Penalties();
        var states = new SiteState[penalties.Length];
        var discarded = double.PositiveInfinity;
        for (var site = 0; site < states.Length; site++)
        {
            var forcedBound = ascent.Bound + penalties[site];
            if (forcedBound >= enough)
            {
                states[site] = SiteState.Closed;
                discarded = Math.Min(discarded, forcedBound);
            }
        }

        // A site is settled as the relaxed plan has it, so that plan's own are settled open.
        foreach (var station in relaxation.Stations)
            states[station] = states[station] == SiteState.Closed ? SiteState.Open : SiteState.Free;
        return new(states, discarded);
    }
}
