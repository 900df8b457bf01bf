namespace SpatialPMedian.Scenarios;

/// <summary>What each method can serve, and which options it has a use for.</summary>
internal static class MethodRules
{
    /// <summary>Any method takes a seed, so that scripts can always pass one.</summary>
    public static string[] UnusedBy(Method method) =>
        method switch
        {
            Method.Auto or Method.Exact or Method.Lagrangian => [],
            Method.Enumerate => ["start", "gap"],
            Method.Myopic => ["start", "gap", "time-limit"],
            Method.Rh1 or Method.Rh2 => ["gap", "time-limit"],
            _ => ["gap"],
        };

    /// <summary>What the scenario asks that its method can't serve, or null.</summary>
    public static string? BeyondMethod(Scenario scenario)
    {
        var method = MethodOf(scenario);
        if (method is Method.Auto or Method.Exact)
            return null;
        if (scenario.Capacity is not null || scenario.CapacityField is not null)
            return "capacities";
        if (scenario.Objective is Objective.Center or Objective.Fewest)
            return $"--objective {Words.Lower(scenario.Objective.Value)}";

        // The paper's methods know only the plain p-median problem.
        if (method == Method.Swap)
            return null;
        if (scenario.Objective == Objective.Coverage)
            return "--objective coverage";
        return scenario.Move > 0 ? "--move" : null;
    }

    public static void CheckItServes(Scenario scenario)
    {
        if (BeyondMethod(scenario) is { } beyond)
            throw new BadInputException($"{Spelling(scenario)} can't serve {beyond}. Use --method auto or exact.");
    }

    public static void CheckItUsesEveryOption(Scenario scenario)
    {
        var unused = Array.Find(UnusedBy(MethodOf(scenario)), scenario.IsSet);
        if (unused is not null)
        {
            throw new BadInputException(
                $"--{unused} plays no part in {Spelling(scenario)}. Leave it out, or use --method auto."
            );
        }
    }

    private static Method MethodOf(Scenario scenario) => scenario.Method ?? Method.Auto;

    private static string Spelling(Scenario scenario) => $"--method {Words.Lower(MethodOf(scenario))}";
}
