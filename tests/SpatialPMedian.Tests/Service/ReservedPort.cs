using System.Net;
using System.Net.Sockets;

namespace SpatialPMedian.Tests.Service;

/// <summary>
/// A port on loopback for a program that can't choose its own. Linux gives a port that is bound to nobody who asks for
/// a free one, yet lets a program that names it listen there. So it stays the test's even while that program is down.
/// </summary>
public sealed class ReservedPort : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public ReservedPort()
    {
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Number = ((IPEndPoint)socket.LocalEndPoint).Port;
        if (!OperatingSystem.IsLinux())
            socket.Dispose();
    }

    public int Number { get; }

    public void Dispose() => socket.Dispose();
}
