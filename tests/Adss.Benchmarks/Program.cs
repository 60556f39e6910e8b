using System.CommandLine;
using Adss.Cli.Commands;

namespace Adss.Benchmarks;

/// <summary>Each benchmark is a subcommand: a class of this project that implements <see cref="ICommand"/>.</summary>
internal static class Program
{
    private static Task<int> Main(string[] args)
    {
        var root = new RootCommand("Measures the speed and memory of ADSS.");
        var benchmarks = typeof(Program).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommand)))
            .Select(type => ((ICommand)Activator.CreateInstance(type)!).Build());
        foreach (var benchmark in benchmarks.OrderBy(command => command.Name, StringComparer.Ordinal))
            root.Add(benchmark);
        return root.Parse(args).InvokeAsync();
    }
}
