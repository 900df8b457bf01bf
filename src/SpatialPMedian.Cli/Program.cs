using System.Runtime.InteropServices;
using System.Text;
using SpatialPMedian.Cli;
using SpatialPMedian.Output;
using SpatialPMedian.Service.Working.Isolation;

if (args is [Child.Argument])
    return Child.Serve();

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var stop = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

var terminal = new Terminal(Console.Out, Console.Error, isInteractive: !Console.IsErrorRedirected);
if (args is [] && DoubleClick.StartedThis())
    return App.RunFromDoubleClick(terminal, stop.Token);
return App.Run(args, terminal, stop.Token);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    new Thread(ExitAfterGrace) { IsBackground = true }.Start();
    stop.Cancel();
}

// A library call can't always be cancelled, so the process just ends, though never while it renames results.
void ExitAfterGrace()
{
    var isService = args is [] or ["serve" or "worker", ..];
    Thread.Sleep(TimeSpan.FromSeconds(isService ? 20 : 0.6));
    lock (OutputFolder.Renaming)
    {
        Console.Error.WriteLine(App.InterruptedMessage);
        Environment.Exit(ExitCode.Interrupted);
    }
}
