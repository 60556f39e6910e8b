using System.Diagnostics;
using Adss.Cli.Commands;

namespace Adss.Cli.Hosting;

/// <summary>Starts the programs of Node.js, which Azurite runs on.</summary>
internal static class Node
{
    /// <param name="program"><c>node</c> or <c>npm</c>.</param>
    public static ProcessStartInfo StartInfo(string program, IEnumerable<string> arguments) =>
        new(Find(program), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    private static string Find(string program)
    {
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd"] : [""];
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.SelectMany(folder => endings.Select(ending => Path.Combine(folder, program + ending)))
            .FirstOrDefault(File.Exists)
            ?? throw new CommandFailedException(
                $"Local storage runs on Node.js, but \"{program}\" is not on the PATH. Install Node.js 20 or later "
                + "from https://nodejs.org, or give --storage a connection string.");
    }
}
