namespace Adss.Core.Solving;

/// <summary>The ways round integer programs that a solver may take. Fewer give the same values, more slowly.</summary>
internal enum Shortcuts
{
    /// <summary>Also works out a small tender's whole front once, and scans it.</summary>
    All,

    /// <summary>Shortest paths and walks in the cover graph.</summary>
    Graph,
    None,
}
