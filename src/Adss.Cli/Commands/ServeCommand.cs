using System.Collections;
using System.CommandLine;
using System.Net;
using Adss.Cli.Hosting;
using Adss.Core.Model;

namespace Adss.Cli.Commands;

/// <summary><c>adss serve</c>: the service on 127.0.0.1, until it is interrupted.</summary>
internal sealed class ServeCommand : ICommand
{
    private readonly Option<int> port = new("--port")
    {
        Description = "The port on 127.0.0.1. 0 takes a free one.",
        DefaultValueFactory = _ => 7071,
    };

    private readonly Option<string> data = new("--data")
    {
        Description = "The folder for auctions, emails and the team key.",
        HelpName = "DIR",
        DefaultValueFactory = _ => ".adss",
    };

    private readonly Option<string> storage = new("--storage")
    {
        Description = "An Azure Storage connection string, used in place of Azurite. Also read from ADSS_STORAGE.",
        HelpName = "CONNECTION",
    };

    private readonly Option<bool> verbose = new("--verbose")
    {
        Description = "Log each step of each auction, and the workflow engine's warnings.",
    };

    public Command Build()
    {
        var command = new Command("serve", "Run the service on this machine. The team key is ADSS_API_KEY, if set.")
        {
            port, data, storage, verbose,
        };
        command.SetAction(RunAsync);
        return command.WithExamples(
            "adss serve",
            "adss serve --port 8080 --data auctions",
            "adss serve --storage \"DefaultEndpointsProtocol=https;AccountName=NAME;AccountKey=KEY\"");
    }

    private async Task RunAsync(ParseResult arguments, CancellationToken cancel)
    {
        var portNumber = arguments.GetValue(port);
        if (portNumber is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
            throw new InputException("--port", $"{portNumber} is not a port. Give a number from 0 to 65535.");
        // Azurite may take a minute to install, and nobody should wait for that to learn of a busy port.
        LoopbackPort.Listen(portNumber).Dispose();

        var settings = SettingsFromEnvironment();
        var folder = new DataFolder(arguments.GetRequiredValue(data));
        var givenKey = settings.GetValueOrDefault("ADSS_API_KEY");
        var key = givenKey ?? await folder.KeyAsync(cancel);
        var sendsMail = settings.ContainsKey("ADSS_SMTP_URL");
        if (!sendsMail)
            settings.TryAdd("ADSS_MAIL_FOLDER", folder.Mail);

        var connection = arguments.GetValue(storage) ?? settings.GetValueOrDefault("ADSS_STORAGE");
        var details = $"""
              Team key  {(givenKey is null ? $"{key} (kept in {folder.KeyFile})" : "from ADSS_API_KEY")}
              Storage   {(connection is null ? $"Azurite, in {folder.Storage}" : "from the connection string")}
              Email     {(sendsMail ? "by SMTP" : $"written as .eml files to {settings["ADSS_MAIL_FOLDER"]}")}
            """;
        var options = new LocalHostOptions(connection ?? "", key)
        {
            Port = portNumber,
            Settings = settings,
            ConfigureServices = services => ConsoleLog.Add(services, arguments.GetValue(verbose)),
        };
        if (connection is null)
        {
            await ServeOnAzuriteAsync(options, folder, details, cancel);
            return;
        }
        await StorageCheck.RunAsync(connection, cancel);
        await ServeAsync(options, details, azurite: null, cancel);
    }

    private static async Task ServeOnAzuriteAsync(
        LocalHostOptions options, DataFolder folder, string details, CancellationToken cancel)
    {
        using var folderLock = folder.Lock();
        await using (var azurite = await Azurite.StartAsync(folder.Storage, Console.Error.WriteLine, cancel))
        {
            options = options with
            {
                Storage = azurite.ConnectionString,
                WorkerId = "local",
                RestartsOrchestrations = folder.IsMidRun,
            };
            folder.IsMidRun = true;
            await ServeAsync(options, details, azurite, cancel);
        }
        folder.IsMidRun = false;
    }

    private static async Task ServeAsync(
        LocalHostOptions options, string details, Azurite? azurite, CancellationToken cancel)
    {
        await using var host = await LocalHost.StartAsync(options, cancel);
        Console.Error.WriteLine($"ADSS is running at {host.Address}\n{details}\nPress Ctrl-C to stop.");

        var interrupted = Task.Delay(Timeout.Infinite, cancel);
        await Task.WhenAny(interrupted, azurite?.Exited ?? interrupted);
        if (!cancel.IsCancellationRequested)
            throw new CommandFailedException($"Azurite stopped, so the service cannot go on.\n{azurite!.LastOutput}");
        Console.Error.WriteLine("Stopping.");
    }

    /// <summary>An empty variable counts as unset.</summary>
    private static Dictionary<string, string?> SettingsFromEnvironment() =>
        Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Where(variable => variable.Value is string { Length: > 0 })
            .ToDictionary(variable => (string)variable.Key, variable => (string?)variable.Value)
            .Where(variable => variable.Key.Split('_')[0] is "ADSS" or "OTEL" or "APPLICATIONINSIGHTS" or "AZURE")
            .ToDictionary();
}
