using System.Diagnostics;

namespace Adss.Service.Tests.Support;

/// <summary>Bash in a folder of its own, with the built <c>adss</c> on its path.</summary>
internal sealed class Shell : IDisposable
{
    public DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory("adss-docs-");

    public Dictionary<string, string> Variables { get; } = new()
    {
        ["PATH"] = $"{AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}",
        ["no_proxy"] = "127.0.0.1",
    };

    public async Task<(int Status, string Output, string Error)> RunAsync(string commands)
    {
        if (OperatingSystem.IsWindows())
            Assert.Skip("The docs' commands are for a POSIX shell.");

        var start = new ProcessStartInfo("bash", ["-euo", "pipefail", "-c", commands])
        {
            WorkingDirectory = Folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        using var shell = Process.Start(start)!;
        var (output, error) = (shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEndAsync());
        try
        {
            await shell.WaitForExitAsync().WaitAsync(Wait.Limit);
            return (shell.ExitCode, await output, await error);
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
        }
    }

    public void Dispose() => Folder.Delete(recursive: true);
}
