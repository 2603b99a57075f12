package org.hoardlab.programs;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.hoardlab.programs.linux.Job;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.ProgramRun;

/** The program of one device, from its start to its exit status. */
final class DeviceProgram implements Program {
  /** How long the kernel may go on sending what a program wrote before it ended. */
  private static final Duration LINGER = Duration.ofSeconds(30);

  private final String device;
  private final DeviceNetwork network;
  private final Job job;
  private final ProgramPlane.Node node;
  private final Executor deviceThread;
  private volatile CompletableFuture<?> recorded = CompletableFuture.allOf();
  private volatile boolean stopped;

  DeviceProgram(
      String device,
      DeviceNetwork network,
      Job job,
      ProgramPlane.Node node,
      Executor deviceThread) {
    this.device = device;
    this.network = network;
    this.job = job;
    this.node = node;
    this.deviceThread = deviceThread;
  }

  @Override
  public Radio follow(Radio radio) {
    return network.follow(radio);
  }

  @Override
  public void start(RadioActivity cellular, RadioActivity wlan, Runnable whenEnded) {
    node.loop().run(() -> network.port.start(cellular, wlan));
    long start = node.time().now();
    recorded =
        job.start()
            .whenComplete(
                (status, failure) -> {
                  if (failure != null) {
                    node.loop()
                        .fail("cannot start the program of " + device, new IOException(failure));
                    return;
                  }
                  long end = node.time().now();
                  record(start, end, status);
                  node.loop().execute(() -> afterUpload(end + LINGER.toNanos(), whenEnded));
                });
  }

  @Override
  public void stop() {
    var unused = end();
  }

  void signal(int signal) {
    job.signal(signal);
  }

  /**
   * Stops the program. The result completes when its processes are gone and its run is recorded.
   */
  CompletableFuture<?> end() {
    stopped = true;
    return CompletableFuture.allOf(job.stop(), recorded);
  }

  private void record(long start, long end, int status) {
    ProgramRun.Builder run =
        ProgramRun.newBuilder()
            .setDevice(device)
            .setStart(start)
            .setEnd(end)
            .setExit(status)
            .setStopped(stopped);
    if (status != 0 && !run.getStopped()) {
      run.setFailure("the program of " + device + " " + ExitStatus.describe(status, job));
    }
    node.recorder().record(Measurement.newBuilder().setProgramRun(run).build());
  }

  private void afterUpload(long latest, Runnable whenEnded) {
    long due = Math.min(latest, network.port.uploadedAt());
    if (due > node.loop().clock().now() && !stopped) {
      node.loop().clock().at(due, () -> afterUpload(latest, whenEnded));
    } else {
      deviceThread.execute(whenEnded);
    }
  }
}
