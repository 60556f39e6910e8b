using Adss.Core.Model;
using Adss.Service.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Adss.Service.Api;

/// <summary>Problem details, as RFC 9457 has them.</summary>
/// <param name="Errors">For bad input, each fault with its field, or its row and column.</param>
internal sealed record Problem(int Status, string Detail, IReadOnlyList<InputError>? Errors = null)
{
    public string Type { get; } = "about:blank";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);
}

internal static class Problems
{
    public const string ContentType = "application/problem+json";

    public static Problem Of(Exception fault) => fault switch
    {
        InputException input => new(input.TooLarge ? 413 : 400, input.Message, input.Errors),
        RefusedException refused => new((int)refused.Reason, refused.Message),
        BadHttpRequestException bad => new(bad.StatusCode, "The request could not be read to its end."),
        _ when Tables.IsPassing(fault) => new(
            503, "Storage did not answer in time, and the request may or may not have taken effect. Send it again."),
        _ => new(500, "ADSS could not handle the request. The operator's log says where it failed."),
    };

    public static Task WriteAsync(HttpContext http, Problem problem)
    {
        var response = http.Response;
        if (response.HasStarted)
        {
            // A reply that is cut short must not pass for a whole one.
            http.Abort();
            return Task.CompletedTask;
        }

        response.StatusCode = problem.Status;
        response.Headers.Remove("Content-Disposition");
        if (problem.Status == 401)
            response.Headers.WWWAuthenticate = "Bearer";
        if (problem.Status is 429 or 503)
            response.Headers.RetryAfter = "1";
        return response.WriteAsJsonAsync(problem, ServiceJson.Options, ContentType);
    }
}
