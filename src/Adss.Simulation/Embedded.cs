namespace Adss.Simulation;

/// <summary>The files of <c>examples</c> that are built into this assembly, so that commands run anywhere.</summary>
internal static class Embedded
{
    public static byte[] Read(string name)
    {
        using var resource = typeof(Embedded).Assembly.GetManifestResourceStream(name)!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }
}
