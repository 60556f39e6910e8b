using Adss.Core.Model;
using Adss.Service.Access;
using Adss.Service.Api;
using Microsoft.AspNetCore.Http;

namespace Adss.Service.Pages.Forms;

/// <summary>
/// What stands in a page's fields and what is wrong with it, so that a refused form comes back as typed.
/// </summary>
/// <param name="proof">Shows that a post came from a page of ours. Every form carries it.</param>
/// <param name="path">Of the page, from the root.</param>
internal sealed class Form(string proof, string path)
{
    public const string ProofField = "proof";

    /// <summary>The name of every button; its value says what to do.</summary>
    public const string ActionField = "do";

    private readonly Dictionary<string, string> values = [];
    private readonly List<InputError> errors = [];

    public string Proof => proof;

    /// <summary>A long form names it as its action, or the reply would open at the last link within the page.</summary>
    public string Path => path;

    public string Action => this[ActionField];

    /// <summary>By field, every file that was chosen in it.</summary>
    public ILookup<string, Upload> Files { get; init; } = Array.Empty<Upload>().ToLookup(file => file.Name);

    /// <summary>By field, its one file.</summary>
    public IReadOnlyDictionary<string, Upload> Uploads => Files.ToDictionary(files => files.Key, Enumerable.First);

    /// <summary>What stands in the fields, without the proof and the button that was pressed.</summary>
    public IEnumerable<KeyValuePair<string, string>> Entered =>
        values.Where(entry => entry.Key is not (ProofField or ActionField));

    public DateTimeOffset ReceivedAt { get; init; }

    public Requester By { get; init; } = new("");

    /// <summary>A fault's place is the name of its field, where it has one.</summary>
    public IReadOnlyList<InputError> Errors => errors;

    /// <summary>The field in which the keyboard starts, such as the first of some rows that were just added.</summary>
    public string? Focus { get; set; }

    public int Status { get; private set; } = StatusCodes.Status200OK;

    /// <summary>Empty where the field was left blank or was not sent.</summary>
    public string this[string name]
    {
        get => values.GetValueOrDefault(name, "");
        set => values[name] = value;
    }

    public static ValueTask<Form?> BindAsync(HttpContext http) => new(http.Features.Get<Form>());

    public bool Has(string name) => this[name] != "";

    public bool WasSent(string name) => values.ContainsKey(name);

    /// <summary>The pressed button, if its value is the name of one of these.</summary>
    public T? Pressed<T>()
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(Action) ? Enum.Parse<T>(Action) : null;

    public void Enter(IEnumerable<KeyValuePair<string, string>> fields)
    {
        foreach (var (name, value) in fields)
            values[name] = value;
    }

    /// <summary>Fills in a field that the reader has not sent.</summary>
    public void Suggest(string name, string value) => values.TryAdd(name, value);

    public string? ErrorOf(string name) => errors.Find(error => IsWithin(error.Place, name))?.Cause;

    public void Fault(string place, string cause)
    {
        errors.Add(new(place, cause));
        Status = StatusCodes.Status400BadRequest;
    }

    public void Reword(Func<string, string> cause)
    {
        foreach (var (index, error) in errors.ToList().Index())
            errors[index] = error with { Cause = cause(error.Cause) };
    }

    /// <summary>Does the work, and keeps its refusal for the page to show. True when the form has no fault.</summary>
    public async Task<bool> TryAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (InputException refused)
        {
            Keep(refused);
        }
        catch (RefusedException refused) when (refused.Reason == Refusal.Conflict)
        {
            errors.Add(new("", refused.Message));
            Status = StatusCodes.Status409Conflict;
        }
        return errors.Count == 0;
    }

    /// <summary>Null when the input is refused; its faults join the form's.</summary>
    /// <param name="placeOf">Turns the reader's name for a place into the form's.</param>
    public T? Read<T>(Func<T> read, Func<string, string>? placeOf = null)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException refused)
        {
            Keep(refused, placeOf);
            return null;
        }
    }

    private static bool IsWithin(string place, string name) =>
        place.StartsWith(name, StringComparison.Ordinal) && (place.Length == name.Length || place[name.Length] == '[');

    // A field that could not be read is left out of the input, and neither it nor its row must be reported for that.
    private void Keep(InputException refused, Func<string, string>? placeOf = null)
    {
        var known = errors.SelectMany(error => new[] { error.Place, error.Place.Split('.')[0] }).ToHashSet();
        errors.AddRange(refused.Errors
            .Select(error => error with { Place = placeOf?.Invoke(error.Place) ?? error.Place })
            .Where(error => !known.Contains(error.Place)));
        Status = Problems.Of(refused).Status;
    }
}

internal sealed record Upload(string Name, ReadOnlyMemory<byte> Content);
