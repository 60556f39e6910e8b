namespace Adss.Cli.Hosting;

/// <summary>A lock between processes, which the system releases however its holder ends.</summary>
internal static class FileLock
{
    /// <summary>Null while someone else holds it.</summary>
    public static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    public static async Task<FileStream> TakeAsync(string path, CancellationToken cancel)
    {
        while (true)
        {
            if (TryTake(path) is { } held)
                return held;
            await Task.Delay(200, cancel);
        }
    }
}
