using System.Buffers.Text;
using System.Security.Cryptography;
using Adss.Cli.Commands;
using Adss.Core.Model;

namespace Adss.Cli.Hosting;

/// <summary>All that <c>adss serve</c> keeps on disk.</summary>
internal sealed class DataFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly string root;

    public DataFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            throw new InputException("--data", $"\"{path}\" is not a folder.");
        root = CreatePrivate(Path.GetFullPath(path));
    }

    public string Storage => CreatePrivate(Path.Combine(root, "storage"));

    public string Mail => CreatePrivate(Path.Combine(root, "mail"));

    public string KeyFile => Path.Combine(root, "team.key");

    /// <summary>Whether a run on the folder's own Azurite has begun and not stopped in order.</summary>
    public bool IsMidRun
    {
        get => File.Exists(RunMark);
        set
        {
            if (value)
                File.WriteAllText(RunMark, "");
            else
                File.Delete(RunMark);
        }
    }

    private string RunMark => Path.Combine(root, "running");

    public static string NewKey() => "adss_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    /// <summary>Two Azurites on one folder would overwrite each other's data.</summary>
    public IDisposable Lock() =>
        FileLock.TryTake(Path.Combine(root, "adss.lock"))
        ?? throw new CommandFailedException(
            $"The data folder {root} is already in use by another adss. Stop it, or choose another with --data.");

    /// <summary>The team key of this folder, which is made the first time that it is asked for.</summary>
    public async Task<string> KeyAsync(CancellationToken cancel)
    {
        using var turn = await FileLock.TakeAsync(KeyFile + ".lock", cancel);
        if (File.Exists(KeyFile) && (await File.ReadAllTextAsync(KeyFile, cancel)).Trim() is { Length: > 0 } kept)
            return kept;

        var key = NewKey();
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = OwnerOnly;
        await using var file = new StreamWriter(KeyFile, options);
        await file.WriteLineAsync(key);
        return key;
    }

    private static string CreatePrivate(string path) =>
        (OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, OwnerOnly | UnixFileMode.UserExecute)).FullName;
}
