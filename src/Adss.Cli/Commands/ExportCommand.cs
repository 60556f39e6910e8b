using System.CommandLine;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Adss.Core.Model;
using Adss.Service.Api;
using Adss.Service.Storage;

namespace Adss.Cli.Commands;

/// <summary>Fetches an auction's audit trail from a running service.</summary>
internal sealed class ExportCommand : ICommand
{
    private const string KeyVariable = "ADSS_API_KEY";

    private readonly Argument<string> auction = new("AUCTION") { Description = "The auction's id." };

    private readonly Option<string> url = new("--url")
    {
        Description = "The service's address, without /api.",
        Required = true,
    };

    private readonly Option<FileInfo> output = new("--output", "-o")
    {
        Description = "The file to write. Without it, the trail goes to standard output.",
    };

    public Command Build()
    {
        var command =
            new Command("export", $"Write an auction's audit trail to one file. The team key is {KeyVariable}.")
        {
            auction, url, output,
        };
        command.SetAction(RunAsync);
        return command.WithExamples("adss export 3f9c2a7e5b1d4c8a6e02 --url http://127.0.0.1:7071 --output dairy.json");
    }

    private static HttpRequestMessage Request(string id, string service)
    {
        var key = Environment.GetEnvironmentVariable(KeyVariable)?.Trim();
        List<InputError> errors = [];
        if (!AuctionStore.IsId(id))
            errors.Add(new("AUCTION", $"An auction's id has {AuctionStore.IdLength} hexadecimal digits."));
        if (!Uri.TryCreate($"{service.TrimEnd('/')}/api/auctions/{id}/export", UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https"))
            errors.Add(new("--url", "Give an address such as http://127.0.0.1:7071."));
        if (string.IsNullOrEmpty(key) || key.Any(c => !char.IsBetween(c, ' ', '~')))
            errors.Add(new(KeyVariable, "Set this environment variable to the team's key."));
        return errors.Count == 0
            ? new(HttpMethod.Get, address) { Headers = { Authorization = new("Bearer", key) } }
            : throw new InputException(errors);
    }

    private static async Task<Exception> RefusalAsync(HttpResponseMessage reply, CancellationToken cancel)
    {
        var cause = $"The address answered {(int)reply.StatusCode}, and not as ADSS does.";
        if (reply.Content.Headers.ContentType?.MediaType == Problems.ContentType)
            cause = (await reply.Content.ReadFromJsonAsync<Problem>(JsonSerializerOptions.Web, cancel))?.Detail
                ?? cause;
        return reply.StatusCode switch
        {
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => new InputException(KeyVariable, cause),
            HttpStatusCode.NotFound => new InputException("AUCTION", cause),
            _ => new CommandFailedException(cause),
        };
    }

    // A download that breaks off must neither leave half a trail nor spoil an earlier one.
    private static async Task SaveAsync(HttpContent content, FileInfo file, CancellationToken cancel)
    {
        var partial = $"{file.FullName}.partial";
        var stream = File.Create(partial);
        try
        {
            await using (stream)
                await content.CopyToAsync(stream, cancel);
            File.Move(partial, file.FullName, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private async Task RunAsync(ParseResult arguments, CancellationToken cancel)
    {
        using var request = Request(arguments.GetRequiredValue(auction), arguments.GetRequiredValue(url));
        using var client = new HttpClient();
        using var reply = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        if (!reply.IsSuccessStatusCode || reply.Content.Headers.ContentType?.MediaType != "application/json")
            throw await RefusalAsync(reply, cancel);

        if (arguments.GetValue(output) is { } file)
        {
            await SaveAsync(reply.Content, file, cancel);
            await Console.Error.WriteLineAsync($"Wrote {file}. Check it with: adss verify {file}");
            return;
        }

        await using var standardOutput = Console.OpenStandardOutput();
        await reply.Content.CopyToAsync(standardOutput, cancel);
    }
}
