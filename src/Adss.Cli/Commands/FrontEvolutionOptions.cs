using System.CommandLine;
using Adss.Core.Model;
using Adss.Core.Solving;
using Adss.Core.Solving.Evolution;

namespace Adss.Cli.Commands;

/// <summary>The options of <c>adss front --method evolve</c>.</summary>
internal sealed class FrontEvolutionOptions
{
    private static readonly EvolutionPlan Usual = new();

    private readonly Option<string> seeding = new Option<string>("--seeding")
    {
        Description = "For evolve: what the first population holds beside random members.",
        DefaultValueFactory = _ => "extremes",
    }.AcceptOnlyFromAmong("extremes", "supported", "rank", "none");

    private readonly Option<int> generations = Number("--generations", "how long it runs", Usual.Generations);
    private readonly Option<int> population = Number("--population", "the most points it gives", Usual.Population);
    private readonly Option<int> seed = Number("--seed", "the seed of its random numbers", Usual.Seed);

    private Option[] All => [seeding, generations, population, seed];

    public void AddTo(Command command) => Array.ForEach(All, command.Add);

    public EvolutionPlan Read(ParseResult parsed, FrontMethod method)
    {
        if (method != FrontMethod.Evolve
            && Array.Find(All, o => parsed.GetResult(o) is { Implicit: false }) is { } given)
            throw new InputException(given.Name, "This option needs --method evolve.");
        return new(
            Enum.Parse<Seeding>(parsed.GetRequiredValue(seeding), ignoreCase: true),
            Within(generations, 0, 10_000_000),
            Within(population, 2, 10_000),
            parsed.GetValue(seed));

        int Within(Option<int> option, int least, int most) =>
            parsed.GetValue(option) is var n && n >= least && n <= most
                ? n
                : throw new InputException(option.Name, $"Give a whole number from {least} to {most}, not {n}.");
    }

    private static Option<int> Number(string name, string meaning, int usual) =>
        new(name) { Description = $"For evolve: {meaning}.", HelpName = "N", DefaultValueFactory = _ => usual };
}
