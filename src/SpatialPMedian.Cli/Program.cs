using System.Runtime.InteropServices;
using System.Text;
using SpatialPMedian.Cli;
using SpatialPMedian.Output;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var stop = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return App.Run(args, new Terminal(Console.Out, Console.Error, isInteractive: !Console.IsErrorRedirected), stop.Token);

// A library call can't always be cancelled, so after a moment's grace the process just ends, though never among the renames.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    new Thread(() =>
    {
        Thread.Sleep(args is ["serve" or "worker", ..] ? 20_000 : 600);
        lock (OutputFolder.Renaming)
        {
            Console.Error.WriteLine(App.InterruptedMessage);
            Environment.Exit(ExitCode.Interrupted);
        }
    })
    {
        IsBackground = true,
    }.Start();
    stop.Cancel();
}
