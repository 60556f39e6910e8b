using System.CommandLine;

namespace Adss.Cli.Commands;

/// <summary>Every command of <c>adss</c>.</summary>
internal static class CommandTable
{
    public static RootCommand Build()
    {
        var root = new RootCommand("Multi-attribute procurement auctions.")
            .WithExamples("adss demo", "adss serve --port 7071 --data auctions");
        var commands = typeof(ICommand).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommand)))
            .Select(type => ((ICommand)Activator.CreateInstance(type)!).Build());
        foreach (var command in commands.OrderBy(command => command.Name, StringComparer.Ordinal))
            root.Add(command);
        Examples.AddToHelp(root);
        return root;
    }
}
